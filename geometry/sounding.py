"""Where points lie with respect to a solid.

Two solids are compared in this way, since a boolean of faces that coincide fails often, and silently.
"""

from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import ArrayLike
from OCP.BRep import BRep_Tool
from OCP.BRepGProp import BRepGProp_Face
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.IntCurvesFace import IntCurvesFace_Intersector
from OCP.IntCurveSurface import IntCurveSurface_TransitionOnCurve as Transition
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopAbs import TopAbs_State
from scipy.spatial import KDTree

from clutchwork.core.arrays import Floats, Ints, unit
from clutchwork.geometry.edited import SAME_SURFACE
from clutchwork.geometry.sampling import Samples, samples_of, spacing_for

_NEIGHBOURS = 40  # the samples whose faces may be the nearest
_CLOSE = 0.15  # of the spacing: within this of a face, its normal tells the side
_BESIDE = 4  # spacings from the nearest sample, beyond which a point is not close
_FEW = 0.3  # of a face's samples
_IN_A_FACE = 1e-3  # in its parameters
_PRECISION = 1e-7  # mm


class Side(IntEnum):
    OUTSIDE = 0
    ON = 1
    INSIDE = 2


class _Foot(NamedTuple):
    """Where a point's perpendicular meets a face: the point's `height` above it, and the outward normal."""

    height: float
    normal: Floats


class _Face:
    def __init__(self, face: cq.Face) -> None:
        self._face = face.wrapped
        self._surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped))
        self._oriented = BRepGProp_Face(face.wrapped)
        self._outline = BRepTopAdaptor_FClass2d(face.wrapped, _IN_A_FACE)

    def foot(self, point: gp_Pnt, near: Floats, within: float) -> _Foot | None:
        """The search starts from the parameters `near`."""
        parameters = self._surface.NextValueOfUV(gp_Pnt2d(*near), point, _PRECISION)
        foot = gp_Pnt()
        normal = gp_Vec()
        self._oriented.Normal(parameters.X(), parameters.Y(), foot, normal)
        distance = foot.Distance(point)
        if distance > within or not normal.Magnitude() or self._outline.Perform(parameters) == TopAbs_State.TopAbs_OUT:
            return None
        height = distance if gp_Vec(foot, point).Dot(normal) > 0 else -distance
        return _Foot(height, unit([normal.X(), normal.Y(), normal.Z()]))

    def holds(self, point: gp_Pnt) -> bool:
        """By a search of the whole face, which is slow."""
        parameters = self._surface.ValueOfUV(point, _PRECISION)
        return self._surface.Gap() <= SAME_SURFACE and self._outline.Perform(parameters) != TopAbs_State.TopAbs_OUT

    @cached_property
    def _intersector(self) -> IntCurvesFace_Intersector:
        return IntCurvesFace_Intersector(self._face, _PRECISION)

    def hits(self, ray: gp_Lin, length: float) -> list[tuple[float, bool]]:
        """How far along the ray each one is, and whether the ray leaves the solid there."""
        hits = self._intersector
        hits.Perform(ray, 0, length)
        numbers = range(1, hits.NbPnt() + 1)
        return [(hits.WParameter(k), hits.Transition(k) == Transition.IntCurveSurface_Out) for k in numbers]


class Sounding:
    """A solid, with `samples` of its surface that are about `spacing` apart."""

    def __init__(self, solid: cq.Solid) -> None:
        self.solid = solid
        self.spacing = spacing_for(solid)
        self.samples = samples_of(solid, self.spacing)
        self._tree = KDTree(self.samples.points)
        self._faces = [_Face(face) for face in solid.Faces()]

    def nearest(self, points: ArrayLike) -> Ints:
        """The rows of the nearest samples."""
        return np.asarray(self._tree.query(points)[1])

    def sides(self, points: Floats, normals: Floats | None = None, touching: float = SAME_SURFACE) -> Ints:
        """Each point's `Side`. It is on the surface within `touching`, unless that faces against the point's normal."""
        distances, rows = self._tree.query(points, _NEIGHBOURS)
        sides = np.empty(len(points), dtype=int)
        for number, point in enumerate(points):
            is_close = distances[number, 0] < _BESIDE * self.spacing + touching
            foot = self._foot(point, rows[number], touching) if is_close else None
            if foot is None:
                sides[number] = self._by_a_ray(point, rows[number])
            elif abs(foot.height) > touching:
                sides[number] = Side.OUTSIDE if foot.height > 0 else Side.INSIDE
            else:
                faces_along = normals is None or normals[number] @ foot.normal > 0
                sides[number] = Side.ON if faces_along else Side.OUTSIDE
        return sides

    def sides_of(self, samples: Samples) -> Ints:
        """The same for another solid's samples. A few odd ones on a face that is otherwise there get a second look."""
        sides = self.sides(samples.points, samples.normals)
        odd = sides != Side.ON
        share_of_face = np.bincount(samples.faces, odd)[samples.faces] / np.bincount(samples.faces)[samples.faces]
        for row in np.flatnonzero(odd & (share_of_face < _FEW)):
            point = samples.points[row]
            in_its_box = ((self._boxes[:, 0] < point) & (point < self._boxes[:, 1])).all(axis=1)
            if any(self._faces[face].holds(gp_Pnt(*point)) for face in np.flatnonzero(in_its_box)):
                sides[row] = Side.ON
        return sides

    @cached_property
    def _boxes(self) -> Floats:
        """Each face's lowest and highest corner."""
        boxes = (face.BoundingBox().enlarge(SAME_SURFACE) for face in self.solid.Faces())
        return np.array([((box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)) for box in boxes])

    def _nearest_of_each_face(self, rows: Ints) -> Ints:
        _, first = np.unique(self.samples.faces[rows], return_index=True)
        return rows[np.sort(first)]

    def _foot(self, point: Floats, rows: Ints, touching: float) -> _Foot | None:
        """On the nearest face, if one is close."""
        place = gp_Pnt(*point)
        within = max(_CLOSE * self.spacing, touching)
        nearest = None
        for row in self._nearest_of_each_face(rows):
            foot = self._faces[self.samples.faces[row]].foot(place, self.samples.parameters[row], within)
            if foot is not None:
                nearest = foot
                within = abs(foot.height)
                if within <= touching:
                    break
        return nearest

    def _by_a_ray(self, point: Floats, rows: Ints) -> Side:
        """The first face on the way to a near sample tells. That sample's own is known, should OpenCASCADE miss it."""
        offsets = self.samples.points[rows] - point
        lengths = np.linalg.norm(offsets, axis=1)
        facing = (offsets * self.samples.normals[rows]).sum(axis=1) / lengths
        best = np.abs(facing).argmax()
        ray = gp_Lin(gp_Pnt(*point), gp_Dir(*offsets[best]))
        hits = [(float(lengths[best]), bool(facing[best] > 0))]
        for face in np.unique(self.samples.faces[rows]):
            hits += self._faces[face].hits(ray, lengths[best])
        _, leaves = min(hits)
        return Side.INSIDE if leaves else Side.OUTSIDE
