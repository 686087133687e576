"""The frictionless contact problem on a grid of cells: no pull, no overlap, and a given resultant."""

import numpy as np

from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.errors import ComputationError
from clutchwork.fea.contact.compliance import Compliance

_MOST_PASSES = 60
_LEAST_CELLS = 4  # fewer cannot hold the ball's three shifts and leave a pressure to be found
_TOLERANCE = 1e-6  # on the gaps' scatter within the patch, over the deflections' size


def cell_forces(compliance: Compliance, gap: Floats, directions: Floats, force: float, start: Floats) -> Floats:
    """Find f ≥ 0 such that gap + compliance(f) − directions·shift ≥ 0, with equality wherever f > 0.

    The ball's rigid `shift` is whatever makes Σ f·directions = (0, 0, force). Each pass solves the
    equalities on the cells now in contact, then drops the cells that pull and adds those that overlap.
    """
    reachable = np.isfinite(gap)
    gap = np.where(reachable, gap, 0)
    touching = (start > 0) & reachable
    forces = np.where(touching, start, 0)
    for _ in range(_MOST_PASSES):
        if touching.sum() < _LEAST_CELLS:
            break
        forces, opening, slack = _close(compliance, gap, directions, force, forces, touching)
        pulling = forces < -_TOLERANCE * forces.max()
        overlapping = reachable & ~touching & (opening < -10 * slack)
        if not pulling.any() and not overlapping.any():
            return np.maximum(forces, 0)
        touching = (touching & ~pulling) | overlapping
    raise ComputationError("the contact found no stable patch: the surface does not face the ball along its load line")


def _close(
    compliance: Compliance, gap: Floats, directions: Floats, force: float, start: Floats, touching: Mask
) -> tuple[Floats, Floats, float]:
    """Conjugate gradients among the forces on `touching` that have the right resultant.

    It returns the forces, the gap that they leave open, and the error of that gap.
    """
    rays = directions[touching]
    to_shift = np.linalg.pinv(rays.T @ rays) @ rays.T

    def spread(values: Floats) -> Floats:
        grid = np.zeros_like(gap)
        grid[touching] = values
        return grid

    forces = start[touching]
    forces = forces + (np.array([0, 0, force]) - forces @ rays) @ to_shift
    deflections = compliance(spread(forces))
    slack = _TOLERANCE * float(np.abs(deflections).max())
    direction: Floats = np.zeros_like(forces)
    previous = 1.0
    for _ in range(10 * len(forces)):
        total = (gap + deflections)[touching]
        shift = to_shift @ total
        residual = rays @ shift - total
        if np.abs(residual).max() <= slack:
            return spread(forces), gap + deflections - directions @ shift, slack
        current = float(residual @ residual)
        direction = residual + current / previous * direction
        previous = current
        response = compliance(spread(direction))
        step = current / (direction @ response[touching])
        forces = forces + step * direction
        deflections = deflections + step * response
    raise ComputationError("the contact pressure did not converge on its grid")
