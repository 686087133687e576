"""Ropes from pins on an inner circle to pins on an outer one, which lead by the angle ξ."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats

MEASURED = (425.79, 215.17, -31.32)
"""N for each power of the shortening in mm: a 6 mm rope, 6 × 19 with wires of 0.38, 33 mm long."""

_POSITIONS = 201


@dataclass(frozen=True)
class Linkage:
    """The circles are diameters."""

    count: int
    outer: float
    inner: float
    angle: float

    def length(self, turn: ArrayLike = 0.0) -> Floats:
        """L² = (D_o² + D_i²)/4 − D_o·D_i·cos ξ/2."""
        return np.sqrt(
            (self.outer**2 + self.inner**2) / 4 - self.outer * self.inner * np.cos(np.add(self.angle, turn)) / 2
        )

    def torque(self, force: ArrayLike, turn: ArrayLike) -> Floats:
        """T = z·F·D_o·D_i·sin ξ/4L."""
        return (
            self.count
            * np.multiply(force, self.outer * self.inner * np.sin(np.add(self.angle, turn)))
            / (4 * self.length(turn))
        )

    def turn_for(self, length: ArrayLike) -> Floats:
        cosine = (self.outer**2 + self.inner**2 - 4 * np.square(length)) / (2 * self.outer * self.inner)
        return np.arccos(np.clip(cosine, -1, 1)) - self.angle

    def pulled(self, stiffness: float, force: float) -> tuple[Floats, Floats]:
        """Turns and torques up to this force in each rope, with F = E·A·ΔL/L."""
        forces = np.linspace(0, force, 41)
        turns = self.turn_for(self.length() * (1 + forces / stiffness))
        return turns, self.torque(forces, turns)

    def pushed(self, curve: Sequence[float]) -> tuple[Floats, Floats, Floats]:
        """Turns, torques and forces, up to the peak of the rope's force, or a shortening by a sixth."""
        force, length = Polynomial(curve), float(self.length())
        shortening = np.linspace(0, min(length / 6, length - (self.outer - self.inner) / 2), _POSITIONS)
        shortening = shortening[: force(shortening).argmax() + 1]
        turns = self.turn_for(length - shortening)
        return turns, -self.torque(force(shortening), turns), force(shortening)
