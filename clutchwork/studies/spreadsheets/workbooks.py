"""The cells of an XLSX workbook. One that is too large is refused before it is parsed."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import islice
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.core.libraries import load_failure
from clutchwork.inputs.quantities import unit_in
from clutchwork.studies.spreadsheets.grids import (
    LARGEST_FILE,
    MOST_COLUMNS,
    MOST_LINES,
    OTHER_ROWS,
    Formatted,
    Grid,
    Uncomputed,
    too_long,
    within_columns,
)

LARGEST_UNPACKED = 500_000_000  # bytes
MOST_TEXTS = 400_000  # in a workbook's list of distinct texts, which is read whole
LARGEST_STYLES = 20_000_000  # bytes of its styles, which are too

_CHUNK = 1 << 22  # bytes of a workbook's XML that are looked through at once


@dataclass
class _Survey:
    """What a look through a worksheet's XML finds, at a small share of the cost of parsing it."""

    filled_rows: int = 0
    last_row: int | None = 0  # the last one that is filled; None if the rows bear no numbers
    has_formulas: bool = False
    merged: list[str] = field(default_factory=list)


def _survey(package: zipfile.ZipFile, name: str, most_rows: int) -> _Survey:
    found = _Survey()
    for chunk in _chunks(package, name):
        found.has_formulas |= bool(re.search(rb"<(?:\w+:)?f[ >]", chunk))
        found.merged += [area.decode() for area in re.findall(rb"mergeCell [^>]*?ref=.([A-Z]+\d+:[A-Z]+\d+)", chunk)]
        rows = re.split(rb"<(?:\w+:)?row\b", chunk)[1:]
        filled = [row for row in rows if b"v>" in row or b"is>" in row or b"f>" in row]
        found.filled_rows += len(filled)
        if filled:
            number = re.match(rb"[^>]*?\br=.(\d{1,7})", filled[-1])
            found.last_row = int(number[1]) if number else None
        if found.filled_rows > most_rows:
            break
    return found


def _chunks(package: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """Each ends with a whole row, as long as there are rows."""
    rest = b""
    with package.open(name) as file:
        while more := file.read(_CHUNK):
            whole, end, rest = (rest + more).rpartition(b"row>")
            if len(rest) > _CHUNK:
                raise InputError(f"one of its rows takes over {_CHUNK:,} bytes, which is the limit")
            yield whole + end
    yield rest


@contextmanager
def _workbook_errors() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can raise nearly anything
        raise load_failure(error) or InputError(f"this cannot be read as an XLSX workbook ({error})") from None


def worksheets(data: bytes, most_variants: int) -> list[Grid]:
    """Those that are visible. One that is too long is refused only if it is the one with the variants."""
    import openpyxl

    most_rows = most_variants + OTHER_ROWS

    @cache
    def book(values: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)

    @cache
    def survey(name: str) -> _Survey:
        return _survey(package, name, most_rows)

    def rows(title: str, count: int | None) -> list[list[Any]]:
        with _workbook_errors():
            sheet = book(values=True)[title]
            found = survey(sheet._worksheet_path)
            if count is None and found.filled_rows > most_rows:
                raise too_long(most_variants)
            formulas = book(values=False)[title] if found.has_formulas and count is None else sheet
            return _cells(sheet, formulas, found, count)

    with _workbook_errors():
        package = zipfile.ZipFile(io.BytesIO(data))
        _refuse_large_parts(package)
        lengths = [survey(name).filled_rows for name in package.namelist() if re.search(r"worksheets/[^/]+$", name)]
        if min(filter(None, lengths), default=0) > most_rows:
            raise too_long(most_variants)
        visible = [sheet.title for sheet in book(values=True).worksheets if sheet.sheet_state == "visible"]
    return [Grid(partial(rows, title), title=title) for title in visible]


def _refuse_large_parts(package: zipfile.ZipFile) -> None:
    if sum(entry.file_size for entry in package.infolist()) > LARGEST_UNPACKED:
        raise InputError(f"this workbook unpacks to over {LARGEST_UNPACKED:,} bytes, which is the limit")
    for entry in package.infolist():
        if entry.filename.endswith("styles.xml") and entry.file_size > LARGEST_STYLES:
            raise InputError(f"this workbook's styles take over {LARGEST_STYLES:,} bytes, which is the limit")
        if entry.filename.endswith("sharedStrings.xml") and (
            entry.file_size > LARGEST_FILE or package.read(entry).count(b"si>") > 2 * MOST_TEXTS
        ):
            raise InputError(f"this workbook holds over {MOST_TEXTS:,} texts or 50 MB of them, which is the limit")


def _cells(values: Any, formulas: Any, survey: _Survey, count: int | None) -> list[list[Any]]:
    """`values` and `formulas` are the same worksheet, loaded with and without its formulas' results."""
    last = MOST_LINES if survey.last_row is None else min(survey.last_row, MOST_LINES)
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state them wrongly
    pairs = ((row, row) for row in values.rows) if formulas is values else zip(values.rows, formulas.rows, strict=True)
    rows = []
    for pair in islice(pairs, min(last, count or last)):
        row = list(map(_content, *pair))
        rows.append(within_columns(row) if count is None else row[:MOST_COLUMNS])
    _fill_merged(rows, survey.merged)
    return rows


def _content(cell: Any, formula: Any) -> Any:
    if cell.value is None:
        came_to_no_text = cell.data_type == "str"
        return None if came_to_no_text or formula.value is None else Uncomputed(str(formula.value))
    if type(cell.value) in (int, float) and re.search(r'[%"\\]', cell.number_format):
        return Formatted(cell.value, cell.number_format)
    return cell.value


def _fill_merged(rows: list[list[Any]], areas: list[str]) -> None:
    """A merged cell holds for each of its rows. A number also holds for each of its columns; a title does not."""
    from openpyxl.utils import range_boundaries

    for area in areas:
        left, top, right, bottom = (int(each or 0) for each in range_boundaries(area))
        if top > len(rows) or left > len(rows[top - 1]):
            continue
        content = rows[top - 1][left - 1]
        is_number = content is not None and unit_in(str(content)) is not None
        last = min(right, MOST_COLUMNS) if is_number else left
        for row in rows[top - 1 : bottom]:
            row += [None] * (last - len(row))
            row[left - 1 : last] = [content] * (last - left + 1)
