"""Draws the labelled sections of the manual: `python scripts/sections.py detent` renews docs/detent.png."""

import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

import clutchwork
from clutchwork.geometry.sections import section
from clutchwork.geometry.strokes import CutFace
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing.drawings.picture import as_complex

ROOT = Path(__file__).parents[1]
_LABELS_OFF = 1.3  # of the largest radius


def draw(example: str) -> None:
    parts = model_of(clutchwork.load_design(ROOT / "designs" / f"{example}.toml")).parts
    cut = [(part, faces) for part, faces in zip(parts, section(parts), strict=True) if faces]
    figure = Figure(figsize=(10, 5.8), layout="tight")
    axes = figure.add_subplot(aspect="equal")
    axes.set_axis_off()
    for part, faces in cut:
        for face in faces:
            outline, *holes = (np.c_[loop.real, loop.imag] for loop in map(as_complex, face.loops))
            axes.add_patch(Polygon(outline, facecolor=part.colour, edgecolor="#333", linewidth=0.5))
            for hole in holes:
                axes.add_patch(Polygon(hole, facecolor="white", edgecolor="#333", linewidth=0.5, zorder=1))
    axes.autoscale()
    axes.axhline(0, color="#333", linestyle="-.", linewidth=0.6)

    cut.sort(key=lambda each: each[1][0].spot.real)
    sides: dict[int, dict[str, tuple[float, float]]] = {1: {}, -1: {}}
    for part, faces in cut:
        reached = [side for side in sides if side * _spot(faces, side)[1] >= 0]
        emptier = min(reached, key=lambda side: len(sides[side]))
        sides[emptier][part.name] = _spot(faces, emptier)
    for side, spots in sides.items():
        _label(axes, spots, side)
    figure.savefig(ROOT / "docs" / f"{example}.png", dpi=100, bbox_inches="tight")


def _spot(faces: Sequence[CutFace], side: int) -> tuple[float, float]:
    """In the face that lies furthest to this side of the axis."""
    spot = max((face.spot for face in faces), key=lambda spot: side * spot.imag)
    return spot.real, spot.imag


def _label(axes: Axes, spots: dict[str, tuple[float, float]], side: int) -> None:
    whole = axes.dataLim
    reach = max(whole.width / 2, whole.height)
    places = np.linspace(-reach, reach, len(spots)) + (whole.x0 + whole.x1) / 2
    for place, name in zip(places, sorted(spots, key=lambda name: spots[name]), strict=True):
        leader = {"arrowstyle": "-", "linewidth": 0.6, "shrinkB": 0}
        axes.annotate(name, spots[name], (place, side * _LABELS_OFF * whole.y1), ha="center", arrowprops=leader)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        draw(name)
