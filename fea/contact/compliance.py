"""How far a force on one cell of a pressure grid deflects the others."""

import numpy as np
from numpy.polynomial.legendre import legval
from scipy import fft

from clutchwork.core.arrays import Floats
from clutchwork.core.material import Elastic
from clutchwork.fea.contact.pressure_grid import CylinderGrid, PressureGrid

_LEGENDRE_TERMS = 200
_TABULATED_ANGLES = 400


def sphere_remainder(angle: Floats, radius: float, material: Elastic) -> Floats:
    """A sphere's radial deflection at this angle from a unit force, less the half-space's 1/(π·E'·chord).

    A pressure Pₙ(cos θ) deflects a sphere by cₙ·R/2G, with
    cₙ = (2(1 − ν)n² + νn − 1 + 2ν) / ((n − 1)(n² + (1 + 2ν)n + 1 + ν)), and a point force is the sum of
    (2n + 1)·Pₙ/4πR². The term n = 1 is a rigid shift. The series' slow part, in 1/n, sums to a logarithm.
    """
    nu = material.poisson_ratio
    n = np.arange(2, _LEGENDRE_TERMS)
    c = (2 * (1 - nu) * n**2 + nu * n - 1 + 2 * nu) / ((n - 1) * (n**2 + (1 + 2 * nu) * n + 1 + nu))
    half_space = 4 * (1 - nu)
    slow = 2 * (1 - 2 * nu) ** 2
    series = np.r_[(1 - 2 * nu) / (1 + nu) - half_space, -half_space - slow, (2 * n + 1) * c - half_space - slow / n]
    table = np.linspace(0, np.pi, _TABULATED_ANGLES)
    sine = np.sin(angle / 2)
    total = np.interp(angle, table, legval(np.cos(table), series)) - slow * np.log(sine * (1 + sine))
    return total / (8 * np.pi * material.shear_modulus * radius)


class Compliance:
    """Turns the forces on a grid's cells into the deflections at their centres, by FFT.

    They are those of a half-space, and with an `indenter` of that material its own are added.
    """

    def __init__(self, grid: PressureGrid, half_space: Elastic, indenter: Elastic | None = None) -> None:
        self._shape = grid.shape
        self._padded = tuple(fft.next_fast_len(2 * n - 1, real=True) for n in grid.shape)
        self._weights = grid.scale**-0.5
        inverse_distance = _mean_inverse_distance(grid.cell, self._padded)
        kernel = inverse_distance / (np.pi * half_space.plane_strain_modulus)
        if indenter is not None:
            kernel += inverse_distance / (np.pi * indenter.plane_strain_modulus)
        if indenter is not None and not isinstance(grid, CylinderGrid):
            angle = 2 * np.arctan(1 / (2 * grid.radius * inverse_distance))
            kernel += sphere_remainder(angle, grid.radius, indenter)
        self._spectrum = fft.rfft2(kernel)

    def __call__(self, forces: Floats) -> Floats:
        padded = fft.irfft2(self._spectrum * fft.rfft2(forces * self._weights, self._padded), self._padded)
        rows, columns = self._shape
        return np.asarray(padded[:rows, :columns] * self._weights)


def _mean_inverse_distance(cell: tuple[float, float], shape: tuple[int, ...]) -> Floats:
    """The mean of 1/distance over one cell, from the centre of each, in the FFT's order: Love's integral."""
    dx, dy = cell
    nx, ny = shape
    x = (fft.fftfreq(nx) * nx * dx)[:, None]
    y = fft.fftfreq(ny) * ny * dy

    def corner(u: Floats, v: Floats) -> Floats:
        return u * np.arcsinh(v / np.abs(u)) + v * np.arcsinh(u / np.abs(v))

    integral = sum(i * j * corner(x + i * dx / 2, y + j * dy / 2) for i in (-1, 1) for j in (-1, 1))
    return np.asarray(integral) / (dx * dy)
