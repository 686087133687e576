"""The true shape of a part round a ball's contact, for the pressure between half-spaces.

Each function gives the points (rows, columns, 3) at some lengths `across` the groove and `along` it. The lengths count
from the contact, and need only be about right: the points are exact. Where the surface has ended, they are NaN.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from clutchwork.core.arrays import Floats, cross, unit
from clutchwork.geometry.bends import on_loaded_side
from clutchwork.geometry.features import Grooves
from clutchwork.mechanics.paths import Frames
from clutchwork.mechanics.profiles import Point, Profile, Run, Segment

_ON_THE_AXIS = 1e-12


def of_constant_curvature(
    across: Floats, along: Floats, *, contact: Floats, axes: Floats, curvatures: tuple[float, float]
) -> Floats:
    """A torus. The `axes` point across, along and into the metal; `curvatures` are across and along."""
    sideways, onwards, inwards = axes
    curvature_across, curvature_along = curvatures
    beside, below = _on_circle(across, curvature_across)
    return _round_a_bend(contact, (inwards, sideways, onwards), curvature_along, below, beside, along)


def of_circular_groove(
    across: Floats, along: Floats, *, frame: Frames, curvature: float, outline: Sequence[Segment], contact: Point
) -> Floats:
    """One flank's `outline`, from its foot, swept from this frame round a circle whose centre lies towards `across`."""
    run = _run_of(tuple(outline))
    lengths = _length_at(run, contact) + across
    beside, down = _within(run, lengths, mirrored=run.places.across[0] == 0)
    return _round_a_bend(frame.origin, (frame.across, frame.down, frame.along), curvature, beside, down, along)


def of_grooves(across: Floats, along: Floats, *, grooves: Grooves, station: float, contact: Point) -> Floats:
    """Those on a cylinder or a cone. `across` runs towards the loaded flank's lip."""
    profile = grooves.profile
    run = _run_of(profile.outline)
    from_axis = contact[0] - profile.axis
    lengths = np.copysign(_length_at(run, (abs(from_axis), contact[1])), from_axis) + across
    beside, down = _within(run, lengths, mirrored=True)
    return on_loaded_side(grooves, profile.axis + beside, down, station + along)


def of_groove_end(
    across: Floats,
    along: Floats,
    *,
    profile: Profile,
    centre: Floats,
    down: Floats,
    into_groove: Floats,
    contact: Floats,
    axes: Floats,
) -> Floats:
    """The section, revolved about the cutter's `centre`. It runs on straight in the direction `into_groove`.

    The `axes` point across and along. Each point is found along a ray from that centre.
    """
    cutter_axes = np.array([cross(down, into_groove), into_groove, down])
    to_contact, sideways, onwards = (np.array([unit(contact - centre), *axes]) @ cutter_axes.T)[..., None, None]
    tilt, swing = across[:, None] / profile.ball_radius, along / profile.ball_radius
    rays = np.cos(swing) * (np.cos(tilt) * to_contact + np.sin(tilt) * sideways) + np.sin(swing) * onwards
    aside, ahead, downwards = rays
    behind = np.minimum(ahead, 0)
    off_the_axis = np.maximum(np.sqrt(aside**2 + behind**2), _ON_THE_AXIS)

    run = _run_of(profile.outline)
    seen_at = np.maximum.accumulate(np.arctan2(run.places.across, run.places.down))
    from_bottom = np.arctan2(off_the_axis, downwards)
    beside, below = run.points(np.interp(from_bottom, seen_at, run.lengths))
    beside[from_bottom > seen_at[-1]] = np.nan
    ray_lengths = np.sqrt((beside**2 + below**2) / (off_the_axis**2 + downwards**2))
    outwards = beside / off_the_axis
    local = np.stack([outwards * aside, outwards * behind + ray_lengths * (ahead - behind), below], axis=-1)
    return centre + local @ cutter_axes


def of_seat(across: Floats, along: Floats, *, profile: Profile, frame: Frames, contact: Point) -> Floats:
    """The section, revolved about the `frame`'s own way down. The contact lies towards the frame's `across`."""
    run = _run_of(profile.outline)
    beside, down = _within(run, _length_at(run, contact) + across, mirrored=True)
    from_axis, _ = contact
    swing = (along / from_axis)[:, None]
    outwards = np.cos(swing) * frame.across + np.sin(swing) * frame.along
    return frame.origin + beside[:, None, None] * outwards + down[:, None, None] * frame.down


@lru_cache(maxsize=64)
def _run_of(outline: tuple[Segment, ...]) -> Run:
    """Without the cutter's shank."""
    return Run.of(outline[:-1])


def _length_at(run: Run, point: Point) -> float:
    """That of the nearest place, and on along its tangent."""
    across, down = point[0] - run.places.across, point[1] - run.places.down
    nearest = np.hypot(across, down).argmin()
    angle = run.places.angle[nearest]
    return float(run.lengths[nearest] + across[nearest] * np.cos(angle) - down[nearest] * np.sin(angle))


def _within(run: Run, lengths: Floats, mirrored: bool) -> tuple[Floats, Floats]:
    """A negative length lies on the other half, if there is one."""
    across, down = run.points(np.abs(lengths))
    ended = (np.abs(lengths) > run.lengths[-1]) | ((lengths < 0) & (not mirrored))
    return np.where(ended, np.nan, np.where(lengths < 0, -across, across)), down


def _on_circle(lengths: Floats, curvature: float) -> tuple[Floats, Floats]:
    """The way along the first tangent, and that towards the centre."""
    half_turn = curvature * lengths / 2
    chord = lengths * np.sinc(half_turn / np.pi)
    return chord * np.cos(half_turn), chord * np.sin(half_turn)


def _round_a_bend(
    origin: Floats, axes: tuple[Floats, Floats, Floats], curvature: float, inside: Floats, aside: Floats, along: Floats
) -> Floats:
    """The `axes` point to the bend's centre, along the bend's axis, and along the path."""
    to_centre, bend_axis, onwards = axes
    ahead, drawn_in = _on_circle(along, curvature)
    stretch = (1 - curvature * inside)[:, None]
    inwards = inside[:, None] + stretch * drawn_in
    return (
        origin
        + inwards[..., None] * to_centre
        + (stretch * ahead)[..., None] * onwards
        + np.outer(aside, bend_axis)[:, None]
    )
