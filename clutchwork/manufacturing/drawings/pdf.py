"""Prints a drawing to PDF, through Matplotlib."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ezdxf.addons.drawing import config, frontend, matplotlib, properties
from ezdxf.npshapes import to_matplotlib_path
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch

_MM_PER_INCH = 25.4
_POINTS_PER_MM = 2.83


class _Backend(matplotlib.MatplotlibBackend):
    def draw_filled_paths(self, paths: Iterable[Any], looks: Any) -> None:
        """Only letters are filled. ezdxf would rewind them, which fills half of an Ø."""
        outline = to_matplotlib_path(list(paths), detect_holes=False)
        self.ax.add_artist(PathPatch(outline, color="black", linewidth=0, transform=self.ax.transData))


def write_pdf(document: Any, paper: tuple[float, float], unit: float, path: Path) -> None:
    """`paper` is the width and height in mm, and `unit` the length in the drawing that makes one of those."""
    width, height = paper
    figure = Figure(figsize=(width / _MM_PER_INCH, height / _MM_PER_INCH))
    axes = figure.add_axes((0, 0, 1, 1))
    black_on_white = config.Configuration(
        background_policy=config.BackgroundPolicy.WHITE,
        color_policy=config.ColorPolicy.BLACK,
        lineweight_scaling=_POINTS_PER_MM,
    )
    backend = _Backend(axes, adjust_figure=False)
    frontend.Frontend(properties.RenderContext(document), backend, black_on_white).draw_layout(document.modelspace())
    axes.set(xlim=(0, width * unit), ylim=(0, height * unit), aspect="auto")
    figure.savefig(path, metadata={"CreationDate": None})
