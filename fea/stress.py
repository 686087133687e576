"""Stresses at the nodes, and any nodal field between them.

A stress has six components, in VTK's order: xx, yy, zz, xy, yz, xz.
"""

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core import tet10, tri6
from clutchwork.core.arrays import Floats, Ints, Mask, unit
from clutchwork.core.errors import InputError
from clutchwork.core.material import Elastic
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.arguments import nodal_vectors, node_mask, numbers, places
from clutchwork.fea.conformity import refuse_unsound
from clutchwork.fea.materials import Materials, Regions
from clutchwork.fea.recovery import nodal_strain
from clutchwork.fea.search import elements_at

_TENSOR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
_SMOOTH = np.cos(np.radians(10))  # faces whose normals lie this close to their mean meet without an edge
_OUTSIDE = 0.03  # in an element's own coordinates; a meshed surface misses the true one by less


def as_tensor(stress: Floats) -> Floats:
    return stress[..., _TENSOR]


def as_components(tensors: Floats) -> Floats:
    return tensors[..., [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]


def von_mises(stress: Floats) -> Floats:
    stress = numbers(stress, "a stress")
    if stress.shape[-1:] != (6,):
        raise InputError(f"a stress has six components along its last axis, xx, yy, zz, xy, yz, xz, not {stress.shape}")
    normal, shear = stress[..., :3], stress[..., 3:]
    return np.sqrt(((normal - normal[..., [1, 2, 0]]) ** 2).sum(axis=-1) / 2 + 3 * (shear**2).sum(axis=-1))


def largest_principal(stress: Floats) -> Floats:
    """σ₁ = p + ⅔·σ_v·cos θ, with the mean stress p, the von Mises stress σ_v, and cos 3θ = 27·det s/(2·σ_v³)."""
    mean = stress[..., :3].mean(axis=-1)
    xx, yy, zz = np.moveaxis(stress[..., :3], -1, 0) - mean
    xy, yz, xz = np.moveaxis(stress[..., 3:], -1, 0)
    determinant = xx * yy * zz + 2 * xy * yz * xz - xx * yz**2 - yy * xz**2 - zz * xy**2
    equivalent = von_mises(stress)
    cosine = np.clip(27 * determinant / np.maximum(2 * equivalent**3, 1e-300), -1, 1)
    return np.asarray(mean + 2 / 3 * equivalent * np.cos(np.arccos(cosine) / 3))


def nodal_stress(mesh: Mesh, material: Materials, displacement: Floats, *, free: Mask | None = None) -> Floats:
    """Stress (nodes, 6), by superconvergent patch recovery from the elements' Gauss points.

    With a material for each element, each material is recovered by itself. The stress jumps where two meet, and a node
    there gets that of the side with the higher von Mises stress.

    `free` marks the nodes whose surface carries neither load nor support. There the stress is taken
    from the strain along the surface alone, which is the more accurate part of it.
    """
    displacement = nodal_vectors(displacement, mesh, "the displacement")
    if free is not None:
        free = node_mask(free, len(mesh.points), "`free`")
    refuse_unsound(mesh)
    regions = Regions.of(material, mesh)
    if len(regions.materials) == 1:
        return _of_one_material(mesh, regions.materials[0], displacement, free)

    stress = np.zeros((len(mesh.points), 6))
    on_the_outside = np.isin(np.arange(len(mesh.points)), mesh.boundary)
    for number, own_material in enumerate(regions.materials):
        nodes, cells = np.unique(mesh.cells[regions.of_elements == number], return_inverse=True)
        region = Mesh(mesh.points[nodes], cells.reshape(-1, 10))
        own_free = None if free is None else (free & on_the_outside)[nodes]
        own = _of_one_material(region, own_material, displacement[nodes], own_free)
        higher = von_mises(own) >= von_mises(stress[nodes])
        stress[nodes[higher]] = own[higher]
    return stress


def _of_one_material(mesh: Mesh, material: Elastic, displacement: Floats, free: Mask | None) -> Floats:
    strain = nodal_strain(mesh, displacement)
    stress = 2 * material.shear_modulus * strain
    stress[:, :3] += material.lame * strain[:, :3].sum(axis=1, keepdims=True)
    if free is not None:
        _release_surface(mesh, stress, free, material.poisson_ratio)
    return stress


def _release_surface(mesh: Mesh, stress: Floats, free: Mask, poisson_ratio: float) -> None:
    """Remove the traction at free nodes of a smooth surface, keeping the strain along it."""
    faces = mesh.boundary
    normals = unit(tri6.area_vectors(mesh.points[faces], tri6.NODES))
    mean = np.zeros_like(mesh.points)
    np.add.at(mean, faces, normals)
    mean /= np.maximum(np.linalg.norm(mean, axis=1, keepdims=True), 1e-12)
    chosen = np.zeros(len(mean), dtype=bool)
    chosen[faces] = True
    chosen[faces[(normals * mean[faces]).sum(axis=-1) < _SMOOTH]] = False
    chosen &= free
    normal = mean[chosen]
    tensor = as_tensor(stress[chosen])
    along = np.eye(3) - normal[:, :, None] * normal[:, None, :]
    pull = np.einsum("ni,nij,nj->n", normal, tensor, normal)
    tensor = along @ tensor @ along - poisson_ratio / (1 - poisson_ratio) * pull[:, None, None] * along
    stress[chosen] = as_components(tensor)


def with_surface_stress(mesh: Mesh, material: Elastic, displacement: Floats, stress: Floats, faces: Ints) -> Floats:
    """The nodal `stress`, with that on these unloaded `faces` taken from their own strain ε, in plane stress.

    σ = 2G·(ε + ν/(1 − ν)·tr ε), along the surface. A fit to the points below it misses the peak of a steep stress.
    """
    gradients = tri6.shape_gradients(tri6.NODES)
    tangents = np.einsum("qak,eai->eqik", gradients, mesh.points[faces])
    dual = np.linalg.pinv(tangents)
    along = tangents @ dual
    stretching = along @ np.einsum("qak,eai->eqik", gradients, displacement[faces]) @ dual
    strain = (stretching + stretching.swapaxes(-1, -2)) / 2
    swelling = np.einsum("eqii->eq", strain)[..., None, None]
    poisson = material.poisson_ratio
    own = 2 * material.shear_modulus * (strain + poisson / (1 - poisson) * swelling * along)

    sums = np.zeros_like(stress)
    np.add.at(sums, faces, as_components(own))
    counts = np.bincount(faces.ravel(), minlength=len(stress))[:, None]
    return np.where(counts > 0, sums / np.maximum(counts, 1), stress)


def probe(mesh: Mesh, field: Floats, points: ArrayLike) -> Floats:
    """A nodal field at any points (n, 3). It is NaN at those outside the mesh."""
    values = numbers(field, "the field")
    if values.shape[:1] != (len(mesh.points),):
        raise InputError(
            f"the field must have a row for each of the {len(mesh.points)} nodes, not shape {values.shape}"
        )
    nodes, weights = locate(mesh, points)
    return np.asarray(np.einsum("na,na...->n...", weights, values[nodes]))


def locate(mesh: Mesh, points: ArrayLike) -> tuple[Ints, Floats]:
    """The nodes (n, 10) of each point's element, and their shape functions there: NaN outside the mesh."""
    found = elements_at(mesh, places(points), _OUTSIDE)
    return mesh.cells[found.cells], tet10.shape_values(found.local)
