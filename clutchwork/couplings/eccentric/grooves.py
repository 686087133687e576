"""The grooves' section, and the refusal of one in which the ball cannot make the whole turn."""

from math import radians

from clutchwork.core.errors import InputError
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.mechanics.profiles import PROFILES, Land, NoLipError, Profile


def profile_of(p: Eccentric) -> Profile:
    """A ball that rolls rests at the groove's bottom; any other at the contact angle."""
    kind = p.groove.kind
    r = p.balls.diameter / 2
    if kind.cannot_be_climbed:
        raise InputError(
            f'groove.profile = "{kind.name}" cannot make the turn: {kind.cannot_be_climbed}, so '
            f"it jams as soon as the grooves part. Use {_climbable_profiles()}"
        )
    if kind.takes_radius and p.groove.radius <= r:
        raise InputError(f"groove.radius = {p.groove.radius:g} must exceed the ball's radius, {r:g} mm")
    angle = 0 if kind.rolls else radians(p.groove.contact_angle)
    land = Land.flat(p.groove.gap / 2)
    try:
        profile = kind.make(r, angle, p.groove.value_or("radius", r), p.groove.lip_radius, land)
    except NoLipError:
        raise InputError(
            f"a {kind.name} groove with groove.contact_angle = {p.groove.contact_angle:g}, "
            f"groove.gap = {p.groove.gap:g} "
            f"and groove.lip_radius = {p.groove.lip_radius:g} is too shallow to have an edge: use a larger angle, a "
            "smaller groove.radius, or a smaller gap"
        ) from None
    refuse_leaving(p, profile, 0)
    return profile


def _climbable_profiles() -> str:
    names = [name for name, kind in reversed(PROFILES.items()) if not kind.cannot_be_climbed]
    *others, last = (f"an {name}" if name[0] in "aeiou" else f"a {name}" for name in names)
    return f"{', '.join(others)} or {last}"


def refuse_leaving(p: Eccentric, profile: Profile, patch: float) -> None:
    """`patch` is the contact's half-width across the groove, at half a turn."""
    e, touch = p.track.eccentricity, profile.climbed(p.track.eccentricity)
    if touch.to_lip > patch:
        return
    cure = profile.cure_for_overrun(e, patch)
    what = f"its contact patch, {2 * patch:.2g} mm wide, runs" if patch else "it runs"
    raise InputError(
        f"the ball cannot make the whole turn: with track.eccentricity = {e:g} and balls.diameter = "
        f"{p.balls.diameter:g}, {what} over the edge of the {profile.name} groove. {cure}"
    )
