"""A check's fields and its model, for a program or a notebook. They wait in a temporary file while the result lives."""

import contextlib
import io
import os
import pickle
import tempfile
import weakref
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from clutchwork.assessment.outcome import Checked
from clutchwork.core.errors import ComputationError
from clutchwork.core.fields import Fields, PartFields, PatchField
from clutchwork.core.loads import TrueSurface
from clutchwork.core.results import Result

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody

_IN_MEMORY = 2  # the checks whose fields were used last


def packed(checked: Checked) -> bytes:
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer, pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = {TrueSurface: lambda _: (type(None), ())}  # it holds a function, and is not shown
    pickler.dump(checked)
    return buffer.getvalue()


def with_fields(result: Result, packed: bytes) -> Result:
    """A full disk costs the fields, and not the verdict."""
    try:
        return result.keeping(_Kept(tuple(part.name for part in result.parts), packed))
    except OSError:
        return result


class _Kept(Fields):
    def __init__(self, names: tuple[str, ...], packed: bytes) -> None:
        self._names = names
        handle, self._path = tempfile.mkstemp(prefix="clutchwork-", suffix=".fields")
        weakref.finalize(self, _remove, self._path, os.getpid())
        with os.fdopen(handle, "wb") as file:
            file.write(packed)

    def __getitem__(self, name: str) -> PartFields:
        if name not in self._names:
            raise KeyError(f"{name!r} is not a solved part: those are {', '.join(self._names)}")
        return _fields_in(self._path)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def page(self, result: Result) -> str:
        from clutchwork.report.page import render_for_notebook

        return render_for_notebook(replace(_checked_in(self._path), result=result))


def _remove(path: str, owner: int) -> None:
    """A forked child leaves its parent's file alone."""
    if os.getpid() == owner:
        with contextlib.suppress(OSError):
            os.unlink(path)


def _checked_in(path: str) -> Checked:
    try:
        return pickle.loads(Path(path).read_bytes())
    except OSError as error:
        raise ComputationError(f"this result's fields were in {path}, which is gone: run `check` again") from error


@lru_cache(maxsize=_IN_MEMORY)
def _fields_in(path: str) -> dict[str, PartFields]:
    return {solved.body.name: _fields_of(solved) for solved in _checked_in(path).bodies}


def _fields_of(solved: "SolvedBody") -> PartFields:
    from clutchwork.fea.stress import von_mises

    cases = []
    for case in solved.cases:
        patches = ((each.contact.name, each.patch) for each in case.contacts)
        cases.append(
            PartFields(
                case=case.case.name,
                mesh=solved.mesh,
                displacement=case.displacement,
                stress=case.stress,
                von_mises=von_mises(case.stress),
                patches=tuple(PatchField(name, each.x, each.y, each.points, each.pressure) for name, each in patches),
            )
        )
    first, *others = cases
    return replace(first, other_cases=tuple(others))
