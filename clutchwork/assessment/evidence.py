"""What the rules judge: a design's analysis, with or without its finite-element solutions."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from clutchwork.assessment.rated import Effort, RatedContact, solved
from clutchwork.core.checks import Driver
from clutchwork.core.contact_results import ContactFE, Crest
from clutchwork.core.results import Accuracy, Item
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Parameters
from clutchwork.inputs.model import Model
from clutchwork.mechanics.materials import Allowables

if TYPE_CHECKING:
    from clutchwork.simulation.refinement import Converged
    from clutchwork.simulation.run import Simulation


@dataclass(frozen=True)
class Evidence:
    """An estimate has no `accuracy`, no solved `bodies` and no `items`. `main_contacts` are those on solved parts."""

    model: Model
    analysis: Analysis
    main_contacts: tuple[RatedContact, ...]
    accuracy: Accuracy | None = None
    bodies: tuple["Converged", ...] = ()
    items: tuple[Item, ...] = ()
    effort: Effort = Effort.ALL

    @classmethod
    def by_closed_forms(cls, model: Model, effort: Effort = Effort.ALL) -> "Evidence":
        analysis = model.analysis
        contacts = [
            RatedContact(contact, body.material)
            for body in analysis.solved
            for case in body.cases
            for contact in case.contacts
        ]
        main = solved((*contacts, *_unresolved(analysis)), effort, model.parameters.allowables)
        return cls(model, analysis, main, effort=effort)

    @classmethod
    def by_finite_elements(cls, model: Model, accuracy: Accuracy, simulation: "Simulation") -> "Evidence":
        analysis = simulation.analysis
        contacts = [contact for body in simulation.bodies for contact in _solved_contacts(body)]
        main = solved((*contacts, *_unresolved(analysis)), Effort.ALL, model.parameters.allowables)
        return cls(model, analysis, main, accuracy, simulation.bodies, simulation.items)

    @classmethod
    def of_one_part(cls, model: Model, accuracy: Accuracy, converged: "Converged") -> "Evidence":
        main = solved(tuple(_solved_contacts(converged)), Effort.ALL, model.parameters.allowables)
        return cls(model, model.analysis, main, accuracy, (converged,))

    @cached_property
    def contacts(self) -> tuple[RatedContact, ...]:
        """The main contacts and the minor ones. Unless the coupling trips, only a spring presses on a minor part."""
        driver = Driver.SPRING if self.analysis.torque.kind == "rated" else Driver.TORQUE
        minor = [RatedContact(contact, material, driver=driver) for contact, material in self.analysis.minor_contacts]
        return *self.main_contacts, *solved(minor, self.effort, self.allowables)

    @property
    def parameters(self) -> Parameters:
        return self.model.parameters

    @property
    def allowables(self) -> Allowables:
        return self.parameters.allowables

    @property
    def required_safety(self) -> float:
        return self.parameters.load.safety


def _unresolved(analysis: Analysis) -> Iterator[RatedContact]:
    return (RatedContact(contact, material) for contact, material in analysis.unresolved)


def _solved_contacts(converged: "Converged") -> Iterator[RatedContact]:
    part = converged.solved
    for each, uncertainty in zip(part.contacts, converged.contact_uncertainties, strict=True):
        patch = each.patch
        found = ContactFE(
            peak_pressure=patch.peak_pressure,
            max_von_mises=each.max_von_mises,
            semi_major=patch.semi_major,
            semi_minor=patch.semi_minor,
            pressure_uncertainty=uncertainty.pressure,
            von_mises_uncertainty=uncertainty.stress,
            crest=Crest(patch.x.round(6), patch.pressure.max(axis=1).round(2)),
        )
        yield RatedContact(each.contact, part.body.material, found)
