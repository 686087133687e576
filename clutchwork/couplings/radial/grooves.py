"""The two halves' grooves. The first ball is seated on the x axis at z = 0, and the driving half lies below it.

That half turns anticlockwise. So the ball bears on the anticlockwise end of the driven half's groove, and on the
clockwise end of the driving half's. Points are complex numbers.
"""

from dataclasses import dataclass, replace
from math import asin, degrees, pi, radians, tan

import numpy as np
from scipy.optimize import brentq

from clutchwork.core.errors import InputError
from clutchwork.couplings.radial.modes import CentreHole, Gravity, RingIdling, Sloping, idling_of
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.geometry.shapes import Branches, RingGroove
from clutchwork.mechanics.paths import ArcPath
from clutchwork.mechanics.profiles import Land, NoLipError, Profile, make_profile

_RING_PLAY = 1.04  # the ring groove is cut for a ball this much larger, so that no branch is tangent to it
_STEEPEST = radians(75)  # of a groove against the circle at its seat; beyond, the load leaves the groove's end


def branch(start: float, angle: float, curvature: float, seat: float) -> ArcPath:
    """Anticlockwise from the radius `start`, at `angle` outwards of the tangent, to the seat on the x axis."""
    path = ArcPath(complex(start), pi / 2 - angle, curvature, 0)
    longest = min(2 * seat, pi / abs(curvature)) if curvature else 2 * seat
    length = brentq(lambda s: abs(path.points(s)[0]) - seat, 0, longest)
    turn = float(np.angle(path.points(length)[0]))
    return replace(path, start=complex(start * np.exp(-1j * turn)), heading=path.heading - turn, length=length)


def span(path: ArcPath) -> float:
    """The angle about the axis that a groove covers."""
    return abs(float(np.angle(path.start)) if abs(path.start) > 1e-9 else path.heading)


@dataclass(frozen=True)
class Grooves:
    """`turn` is that which takes a ball from its idling place to its seat."""

    profile: Profile
    driving: Branches
    driven: Branches
    turn: float


def _profile(p: Radial, scale: float = 1) -> Profile:
    r, gap = p.balls.diameter / 2, p.groove.gap
    if p.groove.ends == "spherical" and not 1.01 * r <= p.groove.radius <= 1.5 * r:
        raise InputError(f"groove.radius = {p.groove.radius:g} must be 1.01 to 1.5 times the ball's radius, {r:g} mm")
    try:
        if gap > 0.5 * r:
            raise NoLipError
        # A spherical end is touched halfway between its bottom and the face.
        name, angle = ("arc", pi / 4 - asin(gap / (2 * r)) / 2) if p.groove.ends == "spherical" else ("rectangular", 0)
        return make_profile(
            name,
            scale * r,
            angle,
            scale * p.groove.value_or("radius", r),
            p.groove.lip_radius,
            Land(gap / 2, 0, (0, 0)),
        )
    except NoLipError:
        raise InputError(
            f"groove.gap = {gap:g} and groove.lip_radius = {p.groove.lip_radius:g} leave balls.diameter = "
            f"{2 * r:g} too "
            "little groove: make them smaller"
        ) from None


def lay_out(p: Radial) -> Grooves:
    profile, seat, land, count = _profile(p), p.track.seat_radius, p.groove.gap / 2, p.balls.count
    idling = idling_of(p)
    driven_count = idling.grooves if isinstance(idling, Gravity) else count
    ring = None
    centre = 0.0
    if isinstance(idling, RingIdling):
        start = idling.radius
        if not 1.5 * p.balls.diameter <= start <= seat - 0.9 * p.balls.diameter:
            raise InputError(
                f"track.ring_radius = {start:g} must be from {1.5 * p.balls.diameter:g} to "
                f"{seat - 0.9 * p.balls.diameter:.4g}, "
                f"so that balls.diameter = {p.balls.diameter:g} leaves it for track.seat_radius = {seat:g}"
            )
        if p.groove.form == "arc" and p.groove.arc_radius < max(seat - start, 1.2 * p.balls.diameter):
            raise InputError(f"groove.arc_radius = {p.groove.arc_radius:g} is too tight; {start:g} is usual")
        driven = branch(start, 0, 0, seat)
        driving = branch(start, idling.angle, idling.curvature, seat)
        ring = RingGroove(replace(_profile(p, _RING_PLAY), axis=0), start, 0, 0, 1, land)
    else:
        if p.groove.arc_radius < 0.52 * seat:
            raise InputError(
                f"groove.arc_radius = {p.groove.arc_radius:g} must be over half of track.seat_radius = {seat:g}"
            )
        rise = seat * tan(radians(idling.angle)) if isinstance(idling, Sloping) else 0.0
        if rise > 0.4 * profile.ball_radius:
            raise InputError(f"track.slope_angle = {p.track.slope_angle:g} lifts the ball out of its groove: use less")
        driven = driving = replace(branch(0, pi / 2, 1 / p.groove.arc_radius, seat), rise=rise)
        if isinstance(idling, Gravity):
            centre = 1.05 * profile.reach
        elif isinstance(idling, CentreHole):
            centre = profile.ball_radius + idling.radius
        if centre and not 1.04 * profile.reach <= centre <= 0.5 * seat:
            raise InputError(
                f"the hole in the centre, of radius {centre:.3g}, must be from {1.04 * profile.reach:.3g} to half of "
                "track.seat_radius: change track.hole_radius, or use a smaller ball"
            )
    if pi / 2 - (driving.heading + driving.curvature * driving.length) > _STEEPEST:
        raise InputError(
            f"the driving grooves meet their seats at over {degrees(_STEEPEST):.0f}° from the circle, so the "
            "balls would "
            "bear on their flanks: use a smaller groove.angle, or a larger groove.arc_radius"
        )
    # Each end lies behind the ball by its play, so that it touches on the load line.
    shift, cutter = 1j * profile.axis, replace(profile, axis=0)
    mirrored = replace(
        driving, start=(driving.start + shift).conjugate(), heading=-driving.heading, curvature=-driving.curvature
    )
    found = Grooves(
        profile,
        Branches(cutter, mirrored, -1, land, count),
        Branches(cutter, replace(driven, start=driven.start + shift), 1, land, driven_count, ring, centre),
        span(driving) + span(driven),
    )
    _refuse_crowding(p, found)
    return found


def _refuse_crowding(p: Radial, grooves: Grooves) -> None:
    """The driving grooves must not meet. The driven ones do, but must leave each seat's loaded end whole."""
    r, width = grooves.profile.ball_radius, grooves.profile.reach
    along = grooves.driving.path.points(np.linspace(0, grooves.driving.path.length, 20))[0]
    for name, branches, points, room in (
        ("driving", grooves.driving, along, 2 * width),
        ("driven", grooves.driven, np.array([p.track.seat_radius + 1j * r]), width + 0.4 * r),
    ):
        turns = np.exp(2j * pi * np.arange(1, branches.count) / branches.count)
        if branches.count > 1 and branches.path.distance(np.outer(turns, points)).min() < room:
            raise InputError(
                f"{branches.count} {name} grooves for balls.diameter = {2 * r:g} run into each other within "
                f"track.seat_radius = {p.track.seat_radius:g}: use fewer or smaller balls, or a larger groove.angle"
            )
