"""The keys that every family's design file shares."""

import re
from difflib import get_close_matches
from math import pi
from typing import Annotated, Any, ClassVar, Literal, Self, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from clutchwork.core.errors import InputError
from clutchwork.core.material import Material
from clutchwork.mechanics.materials import STEEL, Allowables, Duty, built_in

T = TypeVar("T")

# The bounds lie well outside any real use. They keep slips of the pen from reaching CAD.
Length = Annotated[float, Field(ge=0.01, le=5000)]
Positive = Annotated[float, Field(ge=1e-6, le=1e9)]


def known(value: T | None) -> T:
    """A key that completing the design has filled in."""
    assert value is not None
    return value


def _printable(text: str) -> str:
    """A name goes into terminals, files and drawings, where a control character could do harm."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text).strip() or "design"


class Table(BaseModel):
    """One table of a design file. A key whose default is None is derived from the others, or optional."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False, defer_build=True)
    flexes: ClassVar[bool] = False  # it describes a spring, for which a harder steel is no remedy

    def with_defaults(self, **defaults: Any) -> Self:
        return self.model_copy(update={key: value for key, value in defaults.items() if getattr(self, key) is None})


class Load(Table):
    torque: Positive | None = None
    power: Positive | None = None  # kW
    speed: Annotated[float, Field(ge=0, le=1e6)] | None = None
    service_factor: Annotated[float, Field(ge=1, le=100)] = 1.0
    safety: Annotated[float, Field(ge=1, le=100)] = 1.0
    duty: Duty = "static"

    def completed(self, needed: bool = True) -> "Load":
        """A safety clutch whose spring is given can do without a torque."""
        if self.power is None:
            if self.torque is None and needed:
                raise InputError("load.torque is missing: give it in N·m, or give load.power in kW with load.speed")
            return self
        if not self.speed:
            raise InputError(f"load.power = {self.power:g} needs a load.speed above zero, in rpm")
        torque = self.power * 1000 / (self.speed * pi / 30)
        if self.torque is not None and abs(self.torque / torque - 1) > 1e-3:
            raise InputError(
                f"load.torque = {self.torque:g} contradicts load.power = {self.power:g} at load.speed = "
                f"{self.speed:g}, which is {torque:.4g} N·m: leave one of them out"
            )
        return self.with_defaults(torque=torque)

    @property
    def spin(self) -> float:
        """In rad/s."""
        return (self.speed or 0) * pi / 30

    @property
    def design_torque(self) -> float:
        """In N·mm, with the service factor."""
        return 1000 * known(self.torque) * self.service_factor


class Limits(Table):
    contact_pressure: Positive | None = None
    body_stress: Positive | None = None
    key_pressure: Positive | None = None


Allowance = Annotated[float, Field(ge=0, le=1)]

_PROCESSES = {
    "ground": {"pitch": 0.005, "groove_radius": 0.01, "groove_depth": 0.005, "runout": 0.01, "ball_grade": 20},
    "milled": {"pitch": 0.02, "groove_radius": 0.03, "groove_depth": 0.02, "runout": 0.03, "ball_grade": 100},
}


class Keys(Table):
    material: str = "C45"


class Tolerances(Table):
    """Lengths are ±, but for the runout. `spring_share` and `friction_share` are ± shares of the nominal values."""

    process: Literal["ground", "milled"] = "ground"
    pitch: Allowance | None = None
    groove_radius: Allowance | None = None
    groove_depth: Allowance | None = None
    runout: Allowance | None = None
    ball_grade: Annotated[int, Field(ge=0, le=200)] | None = None
    spring_share: Annotated[float, Field(ge=0, le=0.5)] = 0.05
    friction_share: Allowance = 0.25
    percentile: Annotated[float, Field(ge=50, le=99.9)] = 95.0
    samples: Annotated[int, Field(ge=100, le=200_000)] = 10_000
    seed: Annotated[int, Field(ge=0, le=2**32)] = 0

    def completed(self) -> "Tolerances":
        return self.with_defaults(**_PROCESSES[self.process])


class Size(Table):
    """The duty for `size`, where its options do not give it."""

    trip_torque: Positive | None = None
    max_diameter: Length | None = None
    max_length: Length | None = None
    goal: Literal["lightest", "smallest"] = "lightest"
    keep: list[str] = Field(default_factory=list)


class MaterialTable(Table):
    youngs_modulus: Annotated[float, Field(ge=1000, le=2e6)] = STEEL["youngs_modulus"]
    poisson_ratio: Annotated[float, Field(ge=0, le=0.45)] = STEEL["poisson_ratio"]
    density: Annotated[float, Field(ge=100, le=25_000)] = STEEL["density"]
    yield_strength: Annotated[float, Field(ge=10, le=10_000)]
    tensile_strength: Annotated[float, Field(ge=1, le=10_000)] | None = None
    hardness_hrc: Annotated[float, Field(ge=15, le=85)] | None = None
    case_depth: Length | None = None


class Parameters(Table):
    format: Literal[1] = 1
    name: Annotated[str, Field(min_length=1, max_length=100), AfterValidator(_printable)]
    family: str
    friction: Annotated[float, Field(ge=0, le=1)] = 0.1
    load: Load = Load()
    keys: Keys = Keys()
    limits: Limits = Limits()
    tolerances: Tolerances | None = None
    size: Size | None = None
    materials: dict[str, MaterialTable] = {}

    @property
    def allowables(self) -> Allowables:
        return Allowables(
            self.load.duty, self.limits.contact_pressure, self.limits.body_stress, self.limits.key_pressure
        )

    def material(self, name: str) -> Material:
        """One of a completed design's materials."""
        return Material(name=name, **self.materials[name].model_dump())

    def with_materials(self, used: dict[str, str]) -> Self:
        """Record the properties of each material in use; `used` maps the keys to the names that they hold."""
        tables = dict(self.materials)
        for key, name in used.items():
            if name not in tables and name in built_in():
                tables[name] = MaterialTable(**{k: v for k, v in vars(built_in()[name]).items() if k != "name"})
            if name not in tables:
                names = [*built_in(), *self.materials]
                hint = "".join(f'did you mean "{near}"? ' for near in get_close_matches(name, names, n=1, cutoff=0.5))
                raise InputError(
                    f'{key} = "{name}" is not a known material; {hint}Choose from {", ".join(names)}, '
                    f'or define it in a table [materials."{name}"]'
                )
        for name, table in tables.items():
            tables[name] = table.with_defaults(tensile_strength=table.yield_strength)
            if known(tables[name].tensile_strength) < table.yield_strength:
                raise InputError(
                    f"materials.{name}.tensile_strength = {table.tensile_strength:g} must be at least "
                    f"its yield_strength, {table.yield_strength:g}"
                )
        return self.model_copy(update={"materials": tables})
