"""The cross-sections of the two halves' grooves."""

from math import acos, cos, degrees, radians

from clutchwork.core.errors import InputError
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.mechanics.profiles import Arc, GrooveSize, Land, NoLipError, Profile

_SEAT_RADIUS = 1.025  # over the ball's, where the groove has no radius of its own


def inner_profile(p: Helical) -> Profile:
    """Across a groove at the angle α, a cylinder of radius R has the curvature cos²α/R (Euler's theorem)."""
    half_gap = p.groove.gap / 2
    land_radius = p.balls.pitch_radius - half_gap
    across = cos(radians(p.inner.helix_angle)) ** 2 / land_radius
    land = Land(depth=half_gap, curvature=across, curvatures=(0, 1 / land_radius))
    return _profile(p, "inner", p.groove.kind, p.groove_size, land)


def outer_profile(p: Helical) -> Profile:
    """A freewheel's outer grooves only lead the balls to their seats, so the seat's ball-nose cutter makes them.

    A limiter's have the design's profile. They bend round into a raceway, where the land is straight across them.
    """
    half_gap = p.groove.gap / 2
    bore_curvature = -1 / (p.balls.pitch_radius + half_gap)
    if not p.seated:
        land = Land(depth=half_gap, curvature=0, curvatures=(bore_curvature, 0))
        return _profile(p, "outer", p.groove.kind, p.groove_size, land)
    across = cos(radians(p.outer.helix_angle)) ** 2 * bore_curvature
    land = Land(depth=half_gap, curvature=across, curvatures=(bore_curvature, 0))
    flank = p.curved_flank
    seat_radius = _SEAT_RADIUS * p.balls.radius if flank is None else flank.radius
    seat = GrooveSize(p.balls.radius, inner_profile(p).contact_angle, seat_radius, p.groove.lip_radius)
    return _profile(p, "outer", Arc, seat, land)


def _profile(p: Helical, half: str, kind: type[Profile], size: GrooveSize, land: Land) -> Profile:
    """The section, if it has a lip and the ball touches its flank. `half` names it in an error."""
    try:
        profile = kind.of(size, land)
    except NoLipError:
        raise InputError(
            f"the {half} groove has no proper edge: with groove.contact_angle = {p.groove.contact_angle:g}, "
            f"groove.lip_radius = {p.groove.lip_radius:g} and groove.gap = {p.groove.gap:g}, a {kind.name} groove for "
            f"balls.diameter = {p.balls.diameter:g} is too shallow on balls.pitch_diameter = "
            f"{p.balls.pitch_diameter:g}. Use a larger contact angle or pitch diameter, or a smaller lip or gap"
        ) from None
    _, flank_end_depth = profile.flank_segment.end
    cosine_at_end = flank_end_depth / profile.ball_radius
    if not p.groove.kind.upright and cosine_at_end >= cos(size.contact_angle):
        raise InputError(
            f"groove.contact_angle = {p.groove.contact_angle:g} lies beyond the {half} flank, which ends at about "
            f"{degrees(acos(min(cosine_at_end, 1))):.0f}° with groove.gap = {p.groove.gap:g} and groove.lip_radius = "
            f"{p.groove.lip_radius:g}; 30 to 60 is usual"
        )
    return profile
