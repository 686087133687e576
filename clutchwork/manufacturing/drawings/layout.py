"""Chooses a drawing's scale, and places its views, its grooves' details, its notes and its title block.

All lengths on the paper are in mm, from its lower left corner.
"""

from pathlib import Path
from typing import NamedTuple

from clutchwork.geometry.shapes import Band, Part, Turned
from clutchwork.geometry.strokes import ViewName, Views
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.annotations import Annotations, TitleField
from clutchwork.manufacturing.drawings.groove_detail import draw_detail
from clutchwork.manufacturing.drawings.sheet import DIMENSION_STEP, MARGIN, SCALES, WIDTH, Sheet, scale_name
from clutchwork.manufacturing.drawings.strip import draw_strip
from clutchwork.manufacturing.drawings.turned import LENGTHWISE, diameters_of, draw_view
from clutchwork.manufacturing.sections import groove_sections

# The views of a turned part stand in one row.
_ROW_WIDTH = 392
_LARGEST_RADIUS = 52
_BESIDE_A_SECTION = 22  # and a step for each of its diameters
_BESIDE_A_SIDE = 12
_BESIDE_AN_END = 30

_LARGEST_STRIP_RADIUS = 88

_ONE_DETAIL = (104,)  # where the balls of the grooves' details stand
_TWO_DETAILS = (56, 152)

_NOTES_LEFT = 212  # the title block begins there too
_NOTES_BOTTOM = 43
_NOTES_TOP_BELOW_VIEWS = 138
_NOTES_TOP_BESIDE_A_STRIP = 285


class _Room(NamedTuple):
    """What a view needs along the row: its `size` on the part, and a `margin` on the paper for its dimensions.

    More dimensions on one side than on the other `shift` it.
    """

    size: float
    margin: float
    shift: float = 0.0

    def width(self, scale: float) -> float:
        return scale * self.size + self.margin


def draw(part: Part, views: Views, annotations: Annotations, stem: Path) -> None:
    """Writes DXF and PDF."""
    if isinstance(part.shape, Band):
        sheet = _sheet_of_strip(part.shape, views)
        notes_top = _NOTES_TOP_BESIDE_A_STRIP
    else:
        assert isinstance(part.shape, Turned)
        sheet = _sheet_of_turned(part.shape, views, annotations)
        notes_top = _NOTES_TOP_BELOW_VIEWS
    sheet.notes(annotations.notes, _NOTES_LEFT, notes_top, _NOTES_BOTTOM)
    first_row, *other_rows = annotations.title
    scale = TitleField("Scale on A3", scale_name(sheet.scale), 0.15)
    sheet.title_block([[*first_row, scale], *other_rows], _NOTES_LEFT)
    sheet.save(stem)


def _sheet_of_strip(shape: Band, views: Views) -> Sheet:
    radius = blank(shape).radius
    sheet = Sheet(next(scale for scale in SCALES if scale <= 1 and scale * radius <= _LARGEST_STRIP_RADIUS))
    draw_strip(sheet, shape, views)
    return sheet


def _sheet_of_turned(shape: Turned, views: Views, annotations: Annotations) -> Sheet:
    rooms = {name: _room_for(name, shape) for name in views.strokes}

    def row_width(scale: float) -> float:
        return sum(room.width(scale) for room in rooms.values())

    radius = blank(shape).radius
    scale = next(scale for scale in SCALES if scale * radius <= _LARGEST_RADIUS and row_width(scale) <= _ROW_WIDTH)
    sheet = Sheet(scale)
    gap = (WIDTH - 2 * MARGIN - row_width(scale)) / (len(rooms) + 1)
    left = MARGIN + gap
    for name, room in rooms.items():
        draw_view(sheet, shape, views, name, left + room.width(scale) / 2 + room.shift, annotations)
        left += room.width(scale) + gap

    sections = groove_sections(shape)
    for section, middle in zip(sections, _ONE_DETAIL if len(sections) == 1 else _TWO_DETAILS, strict=False):
        draw_detail(sheet, section, middle)
    return sheet


def _room_for(name: ViewName, shape: Turned) -> _Room:
    uncut = blank(shape)
    if name not in LENGTHWISE:
        return _Room(2 * uncut.radius, _BESIDE_AN_END)
    length = uncut.end - uncut.start
    if name == "side":
        return _Room(length, _BESIDE_A_SIDE)
    left, right = (DIMENSION_STEP * len(diameters) for diameters in diameters_of(shape))
    return _Room(length, left + right + _BESIDE_A_SECTION, shift=(left - right) / 2)
