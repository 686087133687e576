"""What all pictures share."""

import base64
import io

from matplotlib import colormaps, rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import imsave

from clutchwork.core.arrays import Ints

COLOURS = colormaps["turbo"]
LINE = "#1f5fa8"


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


def data_url(made: Figure) -> str:
    buffer = io.BytesIO()
    made.savefig(buffer, format="png", metadata={"Software": None}, pil_kwargs={"compress_level": 3})
    return _png_url(buffer)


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


def finished(axes: Axes) -> str:
    handles, _ = axes.get_legend_handles_labels()
    if handles:
        axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False, fontsize=8.5)
    return data_url(axes.figure)  # type: ignore[arg-type]
