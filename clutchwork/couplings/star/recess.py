"""The outer half's bore round one recess, whose bottom lies on the x axis."""

from dataclasses import dataclass
from math import acos

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.couplings.star.strip import OnCurve, mirrored_where_negative


@dataclass(frozen=True, kw_only=True)
class Recess:
    """Three tangent arcs: a hollow flank of this `radius`, a rounded edge, and the land, which is the bore itself.

    A station is a length along them from the bottom.
    """

    bore_radius: float
    radius: float
    depth: float
    edge_radius: float

    @property
    def bottom(self) -> float:
        """The bottom's distance from the axis."""
        return self.bore_radius + self.depth

    @property
    def half_angle(self) -> float:
        """The angle about the axis from the bottom to the land, by the cosine rule on the three arcs' centres."""
        axis_to_edge = self.bore_radius + self.edge_radius
        flank_to_edge = self.radius + self.edge_radius
        axis_to_flank = self._flank_centre
        return acos((axis_to_edge**2 + axis_to_flank**2 - flank_to_edge**2) / (2 * axis_to_edge * axis_to_flank))

    @property
    def edge(self) -> tuple[float, float]:
        """The stations at which the edge begins and ends."""
        start = self.radius * self._steepest_normal
        end = start + self.edge_radius * (self._steepest_normal - self.half_angle)
        return start, end

    def at(self, stations: ArrayLike) -> OnCurve:
        """The normals point into the material, and the curvature is positive on the edge."""
        stations = np.asarray(stations, dtype=float)
        length = np.abs(stations)
        start, end = self.edge
        on_flank = np.minimum(length, start)
        on_edge = np.clip(length, start, end) - start
        on_land = np.maximum(length - end, 0)

        flank_normal = np.exp(1j * on_flank / self.radius)
        edge_normal = flank_normal * np.exp(-1j * on_edge / self.edge_radius)
        before_land = self._flank_centre + self.radius * flank_normal + self.edge_radius * (flank_normal - edge_normal)
        round_the_axis = np.exp(1j * on_land / self.bore_radius)
        curvature = np.select(
            [length < start, length <= end], [-1 / self.radius, 1 / self.edge_radius], default=-1 / self.bore_radius
        )
        upper = OnCurve(before_land * round_the_axis, edge_normal * round_the_axis, curvature)
        return mirrored_where_negative(stations, upper)

    @property
    def _flank_centre(self) -> float:
        return self.bottom - self.radius

    @property
    def _steepest_normal(self) -> float:
        """The angle of the normal where the flank meets the edge."""
        edge_centre = (self.bore_radius + self.edge_radius) * np.exp(1j * self.half_angle)
        return float(np.angle(edge_centre - self._flank_centre))
