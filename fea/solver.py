"""Solves for displacements by conjugate gradients, or directly where they fail, and checks the answer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.fea.arguments import nodal_vectors
from clutchwork.fea.assembly import Stiffness
from clutchwork.fea.constraints import Fix, Held, refuse_free_motion, with_held_rows
from clutchwork.fea.linalg.conjugate_gradients import conjugate_gradients, norm
from clutchwork.fea.linalg.direct import Factors, can_factorise
from clutchwork.fea.linalg.multigrid import Multigrid
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions

TOLERANCE = 1e-8
_ROUNDING = 1e-9  # the share of the loads that may be out of balance through rounding alone
_RESIDUAL_DRIFT = 100  # tolerances by which the true residual may exceed the iteration's own
_IMBALANCE_DRIFT = 1000
_NOISE = 1e-13  # the share of a sum's terms that rounding may leave where they cancel
_MOST_REFINEMENTS = 4
_OF_A_CORRECTION = 1e-4  # the tolerance of each
_MOST_ROUNDING_ERROR = 1e-3  # of the largest displacement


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
        self.mesh = mesh = stiffness.mesh
        self._stiffness = stiffness
        self._floating = floating
        numbering = stiffness._numbering
        self._held = held = Held.by([constraints] if isinstance(constraints, Fix) else constraints, mesh)
        self._matrix = stiffness._lower
        self._row_points = mesh.points[numbering.order]
        centre, size = extent(self._row_points)
        self._arms = (mesh.points - centre) / size
        if not floating:
            refuse_free_motion(held, mesh, numbering.pieces)
            self._matrix = with_held_rows(self._matrix, numbering.rank[held.nodes], held.projectors)
        elif constraints or np.ptp(numbering.pieces):
            raise InputError("a floating body must be one connected piece, without constraints")
        else:
            self._motions = np.linalg.qr(self._rigid_motions().reshape(-1, 6))[0]
        self._carried, self._prescribed = self._moved_supports()
        self._precondition = Multigrid(self._matrix, self._row_points, numbering.cells, floating)
        self._factors: Factors | None = None

    def solve(self, forces: ArrayLike, *, tolerance: float = TOLERANCE, guess: Floats | None = None) -> Solution:
        """`forces` are nodal, (nodes, 3). `tolerance` bounds the solution's `residual`, as far as rounding allows."""
        load = self._load(forces)
        if not 0 < tolerance < np.inf:
            raise InputError(f"tolerance = {tolerance} must be above zero")
        start = np.zeros_like(load)
        if guess is not None:
            start = nodal_vectors(guess, self.mesh, "the guess") - self._carried - self._prescribed
        right = load - self._stiffness @ self._prescribed if self._prescribed.any() else load
        displacement, iterations = self._answer(right, start, tolerance)
        solution = self._measured(displacement + self._prescribed, load, iterations)
        if not _is_within(solution, tolerance):
            solution = self._refined(solution, load, tolerance)
        return replace(solution, displacement=solution.displacement + self._carried)

    def _load(self, forces: ArrayLike) -> Floats:
        load = nodal_vectors(forces, self.mesh, "the forces")
        if load[~self.mesh.used].any():
            node = (load.any(axis=1) & ~self.mesh.used).argmax()
            raise InputError(f"node {node} is loaded, but belongs to no element")
        if self._floating and (imbalance := self._imbalance(load)) > _ROUNDING:
            raise ComputationError(f"the floating body's loads are out of balance by {imbalance:.2g} of their size")
        return load

    def _rigid_motions(self) -> Floats:
        return rigid_motions(self._arms, np.zeros(3), 1) * self.mesh.used[:, None, None]

    def _moved_supports(self) -> tuple[Floats, Floats]:
        """The rigid motion by which the supports carry the body along, and what they prescribe beyond that.

        The first strains nothing, but the rounding of its forces would drown a light load.
        """
        held = self._held
        nothing = np.zeros_like(self.mesh.points)
        prescribed = nothing.copy()
        prescribed[held.nodes] = held.displacements
        if not prescribed.any():
            return nothing, prescribed
        motions = self._rigid_motions()
        of_held = held.projectors @ motions[held.nodes]
        carried = motions @ np.linalg.lstsq(of_held.reshape(-1, 6), held.displacements.ravel())[0]
        noise = _NOISE * np.abs(prescribed).max()
        if np.abs(self._stiffness @ carried).max() > noise * self._stiffness._lower.diagonal.max():
            return nothing, prescribed  # the form resists it, as a foundation does
        prescribed[held.nodes] -= held.part_of(carried)
        return carried, np.where(np.abs(prescribed) > noise, prescribed, 0)

    def _answer(self, forces: Floats, start: Floats, tolerance: float) -> tuple[Floats, int]:
        """The displacement under these forces with the supports at rest, and the iterations that it took."""
        held = self._held
        numbering = self._stiffness._numbering
        right = self._without_rigid_part(forces) if self._floating else forces.copy()
        right[held.nodes] -= held.part_of(right)
        rows, iterations = self._inverse_times(right[numbering.order], start[numbering.order], tolerance)
        displacement = numbering.to_nodes(rows)
        displacement[held.nodes] -= held.part_of(displacement)
        return self._without_rigid_part(displacement) if self._floating else displacement, iterations

    def _inverse_times(self, right: Floats, start: Floats, tolerance: float) -> tuple[Floats, int]:
        if self._factors is None:
            try:
                return conjugate_gradients(self._matrix, self._precondition, right, start, tolerance)
            except ComputationError:
                if not can_factorise(self._matrix):
                    raise
            self._factors = Factors(self._matrix, self._row_points, self._floating)
        return self._factors(right), 0

    def _measured(self, displacement: Floats, load: Floats, iterations: int) -> Solution:
        """The iteration's own residual drifts from the true one, so the true one is what is judged."""
        held = self._held
        unbalanced = self._stiffness @ displacement - load
        reactions = np.zeros_like(load)
        reactions[held.nodes] = held.part_of(unbalanced)
        on_free_nodes = load.copy()
        on_free_nodes[held.nodes] -= held.part_of(load)
        size = norm(load + reactions) if self._prescribed.any() else norm(on_free_nodes)
        residual = norm(unbalanced - reactions) / (size or 1.0)
        return Solution(displacement, reactions, iterations, residual, self._imbalance(load + reactions))

    def _refined(self, solution: Solution, load: Floats, tolerance: float) -> Solution:
        """Iterative refinement: solve for the forces that are left over, and add the answer.

        In a slender body, rounding leaves a residual that no solver can lower. The last answer then tells its harm.
        """
        for _ in range(_MOST_REFINEMENTS):
            before = solution
            left_over = load - self._stiffness @ before.displacement
            correction, iterations = self._answer(left_over, np.zeros_like(load), _OF_A_CORRECTION)
            solution = self._measured(before.displacement + correction, load, before.iterations + iterations)
            if _is_within(solution, tolerance):
                return solution
            if solution.residual > before.residual / 2:
                break
        error = np.abs(correction).max() / np.abs(solution.displacement).max()
        if not error <= _MOST_ROUNDING_ERROR:
            raise ComputationError(
                f"rounding leaves the displacements uncertain by {error:.2g} of their size: "
                "the body is too slender, or too nearly free, for double precision"
            )
        return solution

    def _without_rigid_part(self, vectors: Floats) -> Floats:
        return vectors - (self._motions @ (vectors.ravel() @ self._motions)).reshape(-1, 3)

    def _imbalance(self, forces: Floats) -> float:
        moments = self._arms.T @ forces
        resultant = max(np.abs(np.einsum("ni->i", forces)).max(), np.abs(moments - moments.T).max())
        return float(resultant / (np.abs(forces).sum() or 1.0))


def _is_within(solution: Solution, tolerance: float) -> bool:
    converged = solution.residual <= _RESIDUAL_DRIFT * tolerance + _ROUNDING
    balanced = solution.imbalance <= _IMBALANCE_DRIFT * tolerance + _ROUNDING
    return converged and balanced


def solve(
    stiffness: Stiffness, forces: ArrayLike, constraints: Sequence[Fix], *, tolerance: float = TOLERANCE
) -> Solution:
    """Solve for one load."""
    return Solver(stiffness, constraints).solve(forces, tolerance=tolerance)
