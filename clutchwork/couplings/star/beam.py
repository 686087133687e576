"""One pitch of the strip as a curved beam, with every lobe loaded alike. The model is our own.

It is solved by the force method. The section's force at one root is that at the next, turned by a pitch, which
settles it. The moment there is the one for which the strip closes: ∫ M/EI ds = 0. Displacements then follow from
the work of unit loads.

An array of `sections` ends in the two axes (resultant, segment).
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from clutchwork.core.arrays import Complexes, Floats
from clutchwork.core.material import TONNES_PER_MM3, Material
from clutchwork.couplings.star.strip import Strip

_SEGMENTS_ON_LOBE = 70  # in half a pitch
_SEGMENTS_ON_ROOT = 20
_CROWDING = 3  # the segments at the crown, where the tip bears, are 1/cosh of this as long as the lobe's last
_SHEAR_AREA = 5 / 6  # of a rectangle's area
_REDUCED_WIDTHS = (0.01, 300)  # beyond these, the plate's share cancels to nothing or overflows


class Resultant(IntEnum):
    """What a section carries."""

    MOMENT = 0
    TENSION = 1
    SHEAR = 2


def cross(first: Complexes, second: Complexes) -> Floats:
    """The cross product in the plane: for a point and a force, the moment about the axis."""
    return (first.conj() * second).imag


def plate_share(strip: Strip, curvature: Floats, poisson_ratio: float) -> Floats:
    """How far a curved strip bends like a plate: 0 if it is narrow, and 1 if it is wide.

    Its edges can curl only as far in as a cylindrical shell's edge zone reaches. For a width b, a thickness t
    and a curvature κ, with β⁴ = 3(1 − ν²)·κ²/t² and x = β·b, the share is

        1 − (2/x)·(cosh x − cos x)/(sinh x + sin x).
    """
    beta = (3 * (1 - poisson_ratio**2) * (curvature / strip.thickness) ** 2) ** 0.25
    x = np.clip(strip.width * beta, *_REDUCED_WIDTHS)
    return 1 - 2 / x * (np.cosh(x) - np.cos(x)) / (np.sinh(x) + np.sin(x))


@dataclass(frozen=True, kw_only=True)
class Beam:
    """The pitch in short segments, each known at its middle.

    `compliances` holds, for each resultant and segment, ds/EI, ds/EA and ds/(k·G·A).
    """

    strip: Strip
    stations: Floats
    lengths: Floats
    points: Complexes
    normals: Complexes
    compliances: Floats

    @classmethod
    def of(cls, strip: Strip, material: Material) -> "Beam":
        ends = _segment_ends(strip)
        stations = (ends[1:] + ends[:-1]) / 2
        lengths = np.diff(ends)
        middle = strip.at(stations)

        nu = material.poisson_ratio
        axial_stiffness = material.youngs_modulus * (strip.width * strip.thickness)
        over_axial = np.empty((len(Resultant), len(stations)))
        over_axial[Resultant.MOMENT] = 12 * (1 - nu**2 * plate_share(strip, middle.curvature, nu)) / strip.thickness**2
        over_axial[Resultant.TENSION] = 1
        over_axial[Resultant.SHEAR] = 2 * (1 + nu) / _SHEAR_AREA
        return cls(
            strip=strip,
            stations=stations,
            lengths=lengths,
            points=middle.point,
            normals=middle.normal,
            compliances=over_axial * lengths / axial_stiffness,
        )

    def sections_under(self, stations: Floats, points: Complexes, forces: Complexes) -> Floats:
        """The sections for each of the forces alone. It acts at its point, and enters the beam at its station."""
        share_beyond = np.clip((self.stations - stations[..., None]) / self.lengths + 0.5, 0, 1)
        return self._closed_sections(
            total_force=forces[..., None],
            force_so_far=forces[..., None] * share_beyond,
            moment_so_far=cross(points, forces)[..., None] * share_beyond,
        )

    def sections_spinning(self, density: float, spin: float) -> Floats:
        """The sections under each segment's centrifugal force m·ω²·r, for a spin ω in rad/s."""
        masses = TONNES_PER_MM3 * density * self.strip.width * self.strip.thickness * self.lengths
        forces = masses * spin**2 * self.points
        return self._closed_sections(
            total_force=forces.sum(keepdims=True),
            force_so_far=np.cumsum(forces) - forces / 2,
            moment_so_far=np.zeros(1),  # a radial force has none about the axis
        )

    def flexibility(self, sections: Floats) -> Floats:
        """The displacement along load i under load j: δᵢⱼ = ∫ (Mᵢ·Mⱼ/EI + Nᵢ·Nⱼ/EA + Qᵢ·Qⱼ/kGA) ds (Mohr's integral).

        The axis of the `sections` before (resultant, segment) runs over the loads.
        """
        weighted = (sections * np.sqrt(self.compliances)).reshape(*sections.shape[:-2], -1)
        return weighted @ weighted.swapaxes(-1, -2)

    def largest_stress(self, sections: Floats) -> Floats:
        """The largest σ = |N|/(b·t) + 6·|M|/(b·t²) along the strip, whose width is b and thickness t."""
        moment = np.abs(sections[..., Resultant.MOMENT, :])
        tension = np.abs(sections[..., Resultant.TENSION, :])
        thickness = self.strip.thickness
        stress = (tension + 6 * moment / thickness) / (self.strip.width * thickness)
        return stress.max(axis=-1)

    def face_stresses(self, sections: Floats) -> Floats:
        """σ = N/(b·t) ± 6·M/(b·t²), on the strip's two faces in place of the resultants."""
        thickness = self.strip.thickness
        bending = 6 * sections[..., Resultant.MOMENT, :] / thickness
        tension = sections[..., Resultant.TENSION, :]
        return np.stack([tension + bending, tension - bending], axis=-2) / (self.strip.width * thickness)

    def _closed_sections(self, *, total_force: Complexes, force_so_far: Complexes, moment_so_far: Floats) -> Floats:
        """The loads `so_far` are those between the first root and each segment, with moments about the axis.

        The pitch φ is in equilibrium under its loads F if the force at its first root is S = ΣF/(1 − e^(iφ)).
        """
        at_first_root = total_force / (1 - np.exp(1j * self.strip.pitch))
        force = at_first_root - force_so_far
        moment_if_cut = -moment_so_far - cross(self.points, force)
        bending = self.compliances[Resultant.MOMENT]
        closing_moment = -(moment_if_cut @ bending)[..., None] / bending.sum()
        against_normal = force * self.normals.conj()
        tension = against_normal.imag
        shear = against_normal.real
        return np.stack([moment_if_cut + closing_moment, tension, shear], axis=-2)


def _segment_ends(strip: Strip) -> Floats:
    """Stations from the middle of one root to the middle of the next."""
    on_lobe = strip.lobe_end * np.sinh(np.linspace(0, _CROWDING, _SEGMENTS_ON_LOBE + 1)) / np.sinh(_CROWDING)
    on_root = np.linspace(strip.lobe_end, strip.half_length, _SEGMENTS_ON_ROOT + 1)
    leading = np.r_[on_lobe[1:], on_root[1:]]
    return np.r_[-leading[::-1], 0, leading]
