"""Puts a helical design together for the pipeline."""

from math import pi

import numpy as np

from ...core.arrays import as_vector, turned, unit
from ...core.loads import Body, Face, Flat, HoopGauge, LoadCase, Rod, Round, Zone
from ...core.results import Figure
from ...mechanics import rings
from ...mechanics.keys import Key
from ..family import Analysis, strength_check
from ..parameters import known
from . import layout, tracks
from .freewheel import freewheel
from .layout import Layout
from .limiter import limiter
from .parameters import Helical
from .parts import parts
from .tracks import Tracks

_UP, _DOWN = (0.0, 0.0, 1.0), (0.0, 0.0, -1.0)


def analyse(p: Helical) -> Analysis:
    grooves = tracks.lay_out(p)
    at = layout.lay_out(p, grooves)
    duty = (freewheel if p.mode == "freewheel" else limiter)(p, grooves, at)
    allowed, required = p.allowables, p.load.safety

    checks = list(duty.checks)
    for name, half in (("inner", p.inner), ("outer", p.outer)):
        pressure = Key.for_shaft(known(half.bore)).pressure(duty.largest_torque, known(half.key_length))
        limit = allowed.key_pressure(p.material(half.material), p.material(p.keys.material))
        checks.append(strength_check(f"{name}: key pressure", pressure, limit.value, limit.basis, required))
    stress = at.spring.shear_stress(known(p.spring.preload) + grooves.stroke)
    limit = allowed.spring_shear(p.material(p.spring.material))
    checks.append(strength_check("spring: shear stress", stress, limit.value, limit.basis, required))

    thrust = max(abs(_resultant(case, _UP)) for case in duty.outer_cases)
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
    )


def _resultant(case: LoadCase, axis: tuple[float, float, float]) -> float:
    """The sum over all balls of their forces' parts along an axis that turns with each ball."""
    return sum(
        c.force * (1 + sum(share for _, share in c.others)) * float(np.dot(c.direction, axis)) for c in case.contacts
    )


def _shaft(bore: float, heights: tuple[float, float], key_heights: tuple[float, float]) -> tuple[list[Face], list[Rod]]:
    """The bore and both flanks of the keyway as bearings, and the finer mesh that the keyway needs."""
    key = Key.for_shaft(bore)
    flanks = [Flat((0, side, 0), -key.width / 2, (0, key.corner_radius), key_heights) for side in (1.0, -1.0)]
    corners = [[(key.roof, side * key.width / 2, height) for height in key_heights] for side in (1, -1)]
    return [Round(bore / 2, heights), *flanks], [
        Rod(start, end, key.width / 4, key.width / 5) for start, end in corners
    ]


def _inner(p: Helical, grooves: Tracks, at: Layout, cases: tuple[LoadCase, ...]) -> Body:
    bore, r, sleeve = known(p.inner.bore), p.balls.diameter / 2, at.sleeve
    shaft, rods = _shaft(bore, at.inner_key, at.inner_key)
    thrust_ring = sleeve.journal / 2, sleeve.thread / 2
    root = p.balls.pitch_diameter / 2 - grooves.inner.profile.depth
    return Body(
        name="inner",
        material=p.material(p.inner.material),
        bearings=(*shaft, Flat(_DOWN, -at.shoulder, thrust_ring), Flat(_UP, at.collar[1], thrust_ring)),
        cases=cases,
        element_size=0.2 * sleeve.thread,
        corner_distance=Key.for_shaft(bore).width / 4,
        refinements=(*rods, Zone((root, at.collar_radius), at.collar, 0.7 * r)),
    )


def _outer(p: Helical, grooves: Tracks, at: Layout, cases: tuple[LoadCase, ...]) -> Body:
    bore, r = known(p.outer.bore), p.balls.diameter / 2
    shaft, rods = _shaft(bore, at.outer_key, at.outer_key)
    root = p.balls.pitch_diameter / 2 + grooves.outer.profile.depth
    retained = Flat(_UP, at.web[1], (at.retained_radius, at.outer_radius))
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
        bearings=(*shaft, retained, Flat(_DOWN, -at.ring_bottom, (at.sleeve.bush_seat, at.ring_bore))),
        cases=cases,
        element_size=0.2 * at.outer_radius,
        corner_distance=Key.for_shaft(bore).width / 4,
        refinements=(*rods, Zone((at.ring_bore, root), (grooves.face, grooves.ball_height + r), 0.7 * r)),
        hoop=hoop,
    )


def _hoop_gauge(p: Helical, grooves: Tracks, at: Layout, cases: tuple[LoadCase, ...], root: float) -> HoopGauge:
    """The wall behind the grooves, from the face to the grooves' ends, as a free ring under the balls."""

    def radial(case: LoadCase) -> float:
        return sum(c.force * float(np.dot(c.direction, unit([*c.centre[:2], 0]))) for c in case.contacts)

    case = max(cases, key=radial)
    contact, outside = case.contacts[0], at.outer_radius
    width = grooves.ball_height + contact.radius - grooves.face
    stress = rings.thin_ring_hoop_stress(radial(case), p.balls.count, root, outside, width)
    height = max(contact.centre[2] + contact.radius * contact.direction[2], grooves.face + 0.1 * contact.radius)
    return HoopGauge(outside, height, stress, (outside - root) / ((outside + root) / 2) <= rings.SLENDER)
