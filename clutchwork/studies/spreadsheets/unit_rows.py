"""Rows that give the columns' units, above the keys or just below them."""

import re
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.quantities import unit_in
from clutchwork.inputs.reading import plain
from clutchwork.inputs.units import is_unit
from clutchwork.studies.spreadsheets.cells import ERROR_VALUE, Column, same_unit, with_unit
from clutchwork.studies.spreadsheets.headings import Cells, Columns, keyed, means_no_unit, words_and_unit

_CAPTIONS = ("", "unit", "units", "uom", "einheit", "einheiten", "unité", "unités", "ед.", "единицы", "одиниці")
_NO_VALUE = re.compile(r"n/?a|tbd|\?+", re.IGNORECASE)


def units_in(cells: Cells, columns: Columns) -> dict[Column, str]:
    """The cells that read as a unit for their column, bare or as in `Torque (lb-ft)`."""
    words = {column: _word(cell) for column, cell in keyed(cells, columns) if column.holds_numbers}
    return {column: word for column, word in words.items() if word and is_unit(word, column.own_unit)}


def has_only_words(cells: Cells, columns: Columns) -> bool:
    """Whether it has words where numbers belong, and no number."""
    for_numbers = [cell for column, cell in keyed(cells, columns) if column.holds_numbers]
    words = [cell for cell in for_numbers if _word(cell)]
    return bool(words) and all(_word(cell) or _is_dash(cell) for cell in for_numbers)


def is_all_units(cells: Cells, columns: Columns) -> bool:
    """Whether a row holds units and nothing else, but for a caption."""
    units = units_in(cells, columns)
    others = [cell for place, cell in cells.items() if columns.get(place) not in units]
    return bool(units) and all(_is_blank(cell) or plain(_bare(cell)).rstrip(":") in _CAPTIONS for cell in others)


def labels_units(cells: Cells, columns: Columns) -> bool:
    """Whether each unit of a row stands in brackets, or after a label."""
    units = units_in(cells, columns)
    return bool(units) and all(words_and_unit(cell)[1] for column, cell in keyed(cells, columns) if column in units)


def other_units(cells: Cells, columns: Columns) -> dict[Column, str]:
    """Those of a row's units that would change what its columns mean."""
    return {
        column: unit
        for column, unit in units_in(cells, columns).items()
        if not same_unit(unit, column.unit or column.own_unit, column)
    }


def with_units(cells: Cells, columns: Columns, *, strict: bool) -> Columns:
    """The columns under this row. If `strict`, all that stands where numbers belong must be a unit."""
    units = units_in(cells, columns)
    for column, cell in keyed(cells, columns):
        if strict and column.holds_numbers and column not in units and not _is_blank(cell):
            what = "neither a number nor a unit for it" if _word(cell) else "no unit, in a row of units"
            raise InputError(
                f'{column.key} holds "{_bare(cell)}", which is {what}. If this row is no variant, correct its units or '
                "delete it"
            )
    return {
        place: with_unit(column, units[column]) if column is not None and column in units else column
        for place, column in columns.items()
    }


def _bare(cell: Any) -> str:
    return str(cell).strip().lstrip("#").strip(" ()[]")


def _is_dash(cell: Any) -> bool:
    return not _bare(cell).strip("-–—")


def _is_blank(cell: Any) -> bool:
    """A dash, the 1 of a pure number, or a label that gives no unit but such a one."""
    words, unit = words_and_unit(cell)
    return means_no_unit(_bare(cell)) or (not unit and words != str(cell).strip())


def _word(cell: Any) -> str | None:
    """What may be a unit in a cell. A number has none, nor has a formula, an error or a dash."""
    if not isinstance(cell, str):
        return None
    text = cell.strip()
    bare = _bare(text)
    if bare.startswith("1/") and not bare[2:3].isdecimal():  # as in 1/min
        return bare
    if unit_in(bare) is not None or text.startswith("=") or ERROR_VALUE.fullmatch(text) or _NO_VALUE.fullmatch(text):
        return None
    if not any(letter.isalpha() or letter in '°%"″' for letter in bare):
        return None
    return words_and_unit(text)[1] or bare
