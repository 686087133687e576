"""Searches a family's dimensions on the closed forms."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, product
from math import ceil, log, pi
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

from clutchwork.assessment.verdict import closed_form_result
from clutchwork.core.errors import InputError
from clutchwork.core.results import Option, Result
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.hubs import SHAFTS
from clutchwork.couplings.common.tripping import TRIP_MARGIN, without_tables
from clutchwork.couplings.parameters import Size, known
from clutchwork.inputs.design import Design

# The usual sizes of spring wire.
_WIRES = (
    0.3, 0.4, 0.5, 0.63, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3, 3.2, 3.6, 4, 4.5, 5, 5.6,
    6.3, 7, 8, 9, 10, 11, 12.5, 14, 16, 18, 20,
)  # fmt: skip
_SHAFT_SHEAR = 125.0  # MPa: half of what C45 bears, for its keyway
_POPULATION, _GENERATIONS = 36, 22
_INVALID = 1e9
_ON_TARGET = 0.003

Choices = tuple[int, ...]


@dataclass(frozen=True)
class Duty:
    """`torque` is the working torque; a coupling that trips has a `size.trip_torque` too."""

    size: Size
    torque: float
    safety: float


@dataclass(frozen=True)
class Margins:
    """What finite elements have taught: a factor on the contacts' safety, and a mass below which a body is too weak."""

    contact: float = 1.12
    mass: float = 0.0


@dataclass(frozen=True)
class Trial:
    values: dict[str, float]
    design: Design
    result: Result

    @property
    def safety(self) -> float:
        return min(c.safety_factor for c in self.result.checks if c.safety_factor and c.name != "working torque")

    @property
    def option(self) -> Option:
        sheet = self.result.sheet
        return Option(self.values, sheet.mass, sheet.diameter, sheet.length, self.safety)


def value_at(design: Design, key: str) -> Any:
    value: Any = design.values
    for name in key.split("."):
        value = value.get(name) if isinstance(value, dict) else None
    return value


class Search:
    def __init__(self, design: Design, duty: Duty) -> None:
        self._design, self.duty, self._trials = design, duty, dict[Choices, Trial | None]()
        self.space = space = FAMILIES[design.family].space(design._parameters)
        self._kept = {key: value_at(design, key) for key in duty.size.keep}
        self.knobs = [knob for knob in space.knobs if knob.key not in self._kept]
        service, self.refusal = design._parameters.load.service_factor, ""
        largest = 1000 * (duty.size.trip_torque or duty.torque * service) * duty.safety
        shaft = next((s for s in SHAFTS if 16 * largest / (pi * s**3) <= _SHAFT_SHEAR), SHAFTS[-1])
        self._fixed: dict[str, Any] = dict.fromkeys(space.released)
        self._fixed |= {
            f"{hub}.{key}": value for hub in space.hubs for key, value in (("bore", shaft), ("key_length", None))
        }
        self._fixed |= {"load.power": None, "load.safety": duty.safety, "load.torque": duty.torque}
        # A spring that is left out is sized to trip at the usual margin over the working torque.
        self._sizing = (
            {} if duty.size.trip_torque is None else {"load.torque": duty.size.trip_torque / TRIP_MARGIN / service}
        )
        if design._parameters.tolerances is not None:
            self._sizing["tolerances.samples"] = 400

    def _tried(self, values: dict[str, float], more: Mapping[str, Any]) -> Trial:
        design = self._design.with_values(self._fixed | values | self._kept | dict(more))
        return Trial(values, design, closed_form_result(design))

    def trial(self, choices: Choices) -> Trial | None:
        if choices not in self._trials:
            self._trials[choices], values = None, dict[str, float]()
            for knob, choice in zip(self.knobs, choices, strict=True):
                values[knob.key] = knob.value(choice, self._kept | values)
            try:
                with without_tables(keep_frictions=self._design._parameters.tolerances is not None):
                    self._trials[choices] = self._tuned(self._tried(values, self._sizing), self._sizing, 0.05)
            except InputError as error:
                self.refusal = str(error)
        return self._trials[choices]

    def _tuned(self, trial: Trial, more: Mapping[str, Any], tolerance: float) -> Trial:
        """By the secant method, if it trips too far from the target."""
        key, target, last = self.space.tuned, self.duty.size.trip_torque, (0.0, 0.0)
        for _ in range(6):
            peak = trial.result.torque.peak
            if (
                key is None
                or target is None
                or key in self._kept
                or peak is None
                or abs(peak / target - 1) <= tolerance
            ):
                break
            value = trial.values[key]
            if peak == last[1] or (wanted := value + (target - peak) * (value - last[0]) / (peak - last[1])) <= 0:
                break
            trial, last = self._tried(trial.values | {key: float(f"{wanted:.4g}")}, more), (value, peak)
        return trial

    def shortfall(self, trial: Trial, margins: Margins, bounded: bool = True) -> float:
        """Zero if it meets the duty; else about the logarithm of the factor by which it does not."""
        size, sheet, total = self.duty.size, trial.result.sheet, 0.0
        for check in trial.result.checks:
            if check.safety_factor is None:
                total += not check.passed
            elif check.name != "working torque":
                needed = self.duty.safety * (
                    margins.contact if "contact" in check.name or "bending" in check.name else 1
                )
                total += max(log(needed / check.safety_factor), 0)
            else:  # as it will be once it is set to its trip torque, and has the real working torque
                least = check.limit * known(size.trip_torque) / known(trial.result.torque.peak)
                working = self.duty.torque * self._design._parameters.load.service_factor
                total += max(log(self.duty.safety * working / least), 0)
        if size.trip_torque is not None:
            total += max(abs(log((trial.result.torque.peak or 1e-9) / size.trip_torque)) - 0.05, 0)
        limits = ((sheet.diameter, size.max_diameter), (sheet.length, size.max_length)) if bounded else ()
        total += sum(3 * max(log(value / limit), 0) for value, limit in limits if limit)
        return total + max(log(max(margins.mass, 1e-9) / sheet.mass), 0)

    def goal(self, trial: Trial) -> float:
        sheet = trial.result.sheet
        return (
            log(sheet.mass) if self.duty.size.goal == "lightest" else 3 * log(sheet.diameter) + 1e-4 * log(sheet.mass)
        )

    def drop(self, values: dict[str, float]) -> None:
        """Rules out the trials with these values, but for the one that is tuned."""
        for choices, trial in self._trials.items():
            if trial and all(trial.values[key] == value for key, value in values.items() if key != self.space.tuned):
                self._trials[choices] = None

    def ranked(self, score: Callable[[Trial], tuple[float, float]]) -> list[Trial]:
        """Searches, and returns all valid trials so far, the best first. `score` is a shortfall and a goal."""

        def cost(choices: Any) -> float:
            if (trial := self.trial(tuple(int(choice) for choice in choices))) is None:
                return _INVALID
            shortfall, goal = score(trial)
            return goal + (100 + 20 * shortfall if shortfall else 0)

        sizes = [len(knob.choices) for knob in self.knobs]
        if np.prod(sizes, dtype=float) <= _POPULATION * _GENERATIONS / 2:
            for choices in product(*map(range, sizes)):
                self.trial(choices)
        else:
            # Most of the ranges' corners are impossible designs, so the search starts from possible ones.
            generator, start = np.random.default_rng(0), list[Choices]()
            for _ in range(40 * _POPULATION):
                if self.trial(choices := tuple(generator.integers(sizes).tolist())) is not None:
                    start.append(choices)
                if len(start) == 2 * _POPULATION:
                    break
            if len(start) >= 5:
                bounds, first = (
                    [(-0.49, size - 0.51) for size in sizes],
                    np.array(sorted(start, key=cost)[:_POPULATION]),
                )
                differential_evolution(
                    lambda x: cost(np.round(x)), bounds, init=first, maxiter=_GENERATIONS, seed=0, tol=0, polish=False,
                    strategy="currenttobest1bin", recombination=0.9,
                )  # fmt: skip
            best: Choices = ()
            while (better := min(self._trials, key=cost)) != best:
                for choices in _neighbours(best := better, sizes):
                    self.trial(choices)
        found = {
            tuple(t.values.values()): t for _, t in sorted(self._trials.items(), key=lambda each: cost(each[0])) if t
        }
        return list(found.values())

    def finished(self, trial: Trial) -> Trial | None:
        """With a spring that can be bought, set to the trip torque, and with the real working torque."""
        more: dict[str, Any] = {}
        for table in sorted({(self.space.tuned or "").partition(".")[0], "spring"} & set(trial.design.values)):
            spring = trial.design.values[table]
            if "discs" in spring:
                more |= {f"{table}.{key}": value for key, value in spring.items() if key not in ("rate", "preload")}
            elif "wire" in spring:
                wire = next((size for size in _WIRES if size >= spring["wire"] - 1e-9), spring["wire"])
                coil = spring["coil"] + ceil(2 * (wire - spring["wire"]) - 1e-9) / 2
                turns = spring["turns"] * (wire / spring["wire"]) ** 4 * (spring["coil"] / coil) ** 3
                more |= {f"{table}.wire": wire, f"{table}.coil": coil, f"{table}.turns": max(round(2 * turns) / 2, 2)}
        more = {key: value for key, value in more.items() if key not in self._kept}
        with suppress(InputError):
            return self._tuned(self._tried(trial.values, more), more, _ON_TARGET)
        return None


def _neighbours(choices: Choices, sizes: list[int]) -> Iterator[Choices]:
    """Within two steps of each of any two knobs."""
    free = [k for k, size in enumerate(sizes) if size > 1]
    for pair in combinations(free, min(len(free), 2)):
        for steps in product(range(-2, 3) if len(free) <= 4 else range(-1, 2), repeat=len(pair)):
            moved = list(choices)
            for k, step in zip(pair, steps, strict=True):
                moved[k] = min(max(moved[k] + step, 0), sizes[k] - 1)
            yield tuple(moved)
