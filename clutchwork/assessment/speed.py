"""How fast a coupling may spin, found by search."""

from math import sqrt

from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.rules.speed import ring_speed
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.errors import InputError

_SEARCH_RANGE = 300  # the slowest speed that is tried is this much below the fastest
_BISECTIONS = 8


def speed_limit(forecast: Forecast) -> float:
    """In rpm: where speed alone would fail a check, or make the design impossible."""
    model = forecast.model

    def at(speed: float) -> Assessment:
        return forecast.of(model.with_load(speed=speed, power=None))

    try:
        failing_anyway = at(0).failures
    except InputError:  # it needs its speed to work at all
        failing_anyway = forecast.found.failures

    def bears(speed: float) -> bool:
        try:
            return at(speed).failures <= failing_anyway
        except InputError:
            return False

    high, _ = ring_speed(model)
    if bears(high):
        return high
    low = high / _SEARCH_RANGE
    own = model.parameters.load.speed
    if own and bears(own):
        low = own
    for _ in range(_BISECTIONS):
        middle = sqrt(low * high)
        if bears(middle):
            low = middle
        else:
            high = middle
    return low if bears(low) else 0.0
