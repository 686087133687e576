"""Element sizes over a part, as formulas that Gmsh evaluates."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Vector, contact_axes
from clutchwork.core.loads import FaceMark, Rod, Trail, Zone

_WIDEST_ARC = 1.2  # rad, each way; the formula for the distance fails towards a right angle


@dataclass(frozen=True)
class Arc:
    """The surroundings, out to `radius`, of an arc on a ball: where a contact patch and its stresses lie.

    The arc is centred on `direction` and runs `half_length` each way towards `axis`.
    """

    centre: Vector
    ball_radius: float
    direction: Vector
    axis: Vector
    half_length: float
    radius: float
    size: float


Hint = Arc | Rod | Zone


@dataclass(frozen=True)
class Sizing:
    """Away from each hint and trail the size grows by `growth` times the distance, up to `largest`.

    A hollow face counts as a notch if its radius is under `largest_notch`, or if it is one of the `new_faces`. Those
    of them that curl round get elements of `curl_element` radii, and so do all such faces if the solid `is_foreign`.
    """

    largest: float
    growth: float
    hints: tuple[Hint, ...] = ()
    trails: tuple[Trail, ...] = ()
    largest_notch: float = 0.0
    new_faces: tuple[FaceMark, ...] = ()
    curl_element: float = 1.0
    is_foreign: bool = False

    def formulas(self) -> list[str]:
        return [f"{_n(hint.size)}+{_n(self.growth)}*max(0,{_distance(hint)})" for hint in self.hints]


def _n(value: float) -> str:
    """Gmsh's parser takes neither a sign after an operator nor an exponent."""
    return f"({value:.9f})"


def _along(axis: ArrayLike, origin: ArrayLike) -> str:
    """The coordinate along a unit vector."""
    x, y, z = np.asarray(axis, dtype=float)
    return f"({_n(x)}*x+{_n(y)}*y+{_n(z)}*z-{_n(float(np.dot([x, y, z], np.asarray(origin))))})"


def _distance(hint: Hint) -> str:
    """From the hint's border, negative inside."""
    match hint:
        case Zone():
            return _from_zone(hint)
        case Rod():
            return f"{_from_line(hint.start, hint.end)}-{_n(hint.radius)}"
        case Arc():
            return f"{_from_arc(hint)}-{_n(hint.radius)}"


def _from_zone(zone: Zone) -> str:
    def beyond(coordinate: str, ends: tuple[float, float]) -> str:
        low, high = ends
        return f"abs({coordinate}-{_n((low + high) / 2)})-{_n((high - low) / 2)}"

    return f"max({beyond('sqrt(x*x+y*y)', zone.radii)},{beyond('z', zone.heights)})"


def _from_line(start: Vector, end: Vector) -> str:
    if start == end:
        squares = "+".join(f"({axis}-{_n(value)})^2" for axis, value in zip("xyz", start, strict=True))
        return f"sqrt({squares})"
    span = np.subtract(end, start)
    half_length = float(np.linalg.norm(span)) / 2
    _, _, axes = np.linalg.svd(span[None])  # along the line, and two across it
    x, y, z = (_along(axis, start + span / 2) for axis in axes)
    return f"sqrt(max(0,abs({x})-{_n(half_length)})^2+{y}^2+{z}^2)"


def _from_arc(arc: Arc) -> str:
    x, y, z = (_along(axis, arc.centre) for axis in contact_axes(arc.direction, arc.axis))
    angle = min(arc.half_length / arc.ball_radius, _WIDEST_ARC)
    # In the arc's plane, turned so that its nearer end lies on an axis: `past` is the distance beyond that end.
    past = f"max(0,abs({x})*{_n(np.cos(angle))}-{z}*{_n(np.sin(angle))})"
    radial = f"sqrt(max(0,{x}^2+max(0,{z})^2-{past}^2))-{_n(arc.ball_radius)}"
    return f"sqrt(({radial})^2+{past}^2+{y}^2+min(0,{z})^2)"
