"""Puts variants in order. Those that differ by less than their uncertainty tie."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from clutchwork.core.results import Result, Variant
from clutchwork.studies.measures import Measure

_ROUNDING = 1e-9

Results = dict[int, Result]
"""By their variants' numbers."""


@dataclass(frozen=True, order=True)
class _Standing:
    """The fields stand in the order in which they decide, and less is better in each."""

    failed: bool
    only_estimated: bool
    unmeasured: bool
    cost: float
    number: int
    uncertainty: float  # of the cost, in its unit

    def ties_with(self, leader: "_Standing") -> bool:
        alike = (
            self.failed == leader.failed
            and self.only_estimated == leader.only_estimated
            and self.unmeasured == leader.unmeasured
        )
        return alike and self.cost - leader.cost <= self.uncertainty + leader.uncertainty


def ranked(variants: Sequence[Variant], measure: Measure) -> tuple[Variant, ...]:
    """Those that pass come first, and of those the checked ones."""
    results = {variant.number: variant.result for variant in variants if variant.result is not None}
    ranks: dict[int, int] = {}
    for tie in _ties(results, measure):
        ranks |= dict.fromkeys(tie, len(ranks) + 1)
    return tuple(replace(variant, rank=ranks.get(variant.number)) for variant in variants)


def _ties(results: Results, measure: Measure) -> Iterator[Results]:
    """In order. An exact tie is split by the next measure."""
    for tie in _groups(results, measure):
        exact = not any(measure.of(result).uncertainty for result in tie.values())
        if exact and measure.then is not None:
            yield from _ties(tie, measure.then)
        else:
            yield tie


def _groups(results: Results, measure: Measure) -> list[Results]:
    """A result joins a group if it ties with that group's first."""
    groups: list[Results] = []
    leader = None
    for standing in sorted(_standing(number, result, measure) for number, result in results.items()):
        if leader is None or not standing.ties_with(leader):
            leader = standing
            groups.append({})
        groups[-1][standing.number] = results[standing.number]
    return groups


def _standing(number: int, result: Result, measure: Measure) -> _Standing:
    value, uncertainty = measure.of(result)
    size = value or 0
    return _Standing(
        failed=not result.passed,
        only_estimated=result.accuracy is None,
        unmeasured=value is None,
        cost=-size if measure.more_is_better else size,
        number=number,
        uncertainty=abs(size) * (uncertainty + _ROUNDING),
    )
