"""A whole check and its files. One that was made before, of the same design by the same code, comes from the cache."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path

from clutchwork.assessment.outcome import Checked, check_design
from clutchwork.core.results import Accuracy, Result
from clutchwork.inputs.model import Model
from clutchwork.report.notebook import packed
from clutchwork.runtime import cache
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.waiting import result_of
from clutchwork.runtime.worker import worker
from clutchwork.simulation.run import write_step_files


@dataclass(frozen=True)
class Finished:
    """A check's result, and the `Checked` behind it, which is slow to unpack and seldom needed."""

    result: Result
    packed: bytes


def finished_check(model: Model, accuracy: Accuracy, deck: bool, folder: Path | None, stages: Stages) -> Finished:
    """Given a folder, it writes report.html there, and the STEP and VTU files."""
    key = _key_of(model, accuracy)
    key_of_files = key, "files", deck

    finished: Finished | None = cache.look_up(key)
    if finished is None:
        # The report's libraries are slow to load, so they load while the parts are solved.
        meanwhile = [] if folder is None else [partial(import_module, "clutchwork.report.page")]
        checked = check_design(model, accuracy, stages, meanwhile=meanwhile)
        finished = Finished(checked.result, packed(checked))
        if not checked.short_of_memory:
            cache.store(key, finished)
    else:
        with stages("taking the check from the cache"):
            if folder is None or _restored(cache.look_up(key_of_files), folder):
                return finished
            checked = pickle.loads(finished.packed)

    if folder is not None:
        _write_files(model, checked, deck, folder, stages)
        if not checked.short_of_memory:
            cache.store(key_of_files, _files_in(folder))
    return finished


def _key_of(model: Model, accuracy: Accuracy) -> object:
    """The advice depends on which keys were stated, and only the hash knows what a user's solids hold."""
    stated = model.statement.source, model.statement.changed_tables()
    return "check", stated, model.values, model.hash, model.warnings, accuracy


def _write_files(model: Model, checked: Checked, deck: bool, folder: Path, stages: Stages) -> None:
    with worker("cad") as cad, ThreadPoolExecutor(1) as meanwhile:
        step_files = meanwhile.submit(write_step_files, model, folder, cad, stages)
        try:
            _write_report(checked, deck, folder, stages)
            result_of(step_files)
        except BaseException:
            cad.kill()
            raise


def _write_report(checked: Checked, deck: bool, folder: Path, stages: Stages) -> None:
    with stages("writing the report"):
        from clutchwork.report.page import render
        from clutchwork.simulation.field_files import write_fields

        for solved in checked.bodies:
            write_fields(solved, folder, deck)
        (folder / "report.html").write_text(render(checked), encoding="utf-8")


def _files_in(folder: Path) -> dict[str, bytes]:
    """The hidden ones are the folder's own."""
    return {file.name: file.read_bytes() for file in folder.iterdir() if not file.name.startswith(".")}


def _restored(files: dict[str, bytes] | None, folder: Path) -> bool:
    for name, content in (files or {}).items():
        (folder / name).write_bytes(content)
    return files is not None
