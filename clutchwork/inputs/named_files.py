"""Finds the files that a design, a study or a sheet names."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.reading import is_solid_key

GROOVE_FILE = "groove.file"


def names_a_file(key: str) -> bool:
    return key == GROOVE_FILE or is_solid_key(key)


def found_in(folders: Sequence[Path], name: str | os.PathLike[str]) -> Path:
    """In the first of the folders that has it."""
    paths = (folder / as_path(name) for folder in folders)
    path = next((path for path in paths if os.path.isfile(path)), None)
    if path is None:
        places = dict.fromkeys(str(folder) if folder.parts else "the current folder" for folder in folders)
        where = "" if as_path(name).is_absolute() else f" in {' or '.join(places)}"
        raise InputError(f'"{name}": there is no such file{where}')
    return path


def beside(file: Path, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The changes that a study or a sheet makes, whose files may lie beside it."""
    found = dict(changes)
    for key, name in changes.items():
        if names_a_file(key) and isinstance(name, str) and os.path.isfile(path := file.parent / as_path(name)):
            found[key] = str(path)
    return found


def as_path(name: str | os.PathLike[str]) -> Path:
    return Path(os.fspath(name).strip().replace("\\", "/"))
