"""Problems whose answers are known from elsewhere, solved by the code that checks designs."""

from clutchwork.core.verification_results import Case, Published, Verification
from clutchwork.couplings import FAMILIES
from clutchwork.runtime.stages import Stages
from clutchwork.verification import contact, discretisation, lines, notches, structures, thin_bodies


def run_cases(quick: bool, stages: Stages) -> Verification:
    cases: list[Case] = []
    for problem in (*discretisation.PROBLEMS, *structures.PROBLEMS, *thin_bodies.PROBLEMS, *lines.PROBLEMS):
        with stages(problem.__name__.replace("_", " ")):
            cases += problem()
    cases += contact.cases(quick, stages)
    cases += notches.cases(stages)
    with stages("published figures"):
        rows = [row for family in FAMILIES.values() for row in family.references()]
    cases += [row for row in rows if isinstance(row, Case)]
    return Verification(tuple(cases), tuple(row for row in rows if isinstance(row, Published)))
