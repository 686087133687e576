"""An A3 drawing sheet in ezdxf. Parts are drawn full size, and the frame and the lettering are scaled round them."""

import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import ezdxf
import numpy as np
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import BOUNDARY_PATH_DEFAULT, BOUNDARY_PATH_EXTERNAL
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.geometry.strokes import ArcStroke, Stroke
from clutchwork.manufacturing.annotations import TitleField
from clutchwork.manufacturing.drawings.pdf import write_pdf
from clutchwork.manufacturing.drawings.text import FONT, find_font, pieces

SCALES = (10, 5, 4, 2, 1.5, 1, 1 / 1.5, 1 / 2, 1 / 2.5, 1 / 4, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100)

# In mm on the paper:
WIDTH, HEIGHT = 420, 297
MARGIN = 10
DIMENSION_STEP = 7.5  # between dimension lines
_TEXT = 2.5
_HEADING = 3
_LABEL = 1.6
_TITLE_ROW = 10
_TITLE_PADDING = 1.2
_NOTE_INDENT = 6.5
_NOTE_MARGINS = 8  # the indent, and a little before the frame

# Over the height of the lettering:
_LINE_SPACING = 1.62
_LETTER_IN_A_NOTE = 0.74  # the width allowed for each
_LETTER_IN_A_TITLE = 0.8

# LibreCAD knows text styles and line types by their names alone. Its font of this name has most scripts.
_STYLE = "unicode"
_CHAIN = "CENTER"

# With their line weights, in hundredths of a mm.
_LAYERS = {"PART": 50, "DETAIL": 50, "CONTOUR": 50, "THIN": 18, "CENTRE": 18, "DIMENSIONS": 18, "FRAME": 35, "TEXT": 25}

_DIMENSION_STYLE = "PLAIN"
_DIMENSION_SETTINGS = {
    "dimtxt": _TEXT,
    "dimtxsty": _STYLE,
    "dimasz": 2.5,  # an arrow's length
    "dimexe": 1.2,  # an extension line's overhang
    "dimexo": 0.8,  # and its gap to the part
    "dimgap": 0.7,  # round the figure
    "dimtad": 1,  # the figure stands above its line
    "dimtih": 0,  # and along it, both inside
    "dimtoh": 0,  # and outside
    "dimdec": 3,  # decimals of a length
    "dimadec": 1,  # and of an angle
    "dimzin": 8,  # no trailing zeros in a length
    "dimazin": 2,  # or in an angle
    "dimdsep": ord("."),
    "dimlfac": 1,
}
_FULL_CIRCLE = 359.999  # degrees


class Side(NamedTuple):
    """A direction on the paper."""

    x: int
    y: int


LEFT = Side(-1, 0)
RIGHT = Side(1, 0)
UP = Side(0, 1)
DOWN = Side(0, -1)


def scale_name(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def blank_document() -> Any:
    document = new("R2010", units=ezdxf.units.MM)
    document.linetypes.add(_CHAIN, [16, 12, -1.5, 1, -1.5])
    for name, weight in _LAYERS.items():
        document.layers.add(name, lineweight=weight, linetype=_CHAIN if name == "CENTRE" else "Continuous")
    return document


class Sheet:
    """Places are in the drawing's lengths, which are the part's. `unit` of those make one millimetre of paper.

    In a dimension's text, <> stands for the measured value.
    """

    def __init__(self, scale: float) -> None:
        find_font()
        self.scale = scale
        self.unit = 1 / scale
        self.document = blank_document()
        self.space = self.document.modelspace()
        self.document.header["$LTSCALE"] = self.unit
        self.document.styles.add(_STYLE, font=FONT)
        style = self.document.dimstyles.new(_DIMENSION_STYLE, _DIMENSION_SETTINGS | {"dimscale": self.unit})
        style.copy_to_header(self.document)  # LibreCAD draws each dimension anew, and by the header's settings alone
        self._box(MARGIN, MARGIN, WIDTH - MARGIN, HEIGHT - MARGIN)

    def paper(self, x: float, y: float) -> Floats:
        return self.unit * np.array([x, y], dtype=float)

    def line(self, points: ArrayLike, layer: str = "THIN", close: bool = False) -> None:
        self.space.add_lwpolyline(np.asarray(points).tolist(), format="xy", close=close, dxfattribs={"layer": layer})

    def circle(self, centre: ArrayLike, radius: float, layer: str) -> None:
        self.space.add_circle(np.asarray(centre).tolist(), radius, dxfattribs={"layer": layer})

    def strokes(self, strokes: Iterable[Stroke], origin: Floats) -> None:
        for stroke in strokes:
            if not isinstance(stroke, ArcStroke):
                self.line(origin + stroke, "PART")
            elif stroke.last - stroke.first > _FULL_CIRCLE:
                self.circle(origin + stroke.centre, stroke.radius, "PART")
            else:
                centre = (origin + stroke.centre).tolist()
                self.space.add_arc(centre, stroke.radius, stroke.first, stroke.last, dxfattribs={"layer": "PART"})

    def hatch(self, loops: Sequence[Floats]) -> None:
        hatch = self.space.add_hatch(dxfattribs={"layer": "THIN"})
        hatch.set_pattern_fill("ANSI31", scale=0.7 * self.unit)
        outer, *holes = loops
        hatch.paths.add_polyline_path(outer.tolist(), flags=BOUNDARY_PATH_EXTERNAL)
        for hole in holes:
            hatch.paths.add_polyline_path(hole.tolist(), flags=BOUNDARY_PATH_DEFAULT)

    def text(self, text: str, place: ArrayLike, size: float = _TEXT, centred: bool = False) -> None:
        height = size * self.unit
        start = np.asarray(place, dtype=float)
        parts = pieces(text, height)
        for piece in parts:
            entity = self.space.add_text(piece.content, height=height, dxfattribs={"style": _STYLE, "layer": "TEXT"})
            if len(parts) == 1:
                align = TextEntityAlignment.MIDDLE_CENTER if centred else TextEntityAlignment.LEFT
                entity.set_placement(start.tolist(), align=align)
            else:  # held between their ends, the pieces join up in any font
                origin = start - [parts[-1].end / 2, height / 2] if centred else start
                ends = ((origin + [x, 0]).tolist() for x in (piece.start, piece.end))
                entity.set_placement(*ends, align=TextEntityAlignment.FIT)

    def heading(self, text: str, x: float, y: float) -> None:
        self.text(text, self.paper(x, y), _HEADING, centred=True)

    def linear(
        self, text: str, first: Floats, second: Floats, *, through: Floats, upright: bool = False, enlarged: float = 1
    ) -> None:
        """A level or upright distance, whose line passes `through` a point. A detail is drawn `enlarged`."""
        points = {"base": through.tolist(), "p1": first.tolist(), "p2": second.tolist()}
        added = self.space.add_linear_dim(**points, angle=90 if upright else 0, **_looks(text, enlarged))
        _spell_out(_rendered(added))

    def radius(
        self, text: str, *, centre: Floats, radius: float, towards: float, inside: bool, enlarged: float = 1
    ) -> None:
        """The arrow points `towards` an angle in degrees, and the figure stands `inside` the arc or outside it."""
        without_centre_mark = {"dimtofl": 0, "dimtix": 1 if inside else 0, "dimtmove": 0, "dimcen": 0}
        looks = _looks(text, enlarged, **without_centre_mark)
        added = self.space.add_radius_dim(center=centre.tolist(), radius=radius, angle=towards, **looks)
        _spell_out(_rendered(added))

    def angle_from_below(self, centre: Floats, angle: float, size: float) -> None:
        """An angle in degrees, anticlockwise from straight down, drawn well within a circle of the radius `size`."""
        added = self.space.add_angular_dim_cra(
            center=centre.tolist(),
            radius=0.5 * size,
            distance=0.1 * size,
            start_angle=-90,
            end_angle=angle - 90,
            **_looks(),
        )
        self._explode(_rendered(added))

    def ordinate(self, *, feature: Floats, offset: Floats, zero: Floats) -> None:
        """How far a `feature` lies to the right of `zero`. Its figure is `offset` from it."""
        added = self.space.add_ordinate_x_dim(
            feature_location=feature.tolist(), offset=offset.tolist(), origin=zero.tolist(), **_looks()
        )
        self._explode(_rendered(added))

    def _explode(self, dimension: Any) -> None:
        """LibreCAD drops ordinates and angles, so they go in as lines and text."""
        block = dimension.dxf.geometry
        for entity in dimension.explode():
            if entity.dxftype() == "POINT":
                self.space.delete_entity(entity)
            else:
                entity.dxf.layer = "DIMENSIONS"
                for name in ("color", "linetype", "lineweight"):  # they referred to the block
                    entity.dxf.discard(name)
        self.document.blocks.delete_block(block, safe=False)

    def datum(self, letter: str, foot: Floats, way: Side) -> None:
        """A filled triangle on `foot`, a stem, and the letter in its box."""

        def at(along: float, across: float) -> Floats:
            return foot + along * self.paper(way.x, way.y) + across * self.paper(way.y, way.x)

        triangle = [at(0, -1.3), at(0, 1.3), at(2.2, 0)]
        self.space.add_solid([corner.tolist() for corner in triangle], dxfattribs={"layer": "THIN"})
        self.line([foot, at(3.5, 0)])
        self.line([at(3.5, -2.3), at(3.5, 2.3), at(8, 2.3), at(8, -2.3)], close=True)
        self.text(letter, at(5.75, 0), centred=True)

    def notes(self, notes: Sequence[str], left: float, top: float, bottom: float) -> None:
        """Numbers the notes, and writes them in the largest lettering that fits."""
        for size in np.arange(_TEXT, 1, -0.1):
            letters = int((WIDTH - MARGIN - _NOTE_MARGINS - left) / (_LETTER_IN_A_NOTE * size))
            wrapped = [textwrap.wrap(note, letters) for note in notes]
            if _LINE_SPACING * size * sum(map(len, wrapped)) <= top - bottom:
                break
        spacing = _LINE_SPACING * size
        row = 1
        for number, lines in enumerate(wrapped, 1):
            self.text(f"{number}.", self.paper(left, top - spacing * row), size)
            for line in lines:
                self.text(line, self.paper(left + _NOTE_INDENT, top - spacing * row), size)
                row += 1

    def title_block(self, rows: Sequence[Sequence[TitleField]], left: float) -> None:
        """The `rows` run from the top. A long value is written smaller."""
        for number, row in enumerate(reversed(rows)):
            x, y = left, MARGIN + _TITLE_ROW * number
            for field in row:
                width = field.share * (WIDTH - MARGIN - left)
                fitting = (width - 2) / (_LETTER_IN_A_TITLE * max(len(field.value), 1))
                self._box(x, y, x + width, y + _TITLE_ROW)
                label_height = _TITLE_ROW - _TITLE_PADDING - _LABEL
                self.text(field.label, self.paper(x + _TITLE_PADDING, y + label_height), _LABEL)
                self.text(field.value, self.paper(x + _TITLE_PADDING, y + 2), min(_HEADING, fitting))
                x += width

    def _box(self, left: float, bottom: float, right: float, top: float) -> None:
        corners = [[left, bottom], [right, bottom], [right, top], [left, top]]
        self.line(self.unit * np.array(corners), "FRAME", close=True)

    def save(self, stem: Path) -> None:
        self.document.set_modelspace_vport(HEIGHT * self.unit, self.paper(WIDTH / 2, HEIGHT / 2).tolist())
        self.document.saveas(stem.with_suffix(".dxf"))
        write_pdf(self.document, (WIDTH, HEIGHT), self.unit, stem.with_suffix(".pdf"))


def _looks(text: str = "<>", enlarged: float = 1, **settings: float) -> dict[str, Any]:
    """The arguments that ezdxf takes for every kind of dimension."""
    return {
        "text": text,
        "dimstyle": _DIMENSION_STYLE,
        "override": {"dimlfac": 1 / enlarged} | settings,
        "dxfattribs": {"layer": "DIMENSIONS"},
    }


def _rendered(added: Any) -> Any:
    added.render()
    return added.dimension


def _spell_out(dimension: Any) -> None:
    """Fixes the figure as text, or a program that measures anew would miss a detail's enlargement."""
    (figure,) = dimension.get_geometry_block().query("MTEXT")
    dimension.dxf.text = figure.text
