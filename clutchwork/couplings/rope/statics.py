"""The torque of z ropes that run from pins on an inner circle to pins on an outer one.

D_i and D_o are the circles' diameters, ξ is the angle by which the outer pins lead, L a rope's length between its
pins, and F its force. A turn of the halves adds to ξ.

The linkage's formulas are those of the Tangential Ropes paper. We take ξ and L in the deflected state.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats

LARGEST_STRAIN = 0.05  # far beyond that at which any rope breaks

_PULLED_POSITIONS = 41
_PUSHED_POSITIONS = 201
_FORCE_STEPS = 12  # the lever hardly changes with the stretch, so each step gains more than a digit
_LENGTH_OVER_SHORTENING = 6  # a rule of our own: a pushed rope is followed for a sixth of its length at most


class OverstretchedError(Exception):
    """The torque would stretch the ropes by more than `LARGEST_STRAIN`, or turn them past their dead centre."""


@dataclass(frozen=True)
class Branch:
    """One side of the characteristic, from rest outwards. Backwards, both the turn and the torque are negative."""

    turn: Floats
    torque: Floats

    @property
    def reverse_peak(self) -> int:
        """The position at which the torque backwards is largest."""
        return int(self.torque.argmin())

    @property
    def largest_reverse_torque(self) -> float:
        return -float(self.torque.min())


@dataclass(frozen=True)
class Pull:
    """Ropes that carry a torque forwards, each with the `mean_force`. The `branch` ends at that torque."""

    mean_force: float
    branch: Branch

    @property
    def turn(self) -> float:
        return float(self.branch.turn[-1])


@dataclass(frozen=True, kw_only=True)
class Linkage:
    """The circles are diameters, and `angle` is ξ at rest."""

    count: int
    outer_circle: float
    inner_circle: float
    angle: float

    def length(self, turn: ArrayLike = 0.0) -> Floats:
        """L² = (D_o² + D_i²)/4 − D_o·D_i·cos ξ/2, by the law of cosines."""
        outer, inner = self.outer_circle, self.inner_circle
        xi = np.add(self.angle, turn)
        return np.sqrt((outer**2 + inner**2) / 4 - outer * inner * np.cos(xi) / 2)

    def turn_for(self, length: ArrayLike) -> Floats:
        """The inverse of `length`: cos ξ = (D_o² + D_i² − 4L²)/(2·D_o·D_i)."""
        outer, inner = self.outer_circle, self.inner_circle
        cosine = (outer**2 + inner**2 - 4 * np.square(length)) / (2 * outer * inner)
        return np.arccos(np.clip(cosine, -1, 1)) - self.angle

    def heading(self, turn: float = 0.0) -> complex:
        """A vector of the complex plane along the first rope, from its inner pin, which is on the x axis."""
        return self.outer_circle * np.exp(1j * (self.angle + turn)) - self.inner_circle

    def torque(self, force: ArrayLike, turn: ArrayLike) -> Floats:
        """T = z·F·D_o·D_i·sin ξ/4L. A rope's lever about the axis is D_o·D_i·sin ξ/4L."""
        xi = np.add(self.angle, turn)
        circles = self.outer_circle * self.inner_circle
        return self.count * np.multiply(force, circles * np.sin(xi)) / (4 * self.length(turn))

    def pulled(self, axial_stiffness: float, force: float) -> Branch:
        """The ropes are stretched up to this force, with F = E·A·ΔL/L. `axial_stiffness` is E·A."""
        forces = np.linspace(0, force, _PULLED_POSITIONS)
        turn = self.turn_for(self.length() * (1 + forces / axial_stiffness))
        return Branch(turn, self.torque(forces, turn))

    def carrying(self, torque: float, axial_stiffness: float) -> Pull:
        """The ropes' force for this torque. It starts from their lever at rest, and is scaled until the torque fits."""
        force = torque / float(self.torque(force=1, turn=0))
        for _ in range(_FORCE_STEPS):
            branch = self.pulled(axial_stiffness, force)
            reached = float(branch.torque[-1])
            if force > LARGEST_STRAIN * axial_stiffness or not reached > 0:
                raise OverstretchedError
            force *= torque / reached
        return Pull(force, branch)

    def pushed(self, compression: Sequence[float]) -> Branch:
        """The ropes are shortened by Δ until they buckle, at the peak of the polynomial F(Δ) of `compression`."""
        force = Polynomial(compression)
        length = float(self.length())
        radial_length = (self.outer_circle - self.inner_circle) / 2  # the pins come no closer
        furthest = min(length / _LENGTH_OVER_SHORTENING, length - radial_length)
        shortening = np.linspace(0, furthest, _PUSHED_POSITIONS)
        buckling = force(shortening).argmax()
        shortening = shortening[: buckling + 1]
        turn = self.turn_for(length - shortening)
        return Branch(turn, -self.torque(force(shortening), turn))
