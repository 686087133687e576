"""The sharp edges of Gmsh's current model. The mesh alone cannot tell them: on a narrow face, a long triangle's normal
is far from the true one.
"""

from collections.abc import Sequence

import gmsh
import numpy as np

from clutchwork.core.arrays import Floats, Ints

_CURVE, _FACE, _SOLID = 1, 2, 3  # the dimensions of Gmsh's entities
_SMOOTH = np.cos(np.radians(25))  # faces that meet at less raise the stress little
_BESIDE = 0.005  # mm


def is_a_crease(curve: int) -> bool:
    faces, _ = gmsh.model.getAdjacencies(_CURVE, curve)
    if len(faces) != 2:
        return False  # a seam
    one, other = _normals(curve)
    return bool(abs(one @ other) < _SMOOTH)


def truly_inside(corners: Ints, crease_of_node: Ints) -> Ints:
    """Those of the mesh's edges that the solid confirms as inside corners. That is too slow to ask of every crease."""
    creases = crease_of_node[corners[:, 0]]
    confirmed = [crease for crease in np.unique(creases) if _folds_inwards(int(crease))]
    return corners[np.isin(creases, confirmed)]


def inside_corners_of(faces: Sequence[int]) -> list[int]:
    """The curves round these faces that are sharp inside corners."""
    curves = {int(curve) for face in faces for curve in gmsh.model.getAdjacencies(_FACE, face)[1]}
    return sorted(curve for curve in curves if is_a_crease(curve) and _folds_inwards(curve))


def _folds_inwards(curve: int) -> bool:
    """A point above one face and below the other lies in the solid at an inside corner, and in the air at an edge."""
    one, other = _normals(curve)
    beside = gmsh.model.getValue(_CURVE, curve, _middle(curve)) + _BESIDE * (one - other)
    ((_, solid),) = gmsh.model.getEntities(_SOLID)
    return bool(gmsh.model.isInside(_SOLID, solid, beside))


def _normals(curve: int) -> list[Floats]:
    """The outward ones of its two faces, at its middle."""
    faces, _ = gmsh.model.getAdjacencies(_CURVE, curve)
    middle = _middle(curve)
    return [
        gmsh.model.getNormal(face, gmsh.model.reparametrizeOnSurface(_CURVE, curve, middle, face)) for face in faces
    ]


def _middle(curve: int) -> list[float]:
    (first,), (last,) = gmsh.model.getParametrizationBounds(_CURVE, curve)
    return [(first + last) / 2]
