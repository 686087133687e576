"""Which faces of a mesh's surface a test of points means."""

import numpy as np
import scipy.sparse as sparse

from clutchwork.core.arrays import Floats, Ints, Mask, unit
from clutchwork.core.tet10 import Mesh

_FOLDED = np.cos(np.radians(40))  # two faces that differ by more belong to different sides of a body
_ON_A_FOLD = np.cos(np.radians(20))  # the same between a face and the mean at one of its corners


def faces_where(mesh: Mesh, chosen: Mask) -> Ints:
    """Those whose corners are all `chosen`, but for the ones that only span from one chosen side to another.

    The mid-side nodes alone cannot tell: on a round side with straight edges, they miss the test as well.
    """
    faces = mesh.boundary
    corners = mesh.points[faces[:, :3]]
    normals = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    candidate = np.asarray(chosen[faces[:, :3]].all(axis=1))
    reaches_into_its_side = ~_on_folds(mesh, normals)[faces[:, :3]].all(axis=1)
    certain = candidate & (chosen[faces[:, 3:]].all(axis=1) | reaches_into_its_side)
    doubtful = np.flatnonzero(candidate & ~certain)

    of_certain = _incidence(faces[certain], len(chosen))
    explained = np.asarray(np.isin(faces[doubtful, :3], faces[certain]).all(axis=1))
    one, other = (_incidence(faces[doubtful], len(chosen)) @ of_certain.T).nonzero()
    in_one_side = (normals[doubtful[one]] * normals[certain][other]).sum(axis=1) > _FOLDED
    explained[one[in_one_side]] = False
    candidate[doubtful[explained]] = False
    return faces[candidate]


def _on_folds(mesh: Mesh, normals: Floats) -> Mask:
    corners = mesh.boundary[:, :3]
    sums = np.zeros_like(mesh.points)
    np.add.at(sums, corners, normals[:, None])
    agreement = (sums[corners] * normals[:, None]).sum(axis=2)
    on_folds = np.zeros(len(sums), dtype=bool)
    on_folds[corners[agreement < _ON_A_FOLD * np.linalg.norm(sums[corners], axis=2)]] = True
    return on_folds


def _incidence(faces: Ints, count: int) -> sparse.csr_array:
    """(faces, nodes), with a one at each corner."""
    rows = np.arange(len(faces)).repeat(3)
    return sparse.csr_array((np.ones(len(rows)), (rows, faces[:, :3].ravel())), shape=(len(faces), count))
