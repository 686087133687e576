"""What a run finds. Units are those of the design file: mm, N, N·m, MPa and degrees; masses are in kg."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from clutchwork.core.arrays import Vector
from clutchwork.core.checks import Check, Figure, governing_of
from clutchwork.core.contact_results import (
    ContactFE as ContactFE,  # results that the first release pickled name it here
)
from clutchwork.core.contact_results import ContactHistory, GrooveFigures
from clutchwork.core.contact_results import ContactResult as ContactResult
from clutchwork.core.contact_results import Crest as Crest
from clutchwork.core.fields import NO_FIELDS, Fields
from clutchwork.core.series import Series

FORMAT = 1

Accuracy = Literal["draft", "standard", "fine"]
FINE_UNCERTAINTY = 0.01
"""At fine accuracy, meshes are refined until every stress is less uncertain than this."""


@dataclass(frozen=True, eq=False)
class Curve:
    angle: Series
    torque: Series


@dataclass(frozen=True)
class Setting:
    """One row of a setting table: the torque at which the halves start to turn, and that which trips.

    `fails` names the worst check that this setting would fail. A study's estimates do not try their settings.
    """

    preload: float
    start_torque: float
    trip_torque: float
    spring_stress: float
    fails: str = ""


@dataclass(frozen=True)
class AtFriction:
    """The trip torque at another coefficient of friction; None if the coupling then never trips."""

    friction: float
    trip_torque: float | None


@dataclass(frozen=True)
class Torque:
    """`peak` is the trip torque, or the rated load of a coupling that is not meant to trip.

    It is None for one that is meant to trip and never does.
    """

    peak: float | None
    kind: Literal["trip", "rated"]
    curve: Curve
    settings: tuple[Setting, ...] = ()
    frictions: tuple[AtFriction, ...] = ()


@dataclass(frozen=True)
class SingularPeak:
    """A stress that grows without bound as the mesh is refined; `mesh_value` is this mesh's, not the part's."""

    place: Vector
    mesh_value: float


@dataclass(frozen=True)
class Comparison:
    """A `stress` by finite elements, beside a ring or plate formula that holds only where the part is `slender`."""

    stress: str
    fe: float
    formula: float
    method: str
    slender: bool
    uncertainty: float


@dataclass(frozen=True)
class MeshStep:
    """One of the meshes on which a part was solved; `peak_pressure` is zero where no contact is resolved.

    `body_stress` is the nominal one, and `peak_stress` includes the notches.
    """

    dofs: int
    peak_pressure: float
    body_stress: float
    peak_stress: float | None = None


@dataclass(frozen=True)
class Notch:
    """The inside corner of a part that has the most stress: its `radius`, and the `place` of the von Mises stress.

    `max_principal` is the largest tension in any of the part's notches.
    """

    radius: float
    place: Vector
    von_mises: float
    max_principal: float


@dataclass(frozen=True)
class PartResult:
    """A solved part. `max_von_mises` is its peak outside the contacts, at the `hot_spot`.

    `nominal_von_mises` is that clear of the inside corners too. `safety_factor` is the lesser of their checks'.
    """

    name: str
    material: str
    mass: float
    max_von_mises: float
    safety_factor: float
    dofs: int
    hot_spot: Vector
    uncertainty: float
    singular_peak: SingularPeak | None = None
    comparison: Comparison | None = None
    meshes: tuple[MeshStep, ...] = ()
    nominal_von_mises: float = 0.0
    notch: Notch | None = None

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(completed_part(state))


def completed_part(saved: dict[str, Any]) -> dict[str, Any]:
    """A saved part's fields. The first release's highest stress was the nominal one."""
    return {"nominal_von_mises": saved["max_von_mises"]} | saved


@dataclass(frozen=True)
class Stiffness:
    """From key to key, with the balls in their places, at `torque`: N·m, degrees and N·m per degree."""

    torque: float
    wind_up: float
    secant: float
    tangent: float


@dataclass(frozen=True)
class Item:
    """One line of the parts list; `mass` is that of one piece."""

    name: str
    quantity: int
    material: str
    mass: float
    description: str
    source: Literal["made", "bought"] = "made"
    inertia: float = 0.0  # of all pieces, about the coupling's axis, in kg·m²
    designation: str = ""  # of a stock part, by its standard


@dataclass(frozen=True)
class Working:
    """A step of the calculation, with its formulas and their numbers."""

    name: str
    lines: tuple[str, ...]


@dataclass(frozen=True)
class DataSheet:
    """`capacity` is the working torque at which the first check fails; `backlash` is in degrees and `stiffness` in N·m
    per degree. An estimate's `mass` is that of the turned blanks, and it has no `inertia` (kg·m²) or `speed_limit`.
    """

    capacity: float
    backlash: float
    stiffness: float | None
    mass: float
    diameter: float
    length: float
    inertia: float | None = None
    speed_limit: float | None = None


@dataclass(frozen=True, eq=False)
class Scatter:
    """One figure over all samples. `low` and `high` are the percentile from each end; `counts` lie between `edges`."""

    name: str
    unit: str
    nominal: float
    low: float
    median: float
    high: float
    edges: Series
    counts: Series


@dataclass(frozen=True)
class Effect:
    """How far one tolerance alone raises each figure's `high`, as a share of the nominal value."""

    tolerance: str
    shares: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Spread:
    """What the tolerances do. `load_sharing` is the factor that the checks use; the largest effect comes first."""

    percentile: float
    samples: int
    load_sharing: float | None
    figures: tuple[Scatter, ...]
    effects: tuple[Effect, ...]


class TripBand(NamedTuple):
    """The trip torque within the tolerances. There is no `most` if the coupling may never trip."""

    least: float
    most: float | None


@dataclass(frozen=True)
class AsMade:
    """The design at its drawings' tolerances, and over this range of `friction`.

    `governing` names one of the `checks`, and `safety_factor` is that one's. Above the friction `locks_above` the
    coupling no longer trips, releases or engages; below `slips_below` it loses its grip.
    """

    verdict: Literal["pass", "fail"]
    safety_factor: float | None
    governing: str
    trip_torque: TripBand | None
    load_sharing: float | None
    friction: tuple[float, float]
    locks_above: float | None
    slips_below: float | None
    checks: tuple[Check, ...]

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"


@dataclass(frozen=True, eq=False)
class Result:
    """The outcome of `estimate` (whose `accuracy` is None) or `check`. `timings` are in seconds.

    A study's estimates, and results that the first release saved, have no `as_made`.
    """

    format: int
    name: str
    family: str
    version: str
    design: dict[str, Any]
    design_hash: str
    accuracy: Accuracy | None
    verdict: Literal["pass", "fail"]
    duty: str
    required_safety: float
    torque: Torque
    sheet: DataSheet
    figures: tuple[Figure, ...]
    contacts: tuple[ContactResult, ...]
    checks: tuple[Check, ...]
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    stiffness: Stiffness | None = None
    parts: tuple[PartResult, ...] = ()
    parts_list: tuple[Item, ...] = ()
    spread: Spread | None = None
    advice: tuple[str, ...] = ()
    workings: tuple[Working, ...] = ()
    assumptions: tuple[str, ...] = ()
    versions: dict[str, str] = field(default_factory=dict)
    timings: dict[str, float] = field(default_factory=dict)
    as_made: AsMade | None = None
    histories: tuple[ContactHistory, ...] = ()

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"

    @property
    def for_perfect_parts(self) -> bool:
        """Whether the verdict leaves the tolerances out, as it does if the design has no table of them."""
        return "tolerances" not in self.design

    @property
    def provisional(self) -> bool:
        """Whether it is an estimate's pass that rests on contacts outside Hertz's range."""
        return self.passed and self.accuracy is None and not self.within_hertz

    @property
    def within_hertz(self) -> bool:
        """Whether Hertz holds at every contact that has over half of the highest pressure."""
        peak = max((contact.hertz.peak_pressure for contact in self.contacts), default=0)
        return all(contact.hertz.valid for contact in self.contacts if contact.hertz.peak_pressure > peak / 2)

    @property
    def governing(self) -> Check:
        """The worst failed check, or else the one with the least safety factor."""
        return governing_of(self.checks)

    def __repr__(self) -> str:
        return f"<Result of {self.name}: {self.verdict}, governed by {self.governing.name}>"

    @property
    def fields(self) -> Fields:
        """Each solved part's mesh and arrays. Only the result that `check` returned has them."""
        return vars(self).get("_fields", NO_FIELDS)

    def keeping(self, fields: Fields) -> "Result":
        result = replace(self)
        vars(result)["_fields"] = fields
        return result

    def _repr_markdown_(self) -> str:
        rows = [
            f"| {c.name} | {c.value:.4g} | {c.limit:.4g} | {c.unit} | "
            f"{'' if c.safety_factor is None else f'{c.safety_factor:.3g}'} | {'pass' if c.passed else '**fail**'} |"
            for c in self.checks
        ]
        head = ["| Check | Value | Limit | Unit | Safety factor | |", "|---|--:|--:|---|--:|---|"]
        verdict = "PROVISIONAL PASS" if self.provisional else self.verdict.upper()
        parts = ", for perfect parts" if self.for_perfect_parts else ", as made"
        if self.for_perfect_parts and self.as_made is not None:
            parts += f"; as made, **{self.as_made.verdict.upper()}**"
        title = f"**{verdict}** for {self.duty} duty{parts}. Not checked: {'; '.join(self.not_checked)}."
        return "\n".join([title, "", *head, *rows, "", *(f"- {warning}" for warning in self.warnings)])

    def _repr_html_(self) -> str | None:
        """Without fields there is no model to show, and a notebook takes the table."""
        return self.fields.page(self)


@dataclass(frozen=True, eq=False)
class Variant:
    """One row of a study: the `design` file, with the varied `values`. Equal `rank`s are ties.

    Where the variants' grooves differ, the best ones have `groove`.
    """

    number: int
    design: str
    values: dict[str, Any]
    status: Literal["done", "invalid", "failed"]
    result: Result | None = None
    error: str | None = None
    rank: int | None = None
    groove: GrooveFigures | None = None


@dataclass(frozen=True, eq=False)
class Study:
    """The outcome of `compare`. The `variants` stand in the order given."""

    format: int
    name: str
    version: str
    ranked_by: str
    variants: tuple[Variant, ...]
    warnings: tuple[str, ...] = ()

    @property
    def ranked(self) -> list[Variant]:
        """The best first, and those without a result last."""
        return sorted(self.variants, key=lambda variant: variant.rank or len(self.variants) + 1)

    def __repr__(self) -> str:
        return f"<Study {self.name}: {len(self.variants)} variants, ranked by {self.ranked_by}>"


@dataclass(frozen=True)
class Option:
    """A design that meets a duty by closed forms. `values` are the keys that were searched.

    It has the `peak_pressure` in its grooves, as made, if that was the goal.
    """

    values: dict[str, float]
    mass: float
    diameter: float
    length: float
    safety_factor: float
    peak_pressure: float | None = None


@dataclass(frozen=True, eq=False)
class Sized:
    """The outcome of `size`. `text` is the design file that was found, and `result` its check.

    If nothing fits, both are None and `advice` says what to relax.
    """

    format: int
    name: str
    version: str
    text: str | None
    result: Result | None
    options: tuple[Option, ...]  # the winner first
    binding: tuple[str, ...]
    advice: tuple[str, ...]


@dataclass(frozen=True)
class Case:
    """One verification case. `tolerance` is a share of `expected`, or absolute where that is zero."""

    name: str
    expected: float
    computed: float
    tolerance: float
    passed: bool

    @classmethod
    def judged(cls, name: str, expected: float, computed: float, tolerance: float) -> "Case":
        passed = abs(computed - expected) <= tolerance * (abs(expected) or 1)
        return cls(name, float(expected), float(computed), float(tolerance), bool(passed))

    @property
    def error(self) -> float:
        return (self.computed - self.expected) / (self.expected or 1)


@dataclass(frozen=True)
class Published:
    """A source's figure beside ours. It informs and never fails: sources err, and tests have their own friction."""

    name: str
    unit: str
    printed: float | None
    measured: tuple[float, float] | None
    computed: float
    note: str


@dataclass(frozen=True)
class Verification:
    """The outcome of `verify`."""

    cases: tuple[Case, ...]
    published: tuple[Published, ...] = ()

    @property
    def passed(self) -> bool:
        return all(case.passed for case in self.cases)


@dataclass(frozen=True)
class Stack:
    """A gap in the assembly, with every length at one end of its tolerance or the other. It `needs` this much."""

    name: str
    least: float
    most: float
    needs: float
    passed: bool


@dataclass(frozen=True)
class Export:
    """The outcome of `export`."""

    format: int
    name: str
    family: str
    version: str
    design: dict[str, Any]
    design_hash: str
    parts_list: tuple[Item, ...]
    files: tuple[str, ...]
    warnings: tuple[str, ...]
    stacks: tuple[Stack, ...] = ()
