"""Finds the load at which checks begin to fail."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil, inf, log, log2, sqrt

from clutchwork.core.checks import Check
from clutchwork.core.errors import InputError

_PRECISION = 1.0002  # the load that is found lies within this factor of one that fails
_RUNG = 1.00018  # a little less
_LEAST_LOAD = 1e-6  # of the design's own; whatever still fails there, fails whatever the load
_HIGHEST_LOAD = 1e30  # a safety factor may be infinite
_BLIND_STEP = 4  # where no safety factor points the way
_MOST_STEPS = 60
_GUIDED_STEPS = 30  # then it bisects: a stress that is mostly steady lets its safety factor point far too short


def highest_load(
    checks_at: Callable[[float], Sequence[Check]], own_load: float, own: Sequence[Check], required: float
) -> float:
    """The largest load that passes, or zero. `own` are a design's checks at its own load.

    A safety factor is on the load, so each one points to the answer. A limit may also jump, as where a patch reaches
    an edge, or the design may be refused. So the answer is kept between a load that passes and one that fails.

    The loads that are tried are the rungs of one ladder. So searches that start from different loads soon meet.
    """
    passing = 0.0
    failing = inf
    load = own_load
    checks: Sequence[Check] | None = own
    for step in range(_MOST_STEPS):
        reserve = None if checks is None else _reserve(checks, required)
        if checks is not None and all(check.passed for check in checks):
            passing = load
            if reserve is not None and reserve < _PRECISION:
                break
        else:
            failing = load
            if failing < _LEAST_LOAD * own_load:
                break
        if failing < _PRECISION * passing:
            break
        load = _next_load(load, reserve if step < _GUIDED_STEPS else None, passing, failing)
        try:
            checks = checks_at(load)
        except InputError:
            checks = None
    return passing


def _reserve(checks: Sequence[Check], required: float) -> float | None:
    """The factor on the load that uses up the least safety. A check that fails without one leaves it unknown."""
    if any(not check.passed and not check.limits_torque for check in checks):
        return None
    return min(((check.safety_factor or 0) / required for check in checks if check.limits_torque), default=None)


def _next_load(load: float, reserve: float | None, passing: float, failing: float) -> float:
    """Just under where the reserve points, unless that is known already; then about halfway between the bounds."""
    if reserve:
        aim = _nearest_rung(min(load * reserve, _HIGHEST_LOAD) / sqrt(_PRECISION))
        if passing < aim < failing:
            return aim
    if passing == 0:
        return _nearest_rung(failing / _BLIND_STEP)
    if failing == inf:
        return _nearest_rung(_BLIND_STEP * passing)
    return _roundest_rung(passing, failing)


def _nearest_rung(load: float) -> float:
    return _RUNG ** round(log(load, _RUNG))


def _roundest_rung(low: float, high: float) -> float:
    """The one between them whose number has the most factors of two. Bounds that differ a little lead to the same."""
    middle = log(sqrt(low * high), _RUNG)
    strides = (2**power for power in range(ceil(log2(log(high / low, _RUNG))), -1, -1))
    rungs: Iterator[float] = (_RUNG ** (stride * round(middle / stride)) for stride in strides)
    return next(rung for rung in rungs if low < rung < high)
