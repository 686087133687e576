"""Judges a design at the ends of its tolerances.

Friction, the grooves' radius and the spring's rate are taken at their limits: each is one value for the whole coupling,
and friction drifts in service. Errors of shape are many and independent, so they are taken at the percentile.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from clutchwork.assessment.rules.trip import against_max_torque, in_the_shaft
from clutchwork.assessment.samples import Quantity, sampled
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import SHAFT, Check, Driver, Kind, function_check
from clutchwork.core.errors import InputError
from clutchwork.core.tolerance_results import TripBand
from clutchwork.couplings.common.sampling import OF_SHAPE, Sampler, worst_share
from clutchwork.couplings.parameters import Parameters, Tolerances
from clutchwork.inputs.model import Model

Judge = Callable[[Model], Assessment]
"""Assesses a variant at its nominal friction and spring."""

_WORSE = 0.999  # of a safety factor; any less is worth a check of its own
_LEAST_SHARE = 1e-3  # stands for the trip torque of a star that has lost its squeeze


@dataclass(frozen=True)
class _Scatter:
    """What the spring and the errors of shape do: factors on the trip torque, and on the worst element's force."""

    least_trip: float = 1.0
    most_trip: float = 1.0
    force: float = 1.0


class _Limit(NamedTuple):
    """One end of the tolerances. Without a `groove_radius`, that is the nominal one."""

    friction: float
    groove_radius: float | None = None


@dataclass(frozen=True)
class _AtLimit:
    """A design at one end of its tolerances. If it cannot work at all there, it has no `assessment` but a `refusal`."""

    where: str
    friction: float
    assessment: Assessment | None
    refusal: str = ""


def friction_range(p: Parameters) -> tuple[float, float]:
    share = p.drawn_tolerances.friction_share
    return (1 - share) * p.friction, (1 + share) * p.friction


def within_tolerances(nominal: Assessment, judge: Judge) -> Assessment:
    """The nominal checks, and those that the tolerances make worse. Without tolerances there are none."""
    model = nominal.evidence.model
    p = model.parameters
    if p.tolerances is None:
        return nominal
    ends = [_at(model, limit, judge) for limit in _limits(p, p.tolerances)]
    ends += _at_rest(model, judge)
    scatter = _scatter(model, p.tolerances)
    band = _trip_band(nominal, ends, scatter)
    checks = (
        *(_against_the_band(check, band, nominal) for check in nominal.checks),
        *_weakest(nominal, ends, scatter, p.tolerances),
        *_failures_of_function(nominal, ends),
        *_too_tight(p, p.tolerances),
    )
    return replace(nominal, checks=checks, trip_band=band)


def at_limits(model: Model) -> Iterator[Model]:
    """The design itself, and at each end of its tolerances. Raises InputError if it cannot work at one."""
    yield model
    p = model.parameters
    yield from (model.at_friction(*limit) for limit in _limits(p, p.drawn_tolerances))


def force_as_made(model: Model) -> float:
    """The factor on the worst element's force, for the tolerances that the analysis does not hold already."""
    return _scatter(model, model.parameters.drawn_tolerances).force


def _limits(p: Parameters, tolerances: Tolerances) -> list[_Limit]:
    """The widest groove has the highest pressure. The closest has the longest patch, which may reach the lip."""
    least, most = friction_range(p)
    limits = [_Limit(least), _Limit(most)]
    flank = p.curved_flank
    if flank is not None and tolerances.groove_radius:
        widest = flank.radius + tolerances.groove_radius
        closest = flank.radius - tolerances.groove_radius
        limits = [_Limit(least, widest), _Limit(most, widest)]
        if closest > flank.ball_radius:
            limits.append(_Limit(most, closest))
    return [limit for limit in dict.fromkeys(limits) if limit != _Limit(p.friction)]


def _at(model: Model, limit: _Limit, judge: Judge) -> _AtLimit:
    changes = [f"friction {limit.friction:.3g}"] if limit.friction != model.parameters.friction else []
    if limit.groove_radius is not None:
        changes.append(f"groove radius {limit.groove_radius:.5g}")
    where = f"at {' and '.join(changes)}"
    try:
        return _AtLimit(where, limit.friction, judge(model.at_friction(*limit)))
    except InputError as error:
        return _AtLimit(where, limit.friction, None, str(error))


def _at_rest(model: Model, judge: Judge) -> Iterator[_AtLimit]:
    """Every drive starts from rest, where a coupling may trip at another torque."""
    spinning = model.analysis.torque
    if not model.parameters.load.speed or spinning.kind != "trip":
        return
    try:
        resting = model.with_load(speed=0.0, power=None)
    except InputError:  # it needs its speed to work at all
        return
    if resting.analysis.torque.peak != spinning.peak:
        for friction in dict.fromkeys(friction_range(model.parameters)):
            end = _at(resting, _Limit(friction), judge)
            yield replace(end, where=f"at rest and friction {friction:.3g}")


def _too_tight(p: Parameters, tolerances: Tolerances) -> Iterator[Check]:
    flank = p.curved_flank
    if flank is not None and flank.radius - tolerances.groove_radius <= flank.ball_radius:
        yield function_check(
            "least groove radius",
            kind=Kind.GUIDANCE,
            driver=Driver.GEOMETRY,
            value=flank.radius - tolerances.groove_radius,
            limit=flank.ball_radius,
            unit="mm",
            passed=False,
            note=(
                f"the groove jams its ball: its radius may be {flank.radius - tolerances.groove_radius:.5g} mm, and "
                f"must be above the ball's, {flank.ball_radius:g}. Raise groove.radius, or lower its tolerance"
            ),
        )


def _scatter(model: Model, limits: Tolerances) -> _Scatter:
    """Where the closed forms have a sharing factor, it holds the errors of shape already."""
    analysis = model.analysis
    if analysis.torque.kind != "trip" or analysis.torque.peak is None:
        return _Scatter()
    by_shape = _Scatter()
    if analysis.squeeze is not None:
        by_shape = _by_squeeze(model, limits)
    elif analysis.sharing is not None and analysis.sharing.table is None:
        by_shape = _Scatter(force=worst_share(analysis.sharing, limits))
    return _Scatter(
        least_trip=(1 - limits.spring_share) * by_shape.least_trip,
        most_trip=(1 + limits.spring_share) * by_shape.most_trip,
        force=(1 + limits.spring_share) * by_shape.force,
    )


def _by_squeeze(model: Model, limits: Tolerances) -> _Scatter:
    perfect = sampled(model.parameters, model.analysis, Sampler(limits, active=()), 1)
    made = sampled(model.parameters, model.analysis, Sampler(limits, active=OF_SHAPE), 1)

    def share(quantity: Quantity, percentile: float) -> float:
        return max(float(np.percentile(made[quantity], percentile) / perfect[quantity][0]), _LEAST_SHARE)

    return _Scatter(
        least_trip=share(Quantity.TRIP_TORQUE, 100 - limits.percentile),
        most_trip=share(Quantity.TRIP_TORQUE, limits.percentile),
        force=share(Quantity.FORCE, limits.percentile),
    )


def _trip_band(nominal: Assessment, ends: Sequence[_AtLimit], scatter: _Scatter) -> TripBand | None:
    torque = nominal.evidence.model.analysis.torque
    if torque.kind != "trip" or torque.peak is None:
        return None
    torques = [torque, *(end.assessment.evidence.analysis.torque for end in ends if end.assessment is not None)]
    tripping = [(nominal.trip_ratio * each.peak, each.least) for each in torques if each.peak is not None]
    always_trips = len(tripping) == 1 + len(ends)
    return TripBand(
        least=scatter.least_trip * min(peak * least_share for peak, least_share in tripping),
        most=scatter.most_trip * max(peak for peak, _ in tripping) if always_trips else None,
    )


def _against_the_band(check: Check, band: TripBand | None, nominal: Assessment) -> Check:
    """The shaft's peak is taken to rise by as much as the trip torque does, times the impact; a rule of our own."""
    if band is None:
        return check
    required = nominal.evidence.required_safety
    if check.site == SHAFT and check.kind is Kind.MAX_TORQUE:
        simulated = nominal.evidence.model.analysis.torque.peak or 0
        rise = max((band.most or 0) - simulated, 0) * nominal.evidence.parameters.load.impact
        return replace(in_the_shaft(check.value + rise, check.limit), name="highest peak in the shaft")
    if check.kind is Kind.MAX_TORQUE and band.most is not None:
        return replace(against_max_torque(band.most, check.limit), name="highest trip torque")
    if check.kind is not Kind.WORKING_TORQUE:
        return check
    safety = band.least / check.value
    note = "must stay below the least trip torque within the tolerances"
    if safety < 1 <= (check.safety_factor or 0):
        note = "within the tolerances it may trip in normal work: set it higher"
    elif safety < 1:
        note = check.note
    return replace(check, limit=band.least, safety_factor=safety, passed=safety >= required, note=note)


def _weakest(nominal: Assessment, ends: Sequence[_AtLimit], scatter: _Scatter, limits: Tolerances) -> Iterator[Check]:
    """The check of strength that has the least safety, and each that fails only within the tolerances."""
    required = nominal.evidence.required_safety
    own = _AtLimit(f"at percentile {limits.percentile:g}", nominal.evidence.parameters.friction, nominal)
    load_factors = {Driver.TORQUE: scatter.force, Driver.SPRING: 1 + limits.spring_share}
    candidates: list[Check] = []
    for end in (own, *ends):
        for check in end.assessment.checks if end.assessment else ():
            if not check.rates_strength or not check.safety_factor:
                continue
            is_steady = check.driver is Driver.TORQUE and not check.limits_torque
            factor = 1 if is_steady else load_factors.get(check.driver, 1)
            if factor != 1:
                shared = _with_sharing(nominal) if check.driver is Driver.TORQUE else ""
                note = f"with {shared}{factor:.3g} times the load, for the tolerances; {check.note}"
                check = replace(check.with_safety(check.safety_factor / factor, required), note=note)
            is_of_the_spring = end is own and check.driver is Driver.SPRING
            where = "at the spring's highest rate" if is_of_the_spring else end.where
            candidates.append(replace(check, name=f"{check.name} {where}"))

    least = min((check.safety_factor or 0 for check in nominal.checks if check.rates_strength), default=0)
    told = nominal.failures
    for rank, check in enumerate(sorted(candidates, key=lambda check: check.safety_factor or 0)):
        is_the_weakest = rank == 0 and (check.safety_factor or 0) < _WORSE * least
        if is_the_weakest or (not check.passed and check.subject not in told):
            told.add(check.subject)
            yield check


def _with_sharing(nominal: Assessment) -> str:
    """The tolerances' larger effect, which the checks have in them already."""
    sharing = nominal.evidence.analysis.load_sharing(nominal.evidence.parameters)
    return "" if sharing in (None, 1) else f"a load sharing of {sharing:.2g} and "


def _failures_of_function(nominal: Assessment, ends: Sequence[_AtLimit]) -> Iterator[Check]:
    told = nominal.failures
    for end in ends:
        if end.assessment is None:
            yield function_check(
                f"operation {end.where}",
                kind=Kind.RELEASE,
                value=end.friction,
                limit=nominal.evidence.parameters.friction,
                passed=False,
                note=f"it must work at each end of its tolerances, and at this one does not: {end.refusal}",
            )
            continue
        for check in end.assessment.checks:
            is_new = not check.passed and check.subject not in told
            if is_new and not check.safety_factor and check.kind is not Kind.MAX_TORQUE:
                told.add(check.subject)
                yield replace(check, name=f"{check.name} {end.where}")
