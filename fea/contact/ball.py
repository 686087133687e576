"""The ball that is pressed on a body."""

from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Vector
from clutchwork.core.errors import InputError
from clutchwork.core.material import Elastic
from clutchwork.fea.arguments import numbers
from clutchwork.fea.materials import stable_materials

_LEAST_CELLS = 2


@dataclass(frozen=True)
class Ball:
    """A ball that just touches the body, and is pressed on it with `force` along `direction`.

    `patch` guesses the semi-axes, along `major_axis` and across it; it only sizes the pressure grid,
    which starts with `cells` cells to the semi-minor axis. `copies` are further balls that carry the
    same pressure: each a turn about the z axis, and a factor. `drag` is the friction force on the body
    over the normal force. With a `length`, the ball is a cylinder about `major_axis`, held parallel.
    """

    centre: Vector
    radius: float
    material: Elastic
    force: float
    direction: Vector
    major_axis: Vector
    patch: tuple[float, float]
    cells: int = 8
    copies: tuple[tuple[float, float], ...] = ()
    drag: Vector = (0.0, 0.0, 0.0)
    length: float | None = None

    def refuse_impossible(self) -> None:
        stable_materials(self.material)
        for name, count in (("centre", 3), ("direction", 3), ("major_axis", 3), ("drag", 3), ("patch", 2)):
            values = numbers(getattr(self, name), f"a ball's {name}")
            if values.shape != (count,) or not np.isfinite(values).all():
                raise InputError(f"a ball's {name} must be {count} finite numbers, not {getattr(self, name)}")
        if not np.cross(self.direction, self.major_axis).any():
            raise InputError("a ball's direction and major_axis must not be zero, nor parallel")
        semi_major, semi_minor = self.patch
        if not (semi_major >= semi_minor > 0 and self.force > 0 and self.radius > 0):
            raise InputError("a ball needs a positive force and radius, and a patch whose longer semi-axis is first")
        if self.cells < _LEAST_CELLS:
            raise InputError(f"a ball's cells = {self.cells} must be at least {_LEAST_CELLS}")
