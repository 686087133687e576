"""An A3 drawing sheet in ezdxf. Parts are drawn full size, and the frame and the lettering are scaled round them."""

import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.geometry.strokes import ArcStroke, Stroke
from clutchwork.manufacturing.drawing_text import FONT, find_font, pieces

WIDTH, HEIGHT, MARGIN = 420, 297, 10
SCALES = (10, 5, 4, 2, 1.5, 1, 1 / 1.5, 1 / 2, 1 / 2.5, 1 / 4, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100)
_TEXT = 2.5
# LibreCAD knows text styles and line types by their names alone. Its font of this name has most scripts.
_STYLE = "unicode"
_CHAIN = "CENTER"
_EXPLODED = ("ordinate_x", "angular")  # LibreCAD drops these kinds of dimension, so they go in as lines and text
_LAYERS = {"PART": 50, "DETAIL": 50, "CONTOUR": 50, "THIN": 18, "CENTRE": 18, "DIMENSIONS": 18, "FRAME": 35, "TEXT": 25}


def scale_name(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def blank_document() -> Any:
    document = new("R2010", units=ezdxf.units.MM)
    document.linetypes.add(_CHAIN, [16, 12, -1.5, 1, -1.5])
    for name, weight in _LAYERS.items():
        document.layers.add(name, lineweight=weight, linetype=_CHAIN if name == "CENTRE" else "Continuous")
    return document


class Sheet:
    """Places are in the drawing's units; `k` of those make one millimetre of paper."""

    def __init__(self, scale: float) -> None:
        find_font()
        self.k, self.document = 1 / scale, blank_document()
        self.space, self.document.header["$LTSCALE"] = self.document.modelspace(), self.k
        self.document.styles.add(_STYLE, font=FONT)
        sizes = {"dimtxt": _TEXT, "dimasz": 2.5, "dimexe": 1.2, "dimexo": 0.8, "dimgap": 0.7, "dimscale": self.k}
        numbers = {"dimdec": 3, "dimadec": 1, "dimzin": 8, "dimazin": 2, "dimdsep": ord("."), "dimlfac": 1}
        style = self.document.dimstyles.new(
            "PLAIN", sizes | numbers | {"dimtxsty": _STYLE, "dimtad": 1, "dimtih": 0, "dimtoh": 0}
        )
        style.copy_to_header(self.document)  # LibreCAD draws each dimension anew, and by the header's settings alone
        self._box(MARGIN, MARGIN, WIDTH - MARGIN, HEIGHT - MARGIN)

    def paper(self, x: float, y: float) -> Floats:
        return self.k * np.array([x, y], dtype=float)

    def line(self, points: ArrayLike, layer: str = "THIN", close: bool = False) -> None:
        self.space.add_lwpolyline(np.asarray(points).tolist(), format="xy", close=close, dxfattribs={"layer": layer})

    def circle(self, centre: ArrayLike, radius: float, layer: str) -> None:
        self.space.add_circle(np.asarray(centre).tolist(), radius, dxfattribs={"layer": layer})

    def strokes(self, strokes: Iterable[Stroke], origin: Floats) -> None:
        for stroke in strokes:
            if not isinstance(stroke, ArcStroke):
                self.line(origin + stroke, "PART")
            elif stroke.last - stroke.first > 359.999:
                self.circle(origin + stroke.centre, stroke.radius, "PART")
            else:
                centre = (origin + stroke.centre).tolist()
                self.space.add_arc(centre, stroke.radius, stroke.first, stroke.last, dxfattribs={"layer": "PART"})

    def hatch(self, loops: Sequence[Floats]) -> None:
        hatch = self.space.add_hatch(dxfattribs={"layer": "THIN"})
        hatch.set_pattern_fill("ANSI31", scale=0.7 * self.k)
        for number, loop in enumerate(loops):
            hatch.paths.add_polyline_path(loop.tolist(), flags=0 if number else 1)

    def text(self, text: str, place: ArrayLike, size: float = _TEXT, centred: bool = False) -> None:
        height = size * self.k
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

    def dimension(self, kind: str, text: str = "<>", enlarged: float = 1, inside: bool = False, **places: Any) -> None:
        """`kind` is ezdxf's. In `text`, <> stands for the measured value."""
        given = {name: value.tolist() if isinstance(value, np.ndarray) else value for name, value in places.items()}
        override = {"dimlfac": 1 / enlarged} | (
            {"dimtofl": 0, "dimtix": int(inside), "dimtmove": 0, "dimcen": 0} if kind == "radius" else {}
        )
        add = getattr(self.space, f"add_{kind}_dim" + "_cra" * (kind == "angular"))
        added = add(**given, text=text, dimstyle="PLAIN", override=override, dxfattribs={"layer": "DIMENSIONS"})
        added.render()
        if kind in _EXPLODED:
            self._explode(added.dimension)
        else:  # the figure is spelled out, or a program that measures anew would miss the enlargement
            (figure,) = added.dimension.get_geometry_block().query("MTEXT")
            added.dimension.dxf.text = figure.text

    def _explode(self, dimension: Any) -> None:
        block = dimension.dxf.geometry
        for entity in dimension.explode():
            if entity.dxftype() == "POINT":
                self.space.delete_entity(entity)
            else:
                entity.dxf.layer = "DIMENSIONS"
                for name in ("color", "linetype", "lineweight"):  # they referred to the block
                    entity.dxf.discard(name)
        self.document.blocks.delete_block(block, safe=False)

    def datum(self, letter: str, foot: Floats, way: tuple[int, int]) -> None:
        out, side = self.k * np.array(way), self.k * np.array(way[::-1])
        corners = [foot - 1.3 * side, foot + 1.3 * side, foot + 2.2 * out]
        self.space.add_solid([corner.tolist() for corner in corners], dxfattribs={"layer": "THIN"})
        self.line([foot, foot + 3.5 * out])
        self.line(
            [foot + along * out + across * side for along, across in ((3.5, -2.3), (3.5, 2.3), (8, 2.3), (8, -2.3))],
            close=True,
        )
        self.text(letter, foot + 5.75 * out, centred=True)

    def notes(self, notes: Sequence[str], left: float, top: float, bottom: float) -> None:
        """In the largest lettering that fits."""
        for size in np.arange(_TEXT, 1, -0.1):
            letters = int((WIDTH - MARGIN - 8 - left) / (0.74 * size))
            wrapped = [textwrap.wrap(note, letters) for note in notes]
            if 1.62 * size * sum(map(len, wrapped)) <= top - bottom:
                break
        lines = [
            (f"{number}." if k == 0 else "", line)
            for number, each in enumerate(wrapped, 1)
            for k, line in enumerate(each)
        ]
        for row, (number, line) in enumerate(lines, 1):
            for shift, text in ((0, number), (6.5, line))[not number :]:
                self.text(text, self.paper(left + shift, top - 1.62 * size * row), size)

    def title_block(self, rows: Sequence[Sequence[tuple[str, str, float]]], left: float) -> None:
        """From the top; each field is a label, a value, and its share of the row."""
        for number, row in enumerate(reversed(rows)):
            x, y = left, MARGIN + 10 * number
            for label, value, share in row:
                width = share * (WIDTH - MARGIN - left)
                self._box(x, y, x + width, y + 10)
                self.text(label, self.paper(x + 1.2, y + 7.2), 1.6)
                self.text(value, self.paper(x + 1.2, y + 2), min(3, (width - 2) / (0.8 * max(len(value), 1))))
                x += width

    def _box(self, left: float, bottom: float, right: float, top: float) -> None:
        self.line(self.k * np.array([[left, bottom], [right, bottom], [right, top], [left, top]]), "FRAME", close=True)

    def save(self, stem: Path) -> None:
        from ezdxf.addons.drawing import config, frontend, matplotlib, properties
        from ezdxf.npshapes import to_matplotlib_path
        from matplotlib.figure import Figure
        from matplotlib.patches import PathPatch

        self.document.set_modelspace_vport(HEIGHT * self.k, self.paper(WIDTH / 2, HEIGHT / 2).tolist())
        self.document.saveas(stem.with_suffix(".dxf"))
        figure = Figure(figsize=(WIDTH / 25.4, HEIGHT / 25.4))
        axes = figure.add_axes((0, 0, 1, 1))
        printed = config.Configuration(
            background_policy=config.BackgroundPolicy.WHITE,
            color_policy=config.ColorPolicy.BLACK,
            lineweight_scaling=2.83,
        )

        class Backend(matplotlib.MatplotlibBackend):
            def draw_filled_paths(self, paths: Iterable[Any], looks: Any) -> None:
                """Only letters are filled. ezdxf would rewind them, which fills half of an Ø."""
                outline = to_matplotlib_path(list(paths), detect_holes=False)
                axes.add_artist(PathPatch(outline, color="black", linewidth=0, transform=axes.transData))

        backend = Backend(axes, adjust_figure=False)
        frontend.Frontend(properties.RenderContext(self.document), backend, printed).draw_layout(self.space)
        axes.set(xlim=(0, WIDTH * self.k), ylim=(0, HEIGHT * self.k), aspect="auto")
        figure.savefig(stem.with_suffix(".pdf"), metadata={"CreationDate": None})
