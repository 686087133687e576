"""The freewheel without a spring: its balls idle in a ring groove of the outer half, and may run on a cone.

Gravity or their centrifugal force brings them to their seats (Malashchenko, sections 3.1.2 to 3.1.4).
"""

from dataclasses import replace
from math import atan, degrees, pi, radians, sqrt, tan

from clutchwork.core.checks import Check, Driver, Figure, Kind, function_check
from clutchwork.couplings.common.motion import GRAVITY
from clutchwork.couplings.helical.freewheel import freewheel
from clutchwork.couplings.helical.operation import Operation
from clutchwork.couplings.helical.parameters import Cone, Helical
from clutchwork.couplings.helical.tracks import Tracks


def path_radius(p: Helical, tracks: Tracks, height: float) -> float:
    """The radius of the balls' path at this height on the cone."""
    return p.balls.pitch_radius + (height - tracks.ball_height) * tan(p.taper)


def idling_freewheel(p: Helical, cone: Cone, tracks: Tracks) -> Operation:
    """It is a freewheel with conditions on its engaging."""
    seated = freewheel(p, tracks, spring_force=0, torque=p.load.peak_torque)
    figures = []
    checks = []
    not_checked = []
    if cone.shaft == "level":
        checks.append(_slope_check(cone))
    if _speed_decides(cone):
        critical = _critical_speed(cone, ring_radius=path_radius(p, tracks, -p.balls.radius))
        bound = "highest" if cone.ring == "wide" else "least"
        figures.append(Figure(f"{bound} speed that engages", critical, "rpm", key=f"{bound}_engaging_speed"))
        if p.load.speed is None:
            not_checked.append("that it engages, since there is no load.speed")
        else:
            checks.append(_speed_check(cone, p.load.speed, critical))
    return replace(
        seated,
        figures=(*figures, *seated.figures),
        checks=(*checks, *seated.checks),
        not_checked=(*seated.not_checked, *not_checked),
    )


def _speed_decides(cone: Cone) -> bool:
    """It does not on a cylinder, nor on an upright shaft whose cone widens downwards, where both forces help."""
    return cone.angle > 0 and (cone.ring == "wide" or cone.shaft == "level")


def _critical_speed(cone: Cone, ring_radius: float) -> float:
    """The speed in rpm at which a ball's weight and its centrifugal force balance, in a ring groove of radius R.

    On a level shaft ω² = g/R, as in Malashchenko. On an upright one ω² = g/(R·tan τ) for the half-angle τ, which is
    our own balance along the cone.
    """
    spin_squared = GRAVITY / ring_radius
    if cone.shaft == "upright":
        spin_squared /= tan(radians(cone.angle))
    return 30 / pi * sqrt(spin_squared)


def _slope_check(cone: Cone) -> Check:
    least = degrees(atan(cone.rolling_friction))
    return function_check(
        "engagement slope",
        kind=Kind.ENGAGEMENT,
        value=cone.angle,
        limit=least,
        unit="°",
        passed=cone.angle > least,
        note=(
            f"on a level shaft the balls must roll down the cone to their seats: its angle is {cone.angle:.3g}°, "
            f"and must be above {least:.3g}°, the angle of rolling friction"
        ),
    )


def _speed_check(cone: Cone, speed: float, critical: float) -> Check:
    if cone.ring == "wide":
        passed = speed < critical
        note = f"gravity must seat the balls: the speed is {speed:.0f} rpm, and must be below {critical:.0f}"
    else:
        passed = speed > critical
        note = f"spinning must seat the balls: the speed is {speed:.0f} rpm, and must be above {critical:.0f}"
    balance = "R = g/ω²" if cone.shaft == "level" else "R·tan(half-angle) = g/ω²"
    return function_check(
        "engagement",
        kind=Kind.ENGAGEMENT,
        driver=Driver.SPEED,
        value=speed,
        limit=critical,
        unit="rpm",
        passed=passed,
        note=f"{note} (where {balance})",
    )
