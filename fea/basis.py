"""Vector-valued quadratic functions on a mesh or on its surface, at quadrature points."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from clutchwork.core import tet10, tri6
from clutchwork.core.arrays import Floats, Ints, Mask
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.quadrature import tetrahedron_rule, triangle_rule

Where = Callable[[Floats], Mask]
"""Takes points (n, 3) and says which of them are meant."""

_BATCH = 2000  # elements at a time, which keeps a form's arrays small


@dataclass(frozen=True)
class Batch:
    """Some elements (e) at their quadrature points (q); a is an element's node."""

    nodes: Ints  # (e, a)
    values: Floats  # (q, a)
    gradients: Floats | None  # (e, q, a, 3); none on a surface
    points: Floats  # (e, q, 3)
    weights: Floats  # (e, q), with the Jacobian
    normals: Floats | None = None  # (e, q, 3); only on a surface


class Basis:
    """The displacements of a mesh, three unknowns a node. `degree` is that of the quadrature."""

    def __init__(self, mesh: Mesh, degree: int = 5) -> None:
        self.mesh = mesh
        self.rule = tetrahedron_rule(degree)
        _refuse_inverted(mesh)

    def batches(self) -> Iterator[Batch]:
        values = tet10.shape_values(self.rule.points)
        reference = tet10.shape_gradients(self.rule.points)
        for start in range(0, len(self.mesh.cells), _BATCH):
            cells = self.mesh.cells[start : start + _BATCH]
            nodes = self.mesh.points[cells]
            jacobians = nodes.transpose(0, 2, 1)[:, None] @ reference
            weights = np.linalg.det(jacobians) * self.rule.weights
            yield Batch(cells, values, reference @ np.linalg.inv(jacobians), values @ nodes, weights)


class SurfaceBasis:
    """The same on those faces of the surface whose three corners all lie `where`."""

    def __init__(self, mesh: Mesh, where: Where | None = None) -> None:
        self.mesh = mesh
        self.faces = mesh.boundary
        if where is not None:
            self.faces = self.faces[np.asarray(where(mesh.points))[self.faces[:, :3]].all(axis=1)]
        if not len(self.faces):
            raise InputError("no face of the mesh's surface has all its corners in the given place")

    def batches(self) -> Iterator[Batch]:
        yield surface_batch(self.mesh, self.faces)


def surface_batch(mesh: Mesh, faces: Ints) -> Batch:
    rule = triangle_rule()
    nodes = mesh.points[faces]
    values = tri6.shape_values(rule.points)
    areas = tri6.area_vectors(nodes, rule.points)
    sizes = np.linalg.norm(areas, axis=-1)
    return Batch(faces, values, None, values @ nodes, sizes * rule.weights, areas / sizes[..., None])


def _refuse_inverted(mesh: Mesh) -> None:
    least = tet10.corner_jacobian(mesh.points[mesh.cells[:, :4]])
    curved = np.flatnonzero(mesh.curved)
    for start in range(0, len(curved), _BATCH):
        some = curved[start : start + _BATCH]
        least[some] = tet10.sampled_jacobians(mesh.points[mesh.cells[some]]).min(axis=1)
    bad = np.flatnonzero(least <= 0)
    if len(bad):
        place = mesh.points[mesh.cells[bad[0], :4]].mean(axis=0).round(4).tolist()
        raise ComputationError(
            f"{len(bad)} of {len(least)} elements are inverted or flat, first element {bad[0]} near {place}. "
            "Either the nodes are not in VTK's order (Gmsh swaps the last two), "
            "or a curved surface is meshed too coarsely."
        )
