"""Safety clutches whose ball pairs run between two crossed elliptic walls."""

from clutchwork.couplings.elliptic.analysis import analyse
from clutchwork.couplings.elliptic.defaults import complete
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.references import references
from clutchwork.couplings.elliptic.space import STARTS, space
from clutchwork.couplings.family import Family

FAMILY = Family(
    summary="safety clutch with ball pairs between crossed elliptic walls",
    parameters=Elliptic,
    complete=complete,
    analyse=analyse,
    references=references,
    space=space,
    starts=STARTS,
)
