"""Problems whose answers are known from elsewhere, solved by the code that checks designs."""

from clutchwork.core.verification_results import Case, Published, Verification
from clutchwork.couplings import FAMILIES
from clutchwork.runtime.stages import Stages
from clutchwork.verification import contact, discretisation, life, lines, notches, structures, thin_bodies, transients


def run_cases(quick: bool, stages: Stages) -> Verification:
    cases: list[Case] = []
    topics = discretisation, structures, thin_bodies, lines, life, transients
    for problem in (problem for topic in topics for problem in topic.PROBLEMS):
        with stages(problem.__name__.replace("_", " ")):
            cases += problem()
    cases += contact.cases(quick, stages)
    cases += notches.cases(stages)
    with stages("published figures"):
        rows = [row for family in FAMILIES.values() for row in family.references()]
        rows += life.dents_beside_calculix()
    cases += [row for row in rows if isinstance(row, Case)]
    return Verification(tuple(cases), tuple(row for row in rows if isinstance(row, Published)))
