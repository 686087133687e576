"""One ball's pressure grid on a mesh: it grows until it holds the patch, and divides until it resolves the peak."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import scipy.sparse as sparse
from scipy.ndimage import binary_dilation, gaussian_filter

from clutchwork.core.arrays import Floats, contact_axes, turned
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.patches import PointPatch
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.contact.ball import Ball
from clutchwork.fea.contact.compliance import Compliance
from clutchwork.fea.contact.pressure import cell_forces
from clutchwork.fea.contact.pressure_grid import CylinderGrid, PressureGrid
from clutchwork.fea.contact.rays import cast
from clutchwork.mechanics.hertz import contact_modulus

_MARGIN = 1.3  # the first grid over the expected patch
_GROWTH = 1.4  # of a grid whose border the patch has reached
_LONGEST_CELL = 3  # a slender patch gets this many times the cells along it that it gets across
_RAYS = 3  # across an undivided cell
_BLUR = 0.4  # standard deviation of the correction's smoothing, over the element size
_RESOLVED = 0.4  # cells to the narrowest half-width of pressure, over `Ball.cells`
_MOST_CELLS = 600  # for each of `Ball.cells` squared
_MISPLACED = 0.02  # the distance between ball and surface, over the radius, that shows a wrong position
_FEWEST_CELLS = 1  # in contact, for each of `Ball.cells` squared; a right guess has over π
_POSSIBLE_SIZES = 0.3, 7  # the mean of a patch's semi-axes, over its radius on a flat
_AT_THE_BEND = 0.3  # of the gap's sharpest curvature


class AdaptiveGrid:
    """A `ball`'s pressure `grid` on a mesh, with the `gap` and the present `forces` on its cells."""

    def __init__(self, mesh: Mesh, body: Elastic, ball: Ball, grid: PressureGrid, forces: Floats) -> None:
        self._mesh = mesh
        self._body = body
        self.ball = ball
        self.grid = grid
        self.forces = forces

        ray_spacing = ball.patch[1] / ball.cells / _RAYS
        along, across = (max(round(size / ray_spacing), 1) for size in grid.cell)
        self._footprint = cast(mesh, grid, (along, across))
        self.gap = self._footprint.gap
        if not abs(self.gap.min()) < _MISPLACED * ball.radius:
            raise ComputationError(f"the ball at {ball.centre} does not touch the mesh along {ball.direction}")
        self._of_both = Compliance(grid, body, ball.material)
        self._of_half_space = Compliance(grid, body)

    @classmethod
    def around(cls, mesh: Mesh, body: Elastic, ball: Ball) -> "AdaptiveGrid":
        ball.refuse_impossible()
        return cls._as_guessed(mesh, body, _with_a_possible_patch(ball, body))

    @classmethod
    def _as_guessed(cls, mesh: Mesh, body: Elastic, ball: Ball) -> "AdaptiveGrid":
        """A first grid: it holds the guessed patch, and has Hertz's pressure on it."""
        semi_major, semi_minor = ball.patch
        centre = np.array(ball.centre)
        axes = contact_axes(ball.direction, ball.major_axis)
        width = semi_minor / ball.cells
        length = max(semi_major / (_LONGEST_CELL * ball.cells), width)
        rows = 2 * int(_MARGIN * semi_major / length) + 1
        columns = 2 * int(_MARGIN * semi_minor / width) + 1
        if ball.length is None:
            grid = PressureGrid(centre, ball.radius, axes, (length, width), (rows, columns))
        else:
            grid = CylinderGrid(centre, ball.radius, axes, (ball.length / rows, width), (rows, columns))
        x, y = grid.coordinates
        forces = np.sqrt(np.maximum(1 - (x[:, None] / semi_major) ** 2 - (y / semi_minor) ** 2, 0))
        return cls(mesh, body, ball, grid, forces * ball.force / forces.sum())

    def press(self, correction: Floats) -> float:
        """Solve for the forces; return their largest change, over the peak."""
        before = self.forces
        directions = self.grid.local_directions
        self.forces = cell_forces(self._of_both, self.gap + correction, directions, self.ball.force, before)
        return float(np.abs(self.forces - before).max() / self.forces.max())

    def adapted(self) -> "AdaptiveGrid":
        """This grid, or a better one for the forces that are now on it."""
        return self._grown() or self._shrunk() or self._divided() or self

    def _shrunk(self) -> "AdaptiveGrid | None":
        """A new start, if the patch is so much smaller than its guess that few cells hold it."""
        if self.ball.length is not None or (self.forces > 0).sum() >= _FEWEST_CELLS * self.ball.cells**2:
            return None
        places = self.grid.radius * self.grid.local_directions[..., :2]
        semi_major, semi_minor = self._semi_axes(places)
        if semi_major > self.ball.patch[0] / 2 or semi_minor > self.ball.patch[1] / 2:
            return None
        width = max(semi_minor, self.grid.cell[1])
        return self._as_guessed(self._mesh, self._body, replace(self.ball, patch=(max(semi_major, width), width)))

    def _grown(self) -> "AdaptiveGrid | None":
        """A larger grid, if the patch has reached this one's border. A cylinder's ends stay where they are."""
        at_ends = self.ball.length is None and self.forces[[0, -1]].any()
        at_sides = self.forces[:, [0, -1]].any()
        if not (at_ends or at_sides):
            return None
        if self.grid.local_directions[self.forces > 0, 2].min() < 0:
            raise ComputationError("the contact patch wraps round the ball, which is beyond this contact model")
        pads = [
            int(count * (_GROWTH - 1) / 2) + 1 if reached else 0
            for count, reached in zip(self.grid.shape, (at_ends, at_sides), strict=True)
        ]
        forces = np.pad(self.forces, [(pad, pad) for pad in pads])
        grid = replace(self.grid, shape=forces.shape)
        return AdaptiveGrid(self._mesh, self._body, self.ball, grid, forces)

    def _divided(self) -> "AdaptiveGrid | None":
        """A finer grid, if a ridge of pressure is too narrow for this one.

        A line contact of pressure p, where the gap has the curvature κ, has the half-width 2p/(E*·κ).
        """
        pressure = float((self.forces / self.grid.areas).max())
        modulus = contact_modulus(self._body, self.ball.material)
        sharpest = self._gap_curvatures().max(axis=(1, 2))
        cells_to_width = 2 * pressure / modulus / (sharpest * self.grid.cell + 1e-300)
        along, across = (2 if cells < _RESOLVED * self.ball.cells else 1 for cells in cells_to_width)
        pieces = along * across
        if pieces == 1 or self.forces.size * pieces > _MOST_CELLS * self.ball.cells**2:
            return None
        forces = np.kron(self.forces, np.full((along, across), 1 / pieces))
        return AdaptiveGrid(self._mesh, self._body, self.ball, self.grid.divided(along, across), forces)

    def _gap_curvatures(self) -> Floats:
        """Along each axis, at the cells in contact and next to them. Where the surface ends, it is very large."""
        gap = np.minimum(self.gap, self.ball.radius)
        curvatures = np.zeros((2, *gap.shape))
        curvatures[0, 1:-1] = np.diff(gap, 2, axis=0) / self.grid.cell[0] ** 2
        curvatures[1, :, 1:-1] = np.diff(gap, 2, axis=1) / self.grid.cell[1] ** 2
        return np.maximum(curvatures, 0) * binary_dilation(self.forces > 0)

    def _spike(self) -> tuple[int, int] | None:
        """The most loaded cell at the sharp bend in the surface that made this grid divide, if one did."""
        divided = [axis for axis, count in enumerate(self.grid.shape) if count % 2 == 0]  # nothing else makes it even
        if not divided:
            return None
        bends = self._gap_curvatures()[divided].max(axis=0)
        at_bend = binary_dilation(bends > _AT_THE_BEND * bends.max(), iterations=2)
        row, column = np.unravel_index((self.forces * at_bend).argmax(), bends.shape)
        return int(row), int(column)

    @cached_property
    def _loadings(self) -> list[tuple[float, sparse.csr_array]]:
        """For this ball and each copy: its turn, and the map from the cells' forces to the nodes'."""
        copies = [
            (angle, factor * cast(self._mesh, self.grid.turned(angle)).loading) for angle, factor in self.ball.copies
        ]
        return [(0.0, self._footprint.loading), *copies]

    def nodal_forces(self, *, friction: bool = False) -> Floats:
        total = np.zeros_like(self._mesh.points)
        load_line = self.grid.axes[2]
        for angle, loading in self._loadings:
            normal = (loading @ self.forces.ravel()).reshape(-1, 3)
            total += normal
            if friction:
                total += np.outer(normal @ turned(load_line, angle), turned(self.ball.drag, angle))
        return total

    def correction(self, displacement: Floats) -> Floats:
        """The mesh's deflection less the half-space's, without the part that a shift of the ball takes up."""
        of_mesh = (displacement.ravel() @ self._footprint.loading).reshape(self.gap.shape)
        excess = of_mesh - self._of_half_space(self.forces)
        directions = self.grid.local_directions
        touching = self.forces > 0
        shift = np.linalg.lstsq(directions[touching], excess[touching])[0]
        return self._smoothed(excess - directions @ shift)

    def _smoothed(self, deflection: Floats) -> Floats:
        """What is finer than the elements is their own error; there the half-space is the better model."""
        sizes = self._footprint.element_sizes
        spike = self._spike()
        size = np.median(sizes[self.forces > 0]) if spike is None else sizes[spike]
        width = _BLUR * size / np.array(self.grid.cell)
        on_surface = np.isfinite(self.gap).astype(float)
        weight = np.maximum(gaussian_filter(on_surface, width, mode="constant"), 1e-12)
        return on_surface * gaussian_filter(on_surface * deflection, width, mode="constant") / weight

    def patch(self) -> PointPatch:
        grid = self.grid
        local = grid.radius * grid.local_directions
        local[..., 0] += grid.origins[:, None]
        points = grid.centre + local @ grid.axes
        semi_major, semi_minor = self._semi_axes(local[..., :2])
        touching = self.forces > 0
        closed = self.gap + self._of_both(self.forces) - self._of_half_space(self.forces)
        spike = self._spike()
        x, y = grid.coordinates
        return PointPatch(
            x=x,
            y=y,
            points=points,
            pressure=self.forces / grid.areas,
            semi_major=semi_major,
            semi_minor=semi_minor,
            spike=None if spike is None else points[spike],
            nodal_forces=(self._footprint.loading @ self.forces.ravel()).reshape(-1, 3),
            closure=float(closed[touching] @ self.forces[touching]) / self.ball.force,
        )

    def _semi_axes(self, places: Floats) -> tuple[float, float]:
        """Hertz's pressure has the second moment a²/5 along a semi-axis a, and b²/4 across a line's half-width b."""
        moments = np.einsum("xy,xyi,xyj->ij", self.forces / self.forces.sum(), places, places)
        if self.ball.length is not None:
            return self.ball.length / 2, 2 * float(np.sqrt(moments[1, 1]))
        semi_minor, semi_major = np.sqrt(5 * np.linalg.eigvalsh(moments)).tolist()
        return semi_major, semi_minor


def _with_a_possible_patch(ball: Ball, body: Elastic) -> Ball:
    """A guess that is far from Hertz's patch on a flat, a³ = 3·F·R/4·E*, was made for another load: it is scaled."""
    on_a_flat = float(np.cbrt(3 * ball.force * ball.radius / (4 * contact_modulus(body, ball.material))))
    semi_major, semi_minor = ball.patch
    size = float(np.sqrt(semi_major * semi_minor)) / on_a_flat
    least, most = _POSSIBLE_SIZES
    if ball.length is not None or least < size < most:
        return ball
    return replace(ball, patch=(semi_major / size, semi_minor / size))
