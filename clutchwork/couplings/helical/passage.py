"""A limiter's statics over the balls' way from their seats out of the outer half, against the spring."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.helical.balance import Balance, sliding_balance
from clutchwork.mechanics.paths import Bend, CylinderPath
from clutchwork.mechanics.profiles import Profile

_POSITIONS_IN_GROOVE = 20  # few, since the torque is nearly straight there
_POSITIONS_ROUND_MOUTH = 181


@dataclass(frozen=True, kw_only=True)
class Passage:
    """Positions, each a station on the outer path, with the ball's axial travel and the halves' turn."""

    stations: Floats
    travel: Floats
    turn: Floats
    balance: Balance
    pitch_radius: float

    @property
    def stroke(self) -> float:
        """The travel at the end of the way."""
        return float(self.travel[-1])

    @property
    def locked(self) -> bool:
        """Whether friction holds the balls somewhere on the way, whatever the torque."""
        return bool(self.balance.axial.min() <= 0)

    def torque(self, spring_force: Floats) -> Floats:
        """T = R·F_s/A, for the pitch radius R and the spring's force F_s at each position.

        A is the ball's axial over its tangential force. Malashchenko (section 3.2.4) multiplies this by the load
        sharing K. That breaks the energy balance: one spring carries the sum of the balls, however they share.
        """
        return self.pitch_radius * spring_force / self.balance.axial


def passage_of(
    *,
    inner: Profile,
    outer: Profile,
    inner_angle: float,
    path: CylinderPath,
    mouth: Bend,
    friction: float,
    centrifugal: Callable[[Floats], Floats] = np.zeros_like,
) -> Passage:
    """The way along the outer `path` and round its `mouth`.

    `centrifugal` gives the balls' centrifugal force over the spring's force, for their travel. On the unrolled
    cylinder, the halves' turn is γ = (u₂ − u₁)/R, where u is how far round each half the ball has gone.
    """
    path = replace(path, bend=mouth)
    in_groove = np.linspace(0, mouth.start, _POSITIONS_IN_GROOVE, endpoint=False)
    round_mouth = np.linspace(mouth.start, path.bend_end, _POSITIONS_ROUND_MOUTH)
    stations = np.concatenate([in_groove, round_mouth])
    on_path = path.unrolled(stations)
    outer_angles = np.pi - on_path.heading
    balance = sliding_balance(inner, outer, inner_angle, outer_angles, friction, centrifugal(_travel(on_path.height)))

    # A ball that has rolled to another contact angle lies a little beside each path.
    beside_inner = balance.inner.touch.across
    beside_outer = balance.outer.touch.across
    height = on_path.height + beside_outer * np.sin(outer_angles)
    around_outer = on_path.around + beside_outer * np.cos(outer_angles)
    around_inner = height * tan(inner_angle) - beside_inner / np.cos(inner_angle)
    turn = (around_outer - around_inner) / path.radius
    return Passage(
        stations=stations, travel=_travel(height), turn=turn - turn[0], balance=balance, pitch_radius=path.radius
    )


def _travel(height: Floats) -> Floats:
    """The balls leave their seats towards −z."""
    return height[0] - height
