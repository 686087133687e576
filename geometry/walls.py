"""Finds a solid's thin, curved walls and gaps. A large element's chord would cut through them."""

import numpy as np
import scipy

from clutchwork.core.arrays import Floats, Mask, as_vector
from clutchwork.core.loads import Trail
from clutchwork.geometry.sampling import Samples

_NEIGHBOURS = 8
_WEIGHT_OF_A_NORMAL = 10  # spacings: how far the search goes for the other side, rather than take one that is askew
_OPPOSED = -0.9  # the cosine between the normals of a wall's two sides
_ACROSS = 2  # spacings by which the other side's sample may lie aside
_MOST_SQUARES = 8000  # of the least size, on all thin walls together
_STEP = 1.3  # between the sizes that are told apart


def thin_walls(samples: Samples, spacing: float, wanted: Mask | None = None) -> tuple[Trail, ...]:
    """A chord h of a face of the radius R sags by h²/8R. With h = √(R·t) that is an eighth of the thickness t.

    At least one side must be `wanted`.
    """
    points, normals = samples.points, samples.normals
    weight = _WEIGHT_OF_A_NORMAL * spacing
    _, other = scipy.spatial.KDTree(np.c_[points, weight * normals]).query(
        np.c_[points, -weight * normals], distance_upper_bound=weight / 2
    )
    is_paired = other < len(points)
    other[~is_paired] = 0
    offsets = points[other] - points
    thickness = np.abs((offsets * (normals - normals[other])).sum(axis=1)) / 2
    is_paired &= (normals * normals[other]).sum(axis=1) < _OPPOSED
    is_paired &= np.linalg.norm(offsets, axis=1) < np.hypot(thickness, _ACROSS * spacing)
    if wanted is not None:
        is_paired &= wanted | wanted[other]

    radii = _radii(samples)
    sizes = np.sqrt(radii * thickness)
    thin = is_paired & (radii > 4 * thickness) & (sizes < _WEIGHT_OF_A_NORMAL * weight)
    if not thin.any():
        return ()
    least = np.sqrt(samples.areas[thin].sum() / _MOST_SQUARES)
    classes = _STEP ** np.floor(np.log(np.maximum(sizes[thin], least)) / np.log(_STEP))
    return tuple(_wall(points[thin][classes == size], float(size)) for size in np.unique(classes))


def _radii(samples: Samples) -> Floats:
    """The least radius of curvature at each, from the turn of the normal to its neighbours on the same face."""
    distances, rows = scipy.spatial.KDTree(samples.points).query(samples.points, range(2, _NEIGHBOURS + 2))
    turns = np.linalg.norm(samples.normals[rows] - samples.normals[:, None], axis=2)
    curvatures = turns / np.maximum(distances, 1e-12) * (samples.faces[rows] == samples.faces[:, None])
    return np.asarray(1 / np.maximum(curvatures.max(axis=1), 1e-12))


def _wall(points: Floats, size: float) -> Trail:
    _, first_in_cube = np.unique(np.floor(2 * points / size), axis=0, return_index=True)
    return Trail(tuple(map(as_vector, points[first_in_cube].round(6))), float(f"{size:.3g}"))
