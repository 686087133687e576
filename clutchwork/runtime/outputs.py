"""Output folders. A run works in a hidden folder inside its own, and moves its files up only when all is done."""

import contextlib
import hashlib
import json
import os
import re
import secrets
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.libraries import load_failure

MANIFEST = ".clutchwork-files.json"
_UNFINISHED = ".unfinished-"
_LOCK = ".lock"
_JOURNAL = ".moves"
_VERDICTS = ("result.json", "report.html", "compare.html", "parts.csv")
_LONGEST_NAME = 60
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)  # on Windows


def default_folder(name: str, command: str, options: Mapping[str, Any]) -> Path:
    """outputs/<name>/<command>, followed by whatever makes this run a variant."""
    variant = ",".join(key if value is True else f"{key}={value}" for key, value in sorted(options.items()))
    return Path("outputs", _file_name(name), _file_name(f"{command}-{variant}" if variant else command))


def _file_name(text: str) -> str:
    """Safe on every system, and different for different texts."""
    safe = re.sub(r"[^\w=,.+ -]", "_", text).strip(". ")[:_LONGEST_NAME]
    if safe == text and not _DEVICES.fullmatch(text):
        return safe
    digest = hashlib.sha256(ascii(text).encode()).hexdigest()[:6]
    return f"{safe.replace('.', '_') if _DEVICES.fullmatch(safe) else safe}-{digest}"


@contextlib.contextmanager
def staged(folder: Path, design_hash: str, expected: Collection[str]) -> Iterator[Path]:
    """Gives a place to write. On success its files replace the earlier run's; on failure nothing changes.

    `expected` names files that the run will write, so that a clash is refused before the work.
    """
    created = [parent for parent in (folder, *folder.parents) if not os.path.lexists(parent)]
    with contextlib.ExitStack() as undo:
        undo.callback(_remove_if_empty, created)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            # Not by tempfile: on Windows its folders, and the files made in them, are closed to all but their owner.
            staging = folder / f"{_UNFINISHED}{secrets.token_hex(4)}"
            staging.mkdir()
            undo.callback(shutil.rmtree, staging, ignore_errors=True)
            undo.enter_context(FileLock(staging / _LOCK))
            _clear_up(folder, staging)
            earlier = _manifest(folder)
            _refuse_clashes(folder, expected, earlier)
            _refuse_sharing(folder, expected, earlier)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(
                f"{folder}: results cannot be written there ({reason}); choose another with --out"
            ) from None
        try:
            yield staging
            _publish(staging, folder, design_hash)
        except OSError as error:
            raise load_failure(error) or ComputationError(
                f"{folder}: the results could not be written ({error}); earlier ones are untouched. If the disk has "
                "room, close any program that has one of those files open"
            ) from error


def _remove_if_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with contextlib.suppress(OSError, ValueError):
            folder.rmdir()


def _clear_up(folder: Path, own: Path) -> None:
    """A run that was killed has left its lock free. If it had begun to move its files, they are all there to finish."""
    for other in folder.glob(f"{_UNFINISHED}*/{_LOCK}"):
        if other.parent == own:
            continue
        try:
            with FileLock(other, timeout=0), contextlib.suppress(FileNotFoundError, ValueError):
                for source, target in json.loads((other.parent / _JOURNAL).read_bytes()):
                    inside = all(
                        (folder / name).resolve().is_relative_to(folder.resolve()) for name in (source, target)
                    )
                    if inside and (folder / source).exists() and not (folder / target).exists():
                        (folder / source).replace(folder / target)
        except Timeout:
            raise InputError(f"{folder}: another run is writing there; wait for it, or choose another --out") from None
        shutil.rmtree(other.parent, ignore_errors=True)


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


def _refuse_sharing(folder: Path, expected: Collection[str], earlier: Collection[str]) -> None:
    """What `compare` and `size` write belongs to no one design, so another command would sweep it away."""
    for name in ("compare.html", "sized.toml"):
        if earlier and (name in earlier) != (name in expected):
            raise InputError(
                f"{folder} holds another command's results, which this run would remove: choose another --out"
            )


def _publish(staging: Path, folder: Path, design_hash: str) -> None:
    """Files of another design go too, so that the folder never holds a mixture."""
    earlier = _manifest(folder)
    new = {
        path.name: {"design": design_hash, "sha256": _digest(path)}
        for path in sorted(staging.iterdir())
        if path.name != _LOCK
    }
    _refuse_clashes(folder, new, earlier)
    # A new result outdates every file of the last one; an export leaves the same design's check alone.
    kept = {}
    if "result.json" not in new:
        kept = {name: record for name, record in earlier.items() if record["design"] == design_hash and name not in new}
    (staging / MANIFEST).write_text(json.dumps(kept | new, indent=1), encoding="utf-8")
    attic = staging / ".earlier"
    attic.mkdir()
    # What looks like a verdict goes first and comes last, so that it never stands beside another run's files.
    old = reversed(_verdicts_last(name for name in earlier if name not in kept))
    moves = [(folder / name, attic / name) for name in (*old, MANIFEST) if (folder / name).exists()]
    moves += [(staging / name, folder / name) for name in (MANIFEST, *_verdicts_last(new))]
    _move_all_or_none(moves, staging, folder)


def _verdicts_last(names: Iterable[str]) -> list[str]:
    return sorted(names, key=lambda name: name in _VERDICTS)


def _move_all_or_none(moves: list[tuple[Path, Path]], staging: Path, folder: Path) -> None:
    """The journal lets the next run finish the moves, if this one is killed among them."""
    journal = [[str(path.absolute().relative_to(folder.absolute())) for path in move] for move in moves]
    (staging / _JOURNAL).write_text(json.dumps(journal), encoding="utf-8")
    try:
        for source, target in moves:
            source.replace(target)
    except BaseException:
        for source, target in reversed(moves):
            if target.exists() and not source.exists():
                target.replace(source)
        raise
