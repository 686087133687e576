"""The fatigue of machine elements: coils, keys, screws, and what has only a rule for repeated duty."""

from dataclasses import dataclass

from clutchwork.core.endurance import Knee, Woehler
from clutchwork.core.material import Material
from clutchwork.mechanics.hardness import is_steel
from clutchwork.mechanics.materials import Allowables

# The bridge from a static limit to one without end is a rule of our own.
_STATIC_UP_TO = 1e3
_ENDLESS_FROM = 1e6

# Zimmerli's endurance of unpeened wire under 10 mm, in MPa of shear.
_ZIMMERLI_AMPLITUDE = 241.0
_ZIMMERLI_MEAN = 379.0
_THICKEST_WIRE = 10.0  # mm
_SHEAR_OF_TENSILE = 0.67
_WEAKEST_SPRING_WIRE = 1200.0  # MPa; he tested none weaker, so below it we lower his point in proportion

_NO_REVERSALS = 1024  # up to this count, DIN 6892's factor is one
_MOST_REVERSALS = 1e8  # where its chart ends


def coil_amplitude_limit(tensile_strength: float) -> float:
    """Goodman's line runs through Zimmerli's point to 0.67·R_m. Without a mean stress it has S_se."""
    share = min(tensile_strength / _WEAKEST_SPRING_WIRE, 1)
    return share * _ZIMMERLI_AMPLITUDE / (1 - share * _ZIMMERLI_MEAN / (_SHEAR_OF_TENSILE * tensile_strength))


@dataclass(frozen=True)
class CoilWire:
    """A coil whose stress at rest is this share of its peak."""

    material: Material
    wire: float
    at_rest: float

    def curve(self, static: float, reversal: float) -> Woehler | None:
        """1/n = τ_a/S_se + τ_m/(0.67·R_m). A thicker wire than Zimmerli's gets less, as d^−0.2, by our own rule."""
        if not is_steel(self.material):
            return None
        strength = self.material.tensile_strength
        amplitude = (1 - self.at_rest) / 2
        mean = (1 + self.at_rest) / 2
        by_size = min(_THICKEST_WIRE / self.wire, 1) ** 0.2
        use = amplitude / (by_size * coil_amplitude_limit(strength)) + mean / (_SHEAR_OF_TENSILE * strength)
        basis = f"Zimmerli and Goodman for unpeened {self.material.name}, from {self.at_rest:.0%} of the peak"
        return Woehler.under(static, _STATIC_UP_TO, [Knee(_ENDLESS_FROM, 1 / use)], basis)


@dataclass(frozen=True)
class Derated:
    """What has no curve, but a limit for repeated duty. That is this `share` of the static one, by this `rule`."""

    share: float
    rule: str
    material: Material | None = None  # where the rule is one for steel

    def curve(self, static: float, reversal: float) -> Woehler | None:
        if self.material is not None and not is_steel(self.material):
            return None
        basis = f"{self.rule}, reached at 10⁶ loadings by a bridge of our own"
        return Woehler.under(static, _STATIC_UP_TO, [Knee(_ENDLESS_FROM, self.share * static)], basis)


@dataclass(frozen=True)
class KeyFlank:
    """The pressure of a key or a pin on its seat. In one direction it has the limit of repeated duty."""

    materials: tuple[Material, Material]

    def curve(self, static: float, reversal: float) -> Woehler | None:
        """A torque that reverses N times hammers the seat, and DIN 6892 allows f_W = 2·N^−0.1 of the pressure.

        We apply that in proportion to the torque backwards.
        """
        if not all(map(is_steel, self.materials)):
            return None
        repeated = Allowables("repeated").key_pressure(*self.materials)
        one_way = Woehler.under(
            static, _STATIC_UP_TO, [Knee(_ENDLESS_FROM, repeated.value)], f"{repeated.basis}, from 10⁶ loadings on"
        )
        if not reversal:
            return one_way
        knees = [
            Knee(count, min(static * (2 * count**-0.1) ** reversal, one_way.limit(count)))
            for count in (_ENDLESS_FROM, _MOST_REVERSALS)
        ]
        falling = knees if knees[1].limit < knees[0].limit else knees[:1]
        return Woehler.under(static, _NO_REVERSALS, falling, "DIN 6892's factor for a torque that reverses")


@dataclass(frozen=True)
class ScrewThread:
    """A stress along a screw of this `size`, of which the thread feels this `share`. A preload relieves it."""

    size: float
    share: float = 1.0

    def curve(self, static: float, reversal: float) -> Woehler:
        """VDI 2230's amplitude σ_ASV = 0.85·(150/d + 45) at 2·10⁶ cycles. It rises as N^−⅓, back to 10⁴."""
        knee = 2e6
        endurance = 2 * 0.85 * (150 / max(self.size, 3) + 45) / self.share
        knees = [Knee(count, endurance * (knee / count) ** (1 / 3)) for count in (1e4, knee)]
        return Woehler.under(static, _STATIC_UP_TO, knees, f"VDI 2230 for a rolled thread M{self.size:g}")


@dataclass(frozen=True)
class ScrewInShear:
    def curve(self, static: float, reversal: float) -> Woehler:
        """EN 1993-1-9's range of 100 MPa at 2·10⁶ cycles, with the slope 5 down to 10⁸."""
        knees = [Knee(count, 100 * (2e6 / count) ** (1 / 5) / (1 + reversal)) for count in (1e4, 1e8)]
        return Woehler.under(static, _STATIC_UP_TO, knees, "EN 1993-1-9 for bolts in shear, without help from friction")
