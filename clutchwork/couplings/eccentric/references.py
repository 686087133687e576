"""The source's test clutch: a vee of 45° at a radius of 50, 4.5 off the axis, two rows, 200 N/mm and 15 mm."""

from collections.abc import Iterator
from math import degrees, radians

from scipy.optimize import brentq

from clutchwork.core.results import Case, Published
from clutchwork.couplings.eccentric.statics import Cycle
from clutchwork.mechanics.profiles import Land, Vee

_MEASURED = 88, 92


def references() -> Iterator[Case | Published]:
    cycle = Cycle.of(Vee.make(8, radians(45), 8, 0.32, Land(0.25, 0, (0, 0))), 50, 4.5, 2)

    def peak(friction: float) -> tuple[float, float]:
        torques = cycle.torque(200 * (15 + cycle.travel), friction)
        return float(torques.max()) / 1000, degrees(cycle.turn[torques.argmax()])

    for friction, torque, turn in ((0, 37.46, 63.8), (0.04, 66.77, 84.5), (0.07, 90.4, None)):
        yield Case.judged(f"eccentric, f = {friction}: trip torque", torque, peak(friction)[0], 0.001)
        if turn is not None:
            yield Case.judged(f"eccentric, f = {friction}: turn at the trip", turn, peak(friction)[1], 0.005)
    low, high = (brentq(lambda f, torque=torque: peak(f)[0] - torque, 0, 1) for torque in _MEASURED)
    ours = peak(0.04)[0]
    note = (
        f"{1 - 2 * ours / sum(_MEASURED):.0%} under the test, which a friction of {low:.3f} to {high:.3f} would explain"
    )
    yield Published("eccentric, f = 0.04: trip torque", "N·m", 80.6, _MEASURED, ours, note)
    yield Published("eccentric, f = 0.04: turn at the trip", "°", 90, None, peak(0.04)[1], "printed as about 90")
