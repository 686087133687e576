"""The source's coupling: four measured ropes between circles of 145 and 95."""

from collections.abc import Iterator
from math import radians

from clutchwork.core.results import Case, Published
from clutchwork.couplings.rope.statics import MEASURED, Linkage

_PEAKS = {20: (100, 96.8), 25: (120, 117.3), 49: (150, 150.7), 65: (148, 148.4), 80: (140, 139.5)}


def references() -> Iterator[Case | Published]:
    for angle, (printed, computed) in _PEAKS.items():
        peak = -float(Linkage(4, 145, 95, radians(angle)).pushed(MEASURED)[1].min()) / 1000
        yield Case.judged(f"rope at {angle}°: largest torque backwards", computed, peak, 0.002)
        note = "ours takes the angle and length in the deflected state" * (angle < 30)
        yield Published(f"rope at {angle}°: largest torque backwards", "N·m", printed, None, peak, note)
