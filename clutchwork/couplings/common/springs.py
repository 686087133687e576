"""A safety clutch's spring: given by its rate, or as a coil or a stack of discs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import pi
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import Check, Driver, Kind, function_check, strength_check
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import MM, MPA, NUMBER, UNFILLED, Derived, Length, OfMode, SpringRate, Table
from clutchwork.geometry.shapes import Coil, Part, Pose, Turned
from clutchwork.mechanics.springs import END_TURNS, Amount, CoilSpring, DiscStack

COIL_DIMENSIONS = ("wire", "coil", "turns")
DISC_DIMENSIONS = ("outer_diameter", "inner_diameter", "thickness", "cone_height")
COIL_KEYS = ("rate", *COIL_DIMENSIONS)
DISC_KEYS = (*DISC_DIMENSIONS, "discs")

FEWEST_TURNS = 1.5
MOST_TURNS = 40
MOST_DISCS = 200

_DISC_TRAVEL = 0.8  # of the cone height; beyond it discs roll on each other, and their force climbs steeply
_COIL_GAPS = 0.15  # of the largest deflection: what a coil's turns still keep between them
_SETTING_RANGE = 1.5  # the largest preload over the design's own
_LEAST_SETTING_RANGE = 0.25  # of the stroke, for a design with little preload
_COLOUR = "#b5484d"

Turns = Annotated[float, Field(ge=FEWEST_TURNS, le=MOST_TURNS), NUMBER]
Preload = Annotated[float, Field(ge=0, le=1000), MM]
ShearModulus = Annotated[float, Field(ge=1000, le=200_000), MPA]


class Spring(Table):
    flexes = True
    sizes_itself = True

    kind: Derived[Literal["coil", "disc"]] = UNFILLED
    rate: SpringRate | None = None
    preload: Derived[Preload] = UNFILLED
    wire: OfMode[Length] = UNFILLED
    coil: OfMode[Length] = UNFILLED
    turns: OfMode[Turns] = UNFILLED
    shear_modulus: ShearModulus = 80_000.0
    outer_diameter: OfMode[Length] = UNFILLED
    inner_diameter: OfMode[Length] = UNFILLED
    thickness: OfMode[Length] = UNFILLED
    cone_height: OfMode[Length] = UNFILLED
    discs: OfMode[Annotated[int, Field(ge=1, le=MOST_DISCS), NUMBER]] = UNFILLED
    youngs_modulus: Annotated[float, Field(ge=1000, le=500_000), MPA] = 206_000.0
    material: str = "60S2A"

    def pack(self, stroke: float) -> "Pack":
        """What a completed table describes."""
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
            )
        return Pack(spring=spring, material=self.material, rate=self.rate, preload=self.preload, stroke=stroke)


@dataclass(frozen=True)
class Pack:
    """A spring as it is fitted, which is pressed `stroke` beyond its `preload` in each cycle.

    A `rate` makes the characteristic straight, whatever the spring that is drawn.
    """

    spring: CoilSpring | DiscStack
    material: str
    rate: float | None
    preload: float
    stroke: float

    @property
    def deflection(self) -> float:
        """The deflection at the end of the stroke."""
        return self.preload + self.stroke

    def force(self, deflection: Amount) -> Amount:
        if self.rate is not None:
            return self.rate * deflection
        if isinstance(self.spring, DiscStack):
            return self.spring.force(deflection)
        return self.spring.rate * deflection

    def stress(self, preload: float) -> float:
        """The stress at the end of the stroke, if the spring is set to this preload."""
        deflection = preload + self.stroke
        if isinstance(self.spring, DiscStack):
            return self.spring.static_stress(deflection)
        return self.spring.shear_stress(deflection)

    @property
    def largest_preload(self) -> float:
        wanted = max(_SETTING_RANGE * self.preload, self.preload + _LEAST_SETTING_RANGE * self.stroke)
        if isinstance(self.spring, DiscStack):
            possible = _DISC_TRAVEL * self.spring.travel - self.stroke
            return max(min(wanted, possible), self.preload)
        return wanted

    @property
    def free_length(self) -> float:
        if isinstance(self.spring, DiscStack):
            return self.spring.free_length
        return coil_free_length(self.spring, self.largest_preload + self.stroke)

    @property
    def radii(self) -> tuple[float, float]:
        """The radii of its bore and of its outside."""
        spring = self.spring
        if isinstance(spring, DiscStack):
            return spring.inner / 2, spring.outer / 2
        return (spring.coil - spring.wire) / 2, (spring.coil + spring.wire) / 2

    def checks(self, p: Parameters) -> Iterator[Check]:
        if isinstance(self.spring, DiscStack):
            yield from disc_checks(self.spring, self.deflection, self.material, p)
        else:
            yield coil_check(self.spring, self.deflection, self.material, p)

    def part(self, p: Parameters, foot: float, lift: float, radius: float = 0.0, count: int = 1) -> Part:
        """`count` springs on a circle, standing at the height `foot` at rest, with their feet lifted by `lift`."""
        spring = self.spring
        start = foot + lift
        length = self.free_length - self.preload - lift
        turns = [2 * pi * k / count for k in range(count)]
        shape: Coil | Turned
        if isinstance(spring, CoilSpring):
            name = "spring"
            shape = Coil(spring, (start, start + length))
            poses = tuple(Pose((radius, 0.0, 0.0), turn) for turn in turns)
            description = coil_description(spring, self.free_length)
        else:
            name = "disc_spring"
            pitch = length / spring.count
            shape = _disc(spring, pitch)
            poses = tuple(
                Pose((radius, 0.0, start + (k + 0.5) * pitch), turn, flipped=k % 2 == 1)
                for turn in turns
                for k in range(spring.count)
            )
            description = _stack_description(spring)
        density = p.material(self.material).density
        return Part(name, shape, self.material, density, _COLOUR, description, poses, bought=True)


def coil_free_length(coil: CoilSpring, largest_deflection: float) -> float:
    return coil.solid_length + (1 + _COIL_GAPS) * largest_deflection


def coil_description(coil: CoilSpring, free_length: float) -> str:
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


def coil_check(coil: CoilSpring, deflection: float, material: str, p: Parameters) -> Check:
    limit = p.allowables.spring_shear(p.material(material))
    return strength_check(
        "spring: shear stress",
        kind=Kind.SPRING_STRESS,
        part="spring",
        driver=Driver.SPRING,
        value=coil.shear_stress(deflection),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=coil.working(deflection),
    )


def disc_checks(stack: DiscStack, deflection: float, material: str, p: Parameters) -> Iterator[Check]:
    used = deflection / stack.travel
    yield function_check(
        "spring: travel",
        kind=Kind.TRAVEL,
        part="disc_spring",
        driver=Driver.SPRING,
        value=used,
        limit=_DISC_TRAVEL,
        passed=used <= _DISC_TRAVEL,
        note="share of the discs' cone height",
        steady=True,
        working=f"(preload + stroke)/(n·h) = {deflection:.4g}/({stack.count}·{stack.cone_height:g})",
    )
    limit = p.allowables.strength(p.material(material))
    stress = stack.static_stress(deflection) if p.load.duty == "static" else stack.tensile_stress(deflection)
    yield strength_check(
        "spring: stress",
        kind=Kind.SPRING_STRESS,
        part="disc_spring",
        driver=Driver.SPRING,
        value=stress,
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=stack.working(deflection),
    )


def buckling_warnings(
    name: str, spring: CoilSpring | DiscStack, free_length: float, deflection: float
) -> Iterator[str]:
    """Buckling fails no check: every coil stands on a sleeve or a bolt, so it cannot collapse."""
    if isinstance(spring, CoilSpring) and spring.buckles(free_length, deflection):
        yield (
            f"the {name} is {free_length / spring.coil:.2g} diameters long, so it buckles and rubs on its guide, which "
            "raises its force and wears both: use a wider coil, or less preload"
        )


def spring_warnings(pack: Pack, torques: Callable[[Pack], Floats]) -> Iterator[str]:
    """A slender coil buckles, and a stack of discs is not quite the straight spring that a rate describes."""
    yield from buckling_warnings("spring", pack.spring, pack.free_length, pack.deflection)
    if isinstance(pack.spring, DiscStack) and pack.rate is not None:
        as_drawn = torques(replace(pack, rate=None)).max() / 1000
        yield (
            f"the torque is that of a straight spring.rate. The stack of {pack.spring.count} discs drawn for it "
            f"trips at {as_drawn:.4g} N·m; give its dimensions in place of the rate to use its curve"
        )
