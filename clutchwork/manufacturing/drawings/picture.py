"""A view or a detail with all that is written on it, about an origin of its own. The sheet places it as a whole."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Complexes, Floats
from clutchwork.geometry.strokes import ArcStroke, Stroke
from clutchwork.manufacturing.drawings.marks import Arc, Box, Layer, Line, Mark, Words, line
from clutchwork.manufacturing.drawings.room import Room

# ISO 5455 names those from 50:1 down, and lets the row go on by powers of ten.
SCALES = (50, 20, 10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 500, 1 / 1000)

# In mm on the paper:
_HEADING = 3
_HEADING_ABOVE = 5
_AXIS_OVERHANG = 3


def scale_name(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def largest_scale(size: float, room: float) -> float:
    """The largest standard scale at which a size of the part takes no more than this room on the paper."""
    return next((scale for scale in SCALES if scale * size <= room), min(SCALES))


def as_complex(points: Floats) -> Complexes:
    x, y = points.T
    return x + 1j * y


def drawn(stroke: Stroke, scale: float) -> Line | Arc:
    if isinstance(stroke, ArcStroke):
        return Arc(scale * complex(*stroke.centre), scale * stroke.radius, Layer.PART, stroke.first, stroke.last)
    return Line(scale * as_complex(stroke), Layer.PART)


class Hatch(NamedTuple):
    """An outer loop and its holes. The lines are turned from the usual ones by `turn` degrees."""

    loops: Sequence[Complexes]
    turn: float
    spacing: float


class Picture:
    """Its `scale` is the paper's length over the part's."""

    def __init__(self, scale: float = 1) -> None:
        self.scale = scale
        self.marks: list[Mark] = []
        self.hatches: list[Hatch] = []
        self.room = Room()
        self.crowded = False

    @property
    def bounds(self) -> Box:
        return Box.around(np.concatenate([mark.bounds.outline for mark in self.marks]))

    def add(self, mark: Mark) -> None:
        self.marks.append(mark)
        self.room.take(mark)

    def place(self, candidates: Iterable[Mark]) -> None:
        """Adds the first that has room. If none has, a crowded mark is still better than a missing one."""
        tried = []
        for mark in candidates:
            if self.room.has_room_for(mark):
                self.add(mark)
                return
            tried.append(mark)
        self.add(tried[0])
        self.crowded = True

    def draw(self, *lines: Line | Arc) -> None:
        if lines:
            self.add(Mark(lines))

    def strokes(self, strokes: Iterable[Stroke]) -> None:
        self.draw(*(drawn(stroke, self.scale) for stroke in strokes))

    def hatch(self, loops: Sequence[Complexes], turn: float = 0, spacing: float = 1) -> None:
        outer, *_ = loops
        self.hatches.append(Hatch(loops, turn, spacing))
        self.room.take(Mark((line(*outer, outer[0]),)))
        self.room.take_area(outer)

    def axis(self, start: complex, end: complex) -> None:
        overhang = _AXIS_OVERHANG * (end - start) / abs(end - start)
        self.draw(line(start - overhang, end + overhang, layer=Layer.CENTRE))

    def heading(self, text: str, middle: float = 0.0) -> None:
        """It stands above all that has been drawn."""
        top = self.bounds.top
        self.add(Mark(words=(Words(text, complex(middle, top + _HEADING_ABOVE), _HEADING),)))
