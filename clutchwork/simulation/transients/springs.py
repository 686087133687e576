"""The springs of a drive train, each with its damper."""

from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from clutchwork.core.arrays import Floats

HERTZ = 1.5
"""A contact's force grows as its approach to this power."""

_EASING = 1e-3  # the turn over which a freewheel goes from opening to overrunning


class Pressing(NamedTuple):
    """A force or a torque, and the power that its damper turns into heat."""

    force: float
    loss: float


APART = Pressing(0.0, 0.0)


@dataclass(frozen=True)
class PowerSpring:
    """F = k·δⁿ, which pushes and never pulls. Its damper has the share ζ of 2·√(m·dF/dδ), for this `mass` m."""

    stiffness: float
    exponent: float
    damping: float
    mass: float

    @classmethod
    def through(cls, deflection: float, force: float, exponent: float, damping: float, mass: float) -> "PowerSpring":
        return cls(force / deflection**exponent, exponent, damping, mass)

    def pressing(self, deflection: float, rate: float) -> Pressing:
        if deflection <= 0:
            return APART
        elastic = self.stiffness * deflection**self.exponent
        damper = 2 * self.damping * sqrt(self.mass * self.exponent * elastic / deflection)
        viscous = max(damper * rate, -elastic)
        return Pressing(elastic + viscous, viscous * rate)

    def deflection(self, force: float) -> float:
        return float((force / self.stiffness) ** (1 / self.exponent))

    def energy(self, deflection: float) -> float:
        return float(self.stiffness * max(deflection, 0) ** (self.exponent + 1) / (self.exponent + 1))


@dataclass(frozen=True)
class Joint:
    """A torsional `spring` that begins at no turn. After this `play` the other way, one bears `backwards`.

    A freewheel has none: there it overruns.
    """

    spring: PowerSpring
    play: float
    backwards: PowerSpring | None = None

    def pressing(self, turn: float, rate: float) -> Pressing:
        if turn >= -self.play:
            return self.spring.pressing(turn, rate)
        if self.backwards is None:
            return APART
        torque, loss = self.backwards.pressing(-turn - self.play, -rate)
        return Pressing(-torque, loss)

    def overrun(self, turn: float, rate: float) -> float:
        """The part of the `rate` that does not open it further."""
        if self.backwards is not None or turn >= -self.play:
            return 0.0
        return min(rate, 0) * min((-turn - self.play) / _EASING, 1)

    def energy(self, turn: float) -> float:
        return self.spring.energy(turn) + (self.backwards.energy(-turn - self.play) if self.backwards else 0)


class LoadingSpring:
    """The spring behind a follower. It is a cubic over its stroke, as a disc is, and runs on straight beyond."""

    def __init__(self, lift: Floats, force: Floats) -> None:
        cubic = Polynomial.fit(lift, force, 3).convert()
        self.stroke = float(lift[-1])
        self._coefficients = np.pad(cubic.coef, (0, 4 - len(cubic.coef))).tolist()
        self._work = cubic.integ()
        self._rate_beyond = max(float(cubic.deriv()(self.stroke)), 0)

    def force(self, lift: float) -> float:
        x = min(lift, self.stroke)
        a, b, c, d = self._coefficients
        return float(a + x * (b + x * (c + x * d)) + self._rate_beyond * (lift - x))

    def energy(self, lift: float) -> float:
        x = min(lift, self.stroke)
        return float(self._work(x)) + (self.force(x) + self.force(lift)) / 2 * (lift - x)
