"""How certain each stress must be. That depends on how near it is to its limit."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.life.fatigue import with_life
from clutchwork.assessment.verdict import Assessment, assess
from clutchwork.core.checks import OF_A_CONTACT, Check
from clutchwork.core.results import FINE_UNCERTAINTY, Accuracy

if TYPE_CHECKING:
    from clutchwork.simulation.refinement import Converged, TooUncertain

# At standard accuracy:
OF_A_CLOSE_CHECK = 0.03
OF_A_PEAK = 0.05
_CLOSE_SAFETY = 3

_MAY_GOVERN = 1.15  # a safety this far above the least may be the least, once the other parts are solved


def too_uncertain(estimate: Assessment, accuracy: Accuracy, converged: "Converged") -> "TooUncertain":
    """Each part is judged alone, while the others are still being solved. The `estimate` stands in for them."""
    from clutchwork.simulation.refinement import TooUncertain

    checks = with_life(assess(Evidence.of_one_part(estimate.evidence.model, accuracy, converged))).checks
    name = converged.solved.body.name
    of_the_others = [check for check in with_life(estimate).checks if check.part != name]
    close = _MAY_GOVERN * _least_safety([*checks, *of_the_others])
    missed = [check.measures for check in checks if (check.uncertainty or 0) > allowed(check, accuracy, close)]
    return TooUncertain(
        contacts=any(kind in OF_A_CONTACT for kind in missed),
        body=any(kind not in OF_A_CONTACT for kind in missed) or converged.peak_uncertainty > allowed_of_peak(accuracy),
    )


def allowed(check: Check, accuracy: Accuracy, least_safety: float) -> float:
    """The uncertainty that a check's value may keep, where the governing one has the `least_safety`."""
    if accuracy == "fine":
        return FINE_UNCERTAINTY
    is_close = check.safety_factor is not None and check.safety_factor <= max(_CLOSE_SAFETY, least_safety)
    return OF_A_CLOSE_CHECK if is_close and accuracy == "standard" else float("inf")


def allowed_of_peak(accuracy: Accuracy) -> float:
    return {"draft": float("inf"), "standard": OF_A_PEAK, "fine": FINE_UNCERTAINTY}[accuracy]


def _least_safety(checks: Iterable[Check]) -> float:
    return min((check.safety_factor for check in checks if check.safety_factor), default=0.0)
