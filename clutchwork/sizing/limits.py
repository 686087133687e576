"""Tells which limits bind a design that was found, and which to relax if none was."""

from collections.abc import Iterator
from functools import partial

from clutchwork.core.checks import Check, Kind
from clutchwork.core.results import Result
from clutchwork.core.rounding import rounded_down
from clutchwork.sizing.duty import Duty
from clutchwork.sizing.search import Search
from clutchwork.sizing.trials import Margins, Trial, bounds, shortfall, shortfall_of

_CHECK_BINDS = 1.3  # within this factor of the safety that is needed
_SIZE_BINDS = 0.95  # above this share of its limit
_HIGHEST_SHARE = 0.97  # advice to lower a torque lowers it at least this far


def binding(result: Result, duty: Duty) -> Iterator[str]:
    for check in result.checks:
        if check.rates_strength and (check.safety_factor or 0) < _CHECK_BINDS * result.required_safety:
            safety = rounded_down(check.safety_factor or 0, 3)
            yield f"{check.name}, at a safety of {safety:.2f}{_beside_the_safety(check)}"
    for bound in bounds(result.sheet, duty):
        if bound.value > _SIZE_BINDS * bound.limit:
            yield f"the {bound.name}, {bound.value:.4g} of {bound.limit:g} mm"


def _beside_the_safety(check: Check) -> str:
    """Limit over value, if the value does not grow in proportion to the load."""
    if check.exponent == 1:
        return ""
    name = "stress ratio" if check.unit == "MPa" else "limit/value"
    return f" on the load ({name} {rounded_down(check.limit / check.value, 3):g})"


def relaxations(search: Search, margins: Margins) -> Iterator[str]:
    """Searches again without the limits of size, for the design that exceeds them least."""
    duty = search.duty
    lack = partial(shortfall, duty=duty, margins=margins, bounded=False)
    trials = search.ranked(lack, partial(_bulk, duty=duty))
    if not trials:
        hint = "; keep fewer keys" if duty.size.keep else ""
        yield f"No dimensions in the ranges fit together{hint}. The last refusal: {search.refusal}"
        return
    if lack(trials[0]):
        yield _if_too_weak(trials, duty, margins)
    else:
        yield from _if_too_large(trials[0], duty)
    if duty.size.keep:
        yield "Or keep fewer keys"


def why_not(search: Search, margins: Margins) -> str:
    """Why a search that has run found nothing, from the trials that it has."""
    duty = search.duty
    lack = partial(shortfall, duty=duty, margins=margins, bounded=False)
    trials = search.known(lack, partial(_bulk, duty=duty))
    if not trials:
        return f"no dimensions fit together; for one, {search.refusal}"
    within = [trial for trial in trials if _bulk(trial, duty) <= 1]
    if not within or (lack(within[0]) and not lack(trials[0])):
        smallest = trials[0] if not lack(trials[0]) else min(trials, key=partial(_bulk, duty=duty))
        what = "meets the duty" if not lack(smallest) else "fits together"
        too_large = (
            f"the smallest found that {what} is {smallest.envelope.diameter:.0f} × {smallest.envelope.length:.0f}"
        )
        return f"{too_large}; within the limits, {_fault(within[0], duty, margins)}" if within else too_large
    if not lack(within[0]):
        return "no spring that can be bought, and set to the trip torque, lets it pass as made"
    return _fault(within[0], duty, margins)


def _fault(trial: Trial, duty: Duty, margins: Margins) -> str:
    check = max(trial.assessment.checks, key=partial(shortfall_of, trial=trial, duty=duty, margins=margins))
    if not shortfall_of(check, trial, duty, margins):
        if trial.misfit is not None:
            return f"in the best, {trial.misfit.reason}"
        return f"the best trips at {trial.assessment.peak_torque or 0:.3g} N·m"
    if check.kind is Kind.WORKING_TORQUE:
        return "as made, even the best may trip too near to the working torque"
    if check.safety_factor is None:
        return f"the best fails {check.name}: {check.note}"
    return f"the best has a safety of only {check.safety_factor:.2g}{_beside_the_safety(check)} for {check.name}"


def _bulk(trial: Trial, duty: Duty) -> float:
    """Its size over the limit that it comes nearest to. Without limits, the smaller design still comes first."""
    unlimited = 1e9
    diameter = trial.envelope.diameter / (duty.size.max_diameter or unlimited)
    length = trial.envelope.length / (duty.size.max_length or unlimited)
    return max(diameter, length)


def _if_too_large(trial: Trial, duty: Duty) -> Iterator[str]:
    options = [
        f"--max-{bound.name} from {bound.limit:g} to about {bound.value + 0.5:.0f}"
        for bound in bounds(trial.envelope, duty)
        if bound.value > bound.limit
    ]
    if options:
        yield f"Raise {' and '.join(options)}"
        yield f"Or lower the torque to about {duty.peak_torque / _bulk(trial, duty) ** 3:.2g} N·m"


def _if_too_weak(trials: list[Trial], duty: Duty, margins: Margins) -> str:
    fitting = [trial for trial in trials if _bulk(trial, duty) <= 1 and _works(trial)]
    if not fitting:
        if misfit := trials[0].misfit:
            return f"Even in the best design that was tried, {misfit.reason}"
        governing = trials[0].assessment.governing
        return f"Every design that was tried fails {governing.name}: {governing.note}"
    strongest = max(fitting, key=lambda trial: trial.safety)
    share = min(strongest.safety / margins.contact / duty.safety, _HIGHEST_SHARE)
    advice = f"Lower the torque from {duty.peak_torque:g} to about {share * duty.peak_torque:.3g} N·m"
    if share * duty.safety >= 1:
        advice += f", or the safety to about {share * duty.safety:.2f}"
    return f"{advice}: the strongest design that fits is limited by {strongest.weakest.name}"


def _works(trial: Trial) -> bool:
    """Whether it can be built, and passes its checks of function."""
    return trial.misfit is None and all(check.passed or check.safety_factor for check in trial.assessment.checks)
