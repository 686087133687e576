"""Evenly spread points on a solid's faces."""

from dataclasses import dataclass, fields, replace
from math import ceil
from typing import Self

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepGProp import BRepGProp_Face
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.TopAbs import TopAbs_State
from OCP.TopLoc import TopLoc_Location

from clutchwork.core.arrays import Floats, Ints, Mask
from clutchwork.core.errors import ComputationError

_SAMPLES = 40_000  # on a whole solid
_LEAST_SAMPLES = 16  # of a face, however small
_CHORD = 0.1  # of the spacing
_TURN = 0.3  # radians between neighbouring facets
_PLASTIC = 1.324717957244746  # its powers step evenly through a square (Roberts's sequence)


@dataclass(frozen=True, eq=False)
class Samples:
    """Each row is a point, its outward normal, the area that it stands for, its face, and its parameters there.

    The first few rows of a face are spread over all of it.
    """

    points: Floats
    normals: Floats
    areas: Floats
    faces: Ints
    parameters: Floats

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, rows: Mask | Ints) -> Self:
        return type(self)(*(getattr(self, column.name)[rows] for column in fields(self)))

    @property
    def radii(self) -> Floats:
        return np.hypot(self.points[:, 0], self.points[:, 1])

    @property
    def heights(self) -> Floats:
        return self.points[:, 2]

    def thinned(self, most: int) -> Self:
        """At most this many on each face, which stand for the same area."""
        _, first, face, counts = np.unique(self.faces, return_index=True, return_inverse=True, return_counts=True)
        kept = np.arange(len(self)) - first[face] < most
        areas = self.areas * np.maximum(counts / most, 1)[face]
        return replace(self, areas=areas)[kept]


def spacing_for(solid: cq.Solid) -> float:
    return float(solid.Area() / _SAMPLES) ** 0.5


def samples_of(solid: cq.Solid, spacing: float) -> Samples:
    """About `spacing` apart, and the same on every run. Faces are numbered as in `solid.Faces()`."""
    solid = solid.copy()
    BRepMesh_IncrementalMesh(solid.wrapped, _CHORD * spacing, False, _TURN)
    rows = []
    for number, face in enumerate(solid.Faces()):
        parameters, area = _spread_over(face, spacing)
        surface = BRepGProp_Face(face.wrapped)
        outline = BRepTopAdaptor_FClass2d(face.wrapped, 1e-9)
        point = gp_Pnt()
        normal = gp_Vec()
        for u, v in parameters.tolist():
            if outline.Perform(gp_Pnt2d(u, v)) == TopAbs_State.TopAbs_IN:  # a facet may reach beyond a curved edge
                surface.Normal(u, v, point, normal)
                rows.append((*point.Coord(), normal.X(), normal.Y(), normal.Z(), area / len(parameters), number, u, v))
    table = np.array(rows)
    lengths = np.linalg.norm(table[:, 3:6], axis=1, keepdims=True)
    samples = Samples(
        points=table[:, :3],
        normals=table[:, 3:6] / np.maximum(lengths, 1e-300),
        areas=table[:, 6],
        faces=table[:, 7].astype(int),
        parameters=table[:, 8:],
    )
    return samples[lengths[:, 0] > 0]


def _spread_over(face: cq.Face, spacing: float) -> tuple[Floats, float]:
    """Parameters (n, 2) of evenly spread points, and the face's area."""
    facets = BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location())
    if facets is None:
        raise ComputationError(f"the face near {np.round(face.Center().toTuple(), 2).tolist()} cannot be faceted")
    nodes = np.array([(*facets.Node(k).Coord(), *facets.UVNode(k).Coord()) for k in range(1, facets.NbNodes() + 1)])
    corners = nodes[np.array([triangle.Get() for triangle in facets.Triangles()]) - 1]
    sides = corners[:, 1:] - corners[:, :1]
    areas = np.cumsum(np.linalg.norm(np.cross(sides[:, 0, :3], sides[:, 1, :3]), axis=1) / 2)

    steps = np.arange(1, max(ceil(areas[-1] / spacing**2), _LEAST_SAMPLES) + 1)[:, None]
    which, first, second = (steps * [2**0.5, 1 / _PLASTIC, 1 / _PLASTIC**2] % 1).T
    triangle = np.searchsorted(areas, which * areas[-1])
    shares = np.c_[first, second]
    shares[first + second > 1] = 1 - shares[first + second > 1]
    return corners[triangle, 0, 3:] + np.einsum("nk,nki->ni", shares, sides[triangle, :, 3:]), float(areas[-1])
