"""The free strip's middle line: parabolic lobes, joined by round roots.

Points and directions in the x-y plane are complex numbers. A station is a length along the line from the
crown of the first lobe, which lies on the x axis. A lobe has the span l, the rise f₀, and at its crown the radius ρ.
"""

from dataclasses import dataclass
from math import atan, cos, pi, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Complexes, Floats

_SEAT_SHARE = 0.85  # how far round the root its seat touches it, so that the patch stays on the arc
_NEWTON_STEPS = 7


class OnCurve(NamedTuple):
    """A plane curve at some stations."""

    point: Complexes
    normal: Complexes
    curvature: Floats


@dataclass(frozen=True, kw_only=True)
class Strip:
    lobes: int
    outer_diameter: float
    span: float
    rise: float
    thickness: float
    width: float

    @property
    def pitch(self) -> float:
        """The angle from one lobe to the next."""
        return 2 * pi / self.lobes

    @property
    def crown_height(self) -> float:
        """A crown's distance from the axis."""
        return (self.outer_diameter - self.thickness) / 2

    @property
    def crown_radius(self) -> float:
        """The parabola's radius of curvature at its crown: ρ = l²/8f₀."""
        return self.span**2 / (8 * self.rise)

    @property
    def tip_radius(self) -> float:
        """The radius of a crown's outside, which bears on the outer half."""
        return self.crown_radius + self.thickness / 2

    @property
    def end_slope(self) -> float:
        """The parabola's slope against its chord, where it meets a root: 4f₀/l."""
        return 4 * self.rise / self.span

    @property
    def root_half_angle(self) -> float:
        """Half of the angle through which a root turns."""
        return atan(self.end_slope) - self.pitch / 2

    @property
    def root_half_chord(self) -> float:
        """Half of the distance between the ends of two neighbouring parabolas."""
        return (self.crown_height - self.rise) * sin(self.pitch / 2) - self.span / 2 * cos(self.pitch / 2)

    @property
    def root_radius(self) -> float:
        return self.root_half_chord / sin(self.root_half_angle)

    @property
    def seated_radius(self) -> float:
        """The radius of the face of a root that bears on its seat."""
        return self.root_radius + self.thickness / 2

    @property
    def root_centre(self) -> complex:
        lobe_end = complex(self.crown_height - self.rise, self.span / 2)
        normal = complex(np.exp(1j * (self.root_half_angle + self.pitch / 2)))
        return lobe_end + self.root_radius * normal

    @property
    def seat_angle(self) -> float:
        """The angle between a seat's flank and the tangent of the inner half."""
        return _SEAT_SHARE * self.root_half_angle

    @property
    def lobe_end(self) -> float:
        """The station at which the parabola ends."""
        return float(self.station(self.end_slope))

    @property
    def half_length(self) -> float:
        """The length from a crown to the middle of a root."""
        return self.lobe_end + self.root_radius * self.root_half_angle

    @property
    def developed_length(self) -> float:
        return 2 * self.lobes * self.half_length

    @property
    def seat(self) -> float:
        """The station at which a lobe touches its leading seat. It touches the trailing one at minus this."""
        return self.half_length - self.root_radius * self.seat_angle

    def station(self, slope: ArrayLike) -> Floats:
        """The arc length to where the parabola has the slope u: s = (ρ/2)·(u·√(1 + u²) + arsinh u)."""
        u = np.asarray(slope, dtype=float)
        return self.crown_radius / 2 * (u * np.sqrt(1 + u**2) + np.arcsinh(u))

    def at(self, stations: ArrayLike) -> OnCurve:
        """The normals point outwards, and the curvature is positive in a lobe."""
        stations = np.asarray(stations, dtype=float)
        length = np.abs(stations)
        on_lobe = np.minimum(length, self.lobe_end)
        slope = self._slope_at(on_lobe)
        lobe_point = self.crown_height + self.crown_radius * (1j * slope - slope**2 / 2)
        lobe_normal = np.exp(1j * np.arctan(slope))
        lobe_curvature = lobe_normal.real**3 / self.crown_radius

        # What is left of the length runs round the root.
        normal = lobe_normal * np.exp(-1j * (length - on_lobe) / self.root_radius)
        point = lobe_point + self.root_radius * (lobe_normal - normal)
        curvature = np.where(length > on_lobe, -1 / self.root_radius, lobe_curvature)
        return mirrored_where_negative(stations, OnCurve(point, normal, curvature))

    def _slope_at(self, stations: Floats) -> Floats:
        """Inverts `station` by Newton's method, with ds/du = ρ·√(1 + u²)."""
        u = np.minimum(stations / self.crown_radius, self.end_slope)
        for _ in range(_NEWTON_STEPS):
            u = u - (self.station(u) - stations) / (self.crown_radius * np.sqrt(1 + u**2))
        return u


def mirrored_where_negative(stations: Floats, upper: OnCurve) -> OnCurve:
    """A curve that is symmetric about the x axis, from its `upper` half at the stations' sizes."""
    below = stations < 0
    return OnCurve(
        point=np.where(below, upper.point.conj(), upper.point),
        normal=np.where(below, upper.normal.conj(), upper.normal),
        curvature=upper.curvature,
    )
