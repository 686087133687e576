"""The grooves' section, and the refusal of one in which the ball cannot make the whole turn."""

from math import degrees, radians, sin, tan

from clutchwork.core.errors import InputError
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.parameters import known
from clutchwork.mechanics.profiles import Land, NoLipError, Profile, make_profile


def profile_of(p: Eccentric) -> Profile:
    """An arc holds the resting ball at its bottom; the others at the contact angle."""
    name, r = p.groove.profile, p.balls.diameter / 2
    if name == "rectangular":
        raise InputError(
            'groove.profile = "rectangular" cannot make the turn: upright walls give the ball no flank to climb, so '
            "it jams as soon as the grooves part. Use a vee, a gothic or an arc"
        )
    if name != "vee" and known(p.groove.radius) <= r:
        raise InputError(f"groove.radius = {p.groove.radius:g} must exceed the ball's radius, {r:g} mm")
    angle, land = 0 if name == "arc" else radians(p.groove.contact_angle), Land(known(p.groove.gap) / 2, 0, (0, 0))
    try:
        profile = make_profile(name, r, angle, p.groove.radius or r, known(p.groove.lip_radius), land)
    except NoLipError:
        raise InputError(
            f"a {name} groove with groove.contact_angle = {p.groove.contact_angle:g}, groove.gap = {p.groove.gap:g} "
            f"and groove.lip_radius = {p.groove.lip_radius:g} is too shallow to have an edge: use a larger angle, a "
            "smaller groove.radius, or a smaller gap"
        ) from None
    refuse_leaving(p, profile, 0)
    return profile


def refuse_leaving(p: Eccentric, profile: Profile, patch: float) -> None:
    """`patch` is the contact's half-width across the groove, at half a turn."""
    e, touch = p.track.eccentricity, profile.climbed(p.track.eccentricity)
    if touch.to_lip > patch:
        return
    if profile.name == "vee":
        phi = profile.contact_angle
        least = profile.ball_radius + (patch - float(touch.to_lip)) * tan(phi)
        cure = f"Use balls.diameter = {2 * least + 0.1:.1f} or more, or a smaller eccentricity or contact angle"
    else:
        room = sin(profile.lip_angle) - sin(profile.contact_angle)
        least = profile.ball_radius + e / max(0.8 * room, 1e-3)
        cure = (
            f"The {profile.name}'s flank ends at {degrees(profile.lip_angle):.0f}°: try groove.radius = {least:.3g} or "
            "more, a larger ball, a smaller eccentricity, or a vee"
        )
    what = f"its contact patch, {2 * patch:.2g} mm wide, runs" if patch else "it runs"
    raise InputError(
        f"the ball cannot make the whole turn: with track.eccentricity = {e:g} and balls.diameter = "
        f"{p.balls.diameter:g}, {what} over the edge of the {profile.name} groove. {cure}"
    )
