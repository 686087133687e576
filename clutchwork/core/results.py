"""What a run finds. Units are those of the design file: mm, N, N·m, MPa and degrees; masses are in kg.

The records that it imports under their own names stay here for the pickles of the first release.
"""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from clutchwork.core.checks import Check, Figure, governing_of
from clutchwork.core.contact_results import ContactFE as ContactFE
from clutchwork.core.contact_results import ContactHistory, GrooveFigures
from clutchwork.core.contact_results import ContactResult as ContactResult
from clutchwork.core.contact_results import Crest as Crest
from clutchwork.core.fields import NO_FIELDS, Fields
from clutchwork.core.life_results import Lasting, LifeResult
from clutchwork.core.options import Accuracy as Accuracy
from clutchwork.core.part_results import Comparison as Comparison
from clutchwork.core.part_results import MeshStep as MeshStep
from clutchwork.core.part_results import PartResult as PartResult
from clutchwork.core.part_results import SingularPeak as SingularPeak
from clutchwork.core.rounding import cycles_in_words
from clutchwork.core.series import Series
from clutchwork.core.tolerance_results import AsMade, TripBand
from clutchwork.core.tolerance_results import Effect as Effect
from clutchwork.core.tolerance_results import Scatter as Scatter
from clutchwork.core.tolerance_results import Spread as Spread
from clutchwork.core.transient_results import Transient
from clutchwork.core.verification_results import Case as Case
from clutchwork.core.verification_results import Published as Published
from clutchwork.core.verification_results import Verification as Verification

FORMAT = 1

_EVENTS = {"jam": "a jam", "engage": "an engagement"}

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

    Where a default, such as a roller's crown, follows the torque, `capacity` is for parts that are resized for it.
    `capacity_as_drawn` is then that of the design's own parts.
    """

    capacity: float
    backlash: float
    stiffness: float | None
    mass: float
    diameter: float
    length: float
    inertia: float | None = None
    speed_limit: float | None = None
    capacity_as_drawn: float | None = None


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
    life: LifeResult | None = None
    transient: Transient | None = None

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"

    @property
    def service(self) -> str:
        """What the verdict is for."""
        service = f"{self.duty} duty" if self.life is None else cycles_in_words(self.life.required_cycles)
        if self.life is not None and self.life.unrated:
            service += " of its steel parts alone"
        return service if self.transient is None else f"{service}, at the peak of {_EVENTS[self.transient.event]}"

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
        title = f"**{verdict}** for {self.service}{parts}. Not checked: {'; '.join(self.not_checked)}."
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


@dataclass(frozen=True)
class Contender:
    """The best of one form of a family, by closed forms, and its `limit`. One that dropped out has only the reason."""

    name: str
    family: str
    limit: str
    option: Option | None = None
    trip_torque: TripBand | None = None
    life: Lasting | None = None
    caveat: str = ""


@dataclass(frozen=True, eq=False)
class Sized:
    """The outcome of `size`. `text` is the design file that was found, and `result` its check.

    If nothing fits, both are None and `advice` says what to relax. A duty with a function has `contenders`, the
    winner first.
    """

    format: int
    name: str
    version: str
    text: str | None
    result: Result | None
    options: tuple[Option, ...]  # the winner first
    binding: tuple[str, ...]
    advice: tuple[str, ...]
    contenders: tuple[Contender, ...] = ()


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
