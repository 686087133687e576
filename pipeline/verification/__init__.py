"""Problems whose answers are known from elsewhere, solved by the code that checks designs."""

from ...core.results import Case, Verification
from ..stages import Stages
from . import contact, discretisation, structures


def run_cases(quick: bool, stages: Stages) -> Verification:
    cases: list[Case] = []
    for problem in (*discretisation.PROBLEMS, *structures.PROBLEMS):
        with stages(problem.__name__.replace("_", " ")):
            cases += problem()
    cases += contact.cases(quick, stages)
    return Verification(tuple(cases))
