"""What all pictures share."""

import base64
import io
import textwrap

from matplotlib import colormaps, rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import imsave
from matplotlib.transforms import Bbox

from clutchwork.core.arrays import Ints

COLOURS = colormaps["turbo"]
LINE = "#1f5fa8"

_LEGEND_WIDTH = 46  # letters
_LEGEND_LINES = 5  # of one label, at most


def figure(width: float, height: float, *boxes: tuple[float, float, float, float]) -> tuple[Figure, list[Axes]]:
    """Axes are placed by hand, since automatic layout draws everything twice."""
    made = Figure(figsize=(width, height), dpi=110)
    return made, [made.add_axes(box) for box in boxes]


def row(count: int) -> list[tuple[float, float, float, float]]:
    return [((k + 0.18) / count, 0.17, 0.77 / count, 0.72) for k in range(count)]


def literal(text: str) -> str:
    """A user's text, which Matplotlib must not take for a formula or a hidden label."""
    text = text.replace("$", r"\$") if rcParams["text.parse_math"] else text
    return " " + (text if len(text) < 70 else text[:67] + "...")


def wrapped(label: str, width: int = _LEGEND_WIDTH, most_lines: int = _LEGEND_LINES) -> str:
    """A variant's label as `literal` lines. A key stays on one line with its value."""
    lines = textwrap.wrap(label.replace(" = ", "\u00a0=\u00a0"), width, max_lines=most_lines)
    return "\n".join(map(literal, lines))


def data_url(made: Figure) -> str:
    buffer = io.BytesIO()
    box = _box_with_legends(made)
    made.savefig(buffer, format="png", bbox_inches=box, metadata={"Software": None}, pil_kwargs={"compress_level": 3})
    return _png_url(buffer)


def _box_with_legends(made: Figure) -> Bbox | None:
    """In inches. None if the figure holds its legends as it is."""
    legends = [*made.legends, *filter(None, (axes.get_legend() for axes in made.axes))]
    whole = Bbox.union([made.bbox, *(legend.get_window_extent() for legend in legends)])
    if whole.bounds == made.bbox.bounds:
        return None
    return whole.transformed(made.dpi_scale_trans.inverted())


def data_url_of_pixels(pixels: Ints) -> str:
    """`pixels` are (rows, columns, 3) bytes, from the top."""
    buffer = io.BytesIO()
    imsave(buffer, pixels, format="png", metadata={"Software": ""}, pil_kwargs={"compress_level": 3})
    return _png_url(buffer)


def _png_url(buffer: io.BytesIO) -> str:
    return "data:image/png;base64," + base64.b64encode(buffer.getvalue()).decode()


def with_legend(height: float = 3.6) -> Axes:
    _, (axes,) = figure(10, height, (0.075, 0.14, 0.55, 0.82))
    axes.grid(alpha=0.3)
    return axes


def legend_beside(axes: Axes, reverse: bool = False) -> None:
    axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False, fontsize=8.5, reverse=reverse)


def finished(axes: Axes) -> str:
    handles, _ = axes.get_legend_handles_labels()
    if handles:
        legend_beside(axes)
    return data_url(axes.figure)  # type: ignore[arg-type]
