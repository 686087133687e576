"""A safety clutch's spring: given by its rate, or as a coil or a stack of discs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import pi
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import Check, Driver, Kind, function_check, strength_check
from clutchwork.couplings.parameters import Length, Parameters, Positive, Table, known
from clutchwork.geometry.shapes import Coil, Part, Pose, Turned
from clutchwork.mechanics.springs import END_TURNS, Amount, CoilSpring, DiscStack

DISC_KEYS = ("outer_diameter", "inner_diameter", "thickness", "cone_height")
_DISC_TRAVEL = 0.8  # of the cone height; beyond it discs roll on each other, and their force climbs steeply
MOST_DISCS = 200


class Spring(Table):
    flexes = True

    kind: Literal["coil", "disc"] | None = None
    rate: Positive | None = None
    preload: Annotated[float, Field(ge=0, le=1000)] | None = None
    wire: Length | None = None
    coil: Length | None = None
    turns: Annotated[float, Field(ge=1.5, le=40)] | None = None
    shear_modulus: Annotated[float, Field(ge=1000, le=200_000)] = 80_000.0
    outer_diameter: Length | None = None
    inner_diameter: Length | None = None
    thickness: Length | None = None
    cone_height: Length | None = None
    discs: Annotated[int, Field(ge=1, le=MOST_DISCS)] | None = None
    youngs_modulus: Annotated[float, Field(ge=1000, le=500_000)] = 206_000.0
    material: str = "60S2A"


def disc_checks(stack: DiscStack, deflection: float, spring: Spring, p: Parameters) -> Iterator[Check]:
    used = deflection / stack.travel
    note = "share of the discs' cone height"
    yield function_check(
        "spring: travel",
        kind=Kind.TRAVEL,
        part="disc_spring",
        driver=Driver.SPRING,
        value=used,
        limit=_DISC_TRAVEL,
        passed=used <= _DISC_TRAVEL,
        note=note,
        steady=True,
        working=f"(preload + stroke)/(n·h) = {deflection:.4g}/({stack.count}·{stack.cone_height:g})",
    )
    limit = p.allowables.strength(p.material(spring.material))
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


@dataclass(frozen=True)
class Pack:
    """A completed spring, which is pressed `stroke` beyond its preload in each cycle."""

    table: Spring
    stroke: float

    @property
    def spring(self) -> CoilSpring | DiscStack:
        t = self.table
        if t.kind == "coil":
            return CoilSpring(known(t.wire), known(t.coil), known(t.turns), t.shear_modulus)
        outer, inner, thickness, height = (getattr(t, key) for key in DISC_KEYS)
        return DiscStack(outer, inner, thickness, height, known(t.discs), t.youngs_modulus)

    @property
    def preload(self) -> float:
        return known(self.table.preload)

    def force(self, deflection: Amount) -> Amount:
        """A given rate makes the characteristic straight, whatever the spring that is drawn."""
        if self.table.rate is None and isinstance(spring := self.spring, DiscStack):
            return spring.force(deflection)
        return known(self.table.rate) * deflection

    def stress(self, preload: float) -> float:
        """At the end of the stroke."""
        spring, deflection = self.spring, preload + self.stroke
        return spring.static_stress(deflection) if isinstance(spring, DiscStack) else spring.shear_stress(deflection)

    @property
    def largest_preload(self) -> float:
        wanted = max(1.5 * self.preload, self.preload + 0.25 * self.stroke)
        if isinstance(spring := self.spring, DiscStack):
            return max(min(wanted, _DISC_TRAVEL * spring.travel - self.stroke), self.preload)
        return wanted

    @property
    def free_length(self) -> float:
        """Even at the largest preload and full stroke, a coil's turns keep 15 % of the deflection between them."""
        if isinstance(spring := self.spring, DiscStack):
            return spring.free_length
        return spring.solid_length + 1.15 * (self.largest_preload + self.stroke)

    @property
    def radii(self) -> tuple[float, float]:
        if isinstance(spring := self.spring, DiscStack):
            return spring.inner / 2, spring.outer / 2
        return (spring.coil - spring.wire) / 2, (spring.coil + spring.wire) / 2

    @property
    def as_drawn(self) -> "Pack | None":
        """The same with the stack's own curve, if a given rate stands in for it."""
        straightened = self.table.kind == "disc" and self.table.rate is not None
        return replace(self, table=self.table.model_copy(update={"rate": None})) if straightened else None

    def checks(self, p: Parameters) -> Iterator[Check]:
        if isinstance(spring := self.spring, DiscStack):
            yield from disc_checks(spring, self.preload + self.stroke, self.table, p)
            return
        limit = p.allowables.spring_shear(p.material(self.table.material))
        yield strength_check(
            "spring: shear stress",
            kind=Kind.SPRING_STRESS,
            part="spring",
            driver=Driver.SPRING,
            value=self.stress(self.preload),
            limit=limit.value,
            required=p.load.safety,
            note=limit.basis,
            working=spring.working(self.preload + self.stroke),
        )

    def part(self, p: Parameters, foot: float, lift: float, radius: float = 0.0, count: int = 1) -> Part:
        """`count` springs on a circle, standing at the height `foot` at rest, with their feet lifted by `lift`."""
        spring, length = self.spring, self.free_length - self.preload - lift
        made = self.table.material, p.material(self.table.material).density, "#b5484d"
        turns = [2 * pi * k / count for k in range(count)]
        if isinstance(spring, CoilSpring):
            text = (
                f"coil spring, wire {spring.wire:.4g}, mean diameter {spring.coil:g}, {spring.turns:.3g} active and "
                f"{END_TURNS} closed, ground turns, free length {self.free_length:.1f}; shown as fitted"
            )
            poses = tuple(Pose((radius, 0.0, 0.0), turn) for turn in turns)
            return Part("spring", Coil(spring, (foot + lift, foot + lift + length)), *made, text, poses, bought=True)
        (inner, outer), pitch, thickness = self.radii, length / spring.count, spring.thickness
        low, high = -pitch / 2, pitch / 2
        disc = Turned(((inner, low), (outer, high - thickness), (outer, high), (inner, low + thickness)))
        poses = tuple(
            Pose((radius, 0.0, foot + lift + (k + 0.5) * pitch), turn, bool(k % 2))
            for turn in turns
            for k in range(spring.count)
        )
        text = (
            f"disc spring {spring.outer:g} × {spring.inner:g} × {thickness:g}, cone height {spring.cone_height:g}; "
            f"{spring.count} to a stack, each turned against the last; shown as fitted"
        )
        return Part("disc_spring", disc, *made, text, poses, bought=True)


def buckling_warnings(
    name: str, spring: CoilSpring | DiscStack, free_length: float, deflection: float
) -> Iterator[str]:
    """Every coil stands on a sleeve or a bolt, so it cannot collapse."""
    if isinstance(spring, CoilSpring) and spring.buckles(free_length, deflection):
        yield (
            f"the {name} is {free_length / spring.coil:.2g} diameters long, so it buckles and rubs on its guide, which "
            "raises its force and wears both: use a wider coil, or less preload"
        )


def spring_warnings(pack: Pack, torques: Callable[[Pack], Floats]) -> Iterator[str]:
    """A slender coil buckles, and a stack of discs is not quite the straight spring that a rate describes."""
    yield from buckling_warnings("spring", pack.spring, pack.free_length, pack.preload + pack.stroke)
    if (drawn := pack.as_drawn) is not None:
        yield (
            f"the torque is that of a straight spring.rate. The stack of {drawn.table.discs} discs drawn for it "
            f"trips at {torques(drawn).max() / 1000:.4g} N·m; give its dimensions in place of the rate to use its curve"
        )
