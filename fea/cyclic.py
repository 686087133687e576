"""A direct solve of one pitch of a thin body that repeats round the z axis, and is mirrored in its top face."""

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.linalg import splu
from scipy.spatial import KDTree

from clutchwork.core.arrays import Floats, turned
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import Basis
from clutchwork.fea.forms import linear_elasticity

_SAME_PLACE = 1e-7  # mm
_RESIDUAL = 1e-5


class CyclicSolver:
    """One end of the mesh is the other, turned by `pitch`.

    Such a body can only turn about the axis. One node stops that, and carries nothing if the loads have no torque.
    """

    def __init__(self, mesh: Mesh, material: Elastic, pitch: float) -> None:
        self.mesh, points = mesh, mesh.points
        self.stiffness = linear_elasticity(material).assemble(Basis(mesh, degree=2))
        distances, partners = KDTree(points).query(turned(points, -pitch), distance_upper_bound=_SAME_PLACE)
        last = np.isfinite(distances)
        if not last.any():
            raise ComputationError("the two ends of the pitch's mesh do not match")
        mirrored = points[:, 2] > points[:, 2].max() - _SAME_PLACE
        self.on_cuts = last | mirrored
        self.on_cuts[partners[last]] = True
        blocks = np.where(last[:, None, None], turned(np.eye(3), pitch).T, np.eye(3))
        nodes = np.arange(len(points))
        spread = sparse.bsr_array(
            (blocks, np.where(last, partners, nodes), np.r_[nodes, len(nodes)]), (points.size,) * 2
        )
        kept = np.stack([~last, ~last, ~last & ~mirrored], axis=1)
        kept[np.where(last, -np.inf, points[:, 0]).argmax(), 1] = False
        self._spread = sparse.csc_array(spread)[:, np.flatnonzero(kept)]
        self._spread.eliminate_zeros()
        self._matrix = sparse.csc_array(self._spread.T @ self.stiffness.to_scipy() @ self._spread)
        self._factors = splu(
            self._matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )

    def solve(self, forces: Floats) -> Floats:
        """Each column holds one load's nodal forces, flattened, and so does the result's."""
        right = self._spread.T @ forces
        found = self._factors.solve(right)
        if not np.linalg.norm(self._matrix @ found - right) <= _RESIDUAL * np.linalg.norm(right):
            raise ComputationError("the strip is too slender for double precision")
        return np.asarray(self._spread @ found)
