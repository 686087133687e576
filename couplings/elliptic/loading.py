"""What a design's keys mean for the statics."""

from math import pi

from ..parameters import known
from .parameters import Elliptic
from .statics import Frictions


def frictions(p: Elliptic, sliding: float | None = None) -> Frictions:
    """For another `sliding` friction, the slots' changes in proportion, and the floor's never exceeds it."""
    slot, floor = known(p.cam.slot_friction), known(p.track.floor_friction)
    if sliding is None or sliding == p.friction:
        return Frictions(p.friction, slot, floor)
    return Frictions(sliding, slot * sliding / p.friction if p.friction else sliding, min(floor, sliding))


def fling(p: Elliptic) -> float:
    """A ball's centrifugal force for each mm of its distance from the axis."""
    return 1e-12 * p.material(p.balls.material).density * pi * p.balls.diameter**3 / 6 * p.load.spin**2
