"""Fits what a user wrote to a family's keys: any letter case, and numbers in any of their usual forms."""

from collections.abc import Iterator, Mapping
from types import UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ValidationError

from clutchwork.core.errors import InputError
from clutchwork.inputs.messages import describe
from clutchwork.inputs.quantities import number_in
from clutchwork.inputs.reading import spelled
from clutchwork.inputs.units import UnreadableError, unit_of

Model = TypeVar("Model", bound=BaseModel)


def validated(values: Mapping[str, Any], model: type[Model]) -> Model:
    """Raises InputError with all the faults at once."""
    try:
        return model.model_validate(values)
    except ValidationError:
        reasons: dict[str, str] = {}
        tidy = _tidied(values, model, "", reasons)
    try:
        return model.model_validate(tidy)
    except ValidationError as error:
        raise InputError.listing(describe(error, model, reasons), error.error_count()) from None


def bare(annotation: Any) -> Any:
    """A key's type, without its bounds and without None."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = get_args(annotation)[0]
    return annotation


def value_keys(model: type[BaseModel]) -> Iterator[tuple[str, Any]]:
    """Each dotted key that is no table, with its bare type."""
    for name, field in model.model_fields.items():
        kind = bare(field.annotation)
        if hasattr(kind, "model_fields"):
            yield from ((f"{name}.{key}", inner) for key, inner in value_keys(kind))
        else:
            yield name, type(get_args(kind)[0]) if get_origin(kind) is Literal else kind


def _tidied(value: Any, annotation: Any, key: str, reasons: dict[str, str]) -> Any:
    """What cannot be read stays as it is, for pydantic to refuse; `reasons` collects why."""
    kind = bare(annotation)
    if isinstance(value, dict) and get_origin(kind) is dict:
        return {name: _tidied(item, get_args(kind)[1], f"{key}.{name}", reasons) for name, item in value.items()}
    if isinstance(value, dict) and hasattr(kind, "model_fields"):
        table: dict[str, Any] = {}
        for given, item in value.items():
            name, path = spelled(given, kind.model_fields), f"{key}." * bool(key)
            if name in table:
                raise InputError(f"{path}{name} is given twice, in different spellings")
            known = kind.model_fields.get(name)
            table[name] = item if known is None else _tidied(item, known.annotation, path + name, reasons)
        return table
    if isinstance(value, list) and get_origin(kind) is list:
        return [_tidied(item, get_args(kind)[0], key, reasons) for item in value]
    if get_origin(kind) is Literal:
        if isinstance(get_args(kind)[0], str):
            return spelled(value, get_args(kind)) if isinstance(value, str) else value
        kind = int
    if kind is str:
        return f"{value:g}" if type(value) in (int, float) else value.strip() if isinstance(value, str) else value
    if kind in (int, float) and isinstance(value, str):
        try:
            value = number_in(value, unit_of(key.rpartition(".")[2]))
        except UnreadableError as error:
            reasons[key] = str(error)
    return int(value) if kind is int and isinstance(value, float) and value.is_integer() else value
