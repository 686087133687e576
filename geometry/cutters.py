"""The solid that a form cutter removes along one groove."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import ceil

import cadquery as cq
import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt

from clutchwork.geometry.bends import split_for_bend
from clutchwork.geometry.features import Grooves
from clutchwork.geometry.surfaces import curve, sewn, skin
from clutchwork.mechanics.paths import Bend, CylinderPath, Frames
from clutchwork.mechanics.profiles import Curve, Profile, Segment

_STEP = 0.2  # radians of turn between interpolation points, which keeps the error under a millionth of the radius
_SINK = 0.006  # of the ball's radius; two round grooves of one depth touch where they cross, which no boolean survives
_NUDGE = 0.003  # of the ball's radius
_LEAST_STATIONS = 8

Leg = Callable[[float], Frames]
"""The frames along one piece of the path, for the section's points that lie this far across."""


def cutter(grooves: Grooves, attempt: int = 0) -> cq.Solid:
    """Each further `attempt` sinks a mirrored groove's image a little deeper, and starts a bent groove earlier.

    A boolean fails where one groove's raceway happens to pass through a corner of the next groove's blind end.
    """
    profile = grooves.profile
    first_station, last_station = grooves.stations
    if grooves.path.bend is not None:
        grooves = replace(grooves, stations=(first_station - attempt * _NUDGE * profile.ball_radius, last_station))
    end = grooves.path.frames(last_station)
    outline, widen_from = split_for_bend(grooves)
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
    poles, weights = segment.bezier()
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


def _edge(segment: Segment, axis: float, side: int, frame: Frames) -> cq.Edge:
    if isinstance(segment, Curve):
        poles, weights = segment.bezier()
        return curve(np.array([frame.point(axis + side * across, down) for across, down in poles]), weights)
    points = (segment.start, segment.point(0.5), segment.end)
    start, middle, end = (cq.Vector(*frame.point(axis + side * across, down)) for across, down in points)
    return cq.Edge.makeThreePointArc(start, middle, end) if segment.turn else cq.Edge.makeLine(start, end)


def blind_end(half: Sequence[Segment], axis: float, frame: Frames, way: int) -> list[cq.Shape]:
    """The half outline revolved about the cutter's axis, through the side `way` of the path."""
    about = way * np.cross(frame.across, frame.along)
    spindle = gp_Ax1(gp_Pnt(*frame.point(axis, 0)), gp_Dir(*about))
    edges = (_edge(segment, axis, 1, frame) for segment in half)
    return [cq.Shape.cast(BRepPrimAPI_MakeRevol(edge.wrapped, spindle, np.pi).Shape()) for edge in edges]
