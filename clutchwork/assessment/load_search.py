"""Finds the load at which checks begin to fail."""

from collections.abc import Callable, Sequence
from math import inf, sqrt

from clutchwork.core.checks import Check
from clutchwork.core.errors import InputError

_PRECISION = 1.0002  # the load that is found lies within this factor of one that fails
_LEAST_LOAD = 1e-6  # of the design's own; whatever still fails there, fails whatever the load
_BLIND_STEP = 4  # where no safety factor points the way
_MOST_STEPS = 60


def highest_load(checks_at: Callable[[float], Sequence[Check]], own: Sequence[Check], required: float) -> float:
    """The largest multiple of a design's load that passes, or zero. `own` are its checks at the multiple one.

    A safety factor is on the load, so each one points to the answer. A limit may also jump, as where a patch reaches
    an edge, or the design may be refused. So the answer is kept between a load that passes and one that fails.
    """
    passing = 0.0
    failing = inf
    load = 1.0
    checks: Sequence[Check] | None = own
    for _ in range(_MOST_STEPS):
        reserve = None if checks is None else _reserve(checks, required)
        if checks is not None and all(check.passed for check in checks):
            passing = load
            if reserve is not None and reserve < _PRECISION:
                break
        else:
            failing = load
            if failing < _LEAST_LOAD:
                break
        if failing < _PRECISION * passing:
            break
        load = _next_load(load, reserve, passing, failing)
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
    """Just under where the reserve points, unless that is known already; then halfway between the bounds."""
    if reserve is not None:
        aim = load * reserve / sqrt(_PRECISION)
        if passing < aim < failing:
            return aim
    if passing == 0:
        return failing / _BLIND_STEP
    return _BLIND_STEP * passing if failing == inf else sqrt(passing * failing)
