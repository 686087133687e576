"""A design as its user stated it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.core.results import FORMAT
from clutchwork.inputs.reading import spelled, split_key


@dataclass(frozen=True)
class Statement:
    """What a user stated, not validated yet: the tables of a file, and `changes` to them by dotted key."""

    source: str
    tables: Mapping[str, Any]
    changes: Mapping[str, Any] = field(default_factory=dict)

    def with_changes(self, changes: Mapping[str, Any]) -> "Statement":
        return replace(self, changes={**self.changes, **changes})

    def settled(self) -> "Statement":
        """As if a file had the changes."""
        return Statement(self.source, self.changed_tables())

    def changed_tables(self) -> dict[str, Any]:
        """The tables with the changes made. Only those that change are copied."""
        values = dict(self.tables)
        for key, value in self.changes.items():
            *path, last = split_key(key)
            if value is None and _at(values, (*path, last)) is None:
                continue
            table = values
            for name in path:
                name = spelled(name, table)
                inner = table.get(name, {})
                if not isinstance(inner, dict):
                    raise InputError(f"{key} cannot be set: {name} is a value, not a table")
                table[name] = dict(inner)
                table = table[name]
            table.pop(spelled(last, table), None)
            if value is not None:
                table[last] = _as_in_toml(value)
        return values

    def gives(self, key: str) -> bool:
        """Whether it gives this key, rather than leaving it to its default."""
        return self.value_of(key) is not None

    def value_of(self, key: str) -> Any:
        """As it is written, or None."""
        return _at(self._stated, split_key(key))

    @cached_property
    def _stated(self) -> Mapping[str, Any]:
        return self.changed_tables()

    def as_toml(self) -> str:
        import tomli_w

        return tomli_w.dumps({"format": FORMAT} | self.changed_tables())


def _at(tables: Mapping[str, Any], path: Iterable[str]) -> Any:
    value: Any = tables
    for name in path:
        value = value.get(spelled(name, value)) if isinstance(value, dict) else None
    return value


def _as_in_toml(value: Any) -> Any:
    """NumPy's numbers and arrays, and tuples, as plain numbers and lists."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return [_as_in_toml(item) for item in value] if isinstance(value, list | tuple) else value
