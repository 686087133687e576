"""Finds the choices of least cost on a grid: by differential evolution, and then by descent."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from math import inf

import numpy as np
from scipy.optimize import differential_evolution

Choices = tuple[int, ...]
"""For each knob, the index of its value."""

POPULATION = 24

_LEAST_POPULATION = 5  # that differential evolution works with
_DRAWS = 50 * POPULATION  # at most, to find a first population
_MOST_JUMPS = 3
_SEARCH_FOR_ROOM = 3, 8, 20  # steps of size that may let impossible choices fit


@dataclass(frozen=True)
class Grid:
    """Each knob has so many values. `cost` is the `goal` for choices that meet their duty, and far more for others.

    Both are infinite for choices that are impossible. The goal grows with the knob that has the most values: the size.
    """

    counts: Sequence[int]
    cost: Callable[[Choices], float]
    goal: Callable[[Choices], float]

    def evolve(self, generations: int) -> None:
        """Most of the ranges' corners are impossible designs, so the first population is drawn from possible ones."""
        generator = np.random.default_rng(0)
        possible: list[Choices] = []
        for _ in range(_DRAWS):
            choices = tuple(generator.integers(self.counts).tolist())
            if self.goal(choices) < inf:
                possible.append(choices)
            if len(possible) == 2 * POPULATION:
                break
        if len(possible) < _LEAST_POPULATION:
            return
        differential_evolution(
            lambda point: min(self.cost(tuple(round(float(x)) for x in point)), 1e9),
            bounds=[(-0.49, count - 0.51) for count in self.counts],  # all that rounds to an index
            init=np.array(sorted(possible, key=self.cost)[:POPULATION]),
            maxiter=generations,
            seed=0,
            tol=0,
            polish=False,
            strategy="currenttobest1bin",
            recombination=0.9,
        )

    def descend(self, start: Choices, in_pairs: bool) -> Choices:
        """Moves on to each better neighbour, until none is better. Two knobs move at once only `in_pairs`."""
        best = self._shrunk(start)
        while True:
            before = best
            for move in self._moves(in_pairs):
                neighbour = self._as_good_as(self._moved(best, move), best)
                if self.cost(neighbour) < self.cost(best):
                    best = self._shrunk(neighbour)
            if best == before:
                return best

    @property
    def _size(self) -> int:
        return int(np.argmax(self.counts))

    def _moves(self, in_pairs: bool) -> Iterator[dict[int, int]]:
        free = [knob for knob, count in enumerate(self.counts) if count > 1 and knob != self._size]
        for at_once in (1, 2) if in_pairs else (1,):
            for knobs in combinations(free, at_once):
                yield from (dict(zip(knobs, ways, strict=True)) for ways in product((-1, 1), repeat=at_once))

    def _moved(self, choices: Choices, move: dict[int, int]) -> Choices:
        return tuple(
            min(max(choice + move.get(knob, 0), 0), count - 1)
            for knob, (choice, count) in enumerate(zip(choices, self.counts, strict=True))
        )

    def _resized(self, choices: Choices, steps: int) -> Choices:
        return self._moved(choices, {self._size: steps})

    def _shrunk(self, choices: Choices) -> Choices:
        """The size of least cost nearby, in steps that grow while they help."""
        for way in (-1, 1):
            stride = 1
            while stride:
                resized = self._resized(choices, way * stride)
                if self.cost(resized) < self.cost(choices):
                    choices = resized
                    stride *= 2
                else:
                    stride //= 2
        return choices

    def _as_good_as(self, choices: Choices, best: Choices) -> Choices:
        """The largest size whose goal is just below the best one's. If that is too weak, so is every smaller one."""
        if choices == best:
            return best
        roomier = (self._resized(choices, steps) for steps in (0, *_SEARCH_FOR_ROOM))
        choices = next((each for each in roomier if self.goal(each) < inf), choices)
        target = self.goal(best)
        if self.goal(choices) == inf or self.cost(best) > target:
            return choices
        a_step = self._step_of_goal(best)
        tried = [choices]
        for _ in range(_MOST_JUMPS):
            steps = int(np.floor((target - self.goal(tried[-1])) / a_step))
            resized = self._resized(tried[-1], steps)
            if resized in tried or self.goal(resized) == inf:
                break
            tried.append(resized)
        return min(tried, key=self.cost)

    def _step_of_goal(self, choices: Choices, steps: int = 4) -> float:
        """Over several steps, since stock sizes make it uneven."""
        rise = (self.goal(self._resized(choices, steps)) - self.goal(choices)) / steps
        return rise if 0 < rise < inf else 1 / max(self.counts)
