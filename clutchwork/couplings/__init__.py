"""The coupling families. A new one is a package and a line here."""

from collections.abc import Mapping
from typing import Any

from clutchwork.couplings.detent import DETENT
from clutchwork.couplings.eccentric import ECCENTRIC
from clutchwork.couplings.elliptic import ELLIPTIC
from clutchwork.couplings.family import Family
from clutchwork.couplings.helical import HELICAL
from clutchwork.couplings.radial import RADIAL
from clutchwork.couplings.roller import ROLLER
from clutchwork.couplings.rope import ROPE
from clutchwork.couplings.star import STAR

FAMILIES: Mapping[str, Family[Any]] = {
    "helical": HELICAL,
    "elliptic": ELLIPTIC,
    "eccentric": ECCENTRIC,
    "star": STAR,
    "radial": RADIAL,
    "rope": ROPE,
    "roller": ROLLER,
    "detent": DETENT,
}
