"""Refuses a layout whose parts do not fit together, and says which keys to change."""

from math import ceil

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.spring_sizing import coil_size, refuse_tight_coil
from clutchwork.couplings.helical.layout import LEAST_WALL, SPRING_PLAY, Layout, sleeve_for
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import ROUND_UP, Tracks
from clutchwork.mechanics.springs import CoilSpring
from clutchwork.mechanics.stock import SHAFTS

# These are rules of our own, in mm on the radius.
_LEAST_BUSH_FLANGE = 0.5  # beyond the bush's seat
_LEAST_COLLAR_STEP = 0.4  # above the thread and that flange
_LEAST_RETAINED_WIDTH = 1  # of the web beyond the hub, for the retaining ring


def refuse_conflicts(p: Helical, tracks: Tracks, layout: Layout) -> None:
    _refuse_large_bores(p, tracks, layout)
    _refuse_thin_outer_half(p, tracks, layout)
    _refuse_misfit_spring(p, layout)


def _refuse_large_bores(p: Helical, tracks: Tracks, layout: Layout) -> None:
    is_keyed = p.inner.end == "keyed"
    hollow, reach = ("its keyway", p.inner.key.corner_radius) if is_keyed else ("it", p.inner.bore / 2)
    if tracks.inner_root - reach < LEAST_WALL:
        raise InputError(
            f"inner.bore = {p.inner.bore:g} is too large: {hollow} reaches a radius of {reach:.3g} mm, and with "
            f"{_balls(p)} the grooves reach down to {tracks.inner_root:.3g}. Use a smaller bore or a larger pitch "
            "diameter"
        )
    sleeve = layout.sleeve
    if max(sleeve.thread / 2, sleeve.bush_seat + _LEAST_BUSH_FLANGE) > layout.collar_radius - _LEAST_COLLAR_STEP:
        raise InputError(
            f"{_sleeve_setters(p, layout)} a sleeve with the thread {sleeve.designation}, which does not fit within "
            f"balls.pitch_diameter = {p.balls.pitch_diameter:g}. Use smaller bores or a larger pitch diameter"
        )


def _refuse_thin_outer_half(p: Helical, tracks: Tracks, layout: Layout) -> None:
    least = 2 * (max(tracks.outer_root, layout.housing_bore) + LEAST_WALL)
    if p.outer.diameter < least:
        raise InputError(
            f"outer.diameter = {p.outer.diameter:g} leaves no wall behind the grooves: with {_balls(p)} it must be at "
            f"least {least + ROUND_UP:.1f}, and {ceil(least + p.balls.diameter)} is usual"
        )
    if layout.outer_end.radius > layout.outer_radius - _LEAST_RETAINED_WIDTH:
        raise InputError(
            f"outer.bore = {p.outer.bore:g} needs a hub {2 * layout.outer_end.radius:g} mm across, which does not fit "
            f"within outer.diameter = {p.outer.diameter:g}. Use a smaller bore or a larger diameter"
        )


def _refuse_misfit_spring(p: Helical, layout: Layout) -> None:
    spring = layout.pack.spring
    if isinstance(spring, CoilSpring):
        size = coil_size(spring)
        _refuse_misfit_coil(p, layout, spring)
    else:
        size = f"spring.outer_diameter = {spring.outer:g}"
    if layout.seat_radius > layout.housing_bore - SPRING_PLAY:
        raise InputError(
            f"{size} and its nut need {2 * layout.seat_radius:.4g} mm, but with {_balls(p)} the housing that keeps the "
            f"balls in has a bore of {2 * layout.housing_bore:.4g}. Use a smaller spring or inner.bore "
            "(a limiter's default spring follows load.torque), or a larger pitch diameter"
        )


def _refuse_misfit_coil(p: Helical, layout: Layout, spring: CoilSpring) -> None:
    sleeve = layout.sleeve
    if spring.coil - spring.wire < sleeve.thread + 2 * SPRING_PLAY:
        least = sleeve.thread + spring.wire + (2 * SPRING_PLAY + ROUND_UP)
        raise InputError(
            f"{coil_size(spring)} does not pass over the thread {sleeve.designation} that {_bores(p)} need: "
            f"the coil must be at least {least:.1f}, or the bores smaller"
        )
    refuse_tight_coil(spring)


def _balls(p: Helical) -> str:
    return f"balls.pitch_diameter = {p.balls.pitch_diameter:g} and balls.diameter = {p.balls.diameter:g}"


def _sleeve_setters(p: Helical, layout: Layout) -> str:
    """The inner bore is named only if it counts, since its default shrinks to make room for the outer."""
    if sleeve_for(min(SHAFTS), p.outer.bore).thread == layout.sleeve.thread and p.inner.bore < p.outer.bore:
        return f"outer.bore = {p.outer.bore:g} needs"
    return f"{_bores(p)} need"


def _bores(p: Helical) -> str:
    return f"inner.bore = {p.inner.bore:g} and outer.bore = {p.outer.bore:g}"
