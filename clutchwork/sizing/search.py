"""Searches a family's dimensions on the closed forms."""

from collections.abc import Callable, Iterator, Mapping
from itertools import combinations, product
from math import ceil, prod
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

from clutchwork.assessment.forecast import assess_by_closed_forms
from clutchwork.assessment.rated import Effort
from clutchwork.core.errors import InputError
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.springs import DISC_KEYS
from clutchwork.couplings.common.tripping import trip_margin
from clutchwork.inputs.model import Model
from clutchwork.mechanics.stock import WIRES
from clutchwork.sizing.duty import Duty
from clutchwork.sizing.shafts import least_shaft
from clutchwork.sizing.trials import TRIP_TOLERANCE, Trial

_SAMPLES = 400  # of the tolerances, during the search
_SECANT_STEPS = 6
_ON_TARGET = 0.003  # a finalist's trip torque is this near to the duty's

_POPULATION = 36
_GENERATIONS = 22
_LEAST_POPULATION = 5  # that differential evolution works with
_DRAWS = 40 * _POPULATION  # at most, to find a first population
_FEW_KNOBS = 4  # up to so many, the last polish looks two steps away
_VALLEYS = 3

# A design that meets the duty costs its goal alone, and so beats any that does not.
_UNMET = 100
_PER_SHORTFALL = 20
_INVALID = 1e9

Choices = tuple[int, ...]
"""For each knob, the index of its value."""

Cost = Callable[[Choices], float]


class Search:
    """Remembers every trial, so that a search under new margins goes on from the last."""

    def __init__(self, model: Model, duty: Duty) -> None:
        self.duty = duty
        self.refusal = ""  # of the last dimensions that were impossible
        self._model = model
        self._space = FAMILIES[model.family].space(model.parameters)
        self._kept = {key: model.value_of(key) for key in duty.size.keep}
        self._knobs = [knob for knob in self._space.knobs if knob.key not in self._kept]
        self._fixed = self._set_by_the_duty()
        self._while_searching = self._set_while_searching()
        self._trials: dict[Choices, Trial | None] = {}

    def ranked(self, shortfall: Callable[[Trial], float], goal: Callable[[Trial], float]) -> list[Trial]:
        """Searches, and returns all valid trials so far, the best first."""

        def cost(choices: Choices) -> float:
            trial = self._trial(choices)
            if trial is None:
                return _INVALID
            lack = shortfall(trial)
            return goal(trial) + (_UNMET + _PER_SHORTFALL * lack if lack else 0)

        counts = [len(knob.choices) for knob in self._knobs]
        if prod(counts) <= _POPULATION * _GENERATIONS / 2:
            for choices in product(*map(range, counts)):
                self._trial(choices)
        else:
            self._evolve(cost, counts)
            self._polish(cost, counts)
        in_order = (self._trials[choices] for choices in sorted(self._trials, key=cost))
        distinct = {tuple(trial.values.values()): trial for trial in in_order if trial is not None}
        return list(distinct.values())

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
            tuned = self._tuned(self._tried(trial.values, springs), springs, _ON_TARGET)
        except InputError:
            return None
        return Trial(tuned.values, assess_by_closed_forms(tuned.model, Effort.WEAKEST))

    def drop(self, values: dict[str, float]) -> None:
        """Rules out the trials with these values, but for the one that is tuned."""
        keys = [key for key in values if key != self._space.tuned]
        for choices, trial in self._trials.items():
            if trial is not None and all(trial.values[key] == values[key] for key in keys):
                self._trials[choices] = None

    def _set_by_the_duty(self) -> dict[str, Any]:
        """The load, and the bores. None leaves a key to its default."""
        duty = self.duty
        values: dict[str, Any] = dict.fromkeys(self._space.released)
        kept_tables = {key.partition(".")[0] for key in self._kept}
        values |= {
            key: value for key, value in self._space.preferred.items() if key.partition(".")[0] not in kept_tables
        }
        for hub in self._space.hubs:
            values |= {f"{hub}.bore": least_shaft(self._model.parameters, hub, duty), f"{hub}.key_length": None}
        parameters = self._model.parameters
        if parameters.life is not None and parameters.self_sizing_tables:
            values["life.sizes_springs"] = True
        return values | {"load.power": None, "load.safety": duty.safety, "load.torque": duty.torque}

    def _set_while_searching(self) -> dict[str, Any]:
        parameters = self._model.parameters
        values: dict[str, Any] = {}
        if self.duty.size.trip_torque is not None:
            # A spring that is left out is sized to trip at the usual margin over the working torque.
            margin = trip_margin(self.duty.safety) * parameters.load.service_factor
            values["load.torque"] = self.duty.size.trip_torque / margin
        if parameters.tolerances is not None:
            values["tolerances.samples"] = _SAMPLES
        return values

    def _evolve(self, cost: Cost, counts: list[int]) -> None:
        """Most of the ranges' corners are impossible designs, so the first population is drawn from possible ones."""
        generator = np.random.default_rng(0)
        possible: list[Choices] = []
        for _ in range(_DRAWS):
            choices = tuple(generator.integers(counts).tolist())
            if self._trial(choices) is not None:
                possible.append(choices)
            if len(possible) == 2 * _POPULATION:
                break
        if len(possible) < _LEAST_POPULATION:
            return
        differential_evolution(
            lambda point: cost(tuple(round(float(x)) for x in point)),
            bounds=[(-0.49, count - 0.51) for count in counts],  # all that rounds to an index
            init=np.array(sorted(possible, key=cost)[:_POPULATION]),
            maxiter=_GENERATIONS,
            seed=0,
            tol=0,
            polish=False,
            strategy="currenttobest1bin",
            recombination=0.9,
        )

    def _polish(self, cost: Cost, counts: list[int]) -> None:
        """Each value of the first knob, such as a stock ball, has its own valley. With few knobs, several are tried."""
        best_first = sorted(self._trials, key=cost)
        best_of_valleys: dict[int, Choices] = {}
        for choices in best_first:
            best_of_valleys.setdefault(choices[0], choices)
        tried = _VALLEYS if len(_free(counts)) <= _FEW_KNOBS else 1
        for start in list(best_of_valleys.values())[:tried]:
            _descend(start, cost, counts)

    def _trial(self, choices: Choices) -> Trial | None:
        if choices not in self._trials:
            values: dict[str, float] = {}
            for knob, choice in zip(self._knobs, choices, strict=True):
                values[knob.key] = knob.value(choice, self._kept | values)
            try:
                self._trials[choices] = self._aimed(values)
            except InputError as error:
                self._trials[choices] = None
                self.refusal = str(error)
        return self._trials[choices]

    def _aimed(self, values: dict[str, float]) -> Trial:
        """A clutch that may trip sooner can get a stiffer spring than the usual one. Less load takes that back."""
        more = self._while_searching
        trial = self._tried(values, more)
        target = self.duty.size.trip_torque
        peak = trial.assessment.peak_torque
        if target is not None and peak is not None and peak > (1 + TRIP_TOLERANCE) * target:
            more = more | {"load.torque": more["load.torque"] * target / peak}
            trial = self._tried(values, more)
        return self._tuned(trial, more, TRIP_TOLERANCE)

    def _tried(self, values: dict[str, float], more: Mapping[str, Any]) -> Trial:
        """By Hertz alone: thousands are tried."""
        model = self._model.with_values(self._fixed | values | self._kept | dict(more))
        return Trial(values, assess_by_closed_forms(model, Effort.NONE))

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


def _descend(choices: Choices, cost: Cost, counts: list[int]) -> None:
    """Moves on to the best neighbour, until none is better."""
    while (best := min((choices, *_neighbours(choices, counts)), key=cost)) != choices:
        choices = best


def _free(counts: list[int]) -> list[int]:
    """The knobs that have more than one value."""
    return [knob for knob, count in enumerate(counts) if count > 1]


def _neighbours(choices: Choices, counts: list[int]) -> Iterator[Choices]:
    """Within a step or two of each of any two knobs."""
    free = _free(counts)
    reach = 2 if len(free) <= _FEW_KNOBS else 1
    for pair in combinations(free, min(len(free), 2)):
        for steps in product(range(-reach, reach + 1), repeat=len(pair)):
            moved = list(choices)
            for knob, step in zip(pair, steps, strict=True):
                moved[knob] = min(max(moved[knob] + step, 0), counts[knob] - 1)
            yield tuple(moved)
