"""What an engineer calls the corner in which a peak stress lies."""

from math import dist, hypot, pi

import numpy as np

from clutchwork.core.arrays import Floats, turned
from clutchwork.geometry.features import Holes, Keyway, Slots
from clutchwork.geometry.shapes import Shape, Turned

_REACH = 1.5  # radii of the corner; no point of a fillet is further from the sharp corner that it replaces
_ANY_CORNER = "an inside corner"


def corner_name(shape: Shape | None, place: Floats, radius: float) -> str:
    """`place` lies in a hollow of this `radius`, in the shape's own coordinates."""
    if not isinstance(shape, Turned):
        return _ANY_CORNER
    reach = _REACH * radius
    x, y, z = place
    for cut in shape.cuts:
        if isinstance(cut, Slots) and _in_a_slot(cut, place, reach):
            return "the keyway's root" if isinstance(cut, Keyway) else "the root of a slot"
        if isinstance(cut, Holes) and _in_a_hole(cut, place, reach):
            return "a hole"
    for fillet in shape.fillets:
        if dist(fillet.place, (hypot(x, y), z)) <= reach:
            return f"the fillet of the shoulder on Ø{2 * fillet.place[0]:.4g}"
    return _ANY_CORNER


def _in_a_slot(slots: Slots, place: Floats, reach: float) -> bool:
    angles = (slots.turn + 2 * pi * k / slots.count for k in range(slots.count))
    as_in_the_first = np.array([turned(place, -angle) for angle in angles])
    low, high = np.array([slots.radii, (-slots.width / 2, slots.width / 2), slots.heights]).T
    return bool(((low - reach <= as_in_the_first) & (as_in_the_first <= high + reach)).all(axis=1).any())


def _in_a_hole(holes: Holes, place: Floats, reach: float) -> bool:
    x, y, z = place
    low, high = holes.heights
    on_a_wall = any(dist(centre, (x, y)) <= holes.diameter / 2 + reach for centre in holes.centres)
    return on_a_wall and low - reach <= z <= high + reach
