"""A design: what its file says, and what follows once the defaults are filled in."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.core.results import FORMAT
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.sampling import with_tolerances
from clutchwork.couplings.parameters import Parameters
from clutchwork.inputs.material_names import with_known_materials
from clutchwork.inputs.messages import did_you_mean, keys_of
from clutchwork.inputs.reading import is_study, read_design, spelled, split_key
from clutchwork.inputs.validation import validated


class Design:
    """A valid design. Get one from `load_design`, and variants of it from `with_values`."""

    def __init__(self, given: Mapping[str, Any], source: str, changes: Mapping[str, Any]) -> None:
        self._given, self._source, self._changes = given, source, dict(changes)
        try:
            values = _changed(given, changes)
            values[spelled("family", values)] = name = _family_of(values)
            family = FAMILIES[name]
            _refuse_unknown([key for key, value in changes.items() if value is None], family.parameters)
            stated, self._warnings = with_known_materials(validated(values, family.parameters))
            self._parameters = family.complete(stated)
            if self._parameters.tolerances is not None:
                self._parameters = with_tolerances(self._parameters, family.analyse)
            self._analysis = family.analyse(self._parameters)
        except InputError as error:
            raise error.within(source) from None

    @property
    def name(self) -> str:
        return str(self._parameters.name)

    @property
    def family(self) -> str:
        return str(self._parameters.family)

    @property
    def values(self) -> dict[str, Any]:
        """Every key with the value that is used, in the design file's tables and units."""
        return dict(self._parameters.model_dump(exclude_none=True))

    @cached_property
    def hash(self) -> str:
        """Twelve characters that stand for `values`, and tie a STEP file to its report."""
        return hashlib.sha256(json.dumps(_rounded(self.values), sort_keys=True).encode()).hexdigest()[:12]

    def with_values(self, values: Mapping[str, Any]) -> "Design":
        """A variant, such as `with_values({"groove.radius": 4.2})`. None leaves a key to its default.

        Keys that the file leaves out are derived anew.
        """
        return Design(self._given, self._source, {**self._changes, **values})

    def _states(self, key: str) -> bool:
        """Whether the file or a change gives this key, rather than leaving it to its default."""
        value: Any = _changed(self._given, self._changes)
        for name in split_key(key):
            value = value.get(spelled(name, value)) if isinstance(value, dict) else None
        return value is not None

    def _text(self) -> str:
        """A design file that says what this one was given."""
        import tomli_w

        return tomli_w.dumps({"format": FORMAT} | _changed(self._given, self._changes))

    def __repr__(self) -> str:
        changes = "".join(f", {key}={value!r}" for key, value in self._changes.items())
        return f"<Design {self.name}: {self.family}{changes}>"


def load_design(path: str | os.PathLike[str], values: Mapping[str, Any] | None = None) -> Design:
    """Read a design file, with `values` in place of what it says for those keys. Raises InputError."""
    file = Path(path)
    return Design(read_design(file), str(file), values or {})


def _family_of(values: Mapping[str, Any]) -> str:
    version = values.get(spelled("format", values), FORMAT)
    if type(version) is int and version > FORMAT:
        raise InputError(f"format = {version} is newer than this Clutchwork, which reads format {FORMAT}: upgrade it")
    family = values.get(spelled("family", values))
    if family is None and is_study(values):
        raise InputError("this is a study, not a design: give it to `clutchwork compare`")
    if (name := spelled(str(family), FAMILIES)) not in FAMILIES:
        stated = "family is missing" if family is None else f'family = "{family}" is not known'
        raise InputError(f"{stated}; {did_you_mean(str(family), FAMILIES)}the families are {', '.join(FAMILIES)}")
    return name


def _refuse_unknown(keys: Iterable[str], model: type[Parameters]) -> None:
    """For keys that are left to their defaults, which validation never sees."""
    for key in keys:
        known = _keys(model)
        if spelled(key, known) not in known and not key.startswith("materials."):
            raise InputError(f"{key} is not a known key; {did_you_mean(key, known)}it cannot be left to a default")


@cache
def _keys(model: type[Parameters]) -> frozenset[str]:
    return frozenset(keys_of(model))


def _changed(given: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Only the tables that change are copied."""
    values = dict(given)
    for key, value in changes.items():
        *tables, last = split_key(key)
        table = values
        for name in tables:
            name = spelled(name, table)
            if not isinstance(inner := table.get(name, {}), dict):
                raise InputError(f"{key} cannot be set: {name} is a value, not a table")
            table[name] = table = dict(inner)
        table.pop(spelled(last, table), None)
        if value is not None:
            table[last] = value.item() if getattr(value, "shape", None) == () else value
    return values


def _rounded(value: Any) -> Any:
    """Derived values may differ in their last bits from one machine to the next."""
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    return f"{value:.9g}" if isinstance(value, int | float) else value
