"""The keys that every family's design file shares."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from math import pi
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field

from clutchwork.core.errors import InputError
from clutchwork.core.material import Material
from clutchwork.core.options import Goal
from clutchwork.couplings.common.groove_keys import GrooveKeys
from clutchwork.couplings.service import Drive, Life
from clutchwork.couplings.tables import (
    MM,
    MPA,
    NUMBER,
    PERCENT,
    RPM,
    UNFILLED,
    Allowance,
    Derived,
    Friction,
    IdleKey,
    Length,
    Power,
    Stress,
    Table,
    Torque,
    Unit,
)
from clutchwork.mechanics.keys import LARGEST_SHAFT, SMALLEST_SHAFT
from clutchwork.mechanics.materials import STEEL, Allowables, Loading, built_in
from clutchwork.mechanics.profiles import GrooveSize

_SAME_TORQUE = 1e-3  # a torque that is given beside a power may be rounded by this share
_NO_TORQUE = "load.torque is missing: give it in N·m, or give load.power in kW with load.speed"

_TOLERANCES_BY_PROCESS = {
    "ground": {"pitch": 0.005, "groove_radius": 0.01, "groove_depth": 0.005, "runout": 0.01, "ball_grade": 20},
    "milled": {"pitch": 0.02, "groove_radius": 0.03, "groove_depth": 0.02, "runout": 0.03, "ball_grade": 100},
}

Shaft = Annotated[float, Field(ge=SMALLEST_SHAFT, le=LARGEST_SHAFT), MM]


class Load(Table):
    torque: Torque | None = None
    max_torque: Torque | None = None
    power: Power | None = None
    speed: Annotated[float, Field(ge=0, le=1e6), RPM] | None = None
    service_factor: Annotated[float, Field(ge=1, le=100), NUMBER] = 1.0
    safety: Annotated[float, Field(ge=1, le=100), NUMBER] = 1.0
    duty: Loading = "static"

    _impact: float = 1.0
    _reversal: float = 0.0

    def completed(self, needed: bool = True) -> "Load":
        """The load with its torque, T = P/ω. A safety clutch whose spring is given can do without one."""
        if self.power is None:
            if self.torque is None and needed:
                raise InputError(_NO_TORQUE)
            return self
        if not self.speed:
            raise InputError(f"load.power = {self.power:g} needs a load.speed above zero, in rpm")
        torque = self.power * 1000 / self.spin
        if self.torque is not None and abs(self.torque / torque - 1) > _SAME_TORQUE:
            raise InputError(
                f"load.torque = {self.torque:g} contradicts load.power = {self.power:g} at load.speed = "
                f"{self.speed:g}, which is {torque:.4g} N·m: leave one of them out"
            )
        return self.with_defaults(torque=torque)

    @property
    def spin(self) -> float:
        """The speed in rad/s."""
        return (self.speed or 0) * pi / 30

    @property
    def design_torque(self) -> float:
        """The torque in N·mm, with the service factor."""
        if self.torque is None:
            raise InputError(_NO_TORQUE)
        return 1000 * self.torque * self.service_factor

    @property
    def impact(self) -> float:
        """The factor by which a transient raises the forces of the statics. It is computed, and so is no key."""
        return self._impact

    @property
    def reversal(self) -> float:
        """That transient's peak backwards, over its peak."""
        return self._reversal

    def with_impact(self, impact: float, reversal: float) -> Self:
        load = self.replaced()
        load._impact = impact
        load._reversal = reversal
        return load

    @property
    def peak_torque(self) -> float:
        """What a coupling that does not trip must carry, in N·mm."""
        return self.impact * self.design_torque


class Limits(Table):
    contact_pressure: Stress | None = None
    body_stress: Stress | None = None
    key_pressure: Stress | None = None
    notch_stress: Stress | None = None


class Keys(Table):
    material: str = "C45"


class Corners(Table):
    """The radii of inside corners: in the keyways, and everywhere else."""

    radius: Annotated[float, Field(ge=0.05, le=50), MM] | None = None
    keyway_radius: Annotated[float, Field(ge=0.05, le=50), MM] | None = None


class Tolerances(Table):
    """Lengths are ±, but for the runout. `spring_share` and `friction_share` are ± shares of the nominal values."""

    process: Literal["ground", "milled"] = "ground"
    pitch: Derived[Allowance] = UNFILLED
    groove_radius: Derived[Allowance] = UNFILLED
    groove_depth: Derived[Allowance] = UNFILLED
    runout: Derived[Allowance] = UNFILLED
    ball_grade: Derived[Annotated[int, Field(ge=0, le=200), NUMBER]] = UNFILLED
    spring_share: Annotated[float, Field(ge=0, le=0.5), NUMBER] = 0.05
    friction_share: Annotated[float, Field(ge=0, le=1), NUMBER] = 0.25
    percentile: Annotated[float, Field(ge=50, le=99.9), PERCENT] = 95.0
    samples: Annotated[int, Field(ge=100, le=200_000), NUMBER] = 10_000
    seed: Annotated[int, Field(ge=0, le=2**32), NUMBER] = 0

    def completed(self) -> "Tolerances":
        return self.with_defaults(**_TOLERANCES_BY_PROCESS[self.process])


def _as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


class Size(Table):
    """The duty for `size`, where its options do not give it."""

    trip_torque: Torque | None = None
    shafts: Annotated[list[Shaft], Field(min_length=1, max_length=2), BeforeValidator(_as_list)] | None = None
    max_diameter: Length | None = None
    max_length: Length | None = None
    goal: Goal = "lightest"
    keep: list[str] = Field(default_factory=list)


class MaterialTable(Table):
    youngs_modulus: Annotated[float, Field(ge=1000, le=2e6), MPA] = STEEL["youngs_modulus"]
    poisson_ratio: Annotated[float, Field(ge=0, le=0.45), NUMBER] = STEEL["poisson_ratio"]
    density: Annotated[float, Field(ge=100, le=25_000), Unit("kg/m³")] = STEEL["density"]
    yield_strength: Annotated[float, Field(ge=10, le=10_000), MPA]
    tensile_strength: Derived[Annotated[float, Field(ge=1, le=10_000), MPA]] = UNFILLED
    hardness_hrc: Annotated[float, Field(ge=15, le=85), NUMBER] | None = None
    case_depth: Length | None = None

    def completed(self, name: str) -> "MaterialTable":
        table = self.with_defaults(tensile_strength=self.yield_strength)
        if table.tensile_strength < table.yield_strength:
            raise InputError(
                f"materials.{name}.tensile_strength = {table.tensile_strength:g} must be at least "
                f"its yield_strength, {table.yield_strength:g}"
            )
        return table


@cache
def _default_tolerances() -> "Tolerances":
    return Tolerances().completed()


def printable(text: str) -> str:
    """A name goes into terminals, files and drawings, where a control character could do harm."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text).strip() or "design"


class CurvedFlank(NamedTuple):
    """The radius of a groove's flank, and that of the ball that it hugs."""

    radius: float
    ball_radius: float


class Parameters(Table):
    format: Annotated[Literal[1], NUMBER] = 1
    name: Annotated[str, Field(min_length=1, max_length=100), AfterValidator(printable)]
    family: str
    friction: Friction = 0.1
    load: Load = Load()
    keys: Keys = Keys()
    limits: Limits = Limits()
    corners: Corners | None = None
    tolerances: Tolerances | None = None
    size: Size | None = None
    life: Life | None = None
    drive: Drive | None = None
    materials: dict[str, MaterialTable] = Field(default={})
    solids: dict[str, str] | None = None  # the files that stand for parts, by the parts' names

    @property
    def self_sizing_tables(self) -> list[str]:
        """The names of the springs' tables whose sizes may follow from the load."""
        return [name for name, table in vars(self).items() if isinstance(table, Table) and table.sizes_itself]

    @property
    def trip_spring(self) -> str | None:
        """The name of the table whose `preload` sets the trip torque, in a coupling that trips."""
        return None

    @property
    def has_joint(self) -> bool:
        """Whether a part that flexes may be welded."""
        return False

    @property
    def reversal(self) -> float:
        """The torque backwards that its life or its transient has, over the peak."""
        return 1.0 if self.life is not None and self.life.reversing else self.load.reversal

    @property
    def slip_speed(self) -> float:
        """That between the halves while they slip or overrun, in rpm. Zero if the design gives none."""
        if self.life is not None and self.life.overrun_speed is not None:
            return self.life.overrun_speed
        return self.load.speed or 0.0

    def with_preload(self, preload: float) -> Self:
        assert self.trip_spring is not None, "only a coupling that trips has settings"
        return self.replaced(**{self.trip_spring: getattr(self, self.trip_spring).replaced(preload=preload)})

    def with_friction(self, friction: float) -> Self:
        return self.replaced(friction=friction)

    @property
    def groove_keys(self) -> GrooveKeys | None:
        groove = vars(self).get("groove")
        return groove if isinstance(groove, GrooveKeys) else None

    @property
    def groove_size(self) -> GrooveSize:
        """What a completed design asks of its grooves' section, if it has `groove_keys`."""
        raise NotImplementedError(f"the family {self.family} has no ball grooves")

    @property
    def curved_flank(self) -> CurvedFlank | None:
        """Of a coupling whose grooves hug their balls."""
        if self.groove_keys is None:
            return None
        size = self.groove_size
        radius = self.groove_keys.kind.radius_at_contact(size)
        return None if radius is None else CurvedFlank(radius, size.ball_radius)

    def with_groove_radius(self, radius: float) -> Self:
        groove, flank = self.groove_keys, self.curved_flank
        assert groove is not None and flank is not None, "only a curved flank has a radius"
        return self.replaced(groove=groove.with_radius_changed(radius - flank.radius))

    def idle_keys(self) -> Iterator[IdleKey]:
        """Of a completed design. A study may vary what makes a key count, so giving one is warned of, not refused."""
        yield from ()

    @property
    def drawn_tolerances(self) -> Tolerances:
        """Those on its drawings: its own, or else the default ones."""
        return _default_tolerances() if self.tolerances is None else self.tolerances.completed()

    @property
    def least_friction(self) -> float:
        """Within the tolerances, if the design has any."""
        return self.friction * (1 - (self.tolerances.friction_share if self.tolerances else 0))

    @property
    def allowables(self) -> Allowables:
        limits = self.limits
        return Allowables(
            self.load.duty, limits.contact_pressure, limits.body_stress, limits.key_pressure, limits.notch_stress
        )

    def material(self, name: str) -> Material:
        """One of a completed design's materials."""
        return Material(name=name, **vars(self.materials[name]))

    def with_materials(self, *tables: str) -> Self:
        """A copy that records the properties of the material that each of these tables names."""
        materials = dict(self.materials)
        for table in tables:
            name = getattr(self, table).material
            if name not in materials:
                materials[name] = self._built_in_material(name, key=f"{table}.material")
        return self.replaced(materials={name: material.completed(name) for name, material in materials.items()})

    def _built_in_material(self, name: str, key: str) -> MaterialTable:
        if name in built_in():
            properties = dict(vars(built_in()[name]))
            del properties["name"]
            return MaterialTable(**properties)
        names = [*built_in(), *self.materials]
        hint = "".join(f'did you mean "{near}"? ' for near in get_close_matches(name, names, n=1, cutoff=0.5))
        raise InputError(
            f'{key} = "{name}" is not a known material; {hint}Choose from {", ".join(names)}, '
            f'or define it in a table [materials."{name}"]'
        )
