"""Wöhler curves, and Miner's sum of damage."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, log, sqrt
from typing import NamedTuple, Protocol

_BISECTIONS = 22


class Knee(NamedTuple):
    """A corner of a curve: the `limit` that is endured for so many `loadings`."""

    loadings: float
    limit: float


class Block(NamedTuple):
    """So many loadings, each to this `share` of a check's value."""

    share: float
    loadings: float


@dataclass(frozen=True)
class Woehler:
    """The peak value that is endured against the count of loadings: straight on log axes between its `knees`.

    It is level before the first and after the last. `basis` names the rule that it follows.
    """

    knees: tuple[Knee, ...]
    basis: str

    @classmethod
    def under(cls, static: float, up_to: float, knees: Sequence[Knee], basis: str) -> "Woehler":
        """The `static` limit holds `up_to` a count. From there a straight bridge leads to a rule's own `knees`.

        The curve never rises above the static limit.
        """
        kept = [Knee(up_to, static)]
        for before, knee in zip((None, *knees), knees, strict=False):
            if knee.limit >= static:
                kept = [Knee(knee.loadings, static)]
                continue
            if before is not None and before.limit > static:
                kept = [Knee(_count_between(before, knee, static), static)]
            kept.append(knee)
        return cls(tuple(kept), basis)

    @property
    def static_limit(self) -> float:
        return self.knees[0].limit

    @property
    def endurance_limit(self) -> float:
        return self.knees[-1].limit

    def limit(self, count: float) -> float:
        if count <= self.knees[0].loadings:
            return self.static_limit
        for start, end in pairwise(self.knees):
            if count < end.loadings:
                return start.limit * (start.loadings / count) ** (1 / _slope(start, end))
        return self.endurance_limit

    def damage(self, value: float, blocks: Sequence[Block]) -> float:
        """Miner's D = Σ nᵢ/Nᵢ, for blocks that have their shares of this `value`. The part fails at one."""
        if value > self.static_limit:
            return inf
        if value * max(block.share for block in blocks) <= self.endurance_limit:
            return 0.0
        return sum(block.loadings / self._endured(block.share * value) for block in blocks if block.share > 0)

    def limit_under(self, blocks: Sequence[Block]) -> float:
        """The highest value at which the damage is one."""
        if len(blocks) == 1:
            (block,) = blocks
            return min(self.limit(block.loadings) / block.share, self.static_limit)
        if self.damage(self.static_limit, blocks) <= 1:
            return self.static_limit
        low, high = self.endurance_limit, self.static_limit
        for _ in range(_BISECTIONS):
            middle = sqrt(low * high)
            if self.damage(middle, blocks) <= 1:
                low = middle
            else:
                high = middle
        return low

    def _endured(self, value: float) -> float:
        """Once higher loads have begun a crack, lower ones harm too. Haibach lets them, with the slope 2k − 1."""
        for start, end in pairwise(self.knees):
            if value >= end.limit:
                return _count_between(start, end, value)
        *_, before, last = self.knees
        try:
            return float(last.loadings * (last.limit / value) ** (2 * _slope(before, last) - 1))
        except OverflowError:
            return inf


def _slope(start: Knee, end: Knee) -> float:
    """The k of N·σ^k = constant."""
    return log(end.loadings / start.loadings) / log(start.limit / end.limit)


def _count_between(start: Knee, end: Knee, value: float) -> float:
    return start.loadings * (start.limit / value) ** _slope(start, end)


class Endurance(Protocol):
    """How what a static check rates would fare under repeated loads."""

    def curve(self, static: float, reversal: float) -> Woehler | None:
        """For the check's value, whose limit is `static`. None if no rule is known for its material.

        `reversal` is the torque's peak backwards over that forwards, from 0 to 1.
        """


@dataclass(frozen=True)
class Spectrum:
    """The loadings that a check of fatigue has counted, and the curve that it holds them against."""

    curve: Woehler
    blocks: tuple[Block, ...]

    def times(self, factor: float) -> "Spectrum":
        """That of a duty which is so many times as long."""
        return Spectrum(self.curve, tuple(Block(block.share, factor * block.loadings) for block in self.blocks))

    @property
    def limit(self) -> float:
        return self.curve.limit_under(self.blocks)

    @property
    def loadings(self) -> float:
        return sum(block.loadings for block in self.blocks)
