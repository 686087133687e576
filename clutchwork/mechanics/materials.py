"""The built-in steels, and the stresses that a material is allowed."""

from dataclasses import dataclass
from functools import cache
from math import sqrt
from typing import Literal, NamedTuple

from clutchwork.core.material import Material
from clutchwork.mechanics import notches
from clutchwork.mechanics.stock import data_table

Loading = Literal["static", "repeated"]  # the key load.duty

STEEL = {"youngs_modulus": 210_000.0, "poisson_ratio": 0.3, "density": 7850.0}

BEARING_HARDNESS = 58  # HRC from which ISO 76 applies
ISO_76_PRESSURE = 4200.0  # leaves a dent of about 1/10,000 of the ball's diameter
ISO_76_LINE_PRESSURE = 4000.0
HARD_REPEATED_PRESSURE = 1500.0  # gear practice for hardened flanks
HARD_CASE_YIELD = 1700.0  # a case of bearing hardness is taken to be as strong as 100Cr6
TENSILE_PER_BRINELL = 3.4  # the usual conversion for steel, MPa
REPEATED_SHARE_OF_TENSILE = 0.5  # the usual first guess at an endurance limit
SPRING_SHEAR_OF_TENSILE = 0.5  # the usual static limit for coil springs
SOLID_SHEAR_OF_TENSILE = 0.56  # EN 13906-1, for a cold-coiled spring that is pressed solid
KEY_PRESSURE_OF_YIELD = 0.9  # DIN 6892's simple method

SPRING_STEEL = "60S2A"


@cache
def built_in() -> dict[str, Material]:
    return {
        name: Material(name=name, **(STEEL | {key: value for key, value in row.items() if key != "near_equivalents"}))
        for name, row in data_table("materials").items()
    }


@cache
def near_equivalents() -> dict[str, str]:
    """The built-in steel for each of the other standards' names."""
    return {other: name for name, row in data_table("materials").items() for other in row.get("near_equivalents", ())}


class Moduli(NamedTuple):
    youngs_modulus: float
    shear_modulus: float


_OF_SPRING_STEEL = Moduli(206_000.0, 80_000.0)  # what spring makers reckon with, whatever the grade


def spring_moduli(material: Material) -> Moduli:
    """The material's own. Only the built-in spring steel has those of the makers' tables."""
    if material == built_in()[SPRING_STEEL]:
        return _OF_SPRING_STEEL
    return Moduli(material.youngs_modulus, float(round(material.shear_modulus)))


@dataclass(frozen=True)
class Allowable:
    """A limit in MPa, and the rule that set it."""

    value: float
    basis: str


@dataclass(frozen=True)
class Allowables:
    """The limits for one kind of loading. A limit that the design sets replaces the rule."""

    loading: Loading = "static"
    own_contact_pressure: float | None = None
    own_body_stress: float | None = None
    own_key_pressure: float | None = None
    own_notch_stress: float | None = None

    def contact_pressure(self, material: Material, stress_ratio: float, edge: bool, line: bool = False) -> Allowable:
        """`stress_ratio` is the largest von Mises stress under the contact over its peak pressure.

        ISO 76 does not cover a patch that an `edge` cuts off. Repeated loading never allows more than static.
        """
        if self.own_contact_pressure is not None:
            return Allowable(self.own_contact_pressure, "limits.contact_pressure")
        if is_hard(material) and not edge:
            static = Allowable(ISO_76_LINE_PRESSURE if line else ISO_76_PRESSURE, f"ISO 76, {material.name}")
        else:
            static = Allowable(surface_yield(material) / stress_ratio, f"first yield of {material.name}")
        repeated = _repeated_pressure(material)
        if self.loading == "static" or static.value < repeated:
            return static
        return Allowable(repeated, f"repeated contact, {material.name}")

    def body_stress(self, material: Material) -> Allowable:
        if self.own_body_stress is not None:
            return Allowable(self.own_body_stress, "limits.body_stress")
        return self.strength(material)

    def notch_stress(self, material: Material, radius: float) -> Allowable:
        """If static, it limits a ductile material's von Mises stress, and another's largest principal stress."""
        if self.own_notch_stress is not None:
            return Allowable(self.own_notch_stress, "limits.notch_stress")
        static = Allowable(material.yield_strength, f"yield of {material.name}, which is not counted as ductile")
        if notches.is_ductile(material):
            static = Allowable(
                notches.plastic_support(material) * material.yield_strength,
                f"{material.name} may yield here, to a strain of {notches.ENDURED_STRAIN:.0%} by Neuber's rule",
            )
        repeated = notches.pulsating_limit(material, radius)
        if self.loading == "static" or static.value < repeated:
            return static
        support = notches.support_factor(material, radius)
        return Allowable(
            repeated, f"FKM, from zero to the peak: {material.name}, with a support factor of {support:.2f}"
        )

    def key_pressure(self, hub: Material, key: Material) -> Allowable:
        if self.own_key_pressure is not None:
            return Allowable(self.own_key_pressure, "limits.key_pressure")
        softer = min(hub, key, key=lambda material: material.yield_strength)
        static = Allowable(
            KEY_PRESSURE_OF_YIELD * softer.yield_strength,
            f"DIN 6892, {KEY_PRESSURE_OF_YIELD} of the yield of {softer.name}",
        )
        return min(static, self.strength(hub), self.strength(key), key=lambda limit: limit.value)

    def spring_shear(self, material: Material) -> Allowable:
        """If repeated, the endurance limit in tension is turned into shear by von Mises: τ = σ/√3."""
        if self.loading == "static":
            static = SPRING_SHEAR_OF_TENSILE * material.tensile_strength
            return Allowable(static, f"half the tensile strength of {material.name}")
        return Allowable(_endurance_limit(material) / sqrt(3), f"repeated shear, {material.name}")

    def strength(self, material: Material) -> Allowable:
        """The limit in tension and bending: yield, or if repeated the endurance limit where that is lower."""
        endurance = _endurance_limit(material)
        if self.loading == "repeated" and endurance < material.yield_strength:
            return Allowable(endurance, f"half the tensile strength of {material.name}")
        return Allowable(material.yield_strength, f"yield of {material.name}")


def repeated_share(material: Material) -> float:
    """Its strength in repeated duty, over its static one."""
    return min(_endurance_limit(material) / material.yield_strength, 1)


def is_hard(material: Material) -> bool:
    return material.hardness_hrc is not None and material.hardness_hrc >= BEARING_HARDNESS


def surface_yield(material: Material) -> float:
    """The yield strength of a case-hardened steel is that of its core."""
    return HARD_CASE_YIELD if is_hard(material) and material.case_depth else material.yield_strength


def _endurance_limit(material: Material) -> float:
    return REPEATED_SHARE_OF_TENSILE * material.tensile_strength


def _repeated_pressure(material: Material) -> float:
    """For softer steel, Malashchenko's (2·HB + 70)/1.1, with HB the Brinell hardness."""
    if is_hard(material):
        return HARD_REPEATED_PRESSURE
    brinell = material.tensile_strength / TENSILE_PER_BRINELL
    return (2 * brinell + 70) / 1.1
