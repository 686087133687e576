"""Block Gauss-Seidel sweeps in single precision, each with one pass over half the matrix.

With A = L + D + Lᵀ, the forward sweep solves (L + D)·x = b, which leaves the residual −Lᵀ·x. The
backward sweep solves (D + Lᵀ)·x' = b − L·x. Both use each block of L twice while it is in the cache.
"""

import numpy as np

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import ComputationError
from clutchwork.fea.linalg.kernels import add_column, row_times
from clutchwork.fea.linalg.matrix import LowerBlocks
from clutchwork.fea.threads import compiled, even_shares, side_by_side


class Smoother:
    def __init__(self, matrix: LowerBlocks) -> None:
        self._shares = matrix.shares
        self._seam = matrix.seam
        blocks = np.empty(matrix.blocks.shape, dtype=np.float32)
        side_by_side(_prepare, even_shares(matrix.size, len(self._shares)), matrix.starts, matrix.blocks, blocks)
        if not np.isfinite(blocks[matrix.starts[1:] - 1]).all():
            raise ComputationError("the matrix is singular: some node has no stiffness in some direction")
        self._matrix = matrix.starts, matrix.columns, blocks

    def forward(self, right: Floats) -> tuple[Floats, Floats]:
        """One sweep from zero: the result and its residual."""
        x = np.empty_like(right)
        residual = np.empty_like(right)
        side_by_side(_forward, self._shares, *self._matrix, right, x, residual)
        _forward(*self._matrix, right, x, residual, *self._seam)
        return x, residual

    def backward(self, right: Floats, x: Floats) -> None:
        """One sweep in the opposite order, which improves `x` in place and spoils `right`."""
        _backward(*self._matrix, right, x, *self._seam)
        side_by_side(_backward, self._shares, *self._matrix, right, x)


@compiled
def _prepare(starts: Ints, blocks: Floats, out: Floats, start: int, stop: int) -> None:
    """Copy the blocks, with each diagonal one inverted."""
    source, target = blocks.reshape(-1), out.reshape(-1)
    for k in range(np.uint64(9 * starts[start]), np.uint64(9 * starts[stop])):
        target[k] = source[k]
    for row in range(start, stop):
        k = starts[row + 1] - 1
        a, b, c = blocks[k, 0, 0], blocks[k, 0, 1], blocks[k, 0, 2]
        d, e, f = blocks[k, 1, 1], blocks[k, 1, 2], blocks[k, 2, 2]
        scale = 1 / (a * (d * f - e * e) + b * (c * e - b * f) + c * (b * e - c * d))
        out[k, 0, 0], out[k, 1, 1], out[k, 2, 2] = (
            scale * (d * f - e * e),
            scale * (a * f - c * c),
            scale * (a * d - b * b),
        )
        out[k, 0, 1] = out[k, 1, 0] = scale * (c * e - b * f)
        out[k, 0, 2] = out[k, 2, 0] = scale * (b * e - c * d)
        out[k, 1, 2] = out[k, 2, 1] = scale * (b * c - a * e)


@compiled
def _forward(
    starts: Ints, columns: Ints, blocks: Floats, right: Floats, x: Floats, residual: Floats, start: int, stop: int
) -> None:
    for i in range(start, stop):
        first, last = starts[i], starts[i + 1] - 1
        s0, s1, s2 = row_times(columns, blocks, x, first, last)
        x0, x1, x2 = _times(blocks, last, right[i, 0] - s0, right[i, 1] - s1, right[i, 2] - s2)
        x[i, 0], x[i, 1], x[i, 2] = x0, x1, x2
        residual[i, 0] = residual[i, 1] = residual[i, 2] = 0
        add_column(columns, blocks, residual, first, last, (-x0, -x1, -x2))


@compiled
def _backward(starts: Ints, columns: Ints, blocks: Floats, right: Floats, x: Floats, start: int, stop: int) -> None:
    for i in range(stop - 1, start - 1, -1):
        first, last = starts[i], starts[i + 1] - 1
        s0, s1, s2 = row_times(columns, blocks, x, last, first)
        x0, x1, x2 = _times(blocks, last, right[i, 0] - s0, right[i, 1] - s1, right[i, 2] - s2)
        x[i, 0], x[i, 1], x[i, 2] = x0, x1, x2
        add_column(columns, blocks, right, first, last, (-x0, -x1, -x2))


@compiled
def _times(blocks: Floats, k: int, x: float, y: float, z: float) -> tuple[float, float, float]:
    return (
        blocks[k, 0, 0] * x + blocks[k, 0, 1] * y + blocks[k, 0, 2] * z,
        blocks[k, 1, 0] * x + blocks[k, 1, 1] * y + blocks[k, 1, 2] * z,
        blocks[k, 2, 0] * x + blocks[k, 2, 1] * y + blocks[k, 2, 2] * z,
    )
