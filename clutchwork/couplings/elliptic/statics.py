"""The equilibrium of a ball between a wall, the floor, its slot and the cone, over half a turn.

The driving half turns from the groove's widest place, on the x axis. β is the cone's angle from the face, φ the
wall's contact angle from the floor's, ε the slot's above the equator, and ψ the path's slope against the circle.
"""

from dataclasses import dataclass
from math import atan, cos, pi, sin, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.mechanics.paths import EllipsePath

_POSITIONS = 361
_LAST_MOMENT = 1e-9  # keeps the balls closing at the very start and at the narrowest place


@dataclass(frozen=True)
class Frictions:
    """`sliding` is that at the cones and the walls."""

    sliding: float
    slot: float
    floor: float


@dataclass(frozen=True)
class Fling:
    """The centrifugal force on a ball and on a cone, for each mm of their distance from the axis."""

    ball: float = 0.0
    cone: float = 0.0


_AT_REST = Fling()


@dataclass(frozen=True)
class Run:
    """One ball's way: its distance from the axis, and ψ, which is positive while the groove narrows."""

    path: EllipsePath
    parameter: Floats
    radius: Floats
    slope: Floats

    @classmethod
    def along(cls, path: EllipsePath, turn: Floats, side: int) -> "Run":
        """`side` is −1 for the inner ball, and +1 for the outer."""
        parameter = path.parameter(turn)
        point, normal, _ = path.points(parameter)
        return cls(path, parameter, np.abs(point), side * np.angle(normal / point))


@dataclass(frozen=True)
class Forces:
    """The normal forces on one ball; `tangential` is what its slot gives it."""

    cone: Floats
    wall: Floats
    slot: Floats
    floor: Floats
    tangential: Floats


@dataclass(frozen=True)
class Cycle:
    turn: Floats
    runs: tuple[Run, Run]
    cone_angle: float
    wall_angle: float
    slot_angle: float

    @classmethod
    def of(
        cls, a: float, b: float, mean_radius: float, ball_radius: float, angles: tuple[float, float, float]
    ) -> "Cycle":
        """The inner wall has the semi-axes a and b, and the outer 2R − a and 2R − b; `angles` are β, φ and ε."""
        turn = np.linspace(0, pi, _POSITIONS)
        inner, outer = (
            EllipsePath(b, a, ball_radius),
            EllipsePath(2 * mean_radius - b, 2 * mean_radius - a, -ball_radius),
        )
        return cls(turn, (Run.along(inner, turn, -1), Run.along(outer, turn, 1)), *angles)

    @property
    def half_spacing(self) -> Floats:
        return (self.runs[1].radius - self.runs[0].radius) / 2

    @property
    def middle(self) -> Floats:
        """The radius of the cone's axis, which floats between the balls."""
        return (self.runs[1].radius + self.runs[0].radius) / 2

    @property
    def travel(self) -> Floats:
        """The cone's: x = (the balls' mean radial travel)·tan β."""
        return (self.half_spacing[0] - self.half_spacing) * tan(self.cone_angle)

    @property
    def closing(self) -> Floats:
        """+1 while the groove narrows, else −1."""
        return np.where(self.turn < pi / 2 + _LAST_MOMENT, 1.0, -1.0)

    def jams(self, f: Frictions) -> bool:
        steepest = max(float(run.slope.max()) for run in self.runs) + atan(f.sliding / sin(self.wall_angle))
        wedged = steepest >= pi / 2 or f.slot * tan(steepest) >= cos(self.slot_angle)
        return wedged or self.cone_angle + atan(f.sliding) >= pi / 2

    def forces(self, spring: Floats, f: Frictions, fling: Fling = _AT_REST) -> tuple[Forces, Forces]:
        """For one cone's spring force.

        The cone spreads a ball with (F/2)·tan(β ± ρ). The wall takes that and the slot's friction, and
        asks tan(ψ + ρ) times as much of the slot. The floor takes what is left along the axis. The cone floats,
        so its centrifugal force moves some of the spring's from the inner ball to the outer.
        """
        way, beta, phi, epsilon = self.closing, self.cone_angle, self.wall_angle, self.slot_angle
        along, sideways = cos(beta) - way * f.sliding * sin(beta), sin(beta) + way * f.sliding * cos(beta)
        moved = np.minimum(fling.cone * self.middle / 2 / np.maximum(sideways, 1e-9), spring / 2 / along)
        found = []
        for side, run in zip((-1, 1), self.runs, strict=True):
            radial = sin(phi) * np.cos(run.slope) - f.sliding * np.sin(run.slope)
            round_ = sin(phi) * np.sin(run.slope) + f.sliding * np.cos(run.slope)
            cone = spring / 2 / along + side * moved
            pushed, floor = cone * sideways + side * fling.ball * run.radius, cone * along
            for _ in range(4):  # the floor's friction is too small to need more
                slide = way * f.slot * np.sign(pushed * round_ / radial + f.floor * floor) / cos(epsilon)
                wall = (pushed + slide * f.floor * floor) / (radial - slide * round_)
                tangential = wall * round_ + f.floor * floor
                floor = cone * along + np.abs(tangential) * tan(epsilon) - wall * cos(phi)
            found.append(Forces(cone, wall, np.abs(tangential) / cos(epsilon), floor, tangential))
        return found[0], found[1]

    def torque(self, spring: Floats, f: Frictions, fling: Fling = _AT_REST) -> Floats:
        """Of both stations."""
        inner, outer = self.forces(spring, f, fling)
        return 2 * (inner.tangential * self.runs[0].radius + outer.tangential * self.runs[1].radius)
