"""The figures by which couplings of any family are compared."""

from collections.abc import Sequence
from math import degrees

from clutchwork.core.results import Check, DataSheet, Torque
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Load
from clutchwork.geometry.volumes import envelope


def data_sheet(analysis: Analysis, checks: Sequence[Check], load: Load) -> DataSheet:
    torque = analysis.torque
    return DataSheet(
        _capacity(torque, checks, load), degrees(analysis.backlash), _stiffness(torque), *envelope(analysis.parts)
    )


def _capacity(torque: Torque, checks: Sequence[Check], load: Load) -> float:
    """A coupling that trips carries no more than that. One that fails whatever the torque carries nothing."""
    rated = [c.safety_factor for c in checks if c.safety_factor and not c.steady and c.name != "working torque"]
    if torque.peak is None or any(not c.passed and (c.steady or c.safety_factor is None) for c in checks):
        return 0.0
    if torque.kind == "trip":
        return torque.peak * (min([*rated, load.safety]) / load.safety)
    return torque.peak * min(rated) / (load.safety * load.service_factor)


def _stiffness(torque: Torque) -> float | None:
    """The curve's slope at the rated torque, or its mean slope up to the trip."""
    curve, last = torque.curve, int(torque.curve.torque.argmax())
    first = last - 1 if torque.kind == "rated" else 0
    turn = float(curve.angle[last] - curve.angle[first])
    return float(curve.torque[last] - curve.torque[first]) / turn if turn > 0 else None
