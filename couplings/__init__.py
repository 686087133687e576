"""The coupling families. A new one is a package and a line here."""

from collections.abc import Mapping
from typing import Any

from .eccentric import ECCENTRIC
from .elliptic import ELLIPTIC
from .family import Family
from .helical import HELICAL
from .radial import RADIAL
from .roller import ROLLER
from .rope import ROPE
from .star import STAR

FAMILIES: Mapping[str, Family[Any]] = {
    "helical": HELICAL,
    "elliptic": ELLIPTIC,
    "eccentric": ECCENTRIC,
    "star": STAR,
    "radial": RADIAL,
    "rope": ROPE,
    "roller": ROLLER,
}
