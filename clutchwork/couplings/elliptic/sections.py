"""The sections that touch a ball: the walls, the slot and the cone. The balls' centres are at z = 0.

Both halves cannot reach a ball's equator. So the walls do, and the slot is a vee that bears above it.
"""

from dataclasses import dataclass
from math import asin, atan, cos, hypot, pi, radians, sin, tan

from clutchwork.core.errors import InputError
from clutchwork.couplings.elliptic.kinematics import Angles, Cycle
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.mechanics.profiles import Land, Profile, Segment, Vee

SLOT_PLAY = 0.03  # mm between the ball and each flank of its slot

# The proportions are rules of our own. Those without a unit are in the ball's radii.
_FLANK = 0.28  # of smooth surface beyond a contact: three of the ball's largest patches
_FACE_GAP = 0.06  # between the halves
_LEAST_FACE_GAP = 0.2  # mm
_CLOSEST_WALL = 1.02  # the radius of a curved wall
_CLOSEST_TRACK = 1.04  # that of a wedge's track
_WIDEST_WALL = 2
_LARGEST_LIP = 0.25
_DEEPEST_TIP = 0.93  # below the balls' centres, which keeps the cone off the floor
_FLATTEST_SLOT = radians(20)

# How much of that smooth flank the other surfaces have beyond their contacts.
_SLOT_FLANK = 0.75 * _FLANK
_FLANK_TO_SHOULDER = 1.5 * _FLANK
_FLANK_TO_TIP = 2 * _FLANK
_LEAST_FLANK_TO_TIP = 0.5 * _FLANK

_LEAST_TIP = 0.4  # of the smallest radius at which the balls touch the cone
_LEAST_AXIS_RATIO = 1.002  # a/b
_LARGEST_AXIS_RATIO = 1.5
_LEAST_ROOM_FOR_A_BALL = 1.05  # of its diameter, at the groove's narrowest


@dataclass(frozen=True, kw_only=True)
class Sections:
    """`wall_outline` runs from the floor up, and is measured from a ball's path. The faces are heights."""

    wall: Profile
    wall_outline: tuple[Segment, ...]
    slot: Profile
    driven_face: float
    driving_face: float
    cycle: Cycle

    @property
    def ball_radius(self) -> float:
        return self.wall.ball_radius

    @property
    def wall_reach(self) -> float:
        """How far the groove's cutter reaches from a ball's path towards its wall."""
        *_, shank = self.wall_outline
        across, _ = shank.end
        return across

    @property
    def to_foot(self) -> float:
        """The length of smooth wall below the contact."""
        left = float(self.wall.touch().to_lip)
        for segment in reversed(self.wall_outline[: -len(self.wall.beyond_flank)]):
            left -= segment.length
            if left < 0:
                break
        return -left

    @property
    def floor_edge(self) -> float:
        """How far the flat floor goes on from a ball's path towards its wall."""
        foot, *_ = self.wall_outline
        across, _ = foot.start
        return across


def sections_of(p: Elliptic) -> Sections:
    _refuse_track(p)
    _refuse_groove(p)
    r = p.balls.diameter / 2
    lip_radius = p.groove.lip_radius
    size = p.groove_size
    wall = p.groove.kind.wall(size, smooth_flank=_FLANK * r)

    driving_face = wall.top + max(_FACE_GAP * r, _LEAST_FACE_GAP)
    slot_angle = _slot_angle(r, lip_radius, driving_face)
    slot = Vee.make(
        ball_radius=r + SLOT_PLAY,
        contact_angle=pi / 2 - slot_angle,
        flank_radius=r,
        lip_radius=lip_radius,
        land=Land.flat(driving_face),
    )
    cycle = Cycle.of(
        semi_major=p.track.semi_major,
        semi_minor=p.track.semi_minor,
        mean_radius=p.track.mean_radius,
        ball_radius=r,
        angles=Angles(cone=radians(p.cam.cone_angle), wall=size.contact_angle, slot=slot_angle),
    )
    return Sections(
        wall=wall.profile,
        wall_outline=wall.outline,
        slot=slot,
        driven_face=wall.top,
        driving_face=driving_face,
        cycle=cycle,
    )


def _slot_angle(ball_radius: float, lip_radius: float, face: float) -> float:
    """The ε at which the slot's flank goes on for a length l from the contact down to the face, at the height h.

    r·sin ε − l·cos ε = h, so ε = atan(l/r) + asin(h/√(r² + l²)).
    """
    length = _SLOT_FLANK * ball_radius + lip_radius / 2
    angle = atan(length / ball_radius) + asin(face / hypot(ball_radius, length))
    return max(angle, _FLATTEST_SLOT)


def _refuse_track(p: Elliptic) -> None:
    major = p.track.semi_major
    minor = p.track.semi_minor
    if not _LEAST_AXIS_RATIO * minor <= major <= _LARGEST_AXIS_RATIO * minor:
        raise InputError(
            f"track.semi_major = {major:g} must be larger than track.semi_minor = {minor:g}, or nothing moves the "
            f"balls, and at most {_LARGEST_AXIS_RATIO:g} times as large; 1.05 to 1.45 times is usual"
        )
    narrowest = 2 * (p.track.mean_radius - major)
    room_for_a_ball = _LEAST_ROOM_FOR_A_BALL * p.balls.diameter
    if narrowest < 2 * room_for_a_ball:
        raise InputError(
            f"the groove narrows to {max(narrowest, 0):.4g} mm with track.mean_radius = {p.track.mean_radius:g} and "
            f"track.semi_major = {major:g}, too little for two balls of balls.diameter = {p.balls.diameter:g}. "
            f"Use a mean radius of {major + room_for_a_ball:.4g} or more, or smaller balls"
        )


def _refuse_groove(p: Elliptic) -> None:
    groove = p.groove
    r = p.balls.diameter / 2
    flank = p.curved_flank
    if flank is not None and not _CLOSEST_WALL * r <= flank.radius <= _WIDEST_WALL * r:
        stated = "groove.radius =" if groove.kind.takes_radius else "the table's radius at the contact of"
        raise InputError(
            f"{stated} {flank.radius:g} must be {_CLOSEST_WALL:g} to {_WIDEST_WALL:g} times the ball's "
            f"radius, {r:g} mm: any closer, and the wall leaves the ball no floor to stand on"
        )
    track = p.cam.track
    if track is not None and not _CLOSEST_TRACK * r <= track <= _WIDEST_WALL * r:
        raise InputError(
            f"cam.track_radius = {track:g} must be {_CLOSEST_TRACK:g} to {_WIDEST_WALL:g} times the ball's radius, "
            f"{r:g} mm: any closer, and the track takes the ball's side force from its slot"
        )
    if groove.lip_radius > _LARGEST_LIP * r:
        raise InputError(
            f"groove.lip_radius = {groove.lip_radius:g} must be at most an eighth of balls.diameter, {2 * r:g}"
        )


@dataclass(frozen=True, kw_only=True)
class Cone:
    """At rest the balls touch it at the radius `rest`; its flank runs from the radius `tip` to `largest`.

    A wedge has a straight ball track of this `track_radius` along each flank, whose bottom is that line.
    """

    angle: float
    ball_radius: float
    rest: float
    tip: float
    largest: float
    track_radius: float | None = None

    @property
    def width(self) -> float:
        """The distance between its two flats."""
        return self.ball_radius

    def height(self, radius: float) -> float:
        """The flank's height at this radius, at rest."""
        return self.ball_radius * cos(self.angle) + (radius - self.rest) * tan(self.angle)

    @property
    def tip_height(self) -> float:
        return self.height(self.tip)

    @property
    def shoulder_height(self) -> float:
        """The height at which the flank ends, at its largest radius."""
        return self.height(self.largest)


def cone_of(p: Elliptic, sections: Sections) -> Cone:
    cycle = sections.cycle
    r = sections.ball_radius
    beta = cycle.angles.cone
    touched = cycle.half_spacing - r * sin(beta)  # the cone's radius at the contacts
    at_rest = float(touched[0])
    at_full_stroke = float(touched.min())

    clear_of_the_floor = at_rest - r * (_DEEPEST_TIP + cos(beta)) / tan(beta)
    long_enough = at_full_stroke - _FLANK_TO_TIP * r * cos(beta)
    tip = max(clear_of_the_floor, long_enough, _LEAST_TIP * at_full_stroke)
    if (at_full_stroke - tip) / cos(beta) < _LEAST_FLANK_TO_TIP * r:
        raise InputError(
            f"the cone's stroke, {cycle.stroke:.3g} mm, is too long for balls.diameter = {2 * r:g}: at rest its tip "
            "would stand on the floor. Use larger balls, a smaller cam.cone_angle, or a track.semi_minor closer to "
            "track.semi_major"
        )
    largest = round(at_rest + _FLANK_TO_SHOULDER * r * cos(beta), 2)
    return Cone(angle=beta, ball_radius=r, rest=at_rest, tip=tip, largest=largest, track_radius=p.cam.track)
