"""Reads a CSV or XLSX sheet that has one variant a row, under a row of keys. One that is in doubt is refused whole."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from math import isclose
from pathlib import Path
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.quantities import number_in, unit_in
from clutchwork.inputs.reading import plain
from clutchwork.inputs.units import UnreadableError, is_unit
from clutchwork.studies.spreadsheet_cells import Column, decimal_marks, value_of, with_unit
from clutchwork.studies.spreadsheet_files import Grid, grids_in

_TITLE_ROWS = 30
_MOST_NAMED = 10  # skipped rows that a warning lists
_ROUNDING = 0.01  # by which a sum or a mean, as a sheet shows it, may differ from the true one
_WITH_UNIT = re.compile(r"([^,;\t|]*?)\s*(?:\(([^,;]+)\)|\[([^,;]+)\]|, ([^,;.]{1,7}))")
_ERROR_VALUE = re.compile(r"#(\w/\w|NV|[^\sa-z]+[!?]|#{3,})")
_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks")
_SUMMARIES = ("total", "sum", "mean", "average")
_NO_UNIT = ("", "-", "–", "—")

Cells = dict[int, Any]
"""The filled cells of a row, by their column's place."""
Columns = dict[int, Column | None]
"""By their place. A column of remarks is None."""


@dataclass(frozen=True)
class Row:
    """A variant: its row's number, and the keys that it fills."""

    number: int
    values: dict[str, Any]


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    warnings: list[str]


def read_sheet(path: Path, keys: Mapping[str, bool], most_variants: int) -> Sheet:
    """`keys` are all that may head a column, each with whether it holds a number."""
    try:
        rows, skipped = _read(path, _Headings(keys), most_variants)
    except InputError as error:
        raise error.within(path) from None
    if not skipped:
        return Sheet(rows, [])
    named = ", ".join(skipped[:_MOST_NAMED]) + (" and more" if len(skipped) > _MOST_NAMED else "")
    return Sheet(rows, [f"{path.name}: a row that starts with # is a remark, so these are not compared: {named}"])


class _Headings:
    """Tells keys in their usual spellings, such as `Groove Radius (in)`."""

    def __init__(self, keys: Mapping[str, bool]) -> None:
        self._keys = keys
        self._by_plain = {plain(key.replace(".", " ")): key for key in keys}

    def _split(self, cell: Any) -> tuple[str, str]:
        """A heading's key, and the unit that it gives."""
        text = "" if cell is None else str(cell).strip()[:200]
        unit = ""
        if found := _WITH_UNIT.fullmatch(text):
            text = found[1]
            unit = (found[2] or found[3] or found[4]).strip()
        return self._by_plain.get(plain(text.replace(".", " ")), text), "" if unit in _NO_UNIT else unit

    def count_in(self, row: Sequence[Any]) -> int:
        return sum(self._split(cell)[0] in self._keys for cell in row)

    def columns(self, row: Sequence[Any]) -> Columns:
        columns: Columns = {}
        faults = []
        for place, (key, unit) in enumerate(map(self._split, row)):
            if key.startswith("#") or plain(key) in _REMARKS:
                columns[place] = None
            elif any(column and column.key == key for column in columns.values()):
                faults.append(f"two columns are headed {key}")
            elif key in self._keys or key.startswith("materials."):
                columns[place] = Column(key, self._keys.get(key, True), unit)
            elif key:
                hint = did_you_mean(key, self._keys)
                faults.append(f'the column "{key}" is not a known key; {hint}start its heading with # to skip it')
        if faults:
            raise InputError.listing(faults, len(faults))
        return columns


def _read(path: Path, headings: _Headings, most_variants: int) -> tuple[list[Row], list[str]]:
    """The variants, and the names of the rows that look like variants but were skipped."""
    grid, heading_row = _find_headings(grids_in(path, most_variants), headings)
    table = grid.rows(None)
    columns = headings.columns(table[heading_row - 1])
    filled = {number: cells for number, row in enumerate(table, 1) if (cells := _filled(row))}
    titles = {number: cells for number, cells in filled.items() if number < heading_row}
    body = {number: cells for number, cells in filled.items() if number > heading_row and cells != filled[heading_row]}

    for number in list(_rows_of_units(titles, body, columns)):
        with _in_row(number):
            columns = _with_units(filled[number], columns)
        body.pop(number, None)
    remarks = {number: body.pop(number) for number in list(body) if _is_remark(body[number], columns)}
    skipped = [
        f"row {number} ({str(_first(cells))[:30]})" for number, cells in remarks.items() if _has_values(cells, columns)
    ]

    marks = decimal_marks((pair for cells in body.values() for pair in _keyed(cells, columns)), grid.separator)
    rows: list[Row] = []
    for number, cells in body.items():
        with _in_row(number):
            _refuse_strays(cells, columns, headings)
            values = {column.key: value_of(cell, column, marks) for column, cell in _keyed(cells, columns)}
            if _is_summary(cells, columns, values, rows):
                raise InputError("this sums up the others, and is no variant: start it with # to skip it, or rename it")
        if values:
            rows.append(Row(number, values))
    if not rows:
        raise InputError(f"there is no variant below the keys in row {heading_row}")
    return rows, skipped


@contextmanager
def _in_row(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.within(f"row {number}") from None


def _find_headings(grids: Sequence[Grid], headings: _Headings) -> tuple[Grid, int]:
    """The grid, and the number of its first row, that has the most keys."""
    counts = [[headings.count_in(row) for row in grid.rows(_TITLE_ROWS)] for grid in grids]
    most = max((count for each in counts for count in each), default=0)
    if not most:
        raise InputError("no row holds keys of a design, such as groove.radius, to head the columns")
    best = [(grid, each.index(most) + 1) for grid, each in zip(grids, counts, strict=True) if most in each]
    if len(best) > 1 and grids[0].separator is None:
        raise InputError("several of its sheets hold variants; keep the one that is meant")
    return min(best, key=lambda found: found[1])


def _filled(row: Sequence[Any]) -> Cells:
    return {place: cell for place, cell in enumerate(row) if cell is not None and str(cell).strip()}


def _first(cells: Cells) -> Any:
    return next(iter(cells.values()))


def _keyed(cells: Cells, columns: Columns) -> Iterator[tuple[Column, Any]]:
    return ((column, cell) for place, cell in cells.items() if (column := columns.get(place)))


def _has_values(cells: Cells, columns: Columns) -> bool:
    """Whether a row that starts with # would be a variant without that."""
    first, *others = cells.items()
    if any(columns.get(place) for place, _ in others):
        return True
    return columns.get(first[0]) is not None and unit_in(str(first[1]).strip().lstrip("#")) == ""


def _words_for_numbers(cells: Cells, columns: Columns) -> dict[Column, str]:
    """What a row has where numbers belong, without brackets. It is empty if the row has a number there."""
    words = {}
    for column, cell in _keyed(cells, columns):
        if not column.holds_numbers:
            continue
        if not isinstance(cell, str) or cell.lstrip().startswith("=") or _ERROR_VALUE.fullmatch(cell.strip()):
            return {}
        word = cell.strip().lstrip("#").strip(" ()[]")
        if word.startswith("1/") and not word[2:3].isdecimal():  # as in 1/min
            words[column] = word
        elif unit_in(word) is not None:
            return {}
        elif word not in _NO_UNIT:
            words[column] = word
    return words


def _has_units(cells: Cells, columns: Columns) -> bool:
    return any(is_unit(word, column.own_unit) for column, word in _words_for_numbers(cells, columns).items())


def _rows_of_units(titles: Mapping[int, Cells], body: Mapping[int, Cells], columns: Columns) -> Iterator[int]:
    """Their numbers. Units count above the keys, and below them until the first variant."""
    yield from (number for number, cells in titles.items() if _has_units(cells, columns))
    for number, cells in body.items():
        if _is_remark(cells, columns):
            if _has_units(cells, columns):
                yield number
        elif _words_for_numbers(cells, columns):
            yield number
        else:
            return


def _with_units(cells: Cells, columns: Columns) -> Columns:
    words = _words_for_numbers(cells, columns)
    return {
        place: with_unit(column, words[column]) if column and column in words else column
        for place, column in columns.items()
    }


def _is_remark(cells: Cells, columns: Columns) -> bool:
    """A row that starts with #, unless that is a spreadsheet's error, or a name such as #1."""
    place, cell = next(iter(cells.items()))
    text = str(cell).strip()
    column = columns.get(place)
    if _ERROR_VALUE.fullmatch(text) or (column and column.key == "name" and re.match(r"#\d", text)):
        return False
    return text.startswith("#")


def _refuse_strays(cells: Cells, columns: Columns, headings: _Headings) -> None:
    for place, cell in cells.items():
        if place not in columns:
            raise InputError(
                f"{cell!r} is in column {place + 1}, which has no key. If that is half of a number with a decimal "
                "comma, use a decimal point"
            )
    for_numbers = [cell for column, cell in _keyed(cells, columns) if column.holds_numbers]
    if _has_units(cells, columns) or (_words_for_numbers(cells, columns) and headings.count_in(for_numbers)):
        raise InputError("other units or keys begin here: give them once, at the top, or split the sheet")


def _is_summary(cells: Cells, columns: Columns, values: Mapping[str, Any], above: Sequence[Row]) -> bool:
    """A variant may be named Mean, as long as its numbers are not the sums or means of those above it."""
    label = str(_first(cells))
    if plain(label).rstrip(":") not in _SUMMARIES:
        return False
    if values.get("name") != label.strip():
        return True
    numeric = [column for column, _ in _keyed(cells, columns) if column.holds_numbers]
    return bool(above) and all(_sums_up(column, values[column.key], above) for column in numeric)


def _sums_up(column: Column, value: Any, above: Sequence[Row]) -> bool:
    try:
        own = number_in(str(value), column.own_unit)
        others = [number_in(str(row.values[column.key]), column.own_unit) for row in above if column.key in row.values]
    except UnreadableError:
        return False
    return any(isclose(own, sum(others) / count, rel_tol=_ROUNDING) for count in (1, len(others) or 1))
