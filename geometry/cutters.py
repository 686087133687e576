"""The solid that a form cutter removes along one groove."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import ceil, cos, sin, tan

import cadquery as cq
import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt
from scipy.optimize import brentq

from clutchwork.geometry.shapes import Grooves
from clutchwork.geometry.surfaces import sewn, skin
from clutchwork.mechanics.paths import Bend, CylinderPath, Frames
from clutchwork.mechanics.profiles import Point, Profile, Segment

_STEP = 0.2  # radians of turn between interpolation points, which keeps the error under a millionth of the radius
_SINK = 0.006  # of the ball's radius; two round grooves of one depth touch where they cross, which no boolean survives
_LEAST_STATIONS = 8
_SLIVER = 0.05  # a segment is not split within this share of its start

Leg = Callable[[float], Frames]
"""The frames along one piece of the path, for the section's points that lie this far across."""


def cutter(grooves: Grooves, attempt: int = 0) -> cq.Solid:
    """Each further `attempt` sinks a mirrored groove's image a little deeper."""
    profile = grooves.profile
    _, last_station = grooves.stations
    end = grooves.path.frames(last_station)
    outline, widen_from = _split_for_bend(grooves)
    half = closed_half(outline)
    faces = _swept(grooves, half, widen_from, sink=0)
    if grooves.mirrored:
        x, y, _ = end.origin
        sink = _SINK * (1 + attempt / 2) * profile.ball_radius
        faces += [face.mirror((-y, x, 0), (0, 0, 0)) for face in _swept(grooves, half, widen_from, sink)]
    elif grooves.blind_end:
        faces += blind_end(half, profile.axis, end, 1)
    else:
        faces.append(section(half, profile.axis, end))
    return sewn(faces, "a groove's cutter")


def _swept(grooves: Grooves, half: Sequence[Segment], widen_from: float, sink: float) -> list[cq.Shape]:
    """All faces but the far end. The start lies deeper by `sink`, which fades along the first leg."""
    axis = grooves.profile.axis
    faces: list[cq.Shape] = []
    for number, leg in enumerate(_legs(grooves, widen_from)):
        leg_sink = sink if number == 0 else 0
        faces += [_along_leg(leg, segment, axis, side, leg_sink) for side in (1, -1) for segment in half]
    first_station, _ = grooves.stations
    start = grooves.path.frames(first_station)
    return [*faces, *blind_end(half, axis, replace(start, origin=start.point(0, sink)), -1)]


def _along_leg(leg: Leg, segment: Segment, axis: float, side: int, sink: float) -> cq.Face:
    poles, weights = bezier(segment)
    paths = []
    for off_axis, down in poles:
        across = axis + side * off_axis
        frames = leg(across)
        deeper = sink * np.linspace(1, 0, len(frames.origin)) ** 2
        paths.append(frames.point(across, down + deeper))
    return skin(np.array(paths), weights)


def straight_cutter(profile: Profile, half_length: float) -> cq.Solid:
    """A prism along y, with x across the groove and z towards its bottom."""
    x, y, z = np.eye(3)
    frame = Frames(origin=-half_length * y, along=y, across=x, down=z)
    return cq.Solid.extrudeLinear(section(closed_half(profile.outline), profile.axis, frame), (0, 2 * half_length, 0))


def closed_half(outline: Sequence[Segment]) -> list[Segment]:
    """The outline, with a lid from the top of its shank back to the axis."""
    *_, shank = outline
    _, top = shank.end
    return [*outline, Segment.line(shank.end, (0.0, top), np.pi)]


def section(half: Sequence[Segment], axis: float, frame: Frames) -> cq.Face:
    edges = [_edge(segment, axis, side, frame) for segment in half for side in (1, -1)]
    return cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))


def _split_for_bend(grooves: Grooves) -> tuple[list[Segment], float]:
    """The outline, with a joint at the distance across from which the bend must be widened.

    The loaded flank is on the inside of the bend, so its radius there shrinks towards the lip and
    would pass through zero. Beyond the joint it keeps the radius that it has there.
    """
    outline = list(grooves.profile.outline)
    axis = grooves.profile.axis
    if grooves.path.bend is None:
        return outline, np.inf
    limit = grooves.path.bend.radius - grooves.least_bend - axis
    for index, segment in enumerate(outline):
        if segment.end[0] <= limit:
            continue
        if segment.end[0] < limit + grooves.least_bend / 2:
            return outline, axis + segment.end[0]
        share = brentq(lambda t, s=segment: s.point(t)[0] - limit, 0, 1)
        if share < _SLIVER:
            return outline, axis + segment.start[0]
        outline[index : index + 1] = segment.split(share)
        return outline, axis + limit
    return outline, np.inf


def _legs(grooves: Grooves, widen_from: float) -> list[Leg]:
    """The whole of a path that does not bend; or else the groove, the bend and the raceway."""
    path = grooves.path
    start, end = grooves.stations
    if path.bend is None:
        return [lambda across: _spread(path, start, end, turn=(end - start) / path.radius)]
    bend = path.bend

    def widened(across: float) -> tuple[CylinderPath, Bend]:
        wide = path.with_wider_bend(max(across - widen_from, 0))
        assert wide.bend is not None
        return wide, wide.bend

    def along_groove(across: float) -> Frames:
        wide, wide_bend = widened(across)
        return _spread(wide, start, wide_bend.start, turn=(bend.start - start) / path.radius)

    def round_bend(across: float) -> Frames:
        wide, wide_bend = widened(across)
        return _spread(wide, wide_bend.start, wide.bend_end, turn=path.turn)

    def along_raceway(across: float) -> Frames:
        """A wider bend cuts the corner, so the same place has another station."""
        wide, _ = widened(across)
        shift = float(path.unrolled(end).around - wide.unrolled(end).around)
        return _spread(wide, wide.bend_end, end + shift, turn=(end - path.bend_end) / path.radius)

    return [along_groove, round_bend, along_raceway]


def _spread(path: CylinderPath, first: float, last: float, turn: float) -> Frames:
    """Enough frames between two stations to follow this much turn."""
    count = max(_LEAST_STATIONS, ceil(abs(turn) / _STEP) + 1)
    return path.frames(first + (last - first) * np.linspace(0, 1, count))


def bezier(segment: Segment) -> tuple[list[Point], list[float]]:
    """The control points and weights that give a segment exactly. An arc's middle one is where its tangents meet."""
    if segment.turn == 0:
        return [segment.start, segment.end], [1, 1]
    tangent = segment.length / segment.turn * tan(segment.turn / 2)
    across, down = segment.start
    apex = across + tangent * cos(segment.start_angle), down - tangent * sin(segment.start_angle)
    return [segment.start, apex, segment.end], [1, cos(segment.turn / 2), 1]


def _edge(segment: Segment, axis: float, side: int, frame: Frames) -> cq.Edge:
    points = (segment.start, segment.point(0.5), segment.end)
    start, middle, end = (cq.Vector(*frame.point(axis + side * across, down)) for across, down in points)
    return cq.Edge.makeThreePointArc(start, middle, end) if segment.turn else cq.Edge.makeLine(start, end)


def blind_end(half: Sequence[Segment], axis: float, frame: Frames, way: int) -> list[cq.Shape]:
    """The half outline revolved about the cutter's axis, through the side `way` of the path."""
    about = way * np.cross(frame.across, frame.along)
    spindle = gp_Ax1(gp_Pnt(*frame.point(axis, 0)), gp_Dir(*about))
    edges = (_edge(segment, axis, 1, frame) for segment in half)
    return [cq.Shape.cast(BRepPrimAPI_MakeRevol(edge.wrapped, spindle, np.pi).Shape()) for edge in edges]
