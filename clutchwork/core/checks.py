"""A check, and a figure of a data sheet. Their names are for people; code reads their other fields."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from math import log
from typing import Annotated, Any, NamedTuple

from pydantic import Field, GetPydanticSchema

from clutchwork.core import format_1
from clutchwork.core.endurance import Endurance, Spectrum

# A field that serves only while a design is judged. No saved result has it.
_NOT_SAVED = Field(exclude=True)
_ANYTHING = GetPydanticSchema(lambda _, handler: handler(Any))


class Kind(StrEnum):
    """What a check guards against."""

    CONTACT_PRESSURE = "contact_pressure"
    SUBSURFACE_STRESS = "subsurface_stress"
    CORE_STRESS = "core_stress"  # below a hardened case
    PATCH_SIZE = "patch_size"

    BODY_STRESS = "body_stress"
    NOTCH_STRESS = "notch_stress"
    SECTION_STRESS = "section_stress"  # in a ring or a plate
    BENDING_STRESS = "bending_stress"
    SHEAR_STRESS = "shear_stress"
    KEY_PRESSURE = "key_pressure"
    CLAMP_TORQUE = "clamp_torque"  # against slipping on the shaft
    BEARING_PRESSURE = "bearing_pressure"
    BREAKING_FORCE = "breaking_force"
    BUCKLING = "buckling"
    SPRING_STRESS = "spring_stress"

    FATIGUE = "fatigue"
    HEAT = "heat"  # of slipping or overrunning

    WORKING_TORQUE = "working_torque"  # against the trip torque
    MAX_TORQUE = "max_torque"  # the trip torque or the shaft's peak, against the most that the drive may see
    ENGAGEMENT = "engagement"
    RELEASE = "release"
    GUIDANCE = "guidance"
    GRIP = "grip"
    TRAVEL = "travel"
    SPEED = "speed"

    SELF_CHECK = "self_check"  # of the computation, not of the design
    OTHER = "other"


OF_A_CONTACT = (Kind.CONTACT_PRESSURE, Kind.SUBSURFACE_STRESS, Kind.CORE_STRESS)
"""The kinds of check that rate a contact, at its surface or below it."""


class Driver(StrEnum):
    """What makes a check's value grow."""

    TORQUE = "torque"
    SPRING = "spring"
    SPEED = "speed"
    GEOMETRY = "geometry"  # dimensions and friction alone


class Subject(NamedTuple):
    """What a check is of, whatever the method and the position in the slip cycle."""

    kind: Kind
    part: str
    site: str
    fatigue_of: Kind | None = None


@dataclass(frozen=True)
class Check:
    """A `value` on a `part`, against its `limit`. A check of the whole coupling has no part.

    `safety_factor` is the factor on the load at which the value reaches the limit: (limit/value)^`exponent`.
    A check of function or of the computation itself has none. `note` says what set the limit.
    `uncertainty` is that of a finite-element value, as a share of it.
    A `steady` value has a load of its own, such as a spring that does not set the trip torque.

    A static check's `endurance` tells how its value fares when it is repeated. A check of fatigue is made from that:
    it has the `spectrum` of its loadings, and is the `fatigue_of` the static one's kind.
    """

    name: str
    value: float
    limit: float
    unit: str
    safety_factor: float | None
    passed: bool
    note: str = ""
    uncertainty: float | None = None
    steady: bool = False
    working: str = ""  # its formula, with the numbers
    kind: Kind = Kind.OTHER
    part: str = ""
    driver: Driver = Driver.TORQUE
    exponent: float = 1.0
    site: str = ""  # tells the contacts of one part apart
    fatigue_of: Kind | None = None
    endurance: Annotated[Endurance | None, _ANYTHING, _NOT_SAVED] = field(default=None, compare=False, repr=False)
    spectrum: Annotated[Spectrum | None, _ANYTHING, _NOT_SAVED] = field(default=None, compare=False, repr=False)

    @property
    def subject(self) -> "Subject":
        """The stress under a contact goes with its pressure: both have one limit."""
        kind = Kind.CONTACT_PRESSURE if self.kind is Kind.SUBSURFACE_STRESS else self.kind
        return Subject(kind, self.part, self.site, self.fatigue_of)

    @property
    def measures(self) -> Kind:
        """The kind of its value, whether that is applied once or many times."""
        return self.fatigue_of or self.kind

    @property
    def whatever_the_torque(self) -> bool:
        return self.steady or self.driver in (Driver.SPEED, Driver.GEOMETRY)

    @property
    def rates_strength(self) -> bool:
        """Whether it has a safety factor against damage. That of the working torque is against tripping."""
        return bool(self.safety_factor) and self.kind is not Kind.WORKING_TORQUE

    @property
    def limits_torque(self) -> bool:
        """Whether it would fail if the coupling were rated or set for enough torque."""
        return self.rates_strength and not self.whatever_the_torque

    def with_safety(self, safety_factor: float, required: float) -> "Check":
        """The check under another load: its value is the one that has this safety factor."""
        assert self.safety_factor, "only a check with a safety factor follows the load"
        value = self.value * (self.safety_factor / safety_factor) ** (1 / self.exponent)
        return replace(self, value=value, safety_factor=safety_factor, passed=safety_factor >= required, working="")

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"endurance": None, "spectrum": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = completed_check(state)
        vars(self).update(state, kind=Kind(state["kind"]), driver=Driver(state["driver"]))


@dataclass(frozen=True)
class Figure:
    """One line of a data sheet. Its `key` stays the same from one release to the next."""

    name: str
    value: float
    unit: str
    key: str = ""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(completed_figure(state))


STROKE = "stroke"
"""The key of the travel that trips or engages a coupling."""

SOLID = "solid"
"""The site of a coil's check at its solid length."""

SHAFT = "shaft"
"""The site of the checks of what a transient does to the drive, and not to the coupling."""


def strength_check(
    name: str,
    *,
    kind: Kind,
    part: str,
    value: float,
    limit: float,
    required: float,
    note: str,
    unit: str = "MPa",
    exponent: float = 1,
    driver: Driver = Driver.TORQUE,
    steady: bool = False,
    uncertainty: float | None = None,
    working: str = "",
    site: str = "",
    endurance: Endurance | None = None,
) -> Check:
    """`value` grows as the load to the power 1/`exponent`. It passes with the `required` safety factor.

    A part without load passes, and has no safety factor.
    """
    factor = float((limit / value) ** exponent) if value else None
    return Check(
        name=name,
        kind=kind,
        part=part,
        driver=driver,
        steady=steady,
        value=float(value),
        limit=float(limit),
        unit=unit,
        exponent=float(exponent),
        safety_factor=factor,
        passed=factor is None or factor >= required,
        note=note,
        site=site,
        uncertainty=uncertainty,
        working=working,
        endurance=endurance,
    )


def function_check(
    name: str,
    *,
    kind: Kind,
    value: float,
    limit: float,
    passed: bool,
    note: str,
    unit: str = "",
    part: str = "",
    driver: Driver = Driver.GEOMETRY,
    steady: bool = False,
    working: str = "",
    site: str = "",
) -> Check:
    """A condition that holds or does not, and so has no safety factor."""
    return Check(
        name=name,
        kind=kind,
        part=part,
        driver=driver,
        steady=steady,
        value=float(value),
        limit=float(limit),
        unit=unit,
        safety_factor=None,
        passed=bool(passed),
        note=note,
        site=site,
        working=working,
    )


def secant_exponent(value: float, limit: float, safety_factor: float | None) -> float:
    """For a safety factor that was found by search: the n for which it is (limit/value)^n."""
    ratio = limit / value if value else 1
    if not safety_factor or abs(ratio - 1) <= 1e-6:
        return 1.0
    return log(safety_factor) / log(ratio)


def completed_check(saved: dict[str, Any]) -> dict[str, Any]:
    """A saved check's fields, with those that the first release did not write."""
    if "kind" in saved:
        return saved
    exponent = secant_exponent(saved["value"], saved["limit"], saved["safety_factor"])
    return saved | format_1.meaning_of_check(saved["name"], saved.get("steady", False)) | {"exponent": exponent}


def completed_figure(saved: dict[str, Any]) -> dict[str, Any]:
    """A saved figure's fields, with the key that the first release did not write."""
    if "key" in saved:
        return saved
    return saved | {"key": format_1.FIGURE_KEYS.get(saved["name"], "")}


def governing_of(checks: Sequence[Check]) -> Check:
    """The worst failed check, or else the one with the least safety factor."""
    failed = [check for check in checks if not check.passed]
    rated = [check for check in checks if check.safety_factor is not None]
    return min(failed or rated, key=lambda check: check.safety_factor or 0)


def least_safeties(checks: Iterable[Check]) -> dict[Subject, float]:
    """The least safety factor of each subject that has one."""
    least: dict[Subject, float] = {}
    for check in checks:
        if check.safety_factor:
            subject = check.subject
            least[subject] = min(check.safety_factor, least.get(subject, check.safety_factor))
    return least
