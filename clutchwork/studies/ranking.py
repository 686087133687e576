"""The figures by which variants can be ranked, and their order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from clutchwork.core.errors import InputError
from clutchwork.core.results import Result, Variant
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.reading import spelled

Measured = tuple[float | None, float]
"""A value, and its uncertainty as a share of it."""

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Measure:
    label: str
    unit: str
    more_is_better: bool
    of: Callable[[Result], Measured]
    then: str | None = None  # the measure that orders exact ties


def _safety(result: Result) -> Measured:
    check = min((c for c in result.checks if c.safety_factor is not None), key=lambda c: c.safety_factor or 0)
    return check.safety_factor, check.exponent * (check.uncertainty or 0)


def _safety_on_the_load(result: Result) -> Measured:
    rated = (c for c in result.checks if c.limits_torque)
    if (check := min(rated, key=lambda c: c.safety_factor or 0, default=None)) is None:
        return None, 0
    return check.safety_factor, check.exponent * (check.uncertainty or 0)


def _capacity(result: Result) -> Measured:
    """It is as uncertain as the check that sets it."""
    capacity, torque = result.sheet.capacity, result.torque
    return capacity, 0 if torque.kind == "trip" and capacity == torque.peak else _safety_on_the_load(result)[1]


def hertz_pressure(result: Result) -> Measured:
    return max((contact.hertz.peak_pressure for contact in result.contacts), default=None), 0


def solved_pressure(result: Result) -> Measured:
    return max(((c.fe.peak_pressure, c.fe.pressure_uncertainty) for c in result.contacts if c.fe), default=(None, 0))


def _body_stress(result: Result) -> Measured:
    return max(((part.max_von_mises, part.uncertainty) for part in result.parts), default=(None, 0))


MEASURES = {
    "safety": Measure("least safety factor", "", True, _safety, "pressure"),
    "capacity": Measure("torque capacity", "N·m", True, _capacity),
    "torque": Measure("trip torque", "N·m", True, lambda r: (r.torque.peak if r.torque.kind == "trip" else None, 0)),
    "pressure": Measure(
        "peak pressure", "MPa", False, lambda r: (solved_pressure if r.accuracy else hertz_pressure)(r)
    ),
    "stress": Measure("body stress", "MPa", False, _body_stress),
    "backlash": Measure("backlash", "°", False, lambda r: (r.sheet.backlash, 0)),
    "stiffness": Measure("stiffness", "N·m/°", True, lambda r: (r.sheet.stiffness, 0)),
    "mass": Measure("mass", "kg", False, lambda r: (r.sheet.mass, 0)),
    "diameter": Measure("diameter", "mm", False, lambda r: (r.sheet.diameter, 0)),
    "length": Measure("length", "mm", False, lambda r: (r.sheet.length, 0)),
}


def measure_named(rank: str) -> Measure:
    """`rank` is a measure's name, with :min or :max to say which end is best."""
    name, _, end = rank.strip().lower().partition(":")
    if (name := spelled(name, MEASURES)) not in MEASURES or end not in ("", "min", "max"):
        raise InputError(
            f'rank = "{rank}" is not known; {did_you_mean(name, MEASURES)}choose from {", ".join(MEASURES)}, '
            "and add :min or :max to turn the order round"
        )
    return replace(MEASURES[name], more_is_better=end == "max") if end else MEASURES[name]


def ranked(variants: Sequence[Variant], measure: Measure) -> tuple[Variant, ...]:
    """Those that pass come first, and of those the checked ones."""
    results = {variant.number: variant.result for variant in variants if variant.result is not None}
    ties = _ties(results, measure)
    if measure.then is not None:
        exact = [not any(measure.of(result)[1] for result in tie.values()) for tie in ties]
        ties = [
            each
            for tie, split in zip(ties, exact, strict=True)
            for each in (_ties(tie, MEASURES[measure.then]) if split else [tie])
        ]
    ranks: dict[int, int] = {}
    for tie in ties:
        ranks |= dict.fromkeys(tie, len(ranks) + 1)
    return tuple(replace(variant, rank=ranks.get(variant.number)) for variant in variants)


def _ties(results: dict[int, Result], measure: Measure) -> list[dict[int, Result]]:
    """In order. A result ties with the first of a group, if the two are closer than their uncertainties together."""
    rows = []
    for number, result in results.items():
        value, doubt = measure.of(result)
        group = not result.passed, result.accuracy is None, value is None
        rows.append((group, (value or 0) * (-1 if measure.more_is_better else 1), number, doubt + _ROUNDING))
    ties: list[dict[int, Result]] = []
    leader = None
    for row in sorted(rows):
        group, value, number, doubt = row
        if leader is None or group != leader[0] or value - leader[1] > abs(value) * doubt + abs(leader[1]) * leader[3]:
            leader = row
            ties.append({})
        ties[-1][number] = results[number]
    return ties
