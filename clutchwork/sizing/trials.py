"""One set of dimensions, tried on the closed forms; and how far it is from meeting a duty."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import log

from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import OF_A_CONTACT, SHAFT, Check, Kind
from clutchwork.core.results import DataSheet, Option
from clutchwork.couplings.family import Misfit
from clutchwork.geometry.volumes import Envelope
from clutchwork.inputs.model import Model
from clutchwork.sizing.duty import Duty

TRIP_TOLERANCE = 0.05  # during the search; a finalist is tuned more closely

ESTIMATED_LOW = (*OF_A_CONTACT, Kind.BENDING_STRESS)
"""The kinds of check that finite elements tend to find worse than the closed forms do."""

_TINY = 1e-9  # stands for zero under a logarithm
_TIE_BREAK = 1e-4  # the weight of the mass, among designs of one diameter


@dataclass(frozen=True)
class Margins:
    """What finite elements have taught: a factor on the contacts' safety, and a mass below which a body is too weak."""

    contact: float = 1.12
    mass: float = 0.0


@dataclass(frozen=True)
class Bound:
    """A dimension of the whole coupling, and the most that the duty allows."""

    name: str
    value: float
    limit: float


@dataclass(frozen=True)
class Trial:
    """`values` are those of the keys that are searched. A spring that `is_set_later` need not trip right yet."""

    values: dict[str, float]
    assessment: Assessment
    is_set_later: bool = False

    @property
    def model(self) -> Model:
        return self.assessment.evidence.model

    @property
    def envelope(self) -> Envelope:
        return self.model.envelope

    @property
    def misfit(self) -> Misfit | None:
        return self.model.analysis.misfit

    @property
    def weakest(self) -> Check:
        rated = (check for check in self.assessment.checks if check.rates_strength)
        return min(rated, key=lambda check: check.safety_factor or 0)

    @property
    def safety(self) -> float:
        return self.weakest.safety_factor or 0

    @property
    def option(self) -> Option:
        return Option(self.values, self.envelope.mass, self.envelope.diameter, self.envelope.length, self.safety)


def bounds(sheet: DataSheet | Envelope, duty: Duty) -> Iterator[Bound]:
    if duty.size.max_diameter:
        yield Bound("diameter", sheet.diameter, duty.size.max_diameter)
    if duty.size.max_length:
        yield Bound("length", sheet.length, duty.size.max_length)


def goal(trial: Trial, duty: Duty) -> float:
    """Less is better: the logarithm of the mass, or of the diameter cubed."""
    if duty.size.goal == "lightest":
        return log(trial.envelope.mass)
    return 3 * log(trial.envelope.diameter) + _TIE_BREAK * log(trial.envelope.mass)


def shortfall(trial: Trial, duty: Duty, margins: Margins, bounded: bool = True) -> float:
    """Zero if it meets the duty; else about the logarithm of the factor by which it does not."""
    total = sum(shortfall_of(check, trial, duty, margins) for check in trial.assessment.checks)
    if duty.size.trip_torque is not None and not trial.is_set_later:
        miss = abs(log((trial.assessment.peak_torque or _TINY) / duty.size.trip_torque))
        total += max(miss - TRIP_TOLERANCE, 0)
    if trial.misfit is not None:
        total += log(trial.misfit.needs)
    if bounded:  # the torque goes as the cube of a size
        total += sum(3 * _excess(bound.value, bound.limit) for bound in bounds(trial.envelope, duty))
    return total + _excess(max(margins.mass, _TINY), trial.envelope.mass)


def shortfall_of(check: Check, trial: Trial, duty: Duty, margins: Margins) -> float:
    if check.site == SHAFT:  # only a check simulates these parts
        return 0
    if check.kind is Kind.MAX_TORQUE:
        return _excess(check.value * duty.peak_torque / (trial.assessment.peak_torque or _TINY), check.limit)
    if check.safety_factor is None:
        return 0 if check.passed else 1
    if check.kind is Kind.WORKING_TORQUE:
        # As it will be once it is set to its trip torque, and has the real working torque.
        least_trip = check.limit * duty.peak_torque / (trial.assessment.peak_torque or _TINY)
        working = duty.torque * trial.model.parameters.load.service_factor
        return _excess(duty.safety * working, least_trip)
    margin = margins.contact if check.measures in ESTIMATED_LOW else 1
    return _excess(duty.safety * margin, check.safety_factor)


def _excess(value: float, limit: float) -> float:
    return max(log(value / limit), 0)
