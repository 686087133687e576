"""Words pydantic's findings for the person who wrote the file."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from clutchwork.inputs.units import unit_of

_WANTED = {
    "float_type": "must be a number",
    "finite_number": "must be a finite number",
    "int_type": "must be a whole number",
    "string_type": 'must be text, in "quotes"',
    "string_too_short": "must not be empty",
    "string_too_long": "is too long",
    "model_type": "must be a table, written as a [heading] with its keys below",
    "dict_type": "must be a table, written as a [heading] with its keys below",
}


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    start = word[:200].lower()
    by_lower = {choice.lower(): choice for choice in choices}
    return "".join(f"did you mean {by_lower[near]}? " for near in get_close_matches(start, by_lower, n=1))


def describe(error: ValidationError, model: type[BaseModel], reasons: Mapping[str, str]) -> Iterator[str]:
    """One line for each fault, unknown keys first: they are often why another one is missing.

    `reasons` says, for some keys, why their text could not be read.
    """
    for fault in sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden"):
        *tables, last = path = [str(part) for part in fault["loc"]]
        key, kind, table = ".".join(path), fault["type"], _table_at(model, tables)
        if kind == "extra_forbidden":
            prefix = "".join(f"{name}." for name in tables)
            near = did_you_mean(key, [prefix + name for name in table.model_fields if did_you_mean(last, [name])])
            elsewhere = [name for name in keys_of(model) if name.rpartition(".")[2] == last.lower()]
            near = near or (f"did you mean {' or '.join(elsewhere)}? " if elsewhere else "")
            where = f"[{prefix[:-1]}]" if tables else "the top of the file"
            yield f"{key} is not a known key; {near}{where} takes {', '.join(table.model_fields)}"
        elif kind == "missing":
            inner = _table_at(model, path)
            needed = [name for name, field in inner.model_fields.items() if field.is_required() and inner is not table]
            yield f"{key} is missing: add it" + (f", with {' and '.join(needed)}" if needed else "")
        else:
            yield f"{key} = {_shown(fault['input'])} {reasons.get(key) or _wanted(fault) + _unit_hint(fault, last)}"


def _wanted(fault: Mapping[str, Any]) -> str:
    kind, context = fault["type"], fault.get("ctx", {})
    if kind == "greater_than_equal":
        return f"must be at least {context['ge']:g}"
    if kind == "less_than_equal":
        return f"must be at most {context['le']:g}"
    if kind == "literal_error":
        return f"must be {context['expected']}".replace("'", '"')
    return _WANTED.get(kind, f"is not valid: {fault['msg']}")


def _unit_hint(fault: Mapping[str, Any], name: str) -> str:
    unit = unit_of(name) if fault["type"] in ("greater_than_equal", "less_than_equal") else ""
    return f" {unit} (a number without a unit is in {unit})" if unit else ""


def _shown(value: Any) -> str:
    text = f'"{value}"' if isinstance(value, str) else str(value).lower()
    return text if len(text) <= 60 else text[:57] + "..."


def _tables_in(annotation: Any) -> list[type[BaseModel]]:
    return [kind for kind in (annotation, *get_args(annotation)) if hasattr(kind, "model_fields")]


def _table_at(model: type[BaseModel], path: Iterable[str]) -> type[BaseModel]:
    for name in path:
        if name in model.model_fields:
            model = next(iter(_tables_in(model.model_fields[name].annotation)), model)
    return model


def keys_of(model: type[BaseModel]) -> Iterator[str]:
    for name, field in model.model_fields.items():
        yield name
        if name != "materials" and _tables_in(field.annotation):
            yield from (f"{name}.{key}" for key in keys_of(_tables_in(field.annotation)[0]))
