"""Where the balls stand round the axis.

To engage only once a turn, they take some of twice as many places. At every other place, those that stand on the land
must still hold the pressure ring up between them.
"""

from dataclasses import dataclass
from functools import cache
from math import asin, inf, pi

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.detent.parameters import MOST_BALLS, Detent

_LAND_BETWEEN_SEATS = 0.1  # of the ball's radius; a rule of our own
_LEAST_HALF_PITCH = 1.2  # of the same, which leaves a wall between the holes
_PATTERNS = 400  # that are tried


@dataclass(frozen=True)
class Spacing:
    """The balls have `taken` these of so many `places`. On the land, one may carry this `share` of the spring."""

    places: int
    taken: tuple[int, ...]
    share: float

    @property
    def pitch(self) -> float:
        return 2 * pi / self.places

    @property
    def is_even(self) -> bool:
        return len(self.taken) == self.places

    @property
    def angles(self) -> tuple[float, ...]:
        return tuple(place * self.pitch for place in self.taken)

    @property
    def uneven(self) -> tuple[float, ...]:
        """The angles, unless they are equally spaced."""
        return () if self.is_even else self.angles

    @property
    def period(self) -> float:
        """The turn after which it engages again."""
        return self.pitch if self.is_even else 2 * pi


def most_balls(p: Detent, seat_radius: float) -> int:
    half_pitch = seat_radius + _LAND_BETWEEN_SEATS * p.balls.radius / 2
    places = int(pi / asin(min(max(half_pitch, _LEAST_HALF_PITCH * p.balls.radius) / p.balls.pitch_radius, 1)))
    return min(places if p.mode == "ratcheting" else (places - 1) // 2, MOST_BALLS)


def spacing_of(p: Detent, seat_radius: float) -> Spacing:
    count = p.balls.count
    most = most_balls(p, seat_radius)
    if count > most:
        raise InputError(
            f"{count} seats of {2 * seat_radius:.3g} mm run into each other on balls.pitch_diameter = "
            f'{p.balls.pitch_diameter:g}: in the mode "{p.mode}", at most {most} fit. Use a larger circle, or '
            "smaller balls"
        )
    if p.mode == "ratcheting":
        return Spacing(count, tuple(range(count)), 1 / count)
    spacing = _once_a_turn(count)
    if spacing.share == inf:
        raise InputError(
            f"with balls.count = {count}, too few stand on the land (the flat face between the seats) to hold the "
            'pressure ring level between two engagements: mode = "once-a-turn" needs 10 or more, and so may need a '
            "larger balls.pitch_diameter"
        )
    return spacing


@cache
def _once_a_turn(count: int) -> Spacing:
    """The best of some seeded patterns. The first ball stands on the x axis."""
    places = 2 * count + 1
    generator = np.random.RandomState(count)  # whose stream never changes, so neither do the parts
    patterns = ((0, *sorted((1 + generator.permutation(places - 1)[: count - 1]).tolist())) for _ in range(_PATTERNS))
    return min((Spacing(places, taken, _worst_share(places, taken)) for taken in patterns), key=lambda each: each.share)


def _worst_share(places: int, taken: tuple[int, ...]) -> float:
    """A rigid ring on equal springs: the forces are linear in the place, and balance its force and two moments."""
    worst = 0.0
    for shift in range(1, places):
        on_land = np.array([place for place in taken if (place + shift) % places not in taken])
        if len(on_land) < 3:
            return inf
        angles = 2 * pi * on_land / places
        balances = np.array([np.ones_like(angles), np.cos(angles), np.sin(angles)])
        shares = balances.T @ np.linalg.solve(balances @ balances.T, [1, 0, 0])
        if shares.min() <= 0:
            return inf
        worst = max(worst, round(float(shares.max()), 9))
    return worst
