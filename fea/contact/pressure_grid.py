"""A grid of pressure cells on a ball or a cylinder."""

from dataclasses import dataclass, replace

import numpy as np

from clutchwork.core.arrays import Floats, turned


@dataclass(frozen=True, eq=False)
class PressureGrid:
    """Equal rectangles in the stereographic plane that touches the ball on its load line.

    The rows of `axes` are the plane's two axes and the load line. In this projection the chord between
    two points is their distance in the plane times √(scale₁·scale₂), so a kernel that falls as
    1/chord stays a convolution, however large the grid.
    """

    centre: Floats
    radius: float
    axes: Floats
    cell: tuple[float, float]
    shape: tuple[int, int]

    @property
    def coordinates(self) -> tuple[Floats, Floats]:
        x, y = ((np.arange(n) - (n - 1) / 2) * size for n, size in zip(self.shape, self.cell, strict=True))
        return x, y

    @property
    def scale(self) -> Floats:
        """Length on the ball over length in the plane."""
        x, y = self.coordinates
        return 1 / (1 + (x[:, None] ** 2 + y**2) / (4 * self.radius**2))

    @property
    def areas(self) -> Floats:
        return self.scale**2 * self.cell[0] * self.cell[1]

    @property
    def local_directions(self) -> Floats:
        """From the ball's centre to each cell, in the grid's axes."""
        x, y = self.coordinates
        scale = self.scale
        return np.stack([scale * x[:, None] / self.radius, scale * y / self.radius, 2 * scale - 1], axis=-1)

    @property
    def directions(self) -> Floats:
        return self.local_directions @ self.axes

    @property
    def origins(self) -> Floats:
        """Where along the first axis the rays of each row of cells start."""
        return np.zeros(self.shape[0])

    def project(self, points: Floats) -> tuple[Floats, Floats]:
        """For points in the grid's axes: their distances from the centre, and their places in the plane."""
        distances = np.linalg.norm(points, axis=-1)
        from_pole = np.maximum(distances + points[..., 2], 1e-12)
        return distances, 2 * self.radius * points[..., :2] / from_pole[..., None]

    def divided(self, along: int, across: int) -> "PressureGrid":
        cell = self.cell[0] / along, self.cell[1] / across
        return replace(self, cell=cell, shape=(self.shape[0] * along, self.shape[1] * across))

    def turned(self, angle: float) -> "PressureGrid":
        return replace(self, centre=turned(self.centre, angle), axes=turned(self.axes, angle))


class CylinderGrid(PressureGrid):
    """The same on a cylinder about the first axis, unrolled."""

    @property
    def scale(self) -> Floats:
        return np.ones(self.shape)

    @property
    def local_directions(self) -> Floats:
        angle = np.broadcast_to(self.coordinates[1] / self.radius, self.shape)
        return np.stack([np.zeros_like(angle), np.sin(angle), np.cos(angle)], axis=-1)

    @property
    def origins(self) -> Floats:
        return self.coordinates[0]

    def project(self, points: Floats) -> tuple[Floats, Floats]:
        x, y, z = np.moveaxis(points, -1, 0)
        return np.hypot(y, z), np.stack([x, self.radius * np.arctan2(y, z)], axis=-1)
