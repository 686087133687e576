"""The cells of a CSV file. One that is too large is refused before it is parsed."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.reading import as_text
from clutchwork.studies.spreadsheets.grids import MOST_COLUMNS, MOST_LINES, OTHER_ROWS, Grid, too_long, within_columns

LONGEST_LINE = 100_000  # letters
_NUMBER = re.compile(r"\s*[-+]?[\d.,]*\d\s*")


def splittings(data: bytes, most_variants: int) -> list[Grid]:
    """The text as each usual separator would split it."""
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_LINES:
        raise InputError(f"it has over {MOST_LINES:,} lines, which is the limit; {most_variants:,} may hold variants")
    # A remark in quotes may run over two lines.
    most_filled = most_variants + OTHER_ROWS + min(data.count(b'"') // 2, most_variants)
    filled_lines = re.finditer(rb"\w[^\r\n]*", data)
    if next(islice(filled_lines, most_filled, None), None):
        raise too_long(most_variants)
    text = as_text(data)
    separators = [separator for separator in ";\t|," if separator in text]
    if separators in ([], [","]):
        separators.insert(0, ";")  # one column has no separator, and a comma in it is a decimal one
    return [Grid(partial(_split, text, separator), separator) for separator in separators]


def _split(text: str, separator: str, count: int | None) -> list[list[Any]]:
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    try:
        if count is not None:
            return [row[:MOST_COLUMNS] for row in islice(reader, count)]
        rows = [within_columns(row) for row in reader]
    except csv.Error as error:
        raise InputError(f"this cannot be read as CSV: {error}") from None
    if reader.line_num > len(rows):
        _refuse_swallowed_rows(rows, separator)
    return rows


def _refuse_swallowed_rows(rows: list[list[str]], separator: str) -> None:
    """A lone quote, such as a ditto mark, makes one cell of all the lines up to the next."""
    for number, row in enumerate(rows, 1):
        for place, cell in enumerate(row):
            lines = cell.split("\n")
            if len(lines) > 1 and any(_is_row(line, separator, max(place, 2)) for line in lines):
                raise InputError(
                    f'row {number}: a " in column {place + 1} takes the next rows into its cell. Close it or remove it'
                )


def _is_row(line: str, separator: str, least_cells: int) -> bool:
    cells = line.split(separator)
    return len(cells) >= least_cells and any(_NUMBER.fullmatch(cell) for cell in cells)


def _lines(text: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r".*\n|.+", text), 1):
        if line.end() - line.start() > LONGEST_LINE:
            raise InputError(f"line {number} has over {LONGEST_LINE:,} letters, which is the limit")
        yield line[0]
