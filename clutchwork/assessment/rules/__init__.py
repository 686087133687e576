"""The rules that a design is held to, in the order in which their checks are shown.

A rule is a function from the evidence to its checks, of which there may be none.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.rules import bodies, contacts, edits, speed, trip
from clutchwork.core.checks import Check


@dataclass(frozen=True)
class Rule:
    """Of a rule that shows the `weakest_only`, each part keeps one check."""

    checks: Callable[[Evidence], Iterable[Check]]
    weakest_only: bool = False


def of_the_family(evidence: Evidence) -> Iterable[Check]:
    """Keys, springs, screws and function: what only the family's statics can tell."""
    return (edits.as_edited(check, evidence) for check in evidence.analysis.checks)


RULES = (
    Rule(contacts.on_each(contacts.pressure, contacts.subsurface_stress, contacts.core_stress)),
    Rule(contacts.on_each(contacts.counterpart), weakest_only=True),
    Rule(contacts.whole_patches),
    Rule(of_the_family),
    Rule(trip.protection),
    Rule(trip.through_the_transient),
    Rule(speed.rim_speed),
    Rule(speed.trip_shift),
    Rule(bodies.section_stress_by_formula),
    Rule(bodies.on_each(bodies.body_stress, bodies.notch_stress, bodies.sharp_corner_stress, bodies.section_stress)),
    Rule(bodies.self_checks),
)
