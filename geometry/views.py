"""What a draughtsman sees of a solid, and its facets, as plain data."""

from collections.abc import Sequence
from math import atan2, degrees

import cadquery as cq
import numpy as np
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

from clutchwork.core.arrays import Floats, Ints
from clutchwork.geometry.files import solid_named
from clutchwork.geometry.shapes import Part, Shape
from clutchwork.geometry.strokes import ArcStroke, Stroke, ViewName, Views, views_needed

# Towards the eye, and to its right. x is up in all of them.
_EYES: dict[ViewName, tuple[tuple[int, int, int], tuple[int, int, int]]] = {
    "section": ((0, 1, 0), (0, 0, 1)),
    "side": ((0, 1, 0), (0, 0, 1)),
    "left end": ((0, 0, -1), (0, 1, 0)),
    "right end": ((0, 0, 1), (0, -1, 0)),
}
_OFF_CENTRE = 1e-3  # mm; a section exactly through the axis would graze seams and corners


def views(name: str, shape: Shape) -> Views:
    solid = solid_named(name, shape)[0].copy()
    BRepLib.EncodeRegularity_s(solid.wrapped, 0.01)  # so that smooth joints are not drawn
    size = solid.BoundingBox().DiagonalLength + abs(solid.Center().z)
    half = solid.intersect(
        cq.Solid.makeBox(4 * size, 2 * size, 4 * size, (-2 * size, _OFF_CENTRE - 2 * size, -2 * size))
    )
    cut = [face for face in half.Faces() if all(abs(vertex.Y - _OFF_CENTRE) < 1e-5 for vertex in face.Vertices())]
    cut = [face for face in cut if face.geomType() == "PLANE" and abs(face.normalAt().y) > 0.999]
    loops = [[_loop(wire) for wire in (face.outerWire(), *face.innerWires())] for face in cut]
    return Views({view: _seen(half if view == "section" else solid, view) for view in views_needed(shape)}, loops)


def _loop(wire: cq.Wire) -> Floats:
    points: list[Floats] = []
    for edge in wire:
        piece = _along(edge)[:, [2, 0]]
        if len(points) == 1 and np.abs(piece[[0, -1]] - points[0][0]).sum(axis=1).min() < 1e-4:
            points[0] = points[0][::-1]
        backwards = points and np.abs(piece[0] - points[-1][-1]).sum() > np.abs(piece[-1] - points[-1][-1]).sum()
        points.append(piece[::-1] if backwards else piece)
    return np.vstack(points)


def _along(edge: cq.Edge) -> Floats:
    first, last = edge.bounds()
    count = 2 if edge.geomType() == "LINE" else 49
    return np.array([edge.positionAt(t, "parameter").toTuple() for t in np.linspace(first, last, count)])


def _seen(shape: cq.Shape, view: ViewName) -> list[Stroke]:
    towards, right = _EYES[view]
    hiding = HLRBRep_Algo()
    hiding.Add(shape.wrapped)
    hiding.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*towards), gp_Dir(*right))))
    hiding.Update()
    hiding.Hide()
    found, strokes = HLRBRep_HLRToShape(hiding), []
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
    (ax, ay), (bx, by) = points[:2] - [x, y]
    ends = points[[0, -1] if ax * by > ay * bx else [-1, 0]] - [x, y]
    first, last = (degrees(atan2(end[1], end[0])) for end in ends)
    return ArcStroke((x, y), edge.radius(), first, first + ((last - first) % 360 if not edge.IsClosed() else 360))


def facets(parts: Sequence[Part]) -> list[tuple[Floats, Ints]]:
    """Each part's points and triangles, fine enough for a picture."""
    found: list[tuple[Floats, Ints]] = []
    for part in parts:
        solid = solid_named(part.name, part.shape)[0].copy()
        points, triangles = solid.tessellate(0.02, 0.45)
        found.append(
            (np.array([point.toTuple() for point in points], dtype=np.float32), np.array(triangles, dtype=np.int32))
        )
    return found
