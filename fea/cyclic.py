"""A direct solve of one pitch of a thin body that repeats round the z axis, and is mirrored in its top face."""

import numpy as np
import scipy.sparse as sparse
from scipy.spatial import KDTree

from clutchwork.core.arrays import Floats, Ints, Mask, turned
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import Basis
from clutchwork.fea.forms import linear_elasticity
from clutchwork.fea.linalg.direct import symmetric_factors
from clutchwork.fea.solver import Solution

_SAME_PLACE = 1e-7  # mm
_RESIDUAL = 1e-5


class CyclicSolver:
    """One end of the mesh is the other, turned by `pitch`.

    Such a body can only turn about the axis. One node stops that, and carries nothing if the loads have no torque.
    `on_cuts` marks the nodes on the two ends and on the mirror.
    """

    def __init__(self, mesh: Mesh, material: Elastic, pitch: float) -> None:
        points = mesh.points
        self.mesh = mesh
        self.stiffness = linear_elasticity(material).assemble(Basis(mesh, degree=2))
        distances, partners = KDTree(points).query(turned(points, -pitch), distance_upper_bound=_SAME_PLACE)
        on_far_end = np.isfinite(distances)
        if not on_far_end.any():
            raise ComputationError("the two ends of the pitch's mesh do not match")
        on_mirror = points[:, 2] > points[:, 2].max() - _SAME_PLACE
        self.on_cuts = on_far_end | on_mirror
        self.on_cuts[partners[on_far_end]] = True

        self._expansion = _expansion(points, on_far_end, partners, on_mirror, pitch)
        self._matrix = sparse.csc_array(self._expansion.T @ self.stiffness.to_scipy() @ self._expansion)
        self._factors = symmetric_factors(self._matrix)

    def solve(self, forces: Floats) -> Floats:
        """Each column holds one load's nodal forces, flattened, and so does the result's."""
        right = self._expansion.T @ forces
        found = self._factors.solve(right)
        if not np.linalg.norm(self._matrix @ found - right) <= _RESIDUAL * np.linalg.norm(right):
            raise ComputationError("the body is too slender for double precision")
        return np.asarray(self._expansion @ found)

    def solution(self, displacement: Floats, forces: Floats) -> Solution:
        """A sum of solved displacements, under the same sum of their forces. The cuts bear the reactions."""
        unbalanced = self.stiffness @ displacement - forces
        unmet = np.linalg.norm(self._expansion.T @ unbalanced.ravel())
        torques = np.cross(self.mesh.points, forces)[:, 2]
        return Solution(
            displacement=displacement,
            reactions=np.where(self.on_cuts[:, None], unbalanced, 0.0),
            iterations=0,
            residual=float(unmet / (np.linalg.norm(forces) or 1.0)),
            imbalance=float(abs(torques.sum()) / (np.abs(torques).sum() or 1.0)),
        )


def _expansion(points: Floats, on_far_end: Mask, partners: Ints, on_mirror: Mask, pitch: float) -> sparse.csc_array:
    """The map from the unknowns that are left to all of them. A node on the far end moves as its partner, turned."""
    nodes = np.arange(len(points))
    blocks = np.where(on_far_end[:, None, None], turned(np.eye(3), pitch).T, np.eye(3))
    leaders = np.where(on_far_end, partners, nodes)
    following = sparse.bsr_array((blocks, leaders, np.r_[nodes, len(nodes)]), (points.size, points.size))

    kept = np.stack([~on_far_end, ~on_far_end, ~on_far_end & ~on_mirror], axis=1)
    stops_the_turn = np.where(on_far_end, -np.inf, points[:, 0]).argmax()
    kept[stops_the_turn, 1] = False
    expansion = sparse.csc_array(following)[:, np.flatnonzero(kept)]
    expansion.eliminate_zeros()
    return expansion
