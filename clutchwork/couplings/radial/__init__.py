"""Ball freewheels whose grooves lie in the halves' faces."""

from clutchwork.couplings.family import Family
from clutchwork.couplings.radial.analysis import analyse
from clutchwork.couplings.radial.defaults import complete
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.radial.references import references
from clutchwork.couplings.radial.space import STARTS, space

FAMILY = Family(
    "ball freewheel with grooves in the halves' faces", Radial, complete, analyse, references, space, STARTS
)
