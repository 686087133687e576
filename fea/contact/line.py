"""Contacts along lines parallel to z, on a thin body: how the load spreads along each of them.

Such a patch is far narrower than any element. So the mesh carries each line's load over a band of a few
elements, and half-spaces add the rest of the dent: the other body's, and that of the patch within the band.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy.sparse as sparse

from clutchwork.core.arrays import Floats, Vector
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.cyclic import CyclicSolver
from clutchwork.fea.stress import locate, probe

_CELLS = 6  # between two stations along a line
_ACROSS = 24  # points across a band
_MOST_PASSES = 200


class Layers:
    """A mesh, and the `heights` of the stations along its lines. If it is `stretched`, those are its own layers'.
    Points are then sought in a copy whose layers are all alike, since the nearest centres of long elements do not
    show which of them holds a point.
    """

    def __init__(self, mesh: Mesh, heights: Floats, stretched: bool = True) -> None:
        self.mesh, self.heights, self._stretched = mesh, heights, stretched
        self._squat = Mesh(self._squeezed(mesh.points), mesh.cells) if stretched else mesh
        ends = np.interp(np.arange((len(heights) - 1) * _CELLS + 1) / _CELLS, np.arange(len(heights)), heights)
        self._ends, self.middles = ends, (ends[1:] + ends[:-1]) / 2
        self._hats = np.array([np.interp(self.middles, heights, row) for row in np.eye(len(heights))]).T
        self.weights = self._hats * np.diff(ends)[:, None]  # turn the stations' loads into the cells' forces
        self.lengths = self.weights.sum(axis=0)

    def dents(self, half_width: float) -> Floats:
        """The compliance among the stations of a half-space of modulus one, with the mirrored half's loads."""

        def up_to(edges: Floats) -> Floats:
            u = edges - self.middles[:, None]
            return u * np.arcsinh(half_width / np.abs(u)) / half_width + np.arcsinh(u / half_width)

        both = np.diff(up_to(self._ends) - up_to(2 * self._ends[-1] - self._ends), axis=1)
        return self.weights.T @ both @ self._hats / np.pi

    def shares(self, line: "Line", band: float, heights: Floats) -> sparse.csr_array:
        """Each node's share of a force on the band at each height."""
        offsets, shares = band_shares(_ACROSS)
        nodes, values = locate(self._squat, self._squeezed(line.places(band * offsets, 0.0, heights[:, None])))
        if np.isnan(values).any():
            raise ComputationError(f"the line of contact at {line.point} does not lie on the part")
        columns = np.arange(len(heights)).repeat(10 * _ACROSS)
        entries = (values * np.tile(shares, len(heights))[:, None]).ravel(), (nodes.ravel(), columns)
        return sparse.csr_array(entries, shape=(len(self.mesh.points), len(heights)))

    def _squeezed(self, points: Floats) -> Floats:
        if not self._stretched:
            return points.reshape(-1, 3)
        even = np.arange(len(self.heights)) * np.diff(self.heights).min()
        return np.c_[points.reshape(-1, 3)[:, :2], np.interp(points[..., 2].ravel(), self.heights, even)]

    def probe(self, field: Floats, points: Floats) -> Floats:
        return probe(self._squat, field, self._squeezed(points))


@dataclass(frozen=True)
class Line:
    """Another body, of `material`, presses along `normal` at `point`, where this one is convex by `curvature`.

    It overlaps the unloaded body by `overlap`, which the displacement along `reading` must take up, and
    gives way by `give` for each unit of force. `gap` is the distance between the two at offsets across
    the line, towards z × `normal`. `half_width` guesses the patch's.
    """

    point: Vector
    normal: Vector
    curvature: float
    material: Elastic
    half_width: float
    gap: tuple[Floats, Floats]
    reading: Vector
    overlap: float = 0.0
    give: float = 0.0
    drag: Vector = (0.0, 0.0, 0.0)

    @property
    def across(self) -> Floats:
        return np.cross([0, 0, 1.0], self.normal)

    def places(self, offsets: Floats, depths: Floats | float, heights: Floats) -> Floats:
        """Points by their length along the surface, their depth below it, and their height; these broadcast."""
        angle, radius = offsets * self.curvature, 1 / self.curvature - depths
        sideways, down = radius * np.sin(angle), 1 / self.curvature - radius * np.cos(angle)
        shifts = sideways[..., None] * self.across + down[..., None] * np.array(self.normal)
        return self.point + shifts + heights[..., None] * np.array([0, 0, 1.0])


@dataclass(frozen=True)
class PressedLine:
    """`loads` are the forces on each mm at the `heights`. The mesh carries them over ± `band`."""

    line: Line
    heights: Floats
    loads: Floats
    band: float
    nodal_forces: Floats

    @property
    def force(self) -> float:
        """With the mirrored half's."""
        return 2 * float(np.trapezoid(self.loads, self.heights))


def band_shares(count: int) -> tuple[Floats, Floats]:
    """Places from −1 to 1, and the shares of a smooth load at each."""
    places = (2 * np.arange(count) + 1) / count - 1
    return places, (1 - places**2) / (1 - places**2).sum()


def press_lines(
    solver: CyclicSolver, material: Elastic, lines: Sequence[Line], layers: Layers, band: float, other_loads: Floats
) -> tuple[Floats, list[PressedLine]]:
    """The displacement, and each line's load, which is linear in each layer. No line can pull."""
    points, heights, count = solver.mesh.points, layers.heights, len(layers.heights)
    lengths, bands = layers.lengths, [max(band, line.half_width) for line in lines]
    shares = [
        layers.shares(line, width, layers.middles) @ layers.weights for line, width in zip(lines, bands, strict=True)
    ]
    forces = sparse.hstack([_along(s, np.add(line.normal, line.drag)) for s, line in zip(shares, lines, strict=True)])
    readings = sparse.hstack([_along(s, line.reading) for s, line in zip(shares, lines, strict=True)])
    moved = solver.solve(np.c_[forces.toarray(), other_loads.ravel()])
    turning = np.cross([0, 0, 1.0], points).ravel()
    compliance, flung = np.split(readings.T @ moved, [-1], axis=1)
    for k, (line, width) in enumerate(zip(lines, bands, strict=True)):
        patch, own = layers.dents(line.half_width), slice(k * count, (k + 1) * count)
        compliance[own, own] += patch / line.material.plane_strain_modulus + 2 * line.give * np.outer(lengths, lengths)
        compliance[own, own] += (patch - layers.dents(width)) / material.plane_strain_modulus
    overlaps = np.concatenate([line.overlap * lengths for line in lines]) - flung[:, 0]
    loads, turn = without_pull(compliance, overlaps, turning @ readings, turning @ forces)
    displacement = (moved @ np.r_[loads, 1] + turn * turning).reshape(-1, 3)
    return displacement, [
        PressedLine(line, heights, own, width, np.outer(share @ own, np.add(line.normal, line.drag)))
        for line, own, width, share in zip(lines, np.split(loads, len(lines)), bands, shares, strict=True)
    ]


def _along(shares: Floats, direction: Vector | Floats) -> sparse.csr_array:
    return sparse.csr_array(sparse.kron(sparse.csr_array(shares), np.array(direction)[:, None]))


def without_pull(
    compliance: Floats, overlaps: Floats, moved: Floats, sums: Floats, total: float = 0.0
) -> tuple[Floats, float]:
    """Loads q ≥ 0 with sums·q = total, and a motion ω, such that C·q + moved·ω ≥ overlaps, equal where q > 0."""
    touching = np.ones(len(overlaps), dtype=bool)
    for attempt in range(_MOST_PASSES):
        system = np.block([[compliance[touching][:, touching], moved[touching, None]], [sums[touching], 0]])
        *found, turn = np.linalg.solve(system, np.r_[overlaps[touching], total])
        loads = np.zeros(len(overlaps))
        loads[touching] = found
        opening = compliance @ loads + moved * turn - overlaps
        wrong = np.flatnonzero(np.where(touching, loads < 0, opening < -1e-9 * np.abs(compliance @ loads).max()))
        if not len(wrong):
            return loads, float(turn)
        # Changing all at once is quick but can go round in circles; one at a time cannot.
        touching[wrong if attempt < 15 else wrong[:1]] ^= True
    raise ComputationError("the load along the lines of contact did not settle")
