"""Patches."""

from dataclasses import dataclass

from clutchwork.core.arrays import Floats


@dataclass(frozen=True)
class Section:
    """The von Mises stress (depths, places) in a cut across a patch."""

    across: Floats
    depths: Floats
    von_mises: Floats


@dataclass(frozen=True)
class Patch:
    """The `pressure` found on a grid whose lines `x` and `y` run along and across the major axis.

    `points` are the cells' places on the ball. The semi-axes are those of the Hertz distribution with
    the same second moments. `spike` is the place of a ridge of pressure much narrower than the patch, as where a lip
    cuts it off. The ball's centre moves along the load line by the body's mean dent under `nodal_forces`,
    plus `closure`: the mean gap, and the ball's own dent. A patch that is narrower than the elements under
    it brings its own `section`.
    """

    x: Floats
    y: Floats
    points: Floats
    pressure: Floats
    semi_major: float
    semi_minor: float
    spike: Floats | None
    nodal_forces: Floats
    closure: float
    section: Section | None = None

    @property
    def peak_pressure(self) -> float:
        return float(self.pressure.max())
