"""A safety clutch's spring: given by its rate, or as a coil or a stack of discs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import pi
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import Check
from clutchwork.core.material import Material
from clutchwork.couplings.common.spring_checks import (
    DISC_TRAVEL,
    coil_checks,
    coil_warnings,
    disc_checks,
    disc_warnings,
)
from clutchwork.couplings.common.spring_data import coil_data, disc_data, disc_designation
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import MM, MPA, NUMBER, UNFILLED, Derived, IdleKey, Length, OfMode, SpringRate, Table
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Coil, Turned
from clutchwork.mechanics.materials import SPRING_STEEL, spring_moduli
from clutchwork.mechanics.springs import END_TURNS, Amount, CoilSpring, DiscStack

COIL_DIMENSIONS = ("wire", "coil", "turns")
DISC_DIMENSIONS = ("outer_diameter", "inner_diameter", "thickness", "cone_height")
COIL_KEYS = ("rate", *COIL_DIMENSIONS)
DISC_KEYS = (*DISC_DIMENSIONS, "discs")

FEWEST_TURNS = 1.5
MOST_TURNS = 40
MOST_DISCS = 200

_COIL_GAPS = 0.15  # of the largest deflection: what a coil's turns still keep between them
_SETTING_RANGE = 1.5  # the largest preload over the design's own
_LEAST_SETTING_RANGE = 0.25  # of the stroke, for a design with little preload
_COLOUR = "#b5484d"

Turns = Annotated[float, Field(ge=FEWEST_TURNS, le=MOST_TURNS), NUMBER]
Discs = Annotated[int, Field(ge=1, le=MOST_DISCS), NUMBER]
Preload = Annotated[float, Field(ge=0, le=1000), MM]
ShearModulus = Annotated[float, Field(ge=300, le=1e6), MPA]


class Spring(Table):
    flexes = True
    sizes_itself = True

    kind: Derived[Literal["coil", "disc"]] = UNFILLED
    rate: SpringRate | None = None
    preload: Derived[Preload] = UNFILLED
    wire: OfMode[Length] = UNFILLED
    coil: OfMode[Length] = UNFILLED
    turns: OfMode[Turns] = UNFILLED
    shear_modulus: Derived[ShearModulus] = UNFILLED
    outer_diameter: OfMode[Length] = UNFILLED
    inner_diameter: OfMode[Length] = UNFILLED
    thickness: OfMode[Length] = UNFILLED
    cone_height: OfMode[Length] = UNFILLED
    discs: OfMode[Discs] = UNFILLED
    youngs_modulus: Derived[Annotated[float, Field(ge=1000, le=2e6), MPA]] = UNFILLED
    material: str = SPRING_STEEL

    def with_moduli(self, p: Parameters) -> "Spring":
        return self.with_defaults(**spring_moduli(p.material(self.material))._asdict())

    def idle_keys(self) -> Iterator[IdleKey]:
        if self.kind == "coil":
            yield IdleKey("spring.youngs_modulus", "a coil's force follows from its shear modulus")
        else:
            yield IdleKey("spring.shear_modulus", "a disc's force follows from Young's modulus")

    def pack(self, p: Parameters, stroke: float) -> "Pack":
        """What a completed table describes."""
        material = p.material(self.material)
        spring: CoilSpring | DiscStack
        if self.kind == "coil":
            spring = CoilSpring(self.wire, self.coil, self.turns, self.shear_modulus)
        else:
            spring = DiscStack(
                outer=self.outer_diameter,
                inner=self.inner_diameter,
                thickness=self.thickness,
                cone_height=self.cone_height,
                count=self.discs,
                youngs_modulus=self.youngs_modulus,
                poisson_ratio=material.poisson_ratio,
            )
        return Pack(spring=spring, material=material, rate=self.rate, preload=self.preload, stroke=stroke)


@dataclass(frozen=True)
class Pack:
    """A spring as it is fitted, which is pressed `stroke` beyond its `preload` in each cycle.

    A `rate` makes the characteristic straight, whatever the spring that is drawn. It can be set higher by at least the
    `setting_range`, or else by a share of its stroke.
    """

    spring: CoilSpring | DiscStack
    material: Material
    rate: float | None
    preload: float
    stroke: float
    setting_range: float | None = None

    @property
    def deflection(self) -> float:
        """The deflection at the end of the stroke."""
        return self.preload + self.stroke

    @property
    def name(self) -> str:
        """That of its part."""
        return "spring" if isinstance(self.spring, CoilSpring) else "disc_spring"

    def force(self, deflection: Amount) -> Amount:
        if self.rate is not None:
            return self.rate * deflection
        if isinstance(self.spring, DiscStack):
            return self.spring.force(deflection)
        return self.spring.rate * deflection

    def beyond_preload(self, travel: Floats) -> Floats:
        """The force at each travel from rest."""
        return self.force(self.preload + travel)

    def stress(self, preload: float) -> float:
        """The stress at the end of the stroke, if the spring is set to this preload."""
        deflection = preload + self.stroke
        if isinstance(self.spring, DiscStack):
            return self.spring.static_stress(deflection)
        return self.spring.shear_stress(deflection)

    @property
    def largest_preload(self) -> float:
        least_range = self.setting_range or _LEAST_SETTING_RANGE * self.stroke
        wanted = max(_SETTING_RANGE * self.preload, self.preload + least_range)
        if isinstance(self.spring, DiscStack):
            possible = DISC_TRAVEL * self.spring.travel - self.stroke
            return max(min(wanted, possible), self.preload)
        return wanted

    @property
    def free_length(self) -> float:
        if isinstance(self.spring, DiscStack):
            return self.spring.free_length
        return self.spring.solid_length + (1 + _COIL_GAPS) * (self.largest_preload + self.stroke)

    @property
    def radii(self) -> tuple[float, float]:
        """The radii of its bore and of its outside."""
        spring = self.spring
        if isinstance(spring, DiscStack):
            return spring.inner / 2, spring.outer / 2
        return (spring.coil - spring.wire) / 2, (spring.coil + spring.wire) / 2

    @property
    def seats(self) -> tuple[float, float]:
        """The radii at which it bears, at its foot and at its top. A stack stands on its first disc's bore."""
        if isinstance(self.spring, CoilSpring):
            return self.spring.coil / 2, self.spring.coil / 2
        bore, outside = self.radii
        return bore, bore if self.spring.count % 2 == 0 else outside

    def stacking(self, foot: str) -> str:
        """For the order of assembly: a sentence on how discs are stacked on the part at their `foot`, or none."""
        if isinstance(self.spring, CoilSpring):
            return ""
        count = self.spring.count
        return f" Stack {count} discs, each turned against the last, so that {foot} bears on a disc's inner edge."

    def checks(self, p: Parameters) -> Iterator[Check]:
        if isinstance(self.spring, DiscStack):
            yield from disc_checks(self.spring, self.material, p, deflection=self.deflection)
        else:
            yield from coil_checks(
                self.spring,
                self.material,
                p,
                preload=self.preload,
                deflection=self.deflection,
                free_length=self.free_length,
            )

    def warnings(self, name: str) -> Iterator[str]:
        if isinstance(self.spring, DiscStack):
            return disc_warnings(name, self.spring, self.material, preload=self.preload)
        return coil_warnings(name, self.spring, self.material, deflection=self.deflection, free_length=self.free_length)

    def part(self, p: Parameters, foot: float, lift: float, radius: float = 0.0, count: int = 1) -> Part:
        """`count` springs on a circle, standing at the height `foot` at rest, with their feet lifted by `lift`."""
        spring = self.spring
        start = foot + lift
        length = self.free_length - self.preload - lift
        turns = [2 * pi * k / count for k in range(count)]
        shape: Coil | Turned
        if isinstance(spring, CoilSpring):
            shape = Coil(spring, (start, start + length))
            poses = tuple(Pose((radius, 0.0, 0.0), turn) for turn in turns)
            description = _coil_description(spring, self.free_length)
            designation = ""
            data = coil_data(spring, self.free_length, self.preload, self.stroke)
        else:
            pitch = length / spring.count
            shape = _disc(spring, pitch)
            poses = tuple(
                Pose((radius, 0.0, start + (k + 0.5) * pitch), turn, flipped=k % 2 == 1)
                for turn in turns
                for k in range(spring.count)
            )
            description = _stack_description(spring)
            designation = disc_designation(spring)
            data = disc_data(spring, self.preload, self.stroke)
        return Part(
            name=self.name,
            shape=shape,
            material=self.material.name,
            density=self.material.density,
            colour=_COLOUR,
            description=description,
            poses=poses,
            bought=True,
            designation=designation,
            data=(*data, ("Tolerance of the forces", f"± {100 * p.drawn_tolerances.spring_share:g} %")),
        )


def _coil_description(coil: CoilSpring, free_length: float) -> str:
    return (
        f"coil spring, wire {coil.wire:.4g}, mean diameter {coil.coil:g}, {coil.turns:.3g} active and "
        f"{END_TURNS} closed, ground turns, free length {free_length:.1f}; shown as fitted"
    )


def _stack_description(stack: DiscStack) -> str:
    return (
        f"disc spring {stack.outer:g} × {stack.inner:g} × {stack.thickness:g}, cone height {stack.cone_height:g}; "
        f"{stack.count} to a stack, each turned against the last; shown as fitted"
    )


def _disc(stack: DiscStack, height: float) -> Turned:
    """One disc, pressed to this height, about z = 0."""
    inner, outer = stack.inner / 2, stack.outer / 2
    low, high = -height / 2, height / 2
    return Turned(((inner, low), (outer, high - stack.thickness), (outer, high), (inner, low + stack.thickness)))


def spring_warnings(pack: Pack, torques: Callable[[Pack], Floats]) -> Iterator[str]:
    yield from pack.warnings("spring")
    yield from stack_warnings(pack, torques)


def stack_warnings(pack: Pack, torques: Callable[[Pack], Floats]) -> Iterator[str]:
    """A stack of discs is not quite the straight spring that a rate describes."""
    if isinstance(pack.spring, DiscStack) and pack.rate is not None:
        as_drawn = torques(replace(pack, rate=None)).max() / 1000
        yield (
            f"the torque is that of a straight spring.rate. The stack of {pack.spring.count} discs drawn for it "
            f"trips at {as_drawn:.4g} N·m; give its dimensions in place of the rate to use its curve"
        )
