"""The views of a turned part, with their dimensions and datums. Constants are in mm on the paper."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.geometry.shapes import FaceGroove, Holes, Keyway, Pockets, RingGroove, Track, Turned
from clutchwork.geometry.strokes import ViewName, Views, grooved_end, keyed_end
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.annotations import Annotations
from clutchwork.manufacturing.drawings.sheet import DIMENSION_STEP, DOWN, LEFT, RIGHT, UP, Sheet, Side
from clutchwork.manufacturing.fits import nominal
from clutchwork.mechanics.profiles import Point

LENGTHWISE = ("section", "side")

_TITLES = {
    "section": "Section through the axis",
    "side": "From the side",
    "left end": "From the left end",
    "right end": "From the right end",
}
_AXIS_HEIGHT = 215
_AXIS_OVERHANG = 3
_TITLE_ABOVE = 20
_HIGHEST_TITLE = 283
_FIRST_DIAMETER = 11  # from the part's face
_FIRST_ON_AN_END = 9  # from its rim
_LENGTHS_BELOW = 8
_BETWEEN_LENGTHS = 4.2
_DATUM_B_ABOVE = 5.5

_SAME_LENGTH = 1e-6  # mm on the part


class Diameter(NamedTuple):
    """A radius of the part, and the height at which it is measured."""

    radius: float
    height: float


class _Distance(NamedTuple):
    """A dimension between two points of an end view, which stands on one side of it."""

    text: str
    first: Point
    second: Point
    side: Side


class _CentreCircle(NamedTuple):
    centre: Point
    radius: float


def draw_view(
    sheet: Sheet, shape: Turned, views: Views, name: ViewName, middle: float, annotations: Annotations
) -> None:
    uncut = blank(shape)
    centre = sheet.paper(middle, _AXIS_HEIGHT)
    if name in LENGTHWISE:
        origin: Floats = centre - np.array([(uncut.start + uncut.end) / 2, 0])
        half_width = (uncut.end - uncut.start) / 2
    else:
        origin = centre
        half_width = uncut.radius
    reach = half_width + _AXIS_OVERHANG * sheet.unit
    sheet.strokes(views.strokes[name], origin)
    sheet.line(centre + np.array([[-reach, 0], [reach, 0]]), "CENTRE")
    title_height = min(_AXIS_HEIGHT + sheet.scale * uncut.radius + _TITLE_ABOVE, _HIGHEST_TITLE)
    sheet.heading(_TITLES[name], middle, title_height)

    if name == "section":
        for loops in views.cut_faces:
            sheet.hatch([origin + loop for loop in loops])
        _draw_diameters(sheet, shape, origin, annotations)
        _draw_lengths(sheet, shape, origin)
        _draw_datums(sheet, shape, origin, annotations.datum)
    elif name not in LENGTHWISE:
        sheet.line(centre + np.array([[0, -reach], [0, reach]]), "CENTRE")
        *_, last_view = views.strokes
        _draw_on_end(sheet, origin, uncut.radius, _marks_on_end(shape, name, last_view))


def diameters_of(shape: Turned) -> tuple[list[Diameter], list[Diameter]]:
    """Those dimensioned on the left of the section, and those on its right. Each goes to the nearer end."""
    start, end = blank(shape).heights
    left: list[Diameter] = []
    right: list[Diameter] = []
    for radius, (low, high) in sorted(_spans(shape).items()):
        nearer_left_by = (end - high) - (low - start)
        undecided = abs(nearer_left_by) < _SAME_LENGTH
        goes_left = len(left) < len(right) if undecided else nearer_left_by > 0
        if goes_left:
            left.append(Diameter(radius, low))
        else:
            right.append(Diameter(radius, high))
    return left, right


def _spans(shape: Turned) -> dict[float, tuple[float, float]]:
    """The heights between which the finished part has each of its radii."""
    corners = {nominal(radius): (height, height) for radius, height in shape.outline if radius > 0}
    cylinders = {nominal(cylinder.radius): (cylinder.low, cylinder.high) for cylinder in shape.cylinders}
    finishes = (cut.finishes for cut in shape.cuts if isinstance(cut, Pockets))
    finished = {nominal(rough): final for rough, final in finishes}
    return {finished.get(radius, radius): span for radius, span in (corners | cylinders).items()}


def _draw_diameters(sheet: Sheet, shape: Turned, origin: Floats, annotations: Annotations) -> None:
    uncut = blank(shape)
    left, right = diameters_of(shape)
    for side, face, diameters in ((LEFT, uncut.start, left), (RIGHT, uncut.end, right)):
        for number, (radius, height) in enumerate(diameters):
            away = (_FIRST_DIAMETER + DIMENSION_STEP * number) * sheet.unit
            sheet.linear(
                annotations.fits.get(radius, "Ø<>"),
                origin + np.array([height, -radius]),
                origin + np.array([height, radius]),
                through=origin + np.array([face + side.x * away, 0]),
                upright=True,
            )


def _outermost(shape: Turned) -> dict[float, float]:
    """The largest radius at each height of a corner, from the left face to the right."""
    radii = {nominal(height): radius for radius, height in sorted(shape.outline)}
    return dict(sorted(radii.items()))


def _draw_lengths(sheet: Sheet, shape: Turned, origin: Floats) -> None:
    """Lengths run from the left face, with their figures spread so that none covers another."""
    uncut = blank(shape)
    radii = _outermost(shape)
    places = _spread(list(radii), _BETWEEN_LENGTHS * sheet.unit)
    for (height, radius), place in zip(radii.items(), places, strict=True):
        sheet.ordinate(
            feature=origin + np.array([height, -radius]),
            offset=np.array([place - height, radius - uncut.radius - _LENGTHS_BELOW * sheet.unit]),
            zero=origin + np.array([uncut.start, 0]),
        )


def _spread(places: Sequence[float], least: float) -> Floats:
    """The nearest to the sorted `places` that are `least` apart."""
    from scipy.optimize import isotonic_regression

    steps = least * np.arange(len(places))
    return np.asarray(isotonic_regression(np.array(places) - steps).x + steps)


def _draw_datums(sheet: Sheet, shape: Turned, origin: Floats, radius: float | None) -> None:
    """A stands on top of a shaft, or on the floor of a bore. B stands on a line that extends the left face."""
    if radius is not None:
        cylinder = next(cylinder for cylinder in shape.cylinders if nominal(cylinder.radius) == radius)
        along, up = (0.6, radius) if cylinder.outwards else (0.3, -radius)
        sheet.datum("A", origin + np.array([cylinder.low + along * (cylinder.high - cylinder.low), up]), UP)
    uncut = blank(shape)
    corner = origin + np.array([uncut.start, _outermost(shape)[nominal(uncut.start)]])
    rim = origin + np.array([uncut.start, uncut.radius])
    sheet.line([corner, rim + sheet.paper(0, _LENGTHS_BELOW)])
    sheet.datum("B", rim + sheet.paper(0, _DATUM_B_ABOVE), LEFT)


def _marks_on_end(shape: Turned, name: ViewName, last_view: ViewName) -> Iterator[_Distance | _CentreCircle]:
    """What shows from both ends is dimensioned once, in the last view."""
    for cut in shape.cuts:
        if isinstance(cut, Keyway) and name == (keyed_end(shape) or last_view):
            yield from _keyway_marks(cut)
        elif isinstance(cut, Holes) and cut.circle and name == last_view:
            yield _CentreCircle((0, 0), cut.circle)
            yield _Distance("Ø<>", (-cut.circle, 0), (cut.circle, 0), DOWN)
    for groove in shape.face_grooves:
        if name == grooved_end(groove):
            yield from _groove_marks(groove)


def _keyway_marks(keyway: Keyway) -> Iterator[_Distance]:
    """DIN 6885-1 allows the depth 0.1 more up to a key of 6 × 6, and 0.2 above."""
    half = keyway.width / 2
    allowance = 0.1 if keyway.width <= 6 else 0.2
    yield _Distance("<> JS9", (-half, keyway.roof), (half, keyway.roof), UP)
    yield _Distance(f"<> +{allowance}/0", (0, -keyway.shaft / 2), (half, keyway.roof), RIGHT)


def _groove_marks(groove: FaceGroove) -> Iterator[_Distance | _CentreCircle]:
    if isinstance(groove, RingGroove):
        yield _CentreCircle((0, groove.offset), groove.radius)
        yield _Distance("Ø<>", (0, groove.offset - groove.radius), (0, groove.offset + groove.radius), LEFT)
        if groove.offset:
            yield _Distance("<>", (0, 0), (0, groove.offset), RIGHT)
    elif isinstance(groove, Track):
        for wall in (groove.inner, groove.outer):
            yield _Distance("<>", (0, -wall.x), (0, wall.x), LEFT)
            yield _Distance("<>", (-wall.y, 0), (wall.y, 0), DOWN)


def _draw_on_end(sheet: Sheet, origin: Floats, rim: float, marks: Iterator[_Distance | _CentreCircle]) -> None:
    """Each dimension stands one step further out than the last on its side."""
    drawn: Counter[Side] = Counter()
    for mark in marks:
        if isinstance(mark, _CentreCircle):
            sheet.circle(origin + mark.centre, mark.radius, "CENTRE")
            continue
        away = rim + (_FIRST_ON_AN_END + DIMENSION_STEP * drawn[mark.side]) * sheet.unit
        sheet.linear(
            mark.text,
            origin + mark.first,
            origin + mark.second,
            through=origin + away * np.array(mark.side),
            upright=mark.side in (LEFT, RIGHT),
        )
        drawn[mark.side] += 1
