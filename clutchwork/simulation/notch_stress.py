"""Reads the stress in a part's notches, and estimates it where the mesh is too coarse for their radii."""

import numpy as np
from scipy.spatial import KDTree

from clutchwork.core import tet10
from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.notches import Measure, Notches, NotchStress
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.stress import as_components, as_tensor, largest_principal, von_mises

MEASURES = {Measure.VON_MISES: von_mises, Measure.TENSION: largest_principal}

_REACH = 5  # elements, where that is less than the corner distance
_LEAST_REACH = 6  # radii
_SHARED = 0.5  # of the least reach: within this, the triangles of a notch have one estimate
_SHOWS_A_PEAK = 2.5  # radii: the longest edge of a triangle whose own stress can raise the estimate
_SQUARE_CORNER = 0.4555  # the stress near a sharp one grows as the distance to minus this power (Williams, 1952)
_CORNERS_FIELD = 1.5  # corner distances, beyond which that law no longer holds
_AT_THE_ROOT = 1.5  # a radius's peak, over the mean stress within that distance of the corner; set on the examples


def read(
    mesh: Mesh, stress: Floats, notches: Notches, in_body: Mask, corner_distance: float
) -> dict[Measure, NotchStress]:
    """Only the nodes `in_body` count: the others lie under a contact or at a sharp corner."""
    if not len(notches):
        return {}
    counts = in_body[notches.triangles]
    estimated = estimates(mesh, stress, notches, in_body, corner_distance)
    readings = {}
    for measure, of in MEASURES.items():
        values = np.where(counts, np.maximum(of(stress[notches.triangles]), 0), 0)
        highest = values.max(axis=1)
        # A mean hides the narrow peak where two notches meet.
        at_least = np.where(notches.sizes <= _SHOWS_A_PEAK * notches.radii, highest, 0)
        readings[measure] = NotchStress(
            notches=notches,
            found=np.where(notches.resolved, highest, 0),
            nodes=notches.triangles[np.arange(len(notches)), values.argmax(axis=1)],
            estimate=np.where(counts.any(axis=1), np.maximum(estimated[measure], at_least), 0),
        )
    return readings


def estimates(
    mesh: Mesh, stress: Floats, notches: Notches, in_body: Mask, corner_distance: float
) -> dict[Measure, Floats]:
    """From the mean stress within a reach d of the notch, which depends little on the mesh.

    A radius ρ raises that as (d/ρ)^0.46, but for the stress along the notch.
    """
    least_reaches = np.minimum(_LEAST_REACH * notches.radii, corner_distance)
    cubes = np.c_[np.floor(notches.places / (_SHARED * least_reaches[:, None])), notches.kinds]
    _, first_in_cube, cube = np.unique(cubes, axis=0, return_index=True, return_inverse=True)
    chosen = notches[first_in_cube]
    reaches = np.clip(_REACH * chosen.sizes, least_reaches[first_in_cube], corner_distance)
    reaches = np.maximum(reaches, chosen.sizes)

    cells = mesh.cells[in_body[mesh.cells[:, 4:]].all(axis=1)]
    corners = mesh.points[cells[:, :4]]
    centres = corners.mean(axis=1)
    neighbours = KDTree(centres).query_ball_point(chosen.places, reaches)
    row = np.repeat(np.arange(len(chosen)), [len(near) for near in neighbours])
    cell = np.concatenate([[], *neighbours]).astype(int)
    nearness = 1 - (np.linalg.norm(centres[cell] - chosen.places[row], axis=1) / reaches[row]) ** 2
    weights = tet10.corner_jacobian(corners)[cell] * nearness

    tensors = as_tensor(stress[cells[:, 4:]].mean(axis=1))[cell]
    lengthwise = np.einsum("ni,nj->nij", chosen.tangents, chosen.tangents)[row]
    along = lengthwise * np.einsum("nij,nij->n", lengthwise, tensors)[:, None, None]
    factors = _AT_THE_ROOT * (np.minimum(reaches, _CORNERS_FIELD * corner_distance) / chosen.radii) ** _SQUARE_CORNER
    raised = as_components(along + factors[row, None, None] * (tensors - along))

    def root_mean_square(values: Floats) -> Floats:
        total = np.maximum(np.bincount(row, weights, len(chosen)), 1e-30)
        return np.sqrt(np.bincount(row, weights * np.maximum(values, 0) ** 2, len(chosen)) / total)

    return {measure: root_mean_square(of(raised))[cube.ravel()] for measure, of in MEASURES.items()}
