"""Elastic balls pressed on a meshed body.

The pressure lives on a grid on each ball. It is solved there with the body taken as a half-space; then
the mesh is loaded with it, and the difference between the mesh's deflection and the half-space's is added to
the gap. At the fixed point the half-space cancels: down to the size of its elements the body's
compliance is the mesh's alone, and the ball's is that of an elastic sphere.

A sliding ball's friction is added to the load afterwards. Between like materials it deflects both sides
alike, and so leaves the pressure as it is.
"""

from collections.abc import Sequence

import numpy as np

from clutchwork.core.arrays import Floats, unit
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.patches import PointPatch
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.arguments import nodal_vectors
from clutchwork.fea.contact.adaptive_grid import AdaptiveGrid
from clutchwork.fea.contact.ball import Ball
from clutchwork.fea.contact.solution import ContactSolution, FreeNodes, OtherLoads
from clutchwork.fea.materials import Materials, Regions
from clutchwork.fea.search import elements_at
from clutchwork.fea.solver import TOLERANCE, Solver
from clutchwork.fea.stress import nodal_stress

_SETTLED = 1e-3  # change of pressure in one round, over the peak
_MOST_ROUNDS = 60
_FIRST_TOLERANCE = 1e-4
_SHARE_OF_THE_CHANGE = 0.03  # the mesh need be solved only well enough to answer a round's change of load
_ROUNDS_REMEMBERED = 5
_NEARLY_IN = 0.3  # in an element's own coordinates


def press(
    solver: Solver,
    material: Materials,
    balls: Sequence[Ball],
    *,
    other_loads: OtherLoads | None = None,
    free: FreeNodes | None = None,
    tolerance: float = TOLERANCE,
) -> ContactSolution[PointPatch]:
    """Find each ball's patch and pressure on the body of this `material` that `solver` holds.

    `other_loads` takes the balls' nodal forces and returns all further ones. `free` takes them too, and marks the
    unloaded nodes for `nodal_stress`. `tolerance` is that of the last solve.
    """
    mesh = solver.mesh

    def with_other_loads(forces: Floats) -> Floats:
        return forces if other_loads is None else forces + nodal_vectors(other_loads(forces), mesh, "the other loads")

    regions = Regions.of(material, mesh)
    grids = [AdaptiveGrid.around(mesh, _material_under(ball, mesh, regions), ball) for ball in balls]
    guess = None
    if grids:
        grids, guess = _settle(solver, grids, with_other_loads)

    nothing = np.zeros_like(mesh.points)
    normal_forces = sum((grid.nodal_forces() for grid in grids), nothing)
    forces = with_other_loads(sum((grid.nodal_forces(friction=True) for grid in grids), nothing))
    solution = solver.solve(forces, guess=guess, tolerance=tolerance)
    free_nodes = None if free is None else free(normal_forces)
    return ContactSolution(
        solution=solution,
        forces=forces,
        normal_forces=normal_forces,
        stress=nodal_stress(mesh, material, solution.displacement, free=free_nodes),
        patches=tuple(grid.patch() for grid in grids),
    )


def _material_under(ball: Ball, mesh: Mesh, regions: Regions) -> Elastic:
    if len(regions.materials) == 1:
        return regions.materials[0]
    touch = np.add(ball.centre, ball.radius * unit(ball.direction))
    (cell,) = elements_at(mesh, touch[None], outside=_NEARLY_IN).cells
    if cell < 0:
        raise ComputationError(f"the ball at {ball.centre} does not touch the mesh along {ball.direction}")
    return regions.materials[regions.of_elements[cell]]


def _settle(
    solver: Solver, grids: list[AdaptiveGrid], with_other_loads: OtherLoads
) -> tuple[list[AdaptiveGrid], Floats]:
    """The grids with their final pressures, and the displacement of the last round."""
    nothing = np.zeros_like(solver.mesh.points)
    displacement = nothing
    last_forces = nothing
    mixing = _AndersonMixing(grids)
    for _ in range(_MOST_ROUNDS):
        change = max(grid.press(correction) for grid, correction in zip(grids, mixing.corrections, strict=True))
        adapted = [grid.adapted() for grid in grids]
        if adapted != grids:
            grids = adapted
            mixing = _AndersonMixing(grids)
            continue
        if mixing.started and change < _SETTLED:
            return grids, displacement

        forces = with_other_loads(sum((grid.nodal_forces() for grid in grids), nothing))
        tolerance = _FIRST_TOLERANCE
        if mixing.started:
            tolerance = _SHARE_OF_THE_CHANGE * float(np.linalg.norm(forces - last_forces) / np.linalg.norm(forces))
        displacement = solver.solve(forces, tolerance=max(tolerance, TOLERANCE), guess=displacement).displacement
        last_forces = forces
        mixing.add([grid.correction(displacement) for grid in grids])
    raise ComputationError(
        f"the contact did not settle: after {_MOST_ROUNDS} rounds the pressure still changes by {change:.1%}"
    )


class _AndersonMixing:
    """The gaps' next `corrections`: that mixture of the last few results whose mismatch with their trials is least."""

    def __init__(self, grids: Sequence[AdaptiveGrid]) -> None:
        self._grids = grids
        self._tried: list[Floats] = []
        self._found: list[Floats] = []
        self.corrections: list[Floats] = [np.zeros_like(grid.gap) for grid in grids]

    @property
    def started(self) -> bool:
        return bool(self._tried)

    def add(self, found: Sequence[Floats]) -> None:
        """Take the corrections that the present ones led to."""
        self._tried.append(_joined(self.corrections))
        self._found.append(_joined(found))
        # Only cells in contact count, each against its ball's approach, which grows as the force to the power 2/3.
        weights = _joined([(grid.forces > 0) / grid.ball.force ** (2 / 3) for grid in self._grids])
        results = np.array(self._found[-_ROUNDS_REMEMBERED:])
        mismatch = (results - np.array(self._tried[-_ROUNDS_REMEMBERED:])) * weights
        mixture = np.linalg.lstsq(np.diff(mismatch, axis=0).T, mismatch[-1], rcond=1e-6)[0]
        mixed = results[-1] - mixture @ np.diff(results, axis=0)

        pieces = np.split(mixed, np.cumsum([grid.gap.size for grid in self._grids])[:-1])
        self.corrections = [piece.reshape(grid.gap.shape) for piece, grid in zip(pieces, self._grids, strict=True)]


def _joined(arrays: Sequence[Floats]) -> Floats:
    return np.concatenate([array.ravel() for array in arrays])
