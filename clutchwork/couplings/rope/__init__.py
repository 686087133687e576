"""Elastic couplings whose flanges are joined by short wire ropes."""

from clutchwork.couplings.family import Family
from clutchwork.couplings.rope.analysis import analyse
from clutchwork.couplings.rope.defaults import complete
from clutchwork.couplings.rope.parameters import Rope
from clutchwork.couplings.rope.references import references
from clutchwork.couplings.rope.space import STARTS, space

FAMILY = Family(
    summary="elastic coupling with tangential or chordal wire ropes",
    parameters=Rope,
    complete=complete,
    analyse=analyse,
    references=references,
    space=space,
    starts=STARTS,
)
