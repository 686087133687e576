"""The largest working torque that a design carries, found by search."""

import pickle
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.load_search import highest_load
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import SHAFT, Check, Kind
from clutchwork.core.errors import InputError
from clutchwork.core.rounding import rounded_down, written_out
from clutchwork.inputs.model import Model
from clutchwork.inputs.reading import dotted

_OF_A_DUTY = Kind.FATIGUE, Kind.HEAT
_FOLLOWS_THE_SAFETY = 0.9  # a capacity below this share of what the safety factors point to has another cause


@dataclass(frozen=True)
class Capacity:
    """The `torque` is in N·m. Where the strength sets it, `variant` is the design at that torque.

    The checks that were `found` are for the `own` torque. A coupling that trips never has more than that.
    """

    torque: float
    found: Assessment
    own: float
    variant: Assessment | None = None

    def for_duty(self, factor: float) -> float:
        """If its life has so many times the cycles. It is scaled by the safety factors, and not searched."""
        reserve = _reserve(self.found, factor)
        if self.found.evidence.analysis.torque.kind == "trip":
            return self.own * min(reserve, 1)
        pointed_to = self.own * _reserve(self.found, 1)
        if not pointed_to:
            return self.own * reserve
        agreement = self.torque / pointed_to
        if agreement < _FOLLOWS_THE_SAFETY:
            return min(self.torque, self.own * reserve)
        return agreement * self.own * reserve


@dataclass(frozen=True)
class DrawnCapacity:
    """The capacity in N·m, when these `keys` keep their values and do not follow the torque."""

    torque: float
    keys: tuple[str, ...]

    @property
    def warning(self) -> str:
        torque = written_out(rounded_down(self.torque, 3), 3)
        return f"with {' and '.join(self.keys)} as drawn, the capacity is {torque} N·m"


Trials = dict[bytes, Assessment]
"""The variants that searches by closed forms have tried. Designs that differ only in their torque try the same."""


def capacity_of(forecast: Forecast, trials: Trials | None = None) -> Capacity:
    if forecast.found.evidence.analysis.torque.kind == "rated":
        return _by_strength(forecast, None if forecast.model.shock else trials, fixed={})
    own = _by_tripping(forecast)
    return Capacity(own * min(_reserve(forecast.found, 1), 1) if own else 0.0, forecast.found, own)


def _reserve(assessment: Assessment, duty: float) -> float:
    """The factor on the load that uses up the least safety, with so many times the cycles."""
    required = assessment.evidence.required_safety
    reserve = inf
    for check in _of_the_coupling(assessment):
        safety = check.safety_factor
        if check.spectrum is not None and safety and duty != 1:
            safety *= (check.spectrum.times(duty).limit / check.limit) ** check.exponent
        if check.limits_torque and safety:
            reserve = min(reserve, safety / required)
            continue
        passes = safety >= required if safety else check.passed
        if not passes and check.kind is not Kind.WORKING_TORQUE:
            return 0.0
    return reserve


def doubts(capacity: Capacity, forecast: Forecast) -> Iterator[str]:
    """Finite elements are not run at the capacity, so they cannot tell of an edge that only that torque reaches."""
    if capacity.variant is None:
        if 0 < capacity.torque < capacity.own:
            yield (
                f"as it is set, it does not last. The capacity is for a softer spring, with about "
                f"{capacity.torque / capacity.own:.0%} of this trip torque: check that design before you rely on it"
            )
        return
    if _states(capacity.variant) != _states(forecast.estimate):
        yield (
            "between the design's torque and its capacity, a contact leaves Hertz's range or meets an edge: before "
            "you rely on the capacity, run `check` at that torque"
        )
    model = forecast.model
    life = model.parameters.life
    if life is not None and life.levels and capacity.torque != capacity.own:
        yield (
            f"life.levels follow the torque: the capacity is for levels of {capacity.torque / capacity.own:.0%} of "
            "those given. With these levels, only the verdict holds"
        )
    for key, (own, at_capacity) in _following_the_torque(capacity, model).items():
        yield (
            f"{key} follows the torque: the capacity is for {at_capacity:g}, and these parts have {own:g}. "
            f"Give {key} to get their own capacity"
        )


def of_these_parts(capacity: Capacity, forecast: Forecast) -> DrawnCapacity | None:
    """None unless `capacity` is for other parts than those that are drawn."""
    model = forecast.model
    as_drawn = {key: own for key, (own, _) in _following_the_torque(capacity, model).items()}
    if not as_drawn:
        return None
    try:
        model.with_values(as_drawn)
    except InputError:  # some defaults cannot be given together
        return None
    return DrawnCapacity(_by_strength(forecast, None, as_drawn).torque, tuple(as_drawn))


def _following_the_torque(capacity: Capacity, model: Model) -> dict[str, tuple[Any, Any]]:
    """The keys of the parts that have another default at the capacity: their own value, and that one."""
    if capacity.variant is None:
        return {}
    own = dotted(model.values)
    return {
        key: (own[key], value)
        for key, value in dotted(capacity.variant.evidence.model.values).items()
        if not (key.startswith(("load.", "life.")) or key.endswith(".load_sharing")) and value != own[key]
    }


def _states(assessment: Assessment) -> set[tuple[str, str, bool]]:
    beyond_hertz = (rated for rated in assessment.evidence.contacts if not rated.contact.hertz.valid)
    return {(rated.contact.part, rated.contact.site, rated.edge_contact) for rated in beyond_hertz}


def _by_strength(forecast: Forecast, trials: Trials | None, fixed: Mapping[str, Any]) -> Capacity:
    """Under a transient it is the peak that the coupling bears, since that does not follow the working torque."""
    model = forecast.model
    load = model.parameters.load
    torque = load.torque
    assert torque, "a coupling that does not trip has a torque"
    own = torque if model.shock is None else model.shock.transient.impact * load.design_torque / 1000
    tried = {torque: forecast.estimate}

    def checks_at(other: float) -> list[Check]:
        tried[other] = _variant({**fixed, **model.torque_keys(other)}, forecast, trials)
        return _of_the_coupling(tried[other])

    highest = highest_load(checks_at, torque, _of_the_coupling(forecast.found), forecast.found.evidence.required_safety)
    return Capacity(highest * (own / torque), forecast.found, own, tried.get(highest))


def _variant(keys: Mapping[str, Any], forecast: Forecast, trials: Trials | None) -> Assessment:
    model = forecast.model
    if trials is None:
        return forecast.of(model.with_values(keys))
    stated = pickle.dumps(model.statement.with_changes(keys).changed_tables())
    if stated not in trials:
        trials[stated] = forecast.of(model.with_values(keys))
    return trials[stated]


def _of_the_coupling(assessment: Assessment) -> list[Check]:
    """What a transient does to the shaft says nothing of what the coupling bears."""
    return [check for check in assessment.checks if check.site != SHAFT]


def _by_tripping(forecast: Forecast) -> float:
    """The working torque must stay under the least trip torque. Parts that do not bear their spring carry nothing."""
    found = forecast.found
    failed = {check.kind for check in _of_the_coupling(found) if not check.passed}
    if found.peak_torque is None or failed - {Kind.WORKING_TORQUE, *_OF_A_DUTY}:
        return 0.0
    load = forecast.model.parameters.load
    if load.torque is None:  # it is lent one, which changes nothing else
        found = forecast.of(forecast.model.with_load(torque=1.0))
    return _least_trip_torque(found) / (load.safety * load.service_factor)


def _least_trip_torque(assessment: Assessment) -> float:
    return min(check.limit for check in assessment.checks if check.kind is Kind.WORKING_TORQUE)
