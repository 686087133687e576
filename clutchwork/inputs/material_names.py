"""Finds the material that a user means by a name in another letter case, or by another country's name for it."""

import re
from collections.abc import Collection
from typing import TypeVar

from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics.materials import built_in, near_equivalents

P = TypeVar("P", bound=Parameters)

_LOOK_ALIKES = str.maketrans("авекмнорстх", "abekmhopctx")  # Cyrillic letters, and the Latin ones typed for them


def with_known_materials(parameters: P) -> tuple[P, list[str]]:
    """The design with each material under its own name, and a warning for each that is only a stand-in."""
    tables = {}
    warnings = {}
    for key, table in parameters:
        given = getattr(table, "material", None)
        if not isinstance(given, str) or given in parameters.materials or given in built_in():
            continue
        name = _match(given, parameters.materials) or _match(given, built_in())
        if name is None and (foreign := _match(given, near_equivalents())):
            name = near_equivalents()[foreign]
            warnings[foreign] = f"{given} is checked and drawn as its near equivalent, {name}"
        if name is not None:
            tables[key] = table.replaced(material=name)
    return parameters.replaced(**tables), list(warnings.values())


def _match(given: str, names: Collection[str]) -> str | None:
    alike = [name for name in names if _plain(name) == _plain(given)]
    return alike[0] if len(alike) == 1 else None


def _plain(name: str) -> str:
    """The name without its standard, its spaces and its capitals."""
    return re.sub(r"^(aisi|sae|сталь)|[\s_-]", "", name.strip().casefold()).translate(_LOOK_ALIKES)
