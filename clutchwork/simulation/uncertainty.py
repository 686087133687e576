"""How far a stress may still be from its limit on an endlessly fine mesh, as a share of it. The rules are our own."""

from dataclasses import dataclass

from clutchwork.core.solved import SolvedBody


@dataclass(frozen=True)
class ErrorModel:
    """The uncertainty is `factor` times the change from the last mesh, plus a scatter, since two meshes can
    agree by chance. That is `scatter` at standard accuracy, and falls with the size squared to `least`.
    """

    factor: float
    scatter: float
    least: float

    def __call__(self, value: float, coarser: float, fineness: float) -> float:
        if not value:
            return 0.0
        return self.factor * abs(1 - coarser / value) + max(self.scatter / fineness**2, self.least)


# Under a ball the error falls as the size squared, which leaves 0.8 of the change. In the body, near
# corners, it may fall only as the size, which leaves twice the change.
PRESSURE_ERROR = ErrorModel(factor=1.25, scatter=0.003, least=0.003)
CONTACT_STRESS_ERROR = ErrorModel(factor=1.25, scatter=0.015, least=0.005)
BODY_ERROR = ErrorModel(factor=2, scatter=0.015, least=0.003)


@dataclass(frozen=True)
class ContactUncertainty:
    """That of a contact's peak `pressure`, and of the `stress` below it."""

    pressure: float
    stress: float

    @property
    def largest(self) -> float:
        return max(self.pressure, self.stress)


@dataclass(frozen=True)
class BodyUncertainty:
    """That of the body's peak `stress`, and of the stress at its `gauge`."""

    stress: float
    gauge: float


def of_contacts(solved: SolvedBody, coarser: SolvedBody, fineness: float) -> tuple[ContactUncertainty, ...]:
    return tuple(
        ContactUncertainty(
            pressure=PRESSURE_ERROR(now.patch.peak_pressure, before.patch.peak_pressure, fineness),
            stress=CONTACT_STRESS_ERROR(now.max_von_mises, before.max_von_mises, fineness),
        )
        for now, before in zip(solved.contacts, coarser.contacts, strict=True)
    )


def of_body(solved: SolvedBody, coarser: SolvedBody, fineness: float) -> BodyUncertainty:
    return BodyUncertainty(
        stress=BODY_ERROR(solved.worst.body_stress, coarser.worst.body_stress, fineness),
        gauge=BODY_ERROR(solved.gauge, coarser.gauge, fineness),
    )
