"""The two halves' grooves: their sections and paths.

The axis is z, and the first ball rests at y = 0. The spring pushes the balls towards +z, into the outer
half, whose mouth is at z = 0. Stations on both paths count from the ball at rest.
"""

from dataclasses import dataclass, replace
from math import acos, cos, pi, radians, sin, tan

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.statics import sliding_balance
from clutchwork.geometry.shapes import Grooves
from clutchwork.mechanics.paths import Bend, CylinderPath
from clutchwork.mechanics.profiles import Arc, Land, NoLipError, Profile

SEAT_RADIUS = 1.025  # over the ball's, where the groove has no radius of its own
FREEWHEEL_DEPTH = 0.92  # of the seated ball's centre, over its radius: the pressure ring stays off the face
_LEAST_LAND = 0.02  # between grooves, over the ball's diameter


@dataclass(frozen=True)
class Tracks:
    """`stroke` is the balls' axial travel, and `face` the height at which the outer grooves begin."""

    inner: Grooves
    outer: Grooves
    stroke: float
    face: float

    @property
    def ball_height(self) -> float:
        return self.inner.path.height


def inner_profile(p: Helical) -> Profile:
    return _profile(p, "inner", p.groove.kind, p.groove.radius, radians(p.groove.contact_angle))


def outer_profile(p: Helical) -> Profile:
    """A freewheel's outer grooves only lead the balls to their seats, so the seat's ball-nose cutter makes them."""
    if not p.seated:
        return _profile(p, "outer", p.groove.kind, p.groove.radius, radians(p.groove.contact_angle))
    radius = p.groove.radius if p.groove.kind.takes_radius else SEAT_RADIUS * p.balls.diameter / 2
    return _profile(p, "outer", Arc, radius, inner_profile(p).contact_angle)


def _profile(p: Helical, half: str, kind: type[Profile], radius: float, angle: float) -> Profile:
    depth, pitch_radius = p.groove.gap / 2, p.balls.pitch_diameter / 2
    slant = cos(radians(getattr(p, half).helix_angle)) ** 2
    if half == "inner":
        land = Land(depth, slant / (pitch_radius - depth), (0, 1 / (pitch_radius - depth)))
    else:
        # A limiter's grooves bend round into a raceway, where the land is straight across them.
        curvature = -1 / (pitch_radius + depth)
        land = Land(depth, 0 if not p.seated else slant * curvature, (curvature, 0))
    try:
        profile = kind.make(p.balls.diameter / 2, angle, radius, p.groove.lip_radius, land)
    except NoLipError:
        raise InputError(
            f"the {half} groove has no proper edge: with groove.contact_angle = {p.groove.contact_angle:g}, "
            f"groove.lip_radius = {p.groove.lip_radius:g} and groove.gap = {p.groove.gap:g}, a {kind.name} groove for "
            f"balls.diameter = {p.balls.diameter:g} is too shallow on balls.pitch_diameter = "
            f"{p.balls.pitch_diameter:g}. Use a larger contact angle or pitch diameter, or a smaller lip or gap"
        ) from None
    flank_end = profile.flank_segment.end[1] / profile.ball_radius
    if not p.groove.kind.upright and flank_end >= cos(angle):
        raise InputError(
            f"groove.contact_angle = {p.groove.contact_angle:g} lies beyond the {half} flank, which ends at about "
            f"{np.degrees(acos(min(flank_end, 1))):.0f}° with groove.gap = {p.groove.gap:g} and groove.lip_radius = "
            f"{p.groove.lip_radius:g}; 30 to 60 is usual"
        )
    return profile


def stroke(p: Helical) -> float:
    """From the seat to where the ball rides on the outer half's face, or in its raceway."""
    r = p.balls.diameter / 2
    if p.seated:
        return (FREEWHEEL_DEPTH + 1) * r
    return r + r * sin(p.groove.kind.driving_angle(radians(p.groove.contact_angle)))


def outer_path(p: Helical) -> CylinderPath:
    """The straight way out of the outer half."""
    r = p.balls.diameter / 2
    height = FREEWHEEL_DEPTH * r if p.seated else r
    heading = pi - radians(p.outer.helix_angle)
    return CylinderPath(p.balls.pitch_diameter / 2, height, heading, side=-1, inward=False, taper=p.taper)


def mouth_of(p: Helical, inner: Profile, outer: Profile) -> Bend:
    """A limiter's way out bends so that, unrolled, the flank under the ball turns with `mouth_radius`."""
    r = p.balls.diameter / 2
    angle = radians(p.outer.helix_angle)
    angles = np.linspace(angle, pi / 2, 13)
    touch = sliding_balance(inner, outer, radians(p.inner.helix_angle), angles, p.friction).outer.touch
    radius = float((touch.across + (r + p.outer.mouth_radius) * np.sin(touch.angle)).max())
    return Bend((stroke(p) - radius * (1 - sin(angle))) / cos(angle), radius)


def lay_out(p: Helical) -> Tracks:
    r, travel, count = p.balls.diameter / 2, stroke(p), p.balls.count
    first, second = inner_profile(p), outer_profile(p)
    _refuse_crowding(p, "inner", first)
    _refuse_crowding(p, "outer", second)
    path = outer_path(p)
    if p.seated:
        outer, face = _seats(p, path, second), 0.0
    else:
        outer, face = _pockets(p, path, mouth_of(p, first, second), second), r - travel + second.raceway_edge

    length, angle = p.inner.length, radians(p.inner.helix_angle)
    if length < travel + 0.4 * r:
        raise InputError(
            f"inner.length = {length:g} is too short: with balls.diameter = {2 * r:g} the balls travel "
            f"{travel:.3g} mm along the axis, so it must be at least {travel + 0.4 * r + 0.05:.1f}"
        )
    spare = min((length - travel) / 2, r)
    stations = (spare - length) / cos(angle), spare / cos(angle)
    inner_path = CylinderPath(path.radius, path.height, angle, side=1 if p.seated else -1, inward=True, taper=p.taper)
    if p.overload is not None:  # they run out into the ring groove
        stations = stations[0], (2 * r + 1.2 * first.reach * abs(sin(angle))) / cos(angle)
    return Tracks(Grooves(inner_path, first, stations, p.overload is None, count), outer, travel, face)


def _seats(p: Helical, path: CylinderPath, profile: Profile) -> Grooves:
    """Grooves whose spherical ends touch the ball opposite the inner flank's contact."""
    phi, play = profile.contact_angle, profile.flank_radius - profile.ball_radius
    between = radians(p.inner.helix_angle + p.outer.helix_angle)
    if between <= 0:
        raise InputError(
            f"inner.helix_angle = {p.inner.helix_angle:g} and outer.helix_angle = {p.outer.helix_angle:g} "
            "must add up to more than 0, or the load pushes the balls out of their seats; 45 and 45 is usual"
        )
    profile = replace(profile, axis=play * sin(phi) * cos(between))
    angle = pi - path.heading
    clear = (path.height + (profile.reach + play) * abs(sin(angle)) + 0.1 * profile.ball_radius) / cos(angle)
    clear = (clear + profile.depth * abs(sin(path.taper)) / cos(angle)) / cos(path.taper)
    return Grooves(path, profile, (play * sin(phi) * sin(between), clear), False, p.balls.count)


def _pockets(p: Helical, straight: CylinderPath, bend: Bend, profile: Profile) -> Grooves:
    """Grooves that bend round into a raceway, which runs on into the next groove's mouth."""
    path = replace(straight, bend=bend)
    r = profile.ball_radius
    angle = pi - path.heading
    least_bend = 0.3 * p.outer.mouth_radius * sin(profile.contact_angle)
    setback = max(profile.reach + least_bend - bend.radius, 0) * tan(abs(path.turn) / 2)
    if bend.start - setback < 0.05 * r:
        raise InputError(
            f"outer.mouth_radius = {p.outer.mouth_radius:g} leaves no straight groove at outer.helix_angle = "
            f"{p.outer.helix_angle:g} with balls.diameter = {2 * r:g}: make the radius smaller or the angle larger"
        )
    pitch = 2 * pi * path.radius / p.balls.count
    if p.mode == "two-way-limiter":
        if (half := float(path.unrolled(path.bend_end)[0])) + setback + 0.2 * r > pitch / 2:
            raise InputError(
                f"pockets of both hands, each {2 * (half + setback):.3g} mm wide, leave no raceway between them: "
                "use at "
                f"most {int(pi * path.radius / (half + setback + 0.2 * r))} balls, or a smaller outer.helix_angle"
            )
        # Each runs a little past its seat, so that it crosses its mirror image rather than sharing its end.
        return Grooves(
            path, profile, (-0.15 * r, path.bend_end + pitch / 2 - half), False, p.balls.count, least_bend, True
        )
    mouth = bend.radius * tan(abs(path.turn) / 2) + setback + profile.reach * tan(pi / 4 + angle / 2)
    if pitch - mouth < _LEAST_LAND * 2 * r or pitch - 0.5 * r - setback < r:
        raise InputError(
            f"the outer grooves' mouths, each {mouth:.3g} mm wide, leave no land between them: balls.count = "
            f"{p.balls.count} on balls.pitch_diameter = {p.balls.pitch_diameter:g} gives {pitch:.3g} mm each. Use "
            f"fewer or smaller balls, a larger pitch diameter, or a smaller outer.helix_angle or outer.mouth_radius"
        )
    return Grooves(path, profile, (0, path.bend_end + pitch - 0.5 * r), False, p.balls.count, least_bend)


def _refuse_crowding(p: Helical, half: str, profile: Profile) -> None:
    angle, radius = getattr(p, half).helix_angle, p.balls.pitch_diameter / 2
    radius -= abs(sin(p.taper)) * (p.inner.length if p.taper > 0 and half == "inner" else profile.ball_radius)
    # The cutter's rim lies above the land, so its angle is taken on the cylinder through that rim.
    rim = radius + (-1 if half == "inner" else 1) * profile.shank.start[1]
    width = 2 * radius * np.arctan(profile.reach / rim) + _LEAST_LAND * p.balls.diameter
    width = max(width, 2 * profile.reach)
    room = 2 * pi * radius * cos(radians(angle))
    if room / p.balls.count < width:
        raise InputError(
            f"the {half} grooves overlap: each needs {width:.3g} mm, but balls.count = {p.balls.count} on "
            f"balls.pitch_diameter = {p.balls.pitch_diameter:g} at {half}.helix_angle = {angle:g} leaves "
            f"{room / p.balls.count:.3g}. Use at most {int(room / width)} balls, a smaller balls.diameter "
            f"or helix angle, or a pitch diameter of {np.ceil(2 * radius * width * p.balls.count / room):g} or more"
        )
