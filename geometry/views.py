"""What a draughtsman sees of a solid, as plain data."""

from contextlib import suppress
from math import atan2, degrees

import cadquery as cq
import numpy as np
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.geometry.files import solid_named
from clutchwork.geometry.shapes import Shape
from clutchwork.geometry.strokes import ArcStroke, Stroke, ViewName, Views, views_needed

# Towards the eye, and to its right. x is up in all of them.
_EYES: dict[ViewName, tuple[tuple[int, int, int], tuple[int, int, int]]] = {
    "section": ((0, 1, 0), (0, 0, 1)),
    "side": ((0, 1, 0), (0, 0, 1)),
    "left end": ((0, 0, -1), (0, 1, 0)),
    "right end": ((0, 0, 1), (0, -1, 0)),
}
_OFF_CENTRE = 1e-3, 0.03, 0.1  # mm; a section through the axis would graze seams, and the first of these still may
_SMOOTH = 0.01  # radians; a joint that kinks by less is not drawn
_SAME_POINT = 1e-4  # mm
_POINTS_ON_A_CURVE = 49


def views(name: str, shape: Shape) -> Views:
    solid = solid_named(name, shape).solid.copy()
    BRepLib.EncodeRegularity_s(solid.wrapped, _SMOOTH)
    half, offset = _halved(name, solid)
    return Views(
        strokes={view: _seen(half if view == "section" else solid, view) for view in views_needed(shape)},
        cut_faces=[
            [loop_of(wire) for wire in (face.outerWire(), *face.innerWires())]
            for face in half.Faces()
            if _is_cut(face, offset)
        ],
    )


def _halved(name: str, solid: cq.Solid) -> tuple[cq.Shape, float]:
    """What lies behind the section's plane, and that plane's distance from the axis."""
    size = solid.BoundingBox().DiagonalLength + abs(solid.Center().z)
    for offset in _OFF_CENTRE:
        behind = cq.Solid.makeBox(4 * size, 2 * size, 4 * size, (-2 * size, offset - 2 * size, -2 * size))
        with suppress(ValueError):  # OpenCASCADE found no result
            half = solid.intersect(behind)
            if any(_is_cut(face, offset) for face in half.Faces()):
                return half, offset
    raise ComputationError(f"{name} could not be cut for its section; change one of its dimensions a little")


def _is_cut(face: cq.Face, offset: float) -> bool:
    """Whether the face lies in the plane of the section."""
    if any(abs(vertex.Y - offset) >= offset / 100 for vertex in face.Vertices()):
        return False
    return face.geomType() == "PLANE" and abs(face.normalAt().y) > 0.999


def loop_of(wire: cq.Wire) -> Floats:
    """A wire's points as (z, x), in order. Its edges come in order, but each may run either way."""
    first, *others = (_along(edge)[:, [2, 0]] for edge in wire)
    if others and min(_gaps(others[0], first[0])) < _SAME_POINT:
        first = first[::-1]
    pieces = [first]
    for piece in others:
        to_its_start, to_its_end = _gaps(piece, pieces[-1][-1])
        pieces.append(piece[::-1] if to_its_start > to_its_end else piece)
    return np.vstack(pieces)


def _gaps(piece: Floats, point: Floats) -> Floats:
    """How far the point is from the piece's start, and from its end."""
    return np.abs(piece[[0, -1]] - point).sum(axis=1)


def _along(edge: cq.Edge) -> Floats:
    first, last = edge.bounds()
    count = 2 if edge.geomType() == "LINE" else _POINTS_ON_A_CURVE
    return np.array([edge.positionAt(t, "parameter").toTuple() for t in np.linspace(first, last, count)])


def _seen(shape: cq.Shape, view: ViewName) -> list[Stroke]:
    towards, right = _EYES[view]
    hiding = HLRBRep_Algo()
    hiding.Add(shape.wrapped)
    hiding.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*towards), gp_Dir(*right))))
    hiding.Update()
    hiding.Hide()
    found = HLRBRep_HLRToShape(hiding)
    strokes = []
    for edges in (found.VCompound(), found.OutLineVCompound()):
        if not edges.IsNull():
            BRepLib.BuildCurves3d_s(edges, 1e-3)
            strokes += [_stroke(edge) for edge in cq.Shape.cast(edges).Edges()]
    return strokes


def _stroke(edge: cq.Edge) -> Stroke:
    points = _along(edge)[:, :2]
    if edge.geomType() != "CIRCLE":
        return points
    x, y, _ = edge.arcCenter().toTuple()
    start, second, *_, end = points - [x, y]
    clockwise = start[0] * second[1] <= start[1] * second[0]
    if clockwise:
        start, end = end, start
    first, last = (degrees(atan2(up, right)) for right, up in (start, end))
    sweep = 360 if edge.IsClosed() else (last - first) % 360
    return ArcStroke((x, y), edge.radius(), first, first + sweep)
