"""Reads a CSV or XLSX sheet that has one variant a row, under a row of keys."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from .messages import did_you_mean
from .quantities import unit_in
from .reading import plain, read_bytes, read_text, split_key, tidy, typed

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_LARGEST_FILE = 50_000_000  # bytes, also once unpacked
_MOST_COLUMNS = 200
_TITLE_ROWS = 30
_WITH_UNIT = re.compile(r"([^,;\t|]*?)\s*(?:\(([^,;]+)\)|\[([^,;]+)\]|, ([^,;.]{1,7}))")
_ERROR_VALUE = re.compile(r"#(\w/\w|NV|[^\sa-z]+[!?]|#{3,})")
_TEXT = ("name", "design", "material")

Row = tuple[int, dict[str, Any]]
"""A row's number, and the keys that it fills."""


def read_sheet(path: Path, keys: Collection[str], most_rows: int) -> list[Row]:
    """`keys` are all that may head a column."""
    known = {plain(key.replace(".", " ")): key for key in keys}
    if path.suffix.lower() in (".xls", ".ods"):
        raise InputError(f"{path}: save this sheet as XLSX or CSV")
    tables = _workbook(path, most_rows) if path.suffix.lower().startswith(".xls") else _text_tables(path)
    scored = [
        (sum(_key(cell, known)[0] in keys for cell in row), -n, rows)
        for rows in tables
        for n, row in enumerate(rows[:_TITLE_ROWS])
    ]
    score, first, rows = max(scored, key=lambda each: each[:2], default=(0, 0, []))
    if not score:
        raise InputError(f"{path}: no row holds keys of a design, such as groove.radius, to head the columns")
    if path.suffix.lower().startswith(".xls") and len({id(each[2]) for each in scored if each[0] == score}) > 1:
        raise InputError(f"{path}: several of its sheets hold variants; keep the one that is meant")
    columns, found = _columns(path, rows[-first], known), []
    commas = any(
        isinstance(cell, str) and re.fullmatch(r"\s*\d*,(\d{1,2}|\d{4,})\s*|\s*0,\d+\s*", cell)
        for row in rows[1 - first :]
        for k, cell in enumerate(row)
        if k in columns and columns[k][0] and split_key(columns[k][0])[-1] not in _TEXT
    )
    for number, row in enumerate(rows[1 - first :], 2 - first):
        filled = {k: cell for k, cell in enumerate(row) if cell is not None and str(cell).strip()}
        if not filled or row == rows[-first] or _is_remark(filled, columns):
            continue
        if stray := [k for k in filled if k not in columns]:
            raise InputError(
                f"{path}: row {number} has {filled[stray[0]]!r} in column {stray[0] + 1}, which has no key. If that is "
                "half of a number with a decimal comma, use a decimal point"
            )
        where = f"{path}: row {number}"
        if plain(str(next(iter(filled.values())))).rstrip(":") in ("total", "sum", "mean", "average"):
            raise InputError(f"{where} sums up the others, and is no variant: start it with # to skip it")
        values = {columns[k][0]: _cell(cell, *columns[k], commas, where) for k, cell in filled.items() if columns[k][0]}
        found += [(number, values)] if values else []
    if not found:
        raise InputError(f"{path}: there is no variant below the keys in row {1 - first}")
    return found


def _is_remark(filled: dict[int, Any], columns: dict[int, tuple[str, str]]) -> bool:
    """A row that starts with #, unless that is a spreadsheet's error, or a name such as #1."""
    column, cell = next(iter(filled.items()))
    text, key = str(cell).strip(), columns.get(column, ("", ""))[0]
    if _ERROR_VALUE.fullmatch(text) or (key == "name" and re.match(r"#\d", text)):
        return False
    return text.startswith("#")


def _key(cell: Any, known: dict[str, str]) -> tuple[str, str]:
    """A heading's key, and the unit that it gives."""
    text, unit = "" if cell is None else str(cell).strip(), ""
    if found := _WITH_UNIT.fullmatch(text):
        text, unit = found[1], (found[2] or found[3] or found[4]).strip()
    return known.get(plain(text.replace(".", " ")), text), "" if unit == "-" else unit


def _columns(path: Path, headings: Sequence[Any], known: dict[str, str]) -> dict[int, tuple[str, str]]:
    """A column of remarks gets an empty key."""
    columns, faults = {}, []
    for number, cell in enumerate(headings):
        key, unit = _key(cell, known)
        if key.startswith("#") or plain(key) in ("note", "notes", "comment", "comments", "remark", "remarks"):
            columns[number] = "", ""
        elif key in (taken for taken, _ in columns.values()) and key:
            faults.append(f"{path}: two columns are headed {key}")
        elif key in known.values() or key.startswith("materials."):
            columns[number] = key, unit
        elif key:
            hint = did_you_mean(key, known.values())
            faults.append(f'{path}: the column "{key}" is not a known key; {hint}start its heading with # to skip it')
    if faults:
        raise InputError("\n".join(faults))
    return columns


def _cell(cell: Any, key: str, unit: str, decimal_commas: bool, where: str) -> Any:
    if not isinstance(cell, str | int | float):
        raise InputError(f"{where}: {key} holds the date {cell}, which the spreadsheet made of what was typed")
    text = tidy(str(cell)).strip()
    if split_key(key)[-1] in _TEXT:
        return text
    if isinstance(cell, str):
        if text.startswith("="):
            raise InputError(f"{where}: {key} is a formula without a value; open the sheet and save it again")
        if decimal_commas and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text):
            raise InputError(f"{where}: {key} = {text} is unclear among decimal commas; write it without the point")
        cell = typed(text.replace(",", ".") if decimal_commas and re.fullmatch(r"[-+]?\d*,\d+", text) else text)
    return f"{cell} {unit}" if unit and unit_in(str(cell)) == "" else cell


def _text_tables(path: Path) -> list[list[list[Any]]]:
    """The file as each usual separator would split it."""
    text = read_text(path, _LARGEST_FILE)
    try:
        marks = [mark for mark in ";\t|," if mark in text] or [","]
        # With one column there is no separator, and a comma is a decimal one.
        marks = [";", *marks] if marks == [","] else marks
        return [list(csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)) for mark in marks]
    except csv.Error as error:
        raise InputError(f"{path}: this cannot be read as CSV: {error}") from None


def _workbook(path: Path, most_rows: int) -> list[list[list[Any]]]:
    import openpyxl

    data = read_bytes(path, _LARGEST_FILE)
    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 10 * _LARGEST_FILE:
            raise InputError(f"{path}: this workbook unpacks to over {10 * _LARGEST_FILE:,} bytes")
        with warnings.catch_warnings(action="ignore"):
            books = [openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)]
            tables = []
            for values, formulas in zip(*(book.worksheets for book in books), strict=True):
                if values.sheet_state == "visible":
                    both = zip(_rows(values, most_rows), _rows(formulas, most_rows), strict=True)
                    tables.append([[b if a is None else a for a, b in zip(*rows, strict=True)] for rows in both])
                    _fill_merged(tables[-1], zipfile.ZipFile(io.BytesIO(data)).read(values._worksheet_path))
            return tables
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can raise nearly anything
        raise InputError(f"{path}: this cannot be read as an XLSX workbook ({error})") from None


def _fill_merged(rows: list[list[Any]], xml: bytes) -> None:
    """A cell that is merged over several rows holds for each of them."""
    from openpyxl.utils import range_boundaries

    for area in re.findall(rb"<(?:\w+:)?mergeCell [^>]*?ref=.([A-Z]+\d+:[A-Z]+\d+)", xml):
        left, top, _, bottom = (int(each or 0) for each in range_boundaries(area.decode()))
        if top <= len(rows) and left <= len(rows[top - 1]):
            for row in rows[top:bottom]:
                row += [None] * (left - len(row))
                row[left - 1] = rows[top - 1][left - 1]


def _rows(sheet: Any, most_rows: int) -> list[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs state them wrongly
    rows = zip(range(2 * most_rows), sheet.iter_rows(values_only=True), strict=False)
    return [row[:_MOST_COLUMNS] for _, row in rows]
