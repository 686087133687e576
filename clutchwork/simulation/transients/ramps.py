"""A cam's lift and levers at any turn, from the table of its slip cycle."""

from bisect import bisect_right
from typing import NamedTuple

import numpy as np
import scipy

from clutchwork.core.arrays import Floats
from clutchwork.couplings.common.motion import Cam
from clutchwork.simulation.transients.springs import LoadingSpring

_METRES = 1e-3  # in a millimetre
_LEAST_FORCE = 1e-4  # of the spring's largest; it stands for none
_SPRING_POINTS = 9


class OnRamp(NamedTuple):
    """The `slope` is the lift's rise with the turn. A lever is the torque over the follower's force.

    Friction adds its own lever to the `mean` one, or takes that away, against the motion.
    """

    lift: float
    slope: float
    mean: float
    friction: float


class Ramp:
    """The bottom of its seat is rounded over the turn `seat`, in which the contacts change sides."""

    def __init__(self, cam: Cam, seat: float) -> None:
        self.period = cam.period
        self.symmetric = cam.caught is None
        self.trip_turn = max(float(cam.turn[cam.forwards >= (1 - 1e-6) * cam.forwards.max()][0]), seat)
        self.end = cam.caught or float(cam.turn[-1])
        lifts = np.linspace(0, cam.lift.max(), _SPRING_POINTS)
        self.spring = LoadingSpring(_METRES * lifts, cam.spring(lifts))

        is_new = np.r_[True, np.diff(np.maximum.accumulate(cam.turn)) > seat / 100]
        force = cam.spring(cam.lift)
        force = np.maximum(force, _LEAST_FORCE * force.max())
        columns = cam.lift, (cam.forwards + cam.backwards) / (2 * force), (cam.forwards - cam.backwards) / (2 * force)

        last = self.end - seat if self.symmetric else self.end
        inside = cam.turn[is_new & (cam.turn > 1.5 * seat) & (cam.turn < last - seat / 2)]
        turn: Floats = np.r_[0, seat, inside, last]
        if self.symmetric:
            turn = np.r_[turn, self.end]
        lift, mean, friction = (_METRES * np.interp(turn, cam.turn[is_new], each[is_new]) for each in columns)
        in_the_seat = [0, -1] if self.symmetric else [0]
        mean[in_the_seat] = 0
        friction[in_the_seat] = 0

        level_ends = scipy.interpolate.PchipInterpolator(
            np.r_[-seat, turn, self.end + seat], np.r_[lift[0], lift, lift[-1]]
        )
        self._turn = turn.tolist()
        self._cubics = level_ends.c.T[1:-1].tolist()
        self._mean = mean.tolist()
        self._friction = np.maximum(friction, 0).tolist()

    @property
    def climb(self) -> list[float]:
        """The table's turns, up to the trip."""
        return [turn for turn in self._turn if turn < self.trip_turn] + [self.trip_turn]

    def at(self, turn: float) -> OnRamp:
        """One that locks backwards stays in its seat below zero."""
        if self.symmetric:
            turn %= self.period
        elif turn > self.end:
            turn -= self.period
        turn = min(max(turn, 0), self.end)
        row = min(bisect_right(self._turn, turn), len(self._cubics)) - 1
        x = turn - self._turn[row]
        share = x / (self._turn[row + 1] - self._turn[row])
        a, b, c, d = self._cubics[row]
        return OnRamp(
            ((a * x + b) * x + c) * x + d,
            (3 * a * x + 2 * b) * x + c,
            (1 - share) * self._mean[row] + share * self._mean[row + 1],
            (1 - share) * self._friction[row] + share * self._friction[row + 1],
        )
