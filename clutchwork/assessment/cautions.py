"""What a verdict did not check, what it assumes, and its warnings."""

from collections.abc import Iterator, Sequence
from math import pi

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Check
from clutchwork.core.results import FINE_UNCERTAINTY

_NEVER_CHECKED = ("fatigue life", "wear", "heat while slipping")
_ALWAYS_ASSUMED = (
    "Materials are linear-elastic and isotropic, and displacements are small",
    "Parts have their nominal shape and smooth surfaces, and friction has one coefficient",
    "Keys, bores and shoulders push but do not pull, and bear as on a soft bed",
)


def not_checked(evidence: Evidence) -> tuple[str, ...]:
    by_estimate = () if evidence.bodies else ("body stress, which needs `check`",)
    return *by_estimate, *_NEVER_CHECKED, *evidence.analysis.not_checked


def assumptions(evidence: Evidence) -> tuple[str, ...]:
    return *evidence.model.analysis.assumptions, *_ALWAYS_ASSUMED


def warnings(assessment: Assessment) -> Iterator[str]:
    evidence = assessment.evidence
    yield from evidence.model.warnings
    yield from evidence.analysis.warnings
    yield from _beyond_hertz(evidence)
    yield from _too_uncertain(assessment.checks, evidence)
    yield from _singular_corners(evidence)


def angles_like_radians(evidence: Evidence) -> Iterator[str]:
    """Other slips of unit fall outside their keys' bounds, and are refused."""
    for table, keys in evidence.model.values.items():
        angle = keys.get("helix_angle", 0) if isinstance(keys, dict) else 0
        if 0 < abs(angle) < pi / 2:
            yield f'{table}.helix_angle = {angle:g} is taken in degrees; for radians, write "{angle:g} rad"'


def _beyond_hertz(evidence: Evidence) -> Iterator[str]:
    """One sentence for all the contacts that have the same reason."""
    places: dict[str, list[str]] = {}
    for rated in evidence.contacts:
        contact = rated.contact
        if contact.hertz.valid:
            continue
        edge = "edge contact: " if contact.edge_contact else ""
        role = "The finite-element figure governs" if rated.fe else "Hertz's figure is only a guide, and may be too low"
        places.setdefault(f"{edge}{contact.hertz.reason}. {role}", []).append(rated.label)
    for reason, labels in places.items():
        yield f"{'; '.join(labels)}: {reason}"


def _too_uncertain(checks: Sequence[Check], evidence: Evidence) -> Iterator[str]:
    fine = evidence.accuracy == "fine"
    for check in checks:
        if check.uncertainty is None or check.safety_factor is None:
            continue
        passing_value = check.limit / evidence.required_safety ** (1 / check.exponent)
        margin = abs(passing_value / check.value - 1)
        if margin < check.uncertainty:
            yield (
                f"{check.name} is closer to its limit than its uncertainty of {check.uncertainty:.1%}, so this check "
                f"could go either way{'' if fine else '; --accuracy fine narrows it'}"
            )
        elif fine and check.uncertainty >= FINE_UNCERTAINTY:
            yield f"{check.name} is still uncertain by {check.uncertainty:.1%} on the finest mesh that is tried"


def _singular_corners(evidence: Evidence) -> Iterator[str]:
    corners = []
    for converged in evidence.bodies:
        body = converged.solved.body
        peak = converged.solved.worst.singular_peak
        if peak is not None:
            place = ", ".join(f"{x:.1f}" for x in peak.place)
            corners.append(f"{body.corner_distance:.3g} mm from those of the {body.name}, such as at ({place})")
    if corners:
        yield f"sharp inside corners are singular and not rated. Body stress is taken {'; '.join(corners)}"
