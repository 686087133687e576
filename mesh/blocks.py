"""Structured meshes of a mapped cube, for problems whose answer is known."""

from collections.abc import Callable, Sequence
from itertools import permutations

import numpy as np

from clutchwork.core import tet10
from clutchwork.core.arrays import Floats
from clutchwork.core.tet10 import Mesh


def block(divisions: Sequence[int], mapping: Callable[[Floats], Floats], closed: int | None = None) -> Mesh:
    """The unit cube in bricks of six tetrahedra, with every node mapped, so that edges follow curves.

    Along the axis `closed`, the cube's two ends are one, as round a ring.
    """
    bricks = np.stack(np.meshgrid(*map(np.arange, divisions), indexing="ij"), axis=-1).reshape(-1, 1, 1, 3)
    # Each order of the three axes is a path from a brick's corner to the opposite one, and so a tetrahedron.
    paths = [np.vstack([[0, 0, 0], np.eye(3, dtype=int)[list(order)]]) for order in permutations(range(3))]
    steps = np.cumsum(paths, axis=1)
    # Every other brick is mirrored, so that the mesh has no slant of its own.
    corners = 2 * (bricks + np.where(bricks % 2, 1 - steps, steps)).reshape(-1, 4, 3)
    scale = 2 * np.array(divisions)
    backwards = tet10.corner_jacobian(mapping(corners.reshape(-1, 3) / scale).reshape(-1, 4, 3)) < 0
    corners[backwards] = corners[backwards][:, [1, 0, 2, 3]]
    lattice = np.hstack([corners, corners[:, tet10.EDGES].sum(axis=2) // 2])
    if closed is not None:
        lattice[..., closed] %= scale[closed]
    nodes, cells = np.unique(np.ravel_multi_index(tuple(lattice.reshape(-1, 3).T), scale + 1), return_inverse=True)
    return Mesh(mapping(np.stack(np.unravel_index(nodes, scale + 1), axis=1) / scale), cells.reshape(-1, 10))


def box(divisions: Sequence[int], size: Sequence[float]) -> Mesh:
    return block(divisions, lambda cube: cube * size)


def ring(divisions: Sequence[int], radii: tuple[float, float], height: float, turn: float = 2 * np.pi) -> Mesh:
    """The divisions are radial, round the z axis and along it. A whole ring needs an even number round."""

    def mapping(cube: Floats) -> Floats:
        radius = radii[0] + cube[:, 0] * (radii[1] - radii[0])
        angle = turn * cube[:, 1]
        return np.stack([radius * np.cos(angle), radius * np.sin(angle), height * cube[:, 2]], axis=1)

    return block(divisions, mapping, closed=1 if turn == 2 * np.pi else None)
