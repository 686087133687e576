"""Which diameters a turned part's section gives, and at which of its ends."""

from collections.abc import Mapping
from typing import NamedTuple

from clutchwork.geometry.edited import Edited
from clutchwork.geometry.shapes import Cylinder, Turned
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.faces import finished_cylinders
from clutchwork.manufacturing.figures import exact, told_apart
from clutchwork.manufacturing.fits import Callout, nominal

MOST_NEW_DIMENSIONS = 6
"""Of an edited part's new diameters, and of its new lengths. Its STEP file has all."""

_SAME_RADIUS = 5e-4  # mm; closer ones could be printed alike
_SAME_LENGTH = 1e-6  # mm


class Diameter(NamedTuple):
    """A figure, the radius that it belongs to, and the height at which that is measured. It may be that of a `fit`."""

    text: str
    radius: float
    height: float
    fit: bool


class Diameters(NamedTuple):
    """Those that stand on the left of the section, and those on its right. Both ascend."""

    left: list[Diameter]
    right: list[Diameter]


def diameters_of(shape: Turned, callouts: Mapping[float, Callout]) -> Diameters:
    """Each is given once, at the nearer end. A bore and an outside of the same size are two."""
    start, end = blank(shape).heights
    surfaces = _surfaces(shape)
    radii = sorted({each.radius for each in surfaces})
    plain = dict(zip(radii, told_apart([2 * radius for radius in radii]), strict=True))
    found = Diameters([], [])
    for surface in surfaces:
        radius, _, low, high = surface
        has_a_twin = sum(each.radius == radius for each in surfaces) > 1
        callout = callouts.get(radius)
        if callout is None or (has_a_twin and not callout.suits(surface)):
            callout = Callout(f"Ø{plain[radius]}", fit=False)
        text = callout.text.replace("<>", exact(2 * radius))
        nearer_left_by = (end - high) - (low - start)
        undecided = abs(nearer_left_by) < _SAME_LENGTH
        goes_left = len(found.left) < len(found.right) if undecided else nearer_left_by > 0
        if goes_left:
            found.left.append(Diameter(text, radius, low, callout.fit))
        else:
            found.right.append(Diameter(text, radius, high, callout.fit))
    return found


def _surfaces(shape: Turned) -> list[Cylinder]:
    """One of the finished part's cylinders for each radius and side, and the cones' ends as ones without length."""
    cylinders = (each._replace(radius=nominal(each.radius)) for each in finished_cylinders(shape))
    surfaces = list({(each.radius, each.outwards): each for each in cylinders}.values())
    known = [0.0, *(cylinder.radius for cylinder in shape.cylinders)]
    for radius, height in shape.outline:
        if all(abs(radius - other) > _SAME_RADIUS for other in known):
            surfaces.append(Cylinder(nominal(radius), True, height, height))
            known.append(radius)
    return sorted(_as_edited(surfaces, shape) if isinstance(shape, Edited) else surfaces)


def _as_edited(drawn: list[Cylinder], shape: Edited) -> list[Cylinder]:
    """A diameter that the edit took away is not given. Of those that it added, the largest are."""
    left = {(nominal(each.radius), each.outwards) for each in shape.cylinders if each not in shape.gone_cylinders}
    gone = {(nominal(each.radius), each.outwards) for each in shape.gone_cylinders} - left
    surfaces = {(each.radius, each.outwards): each for each in drawn if (each.radius, each.outwards) not in gone}
    new = {(each.radius, each.outwards): each for each in sorted(shape.new_cylinders)}
    largest = [each for key, each in new.items() if key not in surfaces][-MOST_NEW_DIMENSIONS:]
    return [*surfaces.values(), *largest]
