"""The places of Gmsh's current model at which two edges nearly meet, as where the land all but cuts a lip away.

The flat facets of a coarse mesh cut through such a neck, and the surface then crosses itself.
"""

import gmsh
import numpy as np
from scipy.spatial import KDTree

from clutchwork.core.arrays import as_vector
from clutchwork.core.loads import Trail

_CURVE = 1  # the dimension of Gmsh's entities

# Over the largest element:
_NARROW = 0.01
_ELEMENT = 0.04


def necks(largest: float) -> Trail:
    """Edges that end in one point are not counted."""
    narrow = _NARROW * largest
    curves = [tag for _, tag in gmsh.model.getEntities(_CURVE)]
    ends = {curve: set(gmsh.model.getAdjacencies(_CURVE, curve)[1]) for curve in curves}
    samples = []
    for curve in curves:
        (first,), (last,) = gmsh.model.getParametrizationBounds(_CURVE, curve)
        count = int(gmsh.model.occ.getMass(_CURVE, curve) / narrow) + 2
        samples.append(gmsh.model.getValue(_CURVE, curve, np.linspace(first, last, count)).reshape(-1, 3))
    places = np.concatenate(samples)
    owners = np.repeat(curves, [len(each) for each in samples])
    pairs = KDTree(places).query_pairs(narrow, output_type="ndarray")
    of_two_curves = pairs[owners[pairs[:, 0]] != owners[pairs[:, 1]]]
    in_necks = [one for one, other in of_two_curves.tolist() if not ends[owners[one]] & ends[owners[other]]]

    size = _ELEMENT * largest
    _, apart = np.unique((places[in_necks] / size).round(), axis=0, return_index=True)
    return Trail(tuple(as_vector(place) for place in places[in_necks][apart]), size)
