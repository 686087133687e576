"""What the manual's diagrams are drawn with. A point or a force is x + iy, with x to the right and y up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from PIL import Image

import clutchwork
from clutchwork.core.arrays import Complexes
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.profiles import Profile

ROOT = Path(__file__).parents[2]

RIGHT = 1 + 0j
UP = 1j
LEFT = -RIGHT
DOWN = -UP

# The parts have paler shades of their colours in the sections.
BLUE = "#c5d7ec"
ORANGE = "#f7d9b8"
GREEN = "#c9e3c6"
STEEL = "#f2f2f2"
INK = "#333333"
RED = "#c0161d"

VISIBLE_FRICTION = 0.25  # the examples' friction would give arrows too short to see

_PANEL = 5.0, 4.6  # inches
_COLOURS = 256
_BALANCED = 1e-6  # of the largest force
_LABEL_GAP = 4  # points
_BEHIND_LABELS = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1}
_ASIDE = 0.38  # a label's direction that leans further than this from an axis puts it on that side


@dataclass(frozen=True)
class Force:
    """It acts at a `point` of the body. Its arrow ends there, or starts there if it `pulls`.

    The label stands at the arrow's free end: beyond it, or on the `side` that is given.
    """

    label: str
    point: complex
    vector: complex
    pulls: bool = False
    side: complex | None = None


def example(name: str, values: Mapping[str, Any] | None = None) -> Any:
    """The parameters of a design in designs/, with every default filled in."""
    return model_of(clutchwork.load_design(ROOT / "designs" / f"{name}.toml", values)).parameters


def towards(angle: float) -> complex:
    """The direction at this angle anticlockwise from the right."""
    return complex(np.exp(1j * angle))


def circle(centre: complex, radius: float) -> Complexes:
    return centre + radius * np.exp(1j * np.linspace(0, 2 * np.pi, 181))


def flank_of(profile: Profile) -> Complexes:
    """A groove's right half, from its bottom over its lip. The groove opens upwards, and its path is the origin."""
    places = [segment.at(np.linspace(0, 1, 25)) for segment in profile.surface]
    return np.concatenate([profile.axis + place.across - 1j * place.down for place in places])


def section_of(profile: Profile) -> Complexes:
    """The whole groove, from its left lip to its right one."""
    right = flank_of(profile)
    left = 2 * profile.axis - right.conj()
    return np.r_[left[::-1], right]


def block_under(surface: Complexes, left: float, right: float, bottom: float) -> Complexes:
    """The metal below a surface that runs from left to right, and goes on level at both ends."""
    before = complex(left, bottom), complex(left, surface[0].imag)
    after = complex(right, surface[-1].imag), complex(right, bottom)
    return np.r_[before, surface, after]


def assert_forces_balance(forces: Sequence[Force]) -> None:
    """ΣF = 0."""
    largest = max(abs(force.vector) for force in forces)
    left_over = sum(force.vector for force in forces)
    assert abs(left_over) < _BALANCED * largest, f"the drawn forces leave {left_over:.4g} N"


def moment_of(forces: Sequence[Force]) -> float:
    """M = Σ(x·F_y − y·F_x), anticlockwise about the origin."""
    return sum((force.point.conjugate() * force.vector).imag for force in forces)


def assert_moments_balance(forces: Sequence[Force], torque: float = 0.0) -> None:
    """T + M = 0, for an anticlockwise `torque` T."""
    largest = max(abs(force.point) * abs(force.vector) for force in forces)
    left_over = torque + moment_of(forces)
    assert abs(left_over) < _BALANCED * largest, f"the drawn forces leave a moment of {left_over:.4g} N·mm"


@dataclass(frozen=True)
class Sketch:
    """One panel of a picture."""

    axes: Axes

    def frame(self, centre: complex, width: float) -> None:
        """Shows this much, and cuts off the parts that reach further."""
        height = 0.85 * width
        self.axes.set_xlim(centre.real - width / 2, centre.real + width / 2)
        self.axes.set_ylim(centre.imag - height / 2, centre.imag + height / 2)

    def part(self, outline: ArrayLike, colour: str, edge: str = INK) -> None:
        points = np.asarray(outline)
        self.axes.fill(points.real, points.imag, facecolor=colour, edgecolor=edge, linewidth=0.8)

    def ball(self, centre: complex, radius: float) -> None:
        self.part(circle(centre, radius), STEEL)

    def line(self, points: ArrayLike, style: str = "-", width: float = 0.7, colour: str = INK) -> None:
        path = np.asarray(points)
        self.axes.plot(path.real, path.imag, linestyle=style, linewidth=width, color=colour)

    def dot(self, point: complex) -> None:
        self.axes.plot(point.real, point.imag, "o", markersize=3, color=INK)

    def text(self, words: str, point: complex, side: complex = 0, colour: str = INK, size: float = 10) -> None:
        """The words stand on the point, or beside it on this side."""
        way = side / abs(side) if side else 0j
        self.axes.annotate(
            words,
            _xy(point),
            xytext=_xy(_LABEL_GAP * way),
            textcoords="offset points",
            ha=_aligned(way.real, "left", "right"),
            va=_aligned(way.imag, "bottom", "top"),
            color=colour,
            fontsize=size,
            annotation_clip=False,
            bbox=_BEHIND_LABELS if colour == RED else None,
        )

    def name(self, words: str, point: complex, place: complex) -> None:
        """Words at a place, with a leader to the point."""
        leader = {"arrowstyle": "-", "linewidth": 0.6, "color": INK, "shrinkB": 0}
        self.axes.annotate(words, _xy(point), _xy(place), ha="center", va="center", color=INK, arrowprops=leader)
        self.dot(point)

    def arrow(self, tail: complex, head: complex, style: str = "->", colour: str = INK, width: float = 0.8) -> None:
        look = {"arrowstyle": style, "color": colour, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
        self.axes.annotate("", _xy(head), _xy(tail), arrowprops=look, annotation_clip=False)

    def way(self, words: str, tail: complex, vector: complex, side: complex | None = None) -> None:
        """A thin arrow for a motion or an axis, which is no force."""
        self.arrow(tail, tail + vector)
        self.text(words, tail + vector, side or vector, size=9)

    def length(self, words: str, start: complex, end: complex, side: complex) -> None:
        self.arrow(start, end, "<->")
        self.text(words, (start + end) / 2, side, size=11)

    def angle(self, symbol: str, vertex: complex, first: complex, second: complex, radius: float) -> None:
        """Marks the angle between two directions."""
        turn = float(np.angle(second / first))
        arc = first / abs(first) * np.exp(1j * np.linspace(0, turn, 21))
        for leg in arc[0], arc[-1]:
            self.line([vertex, vertex + 1.15 * radius * leg], "--", width=0.6)
        self.line(vertex + radius * arc)
        self.text(symbol, vertex + radius * arc[10], arc[10], size=11)

    def torque(self, label: str, radius: float, start: float, end: float) -> None:
        """An arrow about the origin, from one angle to the other."""
        arc = radius * np.exp(1j * np.linspace(start, end, 21))
        self.line(arc[:-1], width=1.8, colour=RED)
        self.arrow(arc[-3], arc[-1], "-|>", RED, width=1.8)
        self.text(label, arc[10], arc[10], RED, size=12)

    def free_body(self, forces: Sequence[Force], longest: float) -> None:
        """Draws all the forces on one body to one scale, and proves that they balance."""
        assert_forces_balance(forces)
        scale = longest / max(abs(force.vector) for force in forces)
        for force in forces:
            arrow = scale * force.vector
            if force.pulls:
                free_end = force.point + arrow
                self.arrow(force.point, free_end, "-|>", RED, width=1.8)
            else:
                free_end = force.point - arrow
                self.arrow(free_end, force.point, "-|>", RED, width=1.8)
            self.text(force.label, free_end, force.side or free_end - force.point, RED, size=12)


def panels(*titles: str) -> tuple[Figure, list[Sketch]]:
    """A picture with a row of panels."""
    width, height = _PANEL
    figure = Figure(figsize=(width * len(titles), height), layout="constrained")
    sketches = []
    for number, title in enumerate(titles, start=1):
        axes = figure.add_subplot(1, len(titles), number, aspect="equal")
        axes.set_axis_off()
        axes.set_title(title, fontsize=10)
        sketches.append(Sketch(axes))
    return figure, sketches


def save(figure: Figure, name: str) -> None:
    """Writes docs/<name>.png, with few colours to keep it small."""
    in_full_colour = BytesIO()
    figure.savefig(in_full_colour, dpi=100, bbox_inches="tight")
    picture = Image.open(in_full_colour).convert("RGB").quantize(_COLOURS, Image.Quantize.MAXCOVERAGE)
    picture.save(ROOT / "docs" / f"{name}.png", optimize=True)


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _aligned(lean: float, if_positive: str, if_negative: str) -> str:
    if abs(lean) < _ASIDE:
        return "center"
    return if_positive if lean > 0 else if_negative
