"""Whether a ball leaves its idling place, and how long it takes to reach its seat."""

from collections.abc import Iterator
from math import atan, degrees, pi, sqrt

from clutchwork.core.checks import Check, Driver, Figure, Kind, function_check
from clutchwork.couplings.family import GRAVITY
from clutchwork.couplings.radial.modes import CentreHole, Gravity, LeafSpring, RingIdling, Sloping, idling_of
from clutchwork.couplings.radial.parameters import Radial

_LEAF_PUSH = 0.8  # the ball's distance from the axis against the leaf, in its diameters


def least_speed(p: Radial) -> tuple[float, str]:
    """In rpm, with its condition. Gravity starts the other forms at any speed."""
    rolling = GRAVITY * p.balls.rolling_friction
    condition = "ω² > g·k/r, at r off the axis"
    match idling_of(p):
        case RingIdling(radius):
            squared = GRAVITY / radius
            condition = "ω² > g/r_k"
        case CentreHole(radius):
            squared = rolling / radius
        case LeafSpring():
            squared = rolling / (_LEAF_PUSH * p.balls.diameter)
        case Gravity() | Sloping():
            return 0.0, ""
    return sqrt(squared) * 30 / pi, condition


def checks(p: Radial) -> Iterator[Check]:
    least, condition = least_speed(p)
    idling = idling_of(p)
    if isinstance(idling, Sloping):
        slope = idling.angle
        limit = degrees(atan(p.balls.rolling_friction))
        note = "the slope must exceed the angle of rolling friction, with the shaft upright and the driving half below"
        yield function_check(
            "engagement",
            kind=Kind.ENGAGEMENT,
            value=slope,
            limit=limit,
            unit="°",
            passed=slope > limit,
            note=note,
        )
    elif least and p.load.speed is not None:
        note = f"the balls are thrown outwards only if {condition}" + (
            "" if p.load.speed > least else ": it is too slow"
        )
        yield function_check(
            "engagement",
            kind=Kind.ENGAGEMENT,
            driver=Driver.SPEED,
            value=p.load.speed,
            limit=least,
            unit="rpm",
            passed=p.load.speed > least,
            note=note,
        )


def figures(p: Radial, turn: float) -> Iterator[Figure]:
    """At worst a ball misses the branches, and waits a whole turn."""
    if least := least_speed(p)[0]:
        yield Figure("least speed that engages", least, "rpm", key="least_engaging_speed")
    for name, angle in (("least", turn), ("longest", turn + 2 * pi)):
        yield Figure(f"engagement turn, {name}", degrees(angle), "°", key=f"{name}_engagement_turn")
        if p.load.speed:
            yield Figure(f"engagement time, {name}", 1000 * angle / p.load.spin, "ms", key=f"{name}_engagement_time")
