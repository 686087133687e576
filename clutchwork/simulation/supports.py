"""Reactions from faces that can push but not pull: a key's flank, a bore on its shaft, a thrust shoulder.

Holding such faces rigidly would stiffen the part and put false peaks at their borders. Instead the part is laid, as a
rigid body, on a Winkler foundation under each face, and the foundation's pressure becomes a load.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import scipy.sparse as sparse

from clutchwork.core.arrays import Floats, Mask, Vector, unit
from clutchwork.core.errors import ComputationError
from clutchwork.core.loads import ON_A_FACE, Face, Flat, Round
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import surface_batch
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions

_ALONG_A_FLAT = 0.99  # the least cosine between a facet's normal and its face's
_ALONG_A_ROUND = 0.8
_UNHELD = 1e-12  # the stiffness of a motion, over the largest, at which the faces do not resist it
_TRACE = 1e-3  # of the loads: what facets may leave to friction
_BALANCED = 1e-11  # of the loads
_MOST_STEPS = 200
_LIFTED_STIFFNESS = 1e-9  # is left to points that have lifted off, so that a step is always defined


@dataclass(frozen=True)
class _SurfacePoints:
    """The quadrature points on some faces; `to_nodes` turns forces on them into nodal forces."""

    points: Floats
    normals: Floats
    areas: Floats
    to_nodes: sparse.csr_array

    @classmethod
    def on(cls, mesh: Mesh, face: Face, tolerance: float) -> "_SurfacePoints":
        batch = surface_batch(mesh, mesh.boundary[_triangles_of(face, mesh, tolerance)])
        assert batch.normals is not None
        inside = face.spans(batch.points)
        if not inside.any():
            raise ComputationError(f"the mesh has no surface at {face}")
        points = batch.points[inside]
        normals = batch.normals[inside]
        if not isinstance(face, Flat):
            # A bore's true normal, not the mesh's, or its facets would take some of the key's torque.
            radial = unit(_from_axis(face, points))
            normals = np.sign((radial * normals).sum(axis=1, keepdims=True)) * radial

        triangle, point = np.nonzero(inside)
        entries = batch.values[point].ravel(), (batch.nodes[triangle].ravel(), np.arange(len(points)).repeat(6))
        to_nodes = sparse.csr_array(entries, shape=(len(mesh.points), len(points)))
        return cls(points, normals, batch.weights[inside], to_nodes)

    @classmethod
    def joined(cls, pieces: Sequence["_SurfacePoints"]) -> "_SurfacePoints":
        return cls(
            points=np.concatenate([piece.points for piece in pieces]),
            normals=np.concatenate([piece.normals for piece in pieces]),
            areas=np.concatenate([piece.areas for piece in pieces]),
            to_nodes=sparse.hstack([piece.to_nodes for piece in pieces], format="csr"),
        )


def _holding(mesh: Mesh, face: Face, tolerance: float) -> list[_SurfacePoints]:
    """Friction on a clamped face acts like further faces, which look both ways round the axis and along it."""
    surface = _SurfacePoints.on(mesh, face, tolerance)
    if isinstance(face, Flat) or not face.clamped:
        return [surface]
    along = np.broadcast_to([0.0, 0.0, 1.0], surface.normals.shape)
    around = np.cross(along, surface.normals)
    return [surface, *(replace(surface, normals=normals) for normals in (around, -around, along, -along))]


def _from_axis(face: Round, points: Floats) -> Floats:
    return points * [1, 1, 0] - (*face.centre, 0)


def _triangles_of(face: Face, mesh: Mesh, tolerance: float) -> Mask:
    corners = mesh.points[mesh.boundary[:, :3]]
    normals = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    if isinstance(face, Flat):
        distances = corners @ face.normal - face.offset
        facing = normals @ face.normal > _ALONG_A_FLAT
    else:
        distances = np.linalg.norm(_from_axis(face, corners), axis=-1) - face.radius
        radial = _from_axis(face, corners.mean(axis=1)) / face.radius
        facing = np.abs((normals * radial).sum(axis=1)) > _ALONG_A_ROUND
    return np.asarray((np.abs(distances) < tolerance).all(axis=1) & facing)


def spread_force(mesh: Mesh, face: Face, force: Vector, tolerance: float = ON_A_FACE) -> Floats:
    """Nodal forces of an even traction with this resultant."""
    surface = _SurfacePoints.on(mesh, face, tolerance)
    weights = surface.areas / surface.areas.sum()
    if not isinstance(face, Flat):
        # A band's ends cut through elements, so its sampled centre lies off the axis, and would twist the part.
        places = np.c_[np.ones(len(weights)), _from_axis(face, surface.points)[:, :2] / face.radius]
        weights *= places @ np.linalg.solve(places.T @ (weights[:, None] * places), [1, 0, 0])
    return np.asarray(surface.to_nodes @ np.outer(weights, force))


class Supports:
    """The foundation under these faces. Its modulus is one, since the pressure does not depend on it."""

    def __init__(self, mesh: Mesh, faces: Sequence[Face], tolerance: float = ON_A_FACE) -> None:
        self.tolerance = tolerance
        self._mesh = mesh
        self._extent = extent(mesh.points)
        pieces = [each for face in faces for each in _holding(mesh, face, tolerance)]
        self._surface = surface = _SurfacePoints.joined(pieces)
        motions = rigid_motions(surface.points, *self._extent)
        self._sinking = np.einsum("ni,nik->nk", surface.normals, motions)
        self._full_stiffness = self._stiffness(surface.areas)

        stiffnesses, axes = np.linalg.eigh(self._full_stiffness)
        self._unheld = axes[:, stiffnesses < _UNHELD * stiffnesses.max()]
        self._unit_friction = surface.areas[:, None, None] * (motions @ self._unheld)
        self._unit_friction_resultant = np.einsum("nik,nij->kj", motions, self._unit_friction)

    def reactions(self, forces: Floats) -> Floats:
        """Nodal forces that balance the given ones."""
        loaded = np.flatnonzero(forces.any(axis=1))
        load = np.einsum("ni,nik->k", forces[loaded], rigid_motions(self._mesh.points[loaded], *self._extent))
        size = float(np.abs(forces).sum())
        trace = self._friction_against(load, size)
        pushes = self._pushes_against(load - self._unit_friction_resultant @ trace, size)
        on_points = -pushes[:, None] * self._surface.normals - self._unit_friction @ trace
        return np.asarray(self._surface.to_nodes @ on_points)

    def _friction_against(self, load: Floats, size: float) -> Floats:
        """A round pin is free to spin. Friction takes the trace of torque that its facets leave, but no real load."""
        unheld_load = self._unheld.T @ load
        if not np.abs(unheld_load).max(initial=0) < _TRACE * size:
            return np.zeros_like(unheld_load)
        return np.linalg.solve(self._unheld.T @ self._unit_friction_resultant, unheld_load)

    def _pushes_against(self, load: Floats, size: float) -> Floats:
        """The foundation's force at each point.

        With G·ξ the depth to which a rigid motion ξ sinks each point, Newton's method minimises the energy
        Σ area·max(G·ξ, 0)²/2 − load·ξ.
        """
        areas = self._surface.areas

        def energy(motion: Floats) -> float:
            return float(areas @ np.maximum(self._sinking @ motion, 0) ** 2 / 2 - load @ motion)

        motion = np.zeros(6)
        for _ in range(_MOST_STEPS):
            depth = self._sinking @ motion
            pushes = areas * np.maximum(depth, 0)
            unbalanced = load - pushes @ self._sinking
            if np.abs(unbalanced).max() < _BALANCED * size:
                return pushes
            stiffness = self._stiffness(np.where(depth >= 0, areas, 0)) + _LIFTED_STIFFNESS * self._full_stiffness
            step = np.linalg.lstsq(stiffness, unbalanced, rcond=1e-14)[0]
            before = energy(motion)
            while energy(motion + step) > before + 1e-12 * abs(before):
                step /= 2
            motion += step
        raise ComputationError("the part's supports cannot hold its loads: it is free to move")

    def _stiffness(self, areas: Floats) -> Floats:
        """Against the six rigid motions, if the points bear on these areas."""
        return self._sinking.T @ (areas[:, None] * self._sinking)
