"""Finds a design for `size` to start from, where the user's has no dimensions, or has some that do not fit."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.resources import as_file, files
from typing import Any

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.tripping import TRIP_MARGIN
from clutchwork.couplings.parameters import Parameters, Size
from clutchwork.couplings.spaces import Space, Start
from clutchwork.inputs.groove_files import with_file_read
from clutchwork.inputs.keys import declared_keys
from clutchwork.inputs.model import Model, family_of
from clutchwork.inputs.reading import read_design, spelled
from clutchwork.inputs.solid_files import SOLIDS
from clutchwork.inputs.statement import Statement
from clutchwork.inputs.validation import validated

_DRAWS = 600
NO_DUTY = "`size` needs a duty: give load.torque, load.power with load.speed, or size.trip_torque"


@dataclass(frozen=True)
class Starting:
    """A valid design with the user's keys. Its working torque is only `lent` if the user gave none."""

    model: Model
    lent: bool = False


def starting_design(statement: Statement, options: Mapping[str, Any], torque: float | None) -> Starting:
    """`options` are those of the table [size]. Raises InputError if the keys are wrong whatever the dimensions."""
    try:
        return Starting(Model.of(statement))
    except InputError:
        if statement.gives(SOLIDS):
            raise
    try:
        family = family_of(statement.changed_tables())
        example, space = _example(family, statement)
        own = statement
        statement = with_file_read(statement).with_changes(dict(_lacking(statement, example, space)))
        stated = validated(_with_family(statement, family), type(example.parameters))
        size = stated.size or Size()
        lent = _lent_torque(stated, options.get("trip_torque") or size.trip_torque, torque)
    except InputError as error:
        raise error.within(statement.source) from None
    if lent is not None:
        statement = statement.with_changes({"load.torque": lent})
    kept = {key.strip() for keys in (*size.keep, *(options.get("keep") or ())) for key in keys.split(",")}
    for knob in space.knobs:
        if knob.key in kept and not own.gives(knob.key):
            raise InputError(f"{statement.source}: {knob.key} is to be kept, but the duty gives it no value")
    return Starting(_first_that_fits(statement, space, kept), lent is not None)


def _example(family: str, statement: Statement) -> tuple[Model, Space]:
    """The example and the space of the form which the statement selects, or else of the family's first."""
    starts = FAMILIES[family].starts
    mode = statement.value_of("mode")

    def is_selected(start: Start) -> bool:
        modes_agree = "mode" not in start.values or spelled(str(mode), [start.values["mode"]]) == start.values["mode"]
        return modes_agree and all(map(statement.gives, start.values))

    start = max(filter(is_selected, starts), key=lambda start: len(start.values), default=starts[0])
    with as_file(files("clutchwork.designs").joinpath(f"{start.example}.toml")) as path:
        example = Model.of(Statement(start.name, read_design(path)))
    in_its_mode = example.parameters.replaced(**{key: value for key, value in start.values.items() if key == "mode"})
    return example, FAMILIES[family].space(in_its_mode)


def _lacking(statement: Statement, example: Model, space: Space) -> Iterator[tuple[str, Any]]:
    """The example's dimensions that have no default, where the statement does not give them."""
    shared = Parameters.model_fields
    knobs = {knob.key for knob in space.knobs}
    for key in declared_keys(type(example.parameters)):
        is_needed = key.field.is_required() or (key.dotted in knobs and example.statement.gives(key.dotted))
        if is_needed and not key.is_table and key.path[0] not in shared and not statement.gives(key.dotted):
            yield key.dotted, example.value_of(key.dotted)


def _with_family(statement: Statement, family: str) -> dict[str, Any]:
    values = statement.changed_tables()
    return values | {spelled("family", values): family}


def _lent_torque(stated: Parameters, trip_torque: float | None, torque: float | None) -> float | None:
    if stated.load.completed(needed=False).torque is not None:
        return None
    if torque is None and trip_torque is None:
        raise InputError(NO_DUTY)
    return torque or (trip_torque or 0) / TRIP_MARGIN


def _first_that_fits(statement: Statement, space: Space, kept: set[str]) -> Model:
    """It tries random dimensions. If none fits, the error is the commonest refusal."""
    generator = np.random.default_rng(0)
    fixed = {key: value for key in kept if (value := statement.value_of(key)) is not None}
    refusals: list[InputError] = []
    for _ in range(_DRAWS):
        values: dict[str, Any] = {}
        for knob in space.knobs:
            values[knob.key] = fixed.get(knob.key) or knob.value(int(generator.integers(len(knob.choices))), values)
        try:
            return Model.of(statement.with_changes(dict.fromkeys(space.released) | values | fixed))
        except InputError as error:
            refusals.append(error)
    commonest, _ = Counter(map(_without_numbers, refusals)).most_common(1)[0]
    raise next(error for error in refusals if _without_numbers(error) == commonest)


def _without_numbers(error: InputError) -> str:
    return "".join(filter(str.isalpha, str(error)))
