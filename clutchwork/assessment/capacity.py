"""The largest working torque that a design carries, found by search."""

from collections.abc import Iterator
from dataclasses import dataclass

from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.load_search import highest_load
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Check, Kind
from clutchwork.inputs.reading import dotted


@dataclass(frozen=True)
class Capacity:
    """The `torque` is in N·m. Where the strength sets it, `variant` is the design at that torque."""

    torque: float
    variant: Assessment | None = None


def capacity_of(forecast: Forecast) -> Capacity:
    if forecast.found.evidence.analysis.torque.kind == "rated":
        return _by_strength(forecast)
    return Capacity(_by_tripping(forecast))


def doubts(capacity: Capacity, forecast: Forecast) -> Iterator[str]:
    """Finite elements are not run at the capacity, so they cannot tell of an edge that only that torque reaches."""
    if capacity.variant is None:
        return
    if _states(capacity.variant) != _states(forecast.estimate):
        yield (
            "between the design's torque and its capacity, a contact leaves Hertz's range or meets an edge: before "
            "you rely on the capacity, run `check` at that torque"
        )
    own = dotted(forecast.model.values)
    for key, value in dotted(capacity.variant.evidence.model.values).items():
        is_of_the_load = key.startswith("load.") or key.endswith(".load_sharing")
        if value != own.get(key) and not is_of_the_load:
            yield (
                f"{key} follows the torque: the capacity is for {value:g}, and these parts have {own[key]:g}. "
                f"Give {key} to get their own capacity"
            )


def _states(assessment: Assessment) -> set[tuple[str, str, bool]]:
    beyond_hertz = (rated for rated in assessment.evidence.contacts if not rated.contact.hertz.valid)
    return {(rated.contact.part, rated.contact.site, rated.edge_contact) for rated in beyond_hertz}


def _by_strength(forecast: Forecast) -> Capacity:
    model = forecast.model
    torque = model.parameters.load.torque or 0
    tried = {1.0: forecast.estimate}

    def checks_at(share: float) -> tuple[Check, ...]:
        tried[share] = forecast.of(model.with_values({"load.power": None, "load.torque": share * torque}))
        return tried[share].checks

    share = highest_load(checks_at, forecast.found.checks, forecast.found.evidence.required_safety)
    return Capacity(share * torque, tried.get(share))


def _by_tripping(forecast: Forecast) -> float:
    """The working torque must stay under the least trip torque. Parts that do not bear their spring carry nothing."""
    found = forecast.found
    if found.peak_torque is None or any(failure.kind is not Kind.WORKING_TORQUE for failure in found.failures):
        return 0.0
    load = forecast.model.parameters.load
    if load.torque is None:  # it is lent one, which changes nothing else
        found = forecast.of(forecast.model.with_load(torque=1.0))
    return _least_trip_torque(found) / (load.safety * load.service_factor)


def _least_trip_torque(assessment: Assessment) -> float:
    return min(check.limit for check in assessment.checks if check.kind is Kind.WORKING_TORQUE)
