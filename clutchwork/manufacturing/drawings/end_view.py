"""A turned part seen from one end, with its keyway, holes and grooves. Constants are in mm on the paper."""

from cmath import rect
from collections import Counter
from collections.abc import Iterator, Sequence
from math import pi
from typing import NamedTuple

import numpy as np

from clutchwork.geometry.features import CrossHole, FaceGroove, Holes, Keyway, RingGroove, Seats, Track
from clutchwork.geometry.shapes import Turned
from clutchwork.geometry.strokes import ViewName, Views, grooved_end, keyed_end
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.drawings import dimensions
from clutchwork.manufacturing.drawings.dimensions import STEP, Linear
from clutchwork.manufacturing.drawings.leaders import Anchor, attach_demand
from clutchwork.manufacturing.drawings.marks import DOWN, LEFT, RIGHT, UP, Arc, Distance, Layer, Line, direction, line
from clutchwork.manufacturing.drawings.picture import Picture
from clutchwork.manufacturing.drawings.windows import Window, ring_of, seen_from, write_letter
from clutchwork.manufacturing.faces import end_showing
from clutchwork.manufacturing.figures import exact, toleranced
from clutchwork.manufacturing.fits import nominal
from clutchwork.manufacturing.requirements import KEYWAY, Requirements

_TITLES = {"left end": "From the left end", "right end": "From the right end"}
_POINTS_ALONG_A_HOLE = 200
_FIRST_DIMENSION = 9  # from the rim
_LEADER_TURNS = (0, pi / 6, -pi / 6, pi / 3, -pi / 3)  # of a hole's leader, from straight outwards

# DIN 6885-1 allows a keyway this much more depth, in mm: up to a key of this width, and above.
_SMALL_KEY = 6
_DEEPER_IF_SMALL = 0.1
_DEEPER_IF_LARGE = 0.2


class _Size(NamedTuple):
    """A dimension between two points of the part, which stands on one `side` of the view."""

    text: str
    first: complex
    second: complex
    side: complex
    exact: bool = False


def end_view(
    shape: Turned, views: Views, name: ViewName, requirements: Requirements, windows: Sequence[Window], scale: float
) -> Picture:
    """The `windows` that details enlarge are ringed and lettered."""
    picture = Picture(scale)
    rim = scale * blank(shape).radius
    picture.strokes(views.strokes[name])
    picture.room.take_area(Arc(0j, rim, Layer.PART).points)
    picture.axis(rim * LEFT, rim * RIGHT)
    picture.axis(rim * DOWN, rim * UP)

    *_, last_view = views.strokes
    keyways = shape.keyways if name == (keyed_end(shape) or last_view) else []
    holes = [cut for cut in requirements.holes if end_showing(shape, cut) == name]
    grooves = [groove for groove in shape.face_grooves if grooved_end(groove) == name]
    picture.draw(*_centre_circles(holes, grooves, scale), *(ring_of(window, scale) for window in windows))
    for hole in shape.cross_holes:
        picture.draw(*_hidden(hole, shape, name, scale))
    sizes = [size for keyway in keyways for size in (_width_of(keyway), _depth_of(keyway))]
    sizes += (_circle(radius) for radius, view in _hole_circles(shape).items() if view == name)
    sizes += (size for groove in grooves for size in _of_groove(groove))
    linear = _stacked(sizes, rim, scale)
    dimensions.reserve(picture, list(linear.values()))
    for keyway in keyways:
        start, end = linear[_width_of(keyway)].ends
        attach_demand(picture, KEYWAY, [Anchor(start, LEFT), Anchor(end, RIGHT)])
    dimensions.write(picture, list(linear.values()))
    for window in windows:
        write_letter(picture, window)
    for cut in holes:
        attach_demand(picture, requirements.holes[cut], list(_on_holes(cut, name, scale)))
    picture.heading(_TITLES[name])
    return picture


def _stacked(sizes: Sequence[_Size], rim: float, scale: float) -> dict[_Size, Linear]:
    """Each stands one step further out than the next shorter on its side."""
    drawn: Counter[complex] = Counter()
    found = {}
    for size in sorted(dict.fromkeys(sizes), key=lambda size: abs(size.second - size.first)):
        through = size.side * (rim + _FIRST_DIMENSION + STEP * drawn[size.side])
        along = UP if size.side in (LEFT, RIGHT) else RIGHT
        found[size] = Linear(size.text, Distance(scale * size.first, scale * size.second, through, along), size.exact)
        drawn[size.side] += 1
    return found


def _width_of(keyway: Keyway) -> _Size:
    half = keyway.width / 2
    return _Size(f"{exact(keyway.width)} JS9", complex(-half, keyway.roof), complex(half, keyway.roof), UP)


def _depth_of(keyway: Keyway) -> _Size:
    allowance = _DEEPER_IF_SMALL if keyway.width <= _SMALL_KEY else _DEEPER_IF_LARGE
    text = toleranced(keyway.roof + keyway.shaft / 2, 0, allowance)
    return _Size(text, DOWN * keyway.shaft / 2, complex(keyway.width / 2, keyway.roof), RIGHT)


def _centre_circles(holes: Sequence[Holes], grooves: Sequence[FaceGroove], scale: float) -> Iterator[Arc]:
    for radius in dict.fromkeys(cut.circle for cut in holes if cut.circle):
        yield Arc(0j, scale * radius, Layer.CENTRE)
    for groove in grooves:
        if isinstance(groove, RingGroove):
            yield Arc(scale * groove.offset * UP, scale * groove.radius, Layer.CENTRE)
        elif isinstance(groove, Seats):
            yield Arc(0j, scale * groove.circle, Layer.CENTRE)


def _hidden(hole: CrossHole, shape: Turned, name: ViewName, scale: float) -> Iterator[Line]:
    """Its two sides, as far as they lie in the metal."""
    for side in (hole.offset - hole.diameter / 2, hole.offset + hole.diameter / 2):
        points = np.linspace(*hole.reach, _POINTS_ALONG_A_HOLE) + 1j * side
        in_metal = points[shape.holds(np.abs(points), np.full(len(points), hole.height))]
        if len(in_metal) > 1:
            ends = (scale * seen_from(name, point * rect(1, hole.turn)) for point in in_metal[[0, -1]])
            yield line(*ends, layer=Layer.HIDDEN)


def _hole_circles(shape: Turned) -> dict[float, ViewName]:
    """The view that dimensions each, by its radius. Holes and their counterbores share one."""
    shown = ((cut.circle, end_showing(shape, cut)) for cut in shape.cuts if isinstance(cut, Holes))
    return {nominal(radius): view for radius, view in shown if radius and view}


def _circle(radius: float) -> _Size:
    return _Size(f"Ø{exact(2 * radius)}", radius * LEFT, radius * RIGHT, DOWN, exact=True)


def _on_holes(holes: Holes, name: ViewName, scale: float) -> Iterator[Anchor]:
    """A leader points at the centre of any of them."""
    for x, y in holes.centres:
        centre = scale * seen_from(name, complex(x, y))
        for turn in _LEADER_TURNS:
            outwards = rect(1, turn) * (direction(centre) if centre else UP)
            yield Anchor(centre + outwards * scale * holes.diameter / 2, outwards)


def _of_groove(groove: FaceGroove) -> Iterator[_Size]:
    if isinstance(groove, RingGroove):
        centre = groove.offset * UP
        yield _Size(f"Ø{exact(2 * groove.radius)}", centre + groove.radius * DOWN, centre + groove.radius * UP, LEFT)
        if groove.offset:
            yield _Size(exact(abs(groove.offset)), 0j, centre, RIGHT, exact=True)
    elif isinstance(groove, Seats):
        yield _circle(groove.circle)
    elif isinstance(groove, Track):
        for wall in (groove.inner, groove.outer):
            yield _Size(exact(2 * wall.x), wall.x * DOWN, wall.x * UP, LEFT, exact=True)
            yield _Size(exact(2 * wall.y), wall.y * LEFT, wall.y * RIGHT, DOWN, exact=True)
