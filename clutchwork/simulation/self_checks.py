"""What each solved contact must agree with, or there is no verdict."""

from collections.abc import Iterator

from clutchwork.core.checks import Check, Kind, function_check
from clutchwork.core.results import Accuracy
from clutchwork.core.solved import SolvedBody, SolvedContact

TOLERANCE: dict[Accuracy, float] = {"draft": 0.04, "standard": 0.02, "fine": 0.015}
"""As a share of the peak pressure."""


def self_checks(solved: SolvedBody, accuracy: Accuracy) -> Iterator[Check]:
    for each in solved.contacts:
        if each.contact.hertz.valid:
            yield _against_hertz(each, each.contact.hertz.peak_pressure, TOLERANCE[accuracy])


def _against_hertz(solved: SolvedContact, expected: float, tolerance: float) -> Check:
    contact = solved.contact
    found = solved.patch.peak_pressure
    apart = abs(found / expected - 1)
    return function_check(
        f"{contact.part} {contact.name}: finite elements against Hertz",
        kind=Kind.SELF_CHECK,
        part=contact.part,
        value=100 * apart,
        limit=100 * tolerance,
        unit="%",
        passed=apart <= tolerance,
        note=f"{found:.0f} against {expected:.0f} MPa",
    )
