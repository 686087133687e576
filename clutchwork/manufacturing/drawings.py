"""The workshop drawing of one part: its views, its dimensions, its grooves enlarged, and its notes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import cos, degrees, hypot, sin
from pathlib import Path
from typing import Any

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.geometry.shapes import Band, Holes, Keyway, Part, Pockets, RingGroove, Track, Turned
from clutchwork.geometry.strokes import ViewName, Views, keyed_end
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.drawing_sheet import SCALES, Sheet, blank_document, scale_name
from clutchwork.manufacturing.sections import GrooveSection, groove_sections

_AXIS = 215  # the height of the views' axis on the paper
_HALF_HEIGHT = 52
_STEP = 7.5  # between dimension lines
_NOTES = 212  # where the notes and the title block begin
_TITLES = {
    "section": "Section through the axis",
    "side": "From the side",
    "left end": "From the left end",
    "right end": "From the right end",
}


@dataclass(frozen=True)
class Lettering:
    """`fits` has the text of a diameter's dimension, by its radius; `datum` is the radius of datum A."""

    fits: Mapping[float, str]
    datum: float | None
    notes: Sequence[str]
    title: Sequence[Sequence[tuple[str, str, float]]]


def draw(part: Part, views: Views, lettering: Lettering, stem: Path) -> None:
    """Writes DXF and PDF."""
    shape, (_, radius, (start, end)) = part.shape, blank(part.shape)
    if isinstance(shape, Band):
        sheet = Sheet(next(scale for scale in SCALES if scale <= 1 and scale * radius <= 88))
        _band(sheet, shape, views, radius)
    else:
        assert isinstance(shape, Turned)
        left, right = _diameters(shape)
        room = {"section": _STEP * (len(left) + len(right)) + 22, "side": 12}
        sizes = [(end - start if name in room else 2 * radius, room.get(name, 30)) for name in views.strokes]
        sheet = Sheet(next(s for s in SCALES if s * radius <= _HALF_HEIGHT and sum(s * a + b for a, b in sizes) <= 392))
        widths = [size / sheet.k + margin for size, margin in sizes]
        gap, x = (400 - sum(widths)) / (len(widths) + 1), 10.0
        for name, width in zip(views.strokes, widths, strict=True):
            middle = x + gap + width / 2 + (_STEP * (len(left) - len(right)) / 2 if name == "section" else 0)
            _view(sheet, shape, views, name, middle, lettering)
            x += gap + width
        for number, section in enumerate(groove_sections(shape)[:2]):
            _detail(sheet, section, 110 if len(groove_sections(shape)) == 1 else 62 + 96 * number)
    sheet.notes(lettering.notes, _NOTES, 285 if isinstance(shape, Band) else 138, 43)
    scale = [("Scale on A3", scale_name(1 / sheet.k), 0.15)]
    sheet.title_block([[*lettering.title[0], *scale], *lettering.title[1:]], _NOTES)
    sheet.save(stem)


def _diameters(shape: Turned) -> tuple[list[tuple[float, float]], list[tuple[float, float]]]:
    """Each radius, and the height that it is measured at, for the nearer end of the section."""
    start, end = blank(shape)[2]
    spans = {round(r, 6): (z, z) for r, z in shape.outline if r > 0}
    spans |= {round(r, 6): (low, high) for r, _, low, high in shape.cylinders}
    finished = {round(cut.finishes[0], 6): cut.finishes[1] for cut in shape.cuts if isinstance(cut, Pockets)}
    spans = {finished.get(radius, radius): span for radius, span in spans.items()}
    left: list[tuple[float, float]] = []
    right: list[tuple[float, float]] = []
    for radius, (low, high) in sorted(spans.items()):
        lead = (end - high) - (low - start)
        if lead > 1e-6 or (lead > -1e-6 and len(left) < len(right)):
            left.append((radius, low))
        else:
            right.append((radius, high))
    return left, right


def _view(sheet: Sheet, shape: Turned, views: Views, name: ViewName, middle: float, lettering: Lettering) -> None:
    k, (_, radius, (start, end)) = sheet.k, blank(shape)
    lengthwise = name in ("section", "side")
    centre, reach = sheet.paper(middle, _AXIS), ((end - start) / 2 if lengthwise else radius) + 3 * k
    origin = centre - [(start + end) / 2 * lengthwise, 0]
    sheet.strokes(views.strokes[name], origin)
    sheet.line([centre - [reach, 0], centre + np.array([reach, 0])], "CENTRE")
    sheet.text(_TITLES[name], sheet.paper(middle, min(_AXIS + radius / k + 20, 283)), 3, centred=True)
    if name == "section":
        for loops in views.cut_faces:
            sheet.hatch([origin + loop for loop in loops])
        _lengthwise(sheet, shape, origin, lettering)
    elif not lengthwise:
        sheet.line([centre - [0, reach], centre + np.array([0, reach])], "CENTRE")
        _endwise(sheet, shape, origin, name, last=name == list(views.strokes)[-1])


def _lengthwise(sheet: Sheet, shape: Turned, origin: Floats, lettering: Lettering) -> None:
    k, (_, largest, (start, end)) = sheet.k, blank(shape)
    for side, face, diameters in zip((-1, 1), (start, end), _diameters(shape), strict=True):
        for number, (radius, height) in enumerate(diameters):
            ends = {name: origin + np.array([height, way * radius]) for name, way in (("p1", -1), ("p2", 1))}
            base = origin + np.array([face + side * k * (11 + _STEP * number), 0])
            sheet.dimension("linear", lettering.fits.get(radius, "Ø<>"), base=base, angle=90, **ends)
    # Lengths run from the left face, with their figures spread so that none covers another.
    heights = {round(z, 6): r for r, z in sorted(shape.outline)}
    places = _spread(sorted(heights), 4.2 * k)
    for height, place in zip(sorted(heights), places, strict=True):
        feature = origin + np.array([height, -heights[height]])
        offset = np.array([place - height, heights[height] - largest - 8 * k])
        sheet.dimension("ordinate_x", feature_location=feature, offset=offset, origin=origin + np.array([start, 0]))
    if lettering.datum is not None:
        _, outwards, low, high = next(c for c in shape.cylinders if round(c[0], 6) == lettering.datum)
        place = low + (0.6 if outwards else 0.3) * (high - low)
        sheet.datum("A", origin + np.array([place, lettering.datum * (1 if outwards else -1)]), (0, 1))
    sheet.line([origin + np.array([start, heights[round(start, 6)]]), origin + np.array([start, largest + 8 * k])])
    sheet.datum("B", origin + np.array([start, largest + 5.5 * k]), (-1, 0))


def _spread(places: Sequence[float], least: float) -> Floats:
    """As near to the sorted `places` as they can be while `least` apart."""
    from scipy.optimize import isotonic_regression

    steps = least * np.arange(len(places))
    return np.asarray(isotonic_regression(np.array(places) - steps).x + steps)


def _endwise(sheet: Sheet, shape: Turned, origin: Floats, name: ViewName, last: bool) -> None:
    k, largest = sheet.k, blank(shape)[1]

    def linear(text: str, first: tuple[float, float], second: tuple[float, float], side: tuple[int, int]) -> None:
        base = origin + np.array(side) * (largest + (9 + _STEP * taken.count(side)) * k)
        sheet.dimension("linear", text, base=base, p1=origin + first, p2=origin + second, angle=90 * abs(side[0]))
        taken.append(side)

    taken: list[tuple[int, int]] = []
    keyed = last if keyed_end(shape) is None else name == keyed_end(shape)
    for cut in shape.cuts:
        if isinstance(cut, Keyway) and keyed:
            roof, half = cut.radii[1], cut.width / 2
            linear("<> JS9", (-half, roof), (half, roof), (0, 1))
            linear(f"<> +{0.1 if cut.width <= 6 else 0.2}/0", (0, -cut.shaft / 2), (half, roof), (1, 0))
        elif isinstance(cut, Holes) and cut.circle and last:
            sheet.circle(origin, cut.circle, "CENTRE")
            linear("Ø<>", (-cut.circle, 0), (cut.circle, 0), (0, -1))
    for groove in shape.face_grooves:
        if (groove.down > 0) != (name == "left end"):
            continue
        if isinstance(groove, RingGroove):
            sheet.circle(origin + np.array([0, groove.offset]), groove.radius, "CENTRE")
            linear("Ø<>", (0, groove.offset - groove.radius), (0, groove.offset + groove.radius), (-1, 0))
            if groove.offset:
                linear("<>", (0, 0), (0, groove.offset), (1, 0))
        elif isinstance(groove, Track):
            for wall in (groove.inner, groove.outer):
                linear("<>", (0, -wall.x), (0, wall.x), (-1, 0))
                linear("<>", (-wall.y, 0), (wall.y, 0), (0, -1))


def _detail(sheet: Sheet, section: GrooveSection, middle: float) -> None:
    k, r, phi, profile = sheet.k, section.ball_radius, section.contact_angle, section.profile
    reach = max(float(np.abs(section.outline).max()), r)
    scale = next(scale for scale in (50, 20, 15, 10, 8, 5, 4, 3, 2, 1, 0.5, 0.2) if scale * reach <= 33)
    size, origin = scale * k, sheet.paper(middle - 6, 76)

    def at(across: float, down: float) -> Floats:
        return origin + size * np.array([across, -down])

    def dimension(kind: str, text: str = "<>", **places: Any) -> None:
        sheet.dimension(kind, text, size, **places)

    (left, top), (right, lip_top), bottom = section.outline[0], section.outline[-1], float(section.outline[:, 1].max())
    edge = [at(left - 0.2 * r, top), *(at(*point) for point in section.outline), at(right + 0.2 * r, lip_top)]
    sheet.line(edge, "DETAIL")
    sheet.hatch([np.array([*edge, at(right + 0.2 * r, bottom + 0.2 * r), at(left - 0.2 * r, bottom + 0.2 * r)])])
    sheet.circle(origin, size * r, "CENTRE")
    sheet.line([at(0, 0), at(r * sin(phi), r * cos(phi))], "CENTRE")
    sheet.text(f"Groove, normal to its path, {scale_name(scale)}", sheet.paper(middle - 6, 124), 3, centred=True)
    dimension("linear", "ball Ø<>", base=at(0, -r) + [0, 4 * k], p1=at(-r, 0), p2=at(r, 0))
    beside = at(right + 0.2 * r, 0) + [7 * k, 0]
    dimension("linear", "<> from the path", base=beside, p1=at(0, 0), p2=at(0, bottom), angle=90)
    sheet.line([at(0, -1.1 * r), at(0, bottom + 0.3 * r)], "CENTRE")
    if phi and (profile is None or not profile.upright):
        angles: dict[str, Any] = {"start_angle": -90, "end_angle": degrees(phi) - 90}
        sheet.dimension("angular", center=origin, radius=0.5 * r * size, distance=0.1 * r * size, **angles)
    if profile is None:
        return
    flank = profile.flank_segment
    width = profile.dimensioned_half_width
    ends = {name: at(profile.axis + side * width, flank.end[1]) for name, side in (("p1", -1), ("p2", 1))}
    dimension("linear", "<>", base=at(0, bottom + 0.2 * r) - [0, 14 * k], **ends)
    for segment in profile.surface:
        if segment.turn:
            radius, angle, (x, y) = segment.length / segment.turn, sum(segment.angles) / 2, segment.point(0.5)
            drawn = radius if radius < 1.3 * r else 0.9 * r  # a long radius is foreshortened
            centre = at(profile.axis - x + drawn * sin(angle), y - drawn * cos(angle))
            towards, text = 270 - degrees(angle) - 180 * (radius < 0), "<>" if drawn == radius else f"R{radius:.3f}"
            dimension("radius", text, center=centre, radius=abs(drawn) * size, angle=towards, inside=radius > 0.5 * r)


def _band(sheet: Sheet, shape: Band, views: Views, radius: float) -> None:
    origin, k = sheet.paper(108, 160), sheet.k
    sheet.strokes(views.strokes["right end"], origin)
    sheet.circle(origin, radius, "CENTRE")
    root = min(hypot(*point) for piece in shape.inside for point in piece)
    sheet.circle(origin, root, "CENTRE")
    for number, size in enumerate((root, radius)):
        ends = {"p1": origin - [size, 0], "p2": origin + np.array([size, 0])}
        sheet.dimension("linear", "Ø<>", base=origin - [0, radius + (9 + _STEP * number) * k], **ends)
    sheet.text("The free spring, from its edge", sheet.paper(108, 282), 3, centred=True)


def write_contour(shape: Band, path: Path) -> None:
    """Both edges alone, full size and about the origin, for wire cutting or for a forming tool."""
    from ezdxf.math import ConstructionArc

    document = blank_document()
    for piece in (*shape.outside, *shape.inside):
        if len(piece) == 3:
            (ax, ay), (bx, by), (cx, cy) = piece
            clockwise = (bx - ax) * (cy - by) < (by - ay) * (cx - bx)
            first, last = (piece[2], piece[0]) if clockwise else (piece[0], piece[2])
            arc = ConstructionArc.from_3p(first, last, piece[1])
            arc.add_to_layout(document.modelspace(), dxfattribs={"layer": "CONTOUR"})
        else:
            document.modelspace().add_lwpolyline(piece, dxfattribs={"layer": "CONTOUR"})
    document.saveas(path)
