"""The sizes and volumes of shapes before they are cut, and of an assembly of them. These need no CAD."""

from functools import lru_cache
from math import hypot, pi
from typing import NamedTuple

from clutchwork.geometry.edited import Edited
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Band, Coil, Crosswise, Link, Shape, Sphere, Turned, Zigzag, edges_of
from clutchwork.mechanics.profiles import Point
from clutchwork.mechanics.springs import END_TURNS

GROUND_AWAY = 0.8  # the turns of wire that grinding takes off a spring's two ends

CUBIC_METRES = 1e-9  # in a cubic millimetre
_SQUARE_METRES = 1e-6


class Blank(NamedTuple):
    """A shape before any cut: its volume, its largest radius, and the heights of its ends."""

    volume: float
    radius: float
    heights: tuple[float, float]

    @property
    def start(self) -> float:
        return self.heights[0]

    @property
    def end(self) -> float:
        return self.heights[1]


class Envelope(NamedTuple):
    """The mass of an assembly's blanks in kg, and the cylinder that holds it."""

    mass: float
    diameter: float
    length: float


class Measured(NamedTuple):
    """A built solid's volume, its second moment about a parallel to z through its centre, and that centre."""

    volume: float
    second_moment: float
    centre: Point


def blank(shape: Shape) -> Blank:
    """An edited part has no blank of its own, and stands for itself."""
    if isinstance(shape, Edited):
        return Blank(shape.volume, shape.radius, shape.heights)
    if isinstance(shape, Turned):
        return _revolved(shape.outline)
    if isinstance(shape, Sphere):
        return Blank(4 / 3 * pi * shape.radius**3, shape.radius, (-shape.radius, shape.radius))
    if isinstance(shape, Coil):
        return _wound(shape)
    if isinstance(shape, Crosswise):
        return _lying(blank(shape.screw))
    if isinstance(shape, Zigzag):
        return _folded(shape)
    if isinstance(shape, Link):
        return _rope(shape)
    assert isinstance(shape, Band)
    return _strip(shape)


@lru_cache(maxsize=256)
def _revolved(outline: tuple[Point, ...]) -> Blank:
    """Each edge sweeps a frustum of the volume π/3·(z₁ − z₀)·(r₀² + r₀·r₁ + r₁²)."""
    volume = pi / 3 * abs(sum((z1 - z0) * (r0 * r0 + r0 * r1 + r1 * r1) for (r0, z0), (r1, z1) in edges_of(outline)))
    radii, heights = zip(*outline, strict=True)
    return Blank(volume, max(radii), (min(heights), max(heights)))


def _wound(shape: Coil) -> Blank:
    spring = shape.spring
    one_turn = (pi * spring.wire) ** 2 / 4 * spring.coil
    return Blank(one_turn * (spring.turns + END_TURNS - GROUND_AWAY), (spring.coil + spring.wire) / 2, shape.heights)


def _lying(upright: Blank) -> Blank:
    return Blank(upright.volume, max(-upright.start, upright.end), (-upright.radius, upright.radius))


def _folded(shape: Zigzag) -> Blank:
    low, high = shape.heights
    developed = shape.legs * shape.width + (shape.legs - 1) * shape.gap
    return Blank(developed * shape.thickness * (high - low), hypot(shape.width, shape.length) / 2, shape.heights)


def _rope(shape: Link) -> Blank:
    bore, outside = shape.eye
    eyes = 4 * pi * (outside**2 - bore**2) * shape.half_height
    between = pi * shape.diameter**2 / 4 * (shape.length - 2 * outside)
    return Blank(eyes + between, outside, (-shape.half_height, shape.half_height))


def _strip(shape: Band) -> Blank:
    low, high = shape.heights
    first_tip = shape.outside[:2]  # all the lobes reach equally far
    radius = max(hypot(*point) for piece in first_tip for point in piece)
    return Blank(shape.area * (high - low), radius, shape.heights)


def mass_of(part: Part) -> float:
    """In kg, of the blanks of all its pieces. An edited part has its true volume."""
    cut_away = 0 if isinstance(part.shape, Edited) else part.cut_away
    return CUBIC_METRES * (blank(part.shape).volume - cut_away) * part.density * len(part.poses)


def inertia_of(part: Part) -> float:
    """In kg·m², of the same, about the coupling's axis."""
    off_axis = sum(hypot(*pose.axis) ** 2 for pose in part.poses) / len(part.poses)
    return _SQUARE_METRES * mass_of(part) * (off_axis + _gyration_squared(part.shape))


def _gyration_squared(shape: Shape) -> float:
    """About its own axis. Each edge of an outline sweeps π/10·(z₁ − z₀)·Σ r₀ᵏ·r₁⁴⁻ᵏ of second moment.

    A coil or a strip is a thin ring. Any other shape is small, and is taken for a full cylinder.
    """
    if isinstance(shape, Edited):
        return shape.second_moment / shape.volume
    uncut = blank(shape)
    if isinstance(shape, Turned):
        edges = edges_of(shape.outline)
        swept = sum((z1 - z0) * sum(r0**k * r1 ** (4 - k) for k in range(5)) for (r0, z0), (r1, z1) in edges)
        return pi / 10 * abs(swept) / uncut.volume
    if isinstance(shape, Sphere):
        return 0.4 * shape.radius**2
    if isinstance(shape, Coil):
        return shape.spring.coil**2 / 4
    return uncut.radius**2 if isinstance(shape, Band) else uncut.radius**2 / 2


def envelope(parts: tuple[Part, ...]) -> Envelope:
    """A part's poses form a row or a circle, so its first and last bound them all."""
    mass = 0.0
    reach = 0.0
    ends: list[float] = []
    for part in parts:
        uncut = blank(part.shape)
        mass += mass_of(part)
        for pose in (part.poses[0], part.poses[-1]):
            reach = max(reach, hypot(*pose.axis) + uncut.radius)
            ends += map(pose.height_of, uncut.heights)
    return Envelope(mass, 2 * reach, max(ends) - min(ends))
