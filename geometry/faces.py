"""Grooves in a part's face. Each comes with the volume that it must remove, and where its balls must touch it."""

from dataclasses import dataclass, replace
from math import cos, pi, sin

import cadquery as cq
import numpy as np

from clutchwork.geometry import removed
from clutchwork.geometry.cuts import copies, copies_at
from clutchwork.geometry.cutters import blind_end, closed_half, section
from clutchwork.geometry.features import Branches, FaceGroove, RadialGrooves, RingGroove, Seats, Track
from clutchwork.geometry.measure import Rays, one_solid
from clutchwork.geometry.surfaces import sewn, skin
from clutchwork.mechanics.paths import Frames
from clutchwork.mechanics.profiles import Profile, Segment

_SEAM = 2.3  # radians: where a closed groove is joined, away from every loaded place
_STATIONS_ON_HALF_A_TRACK = 49
_STATIONS_ON_A_BRANCH = 13
_INTO_THE_AIR = 1.0  # mm by which a tool overshoots the part
_BESIDE = 1e-3  # mm that tell a face beside a plane from one in it
_BESIDE_THE_BOTTOM = 0.002  # rad; a ray can slip through the seam at a groove's very bottom


@dataclass(frozen=True)
class Tooling:
    """The solids to cut away, the volume that they must remove, and rays that must end on what they leave."""

    tools: list[cq.Solid]
    volume: float
    rays: Rays


def tooling(groove: FaceGroove) -> Tooling:
    if isinstance(groove, RingGroove):
        return _ring(groove)
    if isinstance(groove, Branches):
        return _branches(groove)
    if isinstance(groove, RadialGrooves):
        return _radial(groove)
    if isinstance(groove, Seats):
        return _seats(groove)
    return _track(groove)


def _to_both_flanks(profile: Profile, frames: Frames) -> Rays:
    angle = max(profile.contact_angle, _BESIDE_THE_BOTTOM)
    directions = [frames.direction(side * sin(angle), cos(angle)) for side in (1, -1)]
    return Rays(np.concatenate([frames.origin, frames.origin]), np.concatenate(directions), profile.ball_radius)


def _ring(groove: RingGroove) -> Tooling:
    face = section(closed_half(groove.profile.outline), 0, groove.frames(np.array(_SEAM)))
    tool = cq.Solid.revolve(face, 360, (groove.offset, 0, 0), (groove.offset, 0, 1))
    rays = _to_both_flanks(groove.profile, groove.frames(np.arange(4.0)))
    return Tooling([tool], removed.by_ring_groove(groove), rays)


def _radial(groove: RadialGrooves) -> Tooling:
    start, end = groove.radii
    first = groove.frames(np.array(start))
    last = groove.frames(np.array(end))
    half = closed_half(groove.profile.outline)
    prism = cq.Solid.extrudeLinear(section(half, 0, first), (end - start, 0, 0))
    sides = [face for face in prism.Faces() if start + _BESIDE < face.Center().x < end - _BESIDE]
    tool = sewn([*sides, *blind_end(half, 0, first, -1), *blind_end(half, 0, last, 1)], "a groove's cutter")
    rays = _to_both_flanks(groove.profile, groove.frames(np.array([(start + end) / 2])))
    return Tooling(copies(tool, groove.count), removed.by_radial_grooves(groove), rays.repeated(groove.count))


def _seats(seats: Seats) -> Tooling:
    """Each is two half turns of the section, whose seams lie on a radius, clear of the ball's way."""
    half = closed_half(seats.profile.outline)
    first = seats.frames(np.array(0.0))
    tool = sewn([*blind_end(half, 0, first, -1), *blind_end(half, 0, first, 1)], "a seat's cutter")
    frames = seats.frames(np.array(seats.angles))
    round_the_axis = Frames(frames.origin, frames.across, frames.along, frames.down)
    return Tooling(
        copies_at(tool, seats.angles), removed.by_seats(seats), _to_both_flanks(seats.profile, round_the_axis)
    )


def _branches(groove: Branches) -> Tooling:
    tools = [] if groove.ring is None else _ring(groove.ring).tools
    if groove.centre:
        tools.append(_centre_pocket(groove))
    tools += copies(_branch_cutter(groove), groove.count)
    seat = groove.path.frames([groove.path.length], groove.down)
    to_its_bottom = Rays(seat.origin, seat.down, groove.profile.depth)
    return Tooling(tools, removed.by_branches(groove), to_its_bottom.repeated(groove.count))


def _centre_pocket(groove: Branches) -> cq.Solid:
    foot = (0, 0, -groove.down * _INTO_THE_AIR)
    tool = cq.Solid.makeCylinder(groove.centre, groove.centre_depth + _INTO_THE_AIR, foot, (0, 0, groove.down))
    if not groove.centre_root_radius:
        return tool
    round_the_floor = max(tool.Edges(), key=lambda edge: groove.down * edge.Center().z)
    return one_solid(tool.fillet(groove.centre_root_radius, [round_the_floor]), "rounding the pocket")


def _branch_cutter(groove: Branches) -> cq.Solid:
    path = groove.path
    *below_shank, shank = groove.profile.outline
    reach, top = shank.end
    half = closed_half([*below_shank, replace(shank, end=(reach, top - abs(path.rise)))])
    frames = path.frames(np.linspace(0, path.length, _STATIONS_ON_A_BRANCH), groove.down)
    sides = [_swept(segment, frames, side) for segment in half for side in (1, -1)]
    start = blind_end(half, 0, path.frames(0, groove.down), -1)
    seat = blind_end(half, 0, path.frames(path.length, groove.down), 1)
    return sewn([*sides, *start, *seat], "a groove's cutter")


def _swept(segment: Segment, frames: Frames, side: int = 1) -> cq.Face:
    poles, weights = segment.bezier()
    return skin(np.array([frames.point(side * across, down) for across, down in poles]), weights)


def _track(track: Track) -> Tooling:
    paths = (track.inner, track.outer)
    faces: list[cq.Face] = []
    for start in (_SEAM, _SEAM + pi):
        stations = start + np.linspace(0, pi, _STATIONS_ON_HALF_A_TRACK)
        sides = [path.frames(stations, track.height, track.down) for path in paths]
        faces += [_swept(segment, frames) for frames in sides for segment in track.wall]
        for edge in (track.foot, track.top):  # the floor, and a lid in the air
            faces.append(skin(np.array([frames.point(*edge) for frames in sides]), [1, 1]))

    balls = [path.frames(np.linspace(0, 2 * pi, 9), track.height, track.down) for path in paths]
    to_wall_and_floor = (track.contact_angle, 0)
    rays = Rays(
        origins=np.concatenate([frames.origin for frames in balls for _ in to_wall_and_floor]),
        directions=np.concatenate([frames.direction(sin(a), cos(a)) for frames in balls for a in to_wall_and_floor]),
        length=track.ball_radius,
    )
    return Tooling([sewn(faces, "the track's cutter")], removed.by_track(track), rays)
