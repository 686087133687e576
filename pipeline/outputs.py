"""Output folders. A run works in a hidden folder inside its own, and moves its files up only when all is done."""

import contextlib
import hashlib
import json
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from ..core.errors import ComputationError, InputError

MANIFEST = ".clutchwork-files.json"
_LONGEST_NAME = 60


def default_folder(name: str, command: str, options: Mapping[str, Any]) -> Path:
    """outputs/<name>/<command>, followed by whatever makes this run a variant."""
    variant = ",".join(f"{key}={value}" for key, value in sorted(options.items()))
    return Path("outputs", _file_name(name), _file_name(f"{command}-{variant}" if variant else command))


def _file_name(text: str) -> str:
    """Safe on every system, and different for different texts."""
    safe = re.sub(r"[^\w=,.+ -]", "_", text).strip(". ")[:_LONGEST_NAME]
    return safe if safe == text else f"{safe}-{hashlib.sha256(text.encode()).hexdigest()[:6]}"


@contextlib.contextmanager
def staged(folder: Path, design_hash: str, expected: Iterable[str]) -> Iterator[Path]:
    """Gives a place to write. On success its files replace the earlier run's; on failure nothing changes.

    `expected` names files that the run will write, so that a clash is refused before the work.
    """
    created = [parent for parent in (folder, *folder.parents) if not parent.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _refuse_clashes(folder, expected, _manifest(folder))
        staging = Path(tempfile.mkdtemp(prefix=".unfinished-", dir=folder))
    except OSError as error:
        raise InputError(
            f"{folder}: results cannot be written there ({error.strerror}); choose another with --out"
        ) from None
    try:
        yield staging
        _publish(staging, folder, design_hash)
    except OSError as error:
        raise ComputationError(
            f"{folder}: the results could not be written ({error}); earlier ones are untouched"
        ) from error
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        for parent in created:
            with contextlib.suppress(OSError):
                parent.rmdir()  # only if it stayed empty


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _manifest(folder: Path) -> dict[str, dict[str, str]]:
    """The files that earlier runs wrote here and that nobody has changed since, with their records."""
    try:
        records = json.loads((folder / MANIFEST).read_bytes())
        return {
            name: {"design": record["design"], "sha256": record["sha256"]}
            for name, record in records.items()
            if name == Path(name).name and (folder / name).is_file() and _digest(folder / name) == record["sha256"]
        }
    except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def _refuse_clashes(folder: Path, names: Iterable[str], ours: Mapping[str, object]) -> None:
    foreign = [name for name in names if name not in ours and (folder / name).exists()]
    if foreign:
        raise InputError(
            f"{folder}: this run would overwrite {', '.join(foreign)}, which Clutchwork did not write or which "
            "was changed since. Move that away, or choose another folder with --out"
        )


def _publish(staging: Path, folder: Path, design_hash: str) -> None:
    """Files of another design go too, so that the folder never holds a mixture."""
    earlier = _manifest(folder)
    new = {path.name: {"design": design_hash, "sha256": _digest(path)} for path in sorted(staging.iterdir())}
    _refuse_clashes(folder, new, earlier)
    # A new result outdates every file of the last one; an export leaves the same design's check alone.
    kept = (
        {}
        if "result.json" in new
        else {k: v for k, v in earlier.items() if v["design"] == design_hash and k not in new}
    )
    (staging / MANIFEST).write_text(json.dumps(kept | new, indent=1), encoding="utf-8")
    attic = Path(tempfile.mkdtemp(dir=staging))
    old = [name for name in (*earlier, MANIFEST) if name not in kept and (folder / name).exists()]
    moves = [(folder / name, attic / name) for name in old] + [
        (staging / name, folder / name) for name in (MANIFEST, *new)
    ]
    try:
        for source, target in moves:
            source.replace(target)
    except BaseException:
        for source, target in reversed(moves):
            if target.exists() and not source.exists():
                target.replace(source)
        raise
