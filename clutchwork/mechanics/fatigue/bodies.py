"""The fatigue of a body, by the FKM guideline with local stresses. Its formulas were seen second-hand."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, sqrt

from clutchwork.core.endurance import Knee, Woehler
from clutchwork.core.material import Material
from clutchwork.mechanics import notches
from clutchwork.mechanics.hardness import is_steel

_KNEE = 1e6  # cycles
_SLOPE = 5
_FEWEST_CYCLES = 1e4  # for which the guideline holds
_STATIC_UP_TO = 10  # cycles; a notch that may yield once cracks if it does so often. A rule of our own

_LESSER_NOTCH = 2  # for the holes and corners beside a lesser part's nominal stress; a rule of our own


def mean_stress_factor(sensitivity: float, amplitude: float, mean: float) -> float:
    """K_AK, for the sensitivity M and a load that raises amplitude and mean alike. With s = σ_m/σ_a it is

    1/(1 − M)                       in compression throughout
    1/(1 + M·s)                     up to R = 0
    (3 + M)/((1 + M)(3 + M·s))      up to R = 0.5
    (3 + M)/(3·(1 + M)²)            above
    """
    m = sensitivity
    s = max(mean / amplitude, -1)
    if s <= 1:
        return 1 / (1 + m * s)
    return (3 + m) / ((1 + m) * (3 + m * min(s, 3)))


def endurable_amplitude(
    material: Material, *, gradient: float, amplitude: float, mean: float, roughness: float = notches.ROUGHNESS
) -> float:
    """σ_AK = K_AK·σ_W/K."""
    by_mean = mean_stress_factor(notches.mean_stress_sensitivity(material), amplitude, mean)
    return by_mean * notches.reversed_limit(material, gradient, roughness)


@dataclass(frozen=True)
class Spot:
    """A place whose stress goes from `rest` to `peak`, as multiples of a check's value. Tension is positive.

    If it `reverses` with the torque, it goes beyond zero too. `gradient` is FKM's relative one, in 1/mm, and `where`
    names the place.
    """

    peak: float = 1.0
    rest: float = 0.0
    gradient: float = 0.0
    reverses: bool = False
    where: str = ""

    def endurance_limit(self, material: Material, reversal: float) -> float:
        """In terms of the check's value."""
        other = -reversal * self.peak if self.reverses else self.rest
        amplitude = abs(self.peak - other) / 2
        if amplitude == 0:
            return inf
        mean = (self.peak + other) / 2
        return endurable_amplitude(material, gradient=self.gradient, amplitude=amplitude, mean=mean) / amplitude


@dataclass(frozen=True)
class Stressed:
    """A part of this material. The weakest of its `spots` governs."""

    material: Material
    spots: Sequence[Spot]

    def curve(self, static: float, reversal: float) -> Woehler | None:
        """N = 10⁶·(σ_AK/σ_a)⁵, from 10⁴ cycles on."""
        if not is_steel(self.material):
            return None
        limits = {spot: spot.endurance_limit(self.material, reversal) for spot in self.spots}
        spot = min(limits, key=limits.__getitem__)
        knees = [Knee(count, limits[spot] * (_KNEE / count) ** (1 / _SLOPE)) for count in (_FEWEST_CYCLES, _KNEE)]
        basis = ", ".join(filter(None, (f"FKM with mean stress for {self.material.name}", spot.where)))
        return Woehler.under(static, _STATIC_UP_TO, knees, basis)


def nominal(material: Material, *, reverses: bool = False, in_shear: bool = False) -> Stressed:
    """A nominal stress that rises from zero. By von Mises, a shear stress counts √3 times."""
    peak = _LESSER_NOTCH * (sqrt(3) if in_shear else 1)
    where = f"with a notch factor of {_LESSER_NOTCH} by our own rule"
    return Stressed(material, (Spot(peak, reverses=reverses, where=where),))


def in_notch(material: Material, radius: float) -> Stressed:
    """The tension in a notch that carries the torque. Its gradient is about 2/r."""
    return Stressed(material, (Spot(gradient=2 / radius, reverses=True, where=f"in R{radius:g}"),))
