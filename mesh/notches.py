"""Finds the notches of Gmsh's current model, from the curvature of its CAD faces."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import gmsh
import numpy as np
from scipy.spatial import KDTree

from clutchwork.core import tri6
from clutchwork.core.arrays import Floats, Ints, unit
from clutchwork.core.notches import Notches
from clutchwork.core.tet10 import Mesh

_FACE = 2  # the dimension of Gmsh's entities
_TRIAL_NODES = 7  # tell whether a face is a notch
_MOST_NODES = 400  # give its direction
_SAME_RADIUS = 0.02  # of it
_SAME_PLACE = 2  # radii
_SAME_DIRECTION = 0.3


class _Notch(NamedTuple):
    """A CAD face, and the triangles on it. `place` and `normal` are means, in radial, hoop and axial components."""

    tag: int
    radius: float
    rows: Ints
    tangents: Floats
    place: Floats
    normal: Floats

    def is_a_copy_of(self, other: "_Notch") -> bool:
        return bool(
            abs(self.radius / other.radius - 1) < _SAME_RADIUS
            and np.linalg.norm(self.place - other.place) < _SAME_PLACE * self.radius
            and np.linalg.norm(self.normal - other.normal) < _SAME_DIRECTION
        )


def notches(mesh: Mesh, face_of_node: Ints, largest_radius: Mapping[int, float]) -> Notches:
    """`face_of_node` has the tag of the CAD face within which each mid-side node lies, or zero.

    A hollow face is a notch up to the `largest_radius` of its tag.
    """
    found = list(_hollow_faces(mesh, face_of_node, largest_radius))
    if not found:
        return Notches()
    kinds = [next(first.tag for first in found if notch.is_a_copy_of(first)) for notch in found]
    counts = [len(notch.rows) for notch in found]
    triangles = mesh.boundary[np.concatenate([notch.rows for notch in found])]
    corners = mesh.points[triangles[:, :3]]
    return Notches(
        triangles=triangles,
        places=mesh.points[triangles[:, 3:]].mean(axis=1),
        tangents=np.concatenate([notch.tangents for notch in found]),
        radii=np.repeat([notch.radius for notch in found], counts),
        sizes=np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1),
        kinds=np.repeat(kinds, counts),
    )


def _hollow_faces(mesh: Mesh, face_of_node: Ints, largest_radius: Mapping[int, float]) -> Iterator[_Notch]:
    face_of_triangle = face_of_node[mesh.boundary[:, 3:]].max(axis=1)
    for _, tag in gmsh.model.getEntities(_FACE):
        rows = np.flatnonzero(face_of_triangle == tag)
        if not len(rows) or gmsh.model.getType(_FACE, tag) == "Plane":
            continue
        nodes = mesh.points[mesh.boundary[rows]]
        centres = nodes[:, 3:].mean(axis=1)
        areas = tri6.area_vectors(nodes, tri6.NODES[3:]).mean(axis=1)
        _, curvatures, _ = _curvature(tag, _TRIAL_NODES, centres, areas)
        curvature = float(np.median(curvatures))
        if curvature * largest_radius[tag] <= 1:
            continue
        places, _, tangents = _curvature(tag, _MOST_NODES, centres, areas)
        sizes = np.linalg.norm(areas, axis=1)
        yield _Notch(
            tag=tag,
            radius=float(f"{1 / curvature:.3g}"),
            rows=rows,
            tangents=tangents[KDTree(places).query(centres)[1]],
            place=sizes @ _cylindrical(centres, centres) / sizes.sum(),
            normal=_cylindrical(areas, centres).sum(axis=0) / sizes.sum(),
        )


def _curvature(tag: int, count: int, centres: Floats, outward: Floats) -> tuple[Floats, Floats, Floats]:
    """At about `count` nodes of a face: their places, the hollowest curvature, and the direction square to that.

    The principal curvatures are the eigenvalues of I⁻¹·II, the first and second fundamental forms. The `outward`
    vectors of the triangles with these `centres` tell on which side the air is.
    """
    _, coordinates, parameters = gmsh.model.mesh.getNodes(_FACE, tag, includeBoundary=True)
    stride = len(coordinates) // (3 * count) + 1
    places = coordinates.reshape(-1, 3)[::stride]
    at = parameters.reshape(-1, 2)[::stride].ravel()
    first = gmsh.model.getDerivative(_FACE, tag, at).reshape(-1, 2, 3)
    second = gmsh.model.getSecondDerivative(_FACE, tag, at).reshape(-1, 3, 3)  # by uu, vv and uv

    normals = np.cross(first[:, 0], first[:, 1])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)  # a pole has none
    normals *= np.sign((normals * unit(outward)[KDTree(centres).query(places)[1]]).sum())
    second_form = np.einsum("nki,ni->nk", second, normals)[:, [[0, 2], [2, 1]]]
    dual = np.linalg.pinv(first)
    curvatures, directions = np.linalg.eigh(dual @ second_form @ dual.transpose(0, 2, 1))
    return places, curvatures[:, -1], np.cross(normals, directions[:, :, -1])


def _cylindrical(vectors: Floats, places: Floats) -> Floats:
    """The radial, hoop and axial components of vectors at these places."""
    in_plane = (vectors[:, 0] + 1j * vectors[:, 1]) * np.exp(-1j * np.arctan2(places[:, 1], places[:, 0]))
    return np.c_[in_plane.real, in_plane.imag, vectors[:, 2]]
