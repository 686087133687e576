"""Elastic balls pressed on a meshed body.

The pressure lives on a grid on each ball. It is solved there with the body taken as a half-space; then
the mesh is loaded with it, and the difference between the mesh's dent and the half-space's is added to
the gap. At the fixed point the half-space cancels: down to the size of its elements the body's
compliance is the mesh's alone, and the ball's is that of an elastic sphere.

A sliding ball's friction is added to the load afterwards. Between like materials it dents both sides
alike, and so leaves the pressure as it is.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.patches import Patch
from clutchwork.fea.contact.adaptive_grid import Ball, Grid
from clutchwork.fea.solver import TOLERANCE, Solution, Solver

_SETTLED = 1e-3  # change of pressure in one round, over the peak
_MOST_ROUNDS = 60
_FIRST_TOLERANCE = 1e-4


@dataclass(frozen=True)
class ContactSolution:
    """`forces` are all the nodal loads that the `solution` answers; `normal_forces`, the balls' without friction."""

    solution: Solution
    forces: Floats
    normal_forces: Floats
    patches: tuple[Patch, ...]


def press(
    solver: Solver,
    material: Elastic,
    balls: Sequence[Ball],
    *,
    other_loads: Callable[[Floats], Floats] | None = None,
) -> ContactSolution:
    """Find each ball's patch and pressure on the body of this `material` that `solver` holds.

    `other_loads` takes the balls' nodal forces and returns all further ones.
    """

    def loads(friction: bool) -> tuple[Floats, Floats]:
        pushes = sum((grid.nodal_forces(friction) for grid in grids), np.zeros_like(solver.mesh.points))
        return pushes, pushes if other_loads is None else pushes + other_loads(pushes)

    grids = [Grid.around(solver.mesh, material, ball) for ball in balls]
    if not grids:
        pushes, forces = loads(friction=False)
        return ContactSolution(solver.solve(forces), forces, pushes, ())
    corrections: list[Floats] = [np.zeros_like(grid.gap) for grid in grids]
    tried: list[Floats] = []
    found: list[Floats] = []
    displacement, last = np.zeros_like(solver.mesh.points), np.zeros_like(solver.mesh.points)
    for _ in range(_MOST_ROUNDS):
        change = max(grid.press(correction) for grid, correction in zip(grids, corrections, strict=True))
        adapted = [grid.adapted() for grid in grids]
        if adapted != grids:
            grids, corrections, tried, found = adapted, [np.zeros_like(grid.gap) for grid in adapted], [], []
            continue
        pushes, forces = loads(friction=False)
        if tried and change < _SETTLED:
            if any(any(ball.drag) for ball in balls):
                _, forces = loads(friction=True)
            solution = solver.solve(forces, guess=displacement)
            return ContactSolution(solution, forces, pushes, tuple(grid.patch() for grid in grids))
        # The mesh need be solved only well enough to answer this round's change of load.
        tolerance = 0.03 * float(np.linalg.norm(forces - last) / np.linalg.norm(forces)) if tried else _FIRST_TOLERANCE
        displacement = solver.solve(forces, tolerance=max(tolerance, TOLERANCE), guess=displacement).displacement
        last = forces
        tried.append(np.concatenate([correction.ravel() for correction in corrections]))
        found.append(np.concatenate([grid.correction(displacement).ravel() for grid in grids]))
        weights = np.concatenate([(grid.forces > 0).ravel() / grid.ball.force ** (2 / 3) for grid in grids])
        pieces = np.split(_anderson(tried, found, weights), np.cumsum([grid.gap.size for grid in grids])[:-1])
        corrections = [piece.reshape(grid.gap.shape) for piece, grid in zip(pieces, grids, strict=True)]
    raise ComputationError(
        f"the contact did not settle: after {_MOST_ROUNDS} rounds the pressure still changes by {change:.1%}"
    )


def _anderson(tried: Sequence[Floats], found: Sequence[Floats], weights: Floats) -> Floats:
    """The mixture of the last few results whose mismatch with what was tried is least."""
    results = np.array(found[-5:])
    mismatch = (results - np.array(tried[-5:])) * weights
    mixture = np.linalg.lstsq(np.diff(mismatch, axis=0).T, mismatch[-1], rcond=1e-6)[0]
    return np.asarray(results[-1] - mixture @ np.diff(results, axis=0))
