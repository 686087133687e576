"""Solves for displacements by conjugate gradients, and checks the answer before giving it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.fea.assembly import Stiffness
from clutchwork.fea.constraints import Fix, Held, refuse_free_motion, with_held_rows
from clutchwork.fea.linalg.multigrid import Multigrid
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions
from clutchwork.fea.threads import compiled

TOLERANCE = 1e-8
_MOST_ITERATIONS = 1500  # a solid part takes about 40, a thin strip a few hundred
_ROUNDING = 1e-9  # the share of the loads that may be out of balance through rounding alone


@dataclass(frozen=True)
class Solution:
    """Nodal `displacement` and support `reactions`, each (nodes, 3).

    `residual` is the norm of the unbalanced nodal forces over that of the load. `imbalance` is the
    resultant force or moment of loads and reactions, over the sum of their sizes.
    """

    displacement: Floats
    reactions: Floats
    iterations: int
    residual: float
    imbalance: float


class Solver:
    """Prepares a stiffness matrix once, to be solved for any number of loads.

    A `floating` body has no constraints. Its loads must balance, and its displacement is given without
    any mean rigid motion.
    """

    def __init__(self, stiffness: Stiffness, constraints: Sequence[Fix] = (), *, floating: bool = False) -> None:
        self.mesh, self._stiffness, self._floating = stiffness.mesh, stiffness, floating
        numbering, points = stiffness._numbering, stiffness.mesh.points
        self._held = held = Held.by(constraints, points)
        self._matrix = stiffness._lower
        centre, size = extent(points)
        self._arms = (points - centre) / size
        if not floating:
            refuse_free_motion(held, self.mesh, numbering.pieces)
            self._matrix = with_held_rows(self._matrix, numbering.rank[held.nodes], held.projectors)
        elif constraints or np.ptp(numbering.pieces):
            raise InputError("a floating body must be one connected piece, without constraints")
        else:
            self._motions = np.linalg.qr(rigid_motions(points, centre, size).reshape(-1, 6))[0]
        self._precondition = Multigrid(self._matrix, points[numbering.order], numbering.cells, floating)

    def solve(self, forces: ArrayLike, *, tolerance: float = TOLERANCE, guess: Floats | None = None) -> Solution:
        """`forces` are nodal, (nodes, 3). `tolerance` bounds the solution's `residual`."""
        load, held, numbering = np.asarray(forces, dtype=float), self._held, self._stiffness._numbering
        if load.shape != self._arms.shape or not np.isfinite(load).all():
            raise InputError(f"the forces must be finite and of shape {self._arms.shape}, not {load.shape}")
        prescribed, right = np.zeros_like(load), load.copy()
        if self._floating:
            if (imbalance := self._imbalance(load)) > _ROUNDING:
                raise ComputationError(f"the floating body's loads are out of balance by {imbalance:.2g} of their size")
            right = self._without_rigid_part(right)
        elif held.displacements.any():
            prescribed[held.nodes] = held.displacements
            right -= self._stiffness @ prescribed
        right[held.nodes] -= held.part_of(right)

        start = np.zeros_like(load) if guess is None else guess - prescribed
        found, iterations = self._conjugate_gradients(right[numbering.order], start[numbering.order], tolerance)
        displacement = found[numbering.rank]
        displacement[held.nodes] -= held.part_of(displacement)
        displacement += prescribed
        if self._floating:
            displacement = self._without_rigid_part(displacement)

        # The iteration's own residual drifts from the true one, so the true one is what is judged.
        unbalanced, reactions = self._stiffness @ displacement - load, np.zeros_like(load)
        reactions[held.nodes] = held.part_of(unbalanced)
        residual = _norm(unbalanced - reactions) / (_norm(right) or 1.0)
        imbalance = self._imbalance(load + reactions)
        if not (residual <= 100 * tolerance + _ROUNDING and imbalance <= 1000 * tolerance + _ROUNDING):
            raise ComputationError(
                f"the solution leaves a residual of {residual:.2g} and is out of balance by {imbalance:.2g}: "
                "the body is too slender, or too nearly free, for double precision"
            )
        return Solution(displacement, reactions, iterations, residual, imbalance)

    def _conjugate_gradients(self, right: Floats, x: Floats, tolerance: float) -> tuple[Floats, int]:
        # The load is scaled to one, so that the single-precision cycle neither under- nor overflows.
        scale = _norm(right)
        if scale == 0:
            return np.zeros_like(x), 0
        x, residual = x / scale, right / scale
        if x.any():
            residual -= self._matrix @ x
        size, direction, previous = _norm(residual), np.zeros_like(x), 1.0
        for iteration in range(_MOST_ITERATIONS):
            if size <= tolerance:
                return x * scale, iteration
            previous = _turn(direction, self._precondition(residual), residual, previous)
            product = self._matrix @ direction
            energy = _inner(direction, product)
            if not (energy > 0 and previous > 0):
                raise ComputationError("the matrix is not positive definite: some part of the mesh can move freely")
            size = _advance(x, residual, direction, product, previous / energy)
        raise ComputationError(
            f"the solver did not converge: after {_MOST_ITERATIONS} iterations the residual is {size:.2g}, not "
            f"{tolerance:.2g}. Likely causes are a part joined by only a node or an edge, very flat elements, "
            "or a Poisson's ratio close to 0.5."
        )

    def _without_rigid_part(self, vectors: Floats) -> Floats:
        return vectors - (self._motions @ (vectors.ravel() @ self._motions)).reshape(-1, 3)

    def _imbalance(self, forces: Floats) -> float:
        moments = self._arms.T @ forces
        resultant = max(np.abs(np.einsum("ni->i", forces)).max(), np.abs(moments - moments.T).max())
        return float(resultant / (np.abs(forces).sum() or 1.0))


def solve(
    stiffness: Stiffness, forces: ArrayLike, constraints: Sequence[Fix], *, tolerance: float = TOLERANCE
) -> Solution:
    """Solve for one load."""
    return Solver(stiffness, constraints).solve(forces, tolerance=tolerance)


def _norm(vectors: Floats) -> float:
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
