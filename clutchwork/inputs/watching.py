"""Notices when a design file, or a file that it names, is saved."""

import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.design import statement_of
from clutchwork.inputs.named_files import GROOVE_FILE, as_path
from clutchwork.inputs.solid_files import SOLIDS

_TICK = 0.2  # seconds


class Watched:
    """The files as they are now. `changes` to the design's keys may name others."""

    def __init__(self, design: Path, changes: Mapping[str, Any]) -> None:
        names = _named_by(design, changes)
        self._files = [design, *(folder / as_path(name) for name in names for folder in (design.parent, Path()))]
        self._at_first = self._now()

    def has_changed(self) -> bool:
        return self._now() != self._at_first

    def wait(self) -> None:
        """Until one has changed, and all are at rest: an editor saves in several steps."""
        before = self._at_first
        while True:
            time.sleep(_TICK)
            now = self._now()
            if now == before != self._at_first:
                return
            before = now

    def _now(self) -> list[tuple[int, int] | None]:
        return [_time_and_size(file) for file in self._files]


def _time_and_size(file: Path) -> tuple[int, int] | None:
    with suppress(OSError, ValueError):
        status = file.stat()
        return status.st_mtime_ns, status.st_size
    return None


def _named_by(design: Path, changes: Mapping[str, Any]) -> list[str]:
    """A file that cannot be read names none."""
    try:
        statement = statement_of(design).with_changes(changes)
        names = [statement.value_of(GROOVE_FILE)]
        solids = statement.value_of(SOLIDS)
    except InputError:
        return []
    if isinstance(solids, dict):
        names += solids.values()
    return [str(name) for name in names if isinstance(name, str | Path)]
