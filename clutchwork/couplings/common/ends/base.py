"""What every end of a half gives its family: a shape, loose parts, checks, and supports for the solver."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import pi

from clutchwork.core.checks import Check
from clutchwork.core.loads import Body, Face, Gauge, LoadCase, Rod, Zone, end_faces
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.features import CrossHole, Cut, Span
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Turned, without_idle_corners
from clutchwork.mechanics.profiles import Point


@dataclass(frozen=True, kw_only=True)
class End(ABC):
    """The end of the half of this `name`, with the outside `radius`.

    Its bore begins at the height `floor`, within the coupling. From the height `free` outwards, no other part
    surrounds it. A screw that holds it stands at the angle `screw_turn`. If its wall is thin up to the height
    `key_from`, a key begins only there. A shaft runs right `through` a hub that carries a wheel at its other end.
    """

    name: str
    hub: Hub
    floor: float
    free: float
    radius: float
    screw_turn: float = pi  # opposite the key
    key_from: float | None = None
    through: bool = False

    @property
    def way(self) -> int:
        """The sign of z towards the end."""
        return 1 if self.free > self.floor else -1

    @property
    @abstractmethod
    def tip(self) -> float:
        """The height of its last face."""

    @property
    def span(self) -> Span:
        """From the floor to the tip."""
        return Span(*sorted((self.floor, self.tip)))

    def last(self, length: float) -> Span:
        """So much of it, from its tip inwards."""
        return Span(*sorted((self.tip - self.way * length, self.tip)))

    @property
    def bore_radius(self) -> float:
        return self.hub.bore / 2

    @property
    @abstractmethod
    def description(self) -> str:
        """For the parts list."""

    @property
    @abstractmethod
    def mounting(self) -> str:
        """For the fitter: what it is mounted on, and how."""

    @property
    @abstractmethod
    def _outline(self) -> tuple[Point, ...]:
        """From its outside round the tip, and back to the floor."""

    @property
    @abstractmethod
    def _cuts(self) -> tuple[Cut, ...]: ...

    @property
    def _cross_holes(self) -> tuple[CrossHole, ...]:
        return ()

    @property
    def callouts(self) -> tuple[tuple[float, str], ...]:
        return ()

    @property
    def notes(self) -> tuple[str, ...]:
        return ()

    def shape(self, rest: Sequence[Point], *cuts: Cut) -> Turned:
        """The `rest` of the half's outline runs from its floor round the outside, and ends on this end's radius."""
        outline = without_idle_corners((*rest, *self._outline))
        return Turned(outline, cuts=(*cuts, *self._cuts), cross_holes=self._cross_holes)

    def half(self, p: Parameters, shape: Turned, colour: str, description: str) -> Part:
        """The half as a part, with what this end adds to its drawing."""
        return Part(
            name=self.name,
            shape=shape,
            material=self.hub.material,
            density=p.material(self.hub.material).density,
            colour=colour,
            description=f"{description}; {self.description}",
            callouts=self.callouts,
            notes=self.notes,
        )

    @property
    def parts(self) -> tuple[Part, ...]:
        """What holds it on its shaft."""
        return ()

    @abstractmethod
    def check(self, torque: float, p: Parameters) -> Check:
        """Of what passes the torque on."""

    def wall_checks(self, torque: float, radius: float, p: Parameters) -> tuple[Check, ...]:
        """For a sleeve whose outside has a thread, with its roots at this `radius`. The solver sees only its crests."""
        return ()

    @property
    @abstractmethod
    def _supports(self) -> tuple[Face, ...]: ...

    @property
    def _refinements(self) -> tuple[Rod, ...]:
        return ()

    @property
    def _key_heights(self) -> Span | None:
        return None

    @property
    def faces(self) -> tuple[Face, Face]:
        """Its floor and its tip, as supports for what axial force is left over."""
        return end_faces(self.span, self.radius)

    def body(
        self,
        p: Parameters,
        *,
        supports: Iterable[Face],
        cases: Iterable[LoadCase],
        element_size: float,
        refinements: Iterable[Zone | Rod] = (),
        gauge: Gauge | None = None,
        winds_up: bool = False,
    ) -> Body:
        """The half as it is solved. This end takes its torque, and the other `supports` what is left."""
        return Body(
            name=self.name,
            material=p.material(self.hub.material),
            supports=(*self._supports, *supports),
            cases=tuple(cases),
            element_size=element_size,
            corner_distance=self.hub.corner_distance,
            refinements=(*self._refinements, *refinements),
            gauge=gauge,
            winds_up=winds_up,
            key_heights=self._key_heights,
        )
