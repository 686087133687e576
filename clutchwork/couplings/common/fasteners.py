"""Threads, screws and nuts. A size is a thread's nominal diameter."""

from math import ceil

from clutchwork.geometry.shapes import Holes, Part, Pose, Slots, Turned, ring, stepped
from clutchwork.mechanics.materials import STEEL
from clutchwork.mechanics.stock import SCREW_LENGTHS, SCREWS, THREADS, ScrewSize

_STEP_OF_LARGE_THREADS = 5  # mm, beyond the table
_LARGEST_USUAL_SCREW = 20  # a larger one is taken only for its strength
_STEP_OF_LONG_SCREWS = 10  # mm, beyond the table
_CORE_DEPTH = 1.2269  # a screw's nominal diameter less its core's, over the pitch, for the ISO profile
_HEAD_RADIUS = 0.8  # over the size; the head is as high as the size
_SLOT_DEPTH = 0.35  # over its width, but never more than half of the nut's wall


def thread_for(least: float) -> float:
    """The smallest fine thread of at least this size."""
    beyond_the_table = _STEP_OF_LARGE_THREADS * ceil(least / _STEP_OF_LARGE_THREADS)
    return float(next((size for size in THREADS if size >= least), beyond_the_table))


def thread_name(size: float) -> str:
    return f"M{size:g} × {_fine_pitch(size):g}"


def _fine_pitch(size: float) -> float:
    if size < 20:
        return 1
    return 1.5 if size <= 80 else 2


def threads(*radii: float) -> tuple[tuple[float, str], ...]:
    """Callouts for cylinders that stand for threads."""
    return tuple((radius, thread_name(2 * radius)) for radius in radii)


def screw_for(about: float) -> float:
    """The size of the nearest usual screw."""
    return float(_nearest_screw(min(about, _LARGEST_USUAL_SCREW)).diameter)


def bolts_from(about: float) -> list[float]:
    """The size of the nearest usual screw, and all larger ones."""
    return [float(screw.diameter) for screw in SCREWS if screw.diameter >= screw_for(about)]


def core_diameter(size: float) -> float:
    """The diameter at the roots of a coarse thread."""
    return size - _CORE_DEPTH * _nearest_screw(size).pitch


def _nearest_screw(size: float) -> ScrewSize:
    return min(SCREWS, key=lambda screw: abs(screw.diameter - size))


def screw_length(room: float, least: float = 0) -> float:
    """The longest usual length that fits the `room`, or else the shortest that reaches `least`."""
    usable = [length for length in SCREW_LENGTHS if length >= least]
    if not usable:
        return float(_STEP_OF_LONG_SCREWS * ceil(least / _STEP_OF_LONG_SCREWS))
    return float(max((length for length in usable if length <= room), default=min(usable)))


def screws_part(holes: Holes, seat: float, length: float, flipped: bool = False) -> Part:
    """A screw in each hole. Their heads stand on the height `seat`, above it unless `flipped`."""
    size = holes.diameter
    shank_and_head = stepped((size / 2, -length, 0), (_HEAD_RADIUS * size, 0, size))
    shape = Turned(((0, -length), *shank_and_head, (0, size)))
    description = f"socket head screw ISO 4762 M{size:g} × {length:g}"
    if length not in SCREW_LENGTHS:
        description = f"socket head screw M{size:g} × {length:g}, made to order: longer than stock"
    poses = tuple(Pose((x, y, seat), 0, flipped) for x, y in holes.centres)
    return Part("screw", shape, "steel 8.8", STEEL["density"], "#6b5b95", description, poses, bought=True)


def slotted_nut(radii: tuple[float, float], heights: tuple[float, float], slot: float) -> Turned:
    """A round nut with four slots for a hook spanner, each `slot` wide."""
    bore, rim = radii
    start, end = heights
    depth = min(_SLOT_DEPTH * slot, (rim - bore) / 2)
    return ring(radii, heights, Slots(slot, (rim - depth, rim + 1), (start - 1, end + 1), 4))
