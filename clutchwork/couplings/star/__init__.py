"""Overload couplings whose star-shaped strip sits between an inner and an outer half."""

from clutchwork.couplings.family import Family
from clutchwork.couplings.star.analysis import analyse
from clutchwork.couplings.star.defaults import complete
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.references import references
from clutchwork.couplings.star.space import STARTS, space

FAMILY = Family("elastic overload coupling with a star spring", Star, complete, analyse, references, space, STARTS)
