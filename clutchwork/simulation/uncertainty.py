"""How far a stress may still be from its limit on an endlessly fine mesh, as a share of it. The rules are our own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from clutchwork.core.loads import Contact, PointContact
from clutchwork.core.notches import Measure
from clutchwork.core.solved import SolvedBody
from clutchwork.simulation.notch_search import unexplored


@dataclass(frozen=True)
class ErrorModel:
    """The uncertainty is `factor` times the change from the last mesh, plus a scatter, since two meshes can
    agree by chance. That is `scatter` at standard accuracy, and falls with the size to the power `order`, to `least`.
    """

    factor: float
    scatter: float
    least: float
    order: int = 2

    def __call__(self, value: float, coarser: float, fineness: float) -> float:
        if not value:
            return 0.0
        return self.factor * abs(1 - coarser / value) + self.scatter_at(fineness)

    def scatter_at(self, fineness: float) -> float:
        return max(self.scatter / fineness**self.order, self.least)


# Under a ball the error falls as the size squared, which leaves 0.8 of the change. In the body, near
# corners, it may fall only as the size, which leaves twice the change.
PRESSURE_ERROR = ErrorModel(factor=1.25, scatter=0.003, least=0.003)
BALL_STRESS_ERROR = ErrorModel(factor=1.25, scatter=0.012, least=0.005)
LINE_STRESS_ERROR = ErrorModel(factor=1.25, scatter=0.015, least=0.005)
BODY_ERROR = ErrorModel(factor=2, scatter=0.015, least=0.003)
NOTCH_ERROR = ErrorModel(factor=0.5, scatter=0.026, least=0.005, order=1)
_NOTCH_WITHOUT_A_SURVEY = 0.35  # the peak may lie elsewhere along the notch
_BODY_WITHOUT_A_SURVEY = 0.15  # beside a notch, two coarse meshes can agree and both read too high


@dataclass(frozen=True)
class ContactUncertainty:
    """That of a contact's peak `pressure`, and of the `stress` below it."""

    pressure: float
    stress: float

    @property
    def largest(self) -> float:
        return max(self.pressure, self.stress)

    def __or__(self, other: "ContactUncertainty") -> "ContactUncertainty":
        """The larger of each."""
        return ContactUncertainty(max(self.pressure, other.pressure), max(self.stress, other.stress))


@dataclass(frozen=True)
class BodyUncertainty:
    """That of the body's nominal `stress`, of that at its `gauge`, and of the peaks in its `notches`."""

    stress: float
    gauge: float
    notches: Mapping[Measure, float]

    def __or__(self, other: "BodyUncertainty") -> "BodyUncertainty":
        """The larger of each."""
        return BodyUncertainty(
            stress=max(self.stress, other.stress),
            gauge=max(self.gauge, other.gauge),
            notches={measure: max(own, other.notches[measure]) for measure, own in self.notches.items()},
        )


def of_contacts(solved: SolvedBody, coarser: SolvedBody, fineness: float) -> tuple[ContactUncertainty, ...]:
    return tuple(
        ContactUncertainty(
            pressure=PRESSURE_ERROR(now.patch.peak_pressure, before.patch.peak_pressure, fineness),
            stress=_stress_error(now.contact)(now.max_von_mises, before.max_von_mises, fineness),
        )
        for now, before in zip(solved.contacts, coarser.contacts, strict=True)
    )


def _stress_error(contact: Contact) -> ErrorModel:
    return BALL_STRESS_ERROR if isinstance(contact, PointContact) else LINE_STRESS_ERROR


def of_body(history: Sequence[SolvedBody], fineness: float) -> BodyUncertainty:
    *_, coarser, solved = history
    least = _BODY_WITHOUT_A_SURVEY if solved.lacks_a_survey else 0.0
    return BodyUncertainty(
        stress=max(BODY_ERROR(solved.nominal.stress, coarser.nominal.stress, fineness), least),
        gauge=BODY_ERROR(solved.gauge, coarser.gauge, fineness),
        notches={measure: _of_notch(history, measure, fineness) for measure in Measure},
    )


def _of_notch(history: Sequence[SolvedBody], measure: Measure, fineness: float) -> float:
    """That of the mesh, or what a notch that was never resolved might add."""
    *_, coarser, solved = history
    peak = solved.in_notch(measure)
    if peak is None:
        return 0.0
    before = coarser.in_notch(measure)
    if before is None or solved.lacks_a_survey:
        of_mesh = _NOTCH_WITHOUT_A_SURVEY
    else:
        of_mesh = NOTCH_ERROR(peak.stress, before.stress, fineness)
    # In a notch that is mostly compressed, the tension scatters by as many MPa as the whole stress does.
    whole = solved.in_notch(Measure.VON_MISES) or peak
    of_the_whole = NOTCH_ERROR.scatter_at(fineness) * whole.stress / peak.stress
    most = unexplored(history, measure)
    if whole.stress > peak.stress and solved.survey is not None:
        # Nor does the survey then tell where along the notch the tension is highest.
        most = max(most, float(solved.survey.stress[measure].estimate.max()))
    return max(of_mesh, of_the_whole, most / peak.stress - 1)
