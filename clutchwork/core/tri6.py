"""The six-node triangle: the face of a ten-node tetrahedron."""

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.tet10 import barycentric

NODES = np.array([[0, 0], [1, 0], [0, 1], [0.5, 0], [0.5, 0.5], [0, 0.5]])
QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]])
"""Four flat triangles that stand for one in a picture."""

_BARYCENTRIC_GRADIENTS = np.array([[-1.0, -1], [1, 0], [0, 1]])
_NEXT = [1, 2, 0]


def shape_values(local: Floats) -> Floats:
    b = barycentric(local)
    return np.concatenate([b * (2 * b - 1), 4 * b * b[..., _NEXT]], axis=-1)


def shape_gradients(local: Floats) -> Floats:
    """Those of the six shape functions at points (q, 2), in reference coordinates: (q, 6, 2)."""
    b = barycentric(local)[..., None]
    db = _BARYCENTRIC_GRADIENTS
    return np.concatenate([(4 * b - 1) * db, 4 * (b * db[_NEXT] + b[:, _NEXT] * db)], axis=-2)


def longest_edges(nodes: Floats) -> Floats:
    """From corner to corner, of faces (n, 6, 3)."""
    return np.asarray(np.linalg.norm(nodes[:, :3] - nodes[:, _NEXT], axis=-1).max(axis=1))


def area_vectors(nodes: Floats, local: Floats) -> Floats:
    """Outward normals, scaled by the area's Jacobian, of faces (n, 6, 3) at points (q, 2): (n, q, 3)."""
    gradients = shape_gradients(local)
    return np.cross(gradients[..., 0] @ nodes, gradients[..., 1] @ nodes)
