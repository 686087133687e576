"""What a sheet's cell means, given its column and the way that the sheet writes its numbers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import isclose
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.quantities import digits_in, unit_in
from clutchwork.inputs.reading import is_solid_key, split_key, tidy, typed
from clutchwork.inputs.units import UnreadableError, factor, is_unit, unit_of
from clutchwork.studies.spreadsheets.grids import Formatted, Uncomputed

ERROR_VALUE = re.compile(r"#(\w/\w|NV|[^\sa-z]+[!?]|#{3,})")

_FREE_TEXT = ("name", "design", "material")  # "45" is a steel here, not a number
_DECIMALS_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_COUNTS = ("samples", "seed")
# Sizes that no coupling has, by the key's unit: a part of a metre, a whole turn, a ratio of a thousand.
_NEVER_MEANT = {"mm": 1000, "°": 360, "": 1000, "%": 1000}


@dataclass(frozen=True)
class Column:
    """`unit` is the one that the sheet gives for the whole column."""

    key: str
    holds_numbers: bool
    unit: str = ""

    @property
    def name(self) -> str:
        return split_key(self.key)[-1]

    @property
    def own_unit(self) -> str:
        return unit_of(self.name)


def decimal_marks(cells: Iterable[tuple[Column, Any]], separator: str | None) -> set[str]:
    """The marks that some number of the sheet shows to be decimal ones. 1.500 alone shows nothing."""
    marks = set()
    for column, cell in cells:
        if column.holds_numbers and isinstance(cell, str) and (digits := digits_in(cell)):
            if not _DECIMALS_OR_THOUSANDS.fullmatch(digits):
                marks |= _marks_in(digits)
            elif not _could_be_thousands(cell, column):
                marks.add(digits[-4])
    # Where commas separate the cells, the point is the decimal mark unless the numbers say otherwise.
    return marks or ({"."} if separator == "," else set())


def _marks_in(digits: str) -> set[str]:
    marks = re.findall("[.,]", digits)
    if marks and marks.count(marks[-1]) > 1:  # only thousands are marked twice
        return {".", ","} - {marks[-1]}
    return set(marks[-1:])


def _could_be_thousands(text: str, column: Column) -> bool:
    unit = unit_in(text) or column.unit or column.own_unit
    if column.own_unit not in _NEVER_MEANT or column.name in _COUNTS or not is_unit(unit, column.own_unit):
        return True
    size = int(re.sub("[.,]", "", digits_in(text))) * factor(unit, column.own_unit)
    return size < _NEVER_MEANT[column.own_unit]


def value_of(cell: Any, column: Column, marks: set[str]) -> Any:
    """A number, or text that its key will make sense of. `marks` are the sheet's decimal marks."""
    if isinstance(cell, Uncomputed) or (column.holds_numbers and str(cell).lstrip().startswith("=")):
        raise InputError(f"{column.key} is a formula without a value; open the sheet and save it again")
    if not isinstance(cell, str | int | float | Formatted):
        raise InputError(f"{column.key} holds the date {cell}, which the spreadsheet made of what was typed")
    text = tidy(str(cell)).strip()
    if column.name in _FREE_TEXT or is_solid_key(column.key):
        return text
    if not column.holds_numbers:
        return typed(text)
    if isinstance(cell, Formatted):
        if shown := _as_shown(cell, column):
            return shown
        cell = cell.value
    elif isinstance(cell, str):
        cell = typed(_with_decimal_point(text, column, marks))
    if not column.unit or unit_in(str(cell)) != "":
        return cell
    try:
        factor(column.unit, column.own_unit)
    except UnreadableError as error:
        raise InputError(f"the column {column.key} ({column.unit}) {error}") from None
    return f"{cell} {column.unit}"


def _with_decimal_point(text: str, column: Column, marks: set[str]) -> str:
    digits = digits_in(text)
    if doubtful := _DECIMALS_OR_THOUSANDS.fullmatch(digits):
        if marks != {doubtful[1]} and _could_be_thousands(text, column):
            decimal = digits.replace(",", ".")
            raise InputError(
                f"{column.key} = {text} could be {decimal.rstrip('0').rstrip('.')} or {decimal.replace('.', '')}: "
                f"write {decimal.replace('.', '')} or {digits}0, whichever is meant"
            )
    elif not re.fullmatch(r"\d*,\d+", digits):
        return text
    return text.replace(digits, digits.replace(",", "."), 1)


def _as_shown(cell: Formatted, column: Column) -> str | None:
    """The number with the unit that its format shows, if that is one for this column."""
    positive = re.sub(r"\[.*?\]|[_*].", "", cell.format.partition(";")[0])
    literal = r'"([^"]*)"|\\(.)'
    pattern = re.sub(literal, "", positive)
    shown = cell.value
    if "%" in pattern:
        shown *= 100
        unit = "%"
    else:
        unit = "".join(quoted or escaped for quoted, escaped in re.findall(literal, positive)).strip()
    if scaled := re.search(r"[0#](,+)(?![0#,])", pattern):  # each comma after the digits shows it in thousands
        shown /= 1000 ** len(scaled[1])
    if not unit or not is_unit(unit, column.own_unit):
        return None
    if column.unit and unit != "%" and not same_unit(unit, column.unit, column):
        raise InputError(f"{column.key} is shown in {unit}, and its column is headed {column.unit}: keep one of them")
    return f"{shown:.15g} {unit}"


def same_unit(first: str, second: str, column: Column) -> bool:
    own = column.own_unit
    return is_unit(first, own) and is_unit(second, own) and isclose(factor(first, own), factor(second, own))


def with_unit(column: Column, unit: str) -> Column:
    """The column under a row of units, which must not contradict its heading."""
    if column.unit and not same_unit(unit, column.unit, column):
        raise InputError(f"{column.key} is in {unit} here, and in {column.unit} by its heading: keep one of them")
    return Column(column.key, column.holds_numbers, unit)
