"""Keeps solids, STEP files, meshes and results on disk, under a digest of everything that they depend on."""

import contextlib
import hashlib
import os
import pickle
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from platformdirs import user_cache_path

from clutchwork.runtime import installation

T = TypeVar("T")

SIZE_LIMIT = 1_000_000_000  # bytes; the entries that were used longest ago go first
_SUFFIX = ".clutchwork"
_CHECKSUM = hashlib.sha256().digest_size  # bytes at the start of an entry


def cache_folder() -> Path:
    return Path(os.environ.get("CLUTCHWORK_CACHE") or user_cache_path("clutchwork", appauthor=False))


def cached(inputs: object, make: Callable[[], T]) -> T:
    """`inputs` must show all of itself in its repr. A damaged entry is made anew, and no cache is no error."""
    found: T | None = look_up(inputs)
    if found is None:
        found = make()
        store(inputs, found)
    return found


def _path(inputs: object) -> Path:
    digest = hashlib.sha256(f"{installation.digest()}{inputs!r}".encode())
    return cache_folder() / (digest.hexdigest()[:40] + _SUFFIX)


def works() -> bool:
    store("trial", True)
    return has("trial")


def has(inputs: object) -> bool:
    return os.path.isfile(_path(inputs))


def look_up(inputs: object) -> Any:
    path = _path(inputs)
    with contextlib.suppress(OSError):
        data = path.read_bytes()
        checksum, content = data[:_CHECKSUM], data[_CHECKSUM:]
        if hashlib.sha256(content).digest() == checksum:
            found = pickle.loads(content)
            with contextlib.suppress(OSError):
                path.touch()
            return found
    return None


def store(inputs: object, made: object) -> None:
    with contextlib.suppress(OSError):
        _store(_path(inputs), pickle.dumps(made))


def clear() -> int:
    """Deletes our entries, and nothing else in their folder. Returns their bytes."""
    freed = 0
    for entry in cache_folder().glob(f"*{_SUFFIX}"):
        with contextlib.suppress(OSError):
            size = entry.stat().st_size
            entry.unlink()
            freed += size
    return freed


def _store(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    handle, unfinished = tempfile.mkstemp(suffix=_SUFFIX, dir=path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(hashlib.sha256(data).digest() + data)
        Path(unfinished).replace(path)
    finally:
        Path(unfinished).unlink(missing_ok=True)
    _keep_to_the_limit(path.parent)


def _keep_to_the_limit(folder: Path) -> None:
    entries = {entry: entry.stat() for entry in folder.glob(f"*{_SUFFIX}")}
    total = 0
    for entry in sorted(entries, key=lambda entry: entries[entry].st_mtime, reverse=True):
        total += entries[entry].st_size
        if total > SIZE_LIMIT:
            entry.unlink(missing_ok=True)
