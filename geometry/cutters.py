"""The solid that a form cutter removes along one groove."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import ceil, cos, sin, tan

import cadquery as cq
import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt
from scipy.optimize import brentq

from clutchwork.core.arrays import Floats
from clutchwork.geometry.shapes import Grooves
from clutchwork.geometry.surfaces import sewn, skin
from clutchwork.mechanics.paths import Frames
from clutchwork.mechanics.profiles import Point, Profile, Segment

_STEP = 0.2  # radians of turn between interpolation points, which keeps the error under a millionth of the radius
_SINK = 0.006  # of the ball's radius; two round grooves of one depth touch where they cross, which no boolean survives

Leg = Callable[[float], Frames]
"""The frames along one piece of the path, for the section's points that lie this far across."""


def cutter(grooves: Grooves, attempt: int = 0) -> cq.Solid:
    profile, end = grooves.profile, grooves.path.frames(grooves.stations[1])
    faces, half = _swept(grooves, 0)
    if grooves.mirrored:
        x, y, _ = end.origin
        faces += [
            face.mirror((-y, x, 0), (0, 0, 0))
            for face in _swept(grooves, _SINK * (1 + attempt / 2) * profile.ball_radius)[0]
        ]
    elif grooves.blind_end:
        faces += blind_end(half, profile.axis, end, 1)
    else:
        faces.append(section(half, profile.axis, end))
    return sewn(faces, "a groove's cutter")


def _swept(grooves: Grooves, sink: float) -> tuple[list[cq.Shape], list[Segment]]:
    """All but the far end, and the half section. The start lies deeper by `sink`, which fades along the first leg."""
    profile, (outline, widen_from) = grooves.profile, _split_for_bend(grooves)
    half, start = closed_half(outline), grooves.path.frames(grooves.stations[0])
    faces: list[cq.Shape] = []
    for number, leg in enumerate(_legs(grooves, widen_from)):
        for side in (1, -1):
            for segment in half:
                poles, weights = bezier(segment)
                paths = []
                for across, down in poles:
                    frames = leg(profile.axis + side * across)
                    deeper = sink * (number == 0) * np.linspace(1, 0, len(frames.origin)) ** 2
                    paths.append(frames.point(profile.axis + side * across, down + deeper))
                faces.append(skin(np.array(paths), weights))
    return [*faces, *blind_end(half, profile.axis, replace(start, origin=start.point(0, sink)), -1)], half


def straight_cutter(profile: Profile, half_length: float) -> cq.Solid:
    """Along y, with x across the groove and z towards its bottom."""
    frame = Frames(np.array([0, -half_length, 0]), *np.eye(3)[[1, 0, 2]])
    return cq.Solid.extrudeLinear(section(closed_half(profile.outline), profile.axis, frame), (0, 2 * half_length, 0))


def closed_half(outline: Sequence[Segment]) -> list[Segment]:
    top = outline[-1].end
    return [*outline, Segment(top, (0.0, top[1]), (np.pi, np.pi))]


def section(half: Sequence[Segment], axis: float, frame: Frames) -> cq.Face:
    return cq.Face.makeFromWires(cq.Wire.assembleEdges([_edge(s, axis, side, frame) for s in half for side in (1, -1)]))


def _split_for_bend(grooves: Grooves) -> tuple[list[Segment], float]:
    """The outline, with a joint at the distance across from which the bend must be widened.

    The loaded flank is on the inside of the bend, so its radius there shrinks towards the lip and
    would pass through zero. Beyond the joint it keeps the radius that it has there.
    """
    outline, axis = list(grooves.profile.outline), grooves.profile.axis
    if grooves.path.bend is None:
        return outline, np.inf
    limit = grooves.path.bend.radius - grooves.least_bend - axis
    for index, segment in enumerate(outline):
        if segment.end[0] <= limit:
            continue
        if segment.end[0] < limit + grooves.least_bend / 2:
            return outline, axis + segment.end[0]
        share = brentq(lambda t, s=segment: s.point(t)[0] - limit, 0, 1)
        if share < 0.05:
            return outline, axis + segment.start[0]
        outline[index : index + 1] = segment.split(share)
        return outline, axis + limit
    return outline, np.inf


def _legs(grooves: Grooves, widen_from: float) -> Iterator[Leg]:
    path, (start, end) = grooves.path, grooves.stations

    def shares(turn: float) -> Floats:
        return np.linspace(0, 1, max(8, ceil(abs(turn) / _STEP) + 1))

    if path.bend is None:
        yield lambda across: path.frames(start + (end - start) * shares((end - start) / path.radius))
        return
    turns = (path.bend.start - start) / path.radius, path.turn, (end - path.bend_end) / path.radius
    for index, turn in enumerate(turns):

        def leg(across: float, index: int = index, turn: float = turn) -> Frames:
            wide = path.with_wider_bend(max(across - widen_from, 0))
            assert wide.bend is not None
            shortened = path.unrolled(end)[0] - wide.unrolled(end)[0]
            first, last = (start, wide.bend.start, wide.bend_end, end + float(shortened))[index : index + 2]
            return wide.frames(first + (last - first) * shares(turn))

        yield leg


def bezier(segment: Segment) -> tuple[list[Point], list[float]]:
    if segment.turn == 0:
        return [segment.start, segment.end], [1, 1]
    reach = segment.length / segment.turn * tan(segment.turn / 2)
    slope = segment.angles[0]
    apex = segment.start[0] + reach * cos(slope), segment.start[1] - reach * sin(slope)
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
