"""Words pydantic's findings for the person who wrote the file."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from pydantic import BaseModel, ValidationError

from clutchwork.inputs.keys import keys_of, table_at, table_in, unit_symbol

_WANTED = {
    "float_type": "must be a number",
    "finite_number": "must be a finite number",
    "int_type": "must be a whole number",
    "bool_type": "must be true or false",
    "string_type": 'must be text, in "quotes"',
    "string_too_short": "must not be empty",
    "too_long": "has too many entries",
    "too_short": "has too few entries",
    "string_too_long": "is too long",
    "model_type": "must be a table, written as a [heading] with its keys below",
    "dict_type": "must be a table, written as a [heading] with its keys below",
}
_LONGEST_WORD = 200  # letters that are compared in search of a near miss
_LONGEST_VALUE = 60  # letters that are quoted


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    by_lower = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(word[:_LONGEST_WORD].lower(), by_lower, n=1)
    return "".join(f"did you mean {by_lower[near]}? " for near in nearest)


def describe(error: ValidationError, model: type[BaseModel], reasons: Mapping[str, str]) -> Iterator[str]:
    """One line for each fault, unknown keys first: they are often why another one is missing.

    `reasons` says, for some keys, why their text could not be read.
    """
    for fault in sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden"):
        path = [str(part) for part in fault["loc"]]
        key = ".".join(path)
        if fault["type"] == "extra_forbidden":
            message = _unknown(model, path)
        elif fault["type"] == "missing":
            message = _missing(model, path)
        else:
            reason = reasons.get(key) or _wanted(fault, model, path)
            message = f"{key} = {_shown(fault['input'])} {reason}"
        yield _counted_from_one(message, fault["loc"])


def _counted_from_one(message: str, location: Sequence[str | int]) -> str:
    """A fault in a list of tables has the table's place in its path."""
    match location:
        case [*tables, int(place), str()]:
            name = ".".join(map(str, tables))
            return f"in entry {place + 1} of [[{name}]], {message.replace(f'{name}.{place}', name)}"
    return message


def _unknown(model: type[BaseModel], path: Sequence[str]) -> str:
    """It suggests a like key of the same table, or else the same key in other tables."""
    *tables, name = path
    key = ".".join(path)
    neighbours = table_at(model, tables).model_fields
    alike = [".".join([*tables, other]) for other in neighbours if did_you_mean(name, [other])]
    elsewhere = [other for other in keys_of(model) if other.split(".")[-1] == name.lower()]
    hint = did_you_mean(key, alike)
    if not hint and elsewhere:
        hint = f"did you mean {' or '.join(elsewhere)}? "
    where = f"[{'.'.join(tables)}]" if tables else "the top of the file"
    return f"{key} is not a known key; {hint}{where} takes {', '.join(neighbours)}"


def _missing(model: type[BaseModel], path: Sequence[str]) -> str:
    """For a whole table, it names the keys that this needs."""
    *tables, name = path
    message = f"{'.'.join(path)} is missing: add it"
    table = table_in(table_at(model, tables).model_fields[name])
    if table is None:
        return message
    needed = [key for key, field in table.model_fields.items() if field.is_required()]
    return f"{message}, with {' and '.join(needed)}" if needed else message


def _wanted(fault: Mapping[str, Any], model: type[BaseModel], path: Sequence[str]) -> str:
    kind = fault["type"]
    context = fault.get("ctx", {})
    if kind == "greater_than_equal":
        return f"must be at least {context['ge']:g}{_unit_hint(model, path)}"
    if kind == "less_than_equal":
        return f"must be at most {context['le']:g}{_unit_hint(model, path)}"
    if kind == "list_type" and table_at(model, path) is not table_at(model, path[:-1]):
        return f"must be a list of tables, each under a heading [[{'.'.join(path)}]]"
    if kind == "literal_error":
        return f"must be {context['expected']}".replace("'", '"')
    return _WANTED.get(kind, f"is not valid: {fault['msg']}")


def _unit_hint(model: type[BaseModel], path: Sequence[str]) -> str:
    *tables, name = path
    field = table_at(model, tables).model_fields.get(name)
    unit = "" if field is None else unit_symbol(field)
    return f" {unit} (a number without a unit is in {unit})" if unit else ""


def _shown(value: Any) -> str:
    text = f'"{value}"' if isinstance(value, str) else str(value).lower()
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 3] + "..."
