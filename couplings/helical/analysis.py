"""Puts a helical design together for the pipeline."""

from dataclasses import replace
from math import cos, pi

import numpy as np

from ...core.arrays import as_vector, turned, unit
from ...core.loads import Body, Flat, Gauge, LoadCase, Rod, Zone
from ...core.results import Figure
from ...geometry.shapes import Grooves
from ...mechanics import rings
from ..family import Analysis, strength_check
from ..hubs import DOWN, UP
from ..parameters import known
from . import layout, tracks
from .freewheel import freewheel
from .layout import Layout
from .limiter import limiter
from .parameters import Helical
from .parts import parts
from .tracks import Tracks


def analyse(p: Helical) -> Analysis:
    grooves = tracks.lay_out(p)
    at = layout.lay_out(p, grooves)
    duty = (freewheel if p.mode == "freewheel" else limiter)(p, grooves, at)
    allowed, required = p.allowables, p.load.safety

    checks = list(duty.checks)
    checks += [getattr(p, name).key_check(name, duty.largest_torque, p) for name in ("inner", "outer")]
    stress = at.spring.shear_stress(known(p.spring.preload) + grooves.stroke)
    limit = allowed.spring_shear(p.material(p.spring.material))
    spring = strength_check(
        "spring: shear stress",
        stress,
        limit.value,
        limit.basis,
        required,
        working=at.spring.working(known(p.spring.preload) + grooves.stroke),
    )
    checks.append(replace(spring, steady=p.mode == "freewheel"))

    thrust = max(abs(_resultant(case, UP)) for case in duty.outer_cases)
    return Analysis(
        torque=duty.torque,
        figures=(
            *duty.figures,
            Figure("spring rate", at.spring.rate, "N/mm"),
            Figure("thrust between the halves", thrust, "N"),
        ),
        minor_contacts=((duty.ring_contact, p.material(p.pressure_ring.material)),),
        checks=tuple(checks),
        parts=parts(p, grooves, at),
        bodies=(_inner(p, grooves, at, duty.inner_cases), _outer(p, grooves, at, duty.outer_cases)),
        not_checked=("the shafts, housing, bushes, nuts and retaining ring", *duty.not_checked),
        warnings=duty.warnings,
        statics=duty.statics,
        assumptions=(
            f"The worst ball carries {1 / p.balls.load_sharing:.3g} times the mean, and the halves stay concentric",
        ),
        backlash=sum(_play(half) for half in (grooves.inner, grooves.outer)[: 1 + (p.mode != "freewheel")]),
    )


def _play(grooves: Grooves) -> float:
    """The turn that takes a ball from one flank to the other."""
    return abs(2 * grooves.profile.axis / (grooves.path.radius * cos(grooves.path.heading)))


def _resultant(case: LoadCase, axis: tuple[float, float, float]) -> float:
    """The sum over all balls of their forces' parts along an axis that turns with each ball."""
    return sum(
        c.force * (1 + sum(share for _, share in c.others)) * float(np.dot(c.direction, axis)) for c in case.contacts
    )


def _inner(p: Helical, grooves: Tracks, at: Layout, cases: tuple[LoadCase, ...]) -> Body:
    r, sleeve = p.balls.diameter / 2, at.sleeve
    shaft, rods = p.inner.bearings(at.inner_key), p.inner.refinements(at.inner_key)
    thrust_ring = sleeve.journal / 2, sleeve.thread / 2
    root = p.balls.pitch_diameter / 2 - grooves.inner.profile.depth
    return Body(
        name="inner",
        material=p.material(p.inner.material),
        bearings=(*shaft, Flat(DOWN, -at.shoulder, thrust_ring), Flat(UP, at.collar[1], thrust_ring)),
        cases=cases,
        element_size=0.2 * sleeve.thread,
        corner_distance=p.inner.corner_distance,
        refinements=(*rods, Zone((root, at.collar_radius), at.collar, 0.7 * r)),
        winds_up=True,
    )


def _outer(p: Helical, grooves: Tracks, at: Layout, cases: tuple[LoadCase, ...]) -> Body:
    r, shaft, rods = p.balls.diameter / 2, p.outer.bearings(at.outer_key), list(p.outer.refinements(at.outer_key))
    root = p.balls.pitch_diameter / 2 + grooves.outer.profile.depth
    retained = Flat(UP, at.web[1], (at.retained_radius, at.outer_radius))
    hoop = _hoop_gauge(p, grooves, at, cases, root)
    # Behind each ball the hoop stress peaks over about the wall's thickness.
    contact = cases[0].contacts[0]
    first = unit([1, 1, 0] * np.add(contact.centre, 1.5 * r * np.array(contact.direction))) * hoop.radius
    behind = [turned([*first[:2], hoop.height], 2 * pi * k / p.balls.count) for k in range(p.balls.count)]
    wall = max(at.outer_radius - root, 0.4 * r)
    rods += [Rod(as_vector(point), as_vector(point), 0.4 * wall, 0.35 * wall) for point in behind]
    return Body(
        name="outer",
        material=p.material(p.outer.material),
        bearings=(*shaft, retained, Flat(DOWN, -at.ring_bottom, (at.sleeve.bush_seat, at.ring_bore))),
        cases=cases,
        element_size=0.2 * at.outer_radius,
        corner_distance=p.outer.corner_distance,
        refinements=(*rods, Zone((at.ring_bore, root), (grooves.face, grooves.ball_height + r), 0.7 * r)),
        gauge=hoop,
        winds_up=True,
    )


def _hoop_gauge(p: Helical, grooves: Tracks, at: Layout, cases: tuple[LoadCase, ...], root: float) -> Gauge:
    """The wall behind the grooves, from the face to the grooves' ends, as a free ring under the balls."""

    def radial(case: LoadCase) -> float:
        return sum(c.force * float(np.dot(c.direction, unit([*c.centre[:2], 0]))) for c in case.contacts)

    case = max(cases, key=radial)
    contact, outside = case.contacts[0], at.outer_radius
    width = grooves.ball_height + contact.radius - grooves.face
    stress = rings.thin_ring_hoop_stress(radial(case), p.balls.count, root, outside, width)
    height = max(contact.centre[2] + contact.radius * contact.direction[2], grooves.face + 0.1 * contact.radius)
    slender = rings.is_slender(root, outside)
    return Gauge("hoop", outside, height, stress, "a free thin ring", slender, rated=True)
