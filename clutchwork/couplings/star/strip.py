"""The free strip's middle line: parabolic lobes, joined by round roots.

Points and directions in the x-y plane are complex numbers. A station is a length along the line from the
crown of the first lobe, which lies on the x axis.
"""

from dataclasses import dataclass
from math import atan, cos, pi, sin

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Complexes, Floats

_SEAT = 0.85  # how far round the root its seat touches it, so that the patch stays on the arc


@dataclass(frozen=True)
class Strip:
    lobes: int
    outer_diameter: float
    span: float
    rise: float
    thickness: float
    width: float

    @property
    def pitch(self) -> float:
        return 2 * pi / self.lobes

    @property
    def crown(self) -> float:
        """Its distance from the axis."""
        return (self.outer_diameter - self.thickness) / 2

    @property
    def crown_radius(self) -> float:
        return self.span**2 / (8 * self.rise)

    @property
    def tip_radius(self) -> float:
        """Of the outside."""
        return self.crown_radius + self.thickness / 2

    @property
    def half_turn(self) -> float:
        """Of a root."""
        return atan(4 * self.rise / self.span) - self.pitch / 2

    @property
    def half_gap(self) -> float:
        """Between the ends of two parabolas."""
        return (self.crown - self.rise) * sin(self.pitch / 2) - self.span / 2 * cos(self.pitch / 2)

    @property
    def root_radius(self) -> float:
        return self.half_gap / sin(self.half_turn)

    @property
    def root_centre(self) -> complex:
        end = complex(self.crown - self.rise, self.span / 2)
        return end + self.root_radius * complex(np.exp(1j * (self.half_turn + self.pitch / 2)))

    @property
    def seat_angle(self) -> float:
        """Between a seat's flank and the tangent of the inner half."""
        return _SEAT * self.half_turn

    @property
    def lobe_end(self) -> float:
        return float(self.station(4 * self.rise / self.span))

    @property
    def half_length(self) -> float:
        """From a crown to the middle of a root."""
        return self.lobe_end + self.root_radius * self.half_turn

    @property
    def seat(self) -> float:
        """The station at which it touches a seat; the other flank is at minus this."""
        return self.half_length - self.root_radius * self.seat_angle

    def station(self, slope: ArrayLike) -> Floats:
        """Where the parabola has this slope."""
        u = np.asarray(slope, dtype=float)
        return self.crown_radius / 2 * (u * np.sqrt(1 + u**2) + np.arcsinh(u))

    def at(self, stations: ArrayLike) -> tuple[Complexes, Complexes, Floats]:
        """Points, outward normals, and curvatures, which are positive in a lobe."""
        s = np.asarray(stations, dtype=float)
        on_lobe = np.minimum(np.abs(s), self.lobe_end)
        u = np.minimum(on_lobe / self.crown_radius, 4 * self.rise / self.span)
        for _ in range(7):
            u = u - (self.station(u) - on_lobe) / (self.crown_radius * np.sqrt(1 + u**2))
        first = np.exp(1j * np.arctan(u))
        normal = first * np.exp(-1j * (np.abs(s) - on_lobe) / self.root_radius)
        point = self.crown + self.crown_radius * (1j * u - u**2 / 2) + self.root_radius * (first - normal)
        curvature = np.where(np.abs(s) > on_lobe, -1 / self.root_radius, first.real**3 / self.crown_radius)
        return np.where(s < 0, point.conj(), point), np.where(s < 0, normal.conj(), normal), curvature
