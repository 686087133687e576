"""Solves for displacements by conjugate gradients, and checks the answer before giving it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.fea.assembly import Stiffness
from clutchwork.fea.constraints import Fix, Held, refuse_free_motion, with_held_rows
from clutchwork.fea.linalg.conjugate_gradients import conjugate_gradients, norm
from clutchwork.fea.linalg.multigrid import Multigrid
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions

TOLERANCE = 1e-8
_ROUNDING = 1e-9  # the share of the loads that may be out of balance through rounding alone
_RESIDUAL_DRIFT = 100  # tolerances by which the true residual may exceed the iteration's own
_IMBALANCE_DRIFT = 1000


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
        self.mesh = stiffness.mesh
        self._stiffness = stiffness
        self._floating = floating
        numbering = stiffness._numbering
        points = stiffness.mesh.points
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
        load = np.asarray(forces, dtype=float)
        held = self._held
        numbering = self._stiffness._numbering
        if load.shape != self._arms.shape or not np.isfinite(load).all():
            raise InputError(f"the forces must be finite and of shape {self._arms.shape}, not {load.shape}")
        prescribed = np.zeros_like(load)
        right = load.copy()
        if self._floating:
            if (imbalance := self._imbalance(load)) > _ROUNDING:
                raise ComputationError(f"the floating body's loads are out of balance by {imbalance:.2g} of their size")
            right = self._without_rigid_part(right)
        elif held.displacements.any():
            prescribed[held.nodes] = held.displacements
            right -= self._stiffness @ prescribed
        right[held.nodes] -= held.part_of(right)

        start = np.zeros_like(load) if guess is None else guess - prescribed
        found, iterations = conjugate_gradients(
            self._matrix, self._precondition, right[numbering.order], start[numbering.order], tolerance
        )
        displacement = found[numbering.rank]
        displacement[held.nodes] -= held.part_of(displacement)
        displacement += prescribed
        if self._floating:
            displacement = self._without_rigid_part(displacement)

        return self._checked(displacement, load, norm(right), tolerance, iterations)

    def _checked(self, displacement: Floats, load: Floats, size: float, tolerance: float, iterations: int) -> Solution:
        """The iteration's own residual drifts from the true one, so the true one is what is judged."""
        unbalanced = self._stiffness @ displacement - load
        reactions = np.zeros_like(load)
        reactions[self._held.nodes] = self._held.part_of(unbalanced)
        residual = norm(unbalanced - reactions) / (size or 1.0)
        imbalance = self._imbalance(load + reactions)
        converged = residual <= _RESIDUAL_DRIFT * tolerance + _ROUNDING
        balanced = imbalance <= _IMBALANCE_DRIFT * tolerance + _ROUNDING
        if not (converged and balanced):
            raise ComputationError(
                f"the solution leaves a residual of {residual:.2g} and is out of balance by {imbalance:.2g}: "
                "the body is too slender, or too nearly free, for double precision"
            )
        return Solution(displacement, reactions, iterations, residual, imbalance)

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
