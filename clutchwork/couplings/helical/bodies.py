"""The supports and gauges of the two halves."""

from math import pi

import numpy as np

from clutchwork.core.arrays import as_vector, turned, unit
from clutchwork.core.loads import Body, Face, Flat, Gauge, LoadCase, Rod, Zone
from clutchwork.couplings.common.hubs import DOWN, UP
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.couplings.parameters import known
from clutchwork.mechanics import rings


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
    return Body(
        name="inner",
        material=p.material(p.inner.material),
        supports=(*p.inner.bearings(key), *shoulders),
        cases=cases,
        element_size=element_size,
        corner_distance=p.inner.corner_distance,
        refinements=(*p.inner.refinements(key), grooved),
        winds_up=True,
    )


def outer(p: Helical, grooves: Tracks, at: Layout, cases: tuple[LoadCase, ...]) -> Body:
    retained = Flat(UP, at.web[1], (at.retained_radius, at.outer_radius))
    bush = Flat(DOWN, -at.ring_bottom, (at.sleeve.bush_seat, at.ring_bore))
    return outer_on(
        p, grooves, cases, (*p.outer.bearings(at.outer_key), retained, bush), p.outer.refinements(at.outer_key)
    )


def outer_on(
    p: Helical, grooves: Tracks, cases: tuple[LoadCase, ...], bearings: tuple[Face, ...], rods: tuple[Rod, ...] = ()
) -> Body:
    r, radius, outside = p.balls.diameter / 2, p.balls.pitch_diameter / 2, known(p.outer.diameter) / 2
    root = radius + grooves.outer.profile.depth
    hoop = _hoop_gauge(p, grooves, cases, root, outside)
    # Behind each ball the hoop stress peaks over about the wall's thickness.
    contact = cases[0].contacts[0]
    first = unit([1, 1, 0] * np.add(contact.centre, 1.5 * r * np.array(contact.direction))) * hoop.radius
    behind = [as_vector(turned([*first[:2], hoop.height], 2 * pi * k / p.balls.count)) for k in range(p.balls.count)]
    wall = max(outside - root, 0.4 * r)
    grooved = Zone((radius, root), (grooves.face, grooves.ball_height + r), 0.7 * r)
    return Body(
        name="outer",
        material=p.material(p.outer.material),
        supports=bearings,
        cases=cases,
        element_size=0.2 * outside,
        corner_distance=p.outer.corner_distance,
        refinements=(*rods, *(Rod(point, point, 0.4 * wall, 0.35 * wall) for point in behind), grooved),
        gauge=hoop,
        winds_up=True,
    )


def _hoop_gauge(p: Helical, grooves: Tracks, cases: tuple[LoadCase, ...], root: float, outside: float) -> Gauge:
    """The wall behind the grooves, from the face to the grooves' ends, as a free ring under the balls."""

    def radial(case: LoadCase) -> float:
        return sum(c.force * float(np.dot(c.direction, unit([*c.centre[:2], 0]))) for c in case.contacts)

    case = max(cases, key=radial)
    contact = case.contacts[0]
    width = grooves.ball_height + contact.radius - grooves.face
    stress = rings.thin_ring_hoop_stress(radial(case), p.balls.count, root, outside, width)
    height = max(contact.centre[2] + contact.radius * contact.direction[2], grooves.face + 0.1 * contact.radius)
    slender = rings.is_slender(root, outside)
    return Gauge("hoop", outside, height, stress, "a free thin ring", slender, rated=True)
