"""`size`: searches on the closed forms, confirms the winner by finite elements, and corrects if they disagree."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from math import hypot

from threadpoolctl import threadpool_limits

from clutchwork.assessment.outcome import Checked, check_design
from clutchwork.core.checks import OF_A_CONTACT, SHAFT, Check
from clutchwork.core.errors import ComputationError, InputError, LibraryError
from clutchwork.core.results import FORMAT, Accuracy, Result, Sized
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.hubs import ThreadedHub
from clutchwork.inputs.model import Model
from clutchwork.manufacturing.approval import remember_verdict
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.stages import Stages
from clutchwork.simulation.transients.events import under_drive
from clutchwork.sizing.duty import Duty, lowered_torque
from clutchwork.sizing.limits import binding, relaxations
from clutchwork.sizing.search import Search
from clutchwork.sizing.shafts import changed_hubs, weak_shafts
from clutchwork.sizing.trials import ESTIMATED_LOW, Margins, Trial, goal, shortfall

_MOST_CHECKS = 5
_MOST_FITTED = 30  # designs that get their springs
_COMPARED = 7  # of those that then meet the duty
_SHOWN = 5
_MAY_STILL_MEET = 0.02  # a shortfall that is only foretold may be out by this much

_OVERSHOOT = 1.03  # a correction aims this far past what was lacking
_FAILED_FUNCTION = 0.8  # a failed check without a safety factor counts as this share of the one that is needed
_HUB_RESPONSE = 2  # a keyway's notch falls about as the root of the torque that its hub is made for
_BESIDE_KEYWAY = 1.05  # of its corners' radius
_MOST_GROWTH = 3  # of the mass, in one correction


def size_design(
    model: Model, duty: Duty, accuracy: Accuracy, stages: Stages, found: Sequence[Trial] = ()
) -> tuple[Sized, Checked | None]:
    """The finalists of the first search may have been `found` already."""
    search = search_of(model, duty, stages.tell)
    margins = Margins()
    failures: list[str] = []
    for number in range(1, _MOST_CHECKS + 1):
        with stages(f"search {number}"), threadpool_limits(1):
            best = list(found) if found and number == 1 else finalists(search, margins)
        if not best:
            return _nothing_fits(model, [*failures, *relaxations(search, margins)]), None

        winner = best[0]
        try:
            with stages(f"check {number}"):
                checked = check_design(winner.model, accuracy, Stages(stages.tell))
        except LibraryError:
            raise
        except ComputationError:  # a design at the very edge of what fits; the next one will do
            if number == _MOST_CHECKS:
                raise
            search.drop(winner.values)
            continue

        result = checked.result
        if result.passed:
            remember_verdict(result)
            heading = f"# Found by `clutchwork size`; it passed its check as made, at {accuracy} accuracy.\n"
            sized = Sized(
                format=FORMAT,
                name=model.name,
                version=own_version(),
                text=heading + winner.model.statement.as_toml(),
                result=result,
                options=tuple(trial.option for trial in best),
                binding=tuple(binding(result, duty)),
                advice=tuple(_remarks(model, winner.model, duty)),
            )
            return sized, checked
        shaft = next((check for check in result.checks if check.site == SHAFT and not check.passed), None)
        if shaft is not None:
            advice = f"In the best design {shaft.note}", "Lower the speed or the trip torque, or soften the shaft"
            return _nothing_fits(model, advice), None
        failures = [f"The last design that was tried failed its check on {result.governing.name}"]
        stages.tell(f"it fails on {result.governing.name}, at a safety of {result.governing.safety_factor or 0:.2f}")
        margins = _corrected(margins, winner, result)
        if (lack := _lack_of_hub(winner, result)) > 1:
            duty = replace(duty, hub_reserve=duty.hub_reserve * lack**_HUB_RESPONSE)
            search = search_of(model, duty, stages.tell)
    return _nothing_fits(model, [*failures, "Finite elements kept disagreeing: use a stronger material there"]), None


def _remarks(stated: Model, found: Model, duty: Duty) -> Iterator[str]:
    yield from lowered_torque(stated, duty)
    yield from changed_hubs(stated, found, FAMILIES[stated.family].space(stated.parameters))
    yield from weak_shafts(duty, stated.parameters.load.service_factor)


def finalists(search: Search, margins: Margins) -> list[Trial]:
    """The best first. A spring that can be bought changes a design's mass and size, so they are ranked again."""
    distinct = {trial.model.hash: trial for trial in islice(_fitted(search, margins), _COMPARED)}
    return sorted(distinct.values(), key=partial(goal, duty=search.duty))[:_SHOWN]


def _fitted(search: Search, margins: Margins) -> Iterator[Trial]:
    lack = partial(shortfall, duty=search.duty, margins=margins)
    for trial in search.ranked(lack, partial(goal, duty=search.duty))[:_MOST_FITTED]:
        if lack(trial) > _MAY_STILL_MEET:
            return
        found = search.finished(trial)
        if found is not None and _passes_but_for_the_shaft(found) and not lack(found):
            yield found


def search_of(model: Model, duty: Duty, tell: Callable[[str], None]) -> Search:
    """It keeps the impact factor of the design that it starts from. Each check simulates its own."""
    if model.parameters.drive is not None and duty.torque != model.parameters.load.torque:
        with suppress(InputError):  # its own dimensions may not suit that torque
            model = model.with_values({"load.power": None, "load.torque": duty.torque})
    return Search(under_drive(model), duty, tell)


def _passes_but_for_the_shaft(trial: Trial) -> bool:
    return all(failure.site == SHAFT for failure in trial.assessment.failures)


def _corrected(margins: Margins, winner: Trial, result: Result) -> Margins:
    """A contact that failed raises the margin on contacts. Any other failure asks for more metal."""
    required = result.required_safety
    for check in result.checks:
        if check.passed:
            continue
        lack = _lack(check, required)
        if check.measures in OF_A_CONTACT:
            estimated = min(
                each.safety_factor or 0 for each in winner.assessment.checks if each.measures in ESTIMATED_LOW
            )
            margins = replace(margins, contact=max(margins.contact, lack * estimated / required))
        elif not _is_in_keyway(check, winner, result):
            margins = replace(margins, mass=max(margins.mass, min(lack, _MOST_GROWTH) * winner.envelope.mass))
    return margins


def _lack_of_hub(winner: Trial, result: Result) -> float:
    """A threaded hub's keyway follows the shaft and the sleeve alone, so more metal elsewhere would not help it."""
    failures = (check for check in result.checks if not check.passed and _is_in_keyway(check, winner, result))
    return max((_lack(check, result.required_safety) for check in failures), default=0)


def _is_in_keyway(check: Check, winner: Trial, result: Result) -> bool:
    """Whether it rates the body of a threaded hub, whose hot spot lies there."""
    hub = vars(winner.model.parameters).get(check.part)
    if not isinstance(hub, ThreadedHub) or check.measures in OF_A_CONTACT:
        return False
    x, y, _ = next(part.hot_spot for part in result.parts if part.name == check.part)
    return hypot(x, y) < _BESIDE_KEYWAY * hub.key.corner_radius


def _lack(check: Check, required: float) -> float:
    return _OVERSHOOT * required / (check.safety_factor or _FAILED_FUNCTION * required)


def _nothing_fits(model: Model, advice: Sequence[str]) -> Sized:
    return Sized(
        FORMAT, model.name, own_version(), text=None, result=None, options=(), binding=(), advice=tuple(advice)
    )
