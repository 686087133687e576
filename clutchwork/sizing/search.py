"""Searches a family's dimensions on the closed forms."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import product
from math import ceil, inf, prod
from typing import Any

from clutchwork.assessment.forecast import assess_by_closed_forms
from clutchwork.assessment.rated import Effort
from clutchwork.core.errors import InputError
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.springs import DISC_KEYS
from clutchwork.couplings.common.tripping import trip_margin
from clutchwork.inputs.model import Model
from clutchwork.mechanics.stock import WIRES
from clutchwork.sizing.derating import Derating
from clutchwork.sizing.descent import POPULATION, Choices, Grid
from clutchwork.sizing.duty import Duty
from clutchwork.sizing.shafts import hub_keys
from clutchwork.sizing.trials import TRIP_TOLERANCE, Trial

_SAMPLES = 400  # of the tolerances, during the search
_SECANT_STEPS = 6
_ON_TARGET = 0.003  # a finalist's trip torque is this near to the duty's
_WITHIN_SETTING = 0.2  # of the trip torque: a spring that misses it by less is set only for the finalists

_MAY_BE_OUT_BY = 0.1  # a shortfall that is only foretold
_SLOW = 500  # rpm; below it only the finalists spin, since that doubles the time of an estimate
_VALLEYS = 3
_NEWS_EVERY = 100  # trials

# A design that meets the duty costs its goal alone, and so beats any that does not.
_UNMET = 100
_PER_SHORTFALL = 20

_PERFECT = {"tolerances": None}

Measure = Callable[[Trial], float]


class Search:
    """Remembers every trial, so that a search under new margins goes on from the last.

    Each is first judged for perfect parts. Only one that may be the best so far is judged as made.
    """

    def __init__(self, model: Model, duty: Duty, tell: Callable[[str], None] = lambda _: None) -> None:
        self.duty = duty
        self.refusal = ""  # of the last dimensions that were impossible
        self._tell = tell
        self._model = model
        self._space = FAMILIES[model.family].space(model.parameters)
        self._kept = {key: model.value_of(key) for key in duty.size.keep}
        self._knobs = [knob for knob in self._space.knobs if knob.key not in self._kept]
        self._fixed = self._set_by_the_duty()
        self._while_searching = self._set_while_searching()
        self._derating = Derating()
        self._values: dict[Choices, tuple[float, ...]] = {}
        self._perfect: dict[tuple[float, ...], Trial | None] = {}
        self._as_made: dict[tuple[float, ...], Trial | None] = {}

    def ranked(self, shortfall: Measure, goal: Measure) -> list[Trial]:
        """Searches, and returns all valid trials so far, the best first."""
        best = inf

        def cost(choices: Choices) -> float:
            nonlocal best
            trial = self._trial(choices)
            if trial is not None and _cost(trial, shortfall, goal, _MAY_BE_OUT_BY) < best:
                trial = self._made(choices)
                best = min(best, _cost(trial, shortfall, goal))
            return _cost(trial, shortfall, goal)

        def goal_of(choices: Choices) -> float:
            trial = self._perfect_trial(choices)
            return inf if trial is None else goal(trial)

        counts = [len(knob.choices) for knob in self._knobs]
        if prod(counts) <= POPULATION * self._space.generations:
            for choices in sorted(product(*map(range, counts)), key=goal_of):
                cost(choices)
        else:
            self._explore(Grid(counts, cost, goal_of))
        return self.known(shortfall, goal)

    def known(self, shortfall: Measure, goal: Measure) -> list[Trial]:
        """All valid trials so far, the best first."""
        distinct = {values: choices for choices, values in self._values.items()}
        trials = filter(None, map(self._trial, distinct.values()))
        return sorted(trials, key=lambda trial: _cost(trial, shortfall, goal))

    def finished(self, trial: Trial) -> Trial | None:
        """With a spring that can be bought, set to the trip torque, and with the real working torque."""
        values = trial.model.values
        springs = {
            f"{table}.{key}": value
            for table in sorted(trial.model.parameters.self_sizing_tables)
            for key, value in _stock_spring(values[table]).items()
            if f"{table}.{key}" not in self._kept
        }
        try:
            tuned = self._tuned(self._tried(trial.values, springs | _PERFECT), springs | _PERFECT, _ON_TARGET)
            model = self._variant(tuned.values, springs | self._own_load())
        except InputError:
            return None
        return Trial(tuned.values, assess_by_closed_forms(model, Effort.WEAKEST))

    def drop(self, values: dict[str, float]) -> None:
        """Rules out the trials with these values, but for the one that is tuned."""
        keys = [key for key in values if key != self._space.tuned]
        for place, trial in self._perfect.items():
            if trial is not None and all(trial.values[key] == values[key] for key in keys):
                self._perfect[place] = self._as_made[place] = None

    def _explore(self, grid: Grid) -> None:
        """Each value of the first knob, such as a stock ball, has its own valley."""
        grid.evolve(self._space.generations)
        best_of_valleys: dict[int, Choices] = {}
        for choices in sorted(self._values, key=grid.cost):
            best_of_valleys.setdefault(choices[0], choices)
        starts = [choices for choices in best_of_valleys.values() if grid.goal(choices) < inf]
        bottoms = [grid.descend(start, in_pairs=False) for start in starts[:_VALLEYS]]
        if bottoms:
            grid.descend(min(bottoms, key=grid.cost), in_pairs=True)

    def _set_by_the_duty(self) -> dict[str, Any]:
        """The load, and the bores. None leaves a key to its default."""
        duty = self.duty
        values: dict[str, Any] = dict.fromkeys(self._space.released)
        kept_tables = {key.partition(".")[0] for key in self._kept}
        values |= {
            key: value for key, value in self._space.preferred.items() if key.partition(".")[0] not in kept_tables
        }
        values |= hub_keys(self._model, self._space, duty)
        parameters = self._model.parameters
        if parameters.life is not None and parameters.self_sizing_tables:
            values["life.sizes_springs"] = True
        return values | {"load.power": None, "load.safety": duty.safety, "load.torque": duty.torque}

    def _own_load(self) -> dict[str, Any]:
        """The keys by which the user gave the working torque, if the duty has that."""
        if self.duty.torque != self._model.parameters.load.torque:
            return {}
        return {key: self._model.statement.value_of(key) for key in ("load.power", "load.torque")}

    def _set_while_searching(self) -> dict[str, Any]:
        parameters = self._model.parameters
        values: dict[str, Any] = {}
        if self.duty.size.trip_torque is not None:
            # A spring that is left out is sized to trip at the usual margin over the working torque.
            margin = trip_margin(self.duty.safety) * parameters.load.service_factor
            values["load.torque"] = self.duty.size.trip_torque / margin
            is_slow = (parameters.load.speed or 0) < _SLOW and parameters.life is None and parameters.drive is None
            if is_slow:
                values["load.speed"] = None
        return values

    def _trial(self, choices: Choices) -> Trial | None:
        """As made if it has been judged so, and else as that is foretold."""
        perfect = self._perfect_trial(choices)
        if self._values[choices] in self._as_made:
            return self._as_made[self._values[choices]]
        return None if perfect is None else self._as_set(perfect, self._derating)

    def _as_set(self, trial: Trial, derating: Derating) -> Trial:
        """A spring that is nearly right will be set to the trip torque, which changes the loads alike."""
        target = self.duty.size.trip_torque
        peak = trial.assessment.peak_torque
        if target is not None and peak is not None and self._is_set_later and abs(peak / target - 1) < _WITHIN_SETTING:
            return replace(trial, assessment=derating.applied(trial.assessment, target / peak), is_set_later=True)
        return replace(trial, assessment=derating.applied(trial.assessment, 1))

    @property
    def _is_set_later(self) -> bool:
        table, _, _ = (self._space.tuned or "").partition(".")
        return table in self._model.parameters.self_sizing_tables and self._space.tuned not in self._kept

    def _made(self, choices: Choices) -> Trial | None:
        place = self._values[choices]
        perfect = self._perfect[place]
        tolerances = self._model.parameters.tolerances
        if place not in self._as_made and perfect is not None and tolerances is not None:
            parameters = perfect.model.parameters.replaced(tolerances=tolerances.replaced(samples=_SAMPLES))
            try:
                as_made = assess_by_closed_forms(perfect.model.with_parameters(parameters), Effort.NONE)
            except InputError:
                self._as_made[place] = None
            else:
                self._derating.learn(perfect.assessment, as_made)
                self._as_made[place] = self._as_set(Trial(perfect.values, as_made), Derating())
        return self._trial(choices)

    def _perfect_trial(self, choices: Choices) -> Trial | None:
        """Several choices may round to the same values."""
        if choices not in self._values:
            values: dict[str, float] = {}
            for knob, choice in zip(self._knobs, choices, strict=True):
                values[knob.key] = knob.value(choice, self._kept | values)
            place = self._values[choices] = tuple(values.values())
            if place not in self._perfect:
                self._perfect[place] = self._aimed(values)
                if len(self._perfect) % _NEWS_EVERY == 0:
                    self._tell(f"{len(self._perfect)} designs tried")
        return self._perfect[self._values[choices]]

    def _aimed(self, values: dict[str, float]) -> Trial | None:
        """A clutch that may trip sooner can get a stiffer spring than the usual one. Less load takes that back."""
        more: dict[str, Any] = self._while_searching | _PERFECT
        tolerance = _WITHIN_SETTING if self._is_set_later else TRIP_TOLERANCE
        target = self.duty.size.trip_torque
        try:
            trial = self._tried(values, more)
            peak = trial.assessment.peak_torque
            if self._is_set_later and target is not None and peak is not None and peak > (1 + tolerance) * target:
                more = more | {"load.torque": more["load.torque"] * target / peak}
                trial = self._tried(values, more)
            return self._tuned(trial, more, tolerance)
        except InputError as error:
            self.refusal = str(error).replace(f"{self._model.statement.source}: ", "")
            return None

    def _variant(self, values: dict[str, float], more: Mapping[str, Any]) -> Model:
        return self._model.with_values(self._fixed | values | self._kept | dict(more))

    def _tried(self, values: dict[str, float], more: Mapping[str, Any]) -> Trial:
        """By Hertz alone: hundreds are tried."""
        return Trial(values, assess_by_closed_forms(self._variant(values, more), Effort.NONE))

    def _tuned(self, trial: Trial, more: Mapping[str, Any], tolerance: float) -> Trial:
        """Sets the tuned key by the secant method, if the trial trips too far from the target."""
        key = self._space.tuned
        target = self.duty.size.trip_torque
        if key is None or target is None or key in self._kept:
            return trial
        last_value = last_peak = 0.0
        for _ in range(_SECANT_STEPS):
            peak = trial.assessment.peak_torque
            if peak is None or peak == last_peak or abs(peak / target - 1) <= tolerance:
                break
            value = trial.values[key]
            wanted = value + (target - peak) * (value - last_value) / (peak - last_peak)
            if wanted <= 0:
                break
            trial = self._tried(trial.values | {key: float(f"{wanted:.4g}")}, more)
            last_value, last_peak = value, peak
        return trial


def _cost(trial: Trial | None, shortfall: Measure, goal: Measure, forgiven: float = 0.0) -> float:
    if trial is None:
        return inf
    lack = shortfall(trial)
    return goal(trial) + (_UNMET + _PER_SHORTFALL * lack if lack > forgiven else 0)


def _stock_spring(spring: Mapping[str, Any]) -> dict[str, Any]:
    """The keys that fix a spring. A coil gets the next stock wire, and turns that keep its rate, G·d⁴/(8·D³·n)."""
    if "discs" in spring:
        return {key: spring[key] for key in ("kind", *DISC_KEYS)}
    if "wire" not in spring:
        return {}
    wire = next((size for size in WIRES if size >= spring["wire"] - 1e-9), spring["wire"])
    coil = spring["coil"] + ceil(2 * (wire - spring["wire"]) - 1e-9) / 2  # in halves, so that its bore is no smaller
    turns = spring["turns"] * (wire / spring["wire"]) ** 4 * (spring["coil"] / coil) ** 3
    return {"wire": wire, "coil": coil, "turns": max(round(2 * turns) / 2, 2)}
