"""A sparse factorisation, for the thin or nearly incompressible bodies on which the iteration fails."""

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.linalg import SuperLU, splu

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.core.machine import available_memory
from clutchwork.fea.linalg.matrix import LowerBlocks
from clutchwork.fea.linalg.rigid_motions import determinate_supports

MOST_UNKNOWNS = 200_000  # a solid body of this size takes minutes
_BYTES = 120  # for each block of the matrix's envelope: what a solid cube's factors take, with a margin


def can_factorise(matrix: LowerBlocks) -> bool:
    return 3 * matrix.size <= MOST_UNKNOWNS and _BYTES * _envelope(matrix) < available_memory()


def _envelope(matrix: LowerBlocks) -> float:
    """The blocks from each row's first to its diagonal. The rows of the seam reach further, and are not typical."""
    widths = np.arange(matrix.size) - np.minimum.reduceat(matrix.columns, matrix.starts[:-1])
    return float(widths[: matrix.cuts[-1]].mean() * matrix.size)


def symmetric_factors(matrix: sparse.csc_array) -> SuperLU:
    """Pivots stay on the diagonal, as a positive definite matrix allows."""
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})


class Factors:
    """Applies the inverse of `matrix`, whose rows are the nodes at `points`.

    A `floating` body gets six springs, which carry nothing as long as the load is balanced.
    """

    def __init__(self, matrix: LowerBlocks, points: Floats, floating: bool) -> None:
        if floating:
            matrix = matrix.copy()
            for node, direction in determinate_supports(points, np.arange(len(points))):
                matrix.blocks[matrix.starts[node + 1] - 1, direction, direction] *= 2
        indefinite = ComputationError(
            "the matrix is not positive definite: some part of the mesh can move freely, or is too slender for "
            "double precision"
        )
        try:
            self._factors = symmetric_factors(matrix.to_scipy().tocsc())
        except RuntimeError as error:
            raise indefinite from error
        if not (self._factors.U.diagonal() > 0).all():
            raise indefinite

    def __call__(self, right: Floats) -> Floats:
        return np.asarray(self._factors.solve(right.ravel())).reshape(-1, 3)
