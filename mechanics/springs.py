"""Coil springs of round wire, in compression."""

from dataclasses import dataclass
from math import pi

END_TURNS = 2  # one closed and ground turn at each end
CLOSED_PITCH = 1.05  # over the wire's diameter; real turns never lie perfectly close


@dataclass(frozen=True)
class CoilSpring:
    """`coil` is the mean diameter, and `turns` counts the active ones."""

    wire: float
    coil: float
    turns: float
    shear_modulus: float

    @property
    def rate(self) -> float:
        """c = G·d⁴ / (8·D³·n)."""
        return self.shear_modulus * self.wire**4 / (8 * self.coil**3 * self.turns)

    @property
    def solid_length(self) -> float:
        return CLOSED_PITCH * self.wire * (self.turns + END_TURNS)

    def shear_stress(self, deflection: float) -> float:
        """τ = k·8·F·D / (π·d³), with Bergsträsser's k = (w + 0.5)/(w − 0.75) and w = D/d."""
        index = self.coil / self.wire
        return (index + 0.5) / (index - 0.75) * 8 * self.rate * deflection * self.coil / (pi * self.wire**3)


def wire_for_rate(rate: float, coil: float, turns: float, shear_modulus: float) -> float:
    return float((8 * rate * coil**3 * turns / shear_modulus) ** 0.25)
