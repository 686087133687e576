"""The volume that a groove's cutter should remove, found without CAD, so that a wrong boolean is noticed."""

from collections.abc import Sequence
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats, Mask, turned
from clutchwork.geometry.features import Branches, Grooves, RadialGrooves, RingGroove, Seats, Track
from clutchwork.geometry.shapes import Turned
from clutchwork.mechanics.paths import Frames
from clutchwork.mechanics.profiles import Profile, Run, Segment

_SAMPLES_IN_SPACE = 12_000
_SAMPLES_IN_A_FACE = 96_000
_STRIDES = 1.2207440846 ** -np.arange(1.0, 4)  # multiples of these fill a cube evenly
_GOLDEN_STRIDE = 0.6180339887  # and multiples of this, a line
_CUTTERS_PER_REACH = 5  # so close together, they leave scallops far below the sampling's error


def by_grooves(grooves: Grooves, shape: Turned) -> float:
    """The material within reach of the cutter, by sampling one pitch. It is good to about 2 %."""
    start, end = grooves.stations
    frames = grooves.frames(int(_CUTTERS_PER_REACH * (end - start) / grooves.profile.reach) + 2)
    (inner, outer), (low, high) = _reach_of_cutter(grooves, frames)

    u, v, w = (np.arange(_SAMPLES_IN_SPACE)[:, None] * _STRIDES % 1).T
    radius = np.sqrt(inner**2 + u * (outer**2 - inner**2))
    height = low + v * (high - low)
    angle = w * (2 * pi / grooves.count)
    points = np.stack([radius * np.cos(angle), radius * np.sin(angle), height], axis=1)
    cut = _within_cutters(points[shape.holds(radius, height)], grooves, frames, outer)
    return float(cut.sum() / _SAMPLES_IN_SPACE * pi * (outer**2 - inner**2) * (high - low))


def _reach_of_cutter(grooves: Grooves, frames: Frames) -> tuple[tuple[float, float], tuple[float, float]]:
    """The radii and the heights of a ring that holds all that the cutter removes."""
    path, profile = grooves.path, grooves.profile
    heights = frames.point(profile.axis, 0)[:, 2]
    low = heights.min() - profile.reach
    high = heights.max() + profile.reach
    if path.inward:
        inner, outer = path.radius - profile.depth, path.radius
    else:
        inner, outer = path.radius, float(np.hypot(path.radius + profile.depth, profile.reach))
    widening = np.tan(path.taper) * (np.array([low, high]) - path.height)
    return (inner + widening.min(), outer + widening.max()), (low, high)


def _within_cutters(points: Floats, grooves: Grooves, frames: Frames, outer: float) -> Mask:
    """Which of the points, all in one pitch and inside the radius `outer`, a cutter reaches in any groove."""
    profile = grooves.profile
    pitch = 2 * pi / grooves.count
    too_far = pitch * outer + 2 * profile.reach + profile.depth
    across, down = profile.polyline().T
    _, top = profile.shank.end
    centres = frames.point(profile.axis, 0)
    cut = np.zeros(len(points), dtype=bool)
    for copy in range(grooves.count):
        for centre, axis in zip(turned(centres, copy * pitch), turned(frames.down, copy * pitch), strict=True):
            if np.linalg.norm(centre[:2] - points[0, :2]) > too_far:
                continue
            offsets = points - centre
            depth = offsets @ axis
            off_axis = np.sqrt(np.maximum(np.einsum("ij,ij->i", offsets, offsets) - depth**2, 0))
            cut |= (depth < np.interp(off_axis, across, down, right=-np.inf)) & (depth > top)
    return cut


def by_branches(branches: Branches) -> float:
    """The mean depth of the deepest cut, at many places in the face, times its area. It is good to about 0.3 %."""
    path, ring = branches.path, branches.ring
    pitch = 2 * pi / branches.count
    reach = abs(path.points(path.length).point) + 1.2 * branches.profile.reach
    numbers = np.arange(_SAMPLES_IN_A_FACE)
    radius = reach * np.sqrt((numbers + 0.5) / _SAMPLES_IN_A_FACE)
    points = radius * np.exp(1j * pitch * (numbers * _GOLDEN_STRIDE % 1))

    depths = [np.where(radius < branches.centre, branches.centre_depth, 0)]
    if ring is not None:
        depths.append(_depth_at(np.abs(radius - ring.radius), ring.profile, beyond=0))
    for copy in range(branches.count):
        local = points * np.exp(1j * pitch * copy)
        stations = path.nearest(local)
        below_path = _depth_at(np.abs(local - path.points(stations).point), branches.profile, beyond=-np.inf)
        depths.append(below_path + branches.down * path.rise * (1 - stations / path.length))
    return float(np.maximum(np.max(depths, axis=0) - branches.land, 0).mean() * pi * reach**2)


def _depth_at(off_axis: Floats, profile: Profile, beyond: float) -> Floats:
    across, down = profile.polyline(40).T
    return np.interp(off_axis, across, down, right=beyond)


def by_ring_groove(groove: RingGroove) -> float:
    """By Pappus's rule, V = 2π·R·2A, for a half section of the area A."""
    area, _ = _below_land(groove.profile.outline, groove.land)
    return 4 * pi * groove.radius * area


def by_radial_grooves(groove: RadialGrooves) -> float:
    """Each is a prism of the section 2A, and at each end half a turn of the half section, π times its moment."""
    area, moment = _below_land(groove.profile.outline, groove.land)
    start, end = groove.radii
    return groove.count * (2 * area * (end - start) + 2 * pi * moment)


def by_seats(seats: Seats) -> float:
    """Each is a whole turn of the half section, 2π times its moment."""
    _, moment = _below_land(seats.profile.outline, seats.land)
    return seats.count * 2 * pi * moment


def by_track(track: Track) -> float:
    """The floor between the two balls' paths, and a strip beside each.

    By Steiner's formula, a line beside a closed path is 2π times its distance longer on the outside.
    """
    foot, floor = track.foot
    depth = floor - track.land
    area, moment = _below_land(track.wall, track.land)
    area += depth * foot
    moment += depth * foot**2 / 2
    inner_strip = track.inner.length * area - 2 * pi * moment
    outer_strip = track.outer.length * area + 2 * pi * moment
    return depth * (track.outer.area - track.inner.area) + inner_strip + outer_strip


def _below_land(outline: Sequence[Segment], land: float) -> tuple[float, float]:
    """The area between an outline and the land, and its first moment about the path."""
    across, down, _, _ = Run.of(outline).places
    depth = np.maximum(down - land, 0)
    return float(np.trapezoid(depth, across)), float(np.trapezoid(depth * across, across))
