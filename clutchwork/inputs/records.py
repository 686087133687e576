"""Results to and from JSON."""

import json
import os
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import TypeAdapter, ValidationError

from clutchwork.core.checks import completed_check, completed_figure
from clutchwork.core.errors import InputError
from clutchwork.core.part_results import completed_part
from clutchwork.core.results import FORMAT, Result
from clutchwork.inputs.reading import read_bytes

_LARGEST_FILE = 50_000_000  # bytes


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def to_json(record: object, indent: int | None = 2) -> str:
    """Plain ASCII, so that it passes any pipe; and never a NaN, which is not JSON."""
    kind: type = type(record)
    plain = _adapter(kind).dump_python(record, warnings=False)
    return json.dumps(plain, indent=indent, allow_nan=False, default=np.generic.item) + "\n"


def load_result(path: str | os.PathLike[str]) -> Result:
    """Read a `result.json`, or that in a folder. Raises InputError."""
    file = Path(path) / "result.json" if Path(path).is_dir() else Path(path)
    try:
        saved = json.loads(read_bytes(file, _LARGEST_FILE))
        if saved["format"] > FORMAT:
            raise InputError(f"{file}: format {saved['format']} is newer than this Clutchwork: upgrade it")
        return _adapter(Result).validate_python(_migrated(saved))
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise InputError(f"{file}: this is not a whole Clutchwork result ({place}: {first['msg']})") from None
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{file}: this is not a whole Clutchwork result ({error!r})") from None


def _migrated(saved: dict[str, Any]) -> dict[str, Any]:
    return saved | {
        "checks": [completed_check(check) for check in saved["checks"]],
        "figures": [completed_figure(figure) for figure in saved["figures"]],
        "parts": [completed_part(part) for part in saved.get("parts", ())],
    }
