"""Axial ball-detent limiters: springs press the balls in a hub's flange into the seats of an output flange."""

from clutchwork.couplings.detent.analysis import analyse
from clutchwork.couplings.detent.defaults import complete
from clutchwork.couplings.detent.parameters import Detent
from clutchwork.couplings.detent.references import references
from clutchwork.couplings.detent.space import STARTS, space
from clutchwork.couplings.family import Family

FAMILY = Family(
    summary="axial ball-detent limiter, with one hub and a flange",
    parameters=Detent,
    complete=complete,
    analyse=analyse,
    references=references,
    space=space,
    starts=STARTS,
)
