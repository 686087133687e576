"""The two halves' grooves. The first ball is seated on the x axis at z = 0, and the driving half lies below it.

That half turns anticlockwise. So the ball bears on the anticlockwise end of the driven half's groove, and on the
clockwise end of the driving half's. Points are complex numbers. The limits here are rules of our own.
"""

from dataclasses import dataclass, replace
from math import cos, degrees, pi, radians, sin, tan

import numpy as np
from scipy.optimize import brentq

from clutchwork.core.arrays import Complexes
from clutchwork.core.errors import InputError
from clutchwork.couplings.radial.modes import CentreHole, Gravity, Idling, RingIdling, Sloping, idling_of
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.geometry.features import Branches, RingGroove
from clutchwork.mechanics.paths import ArcPath
from clutchwork.mechanics.profiles import Land, NoLipError, Profile, Widened

# Over the ball's radius:
_LEAST_GROOVE_RADIUS = 1.01  # a closer fit has no small patch
_MOST_GROOVE_RADIUS = 1.5
_END_RADIUS = 1.06  # a straight flank gets the play that an arc of this radius has
_MOST_RISE = 0.4  # of a sloping groove; more lifts the ball out of it
_BEHIND_A_SEAT = 0.4  # the steel between its loaded end and the next groove

# Over the ball's diameter:
_LEAST_RING_RADIUS = 1.5
_LEAST_RING_TO_SEAT = 0.9  # so that the seat's end lies clear of the ring groove
_LEAST_ARC_RADIUS = 1.2

# Over the seats' radius:
_LEAST_ARC_FROM_THE_CENTRE = 0.52  # at a half, it only just reaches the seat
_LARGEST_CENTRE_POCKET = 0.5

# CAD does not survive tangent cuts, so these are a little larger than the grooves that run out of them:
_RING_PLAY = 1.04  # the ball that the ring groove is cut for, over the real one
_GRAVITY_POCKET = 1.05  # over a groove's half-width
_LEAST_CENTRE_POCKET = 1.04  # over a groove's half-width

_STEEPEST = radians(75)  # of a groove against the circle at its seat; beyond, the load leaves the groove's end
_ON_THE_AXIS = 1e-9  # mm
_CROWDING_POINTS = 20  # along a groove, at which its neighbours' distance is measured


@dataclass(frozen=True, kw_only=True)
class Grooves:
    """The `engagement_turn` takes a ball from its idling place to its seat."""

    profile: Profile
    driving: Branches
    driven: Branches
    engagement_turn: float

    @property
    def contact_angle(self) -> float:
        """The angle φ from a groove's bottom at which the ball touches its end."""
        return self.profile.contact_angle


@dataclass(frozen=True, kw_only=True)
class _Paths:
    """The ball's way in each half, both drawn anticlockwise. It idles in a `ring`, or in a pocket in the `centre`."""

    driving: ArcPath
    driven: ArcPath
    ring: RingGroove | None = None
    centre: float = 0.0


def grooves_of(p: Radial) -> Grooves:
    profile = _profile(p)
    idling = idling_of(p)
    paths = _from_a_ring(p, idling) if isinstance(idling, RingIdling) else _from_the_centre(p, idling, profile)
    if pi / 2 - end_heading(paths.driving) > _STEEPEST:
        raise InputError(
            f"the driving grooves meet their seats at over {degrees(_STEEPEST):.0f}° from the circle, so the balls "
            "would bear on their flanks: use a smaller groove.angle, or a larger groove.arc_radius"
        )

    # Each end lies behind the ball by its play, so that it touches on the load line.
    play = 1j * profile.axis
    cutter = replace(profile, axis=0)
    land = p.groove.gap / 2
    driving_path = _mirrored(replace(paths.driving, start=paths.driving.start + play))
    driven_path = replace(paths.driven, start=paths.driven.start + play)
    grooves = Grooves(
        profile=profile,
        driving=Branches(profile=cutter, path=driving_path, down=-1, land=land, count=p.balls.count),
        driven=Branches(
            profile=cutter,
            path=driven_path,
            down=1,
            land=land,
            count=idling.grooves if isinstance(idling, Gravity) else p.balls.count,
            ring=paths.ring,
            centre=paths.centre,
        ),
        engagement_turn=_span(paths.driving) + _span(paths.driven),
    )
    _refuse_crowding(p, grooves)
    return grooves


def end_heading(path: ArcPath) -> float:
    """The path's direction at the seat, against the radius there."""
    return path.heading + path.curvature * path.length


def _profile(p: Radial, oversize: float = 1) -> Profile:
    """The grooves' section, cut for a ball that is `oversize` times the real one.

    One in which the ball rests on both flanks gets the play of an arc, so that the ball touches its end at one point.
    """
    groove = p.groove
    ball_radius = p.balls.diameter / 2
    if groove.kind.takes_radius and not _LEAST_GROOVE_RADIUS <= groove.radius / ball_radius <= _MOST_GROOVE_RADIUS:
        raise InputError(
            f"groove.radius = {groove.radius:g} must be {_LEAST_GROOVE_RADIUS} to {_MOST_GROOVE_RADIUS} times the "
            f"ball's radius, {ball_radius:g} mm"
        )
    size = p.groove_size.for_larger_ball(oversize)
    try:
        profile = groove.kind.of(size, Land.flat(groove.gap / 2))
    except NoLipError:
        raise too_shallow(p) from None
    if profile.upright:
        return profile
    _, flank_end = profile.flank_segment.end
    if flank_end >= size.ball_radius * cos(size.contact_angle):
        raise too_shallow(p)
    if profile.rolls:
        return profile
    flank_radius = groove.kind.radius_at_contact(size) or _END_RADIUS * size.ball_radius
    return Widened.by((flank_radius - size.ball_radius) * sin(size.contact_angle), profile)


def too_shallow(p: Radial) -> InputError:
    return InputError(
        f"groove.gap = {p.groove.gap:g} and groove.lip_radius = {p.groove.lip_radius:g} leave "
        f"balls.diameter = {p.balls.diameter:g} too little groove: make them smaller"
    )


def _from_a_ring(p: Radial, ring: RingIdling) -> _Paths:
    """The driven half's branches are tangent to the ring."""
    diameter = p.balls.diameter
    seat_radius = p.track.seat_radius
    least = _LEAST_RING_RADIUS * diameter
    most = seat_radius - _LEAST_RING_TO_SEAT * diameter
    if not least <= ring.radius <= most:
        raise InputError(
            f"track.ring_radius = {ring.radius:g} must be from {least:g} to {most:.4g}, so that "
            f"balls.diameter = {diameter:g} leaves it for track.seat_radius = {seat_radius:g}"
        )
    tightest_arc = max(seat_radius - ring.radius, _LEAST_ARC_RADIUS * diameter)
    if p.groove.form == "arc" and p.groove.arc_radius < tightest_arc:
        raise InputError(f"groove.arc_radius = {p.groove.arc_radius:g} is too tight; {ring.radius:g} is usual")
    cutter = replace(_profile(p, oversize=_RING_PLAY), axis=0)
    return _Paths(
        driving=_branch(ring.radius, seat_radius, angle=ring.angle, curvature=ring.curvature),
        driven=_branch(ring.radius, seat_radius, angle=0, curvature=0),
        ring=RingGroove(profile=cutter, radius=ring.radius, offset=0, height=0, down=1, land=p.groove.gap / 2),
    )


def _from_the_centre(p: Radial, idling: Idling, profile: Profile) -> _Paths:
    """Both halves have the same arc."""
    seat_radius = p.track.seat_radius
    if p.groove.arc_radius < _LEAST_ARC_FROM_THE_CENTRE * seat_radius:
        raise InputError(
            f"groove.arc_radius = {p.groove.arc_radius:g} must be over half of track.seat_radius = {seat_radius:g}"
        )
    rise = seat_radius * tan(radians(idling.angle)) if isinstance(idling, Sloping) else 0.0
    if rise > _MOST_RISE * profile.ball_radius:
        raise InputError(f"track.slope_angle = {p.track.slope_angle:g} lifts the ball out of its groove: use less")
    arc = replace(_branch(0, seat_radius, angle=pi / 2, curvature=1 / p.groove.arc_radius), rise=rise)
    return _Paths(driving=arc, driven=arc, centre=_centre_pocket(p, idling, profile))


def _centre_pocket(p: Radial, idling: Idling, profile: Profile) -> float:
    """The radius of the driven half's pocket, or zero if it has none."""
    if isinstance(idling, Gravity):
        radius = _GRAVITY_POCKET * profile.reach
    elif isinstance(idling, CentreHole):
        radius = profile.ball_radius + idling.radius
    else:
        return 0.0
    least = _LEAST_CENTRE_POCKET * profile.reach
    if not least <= radius <= _LARGEST_CENTRE_POCKET * p.track.seat_radius:
        raise InputError(
            f"the hole in the centre, of radius {radius:.3g}, must be from {least:.3g} to half of "
            "track.seat_radius: change track.hole_radius, or use a smaller ball"
        )
    return radius


def _branch(start_radius: float, seat_radius: float, *, angle: float, curvature: float) -> ArcPath:
    """It starts at `angle` outwards of the tangent, and runs anticlockwise to the seat on the x axis."""
    from_x_axis = ArcPath(start=complex(start_radius), heading=pi / 2 - angle, curvature=curvature, length=0)
    longest = 2 * seat_radius
    if curvature:
        longest = min(longest, pi / abs(curvature))
    length = brentq(lambda station: abs(from_x_axis.points(station).point) - seat_radius, 0, longest)
    turn = float(np.angle(from_x_axis.points(length).point))
    start = complex(start_radius * np.exp(-1j * turn))
    return replace(from_x_axis, start=start, heading=from_x_axis.heading - turn, length=length)


def _mirrored(path: ArcPath) -> ArcPath:
    """The path's image in the x axis."""
    return replace(path, start=path.start.conjugate(), heading=-path.heading, curvature=-path.curvature)


def _span(path: ArcPath) -> float:
    """The angle about the axis that a groove covers."""
    if abs(path.start) <= _ON_THE_AXIS:
        return abs(path.heading)
    return abs(float(np.angle(path.start)))


def _refuse_crowding(p: Radial, grooves: Grooves) -> None:
    """The driving grooves must not meet. The driven ones do, but must leave each seat's loaded end whole."""

    def refuse_nearer(room: float, name: str, branches: Branches, points: Complexes) -> None:
        to_the_others = np.exp(2j * pi * np.arange(1, branches.count) / branches.count)
        if branches.count > 1 and branches.path.distance(np.outer(to_the_others, points)).min() < room:
            raise InputError(
                f"{branches.count} {name} grooves for balls.diameter = {p.balls.diameter:g} run into each other within "
                f"track.seat_radius = {p.track.seat_radius:g}: use fewer or smaller balls, or a larger groove.angle"
            )

    ball_radius = grooves.profile.ball_radius
    half_width = grooves.profile.reach
    path = grooves.driving.path
    whole_groove = path.points(np.linspace(0, path.length, _CROWDING_POINTS)).point
    refuse_nearer(2 * half_width, "driving", grooves.driving, whole_groove)
    loaded_end = np.array([p.track.seat_radius + 1j * ball_radius])
    refuse_nearer(half_width + _BEHIND_A_SEAT * ball_radius, "driven", grooves.driven, loaded_end)
