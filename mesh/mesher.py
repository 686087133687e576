"""Meshes a solid, given as a BREP file, with Gmsh."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import pi
from pathlib import Path

import gmsh
import numpy as np

from clutchwork.core.arrays import as_vector
from clutchwork.core.errors import ComputationError
from clutchwork.core.loads import Trail
from clutchwork.mesh.creases import inside_corners_of, truly_inside
from clutchwork.mesh.curls import marked_faces, radius_of_curl
from clutchwork.mesh.curving import quadratic_mesh
from clutchwork.mesh.necks import necks
from clutchwork.mesh.notches import notches
from clutchwork.mesh.quality import MeshedSolid, inside_corners, untangled
from clutchwork.mesh.size_function import sizes_by_hints
from clutchwork.mesh.sizing import Sizing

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
_LARGEST_NEW_NOTCH = 4  # over a drawn one: beside a corner, only a notch's own stress is read
_MOST_ALONG_CORNERS = 600  # elements
_FRONTAL, _MESH_ADAPT, _HXT, _DELAUNAY = 6, 1, 10, 1
_OTHER_ALGORITHMS: Sequence[Mapping[str, float]] = (
    {"Mesh.Algorithm": _MESH_ADAPT, "Mesh.Algorithm3D": _HXT},
    {"Mesh.Algorithm": _FRONTAL, "Mesh.Algorithm3D": _DELAUNAY},
    # On a narrow face, a node of one edge may happen to lie on a chord of the other. Other sizes move both.
    {"Mesh.Algorithm": _FRONTAL, "Mesh.Algorithm3D": _HXT, "Mesh.MeshSizeFactor": 0.9},
)
_ATTEMPTS: Sequence[Mapping[str, float]] = (
    # HXT's own optimiser spends seconds on the needles in a fillet, which it cannot mend. It is seldom needed.
    {"Mesh.Algorithm": _FRONTAL, "Mesh.Algorithm3D": _HXT, "Mesh.Optimize": 0},
    {"Mesh.Algorithm": _FRONTAL, "Mesh.Algorithm3D": _HXT},
    *_OTHER_ALGORITHMS,
)


def mesh_solid(name: str, brep: bytes, sizing: Sizing) -> MeshedSolid:
    return _first_that_works(_ATTEMPTS, name, brep, sizing)


def mesh_after_a_crash(name: str, brep: bytes, sizing: Sizing) -> MeshedSolid:
    """With other algorithms than those that crashed."""
    return _first_that_works(_OTHER_ALGORITHMS, name, brep, sizing)


def _first_that_works(attempts: Sequence[Mapping[str, float]], name: str, brep: bytes, sizing: Sizing) -> MeshedSolid:
    failures = []
    for algorithms, refines_necks in product(attempts, (False, True)):
        try:
            return _attempt(brep, sizing, algorithms, refines_necks)
        except Exception as error:  # Gmsh raises nothing more specific
            failures.append(str(error))
    advice = ""
    if sizing.new_faces or sizing.is_foreign:
        advice = ". Look for a sliver, or a wall that thins to nothing, as where a hole just touches another face"
    raise ComputationError(f"Gmsh could not mesh the part '{name}': {failures[0]}{advice}")


def _attempt(brep: bytes, sizing: Sizing, algorithms: Mapping[str, float], refines_necks: bool) -> MeshedSolid:
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        for name, value in {**_OPTIONS, **algorithms, "Mesh.MeshSizeMax": sizing.largest}.items():
            gmsh.option.setNumber(name, value)
        with tempfile.TemporaryDirectory(prefix="clutchwork-") as folder:
            Path(folder, "solid.brep").write_bytes(brep)
            gmsh.model.occ.importShapes(str(Path(folder, "solid.brep")))
        gmsh.model.occ.synchronize()
        if refines_necks:
            trail = necks(sizing.largest)
            if not trail.places:
                raise ComputationError("it has no necks, so this attempt would fail as the last one did")
            sizing = replace(sizing, trails=(*sizing.trails, trail))
        faces = [tag for _, tag in gmsh.model.getEntities(2)]
        new_faces = marked_faces(sizing.new_faces)
        if sharp := inside_corners_of(new_faces):
            sizing = replace(sizing, trails=(*sizing.trails, _along_corners(sharp, sizing)))
        _set_sizes(sizing, faces if sizing.is_foreign else new_faces)
        with sizes_by_hints(sizing):
            gmsh.model.mesh.generate(3)
        gmsh.model.mesh.optimize(force=True)
        mesh, crease_of_node, face_of_node = quadratic_mesh()
        if sizing.is_foreign:
            return MeshedSolid(untangled(mesh))
        of_new_faces = dict.fromkeys(new_faces, _LARGEST_NEW_NOTCH * sizing.largest_notch)
        hollows = notches(mesh, face_of_node, dict.fromkeys(faces, sizing.largest_notch) | of_new_faces)
        # A notch's triangles may be far longer than it is wide. Their normals then show folds that are not there.
        crease_of_node[hollows.triangles] = 0
        corners = truly_inside(inside_corners(mesh, crease_of_node), crease_of_node)
    finally:
        gmsh.finalize()
    on_new_faces = np.isin(face_of_node[mesh.boundary[:, 3:]], new_faces).any(axis=1)
    return MeshedSolid(untangled(mesh), corners, hollows, np.unique(mesh.boundary[on_new_faces]))


def _along_corners(curves: Sequence[int], sizing: Sizing) -> Trail:
    """A sharp corner is rated by the stress within the radius of the largest notch, so it needs elements there."""
    lengths = [gmsh.model.occ.getMass(1, curve) for curve in curves]
    size = max(sizing.curl_element * sizing.largest_notch, sum(lengths) / _MOST_ALONG_CORNERS)
    places = []
    for curve, length in zip(curves, lengths, strict=True):
        (first,), (last,) = gmsh.model.getParametrizationBounds(1, curve)
        places += list(gmsh.model.getValue(1, curve, np.linspace(first, last, int(length / size) + 2)).reshape(-1, 3))
    return Trail(tuple(map(as_vector, places)), size)


def _set_sizes(sizing: Sizing, may_curl: Sequence[int]) -> None:
    fields = gmsh.model.mesh.field
    every = [_along(trail, sizing) for trail in sizing.trails if trail.size < sizing.largest]
    # An element as large as a hole would span it.
    every += [_on_faces([face], radius) for face, radius in _holes() if radius < sizing.largest]
    by_size: dict[float, list[int]] = {}
    for face in may_curl:
        by_size.setdefault(float(f"{sizing.curl_element * radius_of_curl(face):.2g}"), []).append(face)
    for size, faces in by_size.items():
        if size < sizing.largest:
            every += [_on_faces(faces, size), _growing_from(_distance("SurfacesList", faces), size, sizing)]
    least = fields.add("Min")
    fields.setNumbers(least, "FieldsList", every)
    fields.setAsBackgroundMesh(least)


def _along(trail: Trail, sizing: Sizing) -> int:
    """The tag of a field that grows with the distance from the trail."""
    first = gmsh.model.getEntities(0)[-1][1] + 1
    points = [gmsh.model.addDiscreteEntity(0, first + number) for number in range(len(trail.places))]
    for point, place in zip(points, trail.places, strict=True):
        gmsh.model.setCoordinates(point, *place)
    return _growing_from(_distance("PointsList", points), trail.size, sizing)


def _on_faces(faces: Sequence[int], size: float) -> int:
    fields = gmsh.model.mesh.field
    constant = fields.add("Constant")
    fields.setNumber(constant, "VIn", size)
    fields.setNumbers(constant, "SurfacesList", faces)
    return int(constant)


def _distance(kind: str, tags: Sequence[int]) -> int:
    distance = gmsh.model.mesh.field.add("Distance")
    gmsh.model.mesh.field.setNumbers(distance, kind, tags)
    return int(distance)


def _growing_from(distance: int, least: float, sizing: Sizing) -> int:
    fields = gmsh.model.mesh.field
    size = fields.add("Threshold")
    between_places = least / 2
    for name, value in {
        "InField": distance,
        "SizeMin": least,
        "DistMin": between_places,
        "SizeMax": sizing.largest,
        "DistMax": between_places + (sizing.largest - least) / sizing.growth,
    }.items():
        fields.setNumber(size, name, value)
    return int(size)


def _holes() -> Iterator[tuple[int, float]]:
    """The tag and the radius of each whole cylindrical face along z: its bounding box is square."""
    for _, face in gmsh.model.getEntities(2):
        x0, y0, _, x1, y1, _ = gmsh.model.getBoundingBox(2, face)
        (first, _), (last, _) = gmsh.model.getParametrizationBounds(2, face)
        is_whole = gmsh.model.getType(2, face) == "Cylinder" and last - first > pi
        if is_whole and abs((x1 - x0) / (y1 - y0) - 1) < 0.01:
            yield face, (x1 - x0) / 2
