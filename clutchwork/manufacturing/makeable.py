"""What makes a part hard to make or to buy. The limits are our own rules."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import cos, pi
from typing import NamedTuple

import numpy as np

from clutchwork.geometry.edited import as_drawn
from clutchwork.geometry.features import OVERRUN, Grooves, Holes, Keyway
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Cylinder, Shoulder, Sphere, Turned
from clutchwork.geometry.volumes import blank
from clutchwork.mechanics.stock import is_stock_ball, nearest_ball

THIN_WALL = 0.8  # mm; less cracks in hardening, or gives way under the tool
NARROW_LAND = 1.0  # mm; less chips when it is hardened
SMALLEST_HEAD = 25  # mm; what a small angle head needs in a bore, beside its cutter
_PLACES_ALONG = 9  # a groove, from which its heights are taken
_SLENDER = 2  # metal between two faces is a wall if it is this many times as long as it is thick


class _Wall(NamedTuple):
    thickness: float
    place: str


def not_in_stock(part: Part) -> Iterator[str]:
    if isinstance(part.shape, Sphere):
        diameter = 2 * part.shape.radius
        if not is_stock_ball(diameter):
            yield f"balls of {diameter:g} mm are not a stock size; the nearest is {nearest_ball(diameter):g}"


def difficulties(part: Part) -> Iterator[str]:
    shape = part.shape
    if not isinstance(shape, Turned) or part.bought:
        return
    thinnest = min(_walls(shape), default=None)
    if thinnest is not None and thinnest.thickness < THIN_WALL:
        yield f"a thin wall of {thinnest.thickness:.2g} mm {thinnest.place}"
    if shape.grooves is not None:
        yield from _of_grooves(shape.grooves)


def _of_grooves(grooves: Grooves) -> Iterator[str]:
    path, profile = grooves.path, grooves.profile
    normal_pitch = 2 * pi * path.radius * abs(cos(path.heading)) / grooves.count
    land = normal_pitch - 2 * profile.half_width
    if land < NARROW_LAND:
        yield f"the land between the grooves is only {max(land, 0):.2g} mm wide"
    bore = 2 * path.radius
    if not path.inward and bore < SMALLEST_HEAD + profile.depth:
        yield f"no angle head reaches the grooves in a bore of {bore:g} mm. They need {profile.in_narrow_bore}"


def _walls(shape: Turned) -> Iterator[_Wall]:
    # The axis of a solid part counts as a bore, so that a thin pin is found too.
    axis = [Cylinder(0, False, min(z0, z1), max(z0, z1)) for (r0, z0), (r1, z1) in shape.edges if r0 == r1 == 0]
    for radius, thickness in _between_faces([*axis, *shape.cylinders]):
        yield _Wall(thickness, f"at the radius {radius:.3g}")
    for height, thickness in _between_faces(shape.shoulders):
        yield _Wall(thickness, f"at the height {height - blank(shape).start:.3g}")
    for cut in shape.cuts:
        if isinstance(cut, Keyway | Holes):
            yield from _outside(cut, shape)
    if shape.grooves is not None:
        yield _beyond_grooves(shape.grooves, shape)


def _between_faces(faces: Sequence[Cylinder] | Sequence[Shoulder]) -> Iterator[tuple[float, float]]:
    """The place and the thickness of each wall between two parallel faces that look away from each other."""
    for first, second in combinations(sorted(faces), 2):
        near, near_looks_on, near_start, near_end = first
        far, far_looks_on, far_start, far_end = second
        thickness = far - near
        length = min(near_end, far_end) - max(near_start, far_start)
        if far_looks_on and not near_looks_on and 0 < _SLENDER * thickness < length:
            yield near, thickness


def _outside(cut: Keyway | Holes, shape: Turned) -> Iterator[_Wall]:
    reach = cut.corner_radius if isinstance(cut, Keyway) else max(cut.radii)
    low, high = cut.heights
    for cylinder in shape.cylinders:
        beside = min(cylinder.high, high - OVERRUN) > max(cylinder.low, low + OVERRUN)
        if cylinder.outwards and beside and cylinder.radius > reach:
            yield _Wall(cylinder.radius - reach, f"outside the {'holes' if isinstance(cut, Holes) else 'keyway'}")


def _beyond_grooves(grooves: Grooves, shape: Turned) -> _Wall:
    """From their bottom to the nearest cylinder or keyway beside them. On a cone that is at one of their ends."""
    x, y, heights = grooves.frames(_PLACES_ALONG).origin.T
    radii = np.hypot(x, y)
    depth = grooves.profile.depth

    def is_beside(low: float, high: float) -> bool:
        return bool(low < heights.max() and heights.min() < high)

    cylinders = [cylinder for cylinder in shape.cylinders if is_beside(cylinder.low, cylinder.high)]
    if grooves.path.inward:
        bores = [cylinder.radius for cylinder in cylinders if not cylinder.outwards]
        keyways = [keyway.corner_radius for keyway in shape.keyways if is_beside(*keyway.heights)]
        return _Wall(radii.min() - depth - max((*bores, *keyways), default=0), "under the grooves")
    outsides = [cylinder.radius for cylinder in cylinders if cylinder.outwards]
    outside = min(outsides, default=blank(as_drawn(shape)).radius)
    return _Wall(outside - radii.max() - depth, "behind the grooves")
