"""The faces of Gmsh's current model that curl round, as a hole or a pin does, and those that a user added."""

from collections.abc import Sequence

import gmsh
import numpy as np
from scipy.spatial import KDTree

from clutchwork.core.loads import FaceMark

_FACE = 2  # the dimension of Gmsh's entities
_CURLED = np.radians(140)  # a fillet turns by less, and half a hole by more
_STEPS = 25


def marked_faces(marks: Sequence[FaceMark]) -> list[int]:
    """The tag of the face that is most like each mark."""
    if not marks:
        return []
    tags = [tag for _, tag in gmsh.model.getEntities(_FACE)]
    occ = gmsh.model.occ
    known = [(*occ.getCenterOfMass(_FACE, tag), abs(occ.getMass(_FACE, tag)) ** 0.5) for tag in tags]
    _, nearest = KDTree(known).query([(*mark.centre, mark.area**0.5) for mark in marks])
    return [tags[row] for row in nearest]


def radius_of_curl(face: int) -> float:
    """The length over the turn of the normal, along either of its middle lines. It is infinite if it turns little."""
    if gmsh.model.getType(_FACE, face) == "Plane":
        return np.inf
    low, high = np.array(gmsh.model.getParametrizationBounds(_FACE, face))
    least = np.inf
    for way in np.eye(2):
        parameters = ((low + high) / 2 + np.outer(np.linspace(-0.49, 0.49, _STEPS), way * (high - low))).ravel()
        points = gmsh.model.getValue(_FACE, face, parameters).reshape(-1, 3)
        normals = gmsh.model.getNormal(face, parameters).reshape(-1, 3)
        turn = np.linalg.norm(np.diff(normals, axis=0), axis=1).sum()
        if turn > _CURLED:
            least = min(least, np.linalg.norm(np.diff(points, axis=0), axis=1).sum() / turn)
    return float(least)
