"""Views of a part as plain lines. In each, x points up; in the section and the side view, z points right."""

from dataclasses import dataclass
from math import pi
from typing import Literal

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.geometry.edited import Edited, as_drawn
from clutchwork.geometry.features import FaceGroove, Holes, Keyway, Slots
from clutchwork.geometry.shapes import Coil, Shape, Turned
from clutchwork.geometry.volumes import blank

ViewName = Literal["section", "side", "left end", "right end"]

_SAME_RADIUS = 1e-6  # mm
_POINTS_ROUND_A_WIRE = 37


@dataclass(frozen=True)
class ArcStroke:
    """An arc that runs anticlockwise from its `first` angle to its `last`, in degrees."""

    centre: tuple[float, float]
    radius: float
    first: float
    last: float


Stroke = ArcStroke | Floats


@dataclass(frozen=True)
class Views:
    """`cut_faces` are those of the section, each as its outer loop and its holes."""

    strokes: dict[ViewName, list[Stroke]]
    cut_faces: list[list[Floats]]


@dataclass(frozen=True)
class CutFace:
    """Its outer loop and its holes, and a `spot` well within it, as z + i·x."""

    loops: list[Floats]
    spot: complex


def coil_section(shape: Coil, axis: float) -> list[CutFace]:
    """The wire on both sides of a coil's own axis, which lies at x = `axis`. Its ends are drawn whole."""
    spring = shape.spring
    low, high = shape.heights
    radius = spring.wire / 2
    half_turns = max(round(2 * (spring.turns + 1)), 2)
    circle = radius * np.exp(1j * np.linspace(0, 2 * pi, _POINTS_ROUND_A_WIRE))
    faces = []
    for k, height in enumerate(np.linspace(low + radius, high - radius, half_turns + 1)):
        centre = complex(height, axis + (-1) ** k * spring.coil / 2)
        wire = centre + circle
        faces.append(CutFace([np.c_[wire.real, wire.imag]], centre))
    return faces


def grooved_end(groove: FaceGroove) -> ViewName:
    return "left end" if groove.down > 0 else "right end"


def keyed_end(shape: Turned) -> ViewName | None:
    """The only end from which a keyway shows, if its bore is blind."""
    narrowest = min(radius for radius, _ in shape.outline)
    for keyway in shape.keyways:
        if narrowest < keyway.shaft / 2 - _SAME_RADIUS:
            _, high = keyway.heights
            return "right end" if high > blank(as_drawn(shape)).end else "left end"
    return None


def views_needed(shape: Shape) -> tuple[ViewName, ...]:
    """Each face that has grooves is shown, and the outside if it has grooves or windows."""
    if not isinstance(shape, Turned):
        return ("right end",)
    if isinstance(shape, Edited):
        return tuple(dict.fromkeys((*views_needed(as_drawn(shape)), "left end", "right end")))
    if shape.grooves is not None and not shape.grooves.path.inward:
        return "section", "left end", "right end"
    if shape.grooves is not None or (_has_windows(shape) and not shape.face_grooves):
        return "section", "side", "right end"
    return "section", *(sorted(_ends_with_features(shape)) or ["right end"])


def _has_windows(shape: Turned) -> bool:
    start, end = blank(shape).heights
    slots = (cut.heights for cut in shape.cuts if isinstance(cut, Slots))
    return any(start < low < high < end for low, high in slots)


def _ends_with_features(shape: Turned) -> set[ViewName]:
    """The ends that show something which the other does not."""
    ends = {grooved_end(groove) for groove in shape.face_grooves}
    if keyed := keyed_end(shape):
        ends.add(keyed)
    for cut in (cut for cut in shape.cuts if not isinstance(cut, Keyway)):
        low, high = cut.heights
        start, end = shape.heights_between(*cut.radii) if isinstance(cut, Holes) else blank(shape).heights
        if low < start and high < end:
            ends.add("left end")
        if low > start and high > end:
            ends.add("right end")
    return ends
