"""The outer half's bore round one recess, whose bottom lies on the x axis."""

from dataclasses import dataclass
from math import acos

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Complexes, Floats


@dataclass(frozen=True)
class Recess:
    """A station is a length along the surface from the bottom: over the flank, round the edge, onto the land."""

    bore: float  # radius
    radius: float
    depth: float
    edge_radius: float

    @property
    def _centre(self) -> float:
        return self.bore + self.depth - self.radius

    @property
    def half_angle(self) -> float:
        """About the axis, out to the land."""
        far, near = self.bore + self.edge_radius, self.radius + self.edge_radius
        return acos((far**2 + self._centre**2 - near**2) / (2 * far * self._centre))

    @property
    def _last_normal(self) -> float:
        return float(np.angle((self.bore + self.edge_radius) * np.exp(1j * self.half_angle) - self._centre))

    @property
    def edge(self) -> tuple[float, float]:
        """The stations at which the edge's radius begins and ends."""
        start = self.radius * self._last_normal
        return start, start + self.edge_radius * (self._last_normal - self.half_angle)

    def at(self, stations: ArrayLike) -> tuple[Complexes, Complexes, Floats]:
        """Points, normals into the material, and curvatures, which are positive on the edge."""
        s, (start, end) = np.asarray(stations, dtype=float), self.edge
        length = np.abs(s)
        flank = np.exp(1j * np.minimum(length, start) / self.radius)
        edge = flank * np.exp(-1j * (np.clip(length, start, end) - start) / self.edge_radius)
        land = np.exp(1j * np.maximum(length - end, 0) / self.bore)
        point = (self._centre + self.radius * flank + self.edge_radius * (flank - edge)) * land
        curvature = np.select([length < start, length <= end], [-1 / self.radius, 1 / self.edge_radius], -1 / self.bore)
        return np.where(s < 0, point.conj(), point), np.where(s < 0, (edge * land).conj(), edge * land), curvature
