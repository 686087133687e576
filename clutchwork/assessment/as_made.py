"""The verdict on a design as its drawings let it be made, and its margins of friction."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from clutchwork.assessment.extremes import friction_range
from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.rated import Effort
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Kind, Subject, function_check
from clutchwork.core.errors import InputError
from clutchwork.core.rounding import rounded_down
from clutchwork.core.tolerance_results import AsMade
from clutchwork.inputs.model import Model

_LOCKING = (Kind.RELEASE, Kind.ENGAGEMENT)
_LEAST_FRICTION = 1e-3
_MOST_FRICTION = 1.0
_THIN_MARGIN = 1.1  # of friction; a rule of our own
_BISECTIONS = 12  # of the logarithm: they leave 0.2 %


def judged_as_made(forecast: Forecast) -> Assessment:
    """Without `[tolerances]`, it is by closed forms that are scaled to what was found for perfect parts."""
    return variant_as_made(forecast, forecast.found)


def variant_as_made(forecast: Forecast, variant: Assessment) -> Assessment:
    model = variant.evidence.model
    if model.parameters.tolerances is not None:
        return variant
    try:
        return forecast.of(model.as_made, Effort.ALL)
    except InputError as error:
        refusal = function_check(
            "operation within the tolerances", kind=Kind.OTHER, value=0, limit=0, passed=False, note=str(error)
        )
        return replace(variant, checks=(refusal,))


def as_made(forecast: Forecast) -> AsMade:
    assessment = judged_as_made(forecast)
    model = assessment.evidence.model
    governing = assessment.governing
    return AsMade(
        verdict="pass" if assessment.passed else "fail",
        safety_factor=governing.safety_factor,
        governing=governing.name,
        trip_torque=assessment.trip_band,
        load_sharing=model.analysis.load_sharing(model.parameters),
        friction=friction_range(model.parameters),
        locks_above=_locking_friction(model),
        slips_below=_slipping_friction(model),
        checks=assessment.checks,
    )


def _locking_friction(model: Model) -> float | None:
    """What fails without friction too is not its doing."""
    anyway = _failures(model, _LEAST_FRICTION, _LOCKING)

    def works(friction: float) -> bool:
        failures = _failures(model, friction, _LOCKING)
        return failures is not None and failures <= (anyway or set())

    start = _LEAST_FRICTION if anyway is not None else model.parameters.friction
    if works(_MOST_FRICTION) or not works(start):
        return None
    return _last_that_works(works, start, _MOST_FRICTION)


def _slipping_friction(model: Model) -> float | None:
    if not any(check.kind is Kind.GRIP for check in model.analysis.checks):
        return None

    def grips(friction: float) -> bool:
        checks = model.at_friction(friction).analysis.checks
        return all(check.value <= check.limit for check in checks if check.kind is Kind.GRIP)

    return _last_that_works(grips, _MOST_FRICTION, _LEAST_FRICTION)


def _failures(model: Model, friction: float, kinds: tuple[Kind, ...]) -> set[Subject] | None:
    """None if the design is refused at this friction."""
    try:
        checks = model.at_friction(friction).analysis.checks
    except InputError:
        return None
    return {check.subject for check in checks if not check.passed and check.kind in kinds}


def _last_that_works(works: Callable[[float], bool], working: float, failing: float) -> float:
    for _ in range(_BISECTIONS):
        middle = (working * failing) ** 0.5
        if works(middle):
            working = middle
        else:
            failing = middle
    return working


def thin_margins(made: AsMade) -> Iterator[str]:
    """Warnings, where a little more change of friction than the tolerance would stop it from working."""
    least, most = made.friction
    if made.locks_above is not None and most <= made.locks_above < _THIN_MARGIN * most:
        yield (
            f"it locks above a friction of {rounded_down(made.locks_above, 3):g}, and may have {most:.3g}: "
            "there is little margin"
        )
    if made.slips_below is not None and least / _THIN_MARGIN < made.slips_below <= least:
        yield f"it slips below a friction of {made.slips_below:.3g}, and may have {least:.3g}: there is little margin"
