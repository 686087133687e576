"""Ball clutches whose halves have helical grooves of opposite hand."""

from ..family import Family
from .analysis import analyse
from .defaults import complete
from .parameters import Helical
from .references import references
from .space import space

HELICAL = Family("ball freewheel or torque limiter with helical grooves", Helical, complete, analyse, references, space)
