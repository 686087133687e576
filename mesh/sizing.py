"""Element sizes over a part, as formulas that Gmsh evaluates."""

from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Vector, unit
from clutchwork.core.loads import Rod, Zone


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
    """Away from each hint the size grows by `growth` times the distance, up to `largest`."""

    largest: float
    growth: float
    hints: tuple[Hint, ...] = ()

    def formulas(self) -> list[str]:
        return [f"{_n(hint.size)}+{_n(self.growth)}*max(0,{_distance(hint)})" for hint in self.hints]


def _n(value: float) -> str:
    """Gmsh's parser takes neither a sign after an operator nor an exponent."""
    return f"({value:.9f})"


def _along(axis: object, origin: Vector) -> str:
    x, y, z = np.asarray(axis, dtype=float)
    return f"({_n(x)}*x+{_n(y)}*y+{_n(z)}*z-{_n(float(np.dot([x, y, z], origin)))})"


def _distance(hint: Hint) -> str:
    if isinstance(hint, Zone):
        radial = f"abs(sqrt(x*x+y*y)-{_n(sum(hint.radii) / 2)})-{_n((hint.radii[1] - hint.radii[0]) / 2)}"
        axial = f"abs(z-{_n(sum(hint.heights) / 2)})-{_n((hint.heights[1] - hint.heights[0]) / 2)}"
        return f"max({radial},{axial})"
    if isinstance(hint, Rod):
        if hint.start == hint.end:
            squares = "+".join(f"({axis}-{_n(value)})^2" for axis, value in zip("xyz", hint.start, strict=True))
            return f"sqrt({squares})-{_n(hint.radius)}"
        span = np.subtract(hint.end, hint.start)
        length = float(np.linalg.norm(span))
        axes = np.linalg.svd(span[None])[2]
        middle = tuple(np.add(hint.start, span / 2))
        x, y, z = (_along(axis, middle) for axis in axes)
        return f"sqrt(max(0,abs({x})-{_n(length / 2)})^2+{y}^2+{z}^2)-{_n(hint.radius)}"
    normal = unit(hint.direction)
    across = unit(np.cross(normal, hint.axis))
    x, y, z = (_along(axis, hint.centre) for axis in (np.cross(across, normal), across, normal))
    angle = min(hint.half_length / hint.ball_radius, 1.2)
    # In the arc's plane, turned so that its nearer end lies on an axis: `past` is the distance beyond that end.
    past = f"max(0,abs({x})*{_n(np.cos(angle))}-{z}*{_n(np.sin(angle))})"
    radial = f"sqrt(max(0,{x}^2+max(0,{z})^2-{past}^2))-{_n(hint.ball_radius)}"
    return f"sqrt(({radial})^2+{past}^2+{y}^2+min(0,{z})^2)-{_n(hint.radius)}"
