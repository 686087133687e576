"""A symmetric sparse matrix of 3 × 3 blocks, of which only the lower triangle is stored."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import scipy.sparse as sparse

from clutchwork.core.arrays import Floats, Ints
from clutchwork.fea.linalg.kernels import add_column, row_times
from clutchwork.fea.threads import compiled, side_by_side


@dataclass(frozen=True, eq=False)
class LowerBlocks:
    """Row i holds blocks[starts[i]:starts[i + 1]], in any order but with the diagonal block last.

    `cuts` divides the rows into shares that are not coupled with each other, so that threads can work
    on them at once, and a last one, the seam, which couples them.
    """

    starts: Ints
    columns: Ints
    blocks: Floats
    cuts: tuple[int, ...]

    @property
    def size(self) -> int:
        return len(self.starts) - 1

    @property
    def shares(self) -> list[tuple[int, int]]:
        return list(pairwise(self.cuts))

    @property
    def seam(self) -> tuple[int, int]:
        return self.cuts[-1], self.size

    @property
    def diagonal(self) -> Floats:
        return self.blocks[self.starts[1:] - 1]

    def __matmul__(self, vector: Floats) -> Floats:
        product = np.empty_like(vector)
        arguments = self.starts, self.columns, self.blocks, vector, product
        side_by_side(_multiply, self.shares, *arguments)
        _multiply(*arguments, *self.seam)
        return product

    def copy(self) -> "LowerBlocks":
        return replace(self, blocks=self.blocks.copy())

    def to_scipy(self) -> sparse.bsr_array:
        rows = np.repeat(np.arange(self.size, dtype=np.int32), np.diff(self.starts))
        off = np.flatnonzero(rows != self.columns)
        all_rows = np.r_[rows, self.columns[off]]
        all_columns = np.r_[self.columns, rows[off]]
        order = np.argsort(all_rows.astype(np.int64) * self.size + all_columns)
        blocks = np.concatenate([self.blocks, self.blocks[off].transpose(0, 2, 1)])[order]
        starts = np.r_[0, np.cumsum(np.bincount(all_rows))].astype(np.int32)
        return sparse.bsr_array((blocks, all_columns[order], starts), shape=(3 * self.size,) * 2)

    @classmethod
    def from_scipy(cls, matrix: sparse.bsr_array) -> "LowerBlocks":
        full = matrix.tobsr((3, 3))
        full.sort_indices()
        size = full.shape[0] // 3
        rows = np.repeat(np.arange(size), np.diff(full.indptr))
        lower = full.indices <= rows
        starts = np.r_[0, np.cumsum(np.bincount(rows[lower], minlength=size))]
        return cls(starts, full.indices[lower].astype(np.int32), full.data[lower], (0, size))


@compiled
def find_block(starts: Ints, columns: Ints, row: int, column: int) -> int:
    k = starts[row]
    while columns[k] != column:
        k += 1
    return int(k)


@compiled
def _multiply(starts: Ints, columns: Ints, blocks: Floats, x: Floats, y: Floats, start: int, stop: int) -> None:
    for i in range(start, stop):
        first, last, x0, x1, x2 = starts[i], starts[i + 1] - 1, x[i, 0], x[i, 1], x[i, 2]
        y0, y1, y2 = row_times(columns, blocks, x, first, last)
        y[i, 0] = y0 + blocks[last, 0, 0] * x0 + blocks[last, 0, 1] * x1 + blocks[last, 0, 2] * x2
        y[i, 1] = y1 + blocks[last, 1, 0] * x0 + blocks[last, 1, 1] * x1 + blocks[last, 1, 2] * x2
        y[i, 2] = y2 + blocks[last, 2, 0] * x0 + blocks[last, 2, 1] * x1 + blocks[last, 2, 2] * x2
        add_column(columns, blocks, y, first, last, (x0, x1, x2))
