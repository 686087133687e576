"""A closed strip, such as a star spring: its view, and its contour for cutting."""

from math import hypot
from pathlib import Path

import numpy as np
from ezdxf.math import ConstructionArc

from clutchwork.geometry.shapes import Band
from clutchwork.geometry.strokes import Views
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.drawings.sheet import DIMENSION_STEP, Sheet, blank_document
from clutchwork.mechanics.profiles import Point

# In mm on the paper:
_MIDDLE = 108
_CENTRE_HEIGHT = 160
_TITLE_HEIGHT = 282
_FIRST_DIAMETER = 9  # below the tips


def draw_strip(sheet: Sheet, shape: Band, views: Views) -> None:
    origin = sheet.paper(_MIDDLE, _CENTRE_HEIGHT)
    tips = blank(shape).radius
    roots = min(hypot(*point) for piece in shape.inside for point in piece)
    sheet.strokes(views.strokes["right end"], origin)
    sheet.circle(origin, tips, "CENTRE")
    sheet.circle(origin, roots, "CENTRE")
    for number, radius in enumerate((roots, tips)):
        below = tips + (_FIRST_DIAMETER + DIMENSION_STEP * number) * sheet.unit
        half = np.array([radius, 0])
        sheet.linear("Ø<>", origin - half, origin + half, through=origin - [0, below])
    sheet.heading("The free spring, from its edge", _MIDDLE, _TITLE_HEIGHT)


def write_contour(shape: Band, path: Path) -> None:
    """Writes both edges alone, full size and about the origin, for wire cutting or for a forming tool."""
    document = blank_document()
    space = document.modelspace()
    for piece in (*shape.outside, *shape.inside):
        if len(piece) == 3:
            _arc_through(*piece).add_to_layout(space, dxfattribs={"layer": "CONTOUR"})
        else:
            space.add_lwpolyline(piece, dxfattribs={"layer": "CONTOUR"})
    document.saveas(path)


def _arc_through(start: Point, middle: Point, end: Point) -> ConstructionArc:
    """A DXF arc always runs anticlockwise."""
    (ax, ay), (bx, by), (cx, cy) = start, middle, end
    clockwise = (bx - ax) * (cy - by) < (by - ay) * (cx - bx)
    return ConstructionArc.from_3p(end, start, middle) if clockwise else ConstructionArc.from_3p(start, end, middle)
