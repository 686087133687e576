"""A limiter's statics over the balls' way from their seats out of the outer half, against the spring."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.helical.statics import Balance, sliding_balance
from clutchwork.mechanics.paths import Bend, CylinderPath
from clutchwork.mechanics.profiles import Profile

_IN_GROOVE, _ROUND_MOUTH = 21, 181  # positions


@dataclass(frozen=True)
class Passage:
    """Positions, each a station on the outer path, with the ball's axial travel and the halves' turn."""

    stations: Floats
    travel: Floats
    turn: Floats
    balance: Balance
    pitch_radius: float

    @property
    def locked(self) -> bool:
        """Whether friction holds the balls somewhere on the way, whatever the torque."""
        return bool(self.balance.axial.min() <= 0)

    def torque(self, rate: float, preload: float) -> Floats:
        """T = R·c·(δ + x) / (axial force over tangential force). One spring carries all the balls."""
        return self.pitch_radius * rate * (preload + self.travel) / self.balance.axial


def passage_of(
    inner: Profile,
    outer: Profile,
    inner_angle: float,
    path: CylinderPath,
    mouth: Bend,
    friction: float,
    fling: Callable[[Floats], Floats] = np.zeros_like,
) -> Passage:
    """`fling` gives the balls' centrifugal force over the spring's force, for their travel."""
    path = replace(path, bend=mouth)
    stations = np.r_[
        np.linspace(0, mouth.start, _IN_GROOVE)[:-1], np.linspace(mouth.start, path.bend_end, _ROUND_MOUTH)
    ]
    length, height, heading = path.unrolled(stations)
    outer_angles = np.pi - heading
    balance = sliding_balance(inner, outer, inner_angle, outer_angles, friction, fling(height[0] - height))
    # A ball that has rolled to another contact angle lies a little beside each path.
    length = length + balance.outer.touch.across * np.cos(outer_angles)
    height = height + balance.outer.touch.across * np.sin(outer_angles)
    on_inner = height * tan(inner_angle) - balance.inner.touch.across / np.cos(inner_angle)
    turn = (length - on_inner) / path.radius
    return Passage(stations, height[0] - height, turn - turn[0], balance, path.radius)
