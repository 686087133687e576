"""Element sizes along whole notches. The shares here are our own, set on the examples."""

from collections.abc import Iterator

import numpy as np

from clutchwork.core import tri6
from clutchwork.core.arrays import Floats, Mask, as_vector
from clutchwork.core.loads import Trail
from clutchwork.core.notches import Survey
from clutchwork.simulation.notch_search import Stretch

_MAY_BE_THE_PEAK = 0.45  # of the highest estimate, on a mesh that takes no account of notches
_SURVEY_ELEMENT = 1.5  # radii, at the least
_SURVEY_LENGTH = 400  # elements along all notches together, at standard accuracy

# A coarse mesh is too stiff at a notch, and would take load from a short stretch of fine mesh beside it.
# Out to each distance from the peak, in radii, the elements are that many radii long at standard accuracy.
_TAPER = (12, 0.6), (30, 1.0), (80, 2.0)


def to_survey(rough: Survey, fineness: float) -> list[Trail]:
    """Along all notches that may hold the peak."""
    return along(rough, hotter_than(rough, _MAY_BE_THE_PEAK), _SURVEY_ELEMENT, _SURVEY_LENGTH * fineness)


def hotter_than(survey: Survey, share: float) -> Mask:
    """The rows with more than that share of either measure's highest estimate."""
    return np.any([stress.estimate > share * stress.estimate.max() for stress in survey.stress.values()], axis=0)


def along(survey: Survey, rows: Mask, least_element: float, most_elements: float) -> list[Trail]:
    """Equally fine for their radii: `least_element` radii, or coarser if they are longer than `most_elements`."""
    radii = survey.notches.radii
    areas = np.linalg.norm(tri6.area_vectors(survey.nodes[rows], tri6.NODES[3:]), axis=2).mean(axis=1) / 2
    length_in_radii = float((areas / (np.pi / 2 * radii[rows] ** 2)).sum())  # of a quarter round
    element = max(least_element, round(length_in_radii / most_elements, 1))
    return [_trail(survey.nodes[rows & (radii == radius)], element * radius) for radius in np.unique(radii[rows])]


def tapering_from(stretch: Stretch, survey: Survey, fineness: float) -> Iterator[Trail]:
    notches = survey.notches
    of_its_kind = survey.nodes[notches.kinds == stretch.kind]
    gaps = np.linalg.norm(of_its_kind - stretch.place, axis=2).min(axis=1)
    for distance, element in _TAPER:
        reach = distance * stretch.radius
        trail = _trail(of_its_kind[gaps < 2 * reach], element * stretch.radius / fineness**0.9)
        near = tuple(place for place in trail.places if np.linalg.norm(place - stretch.place) < reach)
        if near:
            yield Trail(near, trail.size)


def _trail(triangles: Floats, size: float) -> Trail:
    """One place in each cube of that size through which an edge of the triangles (n, 6, 3) runs."""
    longest = tri6.longest_edges(triangles).max(initial=0)
    steps = np.linspace(0, 1, int(2 * longest / size) + 2)[:, None, None]
    corners = tri6.NODES[:3]
    on_the_edges = (corners + steps * (corners[[1, 2, 0]] - corners)).reshape(-1, 2)
    places = (tri6.shape_values(on_the_edges) @ triangles).reshape(-1, 3)
    _, first_in_cube = np.unique(np.floor(places / size), axis=0, return_index=True)
    # Rounded, so that the last digits of a solution do not make a new mesh.
    return Trail(tuple(map(as_vector, places[first_in_cube].round(4))), round(float(size), 4))
