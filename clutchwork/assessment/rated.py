"""A contact with the best pressure that is known of it: by finite elements, between half-spaces, or by Hertz."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from clutchwork.core.checks import Driver
from clutchwork.core.contact_results import ContactFE, HalfSpace
from clutchwork.core.loads import Contact, LineContact, PointContact
from clutchwork.core.material import Material
from clutchwork.mechanics.half_spaces import pressure_between
from clutchwork.mechanics.materials import Allowable, Allowables

# A patch that is clear of every edge has not been seen with half this many times Hertz's pressure; our own rule.
_MOST_OVER_HERTZ = 3.5


class Effort(Enum):
    """Which of the contacts that are beyond Hertz are solved between half-spaces."""

    ALL = auto()
    WEAKEST = auto()  # those that may be the weakest, which is all that a search for a limit needs
    NONE = auto()


@dataclass(frozen=True)
class RatedContact:
    """A contact on a part of this `material`. It has `fe` and `half_space` if these have solved it."""

    contact: Contact
    material: Material
    fe: ContactFE | None = None
    driver: Driver = Driver.TORQUE
    half_space: HalfSpace | None = None

    @property
    def label(self) -> str:
        return f"{self.contact.part} {self.contact.name}"

    @property
    def peak_pressure(self) -> float:
        return (self.fe or self.half_space or self.contact.hertz).peak_pressure

    @property
    def pressure_uncertainty(self) -> float | None:
        return None if self.fe is None else self.fe.pressure_uncertainty

    @property
    def steady(self) -> bool:
        return self.driver is Driver.SPRING

    @property
    def edge_contact(self) -> bool:
        """By the true patch, where that is known: a relief may end it before the lip, which Hertz's would reach."""
        return self.contact.edge_contact if self.half_space is None else self.half_space.reaches_edge

    @property
    def stress_ratio(self) -> float:
        """The largest von Mises stress over the peak pressure, by Hertz."""
        return self.contact.hertz.max_von_mises / self.contact.hertz.peak_pressure

    def allowed_pressure(self, allowables: Allowables) -> Allowable:
        on_a_line = isinstance(self.contact, LineContact)
        return allowables.contact_pressure(self.material, self.stress_ratio, self.edge_contact, on_a_line)

    def between_half_spaces(self) -> "RatedContact":
        """The pressure at a sharp edge has no bound, so that is left to finite elements."""
        contact = self.contact
        if contact.hertz.valid or not isinstance(contact, PointContact):
            return self
        if contact.surface is None or contact.surface.cut_by_a_sharp_edge:
            return self
        return replace(self, half_space=pressure_between(contact))


def solved(contacts: Sequence[RatedContact], effort: Effort, allowables: Allowables) -> tuple[RatedContact, ...]:
    if effort is Effort.NONE or all(rated.contact.hertz.valid for rated in contacts):
        return tuple(contacts)
    if effort is Effort.ALL:
        return tuple(rated.between_half_spaces() for rated in contacts)
    uses = [rated.peak_pressure / rated.allowed_pressure(allowables).value for rated in contacts]
    return tuple(
        rated.between_half_spaces() if rated.edge_contact or _MOST_OVER_HERTZ * use >= max(uses) else rated
        for rated, use in zip(contacts, uses, strict=True)
    )
