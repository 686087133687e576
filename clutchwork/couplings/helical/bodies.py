"""The supports and gauges of the two halves."""

from collections.abc import Sequence
from math import pi

import numpy as np

from clutchwork.core.arrays import as_vector, turned, unit
from clutchwork.core.loads import Body, Face, Flat, Gauge, LoadCase, Rod, Zone
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.hubs import DOWN, UP
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.operation import Operation
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import Tracks


def inner(p: Helical, grooves: Tracks, at: Layout, cases: tuple[LoadCase, ...]) -> Body:
    thrust_ring = at.sleeve.journal / 2, at.sleeve.thread / 2
    shoulders = Flat(DOWN, -at.shoulder, thrust_ring), Flat(UP, at.collar[1], thrust_ring)
    return inner_on(p, grooves, cases, at.inner_key, shoulders, at.collar, 0.2 * at.sleeve.thread)


def inner_on(
    p: Helical,
    grooves: Tracks,
    cases: tuple[LoadCase, ...],
    key: tuple[float, float],
    shoulders: tuple[Face, ...],
    collar: tuple[float, float],
    element_size: float,
) -> Body:
    radius = p.balls.pitch_diameter / 2
    grooved = Zone((radius - grooves.inner.profile.depth, radius), collar, 0.35 * p.balls.diameter)
    return p.inner.body(
        "inner",
        p,
        key_heights=key,
        supports=shoulders,
        cases=cases,
        element_size=element_size,
        refinements=(grooved,),
        winds_up=True,
    )


def outer(p: Helical, grooves: Tracks, at: Layout, operation: Operation) -> Body:
    """The outer half with its own keyed hub."""
    retained = Flat(UP, at.web[1], (at.retained_radius, at.outer_radius))
    bush = Flat(DOWN, -at.ring_bottom, (at.sleeve.bush_seat, at.ring_bore))
    ring = outer_on(p, grooves, operation, (retained, bush))
    return p.outer.body(
        ring.name,
        p,
        key_heights=at.outer_key,
        supports=ring.supports,
        cases=ring.cases,
        element_size=ring.element_size,
        refinements=ring.refinements,
        gauge=ring.gauge,
        winds_up=ring.winds_up,
    )


def outer_on(p: Helical, grooves: Tracks, operation: Operation, supports: tuple[Face, ...]) -> Body:
    """The outer half as a plain ring."""
    r = p.balls.diameter / 2
    radius = p.balls.pitch_diameter / 2
    root = radius + grooves.outer.profile.depth
    outside = p.outer.diameter / 2
    hoop = _hoop_gauge(p, grooves, operation.outer_cases, root, outside)

    # Behind each ball the hoop stress peaks over about the wall's thickness.
    contact = operation.outer_contact
    x, y, _ = unit([1, 1, 0] * np.add(contact.centre, 1.5 * r * np.array(contact.direction))) * hoop.radius
    behind = [as_vector(turned([x, y, hoop.height], 2 * pi * k / p.balls.count)) for k in range(p.balls.count)]
    wall = max(outside - root, 0.4 * r)
    grooved = Zone((radius, root), (grooves.face, grooves.ball_height + r), 0.7 * r)
    return Body(
        name="outer",
        material=p.material(p.outer.material),
        supports=supports,
        cases=operation.outer_cases,
        element_size=0.2 * outside,
        corner_distance=p.outer.corner_distance,
        refinements=(*(Rod(point, point, 0.4 * wall, 0.35 * wall) for point in behind), grooved),
        gauge=hoop,
        winds_up=True,
    )


def _hoop_gauge(p: Helical, grooves: Tracks, cases: Sequence[LoadCase], root: float, outside: float) -> Gauge:
    """The wall behind the grooves, from the face to the grooves' ends, as a free ring under the balls."""
    pressing = max(((*case.contacts, *case.pushes) for case in cases), key=gauges.outward_force)
    contact = max(pressing, key=lambda contact: contact.force)
    touching = contact.centre[2] + contact.radius * contact.direction[2]
    return gauges.thin_ring(
        force=gauges.outward_force(pressing),
        count=p.balls.count,
        radii=(root, outside),
        width=grooves.ball_height + contact.radius - grooves.face,
        height=max(touching, grooves.face + 0.1 * contact.radius),
        rated=True,
    )
