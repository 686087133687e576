"""A design, as the public API shows it."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from clutchwork.geometry.given import SolidFile
from clutchwork.inputs.model import Model
from clutchwork.inputs.reading import read_design
from clutchwork.inputs.statement import Statement


class Design:
    """A valid design. Get one from `load_design`, and variants of it from `with_values`."""

    def __init__(self, given: Mapping[str, Any], source: str, changes: Mapping[str, Any]) -> None:
        self._model = Model.of(Statement(source, given, dict(changes)))

    @property
    def name(self) -> str:
        return self._model.name

    @property
    def family(self) -> str:
        return self._model.family

    @property
    def values(self) -> dict[str, Any]:
        """Every key with the value that is used, in the design file's tables and units."""
        return self._model.values

    @property
    def hash(self) -> str:
        """Twelve characters that stand for `values`, and tie a STEP file to its report."""
        return self._model.hash

    def with_values(self, values: Mapping[str, Any]) -> "Design":
        """A variant, such as `with_values({"groove.radius": 4.2})`. None leaves a key to its default.

        Keys that the file leaves out are derived anew.
        """
        statement = self._model.statement.with_changes(values)
        return Design(statement.tables, statement.source, statement.changes)

    def __reduce__(self) -> tuple[type["Design"], tuple[Mapping[str, Any], str, Mapping[str, Any]]]:
        """It is pickled as it was stated, since an analysis holds functions."""
        statement = self._model.statement
        return Design, (statement.tables, statement.source, statement.changes)

    def __repr__(self) -> str:
        changes = "".join(f", {key}={_shown(value)}" for key, value in self._model.statement.changes.items())
        return f"<Design {self.name}: {self.family}{changes}>"


def _shown(value: Any) -> str:
    return repr(str(value) if isinstance(value, SolidFile) else value)


def load_design(path: str | os.PathLike[str], values: Mapping[str, Any] | None = None) -> Design:
    """Read a design file, with `values` in place of what it says for those keys. Raises InputError."""
    file = Path(path)
    return Design(read_design(file), str(file), values or {})


def model_of(design: Design | str | os.PathLike[str]) -> Model:
    """The way from a design, or from its file, to what the program works with."""
    if not isinstance(design, Design):
        design = load_design(design)
    return design._model


def statement_of(design: Design | str | os.PathLike[str]) -> Statement:
    """What was stated, which in a file need not be a whole design."""
    if isinstance(design, Design):
        return design._model.statement
    return Statement(str(Path(design)), read_design(Path(design)))
