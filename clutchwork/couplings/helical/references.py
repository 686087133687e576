"""The helical clutch's figures that are known from elsewhere, beside those of the code that designs run.

A printed figure is Malashchenko's. An exact one is our own second derivation, by elliptic integrals.
"""

from collections.abc import Iterator
from dataclasses import astuple
from math import cos, pi, radians, sin, tan
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.loads import Hertz
from clutchwork.core.material import Elastic
from clutchwork.core.verification_results import Case, Published
from clutchwork.couplings.helical.balance import sliding_balance
from clutchwork.couplings.helical.passage import passage_of
from clutchwork.couplings.helical.statics import Engagement, engagement, thrust_ratio
from clutchwork.mechanics import hertz
from clutchwork.mechanics.paths import Bend, CylinderPath
from clutchwork.mechanics.profiles import Land, Profile, Rectangular
from clutchwork.mechanics.springs import CoilSpring

_STEEL = Elastic(200_000, 0.3)


class _Patch(NamedTuple):
    semi_major: float
    semi_minor: float
    peak_pressure: float
    approach: float


# For a ball of radius 4 under 1 N, as in tables 3.3.1 and 3.3.2.
_EXACT_ON_FLAT = _Patch(semi_major=0.030111, semi_minor=0.030111, peak_pressure=526.62, approach=0.00022666)
_EXACT_IN_GROOVE = _Patch(semi_major=0.20746, semi_minor=0.012910, peak_pressure=178.26, approach=0.00008726)


class _Pressure(NamedTuple):
    ball_radius: float
    groove_radius: float
    printed: float
    exact: float


_PRESSURES_FORCE = 138.8  # N
_PRESSURES = (
    _Pressure(3, 3.1, printed=2219, exact=1360.8),
    _Pressure(4, 4.1, printed=1865, exact=1059.7),
    _Pressure(5, 5.2, printed=1930, exact=1004.7),
    _Pressure(6, 6.2, printed=1760, exact=857.3),
    _Pressure(10, 10.5, printed=1606, exact=662.6),
    _Pressure(10, 10.2, printed=1352, exact=550.1),
)

# Table 3.1.4, by the helix angle, for five balls and R/r = 6.
_PRINTED_ENGAGEMENT = {
    15: Engagement(least=0.218, most=1.130, mean=0.489),
    30: Engagement(least=0.289, most=1.162, mean=0.504),
    45: Engagement(least=0.403, most=1.189, mean=0.498),
    60: Engagement(least=0.624, most=1.214, mean=0.431),
}

# Table 3.2.1, by the helix angle: the torque with a friction of 0.1, over that with none.
_PRINTED_GAINS = {10: 2.356, 20: 1.430, 30: 1.280, 40: 1.231, 50: 1.222, 60: 1.246, 70: 1.323, 80: 1.596}
_GAINS_FRICTION = 0.1

# Table 3.2.2: the torques at the mouth in N·m, by the preload, for each of these outer helix angles.
_OUTER_ANGLES = -40, -20, 0, 20, 40, 60, 80
_PRINTED_TORQUES = {
    0: (2.448, 1.051, 1.009, 0.991, 0.900, 0.692, 0.310),
    10: (16.154, 4.245, 3.026, 2.468, 1.997, 1.433, 0.623),
    20: (29.860, 7.439, 5.044, 3.945, 3.093, 2.174, 0.936),
}
_PRINTED_SHARING = 8 / 9  # the table includes it, wrongly
_BALL_RADIUS = 5
_PITCH_RADIUS = 25
_INNER_ANGLE = radians(45.5)
_FRICTION = tan(radians(0.5))


def references() -> Iterator[Case | Published]:
    yield from _hertz_coefficients()
    yield from _groove_pressures()
    yield _engagement_turns()
    yield _friction_gains()
    yield from _limiter_torques()
    yield _wider_coil()


def _table(name: str, *, expected: ArrayLike, computed: ArrayLike, tolerance: float) -> Case:
    """A whole table is one case, judged by its largest relative error."""
    errors = np.abs(np.array(computed) / np.array(expected) - 1)
    return Case.judged(f"helical, {name}: largest error", 0, float(errors.max()), tolerance)


def _printed(name: str, unit: str, *, printed: float, computed: float, note: str) -> Published:
    return Published(name=name, unit=unit, printed=printed, measured=None, computed=computed, note=note)


def _in_straight_groove(force: float, ball_radius: float, groove_radius: float) -> Hertz:
    return hertz.ball_on_surface(force, ball_radius, (0, -1 / groove_radius), _STEEL, _STEEL)


def _hertz_coefficients() -> Iterator[Case | Published]:
    flat = _in_straight_groove(force=1, ball_radius=4, groove_radius=np.inf)
    groove = _in_straight_groove(force=1, ball_radius=4, groove_radius=4.05)
    patches = [_Patch(each.semi_major, each.semi_minor, each.peak_pressure, each.approach) for each in (flat, groove)]
    yield _table("Hertz's coefficients", expected=[_EXACT_ON_FLAT, _EXACT_IN_GROOVE], computed=patches, tolerance=1e-4)
    note = "Malashchenko is out by a factor of ten"
    for name, printed, computed in (
        ("flat: approach", 0.00227, flat.approach),
        ("groove: approach", 0.00087, groove.approach),
        ("groove: semi-minor axis", 0.1284, groove.semi_minor),
    ):
        yield _printed(f"helical, Hertz's coefficient, {name}", "mm", printed=printed, computed=computed, note=note)


def _groove_pressures() -> Iterator[Case | Published]:
    pressures = [
        _in_straight_groove(_PRESSURES_FORCE, row.ball_radius, row.groove_radius).peak_pressure for row in _PRESSURES
    ]
    exact = [row.exact for row in _PRESSURES]
    yield _table("pressures in straight grooves", expected=exact, computed=pressures, tolerance=1e-4)
    note = "ours is by exact elliptic integrals; Malashchenko errs on the safe side"
    for row, pressure in zip(_PRESSURES, pressures, strict=True):
        name = f"helical, ball {row.ball_radius} in groove {row.groove_radius}: peak pressure"
        yield _printed(name, "MPa", printed=row.printed, computed=pressure, note=note)


def _engagement_turns() -> Case:
    printed = [astuple(turns) for turns in _PRINTED_ENGAGEMENT.values()]
    computed = [
        astuple(engagement(ball_radius=1, pitch_radius=6, helix_angle=radians(angle), count=5))
        for angle in _PRINTED_ENGAGEMENT
    ]
    return _table("printed engagement turns", expected=printed, computed=computed, tolerance=0.005)


def _upright_walls() -> Profile:
    """Malashchenko's groove. Its lip and its land do not enter the torque."""
    return Rectangular.make(_BALL_RADIUS, contact_angle=0, flank_radius=5, lip_radius=0.4, land=Land.flat(0.3))


def _friction_gains() -> Case:
    """A limiter's balance and a safety freewheel's thrust must both give the printed gains."""
    walls = _upright_walls()

    def in_limiter(angle: float, friction: float) -> float:
        return sliding_balance(walls, walls, angle, np.array([angle]), friction).axial.item()

    def in_safety_freewheel(angle: float, friction: float) -> float:
        return thrust_ratio(angle, pi / 2, friction)

    gains = [
        [thrust(radians(angle), 0) / thrust(radians(angle), _GAINS_FRICTION) for angle in _PRINTED_GAINS]
        for thrust in (in_limiter, in_safety_freewheel)
    ]
    return _table(
        "printed gains from friction", expected=list(_PRINTED_GAINS.values()), computed=gains, tolerance=0.003
    )


def _spring_rate(coil: float = 45) -> float:
    return CoilSpring(wire=4.5, coil=coil, turns=5, shear_modulus=80_000).rate


def _torque_at_sharp_mouth(outer_angle: float, preload: float) -> float:
    """The torque in N·m where a ball, seated one radius r deep, reaches the edge: after a stroke of r·(1 + sin α₂)."""
    walls = _upright_walls()
    helix = radians(outer_angle)
    mouth = Bend(start=_BALL_RADIUS * (1 + sin(helix)) / cos(helix), radius=_BALL_RADIUS)
    path = CylinderPath(radius=_PITCH_RADIUS, height=_BALL_RADIUS, heading=pi - helix, side=-1, inward=False)
    passage = passage_of(inner=walls, outer=walls, inner_angle=_INNER_ANGLE, path=path, mouth=mouth, friction=_FRICTION)
    at_mouth = np.searchsorted(passage.stations, mouth.start)
    return float(passage.torque(_spring_rate() * (preload + passage.travel))[at_mouth]) / 1000


def _limiter_torques() -> Iterator[Case | Published]:
    corrected = np.array(list(_PRINTED_TORQUES.values())) / _PRINTED_SHARING
    torques = [[_torque_at_sharp_mouth(angle, preload) for angle in _OUTER_ANGLES] for preload in _PRINTED_TORQUES]
    yield _table("9/8 of the printed limiter torques", expected=corrected, computed=torques, tolerance=0.005)
    yield _printed(
        "helical limiter, 40° and 10 mm of preload: torque",
        "N·m",
        printed=1.997,
        computed=_torque_at_sharp_mouth(outer_angle=40, preload=10),
        note="Malashchenko multiplies by K = 8/9, but one spring carries all the balls; so for its whole table",
    )


def _wider_coil() -> Published:
    """A safety freewheel's trip torque is in proportion to its springs' rate.

    The printed figure is the Overrunning Safety Clutch paper's.
    """
    return _printed(
        "safety freewheel: torque with a coil 3 times as wide",
        "times",
        printed=9,
        computed=_spring_rate(coil=3 * 45) / _spring_rate(coil=45),
        note="the Overrunning Safety Clutch paper's own formula gives 1/27",
    )
