"""Renumbers a mesh's nodes so that neighbours lie close in memory, and finds which are coupled."""

from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.tet10 import FACES, Mesh
from clutchwork.fea.threads import compiled

_LEAST_NODES_A_THREAD = 4000  # below this, handing work over costs more than it saves


@dataclass(frozen=True, eq=False)
class Numbering:
    """Row k of a matrix is node `order[k]`, and node n is row `rank[n]`. An unused node has no row.

    `cells` are in row numbers, sorted to follow the rows; `cell_order` gives their places in the mesh.
    `pieces` labels each of the mesh's cells: those joined through faces, and so rigidly, share a label.
    """

    order: Ints
    rank: Ints
    cells: Ints
    cell_order: Ints
    cuts: tuple[int, ...]
    pieces: Ints

    @classmethod
    def of(cls, mesh: Mesh, threads: int) -> "Numbering":
        count = len(mesh.points)
        starts, around = cells_around(mesh.cells, count)
        used = np.flatnonzero(np.diff(starts)).astype(np.int32)
        # A second search, from where the first one ended, crosses the mesh lengthwise in narrow fronts.
        order, _ = _breadth_first(mesh.cells, starts, around, used)
        order, cell_order = _breadth_first(mesh.cells, starts, around, order[::-1].copy())
        cells = mesh.cells[cell_order]

        threads = max(1, min(threads, len(used) // _LEAST_NODES_A_THREAD))
        share = np.empty(count, dtype=np.int8)
        share[order] = np.arange(len(used)) * threads // len(used)
        shares = share[cells]
        share[cells[shares > shares.min(axis=1, keepdims=True)]] = threads
        order = order[np.argsort(share[order], kind="stable")]
        rank = np.full(count, -1, dtype=np.int32)
        rank[order] = np.arange(len(used))
        cuts = (0, *np.cumsum(np.bincount(share[used], minlength=threads))[:threads].tolist())
        return cls(order, rank, rank[cells], cell_order, cuts, _pieces(mesh.cells, starts, around, FACES))

    def to_nodes(self, rows: Floats) -> Floats:
        """Vectors in the matrix's order, put in the mesh's."""
        nodal = np.zeros((len(self.rank), 3))
        nodal[self.order] = rows
        return nodal


def lower_pattern(cells: Ints, count: int) -> tuple[Ints, Ints]:
    """Row starts and columns of the lower triangle that these cells fill."""
    starts, columns = _lower_pattern(cells, *cells_around(cells, count))
    return starts, columns[: starts[-1]].copy()


@compiled
def cells_around(cells: Ints, count: int) -> tuple[Ints, Ints]:
    """Node n belongs to the cells around[starts[n]:starts[n + 1]]."""
    starts = np.zeros(count + 2, dtype=np.int64)
    for cell in range(len(cells)):
        for node in cells[cell]:
            starts[node + 2] += 1
    for node in range(count):
        starts[node + 2] += starts[node + 1]
    around = np.empty(cells.size, dtype=np.int32)
    for cell in range(len(cells)):
        for node in cells[cell]:
            around[starts[node + 1]] = cell
            starts[node + 1] += 1
    return starts[:-1], around


@compiled
def _breadth_first(cells: Ints, starts: Ints, around: Ints, seeds: Ints) -> tuple[Ints, Ints]:
    order, cell_order = np.empty(len(seeds), dtype=np.int32), np.empty(len(cells), dtype=np.int32)
    queued, seen = np.zeros(len(starts) - 1, dtype=np.int32), np.zeros(len(cells), dtype=np.int32)
    head = tail = done = 0
    for seed in seeds:
        if queued[seed]:
            continue
        queued[seed], order[tail] = 1, seed
        tail += 1
        while head < tail:
            for k in range(starts[order[head]], starts[order[head] + 1]):
                cell = around[k]
                if seen[cell]:
                    continue
                seen[cell], cell_order[done] = 1, cell
                done += 1
                for node in cells[cell]:
                    if not queued[node]:
                        queued[node], order[tail] = 1, node
                        tail += 1
            head += 1
    return order, cell_order


@compiled
def _pieces(cells: Ints, starts: Ints, around: Ints, faces: Ints) -> Ints:
    labels, stack = np.zeros(len(cells), dtype=np.int32), np.empty(len(cells), dtype=np.int32)
    label = 0
    for seed in range(len(cells)):
        if labels[seed]:
            continue
        label += 1
        labels[seed], stack[0], height = label, seed, 1
        while height:
            height -= 1
            cell = stack[height]
            for face in faces:
                # A cell that has two of a face's mid-side nodes has that face.
                first, second = cells[cell, face[3]], cells[cell, face[4]]
                for k in range(starts[first], starts[first + 1]):
                    other = around[k]
                    if not labels[other]:
                        for a in range(4, 10):
                            if cells[other, a] == second:
                                labels[other], stack[height] = label, other
                                height += 1
    return labels


@compiled
def _lower_pattern(cells: Ints, around_starts: Ints, around: Ints) -> tuple[Ints, Ints]:
    count, width = len(around_starts) - 1, cells.shape[1]
    starts = np.zeros(count + 1, dtype=np.int64)
    columns = np.empty(cells.size * (width + 1) // 2 + 1, dtype=np.int32)
    last_row = np.zeros(count, dtype=np.int32)
    filled = 0
    for row in range(count):
        for k in range(around_starts[row], around_starts[row + 1]):
            for a in range(width):
                # Written without a branch, which the processor could not predict.
                column = cells[around[k], a]
                columns[filled] = column
                filled += (column < row) & (last_row[column] != row)
                last_row[column] = row
        columns[filled] = row
        filled += 1
        starts[row + 1] = filled
    return starts, columns
