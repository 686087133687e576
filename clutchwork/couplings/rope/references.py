"""The Tangential Ropes paper's coupling: four measured ropes between circles of 145 and 95."""

from collections.abc import Iterator
from math import radians
from typing import NamedTuple

from clutchwork.core.verification_results import Case, Published
from clutchwork.couplings.rope import measured
from clutchwork.couplings.rope.statics import Linkage


class _Peak(NamedTuple):
    """The largest torque backwards in N·m, as in the Tangential Ropes paper, and by our own second derivation."""

    angle: int
    printed: float
    derived: float
    note: str = ""


_DEFLECTED = "ours takes the angle and length in the deflected state"
_PEAKS = (
    _Peak(angle=20, printed=100, derived=96.8, note=_DEFLECTED),
    _Peak(angle=25, printed=120, derived=117.3, note=_DEFLECTED),
    _Peak(angle=49, printed=150, derived=150.7),
    _Peak(angle=65, printed=148, derived=148.4),
    _Peak(angle=80, printed=140, derived=139.5),
)


def references() -> Iterator[Case | Published]:
    for peak in _PEAKS:
        linkage = Linkage(count=4, outer_circle=145, inner_circle=95, angle=radians(peak.angle))
        torque = linkage.pushed(measured.COMPRESSION).largest_reverse_torque / 1000
        name = f"rope at {peak.angle}°: largest torque backwards"
        yield Case.judged(name, expected=peak.derived, computed=torque, tolerance=0.002)
        yield Published(name, "N·m", printed=peak.printed, measured=None, computed=torque, note=peak.note)
