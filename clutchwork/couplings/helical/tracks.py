"""The paths of the two halves' grooves, and the refusal of grooves that run into each other.

The axis is z, and the first ball rests at y = 0. The spring pushes the balls towards +z, into the outer
half, whose mouth is at z = 0. Stations on both paths count from the ball at rest. r is the ball's radius.
"""

from dataclasses import dataclass, replace
from math import atan, ceil, cos, pi, radians, sin, tan

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.helical.balance import sliding_balance
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.sections import inner_profile, outer_profile
from clutchwork.geometry.features import Grooves, Span
from clutchwork.mechanics.paths import Bend, CylinderPath
from clutchwork.mechanics.profiles import Profile

# The proportions are rules of our own. These are in ball radii.
_FREEWHEEL_DEPTH = 0.92  # of the seated ball's centre; under one, so that the pressure ring stays off the face
_LEAST_SPARE_LENGTH = 0.4  # of the inner grooves beyond the stroke, for both ends together
_CUTTER_CLEARANCE = 0.1  # beyond the face, where a seat's groove ends
_LEAST_STRAIGHT = 0.05  # of a limiter's outer groove, before it bends
_LEAST_RACEWAY = 0.2  # on either side of the middle between two pockets of both hands
_MIRROR_OVERLAP = 0.15  # past the seat, so that a groove crosses its mirror image rather than sharing its end
_RACEWAY_SHORTFALL = 0.5  # by which a raceway ends short of a whole pitch, within the next groove's mouth

_LEAST_LAND = 0.02  # between grooves, over the ball's diameter
_RUN_OUT = 1.2  # of the cutter's reach along the axis: how far a groove runs on into the ring groove
_TIGHTEST_BEND = 0.3  # the least radius of any part of the loaded flank, over that under the ball
_MOUTH_SAMPLES = 13  # positions among which the widest bend is found
ROUND_UP = 0.05  # mm added to a least size, so that it still suffices when an error prints it to a tenth


@dataclass(frozen=True, kw_only=True)
class Tracks:
    """`stroke` is the balls' axial travel, and `face` the height at which the outer grooves begin."""

    inner: Grooves
    outer: Grooves
    stroke: float
    face: float

    @property
    def ball_height(self) -> float:
        """The height of the balls' centres at rest."""
        return self.inner.path.height

    @property
    def inner_span(self) -> Span:
        """The heights of the cutter's centre at the two ends of an inner groove."""
        first, last = self.inner.path.unrolled(self.inner.stations).height
        return Span(float(first), float(last))

    @property
    def outer_root(self) -> float:
        """The radius of the outer grooves' bottoms, at the seats."""
        return self.outer.path.radius + self.outer.profile.depth

    @property
    def inner_root(self) -> float:
        """The radius of the inner grooves' bottoms, at the seats."""
        return self.inner.path.radius - self.inner.profile.depth


def tracks_of(p: Helical) -> Tracks:
    inner = inner_profile(p)
    outer = outer_profile(p)
    _refuse_crowding(p, inner, outer)
    path = outer_path(p)
    stroke = stroke_of(p)
    if p.seated:
        outer_grooves = _seats(p, path, outer)
        face = 0.0
    else:
        outer_grooves = _pockets(p, path, mouth_of(p, inner, outer), outer)
        face = p.balls.radius - stroke + outer.raceway_edge
    return Tracks(inner=_inner_grooves(p, inner, path.height, stroke), outer=outer_grooves, stroke=stroke, face=face)


def stroke_of(p: Helical) -> float:
    """The ball travels from its seat to where it rides on the outer half's face, or in its raceway."""
    r = p.balls.radius
    if p.seated:
        return (_FREEWHEEL_DEPTH + 1) * r
    return r + r * sin(p.groove.kind.driving_angle(radians(p.groove.contact_angle)))


def outer_path(p: Helical) -> CylinderPath:
    """The straight way out of the outer half."""
    r = p.balls.radius
    return CylinderPath(
        radius=p.balls.pitch_radius,
        height=_FREEWHEEL_DEPTH * r if p.seated else r,
        heading=pi - radians(p.outer.helix_angle),
        side=-1,
        inward=False,
        taper=p.taper,
    )


def mouth_of(p: Helical, inner: Profile, outer: Profile) -> Bend:
    """A limiter's way out bends so that, unrolled, the flank under the ball turns with `mouth_radius` r_m.

    The path's own radius is (r + r_m)·sin φ, and more where the ball has rolled beside it. From the helix angle α₂
    to 90°, the bend uses up that radius times (1 − sin α₂) of the stroke.
    """
    helix = radians(p.outer.helix_angle)
    headings = np.linspace(helix, pi / 2, _MOUTH_SAMPLES)
    touch = sliding_balance(inner, outer, radians(p.inner.helix_angle), headings, p.friction).outer.touch
    radius = float((touch.across + (p.balls.radius + p.outer.mouth_radius) * np.sin(touch.angle)).max())
    straight_stroke = stroke_of(p) - radius * (1 - sin(helix))
    return Bend(start=straight_stroke / cos(helix), radius=radius)


def _inner_grooves(p: Helical, profile: Profile, ball_height: float, stroke: float) -> Grooves:
    """Grooves with some length to spare beyond the seat. A safety freewheel's run out into its ring groove."""
    r = p.balls.radius
    length = p.inner.length
    least_length = stroke + _LEAST_SPARE_LENGTH * r
    if length < least_length:
        raise InputError(
            f"inner.length = {length:g} is too short: with balls.diameter = {p.balls.diameter:g} the balls travel "
            f"{stroke:.3g} mm along the axis, so it must be at least {least_length + ROUND_UP:.1f}"
        )
    helix = radians(p.inner.helix_angle)
    spare = min((length - stroke) / 2, r)
    beyond_seat = spare
    if p.overload is not None:
        beyond_seat = p.balls.diameter + _RUN_OUT * profile.reach * abs(sin(helix))
    path = CylinderPath(
        radius=p.balls.pitch_radius,
        height=ball_height,
        heading=helix,
        side=1 if p.seated else -1,
        inward=True,
        taper=p.taper,
    )
    stations = (spare - length) / cos(helix), beyond_seat / cos(helix)
    return Grooves(path, profile, stations, blind_end=p.overload is None, count=p.balls.count)


def _seats(p: Helical, path: CylinderPath, profile: Profile) -> Grooves:
    """Grooves whose spherical ends touch the ball opposite the inner flank's contact.

    So the sphere's centre lies on the load line, (r₁ − r)·sin φ from the path for its radius r₁. That line crosses
    the outer groove's section at the angle α₁ + α₂.
    """
    crossing = radians(p.inner.helix_angle + p.outer.helix_angle)
    if crossing <= 0:
        raise InputError(
            f"inner.helix_angle = {p.inner.helix_angle:g} and outer.helix_angle = {p.outer.helix_angle:g} "
            "must add up to more than 0, or the load pushes the balls out of their seats; 45 and 45 is usual"
        )
    play = profile.flank_radius - profile.ball_radius
    offset = play * sin(profile.contact_angle)
    profile = replace(profile, axis=offset * cos(crossing))
    seat = offset * sin(crossing)

    helix = pi - path.heading
    to_clear_face = path.height + (profile.reach + play) * abs(sin(helix)) + _CUTTER_CLEARANCE * profile.ball_radius
    end_on_cylinder = to_clear_face / cos(helix)
    end = (end_on_cylinder + profile.depth * abs(sin(path.taper)) / cos(helix)) / cos(path.taper)
    return Grooves(path, profile, (seat, end), blind_end=False, count=p.balls.count)


def _pockets(p: Helical, straight: CylinderPath, bend: Bend, profile: Profile) -> Grooves:
    """Grooves that bend round into a raceway, which runs on into the next groove's mouth."""
    path = replace(straight, bend=bend)
    least_bend = _TIGHTEST_BEND * p.outer.mouth_radius * sin(profile.contact_angle)
    # A cutter that reaches further than the bend's radius needs a wider bend, which starts earlier.
    setback = max(profile.reach + least_bend - bend.radius, 0) * tan(abs(path.turn) / 2)
    if bend.start - setback < _LEAST_STRAIGHT * p.balls.radius:
        raise InputError(
            f"outer.mouth_radius = {p.outer.mouth_radius:g} leaves no straight groove at outer.helix_angle = "
            f"{p.outer.helix_angle:g} with balls.diameter = {p.balls.diameter:g}: make the radius smaller or the "
            "angle larger"
        )
    count = p.balls.count
    if p.two_way:
        stations = _two_way_stations(p, path, setback)
        return Grooves(path, profile, stations, blind_end=False, count=count, least_bend=least_bend, mirrored=True)
    stations = _one_way_stations(p, path, bend, profile, setback)
    return Grooves(path, profile, stations, blind_end=False, count=count, least_bend=least_bend)


def _pitch(p: Helical) -> float:
    """The length from ball to ball, round the pitch circle."""
    return 2 * pi * p.balls.pitch_radius / p.balls.count


def _two_way_stations(p: Helical, path: CylinderPath, setback: float) -> tuple[float, float]:
    """The groove ends halfway to the next pocket, where its mirror image takes over."""
    r = p.balls.radius
    half_width = float(path.unrolled(path.bend_end).around)
    half_room = half_width + setback + _LEAST_RACEWAY * r
    if half_room > _pitch(p) / 2:
        raise InputError(
            f"pockets of both hands, each {2 * (half_width + setback):.3g} mm wide, leave no raceway between them: "
            f"use at most {int(pi * path.radius / half_room)} balls, or a smaller outer.helix_angle"
        )
    return -_MIRROR_OVERLAP * r, path.bend_end + _pitch(p) / 2 - half_width


def _one_way_stations(
    p: Helical, path: CylinderPath, bend: Bend, profile: Profile, setback: float
) -> tuple[float, float]:
    """The groove runs from its seat to the next groove's mouth."""
    r = p.balls.radius
    pitch = _pitch(p)
    helix = pi - path.heading
    mouth_width = bend.radius * tan(abs(path.turn) / 2) + setback + profile.reach * tan(pi / 4 + helix / 2)
    straight_raceway = pitch - _RACEWAY_SHORTFALL * r - setback
    if pitch - mouth_width < _LEAST_LAND * p.balls.diameter or straight_raceway < r:
        raise InputError(
            f"the outer grooves' open ends, each {mouth_width:.3g} mm wide, leave no face between them: balls.count = "
            f"{p.balls.count} on balls.pitch_diameter = {p.balls.pitch_diameter:g} gives {pitch:.3g} mm each. Use "
            "fewer or smaller balls, a larger pitch diameter, or a smaller outer.helix_angle or outer.mouth_radius"
        )
    return 0, path.bend_end + pitch - _RACEWAY_SHORTFALL * r


def _refuse_crowding(p: Helical, inner: Profile, outer: Profile) -> None:
    """Grooves lie closest at a cone's narrow end. The cutter's rim, which sets their width, lies above the land."""
    narrowing = abs(sin(p.taper))
    inner_to_narrow_end = p.inner.length if p.taper > 0 else p.balls.radius
    inner_radius = p.balls.pitch_radius - narrowing * inner_to_narrow_end
    outer_radius = p.balls.pitch_radius - narrowing * p.balls.radius
    _, inner_rim_depth = inner.shank.start
    _, outer_rim_depth = outer.shank.start
    _refuse_overlap(p, "inner", p.inner.helix_angle, inner, radius=inner_radius, rim=inner_radius - inner_rim_depth)
    _refuse_overlap(p, "outer", p.outer.helix_angle, outer, radius=outer_radius, rim=outer_radius + outer_rim_depth)


def _refuse_overlap(p: Helical, half: str, helix_angle: float, profile: Profile, *, radius: float, rim: float) -> None:
    """The paths lie on `radius`, and the angle that a cutter spans is taken on the cylinder through its `rim`."""
    width = 2 * radius * atan(profile.reach / rim) + _LEAST_LAND * p.balls.diameter
    width = max(width, 2 * profile.reach)
    room = 2 * pi * radius * cos(radians(helix_angle))
    if room / p.balls.count < width:
        raise InputError(
            f"the {half} grooves overlap: each needs {width:.3g} mm, but balls.count = {p.balls.count} on "
            f"balls.pitch_diameter = {p.balls.pitch_diameter:g} at {half}.helix_angle = {helix_angle:g} leaves "
            f"{room / p.balls.count:.3g}. Use at most {int(room / width)} balls, a smaller balls.diameter "
            f"or helix angle, or a pitch diameter of {ceil(2 * radius * width * p.balls.count / room):g} or more"
        )
