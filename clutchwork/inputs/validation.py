"""Fits what a user wrote to a family's keys: any letter case, and numbers in any of their usual forms."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError

from clutchwork.core.errors import InputError
from clutchwork.inputs.keys import bare, is_table, unit_symbol
from clutchwork.inputs.messages import describe
from clutchwork.inputs.quantities import number_in
from clutchwork.inputs.reading import plain, spelled
from clutchwork.inputs.units import UnreadableError

Model = TypeVar("Model", bound=BaseModel)

_TRUTHS = dict.fromkeys(("true", "yes", "1"), True) | dict.fromkeys(("false", "no", "0"), False)


def validated(values: Mapping[str, Any], model: type[Model]) -> Model:
    """The values as this model. Raises InputError with all the faults at once."""
    with suppress(ValidationError):
        return model.model_validate(values)
    tidier = _Tidier()
    try:
        return model.model_validate(tidier.table(values, model, prefix=""))
    except ValidationError as error:
        raise InputError.listing(describe(error, model, tidier.reasons), error.error_count()) from None


class _Tidier:
    """What it cannot read stays as it is, for pydantic to refuse. `reasons` collects why, by dotted key."""

    def __init__(self) -> None:
        self.reasons: dict[str, str] = {}

    def table(self, values: Mapping[str, Any], model: type[BaseModel], prefix: str) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for given, value in values.items():
            name = spelled(given, model.model_fields)
            if name in table:
                raise InputError(f"{prefix}{name} is given twice, in different spellings")
            field = model.model_fields.get(name)
            if field is not None:
                value = self._value(value, field.annotation, prefix + name, unit_symbol(field))
            table[name] = value
        return table

    def _value(self, value: Any, annotation: Any, key: str, unit: str) -> Any:
        kind = bare(annotation)
        if isinstance(value, dict) and is_table(kind):
            return self.table(value, kind, prefix=f"{key}.")
        if isinstance(value, dict) and get_origin(kind) is dict:
            _, entry_kind = get_args(kind)
            return {name: self._value(entry, entry_kind, f"{key}.{name}", unit) for name, entry in value.items()}
        if isinstance(value, list) and get_origin(kind) is list:
            (entry_kind,) = get_args(kind)
            if is_table(entry_kind):
                return [self._value(entry, entry_kind, f"{key}.{place}", unit) for place, entry in enumerate(value)]
            return [self._value(entry, entry_kind, key, unit) for entry in value]
        if isinstance(value, str) and get_origin(kind) is list and bare(get_args(kind)[0]) is float:
            return [self._number(each, key, unit) for each in re.split(r",\s+|;", value.strip("[] "))]
        if kind is bool:
            return _TRUTHS.get(plain(str(value)), value)
        if get_origin(kind) is Literal:
            choices = get_args(kind)
            if all(isinstance(choice, int) for choice in choices):
                return _whole(self._number(value, key, unit))
            return spelled(value, choices) if isinstance(value, str) else value
        if kind is str:
            return _text(value)
        if kind is int:
            return _whole(self._number(value, key, unit))
        if kind is float:
            return self._number(value, key, unit)
        return value

    def _number(self, value: Any, key: str, unit: str) -> Any:
        if isinstance(value, str):
            try:
                return number_in(value, unit)
            except UnreadableError as error:
                self.reasons[key] = str(error)
        return value


def _whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _text(value: Any) -> Any:
    """A name such as that of the steel 1045 may have been typed as a number."""
    if type(value) in (int, float):
        return f"{value:.15g}"
    return value.strip() if isinstance(value, str) else value
