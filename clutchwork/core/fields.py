"""The arrays of a check. They take megabytes, so a result only holds the way to them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from clutchwork.core.arrays import Floats
from clutchwork.core.tet10 import Mesh

if TYPE_CHECKING:
    from clutchwork.core.results import Result


@dataclass(frozen=True, eq=False)
class PatchField:
    """The `pressure` on a contact's grid of cells, whose lines `x` and `y` run along and across its patch.

    `points` are the cells' places in the part's coordinates, (x, y, 3).
    """

    name: str
    x: Floats = field(repr=False)
    y: Floats = field(repr=False)
    points: Floats = field(repr=False)
    pressure: Floats = field(repr=False)


@dataclass(frozen=True, eq=False)
class PartFields:
    """One part under the load `case` of this name. The arrays have a row for each node of the `mesh`."""

    case: str
    mesh: Mesh = field(repr=False)
    displacement: Floats = field(repr=False)
    stress: Floats = field(repr=False)
    von_mises: Floats = field(repr=False)
    patches: tuple[PatchField, ...]
    other_cases: tuple["PartFields", ...] = ()


class Fields(Mapping[str, PartFields]):
    """By the parts' names. This class itself has none, and is what any kind of it becomes when it is pickled."""

    def __getitem__(self, name: str) -> PartFields:
        raise KeyError(
            f"this result has no fields of {name!r}. Only that of `check` itself has them: an estimate, a study's "
            "result and a saved or pickled one do not"
        )

    def __iter__(self) -> Iterator[str]:
        return iter(())

    def __len__(self) -> int:
        return 0

    def __reduce__(self) -> tuple[type["Fields"], tuple[()]]:
        return Fields, ()

    def __deepcopy__(self, _: object) -> "Fields":
        return self

    def __repr__(self) -> str:
        return f"<Fields of {', '.join(self) or 'no part'}>"

    def page(self, result: "Result") -> str | None:
        """The result with its model, as HTML."""
        return None


NO_FIELDS = Fields()
