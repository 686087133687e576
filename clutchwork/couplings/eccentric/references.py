"""The test clutch of the Closed Profiles paper.

Its balls are not printed, and are assumed; in a vee they do not change the torque.
"""

from collections.abc import Iterator
from math import degrees, radians
from statistics import mean
from typing import NamedTuple

import scipy

from clutchwork.core.verification_results import Case, Published
from clutchwork.couplings.eccentric.statics import Cycle
from clutchwork.mechanics.profiles import Land, Vee

_SPRING_RATE = 200
_PRELOAD = 15
_FRICTION = 0.04
_MEASURED = 88, 92  # N·m, the range of ten runs

# By our own second derivation, for each friction.
_DERIVED_TORQUES = {0: 37.46, 0.04: 66.77, 0.07: 90.4}
_DERIVED_TURNS = {0: 63.8, 0.04: 84.5}


class _Trip(NamedTuple):
    torque: float  # N·m
    turn: float  # degrees


def references() -> Iterator[Case | Published]:
    vee = Vee.make(ball_radius=8, contact_angle=radians(45), flank_radius=8, lip_radius=0.32, land=Land.flat(0.25))
    cycle = Cycle.of(vee, mean_radius=50, eccentricity=4.5, rows=2)
    yield from _derived_cases(cycle)
    yield from _published_figures(cycle)


def _derived_cases(cycle: Cycle) -> Iterator[Case]:
    for friction, torque in _DERIVED_TORQUES.items():
        trip = _trip(cycle, friction)
        name = f"eccentric, f = {friction}"
        yield Case.judged(f"{name}: trip torque", expected=torque, computed=trip.torque, tolerance=0.001)
        if friction in _DERIVED_TURNS:
            turn = _DERIVED_TURNS[friction]
            yield Case.judged(f"{name}: turn at the trip", expected=turn, computed=trip.turn, tolerance=0.005)


def _published_figures(cycle: Cycle) -> Iterator[Published]:
    trip = _trip(cycle, _FRICTION)
    shortfall = 1 - trip.torque / mean(_MEASURED)
    low, high = (_friction_for(cycle, torque) for torque in _MEASURED)
    yield Published(
        name=f"eccentric, f = {_FRICTION}: trip torque",
        unit="N·m",
        printed=80.6,
        measured=_MEASURED,
        computed=trip.torque,
        note=f"{shortfall:.0%} under the test, which a friction of {low:.3f} to {high:.3f} would explain",
    )
    yield Published(
        name=f"eccentric, f = {_FRICTION}: turn at the trip",
        unit="°",
        printed=90,
        measured=None,
        computed=trip.turn,
        note="printed as about 90",
    )


def _trip(cycle: Cycle, friction: float) -> _Trip:
    torque = cycle.torque(_SPRING_RATE * (_PRELOAD + cycle.travel), friction)
    return _Trip(torque=float(torque.max()) / 1000, turn=degrees(cycle.turn[torque.argmax()]))


def _friction_for(cycle: Cycle, trip_torque: float) -> float:
    return scipy.optimize.brentq(lambda friction: _trip(cycle, friction).torque - trip_torque, 0, 1)
