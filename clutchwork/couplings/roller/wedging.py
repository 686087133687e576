"""What the tolerances and the load do to the wedge: its angle, the rollers' force, and their travel.

A `load` is a share of the rated torque.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from math import tan

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from clutchwork.core.arrays import Floats
from clutchwork.core.material import Elastic
from clutchwork.couplings.roller.layout import Layout
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.ramps import Growth, normal_force
from clutchwork.mechanics import hertz, rings
from clutchwork.mechanics.materials import STEEL

_PALMGREN = 3.84e-5  # for steel, in N and mm
_STEEL = Elastic(STEEL["youngs_modulus"], STEEL["poisson_ratio"])
FORCE_EXPONENT = 10 / 9  # a roller's force grows as Palmgren's approach to this power
_NARROWEST = 0.02  # of the nominal angle: the end of the search, since the force has no limit at zero
_SEARCH_STEPS = 20
LEAST_CROWN = 0.001  # mm; no default is less, however light the load
_LEAST_CROWN_MARGIN = 1.2  # our own: with Lundberg's crown for the load itself, finite elements find the ends loaded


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

    @cached_property
    def _softness(self) -> float:
        """Both contacts' approach, over that of one between steels. It depends on the force only through N/E*."""
        p = self.p
        roller = p.material(p.rollers.material)
        moduli = (hertz.contact_modulus(roller, p.material(part.material)) for part in (p.inner, p.race))
        return float(sum((hertz.contact_modulus(_STEEL, _STEEL) / modulus) ** 0.9 for modulus in moduli))

    def approach(self, force: ArrayLike) -> Floats:
        """Palmgren's δ = 3.84e-5·N^0.9/l^0.8 at each contact of steels, for a force N on a roller of length l."""
        return self._softness * _PALMGREN * np.power(force, 0.9) / float(self.p.rollers.length**0.8)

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
        """Within the tolerances, without load."""
        return min(self._angles(deflection=0))

    def largest_angle(self, load: float) -> float:
        """Within the tolerances, as the load rises to this one. On a tight circular ramp the load narrows the wedge."""
        return max(*self._angles(deflection=0), *self._angles(float(self.deflection(load))))

    @cached_property
    def checked_angle(self) -> float:
        """The angle for the stresses: the nominal one, or the least under load if that is less.

        The force follows from the angle, and the angle from the force. Of the angles that agree with their force, the
        largest is the one that a rising load reaches. The race may be rigid or free, whichever leaves less.
        """

        def excess(angle: float) -> float:
            force = normal_force(self.p, angle)
            in_rigid_race = float(self.approach(force))
            in_free_race = in_rigid_race + self.race_compliance * force
            return min(*self._angles(in_rigid_race), *self._angles(in_free_race)) - angle

        nominal = self.layout.wedge.angle
        if excess(nominal) >= 0:
            return nominal
        narrowest = _NARROWEST * nominal
        for wider, narrower in pairwise(np.geomspace(nominal, narrowest, _SEARCH_STEPS)):
            if excess(narrower) > 0:
                return float(brentq(excess, narrower, wider))
        return narrowest

    @property
    def checked_force(self) -> float:
        return normal_force(self.p, self.checked_angle)

    @property
    def least_crown(self) -> float:
        """With any less, the pressure on the ramp peaks at the rollers' ends."""
        return self.crown_for(_LEAST_CROWN_MARGIN * self.checked_force)

    def crown_for(self, force: float) -> float:
        p = self.p
        modulus = hertz.contact_modulus(p.material(p.rollers.material), p.material(p.inner.material))
        return hertz.crown_for(force / p.rollers.length, modulus)

    def travel(self, load: float) -> float:
        """s = (the tolerances on the radius + δ)/tan α for the loosest roller, with the mean α along its way."""
        p = self.p
        slack = p.race.tolerance / 2 + p.rollers.tolerance + p.ramp.tolerance + float(self.deflection(load))
        mean_angle = (self.layout.wedge.angle + self.largest_angle(load)) / 2
        return slack / tan(mean_angle)

    def _angles(self, deflection: float) -> list[float]:
        """With each tolerance at either of its ends. The race's and the rollers' are on their diameters."""
        p = self.p
        limits = p.race.tolerance / 2, p.rollers.tolerance / 2, p.ramp.tolerance
        return [
            self.layout.wedge.angle_with(Growth(race=race + deflection, roller=roller, ramp=ramp))
            for race, roller, ramp in product(*((limit, -limit) for limit in limits))
        ]
