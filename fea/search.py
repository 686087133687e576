"""Finds the element that holds a point, however steeply the mesh is graded.

The elements' bounding boxes are the leaves of a binary tree, in Morton's order, so that neighbours share branches.
"""

from typing import Any, NamedTuple

import numpy as np

from clutchwork.core import tet10
from clutchwork.core.arrays import Floats, Ints, Mask
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.threads import compiled

_BITS = 20  # of each coordinate in Morton's order
_DEEPEST = 64  # levels of the tree
_NEWTON_STEPS = 12
_SETTLED = 1e-6  # a step in local coordinates, which leaves an error of its square
_MOST_OF_THE_MIDDLES = 1.6  # the sum of the mid-side nodes' shape functions: 1.5 at most, and a margin
_FAR = -2.0  # a local coordinate that is well outside any element


class Found(NamedTuple):
    """Each point's element, or −1, and its `local` coordinates there."""

    cells: Ints
    local: Floats


def elements_at(mesh: Mesh, points: Floats, outside: float) -> Found:
    """The element in which each point lies deepest. It may lie `outside` it by this much, in its own coordinates."""
    lows, highs = _boxes(mesh.points, mesh.cells, tet10.EDGES, outside)
    order = np.argsort(_morton_keys(lows, highs))
    tree = _tree(lows, highs, order)
    places = np.ascontiguousarray(points, dtype=float)
    return Found(*_walk(tree, order, mesh.points, mesh.cells, tet10.EDGES, mesh.curved, places, float(outside)))


@compiled
def _boxes(points: Floats, cells: Ints, edges: Ints, outside: float) -> tuple[Floats, Floats]:
    """An element lies within the hull of its Bézier points: its corners, and 2·m − (a + b)/2 for each edge."""
    lows = np.empty((len(cells), 3))
    highs = np.empty((len(cells), 3))
    for cell in range(len(cells)):
        for axis in range(3):
            low = np.inf
            high = -np.inf
            for edge in range(6):
                a = points[cells[cell, edges[edge, 0]], axis]
                b = points[cells[cell, edges[edge, 1]], axis]
                control = 2 * points[cells[cell, 4 + edge], axis] - (a + b) / 2
                low = min(low, a, b, control)
                high = max(high, a, b, control)
            margin = (3 * outside + 1e-12) * (high - low)
            lows[cell, axis] = low - margin
            highs[cell, axis] = high + margin
    return lows, highs


def _morton_keys(lows: Floats, highs: Floats) -> Ints:
    """The bits of each box's three coordinates, interleaved."""
    centres = lows + highs
    centres -= centres.min()
    return _interleaved((centres * ((2**_BITS - 1) / (centres.max() or 1))).astype(np.int64))


@compiled
def _interleaved(steps: Ints) -> Ints:
    keys = np.zeros(len(steps), dtype=np.int64)
    for row in range(len(steps)):
        for bit in range(_BITS):
            for axis in range(3):
                keys[row] |= ((steps[row, axis] >> bit) & 1) << (3 * bit + axis)
    return keys


@compiled
def _tree(lows: Floats, highs: Floats, order: Ints) -> Floats:
    """Box k holds boxes 2k and 2k + 1. The second half of them are the leaves."""
    count = len(order)
    boxes = np.empty((2 * count, 2, 3))
    for leaf in range(count):
        for axis in range(3):
            boxes[count + leaf, 0, axis] = lows[order[leaf], axis]
            boxes[count + leaf, 1, axis] = highs[order[leaf], axis]
    for k in range(count - 1, 0, -1):
        for axis in range(3):
            boxes[k, 0, axis] = min(boxes[2 * k, 0, axis], boxes[2 * k + 1, 0, axis])
            boxes[k, 1, axis] = max(boxes[2 * k, 1, axis], boxes[2 * k + 1, 1, axis])
    return boxes


@compiled
def _walk(
    tree: Floats, order: Ints, points: Floats, cells: Ints, edges: Ints, curved: Mask, places: Floats, outside: float
) -> tuple[Ints, Floats]:
    found = np.full(len(places), -1)
    local = np.full((len(places), 3), np.nan)
    stack = np.empty(_DEEPEST, dtype=np.int64)
    corners = np.empty((4, 3))
    moved = np.empty(3)
    for row in range(len(places)):
        place = places[row]
        deepest = -outside
        stack[0] = 1
        height = 1
        while height:
            height -= 1
            k = stack[height]
            in_box = True
            for axis in range(3):
                in_box &= tree[k, 0, axis] <= place[axis] <= tree[k, 1, axis]
            if not in_box:
                continue
            if k < len(order):
                stack[height] = 2 * k
                stack[height + 1] = 2 * k + 1
                height += 2
                continue
            cell = order[k - len(order)]
            nodes = cells[cell]
            r, s, t = _by_cramer(points, nodes[0], nodes[1], nodes[2], nodes[3], place)
            if curved[cell]:
                if min(r, s, t, 1 - r - s - t) < deepest - _bulge(points, nodes, edges, moved):
                    continue
                r, s, t = _in_curved(points, nodes, edges, place, corners)
            depth = min(r, s, t, 1 - r - s - t)
            if depth > deepest:
                deepest = depth
                found[row] = cell
                local[row, 0], local[row, 1], local[row, 2] = r, s, t
    return found, local


@compiled
def _bulge(points: Floats, nodes: Ints, edges: Ints, moved: Floats) -> float:
    """The most by which a barycentric coordinate in the straight element can differ from that in the curved one."""
    most = 0.0
    for edge in range(6):
        for axis in range(3):
            chord = (points[nodes[edges[edge, 0]], axis] + points[nodes[edges[edge, 1]], axis]) / 2
            moved[axis] = points[nodes[0], axis] + points[nodes[4 + edge], axis] - chord
        r, s, t = _by_cramer(points, nodes[0], nodes[1], nodes[2], nodes[3], moved)
        most = max(most, abs(r), abs(s), abs(t), abs(r + s + t))
    return _MOST_OF_THE_MIDDLES * most


@compiled
def _in_curved(points: Floats, nodes: Ints, edges: Ints, place: Floats, corners: Floats) -> tuple[float, float, float]:
    """Newton's method. Each step finds the place in the straight element that is tangent at the last one's answer.

    With barycentric coordinates b and the Bézier points C, x = Σ bᵢ·bⱼ·Cᵢⱼ. That element's corners are 2·Σ bⱼ·Cᵢⱼ − x.
    """
    b = 0.25, 0.25, 0.25, 0.25
    for _ in range(_NEWTON_STEPS):
        for axis in range(3):
            for i in range(4):
                corners[i, axis] = b[i] * points[nodes[i], axis]
            for edge in range(6):
                i, j = edges[edge, 0], edges[edge, 1]
                control = 2 * points[nodes[4 + edge], axis] - (points[nodes[i], axis] + points[nodes[j], axis]) / 2
                corners[i, axis] += b[j] * control
                corners[j, axis] += b[i] * control
            x = b[0] * corners[0, axis] + b[1] * corners[1, axis] + b[2] * corners[2, axis] + b[3] * corners[3, axis]
            for i in range(4):
                corners[i, axis] = 2 * corners[i, axis] - x
        r, s, t = _by_cramer(corners, np.int32(0), np.int32(1), np.int32(2), np.int32(3), place)
        if abs(r - b[1]) + abs(s - b[2]) + abs(t - b[3]) < _SETTLED:
            return r, s, t
        b = 1 - r - s - t, r, s, t
    return _FAR, _FAR, _FAR


@compiled
def _by_cramer(points: Floats, o: Any, i: Any, j: Any, k: Any, place: Floats) -> tuple[float, float, float]:
    """Local coordinates in the straight element between the points of these four numbers."""
    origin, a, b, c = points[o], points[i], points[j], points[k]
    whole = _volume(origin, a, b, c)
    return (
        _volume(origin, place, b, c) / whole,
        _volume(origin, a, place, c) / whole,
        _volume(origin, a, b, place) / whole,
    )


@compiled
def _volume(origin: Floats, a: Floats, b: Floats, c: Floats) -> float:
    """Six times that of the tetrahedron."""
    ax, ay, az = a[0] - origin[0], a[1] - origin[1], a[2] - origin[2]
    bx, by, bz = b[0] - origin[0], b[1] - origin[1], b[2] - origin[2]
    cx, cy, cz = c[0] - origin[0], c[1] - origin[1], c[2] - origin[2]
    return float(ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx))
