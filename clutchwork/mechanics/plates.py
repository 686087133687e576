"""Kirchhoff's annular plate, clamped at its bore and free at its rim, under axial forces on one circle."""

from math import log, pi

import numpy as np

from clutchwork.core.arrays import Floats

SLENDER = 0.2
"""Thickness over the width from bore to load, below which shear adds less than about a tenth."""

_HARMONICS = 40  # the series falls as (radius / load's radius) to the power of the harmonic


def radial_moment(force: float, count: int, radii: tuple[float, float], load: float, radius: float, nu: float) -> float:
    """The bending moment for each mm at `radius`, inside the circle of radius `load` and in line with a force.

    `force` is shared by `count` equally spaced points, or with a count of zero spread round the circle.
    Each harmonic cos nθ of the deflection has four terms inside the load and four outside it.
    """
    total, (bore, rim) = 0.0, (edge / load for edge in radii)
    for n in range(0, _HARMONICS + 1, count) if count else [0]:
        system, right = np.zeros((8, 8)), np.zeros(8)
        system[:2, :4] = _terms(n, bore, nu)[:2]  # no deflection or slope
        system[2:4, 4:] = _terms(n, rim, nu)[2:]  # no moment or shear
        system[4:, :4], system[4:, 4:] = _terms(n, 1, nu), -_terms(n, 1, nu)
        right[7] = force / (pi if n else 2 * pi)
        scale = np.abs(system).max(axis=0)
        total += float(_terms(n, radius / load, nu)[2] @ (np.linalg.solve(system / scale, right) / scale)[:4])
    return abs(total)


def _terms(n: int, r: float, nu: float) -> Floats:
    """Deflection, slope, moment and Kirchhoff's shear (rows) of the four solutions of ∇⁴w = 0 (columns)."""
    powers = {0: [(0, 0), (2, 0), (0, 1), (2, 1)], 1: [(1, 0), (-1, 0), (3, 0), (1, 1)]}
    columns = []
    for m, with_log in powers.get(n, [(n, 0), (-n, 0), (n + 2, 0), (2 - n, 0)]):
        factors = np.array([1, m, m * (m - 1), m * (m - 1) * (m - 2)], dtype=float)
        if with_log:  # rᵐ·ln r is the derivative of rᵐ by m
            factors = factors * log(r) + [0, 1, 2 * m - 1, 3 * m**2 - 6 * m + 2]
        w, w1, w2, w3 = factors * r ** (m - np.arange(4.0))
        moment = w2 + nu * (w1 / r - n**2 * w / r**2)
        shear = w3 + w2 / r - (1 + (2 - nu) * n**2) * w1 / r**2 + (3 - nu) * n**2 * w / r**3
        columns.append([w, w1, moment, shear])
    return np.array(columns).T
