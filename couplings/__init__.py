"""The coupling families. A new one is a package and a line here."""

from collections.abc import Mapping
from typing import Any

from .family import Family
from .helical import HELICAL

FAMILIES: Mapping[str, Family[Any]] = {
    "helical": HELICAL,
}
