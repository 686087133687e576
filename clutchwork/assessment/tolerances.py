"""How manufacturing errors scatter a design's figures, and which of them matter most."""

from collections.abc import Iterator

import numpy as np

from clutchwork.assessment.samples import FIGURES, Quantity, Samples, sampled
from clutchwork.core.arrays import Floats
from clutchwork.core.tolerance_results import Effect, Scatter, Spread
from clutchwork.couplings.common.sampling import NAMES, Sampler
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Parameters, Tolerances

_LARGEST_RISE = 1e3  # stands for the endless load on a coupling that never trips
_BINS = 40
_NO_EFFECT = 1e-6  # the load sharing is solved no closer


def spread(p: Parameters, analysis: Analysis) -> tuple[Spread | None, tuple[str, ...]]:
    """The scatter of each figure and its causes, and the warnings that follow. Without tolerances there is none."""
    limits = p.tolerances
    if limits is None:
        return None, ()
    sharing = analysis.load_sharing(p)
    nominal = sampled(p, analysis, Sampler(limits, active=()), sharing or 1)
    whole = sampled(p, analysis, Sampler(limits), sharing or 1)
    scatters = {
        quantity: _scatter(quantity, float(nominal[quantity][0]), values[np.isfinite(values)], limits)
        for quantity, values in whole.items()
        if np.isfinite(values).any()
    }

    effects = []
    own = analysis.sharing.own_tolerances if analysis.sharing else ()
    for tolerance in (*NAMES, *(each.key for each in own)):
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
        yield (
            f"parts as made share the load unevenly, so the checks put {1 / sharing:.2f} times the mean force on one "
            f"(load sharing {sharing:.2f}); {limits.percentile:g} % of couplings do no worse"
        )


def _percentile(values: Floats, percent: float) -> float:
    return float(np.percentile(values, percent, method="nearest"))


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
