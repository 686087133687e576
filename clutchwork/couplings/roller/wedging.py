"""What the tolerances and the load do to the wedge: its angle, the rollers' force, and their travel.

A `load` is a share of the rated torque.
"""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from math import tan

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from clutchwork.core.arrays import Floats
from clutchwork.couplings.roller.layout import Layout
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.ramps import Growth, normal_force
from clutchwork.mechanics import rings

_PALMGREN = 3.84e-5  # for steel, in N and mm
FORCE_EXPONENT = 10 / 9  # a roller's force grows as Palmgren's approach to this power
_NARROWEST = 0.02  # of the nominal angle: the end of the search, since the force has no limit at zero


class _Fit(Enum):
    """Every tolerance lies at the end that opens the wedge, or at the one that closes it."""

    LOOSEST = 1
    TIGHTEST = -1


@dataclass(frozen=True)
class Wedging:
    p: Roller
    layout: Layout

    @cached_property
    def race_compliance(self) -> float:
        """The growth of the race's radius for each unit of force, as a free thin ring."""
        casing = self.layout.casing
        start, end = casing.faces
        modulus = self.p.material(self.p.race.material).youngs_modulus
        return rings.radial_compliance(self.p.rollers.count, casing.inside, casing.rim, end - start, modulus)

    def approach(self, force: ArrayLike) -> Floats:
        """Palmgren's δ = 3.84e-5·N^0.9/l^0.8 at each of the two contacts, for a force N on a roller of length l."""
        return 2 * _PALMGREN * np.power(force, 0.9) / float(self.p.rollers.length**0.8)

    def deflection(self, load: ArrayLike) -> Floats:
        """By how much the contacts and the race together open the wedge, under the nominal angle's force."""
        force = np.multiply(load, normal_force(self.p, self.layout.wedge.angle))
        return self.approach(force) + self.race_compliance * force

    def wind_up(self, load: Floats) -> Floats:
        """γ = 2·δ/(R·tan α) for the deflection δ: the roller rolls into the wedge, and the race goes twice as far."""
        wedge = self.layout.wedge
        return 2 * self.deflection(load) / (wedge.race_radius * tan(wedge.angle))

    @property
    def least_angle(self) -> float:
        """The wedge angle of the tightest parts, without load."""
        return self._angle(_Fit.TIGHTEST, deflection=0)

    def largest_angle(self, load: float) -> float:
        """The wedge angle of the loosest parts."""
        return self._angle(_Fit.LOOSEST, float(self.deflection(load)))

    @cached_property
    def checked_angle(self) -> float:
        """The angle for the stresses: the nominal one, or that of the tightest parts under load if it is less.

        The race is taken as rigid here, which leaves the smaller angle and the larger force.
        """

        def excess(angle: float) -> float:
            approach = float(self.approach(normal_force(self.p, angle)))
            return self._angle(_Fit.TIGHTEST, approach) - angle

        nominal = self.layout.wedge.angle
        if excess(nominal) >= 0:
            return nominal
        narrowest = _NARROWEST * nominal
        if excess(narrowest) <= 0:
            return narrowest
        return float(brentq(excess, narrowest, nominal))

    @property
    def checked_force(self) -> float:
        return normal_force(self.p, self.checked_angle)

    def travel(self, load: float) -> float:
        """s = (the tolerances on the radius + δ)/tan α for the loosest roller, with the mean α along its way."""
        p = self.p
        slack = p.race.tolerance / 2 + p.rollers.tolerance + p.ramp.tolerance + float(self.deflection(load))
        mean_angle = (self.layout.wedge.angle + self.largest_angle(load)) / 2
        return slack / tan(mean_angle)

    def _angle(self, fit: _Fit, deflection: float) -> float:
        """The race's and the rollers' tolerances are on their diameters."""
        p = self.p
        growth = Growth(
            race=fit.value * p.race.tolerance / 2 + deflection,
            roller=-fit.value * p.rollers.tolerance / 2,
            ramp=-fit.value * p.ramp.tolerance,
        )
        return self.layout.wedge.angle_with(growth)
