"""Ball clutches whose halves have helical grooves of opposite hand."""

from clutchwork.couplings.family import Family
from clutchwork.couplings.helical.analysis import analyse
from clutchwork.couplings.helical.defaults import complete
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.references import references
from clutchwork.couplings.helical.space import space

HELICAL = Family("ball freewheel or torque limiter with helical grooves", Helical, complete, analyse, references, space)
