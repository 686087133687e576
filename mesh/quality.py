"""Makes every Jacobian positive, and finds the sharp inside corners of a meshed part."""

from dataclasses import dataclass, field

import numpy as np

from clutchwork.core import tet10, tri6
from clutchwork.core.arrays import Floats, Ints, unit
from clutchwork.core.errors import ComputationError
from clutchwork.core.notches import Notches
from clutchwork.core.tet10 import Mesh

_LEAST_JACOBIAN = 0.1  # over the straight element's; closer to zero, strains near a node run wild
_CURVE_KEPT = 0.7  # by each gentle pull
_GENTLE_PULLS = 20  # after these, a folded element is made straight
_LEAST_THICKNESS = 1e-4  # a flatter element is so stiff that the solver's single precision fails
_MOST_PULLS = 60


@dataclass(frozen=True)
class MeshedSolid:
    """`inside_corners` are the mesh's edges, each three nodes, that lie in a sharp inside corner.

    `new_nodes` lie on the faces that a user added.
    """

    mesh: Mesh
    inside_corners: Ints = field(default_factory=lambda: np.zeros((0, 3), dtype=int))
    notches: Notches = field(default_factory=Notches)
    new_nodes: Ints = field(default_factory=lambda: np.zeros(0, dtype=int))

    @property
    def new_corners(self) -> Ints:
        """Those of the inside corners that a user made."""
        return self.inside_corners[np.isin(self.inside_corners[:, 0], self.new_nodes)]


def untangled(mesh: Mesh) -> Mesh:
    """Pull the mid-side nodes of folded elements towards their chords until no element is folded.

    Gmsh's own optimiser can hang. This cannot: straight elements are valid. The fine elements under a
    contact hardly bend, so they are left as they are.
    """
    points = mesh.points.copy()
    curved = mesh.cells[mesh.curved]
    if _thickness(points[mesh.cells[:, :4]]).min() < _LEAST_THICKNESS:
        raise ComputationError("Gmsh made a flat or inverted element")
    suspects = curved
    for pull in range(_MOST_PULLS):
        nodes = points[suspects]
        bad = suspects[tet10.jacobian_bound(nodes) < _LEAST_JACOBIAN * tet10.corner_jacobian(nodes)]
        if not len(bad):
            return Mesh(points, mesh.cells)
        chords = points[bad[:, :4]][:, tet10.EDGES].mean(axis=2)
        kept = _CURVE_KEPT if pull < _GENTLE_PULLS else 0
        points[bad[:, 4:]] = chords + kept * (points[bad[:, 4:]] - chords)
        moved = np.zeros(len(points), dtype=bool)
        moved[bad[:, 4:]] = True
        suspects = curved[moved[curved].any(axis=1)]
    raise ComputationError(f"{len(bad)} elements stay inverted")


def _thickness(corners: Floats) -> Floats:
    """Each element's least height over its shortest edge. A needle's is near one, and a flat element's is zero."""
    start, end = np.moveaxis(corners[:, tet10.EDGES], 2, 0)
    shortest = np.linalg.norm(end - start, axis=2).min(axis=1)
    a, b, c = (np.roll(corners, shift, axis=1) for shift in range(3))
    twice_the_largest_face = np.linalg.norm(np.cross(b - a, c - a), axis=2).max(axis=1)
    return np.asarray(tet10.corner_jacobian(corners) / twice_the_largest_face / shortest)


def inside_corners(mesh: Mesh, crease_of_node: Ints) -> Ints:
    """The edges (n, 3) at which the surface folds inwards; `crease_of_node` has the tags of sharp CAD edges."""
    faces = mesh.boundary
    normals: Floats = unit(tri6.area_vectors(mesh.points[faces], tri6.NODES[3:])).reshape(-1, 3)
    tangents = (mesh.points[faces[:, [1, 2, 0]]] - mesh.points[faces[:, :3]]).reshape(-1, 3)
    middles = faces[:, 3:].ravel()
    # Each edge of the surface belongs to two faces.
    first, second = np.argsort(middles, kind="stable").reshape(-1, 2).T
    fold = np.arctan2(
        (np.cross(normals[first], normals[second]) * unit(tangents[first])).sum(axis=1),
        (normals[first] * normals[second]).sum(axis=1),
    )
    # Beside a narrow face, one edge's fold may have the wrong sign. So all those of a crease vote.
    creases = crease_of_node[middles[first]]
    folds_inwards = np.bincount(creases, np.sign(fold)) < 0
    sharp = middles[first[(creases > 0) & folds_inwards[creases]]]
    return mesh.edges[np.isin(mesh.edges[:, 0], sharp)]
