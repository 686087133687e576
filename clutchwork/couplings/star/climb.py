"""The rigid geometry of the slip cycle: each tip slides out of one recess and into the next.

The inner half drives anticlockwise. A position is a place of contact on the outer half. The tip touches it where
both have the same line of normal, and is squeezed by the distance between them along that line.
"""

from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.star.beam import cross
from clutchwork.couplings.star.recess import Recess
from clutchwork.couplings.star.strip import Strip

_POSITIONS_ON_FLANK = 20
_POSITIONS_ON_EDGE = 40
_SLOPE_ITERATIONS = 8  # the slope is a few degrees, so each gains several digits

AT_REST = 0
"""The position at the bottom of the first recess."""

ON_LAND = _POSITIONS_ON_FLANK + _POSITIONS_ON_EDGE + 1
"""The position at which the tip has crossed the land, and is about to enter the next recess."""


@dataclass(frozen=True, kw_only=True)
class Climb:
    """Each array runs over the positions, which lie at these `stations` of a recess.

    `slope` is the normal's angle against the lobe's axis, and `turn` the halves' relative turn if the lobe did not
    lean. The arms are those of the normal force and of friction about the coupling's axis.
    """

    stations: Floats
    slope: Floats
    squeeze: Floats
    turn: Floats
    normal_arm: Floats
    friction_arm: Floats

    @classmethod
    def of(cls, strip: Strip, recess: Recess) -> "Climb":
        edge_start, edge_end = recess.edge
        on_flank = np.linspace(0, edge_start, _POSITIONS_ON_FLANK, endpoint=False)
        on_edge = np.linspace(edge_start, edge_end, _POSITIONS_ON_EDGE + 1)
        leaving = np.r_[on_flank, on_edge]
        entering = -leaving[::-1]
        stations = np.r_[leaving, entering]
        in_next_recess = np.arange(len(stations)) >= ON_LAND

        wall = recess.at(stations)
        normal_arm = cross(wall.point, wall.normal)
        friction_arm = (wall.point * wall.normal.conj()).real
        slope = _slope_for_arm(strip, normal_arm)
        return cls(
            stations=stations,
            slope=slope,
            squeeze=_free_reach(strip, slope) - friction_arm,
            turn=np.angle(wall.normal) - slope + np.where(in_next_recess, strip.pitch, 0),
            normal_arm=normal_arm,
            friction_arm=friction_arm,
        )

    @property
    def wall_angle(self) -> Floats:
        """The angle θ of the recess's wall against the bore's tangent."""
        return np.arctan2(self.normal_arm, self.friction_arm)

    @property
    def contact_radius(self) -> Floats:
        """The contact's distance R from the axis."""
        return np.hypot(self.normal_arm, self.friction_arm)


def _slope_for_arm(strip: Strip, arm: Floats) -> Floats:
    """The slope β at which the parabola's normal passes the axis at this arm: a = (h − ρ·(1 + tan²β/2))·sin β.

    h is the crown's height and ρ its radius.
    """
    slope = np.zeros_like(arm)
    for _ in range(_SLOPE_ITERATIONS):
        crosses_lobes_axis_at = strip.crown_height - strip.crown_radius * (1 + np.tan(slope) ** 2 / 2)
        slope = np.arcsin(np.clip(arm / crosses_lobes_axis_at, -1, 1))
    return slope


def _free_reach(strip: Strip, slope: Floats) -> Floats:
    """The distance from the axis of the free tip's tangent at the slope β: h·cos β + (ρ/2)·tan β·sin β + t/2."""
    middle_line = strip.crown_height * np.cos(slope) + strip.crown_radius / 2 * np.tan(slope) * np.sin(slope)
    return middle_line + strip.thickness / 2
