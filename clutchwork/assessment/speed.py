"""How fast a coupling may spin, found by search."""

from math import sqrt

from clutchwork.assessment.rules.speed import ring_speed
from clutchwork.assessment.verdict import Assessment, assess_by_closed_forms
from clutchwork.core.errors import InputError
from clutchwork.inputs.model import Model

_SEARCH_RANGE = 300  # the slowest speed that is tried is this much below the fastest
_BISECTIONS = 8


def speed_limit(model: Model) -> float:
    """In rpm: where speed alone would fail a check, or make the design impossible."""
    try:
        at_rest = _at_speed(model, 0)
    except InputError:  # it needs its speed to work at all
        at_rest = assess_by_closed_forms(model)

    high, _ = ring_speed(model)
    if _bears(model, high, at_rest):
        return high
    low = high / _SEARCH_RANGE
    own = model.parameters.load.speed
    if own and _bears(model, own, at_rest):
        low = own
    for _ in range(_BISECTIONS):
        middle = sqrt(low * high)
        if _bears(model, middle, at_rest):
            low = middle
        else:
            high = middle
    return low if _bears(model, low, at_rest) else 0.0


def _at_speed(model: Model, speed: float) -> Assessment:
    return assess_by_closed_forms(model.with_load(speed=speed, power=None))


def _bears(model: Model, speed: float, at_rest: Assessment) -> bool:
    try:
        return _at_speed(model, speed).failures <= at_rest.failures
    except InputError:
        return False
