"""The ten-node tetrahedron in VTK's node order, and a mesh of them."""

from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from math import factorial

import numpy as np

from clutchwork.core.arrays import Floats, Ints, Mask
from clutchwork.core.errors import InputError

EDGES = np.array([[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]])
"""The corners between which nodes 4 to 9 lie."""

FACES = np.array([[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8], [0, 3, 2, 7, 9, 6]])
"""Six-node triangles, anticlockwise seen from outside."""

_BARYCENTRIC_GRADIENTS = np.array([[-1.0, -1, -1], [1, 0, 0], [0, 1, 0], [0, 0, 1]])
_STRAIGHT = 1e-9  # a mid-side node this close to its chord's middle, over the chord, is on it


def barycentric(local: Floats) -> Floats:
    return np.concatenate([1 - local.sum(axis=-1, keepdims=True), local], axis=-1)


def shape_values(local: Floats) -> Floats:
    """The ten shape functions at reference points (..., 3), as (..., 10)."""
    b = barycentric(local)
    return np.concatenate([b * (2 * b - 1), 4 * b[..., EDGES[:, 0]] * b[..., EDGES[:, 1]]], axis=-1)


def shape_gradients(local: Floats) -> Floats:
    """Their gradients in reference coordinates, as (..., 10, 3)."""
    b = barycentric(local)[..., None]
    db = _BARYCENTRIC_GRADIENTS
    i, j = EDGES.T
    return np.concatenate([(4 * b - 1) * db, 4 * (b[..., i, :] * db[j] + b[..., j, :] * db[i])], axis=-2)


@cache
def cubic_lattice() -> tuple[Floats, Floats]:
    """Twenty points, and the map from a cubic's values there to its Bernstein coefficients."""
    powers = np.array([p for p in product(range(4), repeat=4) if sum(p) == 3])
    counts = np.array([6 / np.prod([factorial(k) for k in p]) for p in powers])
    bernstein = counts * np.prod((powers[:, None, :] / 3) ** powers[None, :, :], axis=-1)
    return powers[:, 1:] / 3, np.linalg.inv(bernstein)


def _determinant(m: Floats) -> Floats:
    return np.einsum("...i,...i", m[..., 0, :], np.cross(m[..., 1, :], m[..., 2, :]))


def sampled_jacobians(nodes: Floats) -> Floats:
    """The Jacobian determinant of elements (n, 10, 3) at twenty points that determine it."""
    gradients = shape_gradients(cubic_lattice()[0]).transpose(0, 2, 1).reshape(60, 10)
    return _determinant((gradients @ nodes).reshape(-1, 20, 3, 3))


def jacobian_bound(nodes: Floats) -> Floats:
    """A lower bound on each element's Jacobian determinant that holds at every point of it.

    The determinant is a cubic, and a polynomial never falls below its least Bernstein coefficient.
    """
    return (sampled_jacobians(nodes) @ cubic_lattice()[1].T).min(axis=1)


def corner_jacobian(nodes: Floats) -> Floats:
    """The Jacobian determinant that elements would have with straight edges."""
    return _determinant(nodes[:, 1:4] - nodes[:, :1])


@dataclass(frozen=True, eq=False)
class Mesh:
    """Quadratic tetrahedra: `points` is (nodes, 3), and `cells` is (elements, 10) in VTK's order.

    A node that no element uses is passed over: its displacement and its stress are zero.
    """

    points: Floats
    cells: Ints

    def __post_init__(self) -> None:
        points = np.asarray(self.points)
        cells = np.asarray(self.cells)
        if points.ndim != 2 or points.shape[1] != 3 or points.dtype.kind not in "iuf" or not np.isfinite(points).all():
            raise InputError(f"mesh points must be finite and of shape (nodes, 3), not {points.shape}")
        if cells.ndim != 2 or cells.shape[1] != 10 or not len(cells) or cells.dtype.kind not in "iu":
            raise InputError(f"mesh cells must be integers of shape (elements, 10), not {cells.shape}")
        if cells.min() < 0 or cells.max() >= len(points):
            raise InputError(f"mesh cells must name nodes 0 to {len(points) - 1}")
        object.__setattr__(self, "points", np.ascontiguousarray(points, dtype=np.float64))
        object.__setattr__(self, "cells", np.ascontiguousarray(cells, dtype=np.int32))

    @cached_property
    def used(self) -> Mask:
        """Which nodes belong to an element."""
        used = np.zeros(len(self.points), dtype=bool)
        used[self.cells] = True
        return used

    @cached_property
    def boundary(self) -> Ints:
        """The six-node triangles of the surface, (faces, 6)."""
        # Two mid-side nodes name a face: no other face holds both of their edges.
        middles = self.cells[:, FACES[:, 3:]].reshape(-1, 3).astype(np.int64)
        keys = middles.min(axis=1) * len(self.points) + middles.max(axis=1)
        _, first, counts = np.unique(keys, return_index=True, return_counts=True)
        cell, face = np.divmod(np.sort(first[counts == 1]), 4)
        return self.cells[cell[:, None], FACES[face]]

    @cached_property
    def boundary_sizes(self) -> Floats:
        """The longest edge of each of those."""
        corners = self.points[self.boundary[:, :3]]
        return np.asarray(np.linalg.norm(corners - corners[:, [1, 2, 0]], axis=-1).max(axis=1))

    @cached_property
    def edges(self) -> Ints:
        """Each edge's mid-side node and two corners, (edges, 3)."""
        table = np.full((len(self.points), 3), -1, dtype=np.int32)
        middles = self.cells[:, 4:]
        table[middles, 0] = middles
        table[middles, 1] = self.cells[:, EDGES[:, 0]]
        table[middles, 2] = self.cells[:, EDGES[:, 1]]
        return table[table[:, 0] >= 0]

    @cached_property
    def curved(self) -> Mask:
        """Which elements have a mid-side node off the middle of its chord."""
        middle, start, end = (self.points[nodes] for nodes in self.edges.T)
        bent = np.zeros(len(self.points), dtype=bool)
        offset = np.abs(middle - (start + end) / 2).max(axis=1)
        bent[self.edges[:, 0]] = offset > _STRAIGHT * np.abs(end - start).max(axis=1)
        return np.asarray(bent[self.cells[:, 4:]].any(axis=1))
