"""Quadrature on the reference tetrahedron and triangle."""

from dataclasses import dataclass
from itertools import permutations

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import InputError


@dataclass(frozen=True)
class Quadrature:
    points: Floats
    weights: Floats


def _symmetric_rule(*orbits: tuple[tuple[float, ...], float]) -> Quadrature:
    """Each orbit is a barycentric point, standing for all its permutations, and their weight."""
    rows = [(*point[1:], weight) for first, weight in orbits for point in sorted(set(permutations(first)))]
    table = np.array(rows)
    return Quadrature(table[:, :-1].copy(), table[:, -1].copy())


def tetrahedron_rule(degree: int) -> Quadrature:
    """Four points up to degree 2; fourteen, all of positive weight, up to degree 5."""
    if degree <= 2:
        a = (5 - 5**0.5) / 20
        return _symmetric_rule(((a, a, a, 1 - 3 * a), 1 / 24))
    if degree > 5:
        raise InputError(f"degree = {degree} is beyond the highest quadrature rule, 5")
    a, b, c = 0.3108859192633006, 0.09273525031089123, 0.04550370412564965
    return _symmetric_rule(
        ((a, a, a, 1 - 3 * a), 0.018781320953002642),
        ((b, b, b, 1 - 3 * b), 0.012248840519393658),
        ((c, c, 0.5 - c, 0.5 - c), 0.007091003462846911),
    )


def triangle_rule() -> Quadrature:
    """Seven points, exact to degree 5."""
    root = 15**0.5
    a, b = (6 - root) / 21, (6 + root) / 21
    return _symmetric_rule(
        ((1 / 3, 1 / 3, 1 / 3), 9 / 80),
        ((a, a, 1 - 2 * a), (155 - root) / 2400),
        ((b, b, 1 - 2 * b), (155 + root) / 2400),
    )
