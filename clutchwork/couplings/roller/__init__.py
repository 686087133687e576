"""Freewheels whose rollers wedge between ramps and a race."""

from clutchwork.couplings.family import Family
from clutchwork.couplings.roller.analysis import analyse
from clutchwork.couplings.roller.defaults import complete
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.references import references
from clutchwork.couplings.roller.space import STARTS, space

FAMILY = Family(
    "roller freewheel with flat, circular or logarithmic ramps", Roller, complete, analyse, references, space, STARTS
)
