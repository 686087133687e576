"""Threads and screws. A size is a thread's nominal diameter."""

from dataclasses import replace
from math import ceil

from clutchwork.geometry.features import Holes
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Turned, stepped
from clutchwork.mechanics.materials import STEEL
from clutchwork.mechanics.stock import SCREW_LENGTHS, SCREWS, THREADS, nearest_screw
from clutchwork.mechanics.threads import Thread

_STEP_OF_LARGE_THREADS = 5  # mm, beyond the table
_LARGEST_USUAL_SCREW = 20  # a larger one is taken only for its strength
_STEP_OF_LONG_SCREWS = 10  # mm, beyond the table
HEAD_RADIUS = 0.8  # over the size; the head is as high as the size


def thread_for(least: float) -> float:
    """The smallest fine thread of at least this size."""
    beyond_the_table = _STEP_OF_LARGE_THREADS * ceil(least / _STEP_OF_LARGE_THREADS)
    return float(next((size for size in THREADS if size >= least), beyond_the_table))


def thread_name(size: float) -> str:
    return Thread.fine(size).name


def tapped(screws: Holes) -> Holes:
    """The holes that hold these screws, as they are drilled."""
    thread = Thread.coarse(screws.diameter)
    return replace(screws, diameter=thread.nut_core, thread=thread, callout=thread.inner_callout, fitted=False)


def clearing(screws: Holes) -> Holes:
    """The holes that these screws pass through."""
    hole = nearest_screw(screws.diameter).hole
    return replace(screws, diameter=hole, callout=f"Ø{hole:g} H12")


def screw_for(about: float) -> float:
    """The size of the nearest usual screw."""
    return float(nearest_screw(min(about, _LARGEST_USUAL_SCREW)).diameter)


def bolts_from(about: float) -> list[float]:
    """The size of the nearest usual screw, and all larger ones."""
    return [float(screw.diameter) for screw in SCREWS if screw.diameter >= screw_for(about)]


def screw_length(room: float, least: float = 0) -> float:
    """The longest usual length that fits the `room`, or else the shortest that reaches `least`."""
    usable = [length for length in SCREW_LENGTHS if length >= least]
    if not usable:
        return float(_STEP_OF_LONG_SCREWS * ceil(least / _STEP_OF_LONG_SCREWS))
    return float(max((length for length in usable if length <= room), default=min(usable)))


def screw_shape(size: float, length: float) -> Turned:
    """Its head stands above z = 0."""
    shank_and_head = stepped((size / 2, -length, 0), (HEAD_RADIUS * size, 0, size))
    return Turned(((0, -length), *shank_and_head, (0, size)))


def socket_screw(size: float, length: float, grade: str = "8.8") -> Part:
    designation = f"ISO 4762 M{size:g} × {length:g}"
    description = f"socket head screw {designation}"
    if length not in SCREW_LENGTHS:
        designation = ""
        description = f"socket head screw M{size:g} × {length:g}, made to order: longer than stock"
    return Part(
        name="screw",
        shape=screw_shape(size, length),
        material=f"steel {grade}",
        density=STEEL["density"],
        colour="#6b5b95",
        description=description,
        bought=True,
        designation=designation,
    )


def screws_part(holes: Holes, seat: float, length: float, flipped: bool = False) -> Part:
    """A screw in each hole. Their heads stand on the height `seat`, above it unless `flipped`."""
    poses = tuple(Pose((x, y, seat), 0, flipped) for x, y in holes.centres)
    return replace(socket_screw(holes.diameter, length), poses=poses)
