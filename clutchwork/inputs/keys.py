"""Finds the keys that a family's tables declare, with their types and units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from clutchwork.couplings.tables import declared_unit

ANY_NAME = "*"
"""Stands in a path for the name that a user gives to a table, such as a material's, or for its place in a list."""


@dataclass(frozen=True)
class DeclaredKey:
    path: tuple[str, ...]
    field: FieldInfo

    @property
    def dotted(self) -> str:
        return ".".join(self.path)

    @property
    def is_table(self) -> bool:
        return is_table(bare(self.field.annotation))

    @property
    def kind(self) -> Any:
        """Its type. That of a choice is the type of what may be chosen."""
        kind = bare(self.field.annotation)
        return type(get_args(kind)[0]) if get_origin(kind) is Literal else kind


def bare(annotation: Any) -> Any:
    """A key's type, without its bounds and without None."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = get_args(annotation)[0]
    return annotation


def is_table(kind: Any) -> bool:
    return hasattr(kind, "model_fields")


def unit_symbol(field: FieldInfo) -> str:
    """The unit of a bare number for this key. It is empty for a pure number, and for text."""
    unit = declared_unit(field)
    return "" if unit is None else unit.symbol


def table_in(field: FieldInfo) -> type[BaseModel] | None:
    """The table that this key holds, or that each of its entries is."""
    kind = bare(field.annotation)
    if get_origin(kind) in (dict, list):
        *_, kind = get_args(kind)
    return kind if is_table(kind) else None


@cache
def declared_keys(model: type[BaseModel]) -> tuple[DeclaredKey, ...]:
    """Every key and table, each table before its own keys."""
    keys = []
    for name, field in model.model_fields.items():
        key = DeclaredKey((name,), field)
        keys.append(key)
        table = table_in(field)
        if table is not None:
            prefix = (name,) if key.is_table else (name, ANY_NAME)
            keys += [DeclaredKey((*prefix, *inner.path), inner.field) for inner in declared_keys(table)]
    return tuple(keys)


def keys_of(model: type[BaseModel]) -> Iterator[str]:
    """Each dotted key and table, but for those within tables that a user names."""
    return (key.dotted for key in declared_keys(model) if ANY_NAME not in key.path)


def value_keys(model: type[BaseModel]) -> Iterator[tuple[str, Any]]:
    """Each of those that is no table, with its type."""
    return ((key.dotted, key.kind) for key in declared_keys(model) if ANY_NAME not in key.path and not key.is_table)


def table_at(model: type[BaseModel], path: Sequence[str]) -> type[BaseModel]:
    """The innermost table on this path. A name that a user gave is passed over."""
    for name in path:
        if name in model.model_fields:
            model = table_in(model.model_fields[name]) or model
    return model
