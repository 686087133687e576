"""The path of a ball's centre on a cylinder about the z axis: a helix, which may bend into a circle."""

from dataclasses import dataclass, replace
from math import copysign, pi, tan

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats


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
    groove's bottom lies towards the axis.
    """

    radius: float
    height: float
    heading: float
    side: int
    inward: bool
    bend: Bend | None = None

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

    def unrolled(self, stations: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """Length round the cylinder, height and heading."""
        s = np.asarray(stations, dtype=float)
        first = self.heading
        if self.bend is None:
            return s * np.sin(first), self.height + s * np.cos(first), np.full_like(s, first)
        radius = copysign(self.bend.radius, self.turn)
        before = np.minimum(s, self.bend.start)
        heading = first + (np.clip(s, self.bend.start, self.bend_end) - self.bend.start) / radius
        beyond = np.maximum(s - self.bend_end, 0)
        return (
            before * np.sin(first) + radius * (np.cos(first) - np.cos(heading)) + beyond,
            self.height + before * np.cos(first) + radius * (np.sin(heading) - np.sin(first)),
            heading,
        )

    def frames(self, stations: ArrayLike) -> Frames:
        length, height, heading = self.unrolled(stations)
        angle, zero = length / self.radius, np.zeros_like(length)
        outward = np.stack([np.cos(angle), np.sin(angle), zero], axis=-1)
        round_ = np.stack([-np.sin(angle), np.cos(angle), zero], axis=-1)
        axial = np.array([0.0, 0.0, 1.0])
        sin, cos = np.sin(heading)[..., None], np.cos(heading)[..., None]
        return Frames(
            origin=self.radius * outward + height[..., None] * axial,
            along=sin * round_ + cos * axial,
            across=self.side * (cos * round_ - sin * axial),
            down=-outward if self.inward else outward,
        )

    def curvature(self, stations: ArrayLike) -> tuple[Floats, Floats]:
        """The curvature vector's parts across the groove and towards its bottom."""
        s = np.asarray(stations, dtype=float)
        down = np.sin(self.unrolled(s)[2]) ** 2 / self.radius * (1 if self.inward else -1)
        if self.bend is None:
            return np.zeros_like(s), down
        bent = (s >= self.bend.start) & (s <= self.bend_end)
        return bent * self.side * copysign(1 / self.bend.radius, self.turn), down
