"""How finely a body is meshed, and how closely it must then agree with Hertz."""

from dataclasses import dataclass, replace

from ..core.arrays import as_vector
from ..core.loads import BallContact, Body, Rod
from ..core.results import Accuracy
from ..fea.bodies import contact_points, contact_zone
from ..mesh.sizing import Arc, Hint, Sizing

HERTZ_TOLERANCE: dict[Accuracy, float] = {"draft": 0.04, "standard": 0.02, "fine": 0.015}


@dataclass(frozen=True)
class Resolution:
    """Every element size is divided by `fineness`, which is 1 at standard accuracy."""

    fineness: float

    @classmethod
    def at(cls, accuracy: Accuracy) -> "Resolution":
        return cls({"draft": 1 / 1.5, "standard": 1, "fine": 1.5}[accuracy])

    def refined(self) -> "Resolution":
        return Resolution(1.5 * self.fineness)

    @property
    def cells(self) -> int:
        """Pressure cells to a semi-minor axis."""
        return round(8 * self.fineness**0.7)

    def sizing(self, body: Body) -> Sizing:
        hints: list[Hint] = list(body.refinements)
        for case in body.cases:
            for contact in case.contacts:
                hints.append(_under(contact))
        # The other balls only carry load, but the error under them must die out within their zones.
        contact = body.cases[0].contacts[0]
        for point, _ in contact_points(contact)[1:]:
            hints.append(Rod(as_vector(point), as_vector(point), 0, contact_zone(contact) / 4))
        finer = tuple(replace(hint, size=hint.size / self.fineness) for hint in hints)
        return Sizing(body.element_size / self.fineness**0.5, 0.45 / self.fineness**0.6, finer)


def _under(contact: BallContact) -> Arc:
    """Three elements to the semi-minor axis, over the patch and down past the peak of the stress."""
    a, b = contact.hertz.semi_major, contact.hertz.semi_minor
    # A patch that is cut off at one end grows at the other.
    spare = 1.25 if contact.edge_contact else 1.0
    return Arc(contact.centre, contact.radius, contact.direction, contact.major_axis, spare * a - b, 1.1 * b, b / 3)
