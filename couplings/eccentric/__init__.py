"""Safety clutches whose balls run in circular grooves that lie off the axis."""

from ..family import Family
from .analysis import analyse
from .defaults import complete
from .parameters import Eccentric
from .references import references
from .space import space

ECCENTRIC = Family(
    "safety clutch with balls in eccentric circular grooves", Eccentric, complete, analyse, references, space
)
