"""Freewheels whose rollers wedge between ramps and a race."""

from ..family import Family
from .analysis import analyse
from .defaults import complete
from .parameters import Roller
from .references import references
from .space import space

ROLLER = Family(
    "roller freewheel with flat, circular or logarithmic ramps", Roller, complete, analyse, references, space
)
