"""The torque of n rows of balls, each pinched between two grooves of radius R that lie e off the axis.

A turn γ parts a row's two groove centres by s = 2e·sin(γ/2). The ball on the line of that offset lies s/2 across each
groove, touches the flanks at the angle φ, and lifts the disc by h against the spring's force F.

The arrangement is that of the Closed Profiles paper. Our copy lacks its formulas, so the derivation is our own.
"""

from dataclasses import dataclass
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.mechanics.profiles import Profile, Touch

_POSITIONS = 721


@dataclass(frozen=True, kw_only=True)
class Cycle:
    """One whole turn. `touch` is that of the ball on the line of the offset."""

    turn: Floats
    touch: Touch
    mean_radius: float
    eccentricity: float
    rows: int

    @classmethod
    def of(cls, profile: Profile, *, mean_radius: float, eccentricity: float, rows: int) -> "Cycle":
        turn = np.linspace(0, 2 * pi, _POSITIONS)
        touch = profile.climbed(half_offset(eccentricity, turn))
        return cls(turn=turn, touch=touch, mean_radius=mean_radius, eccentricity=eccentricity, rows=rows)

    @property
    def travel(self) -> Floats:
        """The spring travels n·h. A ball rises in both of its grooves, so h is twice its rise in one."""
        return -2 * self.rows * self.touch.down

    @property
    def stroke(self) -> float:
        return float(self.travel.max())

    def torque(self, spring_force: Floats, friction: float) -> Floats:
        """T = n·F·(dh/dγ + f·R/cos φ), by virtual work, with dh/dγ = e·cos(γ/2)·tan φ and the friction f.

        A row's normal forces add up to F/cos φ, and their friction acts at the radius R.
        """
        phi = self.touch.angle
        lift_rate = self.eccentricity * np.cos(self.turn / 2) * np.tan(phi)
        friction_lever = friction * self.mean_radius / np.cos(phi)
        return self.rows * spring_force * (lift_rate + friction_lever)


def half_offset(eccentricity: float, turn: Floats) -> Floats:
    """s/2 = e·sin(γ/2), which is how far the ball on the line lies across each of its grooves."""
    return eccentricity * np.sin(turn / 2)


def furthest_from_the_line(count: int) -> float:
    """The largest angle that the cage can leave between the line of the offset and the nearest of z balls.

    It is half a pitch, π/z. With an odd count the line's two ends meet the balls by turns, which halves it.
    """
    half_a_pitch = pi / count
    return half_a_pitch if count % 2 == 0 else half_a_pitch / 2
