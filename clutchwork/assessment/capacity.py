"""The largest working torque that a design carries with its parts as they are, found by search."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.load_search import highest_load
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Check, Kind
from clutchwork.inputs.model import Model


@dataclass(frozen=True)
class Capacity:
    """The `torque` is in N·m. `variant` is the design at that torque, or with the spring for it."""

    torque: float
    variant: Assessment | None = None


def capacity_of(forecast: Forecast) -> Capacity:
    if forecast.found.peak_torque is None:
        return Capacity(0.0)
    if forecast.found.evidence.analysis.torque.kind == "rated":
        return _by_strength(forecast)
    return _by_tripping(forecast)


def doubts(capacity: Capacity, forecast: Forecast) -> Iterator[str]:
    """Finite elements are not run at the capacity, so they cannot tell of an edge that only that torque reaches."""
    if capacity.variant is None:
        return
    if _states(capacity.variant) != _states(forecast.estimate):
        yield (
            "between the design's torque and its capacity, a contact leaves Hertz's range or meets an edge: before "
            "you rely on the capacity, run `check` at that torque"
        )


def _states(assessment: Assessment) -> set[tuple[str, str, bool]]:
    contacts = (rated.contact for rated in assessment.evidence.contacts)
    return {(contact.part, contact.site, contact.edge_contact) for contact in contacts if not contact.hertz.valid}


def _by_strength(forecast: Forecast) -> Capacity:
    model = forecast.model
    torque = model.parameters.load.torque or 0
    share, variant = _search(forecast, lambda share: model.with_load(torque=share * torque, power=None))
    return Capacity(share * torque, variant)


def _by_tripping(forecast: Forecast) -> Capacity:
    """The working torque must stay under the least trip torque. Parts that do not bear the trip get a weaker spring."""
    model = forecast.model
    load = model.parameters.load
    variant: Assessment | None = forecast.estimate
    if not all(check.passed for check in _of_the_parts(forecast.found)):
        can_be_weakened = model.parameters.weakened(1) is not None
        _, variant = _search(forecast, lambda share: _weakened(model, share)) if can_be_weakened else (0, None)
    if variant is None:
        return Capacity(0.0)
    least_trip = _least_trip_torque(variant, forecast)
    return Capacity(least_trip / (load.safety * load.service_factor), variant)


def _weakened(model: Model, share: float) -> Model:
    return model.with_parameters(model.parameters.weakened(share) or model.parameters)


def _least_trip_torque(variant: Assessment, forecast: Forecast) -> float:
    """The limit of the working torque. A design without one is lent one, which changes nothing else."""
    model = variant.evidence.model
    if model.parameters.load.torque is None:
        variant = forecast.of(model.with_load(torque=1.0))
    limit = min(check.limit for check in variant.checks if check.kind is Kind.WORKING_TORQUE)
    return forecast.peak_ratio * limit


def _search(forecast: Forecast, variant_at: Callable[[float], Model]) -> tuple[float, Assessment | None]:
    tried = {1.0: forecast.estimate}

    def checks_at(share: float) -> list[Check]:
        tried[share] = forecast.of(variant_at(share))
        return _of_the_parts(tried[share])

    share = highest_load(checks_at, _of_the_parts(forecast.found), forecast.found.evidence.required_safety)
    return share, tried.get(share)


def _of_the_parts(assessment: Assessment) -> list[Check]:
    return [check for check in assessment.checks if check.kind is not Kind.WORKING_TORQUE]
