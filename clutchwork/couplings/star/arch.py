"""The Star-Shaped Spring paper's model of a lobe: an arch on two hinges, in bending only.

It is shown for comparison.
"""

from dataclasses import dataclass
from math import atan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.star.climb import Climb
from clutchwork.couplings.star.strip import Strip
from clutchwork.mechanics.arches import HingedArch, hinged_arch


@dataclass(frozen=True)
class HingedLobe:
    """`arch` is what a force of one at the crown causes. The strip has the width b and the thickness t."""

    strip: Strip
    arch: HingedArch

    @classmethod
    def of(cls, strip: Strip, youngs_modulus: float) -> "HingedLobe":
        bending_stiffness = youngs_modulus * strip.width * strip.thickness**3 / 12
        return cls(strip, hinged_arch(strip.span, strip.rise, bending_stiffness))

    @property
    def stiffness(self) -> float:
        return 1 / self.arch.deflection

    def force(self, squeeze: float) -> float:
        return squeeze / self.arch.deflection

    def stress_under_crown(self, squeeze: float) -> float:
        """σ = 6M/(b·t²) − H/(b·t), for the crown's moment M and the thrust H."""
        thickness = self.strip.thickness
        area = self.strip.width * thickness
        return self.force(squeeze) * (6 * self.arch.crown_moment / thickness - self.arch.thrust) / area

    def torque(self, climb: Climb, friction: float) -> Floats:
        """T = z·F·R·tan(θ + atan f) at each position, for z lobes that give way only radially.

        F is the radial force, R the contact's radius and θ the wall's angle. The Star-Shaped Spring paper has θ = 0.
        """
        theta = climb.wall_angle
        radial_force = climb.squeeze / np.cos(theta) / self.arch.deflection
        return self.strip.lobes * radial_force * climb.contact_radius * np.tan(theta + atan(friction))
