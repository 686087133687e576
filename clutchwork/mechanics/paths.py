"""The paths of balls' centres: on a cylinder or cone about the z axis, or in a face."""

from dataclasses import dataclass, replace
from math import copysign, pi, tan
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Complexes, Floats

_Z = np.array([0.0, 0.0, 1.0])
_NO_WIDENING = 1e-30  # stands for zero in ln(1 + x)/x, which then gives its limit of one
_NEWTON_STEPS = 6


@dataclass(frozen=True)
class Frames:
    """Points of a path with their axes, each (..., 3). A groove's section spans `across` and `down`."""

    origin: Floats
    along: Floats
    across: Floats
    down: Floats

    def direction(self, across: ArrayLike, down: ArrayLike) -> Floats:
        return np.asarray(across)[..., None] * self.across + np.asarray(down)[..., None] * self.down

    def point(self, across: ArrayLike, down: ArrayLike) -> Floats:
        return self.origin + self.direction(across, down)


class Unrolled(NamedTuple):
    """Points of a path on the unrolled cylinder. `around` is the length round it."""

    around: Floats
    height: Floats
    heading: Floats


class OnArc(NamedTuple):
    """Points of a path in a face, and its unit tangents there."""

    point: Complexes
    direction: Complexes


class OnEllipse(NamedTuple):
    """Points of a path beside an ellipse, with its outward normals and its radius of curvature."""

    point: Complexes
    normal: Complexes
    radius: Floats


@dataclass(frozen=True)
class Bend:
    """From the station `start`, the path turns with this radius until it runs round the cylinder."""

    start: float
    radius: float


@dataclass(frozen=True)
class CylinderPath:
    """A station is a length along the path from its point (radius, 0, height).

    `heading` is the angle from +z towards the direction of positive rotation. `side` is +1 if the
    loaded flank lies on the side towards which the heading grows, else −1. `inward` says that the
    groove's bottom lies towards the axis. With a `taper`, the path lies on a cone that widens towards +z by that
    half-angle, and keeps its heading against the cone's lines.
    """

    radius: float
    height: float
    heading: float
    side: int
    inward: bool
    bend: Bend | None = None
    taper: float = 0.0

    @property
    def turn(self) -> float:
        """The change of heading over the bend."""
        return pi / 2 - self.heading

    @property
    def bend_end(self) -> float:
        assert self.bend is not None
        return self.bend.start + self.bend.radius * abs(self.turn)

    def with_wider_bend(self, extra: float) -> "CylinderPath":
        """The same two straights, joined by a larger radius."""
        assert self.bend is not None
        return replace(self, bend=Bend(self.bend.start - extra * tan(abs(self.turn) / 2), self.bend.radius + extra))

    def unrolled(self, stations: ArrayLike) -> Unrolled:
        """Unrolled, the path is a straight; or a straight, a circular bend, and a straight round the cylinder."""
        s = np.asarray(stations, dtype=float)
        first = self.heading
        if self.bend is None:
            return Unrolled(s * np.sin(first), self.height + s * np.cos(first), np.full_like(s, first))
        radius = copysign(self.bend.radius, self.turn)
        before = np.minimum(s, self.bend.start)
        heading = first + (np.clip(s, self.bend.start, self.bend_end) - self.bend.start) / radius
        beyond = np.maximum(s - self.bend_end, 0)
        return Unrolled(
            around=before * np.sin(first) + radius * (np.cos(first) - np.cos(heading)) + beyond,
            height=self.height + before * np.cos(first) + radius * (np.sin(heading) - np.sin(first)),
            heading=heading,
        )

    def frames(self, stations: ArrayLike) -> Frames:
        return self.frames_at(self.unrolled(stations))

    def frames_at(self, unrolled: Unrolled) -> Frames:
        """On a cone that has widened from R₀ to R, a length l round it spans the angle l·ln(R/R₀)/(R − R₀)."""
        around, height, heading = unrolled
        rise = height - self.height
        radius = self.radius + rise * np.sin(self.taper)
        widening = np.where(radius == self.radius, _NO_WIDENING, radius / self.radius - 1)
        angle = around / self.radius * np.log1p(widening) / widening

        zero = np.zeros_like(around)
        radial = np.stack([np.cos(angle), np.sin(angle), zero], axis=-1)
        tangential = np.stack([-np.sin(angle), np.cos(angle), zero], axis=-1)
        up_the_cone = np.cos(self.taper) * _Z + np.sin(self.taper) * radial
        normal = np.cos(self.taper) * radial - np.sin(self.taper) * _Z
        sin, cos = np.sin(heading)[..., None], np.cos(heading)[..., None]
        return Frames(
            origin=radius[..., None] * radial + (self.height + rise * np.cos(self.taper))[..., None] * _Z,
            along=sin * tangential + cos * up_the_cone,
            across=self.side * (cos * tangential - sin * up_the_cone),
            down=-normal if self.inward else normal,
        )

    def curvature(self, stations: ArrayLike) -> tuple[Floats, Floats]:
        """The curvature vector's parts across the groove and towards its bottom.

        At the radius R, with the heading α and the taper τ, they are sin α·sin τ/R and sin²α·cos τ/R.
        In a bend, the first is one over the bend's radius.
        """
        s = np.asarray(stations, dtype=float)
        _, height, heading = self.unrolled(s)
        turning = np.sin(heading) / (self.radius + (height - self.height) * np.sin(self.taper))
        down = turning * np.sin(heading) * np.cos(self.taper) * (1 if self.inward else -1)
        if self.bend is None:
            return self.side * turning * np.sin(self.taper), down
        in_bend = (s >= self.bend.start) & (s <= self.bend_end)
        return np.where(in_bend, self.side * copysign(1 / self.bend.radius, self.turn), 0.0), down


@dataclass(frozen=True)
class ArcPath:
    """A line or an arc in a face. Points are complex numbers, and a positive `curvature` turns it anticlockwise.

    It starts `rise` above its end.
    """

    start: complex
    heading: float
    curvature: float
    length: float
    rise: float = 0.0

    def points(self, stations: ArrayLike) -> OnArc:
        s = np.asarray(stations, dtype=float)
        half_turn = self.curvature * s / 2
        chord = s * np.sinc(half_turn / pi) * np.exp(1j * (self.heading + half_turn))
        return OnArc(self.start + chord, np.exp(1j * (self.heading + 2 * half_turn)))

    def nearest(self, points: Complexes) -> Floats:
        """The stations, within its ends, that lie nearest to the points."""
        middle, direction = self.points(self.length / 2)
        local = (points - middle) / direction
        along = np.angle(1 + 1j * self.curvature * local) / self.curvature if self.curvature else local.real
        return np.clip(along + self.length / 2, 0, self.length)

    def distance(self, points: Complexes) -> Floats:
        return np.abs(points - self.points(self.nearest(points)).point)

    def frames(self, stations: ArrayLike, down: int) -> Frames:
        """The sections stand upright, as a cutter on three axes leaves them."""
        point, direction = self.points(stations)
        origin = np.stack([point.real, point.imag, self.rise * (1 - np.asarray(stations) / self.length)], axis=-1)
        along = np.stack([direction.real, direction.imag, 0 * point.real], axis=-1)
        return Frames(origin, along, np.cross(_Z, along), 0 * along + down * _Z)


@dataclass(frozen=True)
class EllipsePath:
    """The curve at the distance `offset` outside an ellipse with these semi-axes along x and y; inside, if negative.

    Its parameter t is that of the ellipse's point (x·cos t, y·sin t).
    """

    x: float
    y: float
    offset: float

    @property
    def length(self) -> float:
        """By Steiner's formula, the ellipse's perimeter and 2π times the offset."""
        return 4 * self.y * float(scipy.special.ellipe(1 - (self.x / self.y) ** 2)) + 2 * pi * self.offset

    @property
    def area(self) -> float:
        return pi * self.x * self.y + (self.length - pi * self.offset) * self.offset

    def points(self, t: Floats) -> OnEllipse:
        normal = self.y * np.cos(t) + 1j * self.x * np.sin(t)
        speed = np.abs(normal)
        point = self.x * np.cos(t) + 1j * self.y * np.sin(t) + self.offset * normal / speed
        return OnEllipse(point, normal / speed, speed**3 / (self.x * self.y) + self.offset)

    def parameter(self, polar_angles: Floats) -> Floats:
        """Where rays from the centre cross the path, by Newton's method."""
        t = polar_angles + np.angle(
            (self.y * np.cos(polar_angles) + 1j * self.x * np.sin(polar_angles)) / np.exp(1j * polar_angles)
        )
        for _ in range(_NEWTON_STEPS):
            point, normal, radius = self.points(t)
            speed = np.hypot(self.y * np.cos(t), self.x * np.sin(t)) * radius / (radius - self.offset)
            t = t - np.angle(point * np.exp(-1j * polar_angles)) / (speed * (normal / point).real)
        return t

    def frames(self, t: Floats, height: float, down: int) -> Frames:
        """`across` points from the path to the ellipse."""
        point, normal, _ = self.points(t)
        outward = np.stack([normal.real, normal.imag, 0 * t], axis=-1)
        origin = np.stack([point.real, point.imag, 0 * t + height], axis=-1)
        axial = 0 * outward + [0, 0, 1]
        return Frames(origin, np.cross(axial, outward), -copysign(1, self.offset) * outward, down * axial)
