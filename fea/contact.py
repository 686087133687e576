"""Elastic balls pressed, without friction, on a meshed body.

The pressure lives on a grid on each ball. It is solved there with the body taken as a half-space; then
the mesh is loaded with it, and the difference between the mesh's dent and the half-space's is added to
the gap. At the fixed point the half-space cancels: down to the size of its elements the body's
compliance is the mesh's alone, and the ball's is that of an elastic sphere.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import gaussian_filter

from ..core.arrays import Floats, Vector, unit
from ..core.errors import ComputationError, InputError
from ..core.material import Elastic
from ..core.tet10 import Mesh
from .pressure import cell_forces
from .rays import cast
from .solver import TOLERANCE, Solution, Solver
from .sphere import Compliance, Window

_MARGIN = 1.3  # the first window over the expected patch
_GROWTH = 1.4  # of a window whose border the patch has reached
_LONGEST_CELL = 3  # a slender patch gets this many times the cells along it that it gets across
_SETTLED = 1e-3  # change of pressure in one round, over the peak
_MOST_ROUNDS = 40
_RAYS = 3  # across a cell
_BLUR = 0.4  # standard deviation of the correction's smoothing, over the element size
_FIRST_TOLERANCE = 1e-4
_MISPLACED = 0.02  # the distance between ball and surface, over the radius, that shows a wrong position


@dataclass(frozen=True)
class Ball:
    """A ball that just touches the body, and is pressed on it with `force` along `direction`.

    `patch` guesses the semi-axes, along `major_axis` and across it; it only sizes the pressure grid,
    which has `cells` cells to the semi-minor axis. `copies` are further balls that carry the same
    pressure: each a turn about the z axis, and a factor.
    """

    centre: Vector
    radius: float
    material: Elastic
    force: float
    direction: Vector
    major_axis: Vector
    patch: tuple[float, float]
    cells: int = 8
    copies: tuple[tuple[float, float], ...] = ()


@dataclass(frozen=True)
class Patch:
    """The `pressure` found on a grid whose lines `x` and `y` run along and across the major axis.

    `points` are the cells' places on the ball. The semi-axes are those of the Hertz distribution with
    the same second moments.
    """

    x: Floats
    y: Floats
    points: Floats
    pressure: Floats
    semi_major: float
    semi_minor: float

    @property
    def peak_pressure(self) -> float:
        return float(self.pressure.max())


@dataclass(frozen=True)
class ContactSolution:
    """`forces` are all the nodal loads that the `solution` answers."""

    solution: Solution
    forces: Floats
    patches: tuple[Patch, ...]
    rounds: int


class _Grid:
    """One ball's window on the mesh, with the forces now on its cells."""

    def __init__(self, mesh: Mesh, body: Elastic, ball: Ball, window: Window) -> None:
        self._mesh, self._body, self.ball, self.window = mesh, body, ball, window
        footprint = cast(mesh, window, (round(_RAYS * window.cell[0] / window.cell[1]), _RAYS))
        self.gap, self._own, self._element_size = footprint.gap, footprint.loading, footprint.element_size
        if not abs(self.gap.min()) < _MISPLACED * ball.radius:
            raise ComputationError(f"the ball at {ball.centre} does not touch the mesh along {ball.direction}")
        self._all = self._own
        for angle, factor in ball.copies:
            self._all = self._all + factor * cast(mesh, window.turned(angle)).loading
        self._both, self._half_space = Compliance(window, body, ball.material), Compliance(window, body)
        x, y = window.coordinates
        self.forces = np.sqrt(np.maximum(1 - (x[:, None] / ball.patch[0]) ** 2 - (y / ball.patch[1]) ** 2, 0))
        self.forces *= ball.force / self.forces.sum()

    @classmethod
    def around(cls, mesh: Mesh, body: Elastic, ball: Ball) -> "_Grid":
        a, b = ball.patch
        if not (a >= b > 0 and ball.force > 0 and ball.radius > 0):
            raise InputError("a ball needs a positive force and radius, and a patch whose longer semi-axis is first")
        normal = unit(ball.direction)
        across = unit(np.cross(normal, ball.major_axis))
        cell = max(a / (_LONGEST_CELL * ball.cells), b / ball.cells), b / ball.cells
        shape = 2 * int(_MARGIN * a / cell[0]) + 1, 2 * int(_MARGIN * b / cell[1]) + 1
        axes = np.array([np.cross(across, normal), across, normal])
        return cls(mesh, body, ball, Window(np.array(ball.centre), ball.radius, axes, cell, shape))

    def press(self, correction: Floats | float) -> float:
        """Solve for the forces; return their largest change, over the peak."""
        before, directions = self.forces, self.window.local_directions
        self.forces = cell_forces(self._both, self.gap + correction, directions, self.ball.force, before)
        return float(np.abs(self.forces - before).max() / self.forces.max())

    def widened(self) -> "_Grid":
        """This grid, or a larger one if the patch reaches its border."""
        reached = self.forces[[0, -1]].any(), self.forces[:, [0, -1]].any()
        if not any(reached):
            return self
        nx, ny = (int(n * _GROWTH) | 1 if more else n for n, more in zip(self.window.shape, reached, strict=True))
        window = replace(self.window, shape=(nx, ny))
        if window.local_directions[..., 2].min() < 0:
            raise ComputationError("the contact patch wraps round the ball, which is beyond this contact model")
        return _Grid(self._mesh, self._body, self.ball, window)

    def nodal_forces(self) -> Floats:
        return np.asarray(self._all @ self.forces.ravel()).reshape(-1, 3)

    def correction(self, displacement: Floats) -> Floats:
        """The mesh's dent less the half-space's, without the part that a shift of the ball takes up."""
        excess = (displacement.ravel() @ self._own).reshape(self.gap.shape) - self._half_space(self.forces)
        directions, touching = self.window.local_directions, self.forces > 0
        excess -= directions @ np.linalg.lstsq(directions[touching], excess[touching])[0]
        # What is finer than the elements is their own error; there the half-space is the better model.
        found, width = np.isfinite(self.gap) * 1.0, _BLUR * self._element_size / np.array(self.window.cell)
        weight = np.maximum(gaussian_filter(found, width, mode="constant"), 1e-12)
        return np.asarray(found * gaussian_filter(found * excess, width, mode="constant") / weight)

    def patch(self) -> Patch:
        window, share = self.window, self.forces / self.forces.sum()
        offsets = window.radius * window.local_directions[..., :2]
        minor, major = np.sqrt(5 * np.linalg.eigvalsh(np.einsum("xy,xyi,xyj->ij", share, offsets, offsets)))
        points = window.centre + window.radius * window.directions
        return Patch(*window.coordinates, points, self.forces / window.areas, float(major), float(minor))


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
    grids = [_Grid.around(solver.mesh, material, ball) for ball in balls]
    corrections: list[Floats] = [np.zeros_like(grid.gap) for grid in grids]
    tried: list[Floats] = []
    found: list[Floats] = []
    displacement, last = None, np.zeros_like(solver.mesh.points)
    for round_ in range(1, _MOST_ROUNDS + 1):
        change = max(grid.press(correction) for grid, correction in zip(grids, corrections, strict=True))
        wider = [grid.widened() for grid in grids]
        if wider != grids:
            grids, corrections, tried, found = wider, [np.zeros_like(grid.gap) for grid in wider], [], []
            continue
        forces = np.sum([grid.nodal_forces() for grid in grids], axis=0)
        if other_loads is not None:
            forces += other_loads(forces)
        if tried and change < _SETTLED:
            solution = solver.solve(forces, tolerance=TOLERANCE, guess=displacement)
            return ContactSolution(solution, forces, tuple(grid.patch() for grid in grids), round_)
        # The mesh need be solved only well enough to answer this round's change of load.
        tolerance = (
            _FIRST_TOLERANCE if not tried else 0.03 * float(np.linalg.norm(forces - last) / np.linalg.norm(forces))
        )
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
