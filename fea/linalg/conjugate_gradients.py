"""Preconditioned conjugate gradients."""

from collections.abc import Callable

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.fea.linalg.matrix import LowerBlocks
from clutchwork.fea.threads import compiled

_MOST_ITERATIONS = 1500  # a solid body takes about 40, a thin one a few hundred


def conjugate_gradients(
    matrix: LowerBlocks, precondition: Callable[[Floats], Floats], right: Floats, start: Floats, tolerance: float
) -> tuple[Floats, int]:
    """The x for which |right − matrix·x| ≤ tolerance·|right|, and the iterations that it took."""
    # The load is scaled to one, so that the single-precision cycle neither under- nor overflows.
    scale = norm(right)
    if scale == 0:
        return np.zeros_like(start), 0
    x = start / scale
    residual = right / scale
    if x.any():
        residual -= matrix @ x
    size = norm(residual)
    direction = np.zeros_like(x)
    previous = 1.0
    for iteration in range(_MOST_ITERATIONS):
        if size <= tolerance:
            return x * scale, iteration
        previous = _turn(direction, precondition(residual), residual, previous)
        product = matrix @ direction
        energy = _inner(direction, product)
        if not (energy > 0 and previous > 0):
            raise ComputationError("the matrix is not positive definite: some part of the mesh can move freely")
        size = _advance(x, residual, direction, product, previous / energy)
    raise ComputationError(
        f"the solver did not converge: after {_MOST_ITERATIONS} iterations the residual is {size:.2g}, not "
        f"{tolerance:.2g}. Likely causes are very flat elements, or a Poisson's ratio close to 0.5. "
        "A coarser mesh could be solved directly."
    )


def norm(vectors: Floats) -> float:
    return float(np.sqrt(_inner(vectors, vectors)))


@compiled
def _inner(first: Floats, second: Floats) -> float:
    a, b, total = first.ravel(), second.ravel(), 0.0
    for k in range(len(a)):
        total += a[k] * b[k]
    return total


@compiled
def _turn(direction: Floats, correction: Floats, residual: Floats, previous: float) -> float:
    """Make `direction` the next conjugate one; return correction · residual."""
    d, z, r, current = direction.ravel(), correction.ravel(), residual.ravel(), 0.0
    for k in range(len(d)):
        current += z[k] * r[k]
    keep = current / previous
    for k in range(len(d)):
        d[k] = z[k] + keep * d[k]
    return current


@compiled
def _advance(x: Floats, residual: Floats, direction: Floats, product: Floats, step: float) -> float:
    """Take the step; return the new residual's norm."""
    u, r, d, p, total = x.ravel(), residual.ravel(), direction.ravel(), product.ravel(), 0.0
    for k in range(len(u)):
        u[k] += step * d[k]
        r[k] -= step * p[k]
        total += r[k] * r[k]
    return float(total**0.5)
