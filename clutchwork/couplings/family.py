"""What a family is, and what it hands to the pipeline."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import pi
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

from clutchwork.core.checks import Check, Figure
from clutchwork.core.loads import Body, Contact
from clutchwork.core.material import Material
from clutchwork.core.results import AtFriction, Case, Curve, Published, Setting, Torque
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.spaces import Space
from clutchwork.geometry.shapes import Part

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody

GRAVITY = 9810.0  # mm/s²

P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Characteristic:
    """The torque over the turn, in N·m and degrees. `peak` is the trip torque, or the rated load of a coupling that
    is not meant to trip. It is None for one that is meant to trip and never does.

    The tables of `settings` and `frictions` would take most of an analysis's time, so they are made on demand.
    """

    peak: float | None
    kind: Literal["trip", "rated"]
    curve: Curve
    settings: Callable[[], tuple[Setting, ...]] = tuple
    frictions: Callable[[], tuple[AtFriction, ...]] = tuple

    def with_tables(self) -> Torque:
        return Torque(self.peak, self.kind, self.curve, self.settings(), self.frictions())


@dataclass(frozen=True)
class OwnModel:
    """A part that its family meshes and solves itself, because its stiffness sets every other load.

    `body` has its contacts by closed forms. `solve` takes a fineness, 1 being standard accuracy. It returns
    the solution, and the analysis that follows from it. A mesh of `most_unknowns` is not refined again.
    """

    body: Body
    solve: Callable[[float], tuple["SolvedBody", "Analysis"]]
    most_unknowns: int


@dataclass(frozen=True)
class Sharing:
    """How `count` balls, rollers or ropes, the keys of the table `table`, share a load.

    There is no table if the closed forms have no sharing factor: a spring then sets the force, whatever the friction.

    Under the mean `force` each gives way by `approach`, and its force grows as that to the power `exponent`. An
    error of place round the axis shows in that approach by the share `round_`, and one of depth by `deep`. The
    halves give way by `give` for each unit of force.
    """

    table: str | None
    count: int
    force: float
    approach: float
    exponent: float
    round_: float
    deep: float
    give: float = 0.0


@dataclass(frozen=True)
class Analysis:
    """Everything that the closed forms say of one design, and what is to be built and solved.

    The contacts in the load cases of the `bodies` are solved by finite elements. `minor_contacts` are on
    other parts, each with that part's material, and are checked by Hertz alone. `checks` are the
    family's own; the pipeline adds those of contacts and bodies. `turned` gives the parts at a relative turn
    of the halves. That and the `backlash` are in radians.
    """

    torque: Characteristic
    figures: tuple[Figure, ...]
    minor_contacts: tuple[tuple[Contact, Material], ...]
    checks: tuple[Check, ...]
    parts: tuple[Part, ...]
    bodies: tuple[Body, ...]
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    backlash: float = 0.0
    statics: tuple[str, ...] = ()  # how the forces follow from the torque, with the numbers
    assumptions: tuple[str, ...] = ()
    unresolved: tuple[tuple[Contact, Material], ...] = ()  # on solved parts, but beyond the contact model
    sharing: Sharing | None = None
    squeeze: float | None = None  # where an interference sets the forces, its size at the trip
    own_model: OwnModel | None = None
    turned: Callable[[float], tuple[Part, ...]] | None = None

    @property
    def solved(self) -> tuple[Body, ...]:
        return self.bodies if self.own_model is None else (self.own_model.body, *self.bodies)


@dataclass(frozen=True)
class Family(Generic[P]):
    """`complete` fills in every default; it and `analyse` raise InputError for impossible geometry.

    `references` sets the family's formulas beside independent and published figures, for `verify`.
    `space` says what `size` may change.
    """

    summary: str
    parameters: type[P]
    complete: Callable[[P], P]
    analyse: Callable[[P], Analysis]
    references: Callable[[], Iterable[Case | Published]]
    space: Callable[[P], Space]


def other_balls(count: int, load_sharing: float) -> tuple[tuple[float, float], ...]:
    """The worst ball carries 1/K of the mean, and the others share the rest."""
    return tuple((2 * pi * k / count, max((count * load_sharing - 1) / (count - 1), 0)) for k in range(1, count))
