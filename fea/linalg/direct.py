"""A sparse factorisation, for the thin or nearly incompressible bodies on which the iteration fails."""

import numpy as np
from scipy.sparse.linalg import splu

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.core.machine import available_memory
from clutchwork.fea.linalg.matrix import LowerBlocks
from clutchwork.fea.linalg.rigid_motions import determinate_supports

MOST_UNKNOWNS = 200_000  # a solid body of this size takes minutes
_BYTES = 1000  # times the unknowns to the power 4/3: a solid cube's factors, with their copy


def can_factorise(matrix: LowerBlocks) -> bool:
    unknowns = 3 * matrix.size
    return unknowns <= MOST_UNKNOWNS and _BYTES * unknowns ** (4 / 3) < available_memory()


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
            self._factors = splu(
                matrix.to_scipy().tocsc(),
                permc_spec="MMD_AT_PLUS_A",
                diag_pivot_thresh=0,
                options={"SymmetricMode": True},
            )
        except RuntimeError as error:
            raise indefinite from error
        if not (self._factors.U.diagonal() > 0).all():
            raise indefinite

    def __call__(self, right: Floats) -> Floats:
        return np.asarray(self._factors.solve(right.ravel())).reshape(-1, 3)
