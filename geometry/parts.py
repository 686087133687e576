"""A shape as a part of an assembly: its places, its material, and what its drawing or its order says."""

from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats, Vector, turned
from clutchwork.geometry.shapes import Shape
from clutchwork.mechanics.profiles import Point
from clutchwork.mechanics.threads import Thread


@dataclass(frozen=True)
class Pose:
    """A shape is first `flipped` over the x axis, if at all, then shifted, then turned about the z axis."""

    shift: Vector = (0.0, 0.0, 0.0)
    turn: float = 0.0
    flipped: bool = False

    @property
    def axis(self) -> Point:
        """Where the shape's own axis stands before the turn."""
        x, y, _ = self.shift
        return x, y

    def height_of(self, own_height: float) -> float:
        """Where a height of the shape lies in the assembly."""
        _, _, z = self.shift
        return z + (-own_height if self.flipped else own_height)

    def to_assembly(self, points: Floats) -> Floats:
        return turned(points * self._signs + self.shift, self.turn)

    def to_shape(self, points: Floats) -> Floats:
        return (turned(points, -self.turn) - self.shift) * self._signs

    @property
    def _signs(self) -> Floats:
        return np.array([1.0, -1, -1] if self.flipped else [1.0, 1, 1])


@dataclass(frozen=True)
class TolerancedLength:
    """The distance between two faces of a shape, at its own `heights`. It may deviate from `lower` to `upper`."""

    name: str
    heights: tuple[float, float]
    lower: float
    upper: float

    @property
    def nominal(self) -> float:
        first, second = self.heights
        return abs(second - first)


class OuterThread(NamedTuple):
    """A `thread` on the cylinder of the radius `crests`, which is full between two heights."""

    thread: Thread
    crests: float
    heights: tuple[float, float]


class InnerThread(NamedTuple):
    """A `thread` in the bore that is its core, between two heights."""

    thread: Thread
    heights: tuple[float, float]


@dataclass(frozen=True)
class Part:
    """A shape, put in each of its `poses` in the assembly. `colour` is #rrggbb.

    A part that is not `bought` gets a drawing, with its `notes`. Each of its `callouts` replaces the diameter
    of the cylinder of that radius. A part is `working` if something other than a groove in it takes contact.
    `fillet_room` limits its fillets, where a neighbour lies in them that cannot be chamfered. Its `lengths` are
    those that a tolerance stack rests on, and its drawing dimensions them directly. A stock part has the
    `designation` of its standard, by which it is ordered. Any other bought part gets a data sheet, with its
    `data`: each row is a name and a value. It slides by its `travel` along z, in a family without `turned`. Where
    cuts take much of its blank, its family tells the volume that is `cut_away`, for the estimate of its mass.
    """

    name: str
    shape: Shape
    material: str
    density: float  # kg/m³
    colour: str
    description: str
    poses: tuple[Pose, ...] = (Pose(),)
    bought: bool = False
    callouts: tuple[tuple[float, str], ...] = ()
    notes: tuple[str, ...] = ()
    working: bool = False
    fillet_room: float = inf
    lengths: tuple[TolerancedLength, ...] = ()
    designation: str = ""
    outer_thread: OuterThread | None = None
    inner_thread: InnerThread | None = None
    data: tuple[tuple[str, str], ...] = ()
    travel: float = 0.0
    cut_away: float = 0.0

    def with_shape(self, shape: Shape) -> "Part":
        return replace(self, shape=shape)

    def moved(self, turn: float = 0.0, lift: float = 0.0) -> "Part":
        poses = (Pose((*pose.axis, pose.height_of(0) + lift), pose.turn + turn, pose.flipped) for pose in self.poses)
        return replace(self, poses=tuple(poses))
