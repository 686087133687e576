"""Puts the points of `groove.file` in its place, so that a design, its hash and its results hold the section itself."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.named_files import GROOVE_FILE, found_in
from clutchwork.inputs.point_tables import points_in
from clutchwork.inputs.reading import as_text, plain, read_bytes
from clutchwork.inputs.statement import Statement

_POINTS_KEY = "groove.points"
_LARGEST_FILE = 5_000_000  # bytes
_DECIMALS = 7  # of a mm


def with_file_read(statement: Statement) -> Statement:
    """A design's file lies beside the design. One that is set apart from it may also lie in the current folder."""
    changed = {plain(key): key for key in statement.changes}
    table = next((name for name in statement.tables if plain(name) == "groove"), "groove")
    groove = statement.tables.get(table, {})
    if not isinstance(groove, dict):
        return statement
    own = {plain(key): key for key in groove}
    if GROOVE_FILE not in changed and "file" not in own:
        return statement

    folders = [Path(statement.source).parent]
    if GROOVE_FILE in changed:
        name = statement.changes[changed[GROOVE_FILE]]
        folders.insert(0, Path())
        twice = name is not None and statement.changes.get(changed.get(_POINTS_KEY, "")) is not None
    else:
        name = None if _POINTS_KEY in changed else groove[own["file"]]
        twice = name is not None and "points" in own
    if twice:
        raise InputError("groove.points and groove.file both give the section: leave one of them out")

    groove = {key: value for key, value in groove.items() if plain(key) != "file"}
    changes = {key: value for key, value in statement.changes.items() if plain(key) != GROOVE_FILE}
    if name is not None:
        groove.pop(own.get("points"), None)
        groove["points"] = _points_in(name, folders)
    return replace(statement, tables={**statement.tables, table: groove}, changes=changes)


def _points_in(name: Any, folders: list[Path]) -> list[list[float]]:
    if not isinstance(name, str | Path):
        raise InputError('groove.file must be the name of a CSV or DXF file, in "quotes"')
    try:
        path = found_in(folders, name)
    except InputError as error:
        raise InputError(f"groove.file = {error}") from None
    data = read_bytes(path, _LARGEST_FILE)
    try:
        points = _parsed(path, data)
    except InputError as error:
        raise InputError(f'groove.file = "{name}": {error}') from None
    return [[round(across, _DECIMALS), round(up, _DECIMALS)] for across, up in points]


@lru_cache(maxsize=16)
def _parsed(path: Path, data: bytes) -> tuple[tuple[float, float], ...]:
    if path.suffix.lower() == ".dxf":
        from clutchwork.inputs.outlines import outline_in

        return tuple(outline_in(path))
    points = tuple(points_in(as_text(data)))
    if len(points) < 2:
        raise InputError("it has no table of points. Save it as CSV, with the columns across and up, or as DXF")
    return points
