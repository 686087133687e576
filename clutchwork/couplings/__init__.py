"""The coupling families. A new one is a package and a line here."""

from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from clutchwork.couplings.family import Family

_NAMES = (
    "helical",
    "elliptic",
    "eccentric",
    "star",
    "radial",
    "rope",
    "roller",
    "detent",
)


class _Families(Mapping[str, "Family[Any]"]):
    """A family is the `FAMILY` of its package, which is loaded on first use: most commands need only one."""

    def __getitem__(self, name: str) -> "Family[Any]":
        if name not in _NAMES:
            raise KeyError(name)
        return import_module(f"{__name__}.{name}").FAMILY

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)


FAMILIES: Mapping[str, "Family[Any]"] = _Families()
