"""Block Gauss-Seidel sweeps in single precision, each with one pass over half the matrix.

With A = L + D + Lᵀ, the forward sweep solves (L + D)·x = b, which leaves the residual −Lᵀ·x. The
backward sweep solves (D + Lᵀ)·x' = b − L·x. Both use each block of L twice while it is in the cache.
"""

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.errors import ComputationError
from .matrix import LowerBlocks
from .threads import compiled, even_shares, side_by_side


class Smoother:
    def __init__(self, matrix: LowerBlocks) -> None:
        self._shares, self._seam = matrix.shares, matrix.seam
        blocks = np.empty(matrix.blocks.shape, dtype=np.float32)
        side_by_side(_prepare, even_shares(matrix.size, len(self._shares)), matrix.starts, matrix.blocks, blocks)
        if not np.isfinite(blocks[matrix.starts[1:] - 1]).all():
            raise ComputationError("the matrix is singular: some node has no stiffness in some direction")
        self._matrix = matrix.starts, matrix.columns, blocks

    def forward(self, right: Floats) -> tuple[Floats, Floats]:
        """One sweep from zero: the result and its residual."""
        x, residual = np.empty_like(right), np.empty_like(right)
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
        first, last = np.uint64(starts[i]), np.uint64(starts[i + 1] - 1)
        x0, x1, x2 = _solve_row(columns, blocks, first, last, right[i, 0], right[i, 1], right[i, 2], x)
        x[i, 0], x[i, 1], x[i, 2] = x0, x1, x2
        residual[i, 0] = residual[i, 1] = residual[i, 2] = 0
        _subtract_column(columns, blocks, first, last, x0, x1, x2, residual)


@compiled
def _backward(starts: Ints, columns: Ints, blocks: Floats, right: Floats, x: Floats, start: int, stop: int) -> None:
    for i in range(stop - 1, start - 1, -1):
        first, last = np.uint64(starts[i]), np.uint64(starts[i + 1] - 1)
        x0, x1, x2 = _solve_row(columns, blocks, first, last, right[i, 0], right[i, 1], right[i, 2], x)
        x[i, 0], x[i, 1], x[i, 2] = x0, x1, x2
        _subtract_column(columns, blocks, first, last, x0, x1, x2, right)


@compiled
def _solve_row(
    columns: Ints, blocks: Floats, first: np.uint64, last: np.uint64, r0: float, r1: float, r2: float, x: Floats
) -> tuple[float, float, float]:
    for k in range(first, last):
        j = np.uint64(columns[k])
        x0, x1, x2 = x[j, 0], x[j, 1], x[j, 2]
        r0 -= blocks[k, 0, 0] * x0 + blocks[k, 0, 1] * x1 + blocks[k, 0, 2] * x2
        r1 -= blocks[k, 1, 0] * x0 + blocks[k, 1, 1] * x1 + blocks[k, 1, 2] * x2
        r2 -= blocks[k, 2, 0] * x0 + blocks[k, 2, 1] * x1 + blocks[k, 2, 2] * x2
    return (
        blocks[last, 0, 0] * r0 + blocks[last, 0, 1] * r1 + blocks[last, 0, 2] * r2,
        blocks[last, 1, 0] * r0 + blocks[last, 1, 1] * r1 + blocks[last, 1, 2] * r2,
        blocks[last, 2, 0] * r0 + blocks[last, 2, 1] * r1 + blocks[last, 2, 2] * r2,
    )


@compiled
def _subtract_column(
    columns: Ints, blocks: Floats, first: np.uint64, last: np.uint64, x0: float, x1: float, x2: float, out: Floats
) -> None:
    for k in range(first, last):
        j = np.uint64(columns[k])
        y0 = blocks[k, 0, 0] * x0 + blocks[k, 1, 0] * x1 + blocks[k, 2, 0] * x2
        y1 = blocks[k, 0, 1] * x0 + blocks[k, 1, 1] * x1 + blocks[k, 2, 1] * x2
        y2 = blocks[k, 0, 2] * x0 + blocks[k, 1, 2] * x1 + blocks[k, 2, 2] * x2
        out[j, 0] -= y0
        out[j, 1] -= y1
        out[j, 2] -= y2
