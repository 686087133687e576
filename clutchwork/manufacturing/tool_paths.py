"""The cutters of a shape's grooves and their paths, in the part's own coordinates, which are those of its STEP file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isclose, pi
from pathlib import Path

import numpy as np

from clutchwork.core.arrays import Floats, turned
from clutchwork.geometry.features import Branches, FaceGroove, Grooves, RadialGrooves, RingGroove, Seats, Track
from clutchwork.geometry.shapes import Shape, Turned
from clutchwork.manufacturing.csv_files import write_csv
from clutchwork.mechanics.paths import Frames
from clutchwork.mechanics.profiles import Profile

_SAG = 0.001  # mm by which a straight move between two points may leave the path
_UNEVEN_STEPS = 1.3  # allows for equal steps of an ellipse's parameter being unequal in length
_HEADINGS = ("pass", "tip x", "tip y", "tip z", "axis x", "axis y", "axis z", "cutter")


@dataclass(frozen=True)
class ToolPath:
    """The cutter's tip runs through `tips`. Its `axes` point from there to the spindle."""

    cutter: str
    tips: Floats
    axes: Floats


def cutter_for(profile: Profile) -> str:
    return f"{profile.cutter}; then round the lips to R{profile.lip_radius:.3g}"


def cutter_for_track(track: Track) -> str:
    flat_radius, _ = track.foot
    if isclose(track.contact_angle, pi / 2):
        cutter = f"end mill Ø{2 * track.ball_radius:g} with corners of R{track.ball_radius - flat_radius:.3g}"
    else:
        cutter = f"form cutter with the wall's section and a flat tip of Ø{2 * flat_radius:.4g}"
    return f"{cutter}; clear the floor between the two passes"


def tool_paths(shape: Shape) -> list[ToolPath]:
    if not isinstance(shape, Turned):
        return []
    paths = [] if shape.grooves is None else _on_cylinder(shape.grooves)
    for groove in shape.face_grooves:
        paths += _in_face(groove)
    return paths


def _on_cylinder(grooves: Grooves) -> list[ToolPath]:
    path = grooves.path
    start, end = grooves.stations
    tightest = path.bend.radius if path.bend else path.radius
    return _passes(grooves.profile, grooves.frames(_points_needed(end - start, tightest)), grooves.count)


def _in_face(groove: FaceGroove) -> list[ToolPath]:
    if isinstance(groove, Track):
        return list(_round_track(groove))
    if isinstance(groove, RingGroove):
        angles = np.linspace(0, 2 * pi, _points_needed(2 * pi * groove.radius, groove.radius))
        return _passes(groove.profile, groove.frames(angles))
    if isinstance(groove, RadialGrooves):
        return _passes(groove.profile, groove.frames(np.array(groove.radii)), groove.count)
    if isinstance(groove, Seats):
        return _into_seats(groove)
    return _along_branches(groove)


def _into_seats(seats: Seats) -> list[ToolPath]:
    """Each is one plunge, from the face."""
    frames = seats.frames(np.array(seats.angles))
    plunges = np.stack([frames.point(0, seats.land), frames.point(0, seats.profile.depth)], axis=1)
    return [
        ToolPath(cutter_for(seats.profile), tips, -np.stack([down, down]))
        for tips, down in zip(plunges, frames.down, strict=True)
    ]


def _along_branches(groove: Branches) -> list[ToolPath]:
    path = groove.path
    count = _points_needed(path.length, 1 / abs(path.curvature)) if path.curvature else 2
    frames = path.frames(np.linspace(0, path.length, count), groove.down)
    ring = [] if groove.ring is None else _in_face(groove.ring)
    return ring + _passes(groove.profile, frames, groove.count)


def _round_track(track: Track) -> Iterator[ToolPath]:
    _, floor = track.foot
    for path in (track.inner, track.outer):
        count = _points_needed(_UNEVEN_STEPS * path.length, min(path.x, path.y))
        frames = path.frames(np.linspace(0, 2 * pi, count), track.height, track.down)
        yield ToolPath(cutter_for_track(track), frames.point(0, floor), -frames.down)


def _points_needed(length: float, radius: float) -> int:
    """A chord of the length √(8·s·R) sags by s."""
    return int(length / (8 * _SAG * radius) ** 0.5) + 2


def _passes(profile: Profile, frames: Frames, count: int = 1) -> list[ToolPath]:
    """One pass for each of `count` equally spaced grooves."""
    tips = frames.point(profile.axis, profile.depth)
    angles = (2 * pi * copy / count for copy in range(count))
    return [ToolPath(cutter_for(profile), turned(tips, angle), turned(-frames.down, angle)) for angle in angles]


def write_tool_paths(file: Path, paths: Sequence[ToolPath]) -> None:
    """The first row of each pass names its cutter."""
    rows = (
        (number, *_decimals(tip, 4), *_decimals(axis, 6), path.cutter if row == 0 else "")
        for number, path in enumerate(paths, 1)
        for row, (tip, axis) in enumerate(zip(path.tips, path.axes, strict=True))
    )
    write_csv(file, _HEADINGS, rows)


def _decimals(vector: Floats, places: int) -> list[str]:
    return [f"{value:z.{places}f}" for value in vector.round(places)]
