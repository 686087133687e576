"""One ball's pressure grid on a mesh: it grows until it holds the patch, and divides until it resolves the peak."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy.sparse as sparse
from scipy.ndimage import binary_dilation, gaussian_filter

from clutchwork.core.arrays import Floats, Vector, turned, unit
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.material import Elastic
from clutchwork.core.patches import Patch
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.contact.pressure import cell_forces
from clutchwork.fea.contact.pressure_grid import Compliance, RollerWindow, Window
from clutchwork.fea.contact.rays import cast
from clutchwork.mechanics.hertz import contact_modulus

_MARGIN = 1.3  # the first window over the expected patch
_GROWTH = 1.4  # of a window whose border the patch has reached
_LONGEST_CELL = 3  # a slender patch gets this many times the cells along it that it gets across
_RAYS = 3  # across an undivided cell
_BLUR = 0.4  # standard deviation of the correction's smoothing, over the element size
_RESOLVED = 0.4  # cells to the narrowest half-width of pressure, over `Ball.cells`
_MOST_CELLS = 600  # for each of `Ball.cells` squared
_MISPLACED = 0.02  # the distance between ball and surface, over the radius, that shows a wrong position


@dataclass(frozen=True)
class Ball:
    """A ball that just touches the body, and is pressed on it with `force` along `direction`.

    `patch` guesses the semi-axes, along `major_axis` and across it; it only sizes the pressure grid,
    which starts with `cells` cells to the semi-minor axis. `copies` are further balls that carry the
    same pressure: each a turn about the z axis, and a factor. `drag` is the friction force on the body
    over the normal force. With a `length`, the ball is a roller about `major_axis`, held parallel.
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
    drag: Vector = (0.0, 0.0, 0.0)
    length: float | None = None


class Grid:
    def __init__(self, mesh: Mesh, body: Elastic, ball: Ball, window: Window, forces: Floats) -> None:
        self._mesh, self._body, self.ball, self.window, self.forces = mesh, body, ball, window, forces
        spacing = ball.patch[1] / ball.cells / _RAYS
        footprint = cast(
            mesh, window, (max(round(window.cell[0] / spacing), 1), max(round(window.cell[1] / spacing), 1))
        )
        self.gap, self._own, self._element_sizes = footprint.gap, footprint.loading, footprint.element_sizes
        if not abs(self.gap.min()) < _MISPLACED * ball.radius:
            raise ComputationError(f"the ball at {ball.centre} does not touch the mesh along {ball.direction}")
        self._both, self._half_space = Compliance(window, body, ball.material), Compliance(window, body)

    @classmethod
    def around(cls, mesh: Mesh, body: Elastic, ball: Ball) -> "Grid":
        a, b = ball.patch
        if not (a >= b > 0 and ball.force > 0 and ball.radius > 0):
            raise InputError("a ball needs a positive force and radius, and a patch whose longer semi-axis is first")
        normal = unit(ball.direction)
        across = unit(np.cross(normal, ball.major_axis))
        axes, centre = np.array([np.cross(across, normal), across, normal]), np.array(ball.centre)
        cell = max(a / (_LONGEST_CELL * ball.cells), b / ball.cells), b / ball.cells
        shape = 2 * int(_MARGIN * a / cell[0]) + 1, 2 * int(_MARGIN * b / cell[1]) + 1
        window = Window(centre, ball.radius, axes, cell, shape)
        if ball.length is not None:
            window = RollerWindow(centre, ball.radius, axes, (ball.length / shape[0], cell[1]), shape)
        x, y = window.coordinates
        forces = np.sqrt(np.maximum(1 - (x[:, None] / a) ** 2 - (y / b) ** 2, 0))
        return cls(mesh, body, ball, window, forces * ball.force / forces.sum())

    def press(self, correction: Floats) -> float:
        """Solve for the forces; return their largest change, over the peak."""
        before, directions = self.forces, self.window.local_directions
        self.forces = cell_forces(self._both, self.gap + correction, directions, self.ball.force, before)
        return float(np.abs(self.forces - before).max() / self.forces.max())

    def adapted(self) -> "Grid":
        """This grid, or a better one for the forces that are now on it."""
        window, roller = self.window, self.ball.length is not None
        reached = self.forces[[0, -1]].any() and not roller, self.forces[:, [0, -1]].any()
        if any(reached):
            pads = [
                int(n * (_GROWTH - 1) / 2) + 1 if more else 0 for n, more in zip(window.shape, reached, strict=True)
            ]
            forces = np.pad(self.forces, [(pad, pad) for pad in pads])
            window = replace(window, shape=forces.shape)
            if window.local_directions[..., 2].min() < 0:
                raise ComputationError("the contact patch wraps round the ball, which is beyond this contact model")
            return Grid(self._mesh, self._body, self.ball, window, forces)
        # A line contact of pressure p, where the gap has the curvature κ, has the half-width 2p/(E*·κ).
        pressure = float((self.forces / window.areas).max())
        bends = self._gap_curvatures().max(axis=(1, 2))
        cells_to_width = 2 * pressure / contact_modulus(self._body, self.ball.material) / (bends * window.cell + 1e-300)
        first, second = 1 + (cells_to_width < _RESOLVED * self.ball.cells)
        if first * second == 1 or self.forces.size * first * second > _MOST_CELLS * self.ball.cells**2:
            return self
        forces = np.kron(self.forces, np.full((first, second), 1 / (first * second)))
        return Grid(self._mesh, self._body, self.ball, window.divided(int(first), int(second)), forces)

    def _gap_curvatures(self) -> Floats:
        """Along each axis, at the cells in contact and next to them. Where the surface ends, it is very large."""
        gap, near = np.minimum(self.gap, self.ball.radius), binary_dilation(self.forces > 0)
        curvatures = np.zeros((2, *gap.shape))
        curvatures[0, 1:-1] = np.diff(gap, 2, axis=0) / self.window.cell[0] ** 2
        curvatures[1, :, 1:-1] = np.diff(gap, 2, axis=1) / self.window.cell[1] ** 2
        return np.maximum(curvatures, 0) * near

    def _spike(self) -> tuple[int, int] | None:
        """The most loaded cell at the sharp bend in the surface that made this grid divide, if one did."""
        divided = [axis for axis, count in enumerate(self.window.shape) if count % 2 == 0]  # nothing else makes it even
        if not divided:
            return None
        bends = self._gap_curvatures()[divided].max(axis=0)
        at_bend = binary_dilation(bends > 0.3 * bends.max(), iterations=2)
        i, j = np.unravel_index((self.forces * at_bend).argmax(), bends.shape)
        return int(i), int(j)

    @cached_property
    def _loadings(self) -> list[tuple[float, sparse.csr_array]]:
        copies = [
            (angle, factor * cast(self._mesh, self.window.turned(angle)).loading) for angle, factor in self.ball.copies
        ]
        return [(0.0, self._own), *copies]

    def nodal_forces(self, friction: bool = False) -> Floats:
        total = np.zeros_like(self._mesh.points)
        for angle, loading in self._loadings:
            normal = (loading @ self.forces.ravel()).reshape(-1, 3)
            total += normal
            if friction:
                total += np.outer(normal @ turned(self.window.axes[2], angle), turned(self.ball.drag, angle))
        return total

    def correction(self, displacement: Floats) -> Floats:
        """The mesh's dent less the half-space's, without the part that a shift of the ball takes up."""
        excess = (displacement.ravel() @ self._own).reshape(self.gap.shape) - self._half_space(self.forces)
        directions, touching = self.window.local_directions, self.forces > 0
        excess -= directions @ np.linalg.lstsq(directions[touching], excess[touching])[0]
        # What is finer than the elements is their own error; there the half-space is the better model.
        size = (
            np.median(self._element_sizes[touching]) if (spike := self._spike()) is None else self._element_sizes[spike]
        )
        found, width = np.isfinite(self.gap) * 1.0, _BLUR * size / np.array(self.window.cell)
        weight = np.maximum(gaussian_filter(found, width, mode="constant"), 1e-12)
        return found * gaussian_filter(found * excess, width, mode="constant") / weight

    def patch(self) -> Patch:
        window, share, touching = self.window, self.forces / self.forces.sum(), self.forces > 0
        local = window.radius * window.local_directions
        local[..., 0] += window.origins[:, None]
        moments = np.einsum("xy,xyi,xyj->ij", share, local[..., :2], local[..., :2])
        minor, major = np.sqrt(5 * np.linalg.eigvalsh(moments)).tolist()
        if self.ball.length is not None:
            major, minor = self.ball.length / 2, 2 * float(np.sqrt(moments[1, 1]))
        closed = (self.gap + self._both(self.forces) - self._half_space(self.forces))[touching]
        points, spike = window.centre + local @ window.axes, self._spike()
        return Patch(
            *window.coordinates,
            points=points,
            pressure=self.forces / window.areas,
            semi_major=major,
            semi_minor=minor,
            spike=None if spike is None else points[spike],
            nodal_forces=(self._own @ self.forces.ravel()).reshape(-1, 3),
            closure=float(closed @ self.forces[touching]) / self.ball.force,
        )
