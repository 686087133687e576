"""Sums element matrices into a stiffness matrix; compiled for elasticity, general for any other form."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import scipy.sparse as sparse
from numpy.typing import ArrayLike

from clutchwork.core import tet10
from clutchwork.core.arrays import Floats, Ints, Mask
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.arguments import nodal_vectors
from clutchwork.fea.basis import Basis
from clutchwork.fea.jacobians import physical_gradients
from clutchwork.fea.linalg.matrix import LowerBlocks, find_block
from clutchwork.fea.linalg.numbering import Numbering, lower_pattern
from clutchwork.fea.materials import Regions
from clutchwork.fea.memory import refuse_too_large
from clutchwork.fea.quadrature import tetrahedron_rule
from clutchwork.fea.threads import compiled, default_threads, even_shares, side_by_side


@dataclass(frozen=True, eq=False)
class Stiffness:
    """An assembled bilinear form. `stiffness @ displacement` gives nodal forces; both are (nodes, 3)."""

    mesh: Mesh
    _numbering: Numbering
    _lower: LowerBlocks

    def __matmul__(self, displacement: ArrayLike) -> Floats:
        vectors = nodal_vectors(displacement, self.mesh, "the displacement")
        return self._numbering.to_nodes(self._lower @ vectors[self._numbering.order])

    def to_scipy(self) -> sparse.csr_array:
        """The whole matrix, with unknown 3·n + i for direction i of node n. An unused node's rows are empty."""
        unknowns = (3 * self._numbering.order[:, None] + np.arange(3, dtype=np.int32)).ravel()
        entries = self._lower.to_scipy().tocoo()
        places = unknowns[entries.row], unknowns[entries.col]
        return sparse.csr_array((entries.data, places), shape=(self.mesh.points.size,) * 2)


def _empty(mesh: Mesh, threads: int | None) -> Stiffness:
    refuse_too_large(mesh.points.size)
    numbering = Numbering.of(mesh, threads or default_threads())
    starts, columns = lower_pattern(numbering.cells, len(numbering.order))
    return Stiffness(mesh, numbering, LowerBlocks(starts, columns, np.zeros((len(columns), 3, 3)), numbering.cuts))


def assemble_elements(mesh: Mesh, batches: Iterable[tuple[Ints, Floats]], threads: int | None) -> Stiffness:
    """Each batch gives cells (e, 10) and their symmetric matrices (e, 10, 10, 3, 3)."""
    stiffness = _empty(mesh, threads)
    lower = stiffness._lower
    for cells, matrices in batches:
        _add_elements(lower.starts, lower.columns, lower.blocks, stiffness._numbering.rank[cells], matrices)
    return stiffness


def assemble_elasticity(basis: Basis, regions: Regions, threads: int | None) -> Stiffness:
    stiffness = _empty(basis.mesh, threads)
    numbering = stiffness._numbering
    lower = stiffness._lower
    exact_if_straight = tetrahedron_rule(2)
    side_by_side(
        _add_elasticity,
        even_shares(lower.size, len(lower.shares)),
        lower.starts,
        lower.columns,
        lower.blocks,
        basis.mesh.points[numbering.order],
        numbering.cells,
        basis.mesh.curved[numbering.cell_order],
        tet10.shape_gradients(exact_if_straight.points),
        exact_if_straight.weights,
        tet10.shape_gradients(basis.rule.points),
        basis.rule.weights,
        regions.lame[numbering.cell_order],
        regions.shear_modulus[numbering.cell_order],
    )
    return stiffness


@compiled
def _add_elements(starts: Ints, columns: Ints, blocks: Floats, cells: Ints, matrices: Floats) -> None:
    for cell in range(len(cells)):
        for a in range(10):
            for b in range(10):
                if cells[cell, b] <= cells[cell, a]:
                    k = find_block(starts, columns, cells[cell, a], cells[cell, b])
                    for i in range(3):
                        for j in range(3):
                            blocks[k, i, j] += matrices[cell, a, b, i, j]


@compiled
def _add_elasticity(
    starts: Ints,
    columns: Ints,
    blocks: Floats,
    points: Floats,
    cells: Ints,
    curved: Mask,
    straight_reference: Floats,
    straight_weights: Floats,
    curved_reference: Floats,
    curved_weights: Floats,
    lames: Floats,
    shears: Floats,
    start: int,
    stop: int,
) -> None:
    """Add to rows start to stop the blocks λ·G + μ·Gᵀ + μ·tr(G)·I, with G = ∫ ∇N_a ⊗ ∇N_b."""
    gradients = np.empty((len(curved_weights), 10, 3))
    volumes = np.empty(len(curved_weights))
    for cell in range(len(cells)):
        nodes = cells[cell]
        mine = False
        for a in range(10):
            mine |= start <= nodes[a] < stop
        if not mine:
            continue
        lame = lames[cell]
        shear = shears[cell]
        reference = curved_reference if curved[cell] else straight_reference
        weights = curved_weights if curved[cell] else straight_weights
        for q in range(len(weights)):
            volumes[q] = weights[q] * physical_gradients(points, nodes, reference[q], gradients[q])
        for a in range(10):
            if not start <= nodes[a] < stop:
                continue
            for b in range(10):
                if nodes[b] > nodes[a]:
                    continue
                k = find_block(starts, columns, nodes[a], nodes[b])
                xx = xy = xz = yx = yy = yz = zx = zy = zz = 0.0
                for q in range(len(weights)):
                    x, y, z = gradients[q, a, 0], gradients[q, a, 1], gradients[q, a, 2]
                    w = volumes[q]
                    r, s, t = w * gradients[q, b, 0], w * gradients[q, b, 1], w * gradients[q, b, 2]
                    xx, xy, xz = xx + x * r, xy + x * s, xz + x * t
                    yx, yy, yz = yx + y * r, yy + y * s, yz + y * t
                    zx, zy, zz = zx + z * r, zy + z * s, zz + z * t
                trace = shear * (xx + yy + zz)
                blocks[k, 0, 0] += (lame + shear) * xx + trace
                blocks[k, 0, 1] += lame * xy + shear * yx
                blocks[k, 0, 2] += lame * xz + shear * zx
                blocks[k, 1, 0] += lame * yx + shear * xy
                blocks[k, 1, 1] += (lame + shear) * yy + trace
                blocks[k, 1, 2] += lame * yz + shear * zy
                blocks[k, 2, 0] += lame * zx + shear * xz
                blocks[k, 2, 1] += lame * zy + shear * yz
                blocks[k, 2, 2] += (lame + shear) * zz + trace
