"""Ball clutches whose halves have helical grooves of opposite hand. `analysis.py` is the place to start reading.

The freewheel and the limiter follow part 3 of Malashchenko et al., and the safety freewheel the Overrunning Safety
Clutch paper; see docs/bibliography.md. docs/helical.md says what is theirs and what is ours.
"""

from clutchwork.couplings.family import Family
from clutchwork.couplings.helical.analysis import analyse
from clutchwork.couplings.helical.defaults import complete
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.references import references
from clutchwork.couplings.helical.space import STARTS, space

FAMILY = Family(
    summary="ball freewheel or torque limiter with helical grooves",
    parameters=Helical,
    complete=complete,
    analyse=analyse,
    references=references,
    space=space,
    starts=STARTS,
)
