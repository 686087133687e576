"""Scales a variant's closed forms to what finite elements found for the design, at the nominal friction and spring."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import sqrt

from clutchwork.assessment.rated import Effort, RatedContact
from clutchwork.assessment.rules.bodies import SHARP_CORNER, rated_measures
from clutchwork.assessment.rules.speed import ring_stress
from clutchwork.assessment.rules.trip import against_max_torque
from clutchwork.assessment.verdict import Assessment, nominal_estimate
from clutchwork.core.checks import SHAFT, Check, Kind, Subject, least_safeties
from clutchwork.core.loads import Body
from clutchwork.core.notches import SHARP_RADIUS
from clutchwork.inputs.model import Model
from clutchwork.mechanics.fatigue.bodies import Stressed

_OF_A_CONTACT = (Kind.CONTACT_PRESSURE, Kind.CORE_STRESS)
_CENTRIFUGAL = 2  # the most that spin adds to a body's stress, over a free ring's ρ·v²; a rule of our own
_CENTRIFUGAL_IN_A_NOTCH = 8
_AT_AN_EDGE = 0.5  # a patch that cannot spread has its pressure grow as the load to this power, as on a line
_OF_A_BODY = (Kind.BODY_STRESS, Kind.NOTCH_STRESS, Kind.SECTION_STRESS)


@dataclass(frozen=True)
class Calibration:
    """What was `found` of a design, and its `estimate`. If finite elements have not run, they are one."""

    found: Assessment
    estimate: Assessment

    @property
    def model(self) -> Model:
        return self.estimate.evidence.model

    def of(self, variant: Model, effort: Effort = Effort.WEAKEST) -> Assessment:
        estimate = nominal_estimate(variant, Effort.NONE if self.estimate.evidence.effort is Effort.NONE else effort)
        if self.found is self.estimate:
            return estimate
        scaled = tuple(self._scaled(estimate))
        checks = *scaled, *self._without_closed_form(estimate, scaled)
        return replace(estimate, checks=checks, trip_ratio=self.found.trip_ratio)

    @cached_property
    def _ratios(self) -> dict[Subject, float]:
        """The safety factor that was found, over that of the closed forms."""
        found = least_safeties(check for check in self.found.checks if not _is_below_a_line(check))
        estimated = least_safeties(self.estimate.checks)
        return {subject: found[subject] / estimated[subject] for subject in found.keys() & estimated.keys()}

    def _scaled(self, variant: Assessment) -> Iterator[Check]:
        """A patch that finite elements could rate can still be rated under less load."""
        rated_since = self.estimate.failures - self.found.failures if self._load(variant) <= 1 else set()
        trip_ratio = self.found.trip_ratio
        for check in variant.checks:
            if check.kind is Kind.PATCH_SIZE and check.subject in rated_since:
                continue
            if check.site == SHAFT:
                yield check
            elif check.kind is Kind.MAX_TORQUE:
                yield against_max_torque(trip_ratio * check.value, check.limit)
            elif check.kind is Kind.WORKING_TORQUE:
                yield replace(_times(check, trip_ratio, variant), value=check.value, limit=trip_ratio * check.limit)
            else:
                yield _times(check, self._ratio(check, variant), variant)

    def _ratio(self, check: Check, variant: Assessment) -> float:
        """What an edge did to a contact says nothing of a variant whose patch is clear of it."""
        subject = check.subject
        ratio = self._ratios.get(subject, 1)
        if subject.kind not in _OF_A_CONTACT:
            return ratio
        place = subject.part, subject.site
        at_an_edge = _edge_contacts(variant).get(place)
        if at_an_edge is None:
            return 1 if place in _edge_contacts(self.estimate) else ratio
        by_hertz = at_an_edge.half_space is None  # half-spaces know how the pressure grows there
        rise = max(self._load(variant), 1) if check.limits_torque and by_hertz else 1
        return float(ratio * rise ** (1 - _AT_AN_EDGE * check.exponent))

    def _torque(self, variant: Assessment) -> float:
        """Its rise."""
        return (variant.peak_torque or 1) / (self.estimate.peak_torque or 1)

    def _load(self, variant: Assessment) -> float:
        """The rise of the force on the worst element."""
        return self._torque(variant) * _carrying(self.estimate) / _carrying(variant)

    def _without_closed_form(self, variant: Assessment, scaled: Sequence[Check]) -> Iterator[Check]:
        for check in self.found.checks:
            if _is_below_a_line(check):
                yield _times(check, self._gain_below_a_line(check, variant, scaled), variant)
            elif check.safety_factor is None or check.subject in self._ratios:
                continue
            elif check.kind in _OF_A_BODY:
                yield self._of_body(check, variant)
            else:
                yield _times(check, 1 / self._load(variant) if check.limits_torque else 1, variant)

    def _gain_below_a_line(self, check: Check, variant: Assessment, scaled: Sequence[Check]) -> float:
        """The stress there follows Hertz's pressure, which goes as the root of the load, but with two departures.

        Under more load the part's own bending may make it rise as the load itself. Under less, a crowned roller bears
        on less of its length, and it may fall as slowly as under a ball.
        """
        load = self._load(variant)
        found = [each for each in self.found.checks if not _is_below_a_line(each)]
        before = least_safeties(found).get(check.subject)
        after = least_safeties(scaled).get(check.subject)
        by_hertz = sqrt(after / before if before and after else 1 / load)
        exponent = 1 if load > 1 else 1 / 3
        return float(by_hertz * load ** (1 / 2 - exponent))

    def _of_body(self, check: Check, variant: Assessment) -> Check:
        """One solution does not tell how much of a body's stress is the spin's.

        So more torque is taken to raise all of it, less torque to lower only what cannot be the spin's, and more
        speed to add the most that it can.
        """
        evidence = variant.evidence
        body = next((body for body in evidence.analysis.solved if body.name == check.part), None)
        if body is None:
            return check
        load = max(self._load(variant), self._torque(variant))  # a seat follows its element, and a keyway the torque
        in_notch = check.kind is Kind.NOTCH_STRESS
        centrifugal = _CENTRIFUGAL_IN_A_NOTCH if in_notch else _CENTRIFUGAL
        by_spin = centrifugal * ring_stress(self.model, body.name)
        steady = min(by_spin, check.value)
        stress = max(load * check.value, steady + load * (check.value - steady))
        stress += max(centrifugal * ring_stress(evidence.model, body.name) - by_spin, 0)
        gain = self._gain_of_limit(check, body, variant)
        scaled = _times(check, gain * check.value / stress, variant)
        if isinstance(check.endurance, Stressed):
            scaled = replace(scaled, endurance=replace(check.endurance, material=body.material))
        return replace(scaled, value=stress, limit=gain * check.limit)

    def _gain_of_limit(self, check: Check, body: Body, variant: Assessment) -> float:
        """A variant may have another material, or another duty."""
        allowables = variant.evidence.allowables
        if check.kind is not Kind.NOTCH_STRESS:
            return allowables.body_stress(body.material).value / check.limit
        if check.site == SHARP_CORNER:
            return allowables.notch_stress(body.material, SHARP_RADIUS).value / check.limit
        solved = next(each.solved for each in self.found.evidence.bodies if each.solved.body.name == body.name)
        gains = []
        for measure in rated_measures(allowables, body.material):
            peak = solved.in_notch(measure)
            if peak is not None and peak.radius is not None:
                safety = allowables.notch_stress(body.material, peak.radius).value / peak.stress
                gains.append(safety / (check.limit / check.value))
        return min(gains, default=1.0)


def _is_below_a_line(check: Check) -> bool:
    """Its safety is the plain ratio of stresses, and so does not scale as that of the pressure does."""
    return check.kind is Kind.SUBSURFACE_STRESS and check.exponent == 1


def _carrying(assessment: Assessment) -> float:
    """How many elements would carry the torque, each with the worst one's force."""
    analysis = assessment.evidence.analysis
    count = analysis.sharing.count if analysis.sharing else 1
    return count * (analysis.load_sharing(assessment.evidence.parameters) or 1)


def _edge_contacts(assessment: Assessment) -> dict[tuple[str, str], RatedContact]:
    """Each by its part and site, and by the ball or roller that presses, whose check has no site."""
    found: dict[tuple[str, str], RatedContact] = {}
    for rated in assessment.evidence.contacts:
        contact = rated.contact
        if rated.edge_contact or (contact.cut_off and rated.half_space is None):
            found |= {(contact.part, contact.site): rated, (contact.counterpart, ""): rated}
    return found


def _times(check: Check, factor: float, variant: Assessment) -> Check:
    if factor == 1 or not check.safety_factor:
        return check
    return check.with_safety(factor * check.safety_factor, variant.evidence.required_safety)
