"""What manufacturing errors do to a design's checks and figures, at a percentile of its samples."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from clutchwork.assessment.samples import FIGURES, Quantity, Samples, sampled
from clutchwork.core.arrays import Floats
from clutchwork.core.checks import Check, Driver, Kind
from clutchwork.core.results import Effect, Scatter, Spread
from clutchwork.couplings.common.sampling import NAMES, Sampler
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Parameters, Tolerances

_LARGEST_RISE = 1e3  # stands for the endless load on a coupling that never trips
_BINS = 40
_NO_EFFECT = 1e-9


def at_the_percentile(p: Parameters, analysis: Analysis, checks: Sequence[Check]) -> tuple[Check, ...]:
    """For a coupling that trips: the working torque meets the low trip torque, and the weakest part the high force."""
    limits = p.tolerances
    if limits is None or analysis.torque.kind != "trip" or analysis.torque.peak is None:
        return tuple(checks)
    sharing = _sharing_factor(p, analysis) or 1
    nominal = sampled(p, analysis, Sampler(limits, active=()), sharing)
    whole = sampled(p, analysis, Sampler(limits), sharing)

    # The nominal sample shares its load evenly; the checks have the sharing factor already.
    high_force = _percentile(whole[Quantity.FORCE], limits.percentile)
    overload = min(high_force * sharing / float(nominal[Quantity.FORCE][0]), _LARGEST_RISE)
    low_trip = _percentile(whole[Quantity.TRIP_TORQUE], 100 - limits.percentile)
    trip_share = low_trip / float(nominal[Quantity.TRIP_TORQUE][0])

    where = f"at percentile {limits.percentile:g}"
    found = []
    for check in checks:
        if check.kind is Kind.WORKING_TORQUE:
            check = replace(check, limit=check.limit * trip_share, note=f"{check.note}, {where}")
            check = _with_more_load(check, 1 / trip_share, p.load.safety)
        found.append(check)

    by_torque = [check for check in checks if check.limits_torque and check.driver is Driver.TORQUE]
    weakest = min(by_torque, key=lambda check: check.safety_factor or 0)
    overloaded = replace(
        weakest,
        name=f"{weakest.name} {where}",
        value=weakest.value * overload ** (1 / weakest.exponent),
        note=f"with {overload:.3g} times the load; {weakest.note}",
        working="",
    )
    return *found, _with_more_load(overloaded, overload, p.load.safety)


def spread(p: Parameters, analysis: Analysis) -> tuple[Spread | None, tuple[str, ...]]:
    """The scatter of each figure and its causes, and the warnings that follow. Without tolerances there is none."""
    limits = p.tolerances
    if limits is None:
        return None, ()
    sharing = _sharing_factor(p, analysis)
    nominal = sampled(p, analysis, Sampler(limits, active=()), sharing or 1)
    whole = sampled(p, analysis, Sampler(limits), sharing or 1)
    scatters = {
        quantity: _scatter(quantity, float(nominal[quantity][0]), values[np.isfinite(values)], limits)
        for quantity, values in whole.items()
        if np.isfinite(values).any()
    }

    effects = []
    for tolerance in NAMES:
        alone = sampled(p, analysis, Sampler(limits, active=(tolerance,)), sharing or 1)
        rises = tuple(
            min(_percentile(alone[quantity], limits.percentile) / scatter.nominal - 1, _LARGEST_RISE)
            for quantity, scatter in scatters.items()
        )
        if max(rises, default=0) > _NO_EFFECT:
            effects.append(Effect(tolerance, rises))
    effects.sort(key=lambda effect: -max(effect.shares))

    found = Spread(limits.percentile, limits.samples, sharing, tuple(scatters.values()), tuple(effects))
    return found, tuple(_warnings(whole, sharing, limits))


def _warnings(whole: Samples, sharing: float | None, limits: Tolerances) -> Iterator[str]:
    if Quantity.TRIP_TORQUE in whole:
        never = float(np.isinf(whole[Quantity.TRIP_TORQUE]).mean())
        if never:
            yield f"within the range of friction, {never:.1%} of the couplings never trip"
    if sharing is not None:
        yield f"the checks use the worst element of percentile {limits.percentile:g}: load sharing {sharing:.2f}"


def _sharing_factor(p: Parameters, analysis: Analysis) -> float | None:
    if analysis.sharing is None or analysis.sharing.table is None:
        return None
    return float(getattr(p, analysis.sharing.table).load_sharing)


def _percentile(values: Floats, percent: float) -> float:
    return float(np.percentile(values, percent, method="nearest"))


def _with_more_load(check: Check, load: float, required: float) -> Check:
    safety = (check.safety_factor or 0) / load
    return replace(check, safety_factor=safety, passed=safety >= required)


def _scatter(quantity: Quantity, nominal: float, values: Floats, limits: Tolerances) -> Scatter:
    # The range is a little wider than the values, so that equal ones still have one.
    counts, edges = np.histogram(values, _BINS, (0.999 * values.min(), 1.001 * values.max()))
    name, unit = FIGURES[quantity]
    return Scatter(
        name=name,
        unit=unit,
        nominal=nominal,
        low=_percentile(values, 100 - limits.percentile),
        median=_percentile(values, 50),
        high=_percentile(values, limits.percentile),
        edges=edges,
        counts=counts.astype(float),
    )
