"""Names for array types and the few vector operations that every stage needs."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Complexes = NDArray[np.complexfloating[Any, Any]]
Mask = NDArray[np.bool_]
Vector = tuple[float, float, float]


def unit(vectors: ArrayLike) -> Floats:
    """Scale each vector along the last axis to length one."""
    array = np.asarray(vectors, dtype=float)
    return array / np.linalg.norm(array, axis=-1, keepdims=True)


def contact_axes(direction: ArrayLike, major_axis: ArrayLike) -> Floats:
    """Three unit rows at right angles: along a patch, across it, and along its load line."""
    normal = unit(direction)
    across = unit(cross(normal, major_axis))
    return np.array([cross(across, normal), across, normal])


def cross(first: ArrayLike, second: ArrayLike) -> Floats:
    """Of two single vectors, for which NumPy's own takes ten times as long."""
    a, b, c = np.asarray(first).tolist()
    x, y, z = np.asarray(second).tolist()
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x], dtype=float)


def as_vector(values: ArrayLike) -> Vector:
    x, y, z = np.asarray(values, dtype=float).reshape(3)
    return float(x), float(y), float(z)


def in_space(point: complex | Complexes, height: float = 0.0) -> Vector:
    """A point or direction of the x-y plane, given as a complex number."""
    flat = np.asarray(point)
    return float(flat.real), float(flat.imag), height


def turned(vectors: ArrayLike, angle: float) -> Floats:
    """Turn points or directions about the z axis."""
    cos, sin = np.cos(angle), np.sin(angle)
    return np.asarray(vectors, dtype=float) @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
