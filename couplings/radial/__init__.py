"""Ball freewheels whose grooves lie in the halves' faces."""

from ..family import Family
from .analysis import analyse
from .defaults import complete
from .parameters import Radial
from .references import references
from .space import space

RADIAL = Family("ball freewheel with grooves in the halves' faces", Radial, complete, analyse, references, space)
