"""Meshes any solid for the solver, as the parts of a coupling are meshed."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from clutchwork.core.arrays import as_vector
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.loads import Rod
from clutchwork.core.machine import available_memory
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import Basis
from clutchwork.fea.conformity import refuse_unsound
from clutchwork.fea.memory import BYTES_AN_UNKNOWN
from clutchwork.geometry.given import Imported
from clutchwork.inputs.solid_files import SolidSource, solid_file
from clutchwork.mesh.sizing import Sizing
from clutchwork.runtime.cache import cached
from clutchwork.runtime.worker import worker
from clutchwork.simulation import cad_jobs

# Rules of our own:
_GROWTH = 0.4  # of the elements' size with their distance from a refined place
_ELEMENTS_ALONG_THE_DIAGONAL = 15
_MOST_SQUARES = 5000  # of the default size, on the whole surface
_CURL_ELEMENT = 0.5  # radii
_SAME_VOLUME = 0.01
_SIZES_TRIED = 1, 0.7, 0.5  # shares, until the mesh has that volume
_REFINED_REACH = 2  # elements, if no radius is given
_UNKNOWNS_IN_A_CUBE = 20  # of the size of an element
_UNKNOWNS_ON_A_SQUARE = 12


def from_solid(solid: SolidSource, size: float | None = None, *, refine: Iterable[Sequence[Any]] = ()) -> Mesh:
    """Ten-node tetrahedra, in mm, that fill a CadQuery solid or the one in a STEP file. None of them is inverted.

    `size` is the longest that an element should be; by default, about the solid's thickness. Holes, pins and thin
    curved walls get smaller ones. Each of `refine` is `(point, size)` or `(point, size, radius)`: the elements have
    that size out to the radius, and grow from there.
    """
    file = solid_file(solid)
    with worker("cad") as cad:
        task = f"reading {file}"
        found: Imported = cached(
            ("imported", file), lambda: cad.call(task, "clutchwork.geometry.importing:imported", file)
        )
    largest = _default_size(found) if size is None else _length(size, "size")
    hints = tuple(_refinement(entry, found) for entry in refine)
    _refuse_too_fine(found, largest, hints)
    with worker("mesh") as mesher:
        for share in _SIZES_TRIED:
            sizing = Sizing(
                share * largest, _GROWTH, hints, found.thin_walls, curl_element=share * _CURL_ELEMENT, is_foreign=True
            )
            mesh = cad_jobs.mesh_of(file.name, file, found.brep, sizing, mesher).mesh
            refuse_unsound(mesh, of_one_solid=True)
            error = abs(sum(batch.weights.sum() for batch in Basis(mesh).batches()) / found.volume - 1)
            if error <= _SAME_VOLUME:
                return mesh
    raise ComputationError(
        f"the mesh of {file} misses its volume by {error:.1%}, even with elements of {sizing.largest:.3g} mm: "
        "give a smaller size"
    )


def _default_size(found: Imported) -> float:
    thickness = 2 * found.volume / found.area
    diagonal = float(np.linalg.norm(np.subtract(found.high, found.low)))
    return float(min(max(thickness, (found.area / _MOST_SQUARES) ** 0.5), diagonal / _ELEMENTS_ALONG_THE_DIAGONAL))


def _length(value: Any, name: str) -> float:
    if not isinstance(value, int | float | np.number) or not 0 < float(value) < np.inf:
        raise InputError(f"{name} = {value!r} must be a length in mm, above zero")
    return float(value)


def _refinement(entry: Sequence[Any], found: Imported) -> Rod:
    try:
        place, size, *more = entry
        point = as_vector(place.toTuple() if hasattr(place, "toTuple") else place)
        (radius,) = more or [_REFINED_REACH * size]
    except (TypeError, ValueError):
        raise InputError(
            f"refine is a list of (point, size) or (point, size, radius), such as [((0, 0, 5), 0.2)], and has {entry!r}"
        ) from None
    rod = Rod(point, point, size=_length(size, "a refinement's size"), radius=_length(radius, "a refinement's radius"))
    if not np.linalg.norm(point - np.clip(point, found.low, found.high)) <= rod.radius:
        low, high = (np.round(corner, 3).tolist() for corner in (found.low, found.high))
        raise InputError(f"the refinement at {point} misses the solid, which lies between {low} and {high}, in mm")
    return rod


def _refuse_too_fine(found: Imported, largest: float, hints: Sequence[Rod]) -> None:
    cubes = found.volume / largest**3 + sum(min(2 * hint.radius**3, found.volume) / hint.size**3 for hint in hints)
    unknowns = _UNKNOWNS_IN_A_CUBE * cubes + _UNKNOWNS_ON_A_SQUARE * found.area / largest**2
    if unknowns * BYTES_AN_UNKNOWN > available_memory():
        raise InputError(
            f"these sizes would give about {unknowns:,.0f} unknowns, more than the memory can solve. The solid has "
            f"{found.volume:.4g} mm³, and its default size is {_default_size(found):.3g} mm"
        )
