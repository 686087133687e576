"""Finds the row of keys that heads a sheet's columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.reading import is_solid_key, plain
from clutchwork.studies.spreadsheets.cells import Column
from clutchwork.studies.spreadsheets.grids import Grid

NO_UNIT = ("", "-", "–", "—", "1", "pc", "pcs", "qty", "no", "stk", "шт")

_TITLE_ROWS = 30
_LONGEST_HEADING = 200  # letters
_WITH_UNIT = re.compile(r"([^,;\t|]*?)\s*(?:\(([^,;]+)\)|\[([^,;]+)\]|, ([^,;.]{1,7}))")
_OF_A_SOLID = re.compile(r"solids[._]+(\w+)")
_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks")

Cells = dict[int, Any]
"""The filled cells of a row, by their column's place."""
Columns = dict[int, Column | None]
"""By their place. A column of remarks is None."""


def filled(row: Sequence[Any]) -> Cells:
    return {place: cell for place, cell in enumerate(row) if cell is not None and str(cell).strip()}


def keyed(cells: Cells, columns: Columns) -> Iterator[tuple[Column, Any]]:
    """The cells that stand under a key."""
    return ((column, cell) for place, cell in cells.items() if (column := columns.get(place)))


def words_and_unit(cell: Any) -> tuple[str, str]:
    """Splits a heading such as `Torque (lb-ft)`. It may have no unit."""
    text = "" if cell is None else str(cell).strip()[:_LONGEST_HEADING]
    found = _WITH_UNIT.fullmatch(text)
    if found is None:
        return text, ""
    unit = (found[2] or found[3] or found[4]).strip()
    return found[1], "" if means_no_unit(unit) else unit


def means_no_unit(word: str) -> bool:
    return word.casefold().rstrip(".") in NO_UNIT


@dataclass(frozen=True)
class HeadingRow:
    """The `number` of a grid's row that has `keys` keys."""

    grid: Grid
    number: int
    keys: int


class Headings:
    """Tells keys in their usual spellings, such as `Groove Radius (in)`."""

    def __init__(self, keys: Mapping[str, bool]) -> None:
        self._keys = keys
        self._by_plain = {plain(key.replace(".", " ")): key for key in keys}

    def _split(self, cell: Any) -> tuple[str, str]:
        """A heading's key, and the unit that it gives."""
        words, unit = words_and_unit(cell)
        if solid := _OF_A_SOLID.fullmatch(plain(words)):
            return f"solids.{solid[1]}", unit
        return self._by_plain.get(plain(words.replace(".", " ")), words), unit

    def count_in(self, row: Sequence[Any]) -> int:
        return sum(key in self._keys or is_solid_key(key) for key, _ in map(self._split, row))

    def columns(self, row: Sequence[Any]) -> Columns:
        columns: Columns = {}
        faults = []
        for place, (key, unit) in enumerate(map(self._split, row)):
            if key.startswith("#") or plain(key) in _REMARKS:
                columns[place] = None
            elif any(column and column.key == key for column in columns.values()):
                faults.append(f"two columns are headed {key}")
            elif is_solid_key(key):
                columns[place] = Column(key, holds_numbers=False)
            elif key in self._keys or key.startswith("materials."):
                columns[place] = Column(key, self._keys.get(key, True), unit)
            elif key:
                hint = did_you_mean(key, self._keys)
                faults.append(f'the column "{key}" is not a known key; {hint}start its heading with # to skip it')
        if faults:
            raise InputError.listing(faults, len(faults))
        return columns

    def found_in(self, grids: Sequence[Grid]) -> list[HeadingRow]:
        """Of each grid that has keys, its first row with the most. The best comes first."""
        found = []
        for grid in grids:
            counts = [self.count_in(row) for row in grid.rows(_TITLE_ROWS)]
            if any(counts):
                found.append(HeadingRow(grid, counts.index(max(counts)) + 1, max(counts)))
        if not found:
            raise InputError("no row holds keys of a design, such as groove.radius, to head the columns")
        return sorted(found, key=lambda row: (-row.keys, row.number))
