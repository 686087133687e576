"""Safety clutches whose ball pairs run between two crossed elliptic walls."""

from ..family import Family
from .analysis import analyse
from .defaults import complete
from .parameters import Elliptic
from .references import references
from .space import space

ELLIPTIC = Family(
    "safety clutch with ball pairs between crossed elliptic walls", Elliptic, complete, analyse, references, space
)
