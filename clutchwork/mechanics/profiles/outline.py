"""The lip with which every section leaves its land. `segments.py` describes the coordinates."""

from collections.abc import Callable
from dataclasses import dataclass
from math import atan, pi, radians, sqrt, tan
from typing import NamedTuple

import numpy as np

from clutchwork.mechanics.profiles.segments import Point, Segment

# A lip that ran out tangentially would leave slivers in CAD. It leaves the land at this angle
# instead, and its arc ends this share of its radius above the land.
_RUN_OUT = radians(25)
_OVERSHOOT = 0.1
# Where a ball must roll over it, the same two leave a crease of only 2°.
_BLENDED_RUN_OUT = radians(0.5)
_BLENDED_OVERSHOOT = 5.7e-4
BLEND_CREASE = radians(2)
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

    `curvatures` is its range over all directions, which a blind end meets. A lip is `blended` into it if a ball
    must roll from one to the other.
    """

    depth: float
    curvature: float
    curvatures: tuple[float, float]
    blended: bool = False

    @classmethod
    def flat(cls, depth: float, blended: bool = False) -> "Land":
        return cls(depth, 0, (0, 0), blended)

    @property
    def least_curvature(self) -> float:
        """That of the direction in which the land rises most."""
        return min(self.curvatures)

    def depth_at(self, across: float, curvature: float) -> float:
        """The depth of a circle of this curvature, in a form that also holds for a straight line."""
        return self.depth + curvature * across**2 / (1 + sqrt(max(1 - (curvature * across) ** 2, 0)))


class Lip(NamedTuple):
    """The convex arc between a flank and the land."""

    centre: Point
    arc: Segment


def fit_lip(land: Land, radius: float, on_flank: Callable[[float], tuple[float, float]]) -> Lip:
    """Slides a circle along the back of a flank until it just breaks through the land.

    For a centre at a given depth, `on_flank` says how far across it lies, and the flank's angle where they touch.
    """
    leaving, above = (_BLENDED_RUN_OUT, _BLENDED_OVERSHOOT) if land.blended else (_RUN_OUT, _OVERSHOOT)
    down = land.depth + radius
    for _ in range(_LIP_STEPS):
        across, flank_angle = on_flank(down)
        land_slope = max(-atan(land.least_curvature * across), 0)
        exit_angle = min(land_slope + leaving, (land_slope + flank_angle) / 2)
        arc = Segment.arc((across, down), -radius, flank_angle, exit_angle)
        end_across, end_down = arc.end
        overshoot = min(above * radius, (arc.start[1] - end_down) / 3)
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
