"""The points (across, up) in a text file of columns, as a spreadsheet or a measuring machine saves it."""

import csv
import re
from collections.abc import Iterator
from statistics import mode
from typing import NamedTuple

from clutchwork.core.errors import InputError
from clutchwork.inputs.quantities import number_in, unit_in
from clutchwork.inputs.units import UnreadableError, factor

_COMMENT = re.compile(r"\s*#(?![A-ZА-Я/0]+[!?]|N/A|NV|Н/Д|#+\s*[,;\t])")  # but no error in a spreadsheet's cell
_UNIT = re.compile(r"(?<![^\W_])(mm|µm|μm|um|cm|m|inch|in|мм|мкм)\W*$", re.IGNORECASE)
_ACROSS = ("across", "r", "width")
_UP = ("up", "height")
_AXES = ("x", "y", "z")  # of two, the later one is up


class _Row(NamedTuple):
    line: int
    cells: list[str]
    is_comment: bool

    @property
    def numbers(self) -> int:
        return 0 if self.is_comment else sum(map(_is_number, self.cells))


def points_in(text: str) -> list[tuple[float, float]]:
    """What stands above the headings, and words below the table, are passed over."""
    separator = mode([_separator_in(line) for line in text.split("\n") if re.search(r"\d", line)] or [","])
    rows = list(_rows(text, separator))
    first = next((number for number, row in enumerate(rows) if row.numbers >= 2), len(rows))
    start = max((number + 1 for number, row in enumerate(rows[:first]) if not row.numbers), default=0)
    end = max((number + 1 for number, row in enumerate(rows) if row.numbers), default=0)
    table = [row for row in rows[start:end] if not row.is_comment]
    if not table:
        return []
    headings = _headings(rows[:start])
    columns = _columns(headings, table)
    return [_point(row, columns, headings, decimal_comma=separator != ",") for row in table]


def _is_number(cell: str) -> bool:
    unit = unit_in(cell)
    return unit is not None and (not unit or _UNIT.fullmatch(unit) is not None)


def _separator_in(line: str) -> str:
    between_numbers = " " if re.search(r"\d +[-+.\d]", line) else ","
    return next((mark for mark in ";\t" if mark in line.strip()), between_numbers)


def _rows(text: str, separator: str) -> Iterator[_Row]:
    for number, line in enumerate(text.split("\n"), 1):
        is_comment = _COMMENT.match(line) is not None
        line = line.strip().lstrip("# ") if is_comment else line.strip()
        if separator == " ":
            line = re.sub(r" +(?=[(\[])", "", line)  # a unit stays with its heading
        try:
            (cells,) = csv.reader([line], delimiter=separator, skipinitialspace=True)
        except csv.Error as error:
            raise InputError(f"line {number} cannot be read as CSV: {error}") from None
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield _Row(number, cells, is_comment)


def _headings(above: list[_Row]) -> list[str]:
    """The last row above the table that has several cells; if those are units, with the row before it.

    A comment counts only if it names the columns.
    """
    rows = [row.cells for row in above if len(row.cells) > 1 and (not row.is_comment or all(map(_name, row.cells)))]
    if not rows:
        return []
    *earlier, last = rows
    are_units = all(_UNIT.search(cell) and not _name(cell) for cell in last if cell)
    if are_units and earlier and len(earlier[-1]) == len(last):
        return [f"{name} {unit}" for name, unit in zip(earlier[-1], last, strict=True)]
    return last


def _name(heading: str) -> str:
    first_word, *_ = re.split(r"[\W_]", heading.casefold())
    return first_word if first_word in (*_ACROSS, *_UP, *_AXES) else ""


def _columns(headings: list[str], table: list[_Row]) -> tuple[int, int]:
    """Those of across and up: the two whose numbers change, or the two of them that the headings name."""
    first = next((row for row in table if row.numbers >= 2), table[0])
    numeric = [column for column, cell in enumerate(first.cells) if _is_number(cell)]
    if len(numeric) > 2:
        numeric = [column for column in numeric if len({tuple(row.cells[column:][:1]) for row in table}) > 1]
    names = {column: _name(heading) for column, heading in enumerate(headings)}
    if len(numeric) > 2:
        numeric = [column for column in numeric if names.get(column)]
    if len(numeric) != 2:
        raise _not_two_numbers(first)
    one, other = numeric
    first_name, second_name = names.get(one, ""), names.get(other, "")
    by_axes = first_name in _AXES and second_name in _AXES and first_name > second_name
    if by_axes or first_name in _UP or second_name in (*_ACROSS, "x"):
        return other, one
    return one, other


def _not_two_numbers(row: _Row) -> InputError:
    return InputError(
        f"line {row.line}, `{' '.join(row.cells)[:60]}`, needs two numbers. Leave out any others, or head the two "
        "`across` and `up`"
    )


def _point(row: _Row, columns: tuple[int, int], headings: list[str], decimal_comma: bool) -> tuple[float, float]:
    """A number beyond the known columns may be half of one with a decimal comma."""
    width = max(len(headings), *(column + 1 for column in columns))
    if len(row.cells) <= max(columns) or any(_is_number(cell) and cell.strip("0.,-") for cell in row.cells[width:]):
        raise _not_two_numbers(row)
    numbers = []
    for column in columns:
        cell = row.cells[column]
        stated = _UNIT.search(headings[column]) if column < len(headings) else None
        try:
            number = number_in(cell.replace(",", ".") if decimal_comma else cell, "mm")
            numbers.append(number * factor(stated[1], "mm") if stated and not unit_in(cell) else number)
        except UnreadableError as error:
            raise InputError(f"line {row.line}: `{cell[:40]}` {error}") from None
    across, up = numbers
    return across, up
