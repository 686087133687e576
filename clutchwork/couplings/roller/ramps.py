"""The wedge between a ramp and the race. The first roller's centre lies on the x axis; points are complex numbers.

The inner half drives anticlockwise, so the wedge narrows clockwise. α is the angle between the two normals.
"""

from dataclasses import dataclass
from math import acos, cos, tan

import numpy as np

from clutchwork.core.arrays import Complexes, Floats


def normal_force(torque: float, count: float, race: float, wedge_angle: float) -> float:
    """N = T/(z·R·tan(α/2)): the force runs through both contacts."""
    return torque / (count * race * tan(wedge_angle / 2))


@dataclass(frozen=True)
class Wedge:
    """`race` and `roller` are radii, and so is `radius`, of a circular ramp."""

    kind: str
    race: float
    roller: float
    angle: float
    radius: float | None = None

    @property
    def centre(self) -> float:
        return self.race - self.roller

    @property
    def normal(self) -> complex:
        """The ramp's, towards the roller."""
        return complex(np.exp(1j * self.angle))

    @property
    def touch(self) -> complex:
        return self.centre - self.roller * self.normal

    @property
    def curvature(self) -> float:
        """The ramp's, which is convex."""
        if self.kind == "logarithmic":
            return 1 / (self.centre / cos(self.angle) - self.roller)
        return 0.0 if self.radius is None else 1 / self.radius

    def ramp(self, lengths: Floats) -> Complexes:
        """About this far from the contact, towards the wide end. A logarithmic ramp keeps α for every roller."""
        turn = lengths * self.curvature
        if self.kind == "logarithmic":
            return self.centre * np.exp((1j - tan(self.angle)) * turn) - self.roller * self.normal * np.exp(1j * turn)
        return self.touch + 1j * self.normal * lengths * np.sinc(turn / (2 * np.pi)) * np.exp(0.5j * turn)

    def angle_with(self, race: float, roller: float, ramp: float) -> float:
        """When the race's and the roller's radii, and the ramp's height, are larger by these. It is 0 if none fits."""
        centre = self.centre + race - roller
        if self.kind == "logarithmic":
            return self.angle
        if self.radius is None:
            return acos(min((self.centre * cos(self.angle) + roller + ramp) / centre, 1))
        offset = abs(self.centre - (self.radius + self.roller) * self.normal)
        reach = self.radius + self.roller + roller + ramp
        return acos(max(min((centre**2 + reach**2 - offset**2) / (2 * centre * reach), 1), -1))
