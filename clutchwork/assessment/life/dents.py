"""The permanent dents at the worst load, and what they do to the backlash and the trip torque."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clutchwork.assessment.life.loadings import Loadings
from clutchwork.assessment.rated import RatedContact
from clutchwork.core.life_results import Dent
from clutchwork.core.loads import LineContact
from clutchwork.mechanics.dents import Depth, under_ball, under_line


@dataclass(frozen=True)
class Denting:
    loadings: Loadings

    @property
    def dents(self) -> tuple[Dent, ...]:
        """The deepest of each part."""
        deepest: dict[str, Dent] = {}
        for rated, depth in sorted(self._depths, key=lambda each: np.inf if each[1].value is None else each[1].value):
            deepest[rated.contact.part] = Dent(rated.label, depth.value, depth.basis)
        return tuple(reversed(deepest.values()))

    @property
    def backlash_gain(self) -> float:
        """By virtual work, Δγ = Σ N·δ/T, in radians. A torque that reverses dents both sides."""
        sides = 2 if self.loadings.life.reversing and self.loadings.motion.overrun is None else 1
        return sides * self._work / (1000 * (self.loadings.evidence.analysis.torque.peak or np.inf))

    @property
    def trip_torque_loss(self) -> float | None:
        """The spring's force F is lifted less, by Δx = Σ N·δ/F. The torque falls as that force does."""
        cam = self.loadings.motion.cam
        if cam is None:
            return None
        lift = cam.lift[[cam.forwards.argmax()]]
        force = cam.spring(lift)
        return float(np.clip(1 - cam.spring(lift - self._work / force) / force, 0, 1).item())

    @cached_property
    def _depths(self) -> list[tuple[RatedContact, Depth]]:
        contacts = *self.loadings.evidence.contacts, *filter(None, [self.loadings.mouth])
        return [(rated, depth) for rated in contacts if (depth := _depth(rated))]

    @cached_property
    def _work(self) -> float:
        """Σ N·δ over all balls, at the trip or rated torque. Each is given the deepest dent of its kind."""
        evidence = self.loadings.evidence
        analysis = evidence.analysis
        p = evidence.parameters
        depths = [(rated, depth.value or 0) for rated, depth in self._depths]
        if cycle := analysis.slip_cycle:
            work = 0.0
            for history in cycle.histories:
                deepest = max((depth for rated, depth in depths if history.holds(rated.contact)), default=0)
                work += history.alike * float(history.force[cycle.trip]) * deepest
            return work / p.load.impact
        by_part: dict[str, float] = {}
        for rated, depth in depths:
            if not rated.steady:
                part = rated.contact.part
                by_part[part] = max(by_part.get(part, 0), rated.contact.force * depth)
        count = analysis.sharing.count if analysis.sharing else 1
        return max(count * (analysis.load_sharing(p) or 1), 1) * sum(by_part.values())


def _depth(rated: RatedContact) -> Depth | None:
    contact = rated.contact
    materials = rated.material, contact.counterpart_material
    diameter = 2 * contact.radius
    if isinstance(contact, LineContact):
        return under_line(contact.hertz, rated.peak_pressure, diameter=diameter, materials=materials)
    depth = under_ball(contact.hertz, rated.peak_pressure, force=contact.force, diameter=diameter, materials=materials)
    if depth is not None and rated.edge_contact:
        return depth._replace(basis=f"{depth.basis}; at an edge, where it is only a guide")
    return depth
