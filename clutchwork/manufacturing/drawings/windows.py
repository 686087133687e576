"""Finds the places of a view that do the part's work and are too small to read there, and rings them."""

from cmath import rect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import pi

import numpy as np
from ezdxf.math import ConstructionArc, Vec2

from clutchwork.core.arrays import Complexes
from clutchwork.geometry.features import Pockets
from clutchwork.geometry.shapes import Cylinder, Turned
from clutchwork.geometry.strokes import ViewName, views_needed
from clutchwork.manufacturing.drawings.dimensions import OnArc
from clutchwork.manufacturing.drawings.marks import Arc, Box, Layer, Mark, Words, direction, line
from clutchwork.manufacturing.drawings.picture import Picture
from clutchwork.manufacturing.faces import Face, end_showing, noses, pocketed_cylinders
from clutchwork.manufacturing.requirements import Demand, Requirements

_LETTERS = "ZYXWVU"  # from the alphabet's end, since datums take its start
_ROUND_A_POCKET = 1.35  # a window's radius, over that of the least circle round it
_ROUND_A_NOSE = 4  # and over the width of its flat
_IN_THE_METAL = 1e-4  # mm
_POINTS_ON_A_PIECE = 25

# In mm on the paper:
_SMALLEST_RING = 2.5
_LETTER_SIZE = 3.5
_LETTER_AWAY = range(5, 120, 2)
_LETTER_TURNS = 16


@dataclass(frozen=True, eq=False)
class WorkingPocket:
    """The first of its kind: the line of its `surface`, its arcs by their radii, and the cylinder that it is cut in."""

    surface: Complexes
    arcs: dict[float, list[OnArc]]
    cylinder: Cylinder
    demand: Demand


@dataclass(frozen=True)
class Window:
    """A circle in a view, in the part's lengths, and what it `shows`: a pocket, or the flat of a nose."""

    letter: str
    view: ViewName
    centre: complex
    radius: float
    shows: WorkingPocket | Face


def seen_from(end: ViewName, point: complex) -> complex:
    """Where the point x + iy of the part lies in an end view, which has x upwards."""
    return 1j * point if end == "right end" else 1j * point.conjugate()


def windows_of(shape: Turned, requirements: Requirements) -> list[Window]:
    letters = iter(_LETTERS)
    windows = []
    for pockets, demand in requirements.pockets.items():
        *_, last_view = views_needed(shape)
        view = end_showing(shape, pockets) or last_view
        pocket = _first_pocket(shape, pockets, view, demand)
        centre = Box.around(pocket.surface).centre
        radius = _ROUND_A_POCKET * np.abs(pocket.surface - centre).max()
        windows.append(Window(next(letters), view, centre, radius, pocket))
    for flat in noses(shape):
        windows.append(Window(next(letters), "section", (flat.start + flat.end) / 2, _ROUND_A_NOSE * flat.width, flat))
    return windows


def _first_pocket(shape: Turned, pockets: Pockets, view: ViewName, demand: Demand) -> WorkingPocket:
    """It is the stretch of the contour, from its start, that lies in the metal behind the pocketed cylinder."""
    cylinder = max(pocketed_cylinders(shape, pockets), key=lambda each: each.high - each.low)
    inwards = 1 if cylinder.outwards else -1
    surface: list[complex] = []
    arcs: dict[float, list[OnArc]] = {}
    for piece in pockets.contour:
        points, centre = _sampled([seen_from(view, complex(*point)) for point in piece])
        in_metal = inwards * (cylinder.radius - np.abs(points)) > _IN_THE_METAL
        if not in_metal.any():
            break
        surface += list(points[in_metal])
        if centre is not None:
            arcs.setdefault(round(abs(points[0] - centre), 3), []).extend(_spots(points[in_metal], centre, inwards))
    return WorkingPocket(np.array(surface), arcs, cylinder, demand)


def _sampled(piece: list[complex]) -> tuple[Complexes, complex | None]:
    """Points along a piece of a contour, and its centre if it is an arc."""
    shares = np.linspace(0, 1, _POINTS_ON_A_PIECE)
    if len(piece) != 3:
        return np.concatenate([start + shares * (end - start) for start, end in pairwise(piece)]), None
    start, middle, end = piece
    found = ConstructionArc.from_3p(
        Vec2(start.real, start.imag), Vec2(end.real, end.imag), Vec2(middle.real, middle.imag)
    )
    centre = complex(*found.center)
    sweep = np.angle((middle - centre) / (start - centre)) + np.angle((end - centre) / (middle - centre))
    return centre + (start - centre) * np.exp(1j * sweep * shares), centre


def _spots(points: Complexes, centre: complex, inwards: int) -> Iterator[OnArc]:
    """The air is on that side of the arc which looks away from the axis on a shaft, and towards it in a bore."""
    for point in points[[len(points) // 2, len(points) // 4, 3 * len(points) // 4]]:
        normal = direction(point - centre)
        looks_outwards = inwards * (normal / point).real > 0
        yield OnArc(point, centre, normal if looks_outwards else -normal)


def ring_of(window: Window, scale: float) -> Arc:
    return Arc(scale * window.centre, max(scale * window.radius, _SMALLEST_RING), Layer.THIN)


def write_letter(picture: Picture, window: Window) -> None:
    """As near to its ring as there is room."""
    ring = ring_of(window, picture.scale)
    centre, radius = ring.centre, ring.radius

    def candidates() -> Iterator[Mark]:
        for away in _LETTER_AWAY:
            for turn in range(_LETTER_TURNS):
                way = rect(1, 2 * pi * (turn + 0.5) / _LETTER_TURNS)
                leader = line(centre + radius * way, centre + (radius + away - _LETTER_SIZE) * way, layer=Layer.THIN)
                yield Mark((leader,), (Words(window.letter, centre + (radius + away) * way, _LETTER_SIZE),))

    picture.place(candidates())
