"""Elastic couplings whose flanges are joined by short wire ropes."""

from ..family import Family
from .analysis import analyse
from .defaults import complete
from .parameters import Rope
from .references import references
from .space import space

ROPE = Family("elastic coupling with tangential or chordal wire ropes", Rope, complete, analyse, references, space)
