"""Grooves in a part's face. Each comes with the volume that it must remove, and where its balls must touch it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import cos, pi, sin

import cadquery as cq
import numpy as np

from clutchwork.core.arrays import Floats, turned
from clutchwork.geometry.cuts import copies
from clutchwork.geometry.cutters import bezier, blind_end, closed_half, section
from clutchwork.geometry.shapes import Branches, FaceGroove, RadialGrooves, RingGroove, Track
from clutchwork.geometry.surfaces import sewn, skin
from clutchwork.geometry.volumes import branches_volume
from clutchwork.mechanics.paths import Frames
from clutchwork.mechanics.profiles import Profile, Segment

_SEAM = 2.3  # radians: where a closed groove is joined, away from every loaded place
_STATIONS = 49  # on half a track


@dataclass(frozen=True)
class Tooling:
    """From each of the `centres`, the groove's surface lies `distance` away along its direction."""

    tools: list[cq.Solid]
    volume: float
    centres: Floats
    directions: Floats
    distance: float


def tooling(groove: FaceGroove) -> Tooling:
    if isinstance(groove, RingGroove):
        return _ring(groove)
    if isinstance(groove, Branches):
        return _branches(groove)
    return _radial(groove) if isinstance(groove, RadialGrooves) else _track(groove)


def _below(outline: Sequence[Segment], land: float) -> tuple[float, float]:
    """The area between an outline and the land, and its first moment about the path."""
    across, down = np.array([segment.point(t) for segment in outline for t in np.linspace(0, 1, 200)]).T
    depth = np.maximum(down - land, 0)
    return float(np.trapezoid(depth, across)), float(np.trapezoid(depth * across, across))


def _touches(profile: Profile, frames: Frames) -> tuple[Floats, Floats]:
    angle = profile.contact_angle
    directions = [frames.direction(side * sin(angle), cos(angle)) for side in (1, -1)]
    return np.concatenate([frames.origin] * 2), np.concatenate(directions)


def _ring(groove: RingGroove) -> Tooling:
    profile = groove.profile
    face = section(closed_half(profile.outline), 0, groove.frames(np.array(_SEAM)))
    tool = cq.Solid.revolve(face, 360, (groove.offset, 0, 0), (groove.offset, 0, 1))
    size = 4 * pi * groove.radius * _below(profile.outline, groove.land)[0]
    frames = groove.frames(np.arange(4.0))
    return Tooling([tool], size, *_touches(profile, frames), profile.ball_radius)


def _radial(groove: RadialGrooves) -> Tooling:
    profile, (start, rim) = groove.profile, groove.radii
    first = groove.frames(np.array(start))
    half = closed_half(profile.outline)
    sides = cq.Solid.extrudeLinear(section(half, 0, first), (rim + 1 - start, 0, 0)).Faces()
    faces = [face for face in sides if face.Center().x > start + 1e-3]
    tool = sewn([*faces, *blind_end(half, 0, first, -1)], "a groove's cutter")
    area, moment = _below(profile.outline, groove.land)
    size = groove.count * (2 * area * (rim - start) + pi * moment)
    middle = groove.frames(np.array([(start + rim) / 2]))
    rays = [
        np.concatenate([turned(vectors, 2 * pi * k / groove.count) for k in range(groove.count)])
        for vectors in _touches(profile, middle)
    ]
    return Tooling(copies(tool, groove.count), size, rays[0], rays[1], profile.ball_radius)


def _branches(groove: Branches) -> Tooling:
    profile, path, (*lower, shank) = groove.profile, groove.path, groove.profile.outline
    half = closed_half([*lower, replace(shank, end=(shank.end[0], shank.end[1] - abs(path.rise)))])
    frames, faces = path.frames(np.linspace(0, path.length, 13), groove.down), []
    for segment in half:
        poles, weights = bezier(segment)
        faces += [skin(np.array([frames.point(side * x, y) for x, y in poles]), weights) for side in (1, -1)]
    first, last = (path.frames(station, groove.down) for station in (0, path.length))
    cutter = sewn([*faces, *blind_end(half, 0, first, -1), *blind_end(half, 0, last, 1)], "a groove's cutter")
    tools = [] if groove.ring is None else _ring(groove.ring).tools
    if groove.centre:
        tools.append(
            cq.Solid.makeCylinder(groove.centre, groove.centre_depth + 1, (0, 0, -groove.down), (0, 0, groove.down))
        )
    # The bottom of each seat.
    seats = np.array([turned(last.origin, 2 * pi * k / groove.count) for k in range(groove.count)])
    return Tooling(
        [*tools, *copies(cutter, groove.count)], branches_volume(groove), seats, 0 * seats + last.down, profile.depth
    )


def _track(track: Track) -> Tooling:
    paths, faces = (track.inner, track.outer), []
    for start in (_SEAM, _SEAM + pi):
        sides = [path.frames(start + np.linspace(0, pi, _STATIONS), track.height, track.down) for path in paths]
        for frames in sides:
            for segment in track.wall:
                poles, weights = bezier(segment)
                faces.append(skin(np.array([frames.point(*pole) for pole in poles]), weights))
        for edge in (track.wall[0].start, track.wall[-1].end):  # the floor, and a lid in the air
            faces.append(skin(np.array([frames.point(*edge) for frames in sides]), [1, 1]))

    # Steiner's formula: a strip beside a closed path is 2π times its distance longer on the outside.
    area, moment = _below(track.wall, track.land)
    depth, foot = track.wall[0].start[1] - track.land, track.wall[0].start[0]
    area, moment = area + depth * foot, moment + depth * foot**2 / 2
    size = depth * (track.outer.area - track.inner.area)
    size += (track.inner.length * area - 2 * pi * moment) + (track.outer.length * area + 2 * pi * moment)
    sides = [path.frames(np.linspace(0, 2 * pi, 9), track.height, track.down) for path in paths]
    angles = track.contact_angle, 0
    centres = np.concatenate([frames.origin for frames in sides for _ in angles])
    directions = np.concatenate([frames.direction(sin(a), cos(a)) for frames in sides for a in angles])
    return Tooling([sewn(faces, "the track's cutter")], size, centres, directions, track.ball_radius)
