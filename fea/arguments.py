"""Checks the arrays that a caller hands over. The compiled kernels would read a short one out of its bounds."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.errors import InputError
from clutchwork.core.tet10 import Mesh

Where = Callable[[Floats], Mask]
"""Takes points (n, 3) and says which of them are meant."""


def numbers(values: ArrayLike, name: str) -> Floats:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be an array of numbers, not this {type(values).__name__}") from None


def nodal_vectors(values: ArrayLike, mesh: Mesh, name: str) -> Floats:
    """One finite vector for each node."""
    array = numbers(values, name)
    if array.shape != mesh.points.shape:
        hint = ": use reshape(-1, 3)" if array.shape == (mesh.points.size,) else ""
        raise InputError(f"{name} must be of shape {mesh.points.shape}, a row for each node, not {array.shape}{hint}")
    if not np.isfinite(array).all():
        raise InputError(f"{name} must be finite, but is not at node {np.isfinite(array).all(axis=1).argmin()}")
    return array


def node_mask(values: ArrayLike, count: int, name: str) -> Mask:
    """True or false for each of `count` points."""
    mask = np.asarray(values)
    if mask.shape != (count,) or (mask.dtype != bool and not np.isin(mask, (0, 1)).all()):
        hint = ". Points are rows, so the first coordinate is x[:, 0], not x[0]" if mask.shape == (3,) else ""
        raise InputError(
            f"{name} must give true or false for each of the {count} nodes, not {mask.dtype} of shape "
            f"{mask.shape}{hint}"
        )
    return mask.astype(bool)


def places(values: ArrayLike) -> Floats:
    """One point or several, as rows."""
    points = np.atleast_2d(numbers(values, "the points"))
    if points.ndim != 2 or points.shape[1] != 3 or not np.isfinite(points).all():
        raise InputError(f"the points must be finite and of shape (n, 3), not {points.shape}")
    return points
