"""Foretells how a design would fare as made, from its perfect parts. That takes a fifth of the time."""

from dataclasses import replace

from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Check, Kind, Subject, least_safeties
from clutchwork.sizing.trials import ESTIMATED_LOW


class Derating:
    """For each subject, the safety as made over that of perfect parts, in the latest design that had both."""

    def __init__(self) -> None:
        self._shares: dict[Subject, float] = {}
        self._of_contacts = 1.0

    def learn(self, perfect: Assessment, as_made: Assessment) -> None:
        before = least_safeties(perfect.checks)
        after = least_safeties(as_made.checks)
        contacts = [subject for subject in before.keys() & after.keys() if _is_of_a_contact(subject)]
        if contacts:
            self._of_contacts = min(map(after.__getitem__, contacts)) / min(map(before.__getitem__, contacts))
        for subject in before.keys() & after.keys():
            # Only the weakest and the failing checks are listed at the tolerances, so the others tell nothing new.
            if after[subject] < 0.99 * before[subject] and not _is_of_a_contact(subject):
                self._shares[subject] = after[subject] / before[subject]

    def applied(self, perfect: Assessment, load: float) -> Assessment:
        """With the torque on its parts raised by the factor `load`."""
        required = perfect.evidence.required_safety

        def derated(check: Check) -> Check:
            if not check.safety_factor:
                return check
            subject = check.subject
            share = self._of_contacts if _is_of_a_contact(subject) else self._shares.get(subject, 1)
            if check.kind is Kind.WORKING_TORQUE:
                return replace(check, limit=share * check.limit)
            return check.with_safety(share * check.safety_factor / (load if check.limits_torque else 1), required)

        return replace(perfect, checks=tuple(map(derated, perfect.checks)))


def _is_of_a_contact(subject: Subject) -> bool:
    return (subject.fatigue_of or subject.kind) in ESTIMATED_LOW
