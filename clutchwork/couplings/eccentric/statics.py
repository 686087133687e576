"""The torque of balls that are pinched between two eccentric grooves, and their shares of the spring's force.

A turn γ parts a row's two groove centres by s = 2e·sin(γ/2). A ball at the angle θ from the line of that
offset lies (s/2)·cos θ across each groove, and the one on the line lifts the disc by h.
"""

from dataclasses import dataclass
from math import pi

import numpy as np
from scipy.optimize import brentq

from clutchwork.core.arrays import Floats
from clutchwork.core.material import Elastic
from clutchwork.mechanics import hertz
from clutchwork.mechanics.profiles import Profile, Touch

_POSITIONS = 721


@dataclass(frozen=True)
class Cycle:
    """One whole turn. `touch` is that of the ball on the line of the offset."""

    turn: Floats
    touch: Touch
    radius: float
    eccentricity: float
    rows: int

    @classmethod
    def of(cls, profile: Profile, radius: float, eccentricity: float, rows: int) -> "Cycle":
        turn = np.linspace(0, 2 * pi, _POSITIONS)
        return cls(turn, profile.climbed(eccentricity * np.sin(turn / 2)), radius, eccentricity, rows)

    @property
    def travel(self) -> Floats:
        """The spring's: n·h."""
        return -2 * self.rows * self.touch.down

    def torque(self, force: Floats, friction: float) -> Floats:
        """T = n·F·(dh/dγ + f·R/cos φ), with dh/dγ = e·cos(γ/2)·tan φ."""
        slope = self.eccentricity * np.cos(self.turn / 2) * np.tan(self.touch.angle)
        return self.rows * force * (slope + friction * self.radius / np.cos(self.touch.angle))


@dataclass(frozen=True)
class Pinched:
    """A ball at the angle θ, on the flank nearer the groove's centre (`side` −1) or further from it (+1)."""

    angle: float
    side: int
    across: float
    force: float


def pinched(profile: Profile, count: int, offset: float, force: float, groove: Elastic, ball: Elastic) -> list[Pinched]:
    """The loaded balls, the worst first, when one stands on the line and lies `offset` across each groove.

    The discs stay parallel. Each closes in on the row by w, which presses a ball into a flank by
    (w − the lift that it lacks)·cos φ. Its force is Hertz's for that approach, and Σ N·cos φ = F.
    """
    angles = np.tile(2 * pi * np.arange(count) / count, 2)
    sides = np.repeat([-1, 1], count)
    across = -sides * offset * np.cos(angles)
    touch, r = profile.climbed(across), profile.ball_radius
    lacking = touch.down - profile.climbed(offset).down
    # A ball that rolls touches one flank only. Any other rests on both until it is pinched.
    if profile.rolls:
        lacking = np.where((across > 0) | ((across == 0) & (sides < 0)), lacking, np.inf)
    approach = hertz.solve(1, (1 / r, 1 / r + float(touch.curvature[0])), groove, ball).approach
    cos = np.cos(touch.angle)

    def forces(closing: float) -> Floats:
        return (np.maximum(closing - lacking, 0) * cos / approach) ** 1.5

    most = 1.01 * approach * (force / cos[0]) ** (2 / 3) / cos[0]
    found = forces(brentq(lambda closing: forces(closing) @ cos - force, 0, most, xtol=1e-12 * most))
    order = [0, *(k for k in range(1, len(found)) if found[k] > 0)]
    return [Pinched(float(angles[k]), int(sides[k]), float(across[k]), float(found[k])) for k in order]
