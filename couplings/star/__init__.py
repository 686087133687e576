"""Overload couplings whose star-shaped strip sits between an inner and an outer half."""

from ..family import Family
from .analysis import analyse
from .defaults import complete
from .parameters import Star
from .references import references
from .space import space

STAR = Family("elastic overload coupling with a star spring", Star, complete, analyse, references, space)
