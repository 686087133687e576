"""Holds the evidence to every rule, and gives one verdict."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.rules import RULES
from clutchwork.assessment.tolerances import at_the_percentile
from clutchwork.core.checks import Check, Subject, governing_of
from clutchwork.geometry.volumes import Envelope, envelope
from clutchwork.inputs.model import Model


@dataclass(frozen=True)
class Assessment:
    """All that a search needs of a design. It costs less than a `Result`, which has the tables too."""

    evidence: Evidence
    checks: tuple[Check, ...]

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def failures(self) -> set[Subject]:
        return {check.subject for check in self.checks if not check.passed}

    @cached_property
    def envelope(self) -> Envelope:
        return envelope(self.evidence.analysis.parts)

    @property
    def governing(self) -> Check:
        return governing_of(self.checks)

    @property
    def peak_torque(self) -> float | None:
        return self.evidence.analysis.torque.peak


def assess(evidence: Evidence) -> Assessment:
    shown: list[Check] = []
    for rule in RULES:
        checks = list(rule.checks(evidence))
        shown += _weakest_of_each_part(checks) if rule.weakest_only else checks
    return Assessment(evidence, at_the_percentile(evidence.parameters, evidence.analysis, shown))


def assess_by_closed_forms(model: Model) -> Assessment:
    return assess(Evidence.by_closed_forms(model))


def _weakest_of_each_part(checks: Sequence[Check]) -> list[Check]:
    by_part: dict[str, list[Check]] = {}
    for check in checks:
        by_part.setdefault(check.part, []).append(check)
    return [min(found, key=lambda check: check.safety_factor or 0) for found in by_part.values()]
