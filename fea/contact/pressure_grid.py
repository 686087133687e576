"""A grid of cells on a ball or a roller, and how far a force on one cell dents the others."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial.legendre import legval
from scipy import fft

from clutchwork.core.arrays import Floats, turned
from clutchwork.core.material import Elastic


@dataclass(frozen=True, eq=False)
class Window:
    """Equal rectangles in the stereographic plane that touches the ball on its load line.

    The rows of `axes` are the plane's two axes and the load line. In this projection the chord between
    two points is their distance in the plane times √(scale₁·scale₂), so a kernel that falls as
    1/chord stays a convolution, however large the window.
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
        """From the ball's centre to each cell, in the window's axes."""
        (x, y), scale = self.coordinates, self.scale
        return np.stack([scale * x[:, None] / self.radius, scale * y / self.radius, 2 * scale - 1], axis=-1)

    @property
    def directions(self) -> Floats:
        return self.local_directions @ self.axes

    @property
    def origins(self) -> Floats:
        """Where along the first axis the rays of each row of cells start."""
        return np.zeros(self.shape[0])

    def project(self, points: Floats) -> tuple[Floats, Floats]:
        """For points in the window's axes: their distances from the centre, and their places in the plane."""
        distances = np.linalg.norm(points, axis=-1)
        return distances, 2 * self.radius * points[..., :2] / np.maximum(distances + points[..., 2], 1e-12)[..., None]

    def divided(self, first: int, second: int) -> "Window":
        cell = self.cell[0] / first, self.cell[1] / second
        return replace(self, cell=cell, shape=(self.shape[0] * first, self.shape[1] * second))

    def turned(self, angle: float) -> "Window":
        return replace(self, centre=turned(self.centre, angle), axes=turned(self.axes, angle))


class RollerWindow(Window):
    """The same on a cylinder about the first axis, unrolled."""

    @property
    def scale(self) -> Floats:
        return np.ones(self.shape)

    @property
    def local_directions(self) -> Floats:
        angle = np.broadcast_to(self.coordinates[1] / self.radius, self.shape)
        return np.stack([0 * angle, np.sin(angle), np.cos(angle)], axis=-1)

    @property
    def origins(self) -> Floats:
        return self.coordinates[0]

    def project(self, points: Floats) -> tuple[Floats, Floats]:
        x, y, z = np.moveaxis(points, -1, 0)
        return np.hypot(y, z), np.stack([x, self.radius * np.arctan2(y, z)], axis=-1)


def sphere_remainder(angle: Floats, radius: float, material: Elastic) -> Floats:
    """A sphere's radial dent at this angle from a unit force, less the half-space's 1/(π·E'·chord).

    A pressure Pₙ(cos θ) dents a sphere by cₙ·R/2G, with
    cₙ = (2(1 − ν)n² + νn − 1 + 2ν) / ((n − 1)(n² + (1 + 2ν)n + 1 + ν)), and a point force is the sum of
    (2n + 1)·Pₙ/4πR². The term n = 1 is a rigid shift. The series' slow part, in 1/n, sums to a logarithm.
    """
    nu, n = material.poisson_ratio, np.arange(2, 200)
    c = (2 * (1 - nu) * n**2 + nu * n - 1 + 2 * nu) / ((n - 1) * (n**2 + (1 + 2 * nu) * n + 1 + nu))
    leading, slow = 4 * (1 - nu), 2 * (1 - 2 * nu) ** 2
    series = np.r_[(1 - 2 * nu) / (1 + nu) - leading, -leading - slow, (2 * n + 1) * c - leading - slow / n]
    sine, table = np.sin(angle / 2), np.linspace(0, np.pi, 400)
    total = np.interp(angle, table, legval(np.cos(table), series)) - slow * np.log(sine * (1 + sine))
    return total / (8 * np.pi * material.shear_modulus * radius)


class Compliance:
    """Turns the forces on a window's cells into the dents at their centres, by FFT."""

    def __init__(self, window: Window, half_space: Elastic, indenter: Elastic | None = None) -> None:
        self._shape = window.shape
        self._padded = tuple(fft.next_fast_len(2 * n - 1, real=True) for n in window.shape)
        self._weights = window.scale**-0.5
        (dx, dy), (nx, ny) = window.cell, self._padded
        x, y = (fft.fftfreq(nx) * nx * dx)[:, None], fft.fftfreq(ny) * ny * dy

        def corner(u: Floats, v: Floats) -> Floats:
            """The integral of 1/distance, as Love gave it for a rectangle."""
            return u * np.arcsinh(v / np.abs(u)) + v * np.arcsinh(u / np.abs(v))

        inverse_distance = sum(i * j * corner(x + i * dx / 2, y + j * dy / 2) for i in (-1, 1) for j in (-1, 1))
        inverse_distance = np.asarray(inverse_distance) / (dx * dy)
        kernel = inverse_distance / (np.pi * half_space.plane_strain_modulus)
        if indenter is not None:
            kernel += inverse_distance / (np.pi * indenter.plane_strain_modulus)
        if indenter is not None and not isinstance(window, RollerWindow):
            angle = 2 * np.arctan(1 / (2 * window.radius * inverse_distance))
            kernel += sphere_remainder(angle, window.radius, indenter)
        self._spectrum = fft.rfft2(kernel)

    def __call__(self, forces: Floats) -> Floats:
        dents = fft.irfft2(self._spectrum * fft.rfft2(forces * self._weights, self._padded), self._padded)
        return np.asarray(dents[: self._shape[0], : self._shape[1]] * self._weights)
