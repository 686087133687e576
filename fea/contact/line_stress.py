"""The patch of a line contact on a thin body, and the stress under it.

At each height the pressure is solved across the line, between half-planes, with the body's bending from the
mesh. The stress is the mesh's, plus a half-plane's under that pressure less the band's that the mesh carried.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.patches import Patch, Section
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.contact.line import Layers, PressedLine, band_shares
from clutchwork.fea.stress import as_tensor, von_mises
from clutchwork.mechanics.hertz import contact_modulus

_ZONE = 0.6  # of the thickness: stress this far from a line, sideways or down, counts as under it
_HIGH = 0.85  # of the peak: places above this are listed as hot


@dataclass(frozen=True)
class LineStress:
    """`largest` is the von Mises peak within `reach` sideways and `depth` down; `border` is where that zone ends."""

    pressed: PressedLine
    patch: Patch
    largest: float
    reach: float
    depth: float
    border: tuple[Floats, Floats]  # places and stresses

    def holds(self, points: Floats) -> Mask:
        line = self.pressed.line
        offsets = points - line.point
        return np.asarray((np.abs(offsets @ line.across) < self.reach) & (np.abs(offsets @ line.normal) < self.depth))


def under_line(layers: Layers, material: Elastic, stress: Floats, pressed: PressedLine, thickness: float) -> LineStress:
    line, heights, b = pressed.line, pressed.heights, pressed.line.half_width
    offsets, gap = line.gap
    reach, depth = max(_ZONE * thickness, 2 * b, pressed.band), _ZONE * thickness
    across = b * np.sinh(np.arcsinh(reach / b) * np.linspace(-1, 1, 33))
    depths = b * np.sinh(np.linspace(np.arcsinh(0.04), np.arcsinh(depth / b), 22))
    # The mesh's stress is smooth here, so a few points of it are enough.
    few = np.linspace(-reach, reach, 9), np.linspace(0, 0.75 * thickness, 6)
    sampled = layers.probe(stress, line.places(few[0], few[1][:, None], heights[:, None, None]))
    frame = np.array([line.across, line.normal, [0, 0, 1.0]])
    local = (frame @ as_tensor(sampled) @ frame.T)[:, [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]].reshape(-1, 6, 9, 6)
    if np.isnan(local).any():
        raise ComputationError(
            f"the contact at {line.point} lies on a bend that is too tight for the strip's thickness"
        )
    strain = (local[..., 0] - material.poisson_ratio * (local[..., 1] + local[..., 2])) / material.youngs_modulus
    flattening = np.polyfit(few[1], strain[:, :, 4].T, 1)[0]
    modulus = contact_modulus(material, line.material)
    forces = np.array(
        [
            _across(offsets, gap - bend * offsets**2 / 2, q, modulus)
            for q, bend in zip(pressed.loads, flattening, strict=True)
        ]
    )
    places, shares = band_shares(60)
    friction, nu = float(np.dot(line.drag, line.across)), material.poisson_ratio
    field = np.einsum("hdsc,Dd,Ss->hDSc", local, _between(depths, few[1]), _between(across, few[0]), optimize=True)
    field += np.einsum("hk,DSkc->hDSc", forces, _half_plane(offsets, across, depths, friction, nu), optimize=True)
    carried = np.einsum("k,DSkc->DSc", shares, _half_plane(pressed.band * places, across, depths, friction, nu))
    equivalent = von_mises(field - pressed.loads[:, None, None, None] * carried)
    worst = int(equivalent.max(axis=(1, 2)).argmax())
    shown = np.abs(across) < 5 * b, depths < 6 * b
    section = Section(across[shown[0]], depths[shown[1]], equivalent[worst][shown[1]][:, shown[0]])
    border = line.places(across[[0, -1]], depths[0], heights[:, None]).reshape(-1, 3), equivalent[:, 0, [0, -1]].ravel()
    return LineStress(pressed, _patch(pressed, forces, section), float(equivalent.max()), reach, depth, border)


def _between(wanted: Floats, known: Floats) -> Floats:
    return np.array([np.interp(wanted, known, row) for row in np.eye(len(known))]).T


def _across(offsets: Floats, gap: Floats, load: float, modulus: float) -> Floats:
    """The forces on equal cells between two half-planes, whose dent is −(2/πE*)·∫ p·ln|distance|."""
    forces, cell = np.zeros(len(offsets)), offsets[1] - offsets[0]
    if load <= 0:
        return forces
    edges = offsets[:, None] - offsets + np.array([0.5, -0.5])[:, None, None] * cell
    dents = 2 / (np.pi * modulus * cell) * np.diff(edges * np.log(np.abs(edges)), axis=0)[0]
    touching = np.ones(len(offsets), dtype=bool)
    while True:
        ones = np.ones(touching.sum())
        system = np.block([[dents[touching][:, touching], -ones[:, None]], [ones, 0]])
        forces[touching] = np.linalg.solve(system, np.r_[-gap[touching], load])[:-1]
        if forces.min() >= 0:
            break
        touching &= forces > 0
        forces[~touching] = 0
    if forces[[0, -1]].any():
        raise ComputationError("the strip wraps itself round its support, which is beyond this contact model")
    return forces


def _half_plane(cells: Floats, across: Floats, depths: Floats, friction: float, poisson_ratio: float) -> Floats:
    """The stress (depths, places, cells, 6) of a force of one on each cell, with its friction, in plane strain.

    The formulas are Johnson's for an evenly loaded strip, in Contact Mechanics, section 2.5.
    """
    size = cells[1] - cells[0]
    right, left = (across[:, None] - cells - side * size / 2 + 1j * depths[:, None, None] for side in (1, -1))
    angle, double = 2 * np.angle(right / left), right / right.conj() - left / left.conj()
    sideways = -angle - double.imag + friction * (4 * np.log(np.abs(right / left)) - double.real)
    down, shear = -angle + double.imag + friction * double.real, double.real - friction * (angle + double.imag)
    along = poisson_ratio * (sideways + down)
    return np.stack([sideways, down, along, shear, 0 * down, 0 * down], axis=-1) / (2 * np.pi * size)


def _patch(pressed: PressedLine, forces: Floats, section: Section) -> Patch:
    """Over the whole length, with the mirrored half."""
    line, half, offsets = pressed.line, pressed.heights, pressed.line.gap[0]
    heights, both = np.r_[half, 2 * half[-1] - half[-2::-1]], np.r_[forces, forces[-2::-1]]
    most = forces[pressed.loads.argmax()]
    width = 2 * float(np.sqrt(np.cov(offsets, aweights=most, ddof=0))) if most.any() else 0.0
    near = np.abs(offsets) < 1.3 * max(np.abs(offsets[forces.any(axis=0)]).max(initial=0), line.half_width)
    return Patch(
        x=heights - half[-1],
        y=offsets[near],
        points=line.places(offsets[near], 0.0, heights[:, None]),
        pressure=both[:, near] / (offsets[1] - offsets[0]),
        semi_major=float(half[-1] - half[max(int((pressed.loads > 0).argmax()) - 1, 0)]),
        semi_minor=width,
        spike=None,
        nodal_forces=pressed.nodal_forces,
        closure=0.0,
        section=section,
    )


def body_peaks(mesh: Mesh, stress: Floats, lines: Sequence[LineStress]) -> tuple[Floats, Floats]:
    """The places of the highest stresses away from the lines and their values, the highest first."""
    body = ~np.any([line.holds(mesh.points) for line in lines], axis=0)
    points = np.vstack([mesh.points[body], *(line.border[0] for line in lines)])
    values = np.concatenate([von_mises(stress[body]), *(line.border[1] for line in lines)])
    high = np.argsort(-values)[: (values >= _HIGH * values.max()).sum()]
    return points[high], values[high]
