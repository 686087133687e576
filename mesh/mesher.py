"""Meshes a BREP file with Gmsh."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.errors import ComputationError
from ..core.tet10 import Mesh
from .quality import inside_corners, untangled
from .sizing import Sizing

_TET10 = 11
_TO_VTK = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]
_OPTIONS = {
    "General.Terminal": 0,
    "General.Verbosity": 1,
    "General.NumThreads": 1,  # meshes are then the same on every run
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MinCircleNodes": 14,
    "Mesh.MinCurveNodes": 2,
    "Mesh.LcIntegrationPrecision": 1e-4,  # the default spends seconds on sizes along edges
}
_FRONTAL, _MESH_ADAPT, _HXT, _DELAUNAY = 6, 1, 10, 1
_ATTEMPTS = ((_FRONTAL, _HXT), (_MESH_ADAPT, _HXT), (_FRONTAL, _DELAUNAY))


@dataclass(frozen=True)
class MeshedSolid:
    """`inside_corners` are the mesh's edges, each three nodes, that lie in a sharp inside corner."""

    points: Floats
    cells: Ints
    inside_corners: Ints


def mesh_solid(brep: Path, sizing: Sizing) -> MeshedSolid:
    failures = []
    for surface_algorithm, volume_algorithm in _ATTEMPTS:
        try:
            return _attempt(brep, sizing, {"Mesh.Algorithm": surface_algorithm, "Mesh.Algorithm3D": volume_algorithm})
        except Exception as error:  # Gmsh raises nothing more specific
            if isinstance(error, ImportError | OSError):
                raise
            failures.append(str(error))
    raise ComputationError(f"Gmsh could not mesh {brep.stem}: {failures[0]}")


def _attempt(brep: Path, sizing: Sizing, algorithms: dict[str, int]) -> MeshedSolid:
    import gmsh

    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        for name, value in (_OPTIONS | algorithms | {"Mesh.MeshSizeMax": sizing.largest}).items():
            gmsh.option.setNumber(name, value)
        gmsh.model.occ.importShapes(str(brep))
        gmsh.model.occ.synchronize()
        if sizing.hints:
            field = gmsh.model.mesh.field.add("MathEval")
            gmsh.model.mesh.field.setString(field, "F", f"min({sizing.largest:.9f},{','.join(sizing.formulas())})")
            gmsh.model.mesh.field.setAsBackgroundMesh(field)
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
        on_curves = gmsh.model.mesh.getNodes(dim=1, returnParametricCoord=False)[0]
        element_nodes = gmsh.model.mesh.getElementsByType(_TET10)[1]
    finally:
        gmsh.finalize()
    if not len(element_nodes):
        raise ComputationError("it made no elements")
    used, cells = np.unique(element_nodes, return_inverse=True)
    order = np.argsort(tags)
    points = coordinates.reshape(-1, 3)[order[np.searchsorted(tags, used, sorter=order)]]
    mesh = Mesh(points, cells.reshape(-1, 10)[:, _TO_VTK])
    corners = inside_corners(mesh, np.isin(used, on_curves))
    return MeshedSolid(untangled(mesh).points, mesh.cells, corners)
