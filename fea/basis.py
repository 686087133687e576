"""Vector-valued quadratic functions on a mesh or on its surface, at quadrature points."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from clutchwork.core import tet10, tri6
from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import InputError
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.arguments import Where, node_mask
from clutchwork.fea.conformity import refuse_unsound
from clutchwork.fea.quadrature import tetrahedron_rule, triangle_rule
from clutchwork.fea.selection import faces_where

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
        refuse_unsound(mesh)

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
    """The same on those faces of the surface that lie `where`."""

    def __init__(self, mesh: Mesh, where: Where | None = None) -> None:
        self.mesh = mesh
        refuse_unsound(mesh)
        self.faces = mesh.boundary
        if where is not None:
            self.faces = faces_where(mesh, node_mask(where(mesh.points), len(mesh.points), "a surface's `where`"))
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
