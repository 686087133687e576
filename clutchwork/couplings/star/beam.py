"""One pitch of the strip as a curved beam, with every lobe loaded alike.

The section's force at one root is that at the next, turned by a pitch, which settles it. The moment there
is the one for which the strip closes: ∫ M/EI ds = 0. Displacements then follow from the work of unit loads.
"""

from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Complexes, Floats
from clutchwork.core.material import Material
from clutchwork.couplings.star.strip import Strip

_ON_LOBE, _ON_ROOT = 70, 20  # lengths, in half a pitch
_SHEAR_AREA = 5 / 6


def cross(first: Complexes, second: Complexes) -> Floats:
    return (first.conj() * second).imag


def plate_share(strip: Strip, curvature: Floats, poisson_ratio: float) -> Floats:
    """How far a curved strip bends like a plate: 0 if it is narrow, and 1 if it is wide.

    Its edges can curl only as far in as a shell's edge zone reaches, with β⁴ = 3(1 − ν²)·κ²/t².
    """
    x = np.clip(strip.width * (3 * (1 - poisson_ratio**2) * (curvature / strip.thickness) ** 2) ** 0.25, 0.01, 300)
    return 1 - 2 / x * (np.cosh(x) - np.cos(x)) / (np.sinh(x) + np.sin(x))


@dataclass(frozen=True)
class Beam:
    """The strip in short lengths. The rows of `compliances` are each one's for moment, tension and shear."""

    strip: Strip
    stations: Floats
    lengths: Floats
    points: Complexes
    normals: Complexes
    compliances: Floats

    @classmethod
    def of(cls, strip: Strip, material: Material) -> "Beam":
        lobe = strip.lobe_end * np.sinh(np.linspace(0, 3, _ON_LOBE + 1)) / np.sinh(3)
        half = np.r_[lobe, np.linspace(strip.lobe_end, strip.half_length, _ON_ROOT + 1)[1:]]
        ends = np.r_[-half[:0:-1], half]
        stations, lengths = (ends[1:] + ends[:-1]) / 2, np.diff(ends)
        points, normals, curvature = strip.at(stations)
        area, nu = strip.width * strip.thickness, material.poisson_ratio
        bending = 12 * (1 - nu**2 * plate_share(strip, curvature, nu)) / strip.thickness**2
        each = np.array([bending, 1 + 0 * bending, 2 * (1 + nu) / _SHEAR_AREA + 0 * bending])
        return cls(strip, stations, lengths, points, normals, each * lengths / (material.youngs_modulus * area))

    def under(self, stations: Floats, points: Complexes, forces: Complexes) -> Floats:
        """The moment, tension and shear (..., 3, lengths) for each force, which acts at its point and station."""
        passed = np.clip((self.stations - stations[..., None]) / self.lengths + 0.5, 0, 1)
        return self._sections(forces[..., None], forces[..., None] * passed, cross(points, forces)[..., None] * passed)

    def spinning(self, density: float, speed: float) -> Floats:
        masses = 1e-12 * density * self.strip.width * self.strip.thickness * self.lengths
        forces = masses * speed**2 * self.points
        return self._sections(forces.sum(keepdims=True), np.cumsum(forces) - forces / 2, np.zeros(1))

    def _sections(self, total: Complexes, force_so_far: Complexes, moment_so_far: Floats) -> Floats:
        force = total / (1 - np.exp(1j * self.strip.pitch)) - force_so_far
        moment = -moment_so_far - cross(self.points, force)
        moment -= (moment @ self.compliances[0])[..., None] / self.compliances[0].sum()
        local = force * self.normals.conj()
        return np.stack([moment, local.imag, local.real], axis=-2)

    def stress(self, sections: Floats) -> Floats:
        """The largest along the strip."""
        moment, tension = np.abs(sections[..., 0, :]), np.abs(sections[..., 1, :])
        t = self.strip.thickness
        return ((tension + 6 * moment / t) / (self.strip.width * t)).max(axis=-1)
