"""The lines and arcs of a groove's section, and the lip with which every section leaves its land.

A section lies in the plane normal to the ball's path, with the path at the origin. Its coordinates
are `across` (towards the loaded flank) and `down` (towards the bottom). An angle is that of the
surface's inward normal, from `down` towards `across`; at a contact it is the contact angle.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import atan, cos, pi, radians, sin, sqrt, tan
from typing import NamedTuple

import numpy as np

Point = tuple[float, float]

# A lip that ran out tangentially would leave slivers in CAD. It leaves the land at this angle
# instead, and its arc ends this share of its radius above the land.
_RUN_OUT = radians(25)
_OVERSHOOT = 0.1
_FLATTEST_EXIT = radians(12)  # between flank and land; a flatter groove has no edge to round

_LIP_STEPS = 30
_LIP_CONVERGED = 1e-9  # mm
_LIP_FOUND = 1e-4  # mm; a lip that still misses the land by more has no place

# Over the ball's radius: the cutter runs on beyond the lip by one of these lengths, until it is `_CLEAR` of the land.
_RUNS = np.linspace(0.04, 0.3, 14)
_CLEAR = 0.02
_SHANK = 0.1


class NoLipError(ValueError):
    """The flank meets the land too flatly, or not at all."""


@dataclass(frozen=True)
class Land:
    """The surface into which a groove is cut: `depth` + `curvature`·across²/2 below the path.

    `curvatures` is its range over all directions, which a blind end meets.
    """

    depth: float
    curvature: float
    curvatures: tuple[float, float]

    @classmethod
    def flat(cls, depth: float) -> "Land":
        return cls(depth, 0, (0, 0))

    @property
    def least_curvature(self) -> float:
        """That of the direction in which the land rises most."""
        return min(self.curvatures)

    def depth_at(self, across: float, curvature: float) -> float:
        """The depth of a circle of this curvature, in a form that also holds for a straight line."""
        return self.depth + curvature * across**2 / (1 + sqrt(max(1 - (curvature * across) ** 2, 0)))


@dataclass(frozen=True)
class Segment:
    """A line, or an arc whose normal turns from one angle to the other."""

    start: Point
    end: Point
    angles: tuple[float, float]

    @classmethod
    def line(cls, start: Point, end: Point, angle: float) -> "Segment":
        return cls(start, end, (angle, angle))

    @classmethod
    def arc(cls, centre: Point, radius: float, start_angle: float, end_angle: float) -> "Segment":
        """A negative radius makes the material convex."""
        across, down = centre
        start, end = ((across + radius * sin(a), down + radius * cos(a)) for a in (start_angle, end_angle))
        return cls(start, end, (start_angle, end_angle))

    @property
    def start_angle(self) -> float:
        return self.angles[0]

    @property
    def end_angle(self) -> float:
        return self.angles[1]

    @property
    def turn(self) -> float:
        return self.end_angle - self.start_angle

    @property
    def length(self) -> float:
        chord = float(np.hypot(self.end[0] - self.start[0], self.end[1] - self.start[1]))
        return chord / _chord_over_arc(self.turn)

    def point(self, share: float) -> Point:
        """The point at this share of the length."""
        chord = self.length * share * _chord_over_arc(self.turn * share)
        slope = self.start_angle + self.turn * share / 2
        return self.start[0] + chord * cos(slope), self.start[1] - chord * sin(slope)

    def split(self, share: float) -> tuple["Segment", "Segment"]:
        point = self.point(share)
        angle = self.start_angle + share * self.turn
        return Segment(self.start, point, (self.start_angle, angle)), Segment(point, self.end, (angle, self.end_angle))


def _chord_over_arc(turn: float) -> float:
    """sin(θ/2) / (θ/2), for an arc that turns by θ."""
    return float(np.sinc(turn / (2 * pi)))


class Lip(NamedTuple):
    """The convex arc between a flank and the land."""

    centre: Point
    arc: Segment


def fit_lip(land: Land, radius: float, on_flank: Callable[[float], tuple[float, float]]) -> Lip:
    """Slides a circle along the back of a flank until it just breaks through the land.

    For a centre at a given depth, `on_flank` says how far across it lies, and the flank's angle where they touch.
    """
    down = land.depth + radius
    for _ in range(_LIP_STEPS):
        across, flank_angle = on_flank(down)
        land_slope = max(-atan(land.least_curvature * across), 0)
        exit_angle = min(land_slope + _RUN_OUT, (land_slope + flank_angle) / 2)
        arc = Segment.arc((across, down), -radius, flank_angle, exit_angle)
        end_across, end_down = arc.end
        overshoot = min(_OVERSHOOT * radius, (arc.start[1] - end_down) / 3)
        miss = land.depth_at(end_across, land.curvature) - overshoot - end_down
        if abs(miss) < _LIP_CONVERGED:
            break
        down += miss
    if abs(miss) > _LIP_FOUND or flank_angle - land_slope < _FLATTEST_EXIT:
        raise NoLipError
    return Lip((across, down), arc)


def run_out(land: Land, lip: Segment, ball_radius: float) -> tuple[Segment, Segment]:
    """Carries the lip straight on until it is above the land in every direction, and then upright as a shank."""
    across, down = lip.end
    rise = tan(lip.end_angle)

    def highest_land(at: float) -> float:
        return land.depth_at(at, land.least_curvature)

    runs = (_RUNS * ball_radius).tolist()
    clear = (run for run in runs if down - run * rise < highest_land(across + run) - _CLEAR * ball_radius)
    run = next(clear, max(runs))
    reach, depth = across + run, down - run * rise
    shank = _SHANK * ball_radius
    top = min(depth, highest_land(reach + shank)) - shank
    return Segment.line(lip.end, (reach, depth), lip.end_angle), Segment.line((reach, depth), (reach, top), pi / 2)
