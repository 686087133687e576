"""Whether a ball leaves its idling place, and how long it takes to reach its seat.

The conditions are those of Malashchenko et al., part 2. ω is the spin, g gravity, and k the rolling
friction.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import atan, degrees, pi, sqrt

from clutchwork.core.checks import Check, Driver, Figure, Kind, function_check
from clutchwork.couplings.common.motion import GRAVITY
from clutchwork.couplings.radial.modes import CentreHole, Gravity, LeafSpring, RingIdling, Sloping, idling_of
from clutchwork.couplings.radial.parameters import Radial

_LEAF_PUSH = 0.8  # the ball's distance from the axis against the leaf, in its diameters


@dataclass(frozen=True)
class LeastSpeed:
    """The speed above which the balls are thrown outwards, and the condition that it follows from."""

    rpm: float
    condition: str


def least_speed(p: Radial) -> LeastSpeed | None:
    """The centrifugal force must lift a ball out of a ring groove, or roll it from near the axis.

    There is none if any speed will do.
    """
    rolling_resistance = GRAVITY * p.balls.rolling_friction
    condition = "ω² > g·k/r, at r off the axis"
    match idling_of(p):
        case RingIdling(radius):
            spin_squared = GRAVITY / radius
            condition = "ω² > g/r_k"
        case CentreHole(radius):
            spin_squared = rolling_resistance / radius
        case LeafSpring():
            spin_squared = rolling_resistance / (_LEAF_PUSH * p.balls.diameter)
        case Gravity() | Sloping():
            return None
    if spin_squared == 0:
        return None
    return LeastSpeed(rpm=sqrt(spin_squared) * 30 / pi, condition=condition)


def checks(p: Radial) -> Iterator[Check]:
    idling = idling_of(p)
    least = least_speed(p)
    if isinstance(idling, Sloping):
        yield _slope_check(idling.angle, p.balls.rolling_friction)
    elif least is not None and p.load.speed is not None:
        yield _speed_check(p.load.speed, least)


def _slope_check(slope: float, rolling_friction: float) -> Check:
    """A ball rolls down a slope that is steeper than atan k."""
    limit = degrees(atan(rolling_friction))
    return function_check(
        "engagement",
        kind=Kind.ENGAGEMENT,
        value=slope,
        limit=limit,
        unit="°",
        passed=slope > limit,
        note=(
            f"with the shaft upright and the driving half below, the balls must roll down the slope: it is "
            f"{slope:.3g}°, and must be above {limit:.3g}°, the angle of rolling friction"
        ),
    )


def _speed_check(speed: float, least: LeastSpeed) -> Check:
    passed = speed > least.rpm
    found = f"the speed is {speed:.0f} rpm, and must be above {least.rpm:.0f}"
    note = f"the balls must be thrown outwards to engage: {found} (for {least.condition})"
    return function_check(
        "engagement",
        kind=Kind.ENGAGEMENT,
        driver=Driver.SPEED,
        value=speed,
        limit=least.rpm,
        unit="rpm",
        passed=passed,
        note=note if passed else f"{note}. It is too slow",
    )


def figures(p: Radial, turn: float) -> Iterator[Figure]:
    """`turn` is the least. At worst a ball misses the branches, and waits a whole turn more."""
    least = least_speed(p)
    if least is not None:
        yield Figure("least speed that engages", least.rpm, "rpm", key="least_engaging_speed")
    for name, angle in (("least", turn), ("longest", turn + 2 * pi)):
        yield Figure(f"engagement turn, {name}", degrees(angle), "°", key=f"{name}_engagement_turn")
        if p.load.speed:
            yield Figure(f"engagement time, {name}", 1000 * angle / p.load.spin, "ms", key=f"{name}_engagement_time")
