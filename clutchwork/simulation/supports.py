"""Reactions from faces that can push but not pull: a key's flank, a bore on its shaft, a thrust shoulder.

Holding such faces rigidly would stiffen the part and put false peaks at their borders. Instead the part
is laid, as a rigid body, on a soft bed under each face, and the bed's pressure becomes a load.
"""

from collections.abc import Sequence

import numpy as np
import scipy.sparse as sparse

from clutchwork.core.arrays import Floats, Mask, Vector, unit
from clutchwork.core.errors import ComputationError
from clutchwork.core.loads import Face, Flat
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import surface_batch
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions

_TRACE = 1e-3
_ON_FACE = 1e-5  # mm; the mesher puts corners on the CAD surface to within its tolerance


class _Points:
    """The quadrature points on some faces; `scatter` turns forces on them into nodal forces."""

    def __init__(self, mesh: Mesh, faces: Sequence[Face]) -> None:
        batches = [(face, surface_batch(mesh, mesh.boundary[_triangles_of(face, mesh)])) for face in faces]
        points, normals, areas, blocks = [], [], [], []
        for face, batch in batches:
            assert batch.normals is not None
            inside = _within(face, batch.points)
            if not inside.any():
                raise ComputationError(f"the mesh has no surface at {face}")
            triangle, point = np.nonzero(inside)
            entries = batch.values[point].ravel(), (batch.nodes[triangle].ravel(), np.arange(len(point)).repeat(6))
            blocks.append(sparse.csr_array(entries, shape=(len(mesh.points), len(point))))
            points.append(batch.points[inside])
            areas.append(batch.weights[inside])
            # A bore's true normal, not the mesh's, or its facets would take some of the key's torque.
            radial = unit(_from_axis(face, batch.points[inside]))
            outward = np.sign((radial * batch.normals[inside]).sum(axis=1, keepdims=True))
            normals.append(batch.normals[inside] if isinstance(face, Flat) else outward * radial)
        self.points, self.normals, self.areas = (np.concatenate(x) for x in (points, normals, areas))
        self.scatter = sparse.hstack(blocks, format="csr")


def _from_axis(face: Face, points: Floats) -> Floats:
    return points * [1, 1, 0] - ((0, 0, 0) if isinstance(face, Flat) else (*face.centre, 0))


def _triangles_of(face: Face, mesh: Mesh) -> Mask:
    corners = mesh.points[mesh.boundary[:, :3]]
    normals = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    if isinstance(face, Flat):
        on = np.abs(corners @ face.normal - face.offset) < _ON_FACE
        return np.asarray(on.all(axis=1) & (normals @ face.normal > 0.99))
    on = np.abs(np.linalg.norm(_from_axis(face, corners), axis=-1) - face.radius) < _ON_FACE
    radial = _from_axis(face, corners.mean(axis=1)) / face.radius
    return np.asarray(on.all(axis=1) & (np.abs((normals * radial).sum(axis=1)) > 0.8))


def _within(face: Face, points: Floats) -> Mask:
    inside = (points[..., 2] >= face.heights[0]) & (points[..., 2] <= face.heights[1])
    if isinstance(face, Flat):
        radii = np.hypot(points[..., 0], points[..., 1])
        inside &= (radii >= face.radii[0]) & (radii <= face.radii[1]) & (points @ face.towards >= 0)
    return inside


def spread_force(mesh: Mesh, face: Face, force: Vector) -> Floats:
    """Nodal forces of an even traction with this resultant."""
    on = _Points(mesh, [face])
    weights = on.areas / on.areas.sum()
    if not isinstance(face, Flat):
        # A band's ends cut through elements, so its sampled centre lies off the axis, and would twist the part.
        places = np.c_[np.ones(len(weights)), _from_axis(face, on.points)[:, :2] / face.radius]
        weights *= places @ np.linalg.solve(places.T @ (weights[:, None] * places), [1, 0, 0])
    return np.asarray(on.scatter @ np.outer(weights, force))


class Bearings:
    def __init__(self, mesh: Mesh, faces: Sequence[Face]) -> None:
        self._on = on = _Points(mesh, faces)
        self._mesh, self._extent = mesh, extent(mesh.points)
        motions = rigid_motions(on.points, *self._extent)
        self._sinking = np.einsum("ni,nik->nk", on.normals, motions)
        strengths, axes = np.linalg.eigh(self._sinking.T @ (on.areas[:, None] * self._sinking))
        self._unheld = axes[:, strengths < 1e-12 * strengths[-1]]
        self._rubbing = on.areas[:, None, None] * (motions @ self._unheld)
        self._rubbed = np.einsum("nik,nij->kj", motions, self._rubbing)

    def reactions(self, forces: Floats) -> Floats:
        """Nodal forces that balance the given ones.

        With G·ξ the depth to which a rigid motion ξ sinks each point into its bed, Newton's method
        minimises the energy Σ area·max(G·ξ, 0)²/2 − load·ξ.
        """
        loaded = np.flatnonzero(forces.any(axis=1))
        load = np.einsum("ni,nik->k", forces[loaded], rigid_motions(self._mesh.points[loaded], *self._extent))
        sinking, areas, scale = self._sinking, self._on.areas, np.abs(forces).sum()
        # A round pin is free to spin. The trace of torque that its facets leave is taken by friction.
        trace = np.linalg.solve(self._unheld.T @ self._rubbed, self._unheld.T @ load)
        trace *= np.abs(self._unheld.T @ load).max(initial=0) < _TRACE * scale
        load, rubbing = load - self._rubbed @ trace, self._rubbing @ trace

        def energy(motion: Floats) -> float:
            return float(areas @ np.maximum(sinking @ motion, 0) ** 2 / 2 - load @ motion)

        motion, everywhere = np.zeros(6), sinking.T @ (areas[:, None] * sinking)
        for _ in range(200):
            depth = sinking @ motion
            pushes = areas * np.maximum(depth, 0)
            unbalanced = load - pushes @ sinking
            if np.abs(unbalanced).max() < 1e-11 * scale:
                return np.asarray(self._on.scatter @ (-pushes[:, None] * self._on.normals - rubbing))
            stiffness = sinking.T @ ((areas * (depth >= 0))[:, None] * sinking) + 1e-9 * everywhere
            step = np.linalg.lstsq(stiffness, unbalanced, rcond=1e-14)[0]
            before = energy(motion)
            while energy(motion + step) > before + 1e-12 * abs(before):
                step /= 2
            motion += step
        raise ComputationError("the part's bearings cannot hold its loads: it is free to move")
