"""Plain descriptions of parts, about the z axis. A family writes them, and `solids` builds them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import dist
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats, Mask
from clutchwork.geometry.features import (
    Contour,
    Corner,
    CrossHole,
    Cut,
    FaceGroove,
    Grooves,
    Keyway,
)
from clutchwork.mechanics.profiles import Point, Profile
from clutchwork.mechanics.springs import CoilSpring

_SAME_POINT = 1e-9  # mm

LABEL = "@DESIGN@"
"""Stands for the design's name and hash in a STEP file."""


class Cylinder(NamedTuple):
    """A cylindrical face between two heights. It looks `outwards`, or else it is a bore."""

    radius: float
    outwards: bool
    low: float
    high: float


class Shoulder(NamedTuple):
    """A flat face between two radii. It looks `upwards`, towards +z, or else downwards."""

    height: float
    upwards: bool
    inner: float
    outer: float


def edges_of(polygon: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(polygon, (*polygon[1:], polygon[0]), strict=True))


@dataclass(frozen=True)
class Turned:
    """A polygon of (radius, height) revolved, then cut. Some of its corners have `fillets` or `chamfers`."""

    outline: tuple[Point, ...]
    cuts: tuple[Cut, ...] = ()
    grooves: Grooves | None = None
    face_grooves: tuple[FaceGroove, ...] = ()
    fillets: tuple[Corner, ...] = ()
    chamfers: tuple[Corner, ...] = ()
    cross_holes: tuple[CrossHole, ...] = ()

    @property
    def edges(self) -> list[tuple[Point, Point]]:
        return edges_of(self.outline)

    @property
    def anticlockwise(self) -> bool:
        return sum(r0 * z1 - r1 * z0 for (r0, z0), (r1, z1) in self.edges) > 0

    @property
    def cylinders(self) -> list[Cylinder]:
        anticlockwise = self.anticlockwise
        return [
            Cylinder(r0, (z1 > z0) == anticlockwise, min(z0, z1), max(z0, z1))
            for (r0, z0), (r1, z1) in self.edges
            if r0 == r1 and r0 > 0 and z0 != z1
        ]

    @property
    def shoulders(self) -> list[Shoulder]:
        anticlockwise = self.anticlockwise
        return [
            Shoulder(z0, (r1 < r0) == anticlockwise, min(r0, r1), max(r0, r1))
            for (r0, z0), (r1, z1) in self.edges
            if z0 == z1 and r0 != r1
        ]

    @property
    def grooved(self) -> bool:
        return self.grooves is not None or bool(self.face_grooves)

    @property
    def keyways(self) -> list[Keyway]:
        return [cut for cut in self.cuts if isinstance(cut, Keyway)]

    def holds(self, radius: Floats, height: Floats) -> Mask:
        """Which points lie in the blank. A ray outwards from such a one crosses the outline an odd number of times."""
        inside = np.zeros(len(radius), dtype=bool)
        for (r0, z0), (r1, z1) in self.edges:
            if z0 != z1:
                inside ^= ((z0 > height) != (z1 > height)) & (radius < r0 + (height - z0) * (r1 - r0) / (z1 - z0))
        return inside

    def heights_between(self, inner: float, outer: float) -> tuple[float, float]:
        """How far the blank reaches along the axis between two radii."""
        heights = []
        for (r0, z0), (r1, z1) in self.edges:
            least, most = sorted((r0, r1))
            if r0 != r1 and least < outer and most > inner:
                for radius in (max(inner, least), min(outer, most)):
                    heights.append(z0 + (z1 - z0) * (radius - r0) / (r1 - r0))
        return min(heights), max(heights)

    def radii_between(self, low: float, high: float) -> tuple[float, float]:
        """How near to the axis and how far from it the blank may reach between two heights."""
        alongside = [(r0, r1) for (r0, z0), (r1, z1) in self.edges if min(z0, z1) < high and max(z0, z1) > low]
        return min(map(min, alongside)), max(map(max, alongside))


@dataclass(frozen=True)
class Band:
    """A closed strip standing on its edge. `area` is that between its two contours, worked out without CAD."""

    outside: Contour
    inside: Contour
    heights: tuple[float, float]
    area: float


@dataclass(frozen=True)
class Sphere:
    radius: float


@dataclass(frozen=True)
class Coil:
    """A spring with closed and ground ends, compressed to fit between two heights."""

    spring: CoilSpring
    heights: tuple[float, float]


@dataclass(frozen=True)
class Crosswise:
    """A screw that lies along the x axis: its own z points along x."""

    screw: Turned


@dataclass(frozen=True, kw_only=True)
class Zigzag:
    """A strip that is folded to and fro into `legs`, and stands on its edge between two heights.

    It is pressed along y to its `length`, and is `width` wide along x. Its middle is on the z axis.
    """

    legs: int
    length: float
    width: float
    thickness: float
    heights: tuple[float, float]

    @property
    def gap(self) -> float:
        """The distance between two legs."""
        return (self.length - self.legs * self.thickness) / (self.legs - 1)


@dataclass(frozen=True)
class Link:
    """A rope along the x axis, with an eye about z at the origin and another `length` away."""

    length: float
    diameter: float
    eye: tuple[float, float]  # radii
    half_height: float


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


Shape = Turned | Band | Sphere | Coil | Crosswise | Zigzag | Link | Block


def stepped(*steps: tuple[float, float, float]) -> tuple[Point, ...]:
    """The corners of a row of cylinders, each (radius, from height, to height)."""
    return tuple((radius, height) for radius, *heights in steps for height in heights)


def ring(radii: tuple[float, float], heights: tuple[float, float], *cuts: Cut) -> Turned:
    inner, outer = radii
    low, high = heights
    return Turned(stepped((outer, low, high), (inner, high, low)), cuts)


def without_idle_corners(outline: Sequence[Point]) -> tuple[Point, ...]:
    """A polygon without its repeated points, and without those that lie in line with both of their neighbours."""
    points = [start for start, end in edges_of(outline) if dist(start, end) > _SAME_POINT]

    def is_a_corner(before: Point, at: Point, after: Point) -> bool:
        arriving = complex(*at) - complex(*before)
        leaving = complex(*after) - complex(*at)
        return abs((leaving * arriving.conjugate()).imag) > _SAME_POINT

    return tuple(at for k, at in enumerate(points) if is_a_corner(points[k - 1], at, points[(k + 1) % len(points)]))


def closed(*pieces: tuple[Point, ...]) -> Contour:
    """The pieces, with lines from each one's end to the next one's start. A single point is a corner."""
    contour: list[tuple[Point, ...]] = []
    for piece, following in zip(pieces, (*pieces[1:], pieces[0]), strict=True):
        if len(piece) > 1:
            contour.append(piece)
        end, next_start = piece[-1], following[0]
        if max(abs(a - b) for a, b in zip(end, next_start, strict=True)) > _SAME_POINT:
            contour.append((end, next_start))
    return tuple(contour)
