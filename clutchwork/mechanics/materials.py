"""The built-in steels, and the stresses that a material is allowed."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from clutchwork.core.material import Material
from clutchwork.mechanics.stock import data_table

Loading = Literal["static", "repeated"]  # the key load.duty
Duty = Loading

STEEL = {"youngs_modulus": 210_000.0, "poisson_ratio": 0.3, "density": 7850.0}

BEARING_HARDNESS = 58  # HRC from which ISO 76 applies
ISO_76_PRESSURE = 4200.0  # leaves a dent of about 1/10,000 of the ball's diameter
ISO_76_LINE_PRESSURE = 4000.0
HARD_REPEATED_PRESSURE = 1500.0  # gear practice for hardened flanks
HARD_CASE_YIELD = 1700.0  # a case of bearing hardness is taken to be as strong as 100Cr6
TENSILE_PER_BRINELL = 3.4  # the usual conversion for steel, MPa
REPEATED_SHARE_OF_TENSILE = 0.5  # the usual first guess at an endurance limit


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

    def contact_pressure(self, material: Material, stress_ratio: float, edge: bool, line: bool = False) -> Allowable:
        """`stress_ratio` is the largest von Mises stress under the contact over its peak pressure."""
        if self.own_contact_pressure is not None:
            return Allowable(self.own_contact_pressure, "limits.contact_pressure")
        hard = (material.hardness_hrc or 0) >= BEARING_HARDNESS
        surface_yield = HARD_CASE_YIELD if hard and material.case_depth else material.yield_strength
        limit = Allowable(surface_yield / stress_ratio, f"first yield of {material.name}")
        if hard and not edge:
            limit = Allowable(ISO_76_LINE_PRESSURE if line else ISO_76_PRESSURE, f"ISO 76, {material.name}")
        if self.loading == "static":
            return limit
        brinell = material.tensile_strength / TENSILE_PER_BRINELL
        repeated = HARD_REPEATED_PRESSURE if hard else (2 * brinell + 70) / 1.1
        return limit if limit.value < repeated else Allowable(repeated, f"repeated contact, {material.name}")

    def body_stress(self, material: Material) -> Allowable:
        if self.own_body_stress is not None:
            return Allowable(self.own_body_stress, "limits.body_stress")
        return self.strength(material)

    def key_pressure(self, hub: Material, key: Material) -> Allowable:
        if self.own_key_pressure is not None:
            return Allowable(self.own_key_pressure, "limits.key_pressure")
        return min(self.strength(hub), self.strength(key), key=lambda limit: limit.value)

    def spring_shear(self, material: Material) -> Allowable:
        static = material.tensile_strength / 2
        if self.loading == "static":
            return Allowable(static, f"half the tensile strength of {material.name}")
        endurance = REPEATED_SHARE_OF_TENSILE * material.tensile_strength / 3**0.5
        return Allowable(endurance, f"repeated shear, {material.name}")

    def strength(self, material: Material) -> Allowable:
        endurance = REPEATED_SHARE_OF_TENSILE * material.tensile_strength
        if self.loading == "repeated" and endurance < material.yield_strength:
            return Allowable(endurance, f"half the tensile strength of {material.name}")
        return Allowable(material.yield_strength, f"yield of {material.name}")
