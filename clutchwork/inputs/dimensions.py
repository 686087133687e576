"""The dimensions that a design leaves to be derived, as keys that fix them."""

from collections.abc import Sequence
from typing import Any

from clutchwork.couplings.tables import DEGREES, MM
from clutchwork.inputs.keys import declared_keys, unit_symbol
from clutchwork.inputs.model import Model
from clutchwork.inputs.reading import dotted

_NOT_OF_THE_PARTS = ("tolerances", "materials", "size", "life", "drive")
_OF_A_SPRING = ("kind", "turns")  # they fix it, beside its lengths and its count of discs
_RESIZING = ("kind", "rate")


def dimensions(model: Model, varied: Sequence[str]) -> dict[str, Any]:
    """The design's derived lengths, angles and counts. A spring that must be sized anew keeps only its preload."""
    springs = model.parameters.self_sizing_tables
    resized = [table for table in springs if _is_resized(table, model, varied)]
    values = dotted(model.values)
    found = {}
    for key in declared_keys(type(model.parameters)):
        table, _, name = key.dotted.partition(".")
        if not name or table in _NOT_OF_THE_PARTS or key.dotted not in values or model.statement.gives(key.dotted):
            continue
        if table in resized and name != "preload":
            continue
        is_dimension = key.kind is int or unit_symbol(key.field) in (MM.symbol, DEGREES.symbol)
        if is_dimension or (table in springs and name in _OF_A_SPRING):
            found[key.dotted] = values[key.dotted]
    return found


def _is_resized(table: str, model: Model, varied: Sequence[str]) -> bool:
    """Its rate or its kind is varied; or it must keep a given rate while another of its keys is."""
    keys = {key.partition(".")[2] for key in varied if key.startswith(f"{table}.")} - {"preload"}
    return bool(keys & set(_RESIZING)) or (bool(keys) and model.statement.gives(f"{table}.rate"))
