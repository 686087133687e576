"""A parabolic arch on two hinges, under a force at its crown."""

from dataclasses import dataclass
from typing import Any

import numpy as np

_GAUSS_POINTS = 40  # on each half


@dataclass(frozen=True)
class HingedArch:
    """What a force of one causes. A positive moment stretches the inside."""

    thrust: float
    crown_moment: float
    least_moment: float
    deflection: float


def hinged_arch(span: float, rise: float, bending: float, stretching: float = np.inf) -> HingedArch:
    """Solves the arch by the force method. `bending` is its stiffness EI, and `stretching` is EA.

    At x from a hinge, the arch has the height y and the slope φ. On a roller instead of one hinge it would carry
    M₀ = x/2 and N₀ = sin φ/2, to which a thrust H adds −H·y and H·cos φ. The thrust is the one that keeps the span:
    H = (∫M₀·y/EI − ∫N₀·cos φ/EA) / (∫y²/EI + ∫cos²φ/EA).  The crown sinks by ∫M²/EI + ∫N²/EA.
    """

    def height(x: Any) -> Any:
        return 4 * rise * x * (span - x) / span**2

    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    x = span / 4 * (nodes + 1)
    y = height(x)
    slope = np.arctan(4 * rise * (span - 2 * x) / span**2)
    cos, sin = np.cos(slope), np.sin(slope)
    lengths = span / 2 * weights / cos  # of both halves

    spread_on_a_roller = float(lengths @ (x / 2 * y / bending - sin * cos / 2 / stretching))
    closed_by_unit_thrust = float(lengths @ (y**2 / bending + cos**2 / stretching))
    thrust = spread_on_a_roller / closed_by_unit_thrust
    moment = x / 2 - thrust * y
    compression = sin / 2 + thrust * cos
    least_at = span / 2 - span**2 / (16 * thrust * rise)
    return HingedArch(
        thrust=thrust,
        crown_moment=span / 4 - thrust * rise,
        least_moment=least_at / 2 - thrust * height(least_at),
        deflection=float(lengths @ (moment**2 / bending + compression**2 / stretching)),
    )
