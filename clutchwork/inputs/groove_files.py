"""Puts the points of `groove.file` in its place, so that a design, its hash and its results hold the section itself."""

import csv
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.quantities import number_in, unit_in
from clutchwork.inputs.reading import as_text, plain, read_bytes
from clutchwork.inputs.statement import Statement
from clutchwork.inputs.units import UnreadableError, factor

FILE_KEY = "groove.file"
_POINTS_KEY = "groove.points"
_LARGEST_FILE = 5_000_000  # bytes
_DECIMALS = 7  # of a mm
_UNIT_IN_A_HEADING = re.compile(r"[(\[]\s*(.+?)\s*[)\]]|(?:[,/_ ]|\bin )\s*(mm|µm|μm|um|cm|m|in|inch)\s*$", re.I)
_COMMENT = re.compile(r"\s*#(?![A-ZА-Я/0]+[!?]|N/A|NV|Н/Д|#+\s*[,;\t])")  # but no error in a spreadsheet's cell
_UP = ("up", "y", "z", "height")
_ACROSS = ("across", "x", "r", "width")


def with_file_read(statement: Statement) -> Statement:
    """A design's file lies beside the design. One that is set apart from it may also lie in the current folder."""
    changed = {plain(key): key for key in statement.changes}
    table = next((name for name in statement.tables if plain(name) == "groove"), "groove")
    groove = statement.tables.get(table, {})
    if not isinstance(groove, dict):
        return statement
    own = {plain(key): key for key in groove}
    if FILE_KEY not in changed and "file" not in own:
        return statement

    folders = [Path(statement.source).parent]
    if FILE_KEY in changed:
        name = statement.changes[changed[FILE_KEY]]
        folders.insert(0, Path())
        twice = name is not None and statement.changes.get(changed.get(_POINTS_KEY, "")) is not None
    else:
        name = None if _POINTS_KEY in changed else groove[own["file"]]
        twice = name is not None and "points" in own
    if twice:
        raise InputError("groove.points and groove.file both give the section: leave one of them out")

    groove = {key: value for key, value in groove.items() if plain(key) != "file"}
    changes = {key: value for key, value in statement.changes.items() if plain(key) != FILE_KEY}
    if name is not None:
        groove.pop(own.get("points"), None)
        groove["points"] = _points_in(name, folders)
    return replace(statement, tables={**statement.tables, table: groove}, changes=changes)


def beside(file: Path, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The changes that a study or a sheet makes, whose groove's file may lie beside it."""
    name = changes.get(FILE_KEY)
    if isinstance(name, str) and (path := file.parent / _as_path(name)).is_file():
        return {**changes, FILE_KEY: str(path)}
    return dict(changes)


def _as_path(name: str | Path) -> Path:
    return Path(str(name).strip().replace("\\", "/"))


def _points_in(name: Any, folders: list[Path]) -> list[list[float]]:
    if not isinstance(name, str | Path):
        raise InputError('groove.file must be the name of a CSV or DXF file, in "quotes"')
    paths = [folder / _as_path(name) for folder in folders]
    path = next((path for path in paths if path.is_file()), None)
    if path is None:
        raise InputError(f'groove.file = "{name}": there is no such file in {" or ".join(map(_named, folders))}')
    data = read_bytes(path, _LARGEST_FILE)
    try:
        points = _parsed(path, data)
    except InputError as error:
        raise InputError(f'groove.file = "{name}": {error}') from None
    return [[round(across, _DECIMALS), round(up, _DECIMALS)] for across, up in points]


def _named(folder: Path) -> str:
    return str(folder) if folder.parts else "the current folder"


@lru_cache(maxsize=16)
def _parsed(path: Path, data: bytes) -> tuple[tuple[float, float], ...]:
    if path.suffix.lower() == ".dxf":
        from clutchwork.inputs.outlines import outline_in

        return tuple(outline_in(path))
    points = tuple(_rows_of(as_text(data)))
    if len(points) < 2:
        raise InputError("it has no table of points. Save it as CSV, with the columns across and up, or as DXF")
    return points


def _rows_of(text: str) -> Iterator[tuple[float, float]]:
    """Lines of words may stand above the numbers. The last of them may name the columns and their units."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if not _COMMENT.match(line)]
    filled = [line for _, line in lines if re.search(r"\w", line)]
    separator = next((mark for mark in ";\t" if filled and mark in filled[-1].strip(" \t")), None)
    if separator is None and filled:
        separator = " " if re.search(r"\d +[-+.\d]", filled[-1]) else ","
    headings: list[str] = []
    has_begun = False
    for number, line in lines:
        try:
            (row,) = csv.reader([line.strip()], delimiter=separator or ",", skipinitialspace=True)
        except csv.Error as error:
            raise InputError(f"line {number} cannot be read as CSV: {error}") from None
        cells = [cell.strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if not cells:
            continue
        if (
            not has_begun
            and not any(unit_in(cell) == "" for cell in cells)
            and not all(map(unit_in, filter(None, cells)))
        ):
            has_two_rows = len(cells) == len(headings) > 1
            headings = [f"{name} {unit}" for name, unit in zip(headings, cells, strict=True)] if has_two_rows else cells
            continue
        has_begun = True
        yield _point(cells, headings, number, decimal_comma=separator != ",")


def _point(cells: list[str], headings: list[str], line: int, decimal_comma: bool) -> tuple[float, float]:
    numbers = []
    for column in _columns(cells, headings, line):
        cell = cells[column]
        stated = _UNIT_IN_A_HEADING.search(headings[column]) if len(headings) > max(column, 1) else None
        try:
            number = number_in(cell.replace(",", ".") if decimal_comma else cell, "mm")
            numbers.append(number * factor(stated[1] or stated[2], "mm") if stated and not unit_in(cell) else number)
        except UnreadableError as error:
            raise InputError(f"line {line}: `{cell[:40]}` {error}") from None
    across, up = numbers
    return across, up


def _columns(cells: list[str], headings: list[str], line: int) -> tuple[int, int]:
    """Those of across and up: the two that the headings name, or else the first two, if only words follow them."""
    names = [re.split(r"[\W_]", heading.casefold())[0] for heading in headings]
    across, up = ([column for column, name in enumerate(names) if name in known] for known in (_ACROSS, _UP))
    if len(across) == len(up) == 1 and max(*across, *up) < len(cells) <= len(headings):
        return across[0], up[0]
    first = next(column for column, cell in enumerate(cells) if cell)
    if len(cells) < first + 2 or any(unit_in(cell) == "" for cell in cells[first + 2 :]):
        raise InputError(
            f"line {line}, `{' '.join(cells)[:60]}`, needs two numbers. Leave out any others, or head the two "
            "`across` and `up`"
        )
    return first, first + 1
