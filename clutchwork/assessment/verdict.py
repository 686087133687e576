"""Holds the evidence to every rule, and gives one verdict."""

from collections.abc import Sequence
from dataclasses import dataclass

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.rated import Effort
from clutchwork.assessment.rules import RULES
from clutchwork.core.checks import Check, Subject, governing_of
from clutchwork.core.tolerance_results import TripBand
from clutchwork.geometry.volumes import Envelope
from clutchwork.inputs.model import Model


@dataclass(frozen=True)
class Assessment:
    """All that a search needs of a design. It costs less than a `Result`, which has the tables too.

    `trip_ratio` is the trip torque by finite elements over that by closed forms. A coupling that trips has a
    `trip_band` once it is judged within its tolerances.
    """

    evidence: Evidence
    checks: tuple[Check, ...]
    trip_ratio: float = 1.0
    trip_band: TripBand | None = None

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def failures(self) -> set[Subject]:
        return {check.subject for check in self.checks if not check.passed}

    @property
    def envelope(self) -> Envelope:
        return self.evidence.model.envelope

    @property
    def governing(self) -> Check:
        return governing_of(self.checks)

    @property
    def peak_torque(self) -> float | None:
        return self.evidence.analysis.torque.peak


def assess(evidence: Evidence) -> Assessment:
    """At the nominal friction and spring."""
    shown: list[Check] = []
    for rule in RULES:
        checks = list(rule.checks(evidence))
        shown += _weakest_of_each_part(checks) if rule.weakest_only else checks
    trip_ratio = (evidence.analysis.torque.peak or 1) / (evidence.model.analysis.torque.peak or 1)
    return Assessment(evidence, tuple(shown), trip_ratio)


def nominal_estimate(model: Model, effort: Effort = Effort.ALL) -> Assessment:
    return assess(Evidence.by_closed_forms(model, effort))


def _weakest_of_each_part(checks: Sequence[Check]) -> list[Check]:
    by_part: dict[str, list[Check]] = {}
    for check in checks:
        by_part.setdefault(check.part, []).append(check)
    return [min(found, key=lambda check: check.safety_factor or 0) for found in by_part.values()]
