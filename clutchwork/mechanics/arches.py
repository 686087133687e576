"""A parabolic arch on two hinges, under a force at its crown."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class HingedArch:
    """For a force of one. A positive moment stretches the inside."""

    thrust: float
    crown_moment: float
    least_moment: float
    deflection: float


def hinged_arch(span: float, rise: float, bending: float, stretching: float = np.inf) -> HingedArch:
    """By the force method, with the stiffnesses EI and EA.

    On a roller instead of one hinge the moment would be M₀ = x/2, and a thrust H adds −H·y. The thrust is the
    one that keeps the span:  H = (∫M₀·y/EI − ∫N₀·cos φ/EA) / (∫y²/EI + ∫cos²φ/EA),  with N₀ = sin φ/2.
    """
    nodes, weights = np.polynomial.legendre.leggauss(40)
    x = span / 4 * (nodes + 1)
    y, angle = 4 * rise * x * (span - x) / span**2, np.arctan(4 * rise * (span - 2 * x) / span**2)
    lengths = span / 2 * weights / np.cos(angle)  # of both halves
    cos, sin = np.cos(angle), np.sin(angle)
    thrust = float(lengths @ (x / 2 * y / bending - sin * cos / 2 / stretching))
    thrust /= float(lengths @ (y**2 / bending + cos**2 / stretching))
    deflection = lengths @ ((x / 2 - thrust * y) ** 2 / bending + (sin / 2 + thrust * cos) ** 2 / stretching)
    least_at = span / 2 - span**2 / (16 * thrust * rise)
    least = least_at / 2 - thrust * 4 * rise * least_at * (span - least_at) / span**2
    return HingedArch(thrust, span / 4 - thrust * rise, least, float(deflection))
