"""The figures by which variants can be ranked."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from clutchwork.core.checks import Check
from clutchwork.core.errors import InputError
from clutchwork.core.results import Result
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.reading import spelled

_OVER_HERTZ = 0.02  # where both hold, half-spaces read up to this much higher; that must not decide a rank
_OF_A_TRANSIENT = 0.02  # parts that bounce make the shaft's peak scatter by this much

ENDLESS = 1e13
"""Cycles; more than a design can ask for."""


class Measured(NamedTuple):
    """A value, if the result has it, and its uncertainty as a share of it."""

    value: float | None
    uncertainty: float = 0.0


@dataclass(frozen=True)
class Measure:
    label: str
    unit: str
    of: Callable[[Result], Measured]
    more_is_better: bool = False
    then: "Measure | None" = None  # orders exact ties
    needs: str = ""  # the table of the design without which there is no such figure


def least_safety(result: Result) -> Measured:
    return _weakest(check for check in result.checks if check.safety_factor is not None)


def capacity(result: Result) -> Measured:
    """It is as uncertain as the check that sets it, and exact where the trip does."""
    if result.torque.kind == "trip":
        return Measured(result.sheet.capacity)
    weakest = _weakest(check for check in result.checks if check.limits_torque)
    return Measured(result.sheet.capacity, weakest.uncertainty)


def trip_torque(result: Result) -> Measured:
    return Measured(result.torque.peak if result.torque.kind == "trip" else None)


def hertz_pressure(result: Result) -> Measured:
    return _largest(Measured(contact.hertz.peak_pressure) for contact in result.contacts)


def estimated_pressure(result: Result) -> Measured:
    """Hertz's where he holds, and else that between half-spaces."""
    return _largest(
        Measured(each.half_space.peak_pressure, _OVER_HERTZ) if each.half_space else Measured(each.hertz.peak_pressure)
        for each in result.contacts
    )


def solved_pressure(result: Result) -> Measured:
    solved = (contact.fe for contact in result.contacts if contact.fe)
    return _largest(Measured(fe.peak_pressure, fe.pressure_uncertainty) for fe in solved)


def peak_pressure(result: Result) -> Measured:
    return solved_pressure(result) if result.accuracy else estimated_pressure(result)


def body_stress(result: Result) -> Measured:
    return _largest(Measured(part.max_von_mises, part.uncertainty) for part in result.parts)


def life(result: Result) -> Measured:
    """Lives have one figure, so those that are nearer than that tie. One that has no limit counts as `ENDLESS`."""
    shortest = result.life.shortest if result.life else None
    if shortest is None:
        return Measured(None)
    return Measured(ENDLESS if shortest.cycles is None else min(shortest.cycles, ENDLESS))


def wear(result: Result) -> Measured:
    return Measured(result.life.wear if result.life else None)


def shaft_peak(result: Result) -> Measured:
    return Measured(result.transient.peak_shaft_torque if result.transient else None, _OF_A_TRANSIENT)


def coupling_peak(result: Result) -> Measured:
    return Measured(result.transient.peak_coupling_torque if result.transient else None, _OF_A_TRANSIENT)


def _weakest(checks: Iterable[Check]) -> Measured:
    check = min(checks, key=lambda check: check.safety_factor or 0, default=None)
    if check is None:
        return Measured(None)
    return Measured(check.safety_factor, check.exponent * (check.uncertainty or 0))


def _largest(found: Iterable[Measured]) -> Measured:
    return max(found, default=Measured(None))


_PRESSURE = Measure("peak pressure", "MPa", peak_pressure)
_SAFETY = Measure("least safety factor", "", least_safety, more_is_better=True, then=_PRESSURE)

MEASURES: dict[str, Measure] = {
    "safety": _SAFETY,
    "capacity": Measure("torque capacity", "N·m", capacity, more_is_better=True),
    "torque": Measure("trip torque", "N·m", trip_torque, more_is_better=True),
    "pressure": _PRESSURE,
    "stress": Measure("body stress", "MPa", body_stress),
    "backlash": Measure("backlash", "°", lambda result: Measured(result.sheet.backlash)),
    "stiffness": Measure("stiffness", "N·m/°", lambda result: Measured(result.sheet.stiffness), more_is_better=True),
    "mass": Measure("mass", "kg", lambda result: Measured(result.sheet.mass)),
    "diameter": Measure("diameter", "mm", lambda result: Measured(result.sheet.diameter)),
    "length": Measure("length", "mm", lambda result: Measured(result.sheet.length)),
    "life": Measure("life", "cycles", life, more_is_better=True, then=_SAFETY, needs="life"),
    "wear": Measure("wear index", "mm³", wear, needs="life"),
    "shock": Measure("peak in the shaft", "N·m", shaft_peak, needs="drive"),
}


def measure_named(rank: str) -> Measure:
    """`rank` is a measure's name, with :min or :max to say which end is best."""
    name, _, end = rank.strip().lower().partition(":")
    name = spelled(name, MEASURES)
    if name not in MEASURES or end not in ("", "min", "max"):
        raise InputError(
            f'rank = "{rank}" is not known; {did_you_mean(name, MEASURES)}choose from {", ".join(MEASURES)}, '
            "and add :min or :max to turn the order round"
        )
    return replace(MEASURES[name], more_is_better=end == "max") if end else MEASURES[name]
