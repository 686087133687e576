"""What a reviewer needs to redo a result by hand: its formulas, with their numbers."""

from collections.abc import Iterator

from clutchwork.assessment.rated import RatedContact
from clutchwork.assessment.rules import contacts
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Check
from clutchwork.core.loads import Contact, LineContact
from clutchwork.core.results import Working

_POWERS = {1.0: "", 2.0: "²", 3.0: "³"}


def workings(estimate: Assessment) -> Iterator[Working]:
    evidence = estimate.evidence
    yield Working("Statics", evidence.analysis.statics)
    contact_of = {check: rated for rated in evidence.contacts for check in contacts.pressure(rated, evidence)}
    for check in estimate.checks:
        by_hertz = _pressure(contact_of[check]) if check in contact_of else ()
        yield Working(check.name, (*by_hertz, *_against_the_limit(check)))


def _against_the_limit(check: Check) -> Iterator[str]:
    value = f"{check.value:.4g} {check.unit}".strip()
    if check.working:
        yield f"{check.working} = {value}"
    yield f"{value} against {check.limit:.4g}: {check.note}"
    if check.safety_factor is not None:
        power = _POWERS.get(round(check.exponent, 4))
        found_by = "by search" if power is None else f"= ({check.limit:.4g}/{check.value:.4g}){power}"
        yield f"safety factor {found_by} = {check.safety_factor:.3g}"


def _pressure(rated: RatedContact) -> Iterator[str]:
    yield from _hertz(rated.contact)
    if rated.half_space is not None:
        yield (
            f"Hertz does not hold, since {rated.contact.hertz.reason}. Solved on the true surface between half-spaces, "
            f"p₀ = {rated.half_space.peak_pressure:.5g}"
        )


def _hertz(contact: Contact) -> Iterator[str]:
    found = contact.hertz
    force = contact.force
    first, second = found.curvatures
    a, b = found.semi_major, found.semi_minor
    yield f"E* = 1/((1 − ν₁²)/E₁ + (1 − ν₂²)/E₂) = {found.modulus:.6g}; N = {force:.5g}"
    if isinstance(contact, LineContact):
        yield f"the gap's curvature κ = {second:.4g}; the length l = {2 * a:.4g}"
        yield (
            f"p₀ = √(N·E*·κ/(π·l)) = √({force:.5g}·{found.modulus:.6g}·{second:.4g}/(π·{2 * a:.4g})) = "
            f"{found.peak_pressure:.5g}"
        )
        return
    yield (
        f"the gap's curvatures A = {first:.5g} and B = {second:.5g} give b/a = {b / a:.4g}, by Hertz's elliptic "
        "integrals"
    )
    yield f"a = ∛(3N·(K − E)/(π·E*·A·e²)) = {a:.4g}, with K and E for e² = 1 − (b/a)²; b = {b:.4g}"
    yield f"p₀ = 3N/(2π·a·b) = 3·{force:.5g}/(2π·{a:.4g}·{b:.4g}) = {found.peak_pressure:.5g}"
