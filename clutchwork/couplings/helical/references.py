"""The helical clutch's figures that are known from elsewhere."""

from collections.abc import Iterator
from math import radians, tan

import numpy as np

from clutchwork.core.material import Elastic
from clutchwork.core.results import Case, Published
from clutchwork.couplings.helical.overload import thrust_ratio
from clutchwork.couplings.helical.statics import engagement, sliding_balance
from clutchwork.mechanics import hertz
from clutchwork.mechanics.profiles import Land, Rectangular
from clutchwork.mechanics.springs import CoilSpring

_STEEL = Elastic(200_000, 0.3)
# The ball's and the groove's radius: the printed and the exact peak pressure under 138.8 N.
_PRESSURES = {
    (3, 3.1): (2219, 1360.8), (4, 4.1): (1865, 1059.7), (5, 5.2): (1930, 1004.7),
    (6, 6.2): (1760, 857.3), (10, 10.5): (1606, 662.6), (10, 10.2): (1352, 550.1),
}  # fmt: skip
_ENGAGEMENT = {
    15: (0.218, 1.130, 0.489),
    30: (0.289, 1.162, 0.504),
    45: (0.403, 1.189, 0.498),
    60: (0.624, 1.214, 0.431),
}
_FRICTION_GAINS = (2.356, 1.430, 1.280, 1.231, 1.222, 1.246, 1.323, 1.596)
_MOUTH_TORQUES = {
    0: (2.448, 1.051, 1.009, 0.991, 0.900, 0.692, 0.310),
    10: (16.154, 4.245, 3.026, 2.468, 1.997, 1.433, 0.623),
    20: (29.860, 7.439, 5.044, 3.945, 3.093, 2.174, 0.936),
}


def _table(name: str, expected: object, computed: object, tolerance: float) -> Case:
    return Case.judged(
        f"helical, {name}: largest error",
        0,
        float(np.abs(np.array(computed) / np.array(expected) - 1).max()),
        tolerance,
    )


def references() -> Iterator[Case | Published]:
    yield from _hertz_tables()
    turns = [list(vars(engagement(1, 6, radians(angle), 5)).values()) for angle in _ENGAGEMENT]
    yield _table("printed engagement turns", list(_ENGAGEMENT.values()), turns, 0.005)
    gains = [tan(radians(a)) / thrust_ratio(radians(a), radians(90), 0.1) for a in range(10, 90, 10)]
    yield _table("printed gains from friction", _FRICTION_GAINS, gains, 0.003)
    square, angles = Rectangular.make(5, 0, 5, 0.4, Land(0.3, 0, (0, 0))), np.radians(np.arange(-40, 90, 20))
    axial = sliding_balance(square, square, radians(45.5), angles, tan(radians(0.5))).axial
    spring = CoilSpring(4.5, 45, 5, 80_000)
    torques = [0.025 * spring.rate * (preload + 5 * (1 + np.sin(angles))) / axial for preload in _MOUTH_TORQUES]
    yield _table("9/8 of the printed limiter torques", 9 / 8 * np.array(list(_MOUTH_TORQUES.values())), torques, 0.005)
    note = "the source multiplies by K = 8/9, but one spring carries all the balls; so for its whole table"
    yield Published("helical limiter, 40° and 10 mm of preload: torque", "N·m", 1.997, None, float(torques[1][4]), note)
    wide = CoilSpring(4.5, 135, 5, 80_000).rate / spring.rate
    yield Published(
        "safety freewheel: torque with a coil 3 times as wide",
        "times",
        9,
        None,
        wide,
        "the source's own formula gives 1/27",
    )


def _hertz_tables() -> Iterator[Case | Published]:
    flat, groove = (hertz.solve(1, (1 / 4, curvature), _STEEL, _STEEL) for curvature in (1 / 4, 1 / 4 - 1 / 4.05))
    found = [
        value
        for each in (flat, groove)
        for value in (each.semi_major, each.semi_minor, each.peak_pressure, each.approach)
    ]
    exact = 0.030111, 0.030111, 526.62, 0.00022666, 0.20746, 0.012910, 178.26, 0.00008726
    yield _table("Hertz's coefficients", exact, found, 1e-4)
    for name, printed, ours in (
        ("flat: approach", 0.00227, flat.approach),
        ("groove: approach", 0.00087, groove.approach),
        ("groove: semi-minor axis", 0.1284, groove.semi_minor),
    ):
        yield Published(
            f"helical, Hertz's coefficient, {name}", "mm", printed, None, ours, "the source is out by a factor of ten"
        )
    pressures = [
        hertz.solve(138.8, (1 / r, 1 / r - 1 / radius), _STEEL, _STEEL).peak_pressure for r, radius in _PRESSURES
    ]
    yield _table("pressures in straight grooves", [exact for _, exact in _PRESSURES.values()], pressures, 1e-4)
    for ((r, radius), (printed, _)), ours in zip(_PRESSURES.items(), pressures, strict=True):
        note = "ours is by exact elliptic integrals; the source errs on the safe side"
        yield Published(f"helical, ball {r} in groove {radius}: peak pressure", "MPa", printed, None, ours, note)
