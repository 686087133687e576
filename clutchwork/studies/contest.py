"""`size` for a function: searches every form of every family that serves it, and confirms the best."""

import tomllib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import get_args

from threadpoolctl import threadpool_limits

from clutchwork.assessment.forecast import assess_by_closed_forms
from clutchwork.assessment.life.fatigue import unrated_parts
from clutchwork.assessment.life.lives import lives
from clutchwork.assessment.outcome import Checked
from clutchwork.assessment.rated import Effort
from clutchwork.core.errors import ClutchworkError, ComputationError, InputError, LibraryError
from clutchwork.core.life_results import Lasting
from clutchwork.core.options import TIME_LIMIT
from clutchwork.core.results import FORMAT, Accuracy, Contender, Sized
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.parameters import Parameters, Size
from clutchwork.couplings.spaces import Function, Start
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.model import FUNCTION, Model, family_of
from clutchwork.inputs.reading import spelled
from clutchwork.inputs.statement import Statement
from clutchwork.inputs.validation import validated
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.stages import Stages
from clutchwork.simulation.transients.events import under_drive
from clutchwork.sizing.confirmation import finalists, search_of, size_design
from clutchwork.sizing.limits import why_not
from clutchwork.sizing.request import Request
from clutchwork.sizing.starts import NO_DUTY
from clutchwork.sizing.trials import Margins, Trial, goal
from clutchwork.studies import runners


@dataclass(frozen=True)
class Entry:
    """One form of a family, with the duty as it is put to that."""

    family: str
    start: Start
    request: Request

    def dropped_out(self, reason: str) -> "Searched":
        return Searched(self, Contender(self.start.name, self.family, limit=reason))


@dataclass(frozen=True)
class Searched:
    """Less `goal` is better. Each of the `finalists` is its searched values, and its whole statement.

    A form that was not searched at all may have `refused` the duty's keys.
    """

    entry: Entry
    contender: Contender
    goal: float = inf
    finalists: tuple[tuple[dict[str, float], Statement], ...] = ()
    refused: bool = False


def size_for_function(request: Request, accuracy: Accuracy, stages: Stages) -> tuple[Sized, Checked | None]:
    """A check may make the best heavier than the next, which then gets its turn."""
    shared = _shared_keys(request)
    field = sorted(_searches(request, shared, stages), key=lambda each: each.goal)
    outcomes: dict[str, tuple[Sized, Checked]] = {}
    best = inf
    for place, each in enumerate(field):
        if each.goal < best:
            field[place], outcome = _confirmed(each, accuracy, stages)
            best = min(best, field[place].goal)
            if outcome is not None:
                outcomes[each.contender.name] = outcome

    winner, *others = sorted(field, key=lambda each: each.goal)
    contenders = tuple(each.contender for each in (winner, *others))
    if winner.contender.name not in outcomes:
        return Sized(FORMAT, shared.name, own_version(), None, None, (), (), (), contenders), None
    sized, checked = outcomes[winner.contender.name]
    return replace(sized, contenders=contenders), checked


def searched(entry: Entry) -> Searched:
    """Runs in a child process."""
    try:
        model, duty = entry.request.resolved()
        search = search_of(model, duty, tell=lambda _: None)
    except InputError as error:
        reason = "; ".join(str(error).replace(f"{entry.request.statement.source}: ", "").splitlines())
        return replace(entry.dropped_out(reason), refused=True)
    with threadpool_limits(1):
        best = finalists(search, Margins())
    if not best:
        return entry.dropped_out(why_not(search, Margins()))
    found = tuple((trial.values, trial.model.statement) for trial in best)
    return Searched(entry, _contender(entry, best[0]), goal(best[0], duty), found)


def _shared_keys(request: Request) -> Parameters:
    """The keys that every family has. A fault in those, or a key that no family has, is the user's to mend."""
    statement = request.statement
    values = statement.with_changes({FUNCTION: None, "family": "any"}).changed_tables()
    known = {key for family in FAMILIES.values() for key in family.parameters.model_fields}
    own_tables = [key for key in values if spelled(key, known) in known - set(Parameters.model_fields)]
    try:
        shared = validated({key: value for key, value in values.items() if key not in own_tables}, Parameters)
        options = {key: value for key, value in request.options.items() if value is not None}
        size = validated((shared.size or Size()).model_dump() | options, Size)
        load = shared.load.completed(needed=False)
        if load.torque is None and request.torque is None and size.trip_torque is None:
            raise InputError(NO_DUTY)
        if size.goal == "pressure":
            raise InputError('the goal "pressure" changes the groove of a given design, so it needs a family')
    except InputError as error:
        raise error.within(statement.source) from None
    return shared.replaced(size=size)


def _entries(request: Request) -> Iterator[Entry]:
    """A family or a mode that the duty names is the only one that is tried."""
    statement = request.statement
    functions = get_args(Function)
    if statement.value_of(FUNCTION) is None:
        raise InputError(f"{statement.source}: give a family, or a function: {', '.join(functions)}")
    function = spelled(str(statement.value_of(FUNCTION)), functions)
    if function not in functions:
        raise InputError(
            f'{statement.source}: function = "{function}" is not known; {did_you_mean(function, functions)}'
            f"the functions are {', '.join(functions)}"
        )
    named = statement.value_of("family")
    for family in FAMILIES if named is None else [_family_named(statement)]:
        for start in _selected(FAMILIES[family].starts, statement):
            if function in start.functions:
                values = {key: value for key, value in start.values.items() if not statement.gives(key)}
                as_put = statement.with_changes({FUNCTION: None, "family": family, **values}).settled()
                yield Entry(family, start, replace(request, statement=as_put))


def _family_named(statement: Statement) -> str:
    try:
        return family_of(statement.with_changes({FUNCTION: None}).changed_tables())
    except InputError as error:
        raise error.within(statement.source) from None


def _selected(starts: Sequence[Start], statement: Statement) -> Sequence[Start]:
    """Those of the mode that is named. One that states no mode serves for any other."""
    mode = statement.value_of("mode")
    if mode is None:
        return starts
    modes = [start.values["mode"] for start in starts if "mode" in start.values]
    spelling = spelled(str(mode), modes)
    wanted = spelling if spelling in modes else None
    return [start for start in starts if start.values.get("mode") == wanted]


def _searches(request: Request, shared: Parameters, stages: Stages) -> list[Searched]:
    entries = list(_entries(request))
    if not entries:
        raise InputError(f"{request.statement.source}: what it names does not serve that function: leave one out")
    field = [entry.dropped_out(_unsuitable(entry.start, shared)) for entry in entries]
    jobs = [
        (place, runners.Job(f"searching the {entry.start.name}", f"{__name__}:searched", (entry,), TIME_LIMIT))
        for place, entry in enumerate(entries)
        if not field[place].contender.limit
    ]
    with stages(f"searching {len(jobs)} forms"), runners.pool(runners.default_jobs(checks=False), None) as pool:
        for done, (place, outcome) in enumerate(pool.run(jobs), 1):
            if isinstance(outcome, LibraryError):
                raise outcome
            if isinstance(outcome, ClutchworkError):
                outcome = entries[place].dropped_out(f"its search failed: {outcome}")
            field[place] = outcome
            option = outcome.contender.option
            found = "none found" if option is None else f"{option.mass:.3g} kg"
            stages.tell(f"{done} of {len(jobs)} searched; {outcome.contender.name}: {found}")
    _refuse_if_all_did([field[place] for place, _ in jobs], request.statement.source)
    return field


def _refuse_if_all_did(tried: Sequence[Searched], source: str) -> None:
    """Then the fault is in the duty."""
    if tried and all(each.refused for each in tried):
        reasons = Counter(each.contender.limit for each in tried)
        raise InputError("\n".join(f"{source}: {reason}" for reason, _ in reasons.most_common()))


def _unsuitable(start: Start, shared: Parameters) -> str:
    """The reason, if there is one."""
    must_trip = shared.size is not None and shared.size.trip_torque is not None
    if must_trip and not start.trips:
        return "it does not trip, and the duty has a trip torque"
    if start.speciality and not must_trip:
        return "it also trips, which the duty does not ask for: give size.trip_torque"
    if start.needs_speed and not shared.load.speed:
        return "whether it engages depends on the speed: give load.speed"
    return ""


def _confirmed(each: Searched, accuracy: Accuracy, stages: Stages) -> tuple[Searched, tuple[Sized, Checked] | None]:
    entry = each.entry
    model, duty = entry.request.resolved()
    found = [
        Trial(values, assess_by_closed_forms(Model.of(stated), Effort.WEAKEST)) for values, stated in each.finalists
    ]
    own_stages = Stages(lambda stage: stages.tell(f"{entry.start.name}: {stage}"))
    try:
        sized, checked = size_design(model, duty, accuracy, own_stages, found)
    except LibraryError:
        raise
    except ComputationError as error:
        return entry.dropped_out(f"its check gave no answer: {error}"), None
    if checked is None or sized.text is None:
        return entry.dropped_out("; ".join(sized.advice)), None
    written = under_drive(Model.of(Statement("sized.toml", tomllib.loads(sized.text))))
    trial = Trial(sized.options[0].values, assess_by_closed_forms(written, Effort.WEAKEST))
    return replace(each, contender=_contender(entry, trial), goal=goal(trial, duty)), (sized, checked)


def _contender(entry: Entry, trial: Trial) -> Contender:
    return Contender(
        name=entry.start.name,
        family=entry.family,
        limit=trial.weakest.name,
        option=trial.option,
        trip_torque=trial.assessment.trip_band,
        life=_life(trial.model),
        caveat=entry.start.caveat,
    )


def _life(model: Model) -> Lasting | None:
    """Under its own table [life], or else for plain engagements or trips."""
    if model.parameters.life is None:
        model = model.with_values({"life.cycles": 1})
    life = model.parameters.life
    assert life is not None
    checks = assess_by_closed_forms(model, Effort.WEAKEST).checks
    return None if unrated_parts(checks) else next(iter(lives(checks, life, model.parameters.load.safety)), None)
