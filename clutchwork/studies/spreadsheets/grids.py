"""The cells of a sheet, whatever file they came from, and the limits on their number."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from clutchwork.core.errors import InputError

LARGEST_FILE = 50_000_000  # bytes
MOST_LINES = 1_048_576  # empty ones too; no spreadsheet has more
MOST_COLUMNS = 200
OTHER_ROWS = 1_000  # filled rows beyond the most variants, for titles, headings and remarks


@dataclass(frozen=True)
class Formatted:
    """A workbook's number whose format may show a unit, as 0% and 0.0 "in" do."""

    value: float
    format: str

    def __str__(self) -> str:
        return str(self.value)


@dataclass(frozen=True)
class Uncomputed:
    """A formula that was saved without its value."""

    formula: str

    def __str__(self) -> str:
        return self.formula


@dataclass(frozen=True)
class Grid:
    """One worksheet, or one way to split a text. `rows(n)` gives the first n rows, and `rows(None)` all."""

    rows: Callable[[int | None], list[list[Any]]]
    separator: str | None = None
    title: str = ""


def too_long(most_variants: int) -> InputError:
    return InputError(f"it has more rows than the {most_variants:,} variants that this study may have: split it")


def within_columns(row: list[Any]) -> list[Any]:
    if any(cell is not None and str(cell).strip() for cell in filter(None, row[MOST_COLUMNS:])):
        raise InputError(f"it fills over {MOST_COLUMNS} columns, which is the limit")
    return row[:MOST_COLUMNS]
