"""Reads a sheet's variants. One that is in doubt is refused whole, and what is left out is named."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.quantities import unit_in
from clutchwork.inputs.reading import read_bytes
from clutchwork.studies.spreadsheets import unit_rows
from clutchwork.studies.spreadsheets.cells import ERROR_VALUE, decimal_marks, value_of
from clutchwork.studies.spreadsheets.delimited import splittings
from clutchwork.studies.spreadsheets.grids import LARGEST_FILE, Grid
from clutchwork.studies.spreadsheets.headings import Cells, Columns, HeadingRow, Headings, filled, keyed
from clutchwork.studies.spreadsheets.summaries import is_summary
from clutchwork.studies.spreadsheets.workbooks import worksheets

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")

_MOST_NAMED = 10  # rows that a warning lists

Rows = dict[int, Cells]
"""The filled rows, by their numbers."""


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
        headings = Headings(keys)
        best, *others = headings.found_in(_grids(path, most_variants))
        of_other_worksheets = _worksheets_left_out(best, others)
        sheet = _read(best, headings)
    except InputError as error:
        raise error.within(path) from None
    return Sheet(sheet.rows, [f"{path.name}: {warning}" for warning in (*of_other_worksheets, *sheet.warnings)])


def _grids(path: Path, most_variants: int) -> list[Grid]:
    suffix = path.suffix.lower()
    if suffix in (".xls", ".ods"):
        raise InputError("save this sheet as XLSX or CSV")
    data = read_bytes(path, LARGEST_FILE)
    return worksheets(data, most_variants) if suffix.startswith(".xls") else splittings(data, most_variants)


def _worksheets_left_out(best: HeadingRow, others: Sequence[HeadingRow]) -> list[str]:
    if best.grid.separator is not None:  # the others are the same text, split wrongly
        return []
    if any(other.keys == best.keys for other in others):
        raise InputError("several of its sheets hold variants; keep the one that is meant")
    return [f'only "{best.grid.title}" is compared, though "{other.grid.title}" has keys too' for other in others]


def _read(heading: HeadingRow, headings: Headings) -> Sheet:
    table = heading.grid.rows(None)
    keys = table[heading.number - 1]
    columns = headings.columns(keys)
    titles = _filled_rows(table[: heading.number - 1], first=1, keys={})
    body = _filled_rows(table[heading.number :], first=heading.number + 1, keys=filled(keys))
    _refuse_a_table_above(titles, headings)

    columns, warnings = _with_units_above(titles, heading.number, columns)
    columns, body = _with_units_below(body, columns)
    remarks = {number: cells for number, cells in body.items() if _is_remark(cells, columns)}
    body = {number: cells for number, cells in body.items() if number not in remarks}

    if heading.grid.separator == ",":
        overlong = {number: cells for number, cells in body.items() if len(table[number - 1]) > len(keys)}
        _refuse_split_numbers(overlong, columns)
    rows = _variants(body, columns, headings, heading.grid.separator)
    if not rows:
        raise InputError(f"there is no variant below the keys in row {heading.number}")
    return Sheet(rows, [*warnings, *_skipped(remarks, columns), *_signatures(rows)])


def _filled_rows(table: Sequence[Sequence[Any]], first: int, keys: Cells) -> Rows:
    """Without the cells that repeat their column's heading, as on a new page or in a merged cell."""
    rows = {}
    for number, row in enumerate(table, first):
        cells = {place: cell for place, cell in filled(row).items() if cell != keys.get(place)}
        if cells:
            rows[number] = cells
    return rows


@contextmanager
def _in_row(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.within(f"row {number}") from None


def _refuse_a_table_above(titles: Rows, headings: Headings) -> None:
    for (number, cells), (_, below) in pairwise(titles.items()):
        all_keys = headings.count_in(list(cells.values())) == len(cells)
        if all_keys and any(unit_in(str(below.get(place))) is not None for place in cells):
            raise InputError(f"row {number} has keys of its own: give them once, at the top, or split the sheet")


def _with_units_above(titles: Rows, heading_row: int, columns: Columns) -> tuple[Columns, list[str]]:
    """The columns, and warnings. A title can hold what reads as a unit, such as the initials CM."""
    warnings = []
    for number, cells in titles.items():
        adjacent = number == heading_row - 1
        with _in_row(number):
            if unit_rows.is_all_units(cells, columns) or (adjacent and unit_rows.labels_units(cells, columns)):
                columns = unit_rows.with_units(cells, columns, strict=False)
                continue
            for column, unit in unit_rows.other_units(cells, columns).items():
                if adjacent:
                    raise InputError(
                        f'"{unit}" could be the unit of {column.key}, or part of a title. Put a unit in its heading, '
                        "or an empty row under a title"
                    )
                warnings.append(f'row {number} is taken as a title, so "{unit}" is not the unit of {column.key}')
    return columns, warnings


def _with_units_below(body: Rows, columns: Columns) -> tuple[Columns, Rows]:
    """The columns, and the rows that are left. Units count until the first variant."""
    left = dict(body)
    for number, cells in body.items():
        has_units = bool(unit_rows.units_in(cells, columns))
        is_remark = _is_remark(cells, columns)
        if has_units or (not is_remark and unit_rows.has_only_words(cells, columns)):
            with _in_row(number):
                columns = unit_rows.with_units(cells, columns, strict=True)
            del left[number]
        elif not is_remark:
            break
    return columns, left


def _variants(body: Rows, columns: Columns, headings: Headings, separator: str | None) -> list[Row]:
    marks = decimal_marks((pair for cells in body.values() for pair in keyed(cells, columns)), separator)
    found: dict[int, dict[str, Any]] = {}
    for number, cells in body.items():
        with _in_row(number):
            _refuse_strays(cells, columns, headings)
            values = {column.key: value_of(cell, column, marks) for column, cell in keyed(cells, columns)}
            if is_summary(cells, columns, values, found.values()):
                raise InputError("this sums up the others, and is no variant: start it with # to skip it, or rename it")
        if values:
            found[number] = values
    return [Row(number, values) for number, values in found.items()]


def _is_remark(cells: Cells, columns: Columns) -> bool:
    """A row that starts with #, unless that is a spreadsheet's error, or a name such as #1."""
    place, cell = next(iter(cells.items()))
    text = str(cell).strip()
    column = columns.get(place)
    if ERROR_VALUE.fullmatch(text) or (column and column.key == "name" and re.match(r"#\d", text)):
        return False
    return text.startswith("#")


def _refuse_split_numbers(overlong: Rows, columns: Columns) -> None:
    """A comma within a number makes its row a cell too long, and can push half of it among the remarks."""
    for number, cells in overlong.items():
        for place, cell in cells.items():
            if place in columns and columns[place] is None and unit_in(str(cell)) == "":
                raise InputError(
                    f"row {number} has more cells than the keys, and {cell} among its remarks. If that is half of a "
                    "number, write the number without a comma"
                )


def _refuse_strays(cells: Cells, columns: Columns, headings: Headings) -> None:
    for place, cell in cells.items():
        if place not in columns:
            raise InputError(
                f"{cell!r} is in column {place + 1}, which has no key. If that is half of a number with a decimal "
                "comma, use a decimal point"
            )
    for_numbers = [cell for column, cell in keyed(cells, columns) if column.holds_numbers]
    has_keys = unit_rows.has_only_words(cells, columns) and headings.count_in(for_numbers)
    if has_keys or unit_rows.units_in(cells, columns):
        raise InputError("other units or keys begin here: give them once, at the top, or split the sheet")


def _skipped(remarks: Rows, columns: Columns) -> Iterator[str]:
    """Names the remarks that would be variants without their #."""
    named = [
        f"row {number} ({str(next(iter(cells.values())))[:30]})"
        for number, cells in remarks.items()
        if _has_values(cells, columns)
    ]
    if named:
        more = " and more" if len(named) > _MOST_NAMED else ""
        yield f"a row that starts with # is a remark, so these are not compared: {', '.join(named[:_MOST_NAMED])}{more}"


def _has_values(remark: Cells, columns: Columns) -> bool:
    (first_place, first), *others = remark.items()
    if any(columns.get(place) for place, _ in others):
        return True
    return columns.get(first_place) is not None and unit_in(str(first).strip().lstrip("#")) == ""


def _signatures(rows: Sequence[Row]) -> Iterator[str]:
    """A last row with only a name may stand for the design as it is, or say who prepared the sheet."""
    last = rows[-1]
    if set(last.values) == {"name"} and any(set(row.values) != {"name"} for row in rows):
        yield f"row {last.number} has only a name, so it is the design unchanged; start it with # to skip it"
