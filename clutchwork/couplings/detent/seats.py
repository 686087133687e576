"""A seat's section, and a ball's way out of it: up the flank, over the lip, and on to the land.

The balls' centres are at z = 0 at rest. r is a ball's radius, ρ the lip's, and φ the contact's angle from the axis.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from math import cos, radians, sin

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import InputError
from clutchwork.couplings.detent.parameters import Detent
from clutchwork.mechanics.profiles import GrooveSize, Land, NoLipError, Profile

# These are rules of our own, in the ball's radii.
USUAL_CLIMB = 0.1  # how far a ball moves sideways on the flank, before it reaches the lip
_LEAST_CLIMB = 0.02
_DEEPEST = 0.85  # any deeper, and the hub's flange no longer reaches the ball's equator
_SHARP_LIP = 0.02

_POSITIONS_ON_FLANK = 9
_POSITIONS_ON_LIP = 41


@dataclass(frozen=True, eq=False, kw_only=True)
class Climb:
    """At each position: the ball's `offset` from the seat's axis, its `lift`, and the contact's `angle`.

    `curvature` is the section's there, convex positive. `to_joint` is the length to the end of that flank or lip.
    The ball passes from the flank to the lip at the position `on_lip`.
    """

    profile: Profile
    offset: Floats
    lift: Floats
    angle: Floats
    curvature: Floats
    to_joint: Floats
    on_lip: int

    @property
    def stroke(self) -> float:
        return float(self.lift[-1])

    @property
    def from_axis(self) -> Floats:
        """The contact's distance from the seat's axis."""
        return self.offset + self.profile.ball_radius * np.sin(self.angle)

    @property
    def round_curvature(self) -> Floats:
        """κ = −sin φ/a, at the distance a from that axis (Meusnier's theorem). A ball at rest touches all round."""
        r = self.profile.ball_radius
        return -np.sin(self.angle) / (np.maximum(self.offset, _LEAST_CLIMB * r) + r * np.sin(self.angle))


def usual_depth(p: Detent) -> float:
    """The lift of the usual climb, and (r + ρ)·(1 − cos φ) for the lip."""
    r = p.balls.radius
    _refuse_profile(p)
    size = replace(p.groove_size, lip_radius=_SHARP_LIP * r)
    touch = _section(p, size, depth=_DEEPEST * r).climbed(USUAL_CLIMB * r)
    return round(float(-touch.down + (r + p.groove.lip_radius) * (1 - np.cos(touch.angle))), 2)


def climb_of(p: Detent) -> Climb:
    _refuse_profile(p)
    r = p.balls.radius
    if p.groove.depth > _DEEPEST * r:
        raise InputError(
            f"seats with groove.depth = {p.groove.depth:g} leave the hub no hold on balls of balls.diameter = "
            f"{2 * r:g}, which allow {_DEEPEST * r:.3g}. Use a smaller groove.contact_angle or groove.lip_radius"
        )
    profile = _section(p, p.groove_size, p.groove.depth)
    if _offset_at_lip(profile) <= _LEAST_CLIMB * r or profile.lip_angle < profile.contact_angle - radians(0.01):
        raise InputError(
            f"with groove.depth = {p.groove.depth:g} and groove.lip_radius = {p.groove.lip_radius:g}, the ball rests "
            "on its seat's lip, and has no flank to climb. Use a larger depth, or leave it out"
        )
    return _climb(profile)


def _offset_at_lip(profile: Profile) -> float:
    across, _ = profile.lip.start
    return across - profile.ball_radius * sin(profile.lip_angle)


@lru_cache(maxsize=64)
def _climb(profile: Profile) -> Climb:
    r = profile.ball_radius
    to_the_lip = _offset_at_lip(profile)
    flank = profile.climbed(np.linspace(0, to_the_lip, _POSITIONS_ON_FLANK)[:-1])

    # From there its centre goes round the lip's.
    start = profile.lip_angle
    angles = np.linspace(start, 0, _POSITIONS_ON_LIP)
    between_centres = r + profile.lip_radius
    first_lift = -float(profile.climbed(to_the_lip).down)
    return Climb(
        profile=profile,
        offset=np.r_[flank.across, to_the_lip + between_centres * (sin(start) - np.sin(angles))],
        lift=np.r_[-flank.down, first_lift + between_centres * (np.cos(angles) - cos(start))],
        angle=np.r_[flank.angle, angles],
        curvature=np.r_[flank.curvature, np.full_like(angles, 1 / profile.lip_radius)],
        to_joint=np.r_[flank.to_lip, profile.lip_radius * np.minimum(angles, start - angles)],
        on_lip=len(flank.angle),
    )


def _section(p: Detent, size: GrooveSize, depth: float) -> Profile:
    try:
        return p.groove.kind.of(size, Land.flat(size.ball_radius - depth, blended=True))
    except NoLipError:
        raise InputError(
            f"a {p.groove.profile} seat with groove.contact_angle = {p.groove.contact_angle:g} and groove.lip_radius = "
            f"{size.lip_radius:g} is too shallow to have an edge: use a larger angle or depth, or a smaller radius"
        ) from None


def _refuse_profile(p: Detent) -> None:
    kind = p.groove.kind
    if kind.cannot_be_climbed:
        raise InputError(f'groove.profile = "{kind.name}" never trips: {kind.cannot_be_climbed}. Use a vee')
    if kind.takes_radius and p.groove.radius <= p.balls.radius:
        raise InputError(f"groove.radius = {p.groove.radius:g} must exceed the ball's radius, {p.balls.radius:g} mm")
