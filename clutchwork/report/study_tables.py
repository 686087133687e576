"""A study as one table, and that table as CSV and XLSX."""

import csv
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from clutchwork.core.results import Study, Variant
from clutchwork.manufacturing.csv_files import as_text
from clutchwork.report.study_columns import AFTER_THE_KEYS, BEFORE_THE_KEYS, Cell, Column, Entry, of_key

_COLUMN_WIDTH = 13  # letters


@dataclass(frozen=True)
class Table:
    """The `entries` stand in the order of the ranking. `keys` are the varied ones."""

    columns: tuple[Column, ...]
    entries: list[Entry]
    keys: tuple[str, ...]

    @property
    def variants(self) -> list[Variant]:
        return [entry.variant for entry in self.entries]


def table_of(study: Study) -> Table:
    keys = tuple(dict.fromkeys(key for variant in study.variants for key in variant.values))
    of_rank = Counter(variant.rank for variant in study.variants if variant.rank is not None)
    entries = [Entry(variant, ties=of_rank[variant.rank or 0] > 1) for variant in study.ranked]
    return Table((*BEFORE_THE_KEYS, *map(of_key, keys), *AFTER_THE_KEYS), entries, keys)


def write(study: Study, folder: Path) -> None:
    table = table_of(study)
    headings = [column.heading for column in table.columns]
    rows = [[column.cell(entry) for column in table.columns] for entry in table.entries]
    _write_csv(folder / "compare.csv", [headings, *rows])
    _write_xlsx(folder / "compare.xlsx", headings, rows)


def _write_csv(path: Path, rows: Sequence[Sequence[Cell]]) -> None:
    # The byte-order mark makes Excel read UTF-8.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        csv.writer(file).writerows([_for_csv(cell) for cell in row] for row in rows)


def _for_csv(cell: Cell) -> object:
    return f"{cell:.8g}" if isinstance(cell, float) else as_text(cell)


def _write_xlsx(path: Path, headings: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
    import xlsxwriter

    book = xlsxwriter.Workbook(path, {"constant_memory": True, "tmpdir": str(path.parent)})
    sheet = book.add_worksheet("variants")
    sheet.set_column(0, len(headings), _COLUMN_WIDTH)
    sheet.freeze_panes(1, len(BEFORE_THE_KEYS))
    sheet.autofilter(0, 0, len(rows), len(headings) - 1)
    bold = book.add_format({"bold": True, "text_wrap": True})
    for place, heading in enumerate(headings):
        sheet.write_string(0, place, heading, bold)
    for number, row in enumerate(rows, 1):
        for place, cell in enumerate(row):
            if isinstance(cell, str):
                sheet.write_string(number, place, cell)
            elif cell is not None:
                sheet.write_number(number, place, cell)
    try:
        book.close()
    except xlsxwriter.exceptions.FileCreateError as error:
        raise error.args[0] from None  # the OSError that it wraps
