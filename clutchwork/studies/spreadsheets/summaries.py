"""Tells a row that sums up the variants above it from one more variant."""

from collections.abc import Collection, Mapping
from math import isclose
from typing import Any

from clutchwork.inputs.quantities import number_in
from clutchwork.inputs.reading import plain
from clutchwork.inputs.units import UnreadableError
from clutchwork.studies.spreadsheets.cells import Column
from clutchwork.studies.spreadsheets.headings import Cells, Columns, keyed

_ROUNDING = 0.01  # by which a sum or a mean, as a sheet shows it, may differ from the true one
_SUMS = ("total", "totals", "subtotal", "grand_total", "sum", "summe", "gesamt", "итого", "всего", "разом")
_MEANS = ("mean", "average", "avg", "mittelwert", "среднее")

Values = Mapping[str, Any]


def is_summary(cells: Cells, columns: Columns, values: Values, above: Collection[Values]) -> bool:
    """A variant may be named Mean, as long as its numbers are not the sums or means of those above it."""
    label = str(next(iter(cells.values()))).strip()
    if plain(label).rstrip(":") not in (*_SUMS, *_MEANS):
        return False
    if values.get("name") != label:
        return True
    numeric = [column for column, _ in keyed(cells, columns) if column.holds_numbers]
    return bool(above) and all(_sums_up(column, values[column.key], above) for column in numeric)


def _sums_up(column: Column, value: Any, above: Collection[Values]) -> bool:
    try:
        own = number_in(str(value), column.own_unit)
        others = [number_in(str(row[column.key]), column.own_unit) for row in above if column.key in row]
    except UnreadableError:
        return False
    total = sum(others)
    mean = total / len(others) if others else 0
    return isclose(own, total, rel_tol=_ROUNDING) or isclose(own, mean, rel_tol=_ROUNDING)
