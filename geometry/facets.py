"""The parts' surfaces as triangles, fine enough for a picture."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location

from clutchwork.core.arrays import Floats, Ints
from clutchwork.geometry.files import solid_named
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Coil, Sphere, Turned

# How far a facet may leave the true surface, as a share of the widest part's diameter. On a picture that is 500
# pixels across, an edge is true to a third of a pixel. Within a face, shading hides more.
_CHORD_OF_AN_EDGE = 0.0006
_CHORD_IN_A_FACE = 0.002

_CHORD_OF_A_BALL = 0.007  # of its radius; a reader zooms in on these
_MANY_BALLS = 60  # more than these share as many facets as these would have
_TURN = 0.45  # radians between neighbouring facets, at most


def facets(parts: Sequence[Part]) -> list[tuple[Floats, Ints]]:
    """Each part's points and triangles. Each face has points of its own, so that shading leaves the edges sharp."""
    outlines = [part.shape.outline for part in parts if isinstance(part.shape, Turned)]
    diameter = 2 * max(radius for outline in outlines for radius, _ in outline)
    found: list[tuple[Floats, Ints]] = []
    for part in parts:
        solid = solid_named(part.name, part.shape).solid.copy()
        BRepMesh_IncrementalMesh(solid.wrapped, _fineness(part, diameter))
        found.append(_facets_on(solid))
    return found


def _facets_on(solid: cq.Solid) -> tuple[Floats, Ints]:
    """Those that it has. CadQuery's `tessellate` takes longer to wrap their points than they took to make."""
    points: list[tuple[float, float, float]] = []
    triangles = []
    for face in solid.Faces():
        place = TopLoc_Location()
        facets = BRep_Tool.Triangulation_s(face.wrapped, place)
        if facets is None:
            continue
        move = place.Transformation()
        corners = np.array([facets.Triangle(k + 1).Get() for k in range(facets.NbTriangles())]) - 1
        if face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED:
            corners = corners[:, [0, 2, 1]]
        triangles.append(corners + len(points))
        points += (facets.Node(k + 1).Transformed(move).Coord() for k in range(facets.NbNodes()))
    return np.array(points, dtype=np.float32), np.concatenate(triangles).astype(np.int32)


def _fineness(part: Part, diameter: float) -> IMeshTools_Parameters:
    fineness = IMeshTools_Parameters()
    fineness.Angle = _TURN
    fineness.Deflection = _CHORD_OF_AN_EDGE * diameter
    fineness.DeflectionInterior = _CHORD_IN_A_FACE * diameter
    if isinstance(part.shape, Coil):  # its edges are only the joints of a smooth wire
        fineness.Deflection = fineness.DeflectionInterior
    if isinstance(part.shape, Sphere):
        crowding = max(len(part.poses) / _MANY_BALLS, 1)
        fineness.Deflection = fineness.DeflectionInterior = _CHORD_OF_A_BALL * crowding * part.shape.radius
    return fineness
