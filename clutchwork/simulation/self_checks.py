"""What each solved contact must agree with, or there is no verdict."""

from collections.abc import Iterator

import numpy as np

from clutchwork.core.checks import Check, Kind, function_check
from clutchwork.core.loads import Contact
from clutchwork.core.patches import LinePatch
from clutchwork.core.results import Accuracy
from clutchwork.core.solved import SolvedBody, SolvedContact

TOLERANCE: dict[Accuracy, float] = {"draft": 0.04, "standard": 0.02, "fine": 0.015}
"""As a share of the peak pressure."""

_PARABOLIC = 0.005  # how far a gap may stray from a parabola across the patch, over its height at the patch's edge


def self_checks(solved: SolvedBody, accuracy: Accuracy) -> Iterator[Check]:
    """One for each contact whose peak pressure Hertz can vouch for."""
    for each in solved.contacts:
        expected = _by_hertz(each)
        if expected is not None:
            yield _against_hertz(each, expected, TOLERANCE[accuracy])


def _by_hertz(solved: SolvedContact) -> float | None:
    if isinstance(solved.patch, LinePatch):
        return _across_a_line(solved.contact, solved.patch)
    hertz = solved.contact.hertz
    return hertz.peak_pressure if hertz.valid else None


def _across_a_line(contact: Contact, patch: LinePatch) -> float | None:
    """Hertz does not know how the load spreads along a line, but he does know the cut with the highest pressure.

    For the force q on each mm there, p₀ = √(q·E*·κ/π), on the half-width b = 2q/π·p₀ (Johnson, Contact Mechanics,
    section 4.2). κ is the gap's curvature by the family's statics, less what the body's bending takes out. He needs a
    gap that is a parabola across the patch, which it is not where two faces meet under it.
    """
    cut = patch.pressure.max(axis=1).argmax()
    load = patch.loads[cut]
    _, unloaded_curvature = contact.hertz.curvatures
    curvature = unloaded_curvature - patch.flattening[cut]
    if load <= 0 or curvature <= 0:
        return None
    pressure = float(np.sqrt(load * contact.hertz.modulus * curvature / np.pi))
    half_width = 2 * load / (np.pi * pressure)

    within = np.abs(patch.y) <= half_width
    powers = np.vander(patch.y[within] / half_width, 3)
    straying = powers @ np.linalg.lstsq(powers, patch.gap[within])[0] - patch.gap[within]
    return pressure if np.abs(straying).max() <= _PARABOLIC * curvature * half_width**2 / 2 else None


def _against_hertz(solved: SolvedContact, expected: float, tolerance: float) -> Check:
    contact = solved.contact
    found = solved.patch.peak_pressure
    apart = abs(found / expected - 1)
    basis = ", for the solved load on each mm" if isinstance(solved.patch, LinePatch) else ""
    return function_check(
        f"{contact.part} {contact.name}: finite elements against Hertz",
        kind=Kind.SELF_CHECK,
        part=contact.part,
        value=100 * apart,
        limit=100 * tolerance,
        unit="%",
        passed=apart <= tolerance,
        note=f"{found:.0f} against {expected:.0f} MPa{basis}",
    )
