"""The grooves' section, and the refusal of one in which the ball cannot make the whole turn."""

from math import cos

from clutchwork.core.errors import InputError
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.statics import Cycle, furthest_from_the_line
from clutchwork.mechanics.profiles import PROFILES, Land, NoLipError, Profile


def profile_of(p: Eccentric) -> Profile:
    kind = p.groove.kind
    r = p.balls.diameter / 2
    if kind.cannot_be_climbed:
        raise InputError(
            f'groove.profile = "{kind.name}" cannot make the turn: {kind.cannot_be_climbed}, so '
            f"it jams as soon as the grooves part. Use {_climbable_profiles()}"
        )
    if kind.takes_radius and p.groove.radius <= r:
        raise InputError(f"groove.radius = {p.groove.radius:g} must exceed the ball's radius, {r:g} mm")
    try:
        profile = kind.of(p.groove_size, Land.flat(p.groove.gap / 2))
    except NoLipError:
        raise InputError(
            f"a {kind.name} groove with groove.contact_angle = {p.groove.contact_angle:g}, "
            f"groove.gap = {p.groove.gap:g} and groove.lip_radius = {p.groove.lip_radius:g} is too shallow to have an "
            "edge: use a larger angle, a smaller groove.radius, or a smaller gap"
        ) from None
    refuse_leaving(p, profile, patch=0)
    return profile


def cycle_of(p: Eccentric, profile: Profile) -> Cycle:
    return Cycle.of(profile, mean_radius=p.track.mean_radius, eccentricity=p.track.eccentricity, rows=p.track.rows)


def weakest_cycle(p: Eccentric, profile: Profile) -> Cycle:
    """Nothing fixes the cage's place, so the nearest ball may stand at an angle θ from the line of the offset.

    It then lifts the discs as a ball on the line would with the eccentricity e·cos θ.
    """
    eccentricity = p.track.eccentricity * cos(furthest_from_the_line(p.balls.count))
    return Cycle.of(profile, mean_radius=p.track.mean_radius, eccentricity=eccentricity, rows=p.track.rows)


def _climbable_profiles() -> str:
    names = [name for name, kind in reversed(PROFILES.items()) if not kind.cannot_be_climbed]
    *others, last = (f"an {name}" if name[0] in "aeiou" else f"a {name}" for name in names)
    return f"{', '.join(others)} or {last}"


def refuse_leaving(p: Eccentric, profile: Profile, patch: float) -> None:
    """`patch` is the contact's half-width across the groove, at half a turn."""
    eccentricity = p.track.eccentricity
    if profile.climbed(eccentricity).to_lip > patch:
        return
    cure = profile.cure_for_overrun(eccentricity, patch)
    what = f"its contact patch, {2 * patch:.2g} mm wide, runs" if patch > 0 else "it runs"
    raise InputError(
        f"the ball cannot make the whole turn: with track.eccentricity = {eccentricity:g} and balls.diameter = "
        f"{p.balls.diameter:g}, {what} over the edge of the {profile.name} groove. {cure}"
    )
