"""The Closed Profiles paper's test clutch. Its minor axis and its balls are not printed, and are assumed."""

from collections.abc import Iterator
from math import degrees, pi
from statistics import mean
from typing import NamedTuple

from clutchwork.core.verification_results import Case, Published
from clutchwork.couplings.elliptic import statics
from clutchwork.couplings.elliptic.defaults import complete
from clutchwork.couplings.elliptic.kinematics import Angles, Cycle
from clutchwork.couplings.elliptic.loading import frictions
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import sections_of
from clutchwork.couplings.elliptic.statics import Frictions

_TRACK = {"semi_major": 40, "semi_minor": 34.8, "mean_radius": 50}
_BALL_DIAMETER = 8
_SPRING_RATE = 200
_PRELOAD = 10
_FRICTION = 0.15
_MEASURED = 82, 88  # N·m, the range of ten runs

_FRICTIONLESS = Frictions(sliding=0, slot=0, floor=0)


class _Trip(NamedTuple):
    torque: float  # N·m
    turn: float  # degrees


def references() -> Iterator[Case | Published]:
    yield from _derived_cases()
    yield from _published_figures()


def _derived_cases() -> Iterator[Case]:
    """The expected values are our own second derivation. It takes the walls for the balls' paths, and upright slots."""
    cycle = Cycle.of(**_TRACK, ball_radius=0, angles=Angles(cone=pi / 4, wall=pi / 2, slot=0))
    f = _FRICTION
    for name, friction, expected in (
        ("no friction", _FRICTIONLESS, 26.67),
        (f"f = {f} at cones and walls", Frictions(sliding=f, slot=0, floor=0), 91.8),
        (f"f = {f} in the slots too", Frictions(sliding=f, slot=f, floor=0), 95.5),
        (f"f = {f} at cones, walls and floor", Frictions(sliding=f, slot=0, floor=f), 133.3),
    ):
        torque = _trip(cycle, friction).torque
        yield Case.judged(f"elliptic, {name}: trip torque", expected=expected, computed=torque, tolerance=0.001)
    turn = _trip(cycle, _FRICTIONLESS).turn
    yield Case.judged("elliptic, no friction: turn at the trip", expected=51.8, computed=turn, tolerance=0.005)


def _published_figures() -> Iterator[Published]:
    """Ours are those of the clutch as it would be built."""
    values = {
        "name": "source",
        "family": "elliptic",
        "friction": _FRICTION,
        "track": _TRACK,
        "balls": {"diameter": _BALL_DIAMETER},
        "spring": {"rate": _SPRING_RATE, "preload": _PRELOAD},
    }
    p = complete(Elliptic.model_validate(values))
    trip = _trip(sections_of(p).cycle, frictions(p))
    yield Published(
        name=f"elliptic, f = {_FRICTION}: trip torque",
        unit="N·m",
        printed=74.7,
        measured=_MEASURED,
        computed=trip.torque,
        note=f"{trip.torque / mean(_MEASURED) - 1:.0%} over the test, with the minor axis and the balls assumed",
    )
    yield Published(
        name=f"elliptic, f = {_FRICTION}: turn at the trip",
        unit="°",
        printed=90,
        measured=None,
        computed=trip.turn,
        note="at 90° the walls are level, so only friction is left there",
    )


def _trip(cycle: Cycle, friction: Frictions) -> _Trip:
    torque = statics.torque(cycle, _SPRING_RATE * (_PRELOAD + cycle.travel), friction)
    return _Trip(torque=float(torque.max()) / 1000, turn=degrees(cycle.turn[torque.argmax()]))
