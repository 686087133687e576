"""Plain descriptions of parts, about the z axis. A family writes them, and `solids` builds them."""

from dataclasses import dataclass

from ..core.arrays import Vector
from ..mechanics.paths import CylinderPath
from ..mechanics.profiles import Point, Profile
from ..mechanics.springs import CoilSpring

LABEL = "@DESIGN@"
"""Stands for the design's name and hash in a STEP file."""


@dataclass(frozen=True)
class Slots:
    """Equally spaced straight slots, the first on the x axis: a keyway, spanner slots, windows."""

    width: float
    radii: tuple[float, float]
    heights: tuple[float, float]
    count: int = 1


@dataclass(frozen=True)
class Grooves:
    """Equally spaced grooves, each what a form cutter removes between two stations of the path.

    The start is blind; so is the end if `blind_end`. Where the path bends, no part of the loaded flank
    turns with a radius much under `least_bend`.
    """

    path: CylinderPath
    profile: Profile
    stations: tuple[float, float]
    blind_end: bool
    count: int
    least_bend: float = 0.0


@dataclass(frozen=True)
class Turned:
    """A polygon of (radius, height) revolved, then cut."""

    outline: tuple[Point, ...]
    slots: tuple[Slots, ...] = ()
    grooves: Grooves | None = None


@dataclass(frozen=True)
class Sphere:
    radius: float


@dataclass(frozen=True)
class Coil:
    """A spring with closed and ground ends, compressed to fit between two heights."""

    spring: CoilSpring
    heights: tuple[float, float]


@dataclass(frozen=True)
class Block:
    """A specimen for a ball at the origin. It reaches `half_width` each way in x and y, and from `top` to `bottom`.

    It may have a straight groove along y, or a spherical seat that touches the ball on the z axis.
    """

    half_width: float
    top: float
    bottom: float
    groove: Profile | None = None
    seat: tuple[float, float] | None = None  # its radius, and the ball's


Shape = Turned | Sphere | Coil | Block


@dataclass(frozen=True)
class Part:
    """A shape as it lies in the assembly, moved to each of `positions`. `colour` is #rrggbb."""

    name: str
    shape: Shape
    material: str
    density: float  # kg/m³
    colour: str
    description: str
    positions: tuple[Vector, ...] = ((0.0, 0.0, 0.0),)


def stepped(*steps: tuple[float, float, float]) -> tuple[Point, ...]:
    """The corners of a row of cylinders, each (radius, from height, to height)."""
    return tuple((radius, height) for radius, *heights in steps for height in heights)
