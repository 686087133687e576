"""The fatigue of a contact: by gear practice, which governs, and by bearing practice."""

from dataclasses import dataclass
from math import pi

import numpy as np

from clutchwork.core.endurance import Knee, Woehler
from clutchwork.core.material import Material
from clutchwork.mechanics.hardness import is_steel, rockwell, vickers, vickers_of
from clutchwork.mechanics.materials import BEARING_HARDNESS, HARD_REPEATED_PRESSURE

_STATIC_UP_TO = 1e3  # loadings
_LIFE_FACTORS = (1e5, 1.6), (5e7, 1.0), (1e10, 0.85)  # ISO 6336-2's Z_N at these counts

_HARDEST_CARBON_STEEL = 210  # HV, tempered
_WITHOUT_OIL_FILM = 0.1  # of a bearing's life
_SOFTEST_RACEWAY = 20  # HRC, where that scale ends


def flank_endurance(material: Material) -> float:
    """ISO 6336-5's σ_Hlim of the usual quality. The straight lines between its classes of steel are our own."""

    def carbon(hardness: float) -> tuple[float, float]:
        return hardness, 0.925 * hardness + 360

    def alloy(hardness: float) -> tuple[float, float]:
        return hardness, 1.313 * hardness + 373

    def induction_hardened(hardness: float) -> tuple[float, float]:
        return hardness, 0.541 * hardness + 882

    hardness = vickers(material)
    carburised = vickers_of(BEARING_HARDNESS), HARD_REPEATED_PRESSURE
    if hardness <= _HARDEST_CARBON_STEEL:
        corners = [(0.0, 0.0), carbon(135), carbon(210)]
    else:
        corners = [alloy(200), alloy(360), induction_hardened(500), induction_hardened(615), carburised]
    hardnesses, limits = zip(*corners, strict=True)
    return float(np.interp(hardness, hardnesses, limits))


@dataclass(frozen=True)
class Pressed:
    """A surface under a contact's peak pressure, which reaches it `per_pass` times in a slip cycle."""

    material: Material
    per_pass: int = 1

    def curve(self, static: float, reversal: float) -> Woehler | None:
        """σ_Hlim·Z_N from 10⁵ loadings on. A torque backwards presses another flank."""
        if not is_steel(self.material):
            return None
        endurance = flank_endurance(self.material)
        knees = [Knee(count, factor * endurance) for count, factor in _LIFE_FACTORS]
        basis = f"ISO 6336, σ_Hlim = {endurance:.0f} for {self.material.name}; below 10⁵ loadings a bridge of our own"
        return Woehler.under(static, _STATIC_UP_TO, knees, basis)


def dynamic_capacity(ball: float, conformity: float, track_length: float) -> float:
    """Lundberg and Palmgren's load for 10⁶ passes: Q_c = 77.9·(2f/(2f − 1))^0.41·D^1.8·(πD/l)^0.3.

    The ball has the diameter D, and its track the length l and the radius f·D. The `conformity` is 2f/(2f − 1).
    """
    return float(77.9 * conformity**0.41 * ball**1.8 * (pi * ball / track_length) ** 0.3)


def bearing_life(force: float, capacity: float, material: Material) -> float | None:
    """L = 0.1·10⁶·(Q_c/Q)³ passes, without an oil film. Below 58 HRC, Q_c falls as (HRC/58)^3.6."""
    if not is_steel(material) or rockwell(material) < _SOFTEST_RACEWAY:
        return None
    by_hardness = min(rockwell(material) / BEARING_HARDNESS, 1) ** 3.6
    return float(_WITHOUT_OIL_FILM * 1e6 * (by_hardness * capacity / force) ** 3)
