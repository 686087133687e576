"""Reads the solids that stand for a design's parts, so that a design, its hash and its variants hold them."""

import io
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from clutchwork.core.errors import InputError
from clutchwork.geometry.given import SolidFile
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Turned
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.named_files import found_in
from clutchwork.inputs.reading import is_solid_key, plain, read_bytes, spelled, split_key
from clutchwork.inputs.statement import Statement

if TYPE_CHECKING:
    import cadquery

SolidSource: TypeAlias = "cadquery.Shape | cadquery.Workplane | str | os.PathLike[str]"

SOLIDS = "solids"
_AS_DRAWN = "none"  # in place of a file's name, where a list of values cannot leave one out
_LARGEST_FILE = 200_000_000  # bytes
_HEAD = 200  # bytes, within which a file says what it is


def solid_file(source: Any, folders: Sequence[Path] = (Path(),)) -> SolidFile:
    """From a CadQuery object, or from the name of a file in one of these folders."""
    if isinstance(source, SolidFile):
        return source
    if isinstance(source, str | os.PathLike):
        path = found_in(folders, source)
        return _of_file(str(source).strip(), read_bytes(path, _LARGEST_FILE))
    if not is_cad(source):
        raise InputError(f"a solid is the name of a STEP file or a CadQuery solid, not this {type(source).__name__}")
    import cadquery as cq

    shapes = source.solids().vals() if isinstance(source, cq.Workplane) else [source]
    buffer = io.BytesIO()
    # A copy has none of the triangles that showing it may have left, which would change the hash.
    cq.Compound.makeCompound([shape.copy() for shape in shapes]).exportBrep(buffer)
    return SolidFile("the given solid", "brep", buffer.getvalue())


def is_cad(value: object) -> bool:
    cadquery = sys.modules.get("cadquery")
    return cadquery is not None and isinstance(value, cadquery.Shape | cadquery.Workplane)


@lru_cache(maxsize=16)
def _of_file(name: str, data: bytes) -> SolidFile:
    """The variants of a study share one copy."""
    if b"ISO-10303-21" in data[:_HEAD]:
        return SolidFile(name, "step", data)
    if b"CASCADE Topology" in data[:_HEAD]:
        return SolidFile(name, "brep", data)
    raise InputError(f"{name} is not a STEP file: export the solid as STEP, AP203, AP214 or AP242")


def with_solids_read(statement: Statement) -> Statement:
    """A design's files lie beside the design. One that is set apart from it may also lie in the current folder."""
    beside = Path(statement.source).parent
    tables = {
        name: _table_read(value, [beside]) if plain(name) == SOLIDS else value
        for name, value in statement.tables.items()
    }
    changes = dict(statement.changes)
    for key, value in statement.changes.items():
        if plain(key) == SOLIDS and value is not None:
            changes[key] = _table_read(value, [Path(), beside])
        elif is_solid_key(key):
            changes[key] = _read(key, value, [Path(), beside])
    return replace(statement, tables=tables, changes=changes)


def _table_read(table: Any, folders: Sequence[Path]) -> dict[str, SolidFile]:
    if not isinstance(table, Mapping):
        raise InputError(f'{SOLIDS} is a table of parts and their files, such as outer = "flanged.step"')
    files = {name: _read(f"{SOLIDS}.{name}", source, folders) for name, source in table.items()}
    return {name: file for name, file in files.items() if file is not None}


def _read(key: str, source: Any, folders: Sequence[Path]) -> SolidFile | None:
    if source is None or (isinstance(source, str) and plain(source) in (_AS_DRAWN, "")):
        return None
    if len(split_key(key)) != 2:
        raise InputError(f"{key} is not a known key: write {SOLIDS}.outer for the part outer")
    try:
        return solid_file(source, folders)
    except InputError as error:
        raise error.within(key) from None


def for_parts(files: Mapping[str, SolidFile], parts: Iterable[Part]) -> dict[str, SolidFile]:
    """By the parts' own names. Raises InputError for a part that no solid can stand for."""
    by_name = {part.name: part for part in parts}
    editable = [name for name, part in by_name.items() if isinstance(part.shape, Turned) and not part.bought]
    found = {}
    for given, file in files.items():
        name = spelled(given, by_name)
        if name not in editable:
            reason = f"this design has no such part; {did_you_mean(name, editable)}"
            if name in by_name:
                reason = (
                    f"that part is {'bought' if by_name[name].bought else 'a spring'}, and only its keys change it; "
                )
            raise InputError(f"{SOLIDS}.{given}: {reason}a solid can stand for {', '.join(editable)}")
        if name in found:
            raise InputError(f"{SOLIDS}.{name} is given twice, in different spellings")
        found[name] = file
    return dict(sorted(found.items()))


def as_changes(solids: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(solids, Mapping):
        raise InputError('solids must map parts to solids or files, as in {"outer": "flanged.step"}')
    return {f"{SOLIDS}.{name}": source for name, source in solids.items()}


def parse_parts(options: Iterable[str]) -> dict[str, str]:
    """NAME=FILE options, as changes to a design."""
    changes: dict[str, str] = {}
    for option in options:
        name, _, file = (text.strip() for text in option.partition("="))
        if not name or not file:
            raise InputError(f"--part {option} needs the form NAME=FILE, such as --part outer=flanged.step")
        if spelled(key := f"{SOLIDS}.{name}", changes) in changes:
            raise InputError(f"--part names {name} twice")
        changes[key] = file.strip("\"'")
    return changes
