"""Safety clutches whose balls run in circular grooves that lie off the axis."""

from clutchwork.couplings.eccentric.analysis import analyse
from clutchwork.couplings.eccentric.defaults import complete
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.references import references
from clutchwork.couplings.eccentric.space import STARTS, space
from clutchwork.couplings.family import Family

FAMILY = Family(
    summary="safety clutch with balls in eccentric circular grooves",
    parameters=Eccentric,
    complete=complete,
    analyse=analyse,
    references=references,
    space=space,
    starts=STARTS,
)
