"""What a family is, and what it hands to the pipeline."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from math import degrees
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

import numpy as np

from clutchwork.core.checks import Check, Figure
from clutchwork.core.endurance import Endurance
from clutchwork.core.loads import Body, Contact
from clutchwork.core.material import Material
from clutchwork.core.results import AtFriction, Curve, Setting, Torque
from clutchwork.core.verification_results import Case, Published
from clutchwork.couplings.common.instructions import Instructions
from clutchwork.couplings.common.motion import Motion
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.couplings.common.stacks import Chain
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.spaces import Space, Start
from clutchwork.geometry.parts import Part

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody

_CURVE_POINTS = 41

P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Characteristic:
    """The torque over the turn, in N·m and degrees. `peak` is the trip torque, or the rated load of a coupling that
    is not meant to trip. It is None for one that is meant to trip and never does. One whose trip torque
    depends on where its balls stand has the `least` share of that peak.

    The tables of `settings` and `frictions` would take most of an analysis's time, so they are made on demand.
    """

    peak: float | None
    kind: Literal["trip", "rated"]
    curve: Curve
    settings: Callable[[], tuple[Setting, ...]] = tuple
    frictions: Callable[[], tuple[AtFriction, ...]] = tuple
    least: float = 1.0

    @classmethod
    def elastic(cls, torque: float, wind_up: float) -> "Characteristic":
        """Balls in their seats, which wind up by this angle under the rated `torque` in N·mm.

        Hertz's approach grows as the force to the power 2/3, so the torque grows as the turn to the power 3/2.
        """
        shares = np.linspace(0, 1, _CURVE_POINTS)
        return cls(torque / 1000, "rated", Curve(degrees(wind_up) * shares, torque / 1000 * shares**1.5))

    @classmethod
    def locked(cls, working_torque: float) -> "Characteristic":
        """A safety clutch that friction holds, so that it carries the torque, in N·mm, without turning."""
        return cls(None, "trip", Curve(np.zeros(2), np.array([0, working_torque / 1000])))

    def with_tables(self) -> Torque:
        return Torque(self.peak, self.kind, self.curve, self.settings(), self.frictions())


@dataclass(frozen=True)
class OwnModel:
    """A part that its family meshes and solves itself, because its stiffness sets every other load.

    `body` has its contacts by closed forms. `solve` takes a fineness, 1 being standard accuracy. It returns
    the solution, and the analysis that follows from it. A mesh of `most_unknowns` is not refined again.
    `endurance` is that of its highest stress.
    """

    body: Body
    solve: Callable[[float], tuple["SolvedBody", "Analysis"]]
    most_unknowns: int
    endurance: Endurance | None = None


@dataclass(frozen=True)
class OwnTolerance:
    """The ± `size` that a family's own `key` gives each element, or its seat. All of an error shows in the approach."""

    key: str
    size: float


@dataclass(frozen=True)
class Sharing:
    """How `count` balls, rollers or ropes, the keys of the table `table`, share a load.

    There is no table if the closed forms have no sharing factor: a spring then sets the force, whatever the friction.

    Under the mean `force` each gives way by `approach`, and its force grows as that to the power `exponent`. An
    error of place round the axis shows in that approach by the share `by_pitch`, and one of depth by `by_depth`.
    The halves give way by `compliance` for each unit of force. By floating or tilting within their clearances, the
    parts can close one side of the circle by `play`, and open the other.

    Elements that are not balls have no grade, but are `sized` to a tolerance. One half's `seats` may have their own
    tolerance of depth, in place of the design's general one.
    """

    table: str | None
    count: int
    force: float
    approach: float
    exponent: float
    by_pitch: float
    by_depth: float
    compliance: float = 0.0
    play: float = 0.0
    sized: OwnTolerance | None = None
    seats: OwnTolerance | None = None

    @property
    def own_tolerances(self) -> tuple[OwnTolerance, ...]:
        return tuple(own for own in (self.sized, self.seats) if own is not None)


@dataclass(frozen=True)
class Misfit:
    """A bought part usually `needs` so many times the room that it has. That is too uncertain to refuse a design for,
    so it is a warning, with this `reason`. But `size` chooses no such design.
    """

    needs: float
    reason: str


@dataclass(frozen=True, kw_only=True)
class Analysis:
    """Everything that the closed forms say of one design, and what is to be built and solved.

    The contacts in the load cases of the `bodies` are solved by finite elements. `minor_contacts` are on
    other parts, each with that part's material, and are checked by Hertz alone. `checks` are the
    family's own; the pipeline adds those of contacts and bodies. `turned` gives the parts at a relative turn
    of the halves. That and the `backlash` are in radians. Only life and transients ask how it `moves`.
    """

    torque: Characteristic
    figures: tuple[Figure, ...]
    checks: tuple[Check, ...]
    parts: tuple[Part, ...]
    bodies: tuple[Body, ...]
    chains: Callable[[], tuple[Chain, ...]]  # only the parts as they are made need these `stacks`
    instructions: Callable[[], Instructions]
    moves: Callable[[], Motion]
    minor_contacts: tuple[tuple[Contact, Material], ...] = ()
    slip_cycle: SlipCycle | None = None  # of a coupling that trips
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    backlash: float = 0.0
    statics: tuple[str, ...] = ()  # how the forces follow from the torque, with the numbers
    assumptions: tuple[str, ...] = ()
    unresolved: tuple[tuple[Contact, Material], ...] = ()  # on solved parts, but beyond the contact model
    sharing: Sharing | None = None
    squeeze: float | None = None  # where an interference sets the forces, its size at the trip
    misfit: Misfit | None = None
    own_model: OwnModel | None = None
    turned: Callable[[float], tuple[Part, ...]] | None = None

    @cached_property
    def stacks(self) -> tuple[Chain, ...]:
        return self.chains()

    @cached_property
    def motion(self) -> Motion:
        return self.moves()

    def load_sharing(self, p: Parameters) -> float | None:
        """The factor that this analysis was made with, if its closed forms have one."""
        if self.sharing is None or self.sharing.table is None:
            return None
        return float(getattr(p, self.sharing.table).load_sharing)

    @property
    def solved(self) -> tuple[Body, ...]:
        """Every part that finite elements solve."""
        return self.bodies if self.own_model is None else (self.own_model.body, *self.bodies)


@dataclass(frozen=True)
class Family(Generic[P]):
    """All that the rest of the program knows of one kind of coupling.

    `complete` fills in every derived key. It and `analyse` raise InputError for impossible geometry.
    `references` sets the family's formulas beside independent and published figures, for `verify`.
    `space` says what `size` may change, and `starts` lists the forms that it may choose from.
    """

    summary: str
    parameters: type[P]
    complete: Callable[[P], P]
    analyse: Callable[[P], Analysis]
    references: Callable[[], Iterable[Case | Published]]
    space: Callable[[P], Space]
    starts: tuple[Start, ...]
