"""The cam of balls that ratchet: they climb out of their grooves, cross the land, and drop into the next ones.

The parting cylinder is unrolled. A ball is guided at the angle α₁ from the axis, and leaves a groove at α₂. Its path
over the grooved half has the slope θ against the land, and ρ is the angle of friction. The model is our own.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import pi, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.common.motion import Cam

_POSITIONS = 1441
_POSITIONS_ON_EDGE = 40
_FOLLOWED = 0.8  # of the way round the far edge to where a ball would fall sheer; from there we let it fall
_LEAST_DIVISOR = 0.1  # bounds the torque where friction would lock it backwards


@dataclass(frozen=True, kw_only=True)
class Ratchet:
    """`count` grooves on the `radius` R. The climb has a `lift` and a `torque` at each `turn`."""

    count: int
    radius: float
    guide_angle: float
    groove_angle: float
    friction_angle: float
    turn: Floats
    lift: Floats
    torque: Floats
    spring: Callable[[Floats], Floats]

    @property
    def pitch(self) -> float:
        return 2 * pi / self.count

    def two_way(self) -> Cam:
        """Each groove has its mirror image, down which a ball slides to the next seat."""
        backwards = self.spring(self.lift) * self._lever(self._slope(self.turn, self.lift), way=-1)
        return Cam.mirrored(
            turn=np.r_[self.turn, self.pitch - self.turn[::-1]],
            lift=np.r_[self.lift, self.lift[::-1]],
            spring=self.spring,
            torque=np.r_[self.torque, -backwards[::-1]],
        )

    def one_way(self, edge_radius: float) -> Cam:
        """A ball rolls over the next groove's far edge, on an arc of this radius, and falls on its loaded flank.

        That lies near the mouth, so it does not reach the seat again while the halves slip.
        """
        turn = np.linspace(0, self.pitch + self.turn[-1], _POSITIONS)
        edge_turn, edge_lift, edge_slope = self._far_edge(edge_radius)
        on_edge = np.interp(turn, edge_turn, edge_lift, right=-np.inf)
        on_next = np.interp(turn - self.pitch, self.turn, self.lift)
        is_climbing = turn <= self.turn[-1]
        has_landed = ~is_climbing & (turn > edge_turn[0]) & (on_next >= on_edge)

        on_climb = np.where(is_climbing, turn, turn - self.pitch)
        on_flank = is_climbing | has_landed
        lift = np.where(on_flank, np.interp(on_climb, self.turn, self.lift), on_edge)
        slope = np.where(
            on_flank,
            np.interp(on_climb, self.turn, self._slope(self.turn, self.lift)),
            np.interp(turn, edge_turn, edge_slope),
        )
        force = self.spring(lift)
        forwards = np.where(on_flank, np.interp(on_climb, self.turn, self.torque), force * self._lever(slope, way=1))
        return Cam(
            turn=turn,
            lift=lift,
            spring=self.spring,
            forwards=forwards,
            backwards=force * self._lever(slope, way=-1),
            period=self.pitch,
            caught=max(float(turn[~has_landed][-1]), self.pitch),
        )

    def _far_edge(self, radius: float) -> tuple[Floats, Floats, Floats]:
        """The turn, the lift and the slope. The halves turn by γ = (u + x·tan α₁)/R, for a way u round the land."""
        stroke = float(self.lift[-1])
        to_corner = stroke * tan(self.groove_angle)
        start = self.pitch * self.radius + to_corner - radius * tan(pi / 4 + self.groove_angle / 2)
        sheer = min(pi / 2 - self.guide_angle, pi / 2 + self.groove_angle, pi / 2)
        angles = np.linspace(0, _FOLLOWED * sheer, _POSITIONS_ON_EDGE)
        lift = stroke - radius * (1 - np.cos(angles))
        turn = (start + radius * np.sin(angles) + lift * tan(self.guide_angle)) / self.radius
        return turn, lift, -angles

    def _slope(self, turn: Floats, lift: Floats) -> Floats:
        """tan θ = dx/du."""
        return np.arctan2(
            np.gradient(lift), self.radius * np.gradient(turn) - np.gradient(lift) * tan(self.guide_angle)
        )

    def _lever(self, slope: Floats, way: int) -> Floats:
        """T/F = R·t/(1 + t·tan(α₁ ∓ ρ)), with t = tan(θ ± ρ). Friction opposes the `way` that the halves turn."""
        t = np.tan(slope + way * self.friction_angle)
        on_guide = np.tan(self.guide_angle - np.sign(way * slope * t) * self.friction_angle)
        return self.radius * t / np.maximum(1 + t * on_guide, _LEAST_DIVISOR)
