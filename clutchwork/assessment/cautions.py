"""What a verdict did not check, what it assumes, and its warnings."""

from collections.abc import Iterable, Iterator
from math import pi

import numpy as np

from clutchwork.assessment import demand
from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.life import summary as life
from clutchwork.assessment.part_results import singular_peak
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.notches import Measure
from clutchwork.couplings.common.hubs import unchecked_pulls
from clutchwork.inputs.model import Model

_LEAST_MODULUS_OF_STEEL = 180_000  # MPa
_ALWAYS_ASSUMED = (
    "Materials are linear-elastic and isotropic, and displacements are small",
    "Parts have their nominal shape and smooth surfaces, and friction has one coefficient",
    "Keys, bores and shoulders push but do not pull, and bear as on a soft bed",
)


def not_checked(assessment: Assessment) -> tuple[str, ...]:
    evidence = assessment.evidence
    by_estimate = () if evidence.bodies else ("body, notch and subsurface stress, which need `check`",)
    of_the_design = *evidence.analysis.not_checked, *unchecked_pulls(evidence.model.parameters)
    return *by_estimate, *_of_own_parts(evidence.model), *life.not_checked(assessment), *of_the_design


def _of_own_parts(model: Model) -> Iterator[str]:
    solved = {body.name for body in model.analysis.bodies}
    yield from (f"the strength of the edited {name}" for name in model.edits if name not in solved)
    for body in (body for body in model.analysis.bodies if body.name in model.edits):
        from clutchwork.simulation.edited_bodies import passes_its_cuts

        if passes_its_cuts(body, model.edits[body.name]):
            yield f"the cuts in the {body.name} with its contacts at other places along their paths"
    for name in model.edits:
        yield f"loads on what was added to the {name}, such as a chain's pull or a screw's, and its unbalance"


def _of_edits(model: Model) -> Iterator[str]:
    solved = {body.name for body in model.analysis.bodies}
    for name, file in model.solids.items():
        if name not in model.edits:
            yield f"an estimate is of the {name} as drawn: only `check` and `export` open {file}"
        elif name not in solved:
            yield f"the edited {name} is not solved: it fits, but any check of its strength is of the part as drawn"


def assumptions(evidence: Evidence) -> tuple[str, ...]:
    return *evidence.model.analysis.assumptions, *_ALWAYS_ASSUMED


def warnings(assessment: Assessment) -> Iterator[str]:
    evidence = assessment.evidence
    yield from _of_edits(evidence.model)
    yield from evidence.model.warnings
    yield from evidence.analysis.warnings
    yield from life.warnings(assessment)
    if shock := evidence.model.shock:
        yield from shock.transient.warnings
    yield from not_of_steel(evidence.model)
    yield from _beyond_hertz(evidence)
    yield from _too_uncertain(assessment)
    yield from _of_corners(evidence)
    if any(converged.solved.lacks_a_survey for converged in evidence.bodies):
        yield (
            "a draft does not survey the notches, and may miss a peak of several times the notch stress that it gives. "
            "Check at standard accuracy before you rely on a pass"
        )


def angles_like_radians(evidence: Evidence) -> Iterator[str]:
    """Other slips of unit fall outside their keys' bounds, and are refused."""
    for table, keys in evidence.model.values.items():
        angle = keys.get("helix_angle", 0) if isinstance(keys, dict) else 0
        if 0 < abs(angle) < pi / 2:
            yield f'{table}.helix_angle = {angle:g} is taken in degrees; for radians, write "{angle:g} rad"'


def not_of_steel(model: Model) -> Iterator[str]:
    for name, material in model.parameters.materials.items():
        is_used = any(part.material == name for part in model.analysis.parts)
        if is_used and material.youngs_modulus < _LEAST_MODULUS_OF_STEEL:
            yield (
                f"{name} is no steel, but the allowed stresses and the drawings' notes on hardness and finish are "
                "those for steel. Creep, heat and swelling are not checked: give your own [limits]"
            )


def _beyond_hertz(evidence: Evidence) -> Iterator[str]:
    """One sentence for all the contacts that have the same reason."""
    places: dict[str, list[str]] = {}
    for rated in evidence.contacts:
        contact = rated.contact
        if contact.hertz.valid:
            continue
        reason = contact.hertz.reason
        if rated.edge_contact:
            reason = f"edge contact: {reason}"
        elif contact.edge_contact:
            reason = "Hertz's patch would reach the lip, but the true one ends before it"
        role = "Hertz's figure is only a guide, and may be too low"
        if rated.fe or rated.half_space:
            role = f"The pressure is solved {'by finite elements' if rated.fe else 'numerically'}, not by Hertz"
        places.setdefault(f"{reason}. {role}", []).append(rated.label)
    for reason, labels in places.items():
        yield f"{'; '.join(labels)}: {reason}"


def _too_uncertain(assessment: Assessment) -> Iterator[str]:
    evidence = assessment.evidence
    accuracy = evidence.accuracy
    if accuracy is None:
        return
    remedy = "" if accuracy == "fine" else "; --accuracy fine narrows it"
    still = "is still uncertain by {:.1%} on the finest mesh that is tried" + remedy
    for check in assessment.checks:
        if check.uncertainty is None or check.safety_factor is None:
            continue
        passing_value = check.limit / evidence.required_safety ** (1 / check.exponent)
        margin = abs(passing_value / check.value - 1)
        if margin < check.uncertainty:
            yield (
                f"{check.name} is closer to its limit than its uncertainty of {check.uncertainty:.1%}, so this check "
                f"could go either way{remedy}"
            )
        elif check.uncertainty > demand.allowed(check, accuracy, assessment.governing.safety_factor or 0):
            yield f"{check.name} {still.format(check.uncertainty)}"
    for converged in evidence.bodies:
        if converged.peak_uncertainty > demand.allowed_of_peak(accuracy):
            yield f"the {converged.solved.body.name}'s peak stress {still.format(converged.peak_uncertainty)}"


def _of_corners(evidence: Evidence) -> Iterator[str]:
    for converged in evidence.bodies:
        solved = converged.solved
        name = solved.body.name
        material = solved.body.material
        in_notch = solved.in_notch(Measure.VON_MISES)
        if in_notch is not None and in_notch.stress > material.yield_strength:
            yield (
                f"the {name} yields in its notch at {_place(in_notch.place)}, where an elastic part would have "
                f"{in_notch.stress:.0f} MPa"
            )
        if sharp := singular_peak(solved):
            from_the_edit = np.linalg.norm(solved.mesh.points[solved.new_nodes] - sharp.place, axis=1)
            rating = "it is not rated"
            if solved.in_sharp_corner(Measure.VON_MISES) and from_the_edit.min() < solved.body.corner_distance:
                rating = "its stress is only estimated, so give it a fillet"
            yield f"the {name} has a loaded corner without a radius at {_place(sharp.place)}: {rating}"


def _place(point: Iterable[float]) -> str:
    return f"({', '.join(f'{x:.1f}' for x in point)})"
