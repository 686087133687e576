"""The variants of a study: from design files, study files and sheets, each with every point of a grid."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from math import prod
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from clutchwork.core.errors import InputError
from clutchwork.core.results import FORMAT, Accuracy, Variant
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.tables import Table
from clutchwork.geometry.given import SolidFile
from clutchwork.inputs.design import Design, model_of
from clutchwork.inputs.dimensions import dimensions
from clutchwork.inputs.groove_files import with_file_read
from clutchwork.inputs.keys import value_keys
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.model import Model
from clutchwork.inputs.named_files import beside, names_a_file
from clutchwork.inputs.reading import dotted, is_solid_key, is_study, plain, read_design, spelled, split_key
from clutchwork.inputs.solid_files import is_cad, solid_file, with_solids_read
from clutchwork.inputs.statement import Statement
from clutchwork.inputs.validation import validated
from clutchwork.studies.axes import axis_of
from clutchwork.studies.spreadsheets.reading import SUFFIXES, Row, read_sheet

MOST_ESTIMATES = 100_000
MOST_CHECKS = 5_000

_MOST_NAMES = 3  # of its sources, in a study's name


class StudyFile(Table):
    format: Literal[1] = 1
    name: str
    designs: list[str]
    rank: str | None = None
    accuracy: Accuracy | None = None
    freeze: bool = False
    set: dict[str, Any] = Field(default_factory=dict)
    vary: dict[str, Any] = Field(default_factory=dict)
    variant: list[dict[str, Any]] = Field(default_factory=list)


@dataclass(frozen=True)
class Candidate:
    """A design that is not validated yet. Of the `changes` to its file, `values` are the varied ones.

    A key that is `taken` may not be changed again, since the first value would be dropped without a word. The changes
    that are `common` to all variants make the design itself.
    """

    source: str
    given: Mapping[str, Any]
    changes: Mapping[str, Any] = field(default_factory=dict)
    values: Mapping[str, Any] = field(default_factory=dict)
    taken: tuple[str, ...] = ()
    common: Mapping[str, Any] = field(default_factory=dict)
    freezes: bool = False

    @property
    def statement(self) -> Statement:
        return Statement(self.source, self.given, self.changes)

    def model(self) -> Model:
        return Model.of(self.statement)

    def varied(self, values: Mapping[str, Any]) -> "Candidate":
        return self._changed(values, {**self.values, **values})

    def near(self, file: Path) -> "Candidate":
        """As a study or a sheet has it, beside which its files may lie."""
        if not any(map(names_a_file, self.changes)):
            return self
        return replace(self, changes=beside(file, self.changes), common=beside(file, self.common))

    def with_file_read(self) -> "Candidate":
        """For a worker that shares no disk. A file that cannot be read is left, to make its variant invalid."""
        try:
            statement = with_solids_read(with_file_read(self.statement))
        except InputError:
            statement = self.statement
        shown = {key: _shown(value, statement.changes.get(key)) for key, value in self.values.items()}
        return replace(self, given=statement.tables, changes=statement.changes, values=shown, common={})

    def fixed(self, values: Mapping[str, Any]) -> "Candidate":
        changed = self._changed(values, {key: value for key, value in self.values.items() if key not in values})
        return replace(changed, common={**self.common, **values})

    def _changed(self, changes: Mapping[str, Any], values: Mapping[str, Any]) -> "Candidate":
        if twice := [key for key in changes if key in self.taken]:
            raise InputError(
                f"{twice[0]} is given in two of a sheet, a [[variant]], [vary], --vary and --set: keep one of them"
            )
        return replace(self, changes={**self.changes, **changes}, values=values, taken=(*self.taken, *changes))


def _shown(value: Any, read: Any) -> Any:
    """A table names a solid by its file, or else by its content."""
    if is_cad(value):
        value = read if isinstance(read, SolidFile) else solid_file(value)
    if isinstance(value, SolidFile):
        return value.name if value.kind == "step" else f"solid {value.digest[:6]}"
    return str(value) if isinstance(value, Path) else value


@dataclass(frozen=True)
class Plan:
    name: str
    candidates: tuple[Candidate, ...]
    rank: str | None = None
    accuracy: Accuracy | None = None
    warnings: tuple[str, ...] = ()

    def candidate_of(self, variant: Variant) -> Candidate:
        return self.candidates[variant.number - 1]


def plan(
    sources: Sequence[Design | Path],
    vary: Mapping[str, Any],
    fixed: Mapping[str, Any],
    estimate: bool,
    freeze: bool = False,
) -> Plan:
    """A sheet's rows change each design that is given with it."""
    most = MOST_ESTIMATES if estimate else MOST_CHECKS
    vary = _keyed(vary, "vary")
    fixed = _keyed(fixed, "values")
    bases: list[Candidate] = []
    studies: list[Plan] = []
    rows: list[tuple[Path, Row]] = []
    names: list[str] = []
    warnings: list[str] = []
    for source in sources:
        if isinstance(source, Design):
            statement = model_of(source).statement
            changes = _keyed(statement.changes, "values")
            bases.append(Candidate(statement.source, statement.tables, changes, changes, common=changes))
            names.append(source.name)
        elif source.suffix.lower() in SUFFIXES:
            sheet = read_sheet(source, _every_key(), most)
            rows += [(source, row) for row in sheet.rows]
            warnings += sheet.warnings
            names.insert(0, source.stem)
        else:
            table = read_design(source)
            if is_study(table):
                studies.append(_study(source, table, vary, most))
            else:
                bases.append(Candidate(str(source), table))
            names.append(str(table[spelled("name", table)]))
    if not names:
        raise InputError("there is nothing to compare: give a design, a study or a sheet")
    _refuse_size(len(rows) * max(len(bases), 1), most)
    if rows:
        bases = [candidate for path, row in rows for candidate in _from_row(path, row, bases)]
    bases += [candidate for study in studies for candidate in study.candidates]
    first = studies[0] if studies else Plan("", ())
    candidates = _grid([base.fixed(fixed) for base in bases], vary, most)
    name = names[0] if len(names) == 1 or rows else " and ".join(names[:_MOST_NAMES])
    if freeze:
        candidates = tuple(replace(candidate, freezes=True) for candidate in candidates)
    candidates = tuple(candidate.with_file_read() for candidate in _frozen(candidates))
    return Plan(name, candidates, first.rank, first.accuracy, tuple(warnings))


def _frozen(candidates: Sequence[Candidate]) -> tuple[Candidate, ...]:
    """Each that freezes gets the dimensions of its design as that is before anything is varied."""
    known: dict[str, dict[str, Any]] = {}
    frozen = []
    for candidate in candidates:
        if not candidate.freezes:
            frozen.append(candidate)
            continue
        common = candidate.common
        varied = {key: value for key, value in candidate.changes.items() if key not in common or common[key] != value}
        design = repr((candidate.source, common, list(varied)))
        if design not in known:
            try:
                model = Model.of(Statement(candidate.source, candidate.given, common))
            except InputError as error:
                raise InputError(f"--freeze needs a design that is valid before it is varied: {error}") from None
            known[design] = dimensions(model, list(varied))
        frozen.append(replace(candidate, changes={**common, **known[design], **varied}))
    return tuple(frozen)


def _keyed(values: Mapping[str, Any], what: str) -> dict[str, Any]:
    """With each key in its own spelling. One that no family knows is refused."""
    if not isinstance(values, Mapping):
        raise InputError(f'{what} must map keys to values, as in {{"load.torque": ...}}')
    known = _every_key()
    found = {}
    for given, value in values.items():
        key = spelled(".".join(split_key(given)), known)
        if plain(key).startswith("materials"):
            key = given
        elif is_solid_key(key):
            key = plain(key)
        elif key not in known and not any(each.startswith(f"{plain(key)}.") for each in known):
            raise InputError(f"{given} is not a key of any family; {did_you_mean(key, known)}see docs/design-files.md")
        if key in found:
            raise InputError(f"{key} is given twice, in different spellings")
        found[key] = value
    return found


@cache
def _every_key() -> dict[str, bool]:
    """Each key of any family, with whether it holds a number."""
    kinds = {key: kind for family in FAMILIES.values() for key, kind in value_keys(family.parameters)}
    return {"design": False} | {key: kind in (int, float) for key, kind in kinds.items()}


def _from_row(path: Path, row: Row, bases: Sequence[Candidate]) -> list[Candidate]:
    number = row.number
    values = dict(row.values)
    if "design" in values:
        bases = [_base(path, values.pop("design"))]
    elif not bases:
        if "family" not in values:
            raise InputError(
                f"{path}: row {number} changes no design: give a design file with the sheet, or add a column `design`"
            )
        bases = [Candidate(f"{path}, row {number}", {"name": f"row {number}"})]
    return [base.varied(values).near(path) for base in bases]


def _base(beside: Path, name: Any) -> Candidate:
    path = beside.parent / str(name).strip().replace("\\", "/")
    return Candidate(str(path), read_design(path))


def _study(path: Path, table: dict[str, Any], overridden: Mapping[str, Any], most: int) -> Plan:
    designs = table.pop(spelled("design", table), None) or table.pop(spelled("designs", table), [])
    try:
        if isinstance(version := table.get("format"), int) and version > FORMAT:
            raise InputError(f"format = {version} is newer than this Clutchwork: upgrade it")
        study = validated(table | {"designs": [designs] if isinstance(designs, str) else designs}, StudyFile)
        _refuse_size(max(len(study.variant), 1) * max(len(study.designs), 1), most)
        bases = [_base(path, name) for name in study.designs]
        rows = [_keyed(dotted(row), "variant") for row in study.variant]
        fixed = _keyed(dotted(study.set), "set")
        listed = []
        for row in rows or [{}]:
            own = [_base(path, row.pop("design"))] if "design" in row else bases
            if not own:
                raise InputError('designs is missing: name the design files, such as designs = ["starter.toml"]')
            listed += [replace(base, changes=fixed, common=fixed, freezes=study.freeze).varied(row) for base in own]
        vary = {key: values for key, values in _keyed(dotted(study.vary), "vary").items() if key not in overridden}
        candidates = tuple(candidate.near(path) for candidate in _grid(listed, vary, most))
        return Plan(study.name, candidates, study.rank, study.accuracy)
    except InputError as error:
        raise error.within(path) from None


def _grid(bases: Sequence[Candidate], vary: Mapping[str, Any], most: int) -> tuple[Candidate, ...]:
    axes = [axis_of(key, values) for key, values in vary.items()]
    _refuse_size(len(bases) * prod(axis.count for axis in axes), most)
    points = [dict(zip(vary, point, strict=True)) for point in itertools.product(*(axis.values() for axis in axes))]
    return tuple(base.varied(point) for base in bases for point in points)


def _refuse_size(count: int, most: int) -> None:
    if count > most:
        other = "" if most == MOST_ESTIMATES else f", or use --estimate (up to {MOST_ESTIMATES:,}) with --check-best"
        raise InputError(f"this study has {count:,} variants, and the limit is {most:,}: vary less{other}")
