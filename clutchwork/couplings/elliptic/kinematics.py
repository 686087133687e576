"""Where a station's two balls and its cone stand, over half a turn.

The driving half turns from the groove's widest place, on the x axis. The geometry is read from the text of the Closed
Profiles paper, whose figures our copy lacks.
"""

from dataclasses import dataclass
from enum import Enum
from math import pi, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.mechanics.paths import EllipsePath

STATIONS = 2  # opposite each other, each with a pair of balls and a cone

_POSITIONS = 361
_NARROWEST = pi / 2  # the turn at which the groove is so
_LAST_MOMENT = 1e-9  # keeps the balls closing at the narrowest place itself


class Row(Enum):
    """One of a station's two balls."""

    INNER = "inner"
    OUTER = "outer"

    @property
    def other(self) -> "Row":
        return Row.OUTER if self is Row.INNER else Row.INNER

    @property
    def towards_wall(self) -> int:
        """+1 if this ball's wall lies further from the axis than the ball does, and else −1."""
        return 1 if self is Row.OUTER else -1

    @property
    def towards_cone(self) -> int:
        return -self.towards_wall


@dataclass(frozen=True)
class Run:
    """One ball's way: the `parameter` of its `path`, and its distance s from the axis.

    `slope` is ψ, the path's angle against the circle. It is positive while the groove narrows.
    """

    path: EllipsePath
    parameter: Floats
    radius: Floats
    slope: Floats

    @classmethod
    def along(cls, path: EllipsePath, turn: Floats, row: Row) -> "Run":
        parameter = path.parameter(turn)
        on_path = path.points(parameter)
        slope = row.towards_wall * np.angle(on_path.normal / on_path.point)
        return cls(path=path, parameter=parameter, radius=np.abs(on_path.point), slope=slope)

    @property
    def rest_radius(self) -> float:
        return float(self.radius[0])

    def radius_at(self, turn: float) -> float:
        """s at any turn, which need not be a position of the cycle."""
        parameter = self.path.parameter(np.array([turn]))
        (radius,) = np.abs(self.path.points(parameter).point)
        return float(radius)


@dataclass(frozen=True, kw_only=True)
class Angles:
    """β of the `cone` is measured from the face. The contact on a `wall` lies φ from that on the floor, and the one
    in the `slot` lies ε above the ball's equator.
    """

    cone: float
    wall: float
    slot: float


@dataclass(frozen=True, kw_only=True)
class Cycle:
    """Half a turn, after which all repeats."""

    turn: Floats
    inner: Run
    outer: Run
    angles: Angles

    @classmethod
    def of(
        cls, *, semi_major: float, semi_minor: float, mean_radius: float, ball_radius: float, angles: Angles
    ) -> "Cycle":
        """The inner wall has the semi-axes b and a along x and y, and the outer 2R − b and 2R − a."""
        turn = np.linspace(0, pi, _POSITIONS)
        inner = EllipsePath(x=semi_minor, y=semi_major, offset=ball_radius)
        outer = EllipsePath(x=2 * mean_radius - semi_minor, y=2 * mean_radius - semi_major, offset=-ball_radius)
        return cls(
            turn=turn,
            inner=Run.along(inner, turn, Row.INNER),
            outer=Run.along(outer, turn, Row.OUTER),
            angles=angles,
        )

    def run(self, row: Row) -> Run:
        return self.inner if row is Row.INNER else self.outer

    @property
    def half_spacing(self) -> Floats:
        """The distance from the cone's axis to either ball's centre."""
        return (self.outer.radius - self.inner.radius) / 2

    @property
    def cone_orbit(self) -> Floats:
        """The distance between the clutch's axis and that of the cone, which floats midway between the balls."""
        return (self.outer.radius + self.inner.radius) / 2

    @property
    def travel(self) -> Floats:
        """The cone moves back by x = (the balls' mean radial travel)·tan β."""
        return (self.half_spacing[0] - self.half_spacing) * tan(self.angles.cone)

    @property
    def stroke(self) -> float:
        return float(self.travel.max())

    @property
    def closing(self) -> Floats:
        """+1 while the groove narrows, and else −1. Friction at the cone and in the slot takes this sign."""
        return np.where(self.turn < _NARROWEST + _LAST_MOMENT, 1.0, -1.0)
