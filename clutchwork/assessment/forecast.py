"""How a variant of a design would fare: by closed forms, scaled to what finite elements found for the design."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from clutchwork.assessment.verdict import Assessment, assess_by_closed_forms
from clutchwork.core.checks import Check, Kind, Subject
from clutchwork.inputs.model import Model

_OF_A_CONTACT = (Kind.CONTACT_PRESSURE, Kind.CORE_STRESS)
_OF_A_BODY = (Kind.BODY_STRESS, Kind.SECTION_STRESS)


@dataclass(frozen=True)
class Forecast:
    """What was `found` of a design, and its `estimate`. If finite elements have not run, they are one."""

    found: Assessment
    estimate: Assessment

    @property
    def model(self) -> Model:
        return self.estimate.evidence.model

    @property
    def peak_ratio(self) -> float:
        """The peak torque that was found, over that of the closed forms."""
        return (self.found.peak_torque or 1) / (self.estimate.peak_torque or 1)

    def of(self, variant: Model) -> Assessment:
        estimate = assess_by_closed_forms(variant)
        if self.found is self.estimate:
            return estimate
        return replace(estimate, checks=(*self._scaled(estimate), *self._without_closed_form(estimate)))

    @cached_property
    def _ratios(self) -> dict[Subject, float]:
        """The safety factor that was found, over that of the closed forms."""
        found = _least_safeties(self.found.checks)
        estimated = _least_safeties(self.estimate.checks)
        return {subject: found[subject] / estimated[subject] for subject in found.keys() & estimated.keys()}

    def _scaled(self, variant: Assessment) -> Iterator[Check]:
        """What an edge did to a contact says nothing of a variant whose patch is clear of it."""
        cleared = _edge_contacts(self.estimate) - _edge_contacts(variant)
        rated_since = self.estimate.failures - self.found.failures
        for check in variant.checks:
            subject = check.subject
            if check.kind is Kind.PATCH_SIZE and subject in rated_since:
                continue
            ratio = self._ratios.get(subject, 1)
            is_cleared = subject.kind in _OF_A_CONTACT and (subject.part, subject.site) in cleared
            yield check if ratio == 1 or is_cleared else _times(check, ratio, variant)

    def _without_closed_form(self, variant: Assessment) -> Iterator[Check]:
        """These stresses are taken to grow as the torque does, and are held to the variant's materials."""
        load = (variant.peak_torque or 1) / (self.estimate.peak_torque or 1)
        materials = {body.name: body.material for body in variant.evidence.analysis.solved}
        for check in self.found.checks:
            if check.safety_factor is None or check.subject in self._ratios:
                continue
            strength = 1.0
            if check.kind in _OF_A_BODY and check.part in materials:
                strength = variant.evidence.allowables.body_stress(materials[check.part]).value / check.limit
            yield _times(check, strength / load if check.limits_torque else strength, variant)


def _least_safeties(checks: Iterable[Check]) -> dict[Subject, float]:
    least: dict[Subject, float] = {}
    for check in checks:
        if check.safety_factor:
            subject = check.subject
            least[subject] = min(check.safety_factor, least.get(subject, check.safety_factor))
    return least


def _edge_contacts(assessment: Assessment) -> set[tuple[str, str]]:
    """Each as its part and site, and as the ball or roller that presses, whose check has no site."""
    cut = [rated.contact for rated in assessment.evidence.contacts if rated.contact.edge_contact]
    return {(contact.part, contact.site) for contact in cut} | {(contact.counterpart, "") for contact in cut}


def _times(check: Check, factor: float, variant: Assessment) -> Check:
    if check.safety_factor is None:
        return check
    safety = factor * check.safety_factor
    return replace(check, safety_factor=safety, passed=safety >= variant.evidence.required_safety)
