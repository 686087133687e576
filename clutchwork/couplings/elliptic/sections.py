"""The sections that touch a ball: the walls, the slot and the cone. The balls' centres are at z = 0.

Both halves cannot reach a ball's equator. So the walls do, and the slot is a vee that bears above it.
"""

from dataclasses import dataclass
from math import asin, atan, cos, hypot, pi, radians, sin, tan

from clutchwork.core.errors import InputError
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.statics import Cycle
from clutchwork.mechanics.profiles import GrooveSize, Land, Profile, Segment, Vee

SLOT_PLAY = 0.03  # mm between the ball and each flank of its slot
_FLANK = 0.28  # of smooth surface beyond a contact, over the ball's radius: three of its largest patches
_FLATTEST_SLOT = radians(20)


@dataclass(frozen=True)
class Sections:
    """`top` is the height of the driven half's face, and `face` that of the driving half's."""

    wall: Profile
    outline: tuple[Segment, ...]
    slot: Profile
    top: float
    face: float
    cycle: Cycle

    @property
    def radius(self) -> float:
        return self.wall.ball_radius


def sections_of(p: Elliptic) -> Sections:
    kind = p.groove.kind
    r, lip = p.balls.diameter / 2, p.groove.lip_radius
    _refuse_track(p)
    phi = pi / 2 if kind.upright else radians(p.groove.contact_angle)
    if kind.takes_radius and not 1.02 * r <= p.groove.radius <= 2 * r:
        raise InputError(
            f"groove.radius = {p.groove.radius:g} must be 1.02 to 2 times the ball's radius, {r:g} mm: "
            "any closer, and the wall leaves the ball no floor to stand on"
        )
    if lip > 0.25 * r:
        raise InputError(f"groove.lip_radius = {lip:g} must be at most an eighth of balls.diameter, {2 * r:g}")
    wall = kind.wall(GrooveSize(r, phi, p.groove.value_or("radius", r), lip), smooth_flank=_FLANK * r)
    face, room = wall.top + max(0.06 * r, 0.2), 0.75 * _FLANK * r + lip / 2
    epsilon = max(atan(room / r) + asin(face / hypot(r, room)), _FLATTEST_SLOT)
    slot = Vee.make(r + SLOT_PLAY, pi / 2 - epsilon, r, lip, Land(face, 0, (0, 0)))
    track = p.track
    cycle = Cycle.of(
        track.semi_major, track.semi_minor, track.mean_radius, r, (radians(p.cam.cone_angle), phi, epsilon)
    )
    return Sections(wall.profile, wall.outline, slot, wall.top, face, cycle)


def _refuse_track(p: Elliptic) -> None:
    a, b, radius, d = p.track.semi_major, p.track.semi_minor, p.track.mean_radius, p.balls.diameter
    if not 1.002 * b <= a <= 1.5 * b:
        raise InputError(
            f"track.semi_major = {a:g} must be larger than track.semi_minor = {b:g}, or nothing moves the balls, "
            "and at most 1.5 times as large; 1.05 to 1.45 times is usual"
        )
    if 2 * (radius - a) < 2.1 * d:
        raise InputError(
            f"the groove narrows to {max(2 * (radius - a), 0):.4g} mm with track.mean_radius = {radius:g} and "
            f"track.semi_major = {a:g}, too little for two balls of balls.diameter = {d:g}. Use a mean radius of "
            f"{a + 1.05 * d:.4g} or more, or smaller balls"
        )


@dataclass(frozen=True)
class Cone:
    """At rest the balls touch it at the radius `rest`; its flank runs from the radius `tip` to `largest`."""

    angle: float
    ball_radius: float
    rest: float
    tip: float
    largest: float

    @property
    def width(self) -> float:
        """Across its two flats."""
        return self.ball_radius

    def height(self, radius: float) -> float:
        return self.ball_radius * cos(self.angle) + (radius - self.rest) * tan(self.angle)


def cone_of(p: Elliptic, sections: Sections) -> Cone:
    r, beta = sections.radius, sections.cycle.cone_angle
    rest, least = (
        float(x) - r * sin(beta) for x in (sections.cycle.half_spacing[0], sections.cycle.half_spacing.min())
    )
    # The tip is cut off where it would come near the floor.
    tip = max(rest - r * (0.93 + cos(beta)) / tan(beta), least - 2 * _FLANK * r * cos(beta), 0.4 * least)
    if (least - tip) / cos(beta) < 0.5 * _FLANK * r:
        raise InputError(
            f"the cone's stroke, {float(sections.cycle.travel.max()):.3g} mm, is too long for balls.diameter = "
            f"{2 * r:g}: at rest its tip would stand on the floor. Use larger balls, a smaller cam.cone_angle, "
            "or a track.semi_minor closer to track.semi_major"
        )
    return Cone(beta, r, rest, tip, round(rest + 1.5 * _FLANK * r * cos(beta), 2))
