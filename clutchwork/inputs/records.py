"""Results to and from JSON."""

import json
import os
from dataclasses import fields, is_dataclass
from pathlib import Path
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import InputError
from clutchwork.core.results import FORMAT, Result
from clutchwork.inputs.reading import read_bytes

_LARGEST_FILE = 50_000_000  # bytes


def to_json(record: object, indent: int | None = 2) -> str:
    return json.dumps(record, default=_plain, indent=indent, allow_nan=False) + "\n"


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    return value.tolist()


def load_result(path: str | os.PathLike[str]) -> Result:
    """Read a `result.json`, or that in a folder. Raises InputError."""
    file = Path(path) / "result.json" if Path(path).is_dir() else Path(path)
    try:
        data = json.loads(read_bytes(file, _LARGEST_FILE))
        if data["format"] > FORMAT:
            raise InputError(f"{file}: format {data['format']} is newer than this Clutchwork: upgrade it")
        result: Result = _typed(data, Result)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{file}: this is not a whole Clutchwork result ({error!r})") from None
    return result


def _typed(value: Any, kind: Any) -> Any:
    if value is None:
        return None
    if kind == Floats:
        return np.array(value, dtype=float)
    if isinstance(kind, UnionType):
        return _typed(value, get_args(kind)[0])
    if get_origin(kind) is tuple:
        return tuple(_typed(item, get_args(kind)[0]) for item in value)
    if isinstance(kind, type) and is_dataclass(kind):
        hints = get_type_hints(kind)
        return kind(**{name: _typed(item, hints[name]) for name, item in value.items() if name in hints})
    return value
