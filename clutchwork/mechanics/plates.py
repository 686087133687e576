"""Kirchhoff's annular plate, clamped at its bore and free at its rim, under axial forces on one circle.

The deflection is a series w = Σ wₙ(r)·cos nθ, and each term solves ∇⁴w = 0 on either side of the loaded circle.
Radii are taken over that circle's, and the plate's stiffness is one: the moments do not depend on it.
"""

from math import log, pi
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats

SLENDER = 0.2
"""Thickness over the width from bore to load, below which shear adds less than about a tenth."""

_HARMONICS = 40  # the series falls as (radius / load's radius) to the power of the harmonic


class _Solutions(NamedTuple):
    """What each of a harmonic's four solutions gives at one radius. The shear is Kirchhoff's."""

    deflection: Floats
    slope: Floats
    moment: Floats
    shear: Floats


def radial_moment(force: float, count: int, radii: tuple[float, float], load: float, radius: float, nu: float) -> float:
    """The bending moment for each mm at `radius`, inside the circle of radius `load` and in line with a force.

    `force` is shared by `count` equally spaced points, or with a count of zero spread round the circle.
    `radii` are those of the bore and the rim, and `nu` is Poisson's ratio.
    """
    bore, rim = (edge / load for edge in radii)
    harmonics = range(0, _HARMONICS + 1, count) if count else [0]
    moment = 0.0
    for n in harmonics:
        line_load = force / (pi if n else 2 * pi)
        moment += float(_solutions(n, radius / load, nu).moment @ _amplitudes_inside(n, line_load, bore, rim, nu))
    return abs(moment)


def _amplitudes_inside(n: int, line_load: float, bore: float, rim: float, nu: float) -> Floats:
    """Eight conditions fix the four solutions' amplitudes inside the load, and those outside it."""
    clamped = _solutions(n, bore, nu)
    free = _solutions(n, rim, nu)
    loaded = _solutions(n, 1, nu)
    none = np.zeros(4)
    conditions = [  # the factors inside, the factors outside, and their sum
        (clamped.deflection, none, 0),
        (clamped.slope, none, 0),
        (none, free.moment, 0),
        (none, free.shear, 0),
        (loaded.deflection, -loaded.deflection, 0),
        (loaded.slope, -loaded.slope, 0),
        (loaded.moment, -loaded.moment, 0),
        (loaded.shear, -loaded.shear, line_load),
    ]
    inside, outside, sums = zip(*conditions, strict=True)
    system = np.hstack([inside, outside])
    scale = np.abs(system).max(axis=0)  # the powers of a high harmonic differ by many orders
    amplitudes = np.linalg.solve(system / scale, sums) / scale
    return amplitudes[: len(none)]


def _powers(n: int) -> list[tuple[int, bool]]:
    """The four solutions rᵐ of a harmonic. Where a power comes twice, the second is multiplied by ln r."""
    if n == 0:
        return [(0, False), (2, False), (0, True), (2, True)]
    if n == 1:
        return [(1, False), (-1, False), (3, False), (1, True)]
    return [(n, False), (-n, False), (n + 2, False), (2 - n, False)]


def _solutions(n: int, r: float, nu: float) -> _Solutions:
    """With w₁, w₂ and w₃ the derivatives by r, and but for their signs:

    M = w₂ + ν·(w₁/r − n²·w/r²)  and  V = w₃ + w₂/r − (1 + (2 − ν)·n²)·w₁/r² + (3 − ν)·n²·w/r³.
    """
    columns = []
    for m, with_log in _powers(n):
        factors = np.array([1, m, m * (m - 1), m * (m - 1) * (m - 2)], dtype=float)
        if with_log:  # rᵐ·ln r is the derivative of rᵐ by m
            factors = factors * log(r) + [0, 1, 2 * m - 1, 3 * m**2 - 6 * m + 2]
        w, w1, w2, w3 = factors * r ** (m - np.arange(4.0))
        moment = w2 + nu * (w1 / r - n**2 * w / r**2)
        shear = w3 + w2 / r - (1 + (2 - nu) * n**2) * w1 / r**2 + (3 - nu) * n**2 * w / r**3
        columns.append([w, w1, moment, shear])
    return _Solutions(*np.array(columns).T)
