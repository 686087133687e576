"""A multigrid cycle: quadratic elements, then their corners, then pyamg's smoothed aggregation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pyamg
import scipy.sparse as sparse

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import ComputationError
from clutchwork.core.tet10 import EDGES
from clutchwork.fea.linalg.direct import symmetric_factors
from clutchwork.fea.linalg.matrix import LowerBlocks, find_block
from clutchwork.fea.linalg.numbering import lower_pattern
from clutchwork.fea.linalg.rigid_motions import determinate_supports, extent, rigid_motions
from clutchwork.fea.linalg.smoother import Smoother
from clutchwork.fea.threads import compiled

_DIRECT_BLOCKS = 500  # a level with at most this many nodes or aggregates is factorised


@dataclass(frozen=True)
class _Level:
    smoother: Smoother
    restrict: Callable[[Floats], Floats]
    add_prolonged: Callable[[Floats, Floats], None]


class Multigrid:
    """Applies an approximate inverse of `matrix`, whose rows are the nodes at `points`.

    A `floating` body's matrix is singular. Its coarse level gets six springs, which carry nothing
    as long as the load is balanced.
    """

    def __init__(self, matrix: LowerBlocks, points: Floats, cells: Ints, floating: bool) -> None:
        corners, parents = _corner_parents(cells, matrix.size)
        coarse = _corner_matrix(matrix, cells, corners, parents)
        if floating:
            for node, direction in determinate_supports(points[corners], np.arange(len(corners))):
                coarse.blocks[coarse.starts[node + 1] - 1, direction, direction] *= 2
        self._levels = [
            _Level(
                Smoother(matrix),
                lambda fine: _restrict(parents, fine, len(corners)),
                lambda rough, fine: _add_interpolated(parents, rough, fine),
            )
        ]
        motions = rigid_motions(points[corners], *extent(points)).reshape(-1, 6)
        hierarchy = pyamg.smoothed_aggregation_solver(
            coarse.to_scipy(),
            B=motions,
            smooth=("jacobi", {"weighting": "local"}),
            improve_candidates=None,
            presmoother=None,
            postsmoother=None,
            max_coarse=_DIRECT_BLOCKS,
        ).levels
        *aggregated, coarsest = hierarchy
        for level in aggregated:
            lower = coarse if level is hierarchy[0] else LowerBlocks.from_scipy(_regular(level.A))
            self._levels.append(_aggregation_level(lower, level.P))
        try:
            self._direct = symmetric_factors(_regular(coarsest.A).tocsc())
        except RuntimeError as error:
            raise ComputationError("the matrix is singular: some part of the mesh can move freely") from error

    def __call__(self, residual: Floats) -> Floats:
        return self._cycle(self._levels, residual.astype(np.float32))

    def _cycle(self, levels: Sequence[_Level], right: Floats) -> Floats:
        if not levels:
            return np.asarray(self._direct.solve(right.ravel().astype(float)), dtype=np.float32).reshape(-1, 3)
        level, *coarser = levels
        x, residual = level.smoother.forward(right)
        level.add_prolonged(self._cycle(coarser, level.restrict(residual)), x)
        level.smoother.backward(right, x)
        return x


def _regular(matrix: sparse.bsr_array) -> sparse.bsr_array:
    """An aggregate whose nodes lie on a line has no sixth motion: give its empty row a diagonal."""
    diagonal = matrix.diagonal()
    return sparse.bsr_array(matrix + sparse.diags_array(np.where(diagonal > 0, 1e-10 * diagonal, diagonal.max())))


def _aggregation_level(matrix: LowerBlocks, prolongation: sparse.bsr_array) -> _Level:
    up = prolongation.tocsr().astype(np.float32)
    down = up.T

    def add_prolonged(rough: Floats, fine: Floats) -> None:
        fine += (up @ rough.ravel()).reshape(-1, 3)

    return _Level(Smoother(matrix), lambda fine: (down @ fine.ravel()).reshape(-1, 3), add_prolonged)


def _corner_parents(cells: Ints, count: int) -> tuple[Ints, Ints]:
    """The corner nodes, and for every node the two of them whose mean it takes (a corner: itself twice)."""
    is_corner = np.zeros(count, dtype=bool)
    is_corner[cells[:, :4]] = True
    index = (np.cumsum(is_corner) - 1).astype(np.int32)
    parents = np.stack([index, index], axis=1)
    parents[cells[:, 4:]] = index[cells[:, :4]][:, EDGES]
    return np.flatnonzero(is_corner), parents


def _corner_matrix(matrix: LowerBlocks, cells: Ints, corners: Ints, parents: Ints) -> LowerBlocks:
    """Pᵀ·A·P, where P interpolates linearly between the corners."""
    starts, columns = lower_pattern(np.ascontiguousarray(parents[cells[:, :4], 0]), len(corners))
    blocks = np.zeros((len(columns), 3, 3))
    _add_galerkin(matrix.starts, matrix.columns, matrix.blocks, parents, starts, columns, blocks)
    return LowerBlocks(starts, columns, blocks, tuple(np.searchsorted(corners, matrix.cuts).tolist()))


@compiled
def _add_galerkin(
    starts: Ints,
    columns: Ints,
    blocks: Floats,
    parents: Ints,
    coarse_starts: Ints,
    coarse_columns: Ints,
    coarse: Floats,
) -> None:
    for i in range(len(parents)):
        rows = 1 if parents[i, 0] == parents[i, 1] else 2
        for k in range(starts[i], starts[i + 1]):
            j = columns[k]
            count = 1 if parents[j, 0] == parents[j, 1] else 2
            # Each stored block also stands for its mirror image; a diagonal block is its own.
            weight = (0.5 if i == j else 1.0) / (rows * count)
            for a in range(rows):
                for b in range(count):
                    p, q = parents[i, a], parents[j, b]
                    slot = find_block(coarse_starts, coarse_columns, max(p, q), min(p, q))
                    direct, mirrored = weight * (p >= q), weight * (p <= q)
                    for m in range(3):
                        for n in range(3):
                            coarse[slot, m, n] += direct * blocks[k, m, n] + mirrored * blocks[k, n, m]


@compiled
def _restrict(parents: Ints, fine: Floats, count: int) -> Floats:
    coarse = np.zeros((count, 3), dtype=np.float32)
    for node in range(len(fine)):
        p, q = np.uint64(parents[node, 0]), np.uint64(parents[node, 1])
        for i in range(3):
            half = np.float32(0.5) * fine[node, i]
            coarse[p, i] += half
            coarse[q, i] += half
    return coarse


@compiled
def _add_interpolated(parents: Ints, coarse: Floats, fine: Floats) -> None:
    for node in range(len(fine)):
        p, q = np.uint64(parents[node, 0]), np.uint64(parents[node, 1])
        for i in range(3):
            fine[node, i] += np.float32(0.5) * (coarse[p, i] + coarse[q, i])
