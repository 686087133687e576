"""Builds the `Result` of an estimate or of a check."""

import platform
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

from clutchwork.assessment import cautions
from clutchwork.assessment.advice import advice
from clutchwork.assessment.datasheet import elastic_stiffness
from clutchwork.assessment.evidence import Evidence, RatedContact
from clutchwork.assessment.speed import speed_limit
from clutchwork.assessment.tolerances import spread
from clutchwork.assessment.verdict import Assessment, assess, assess_by_closed_forms
from clutchwork.assessment.workings import workings
from clutchwork.core.arrays import Floats, Ints, as_vector
from clutchwork.core.loads import LineContact
from clutchwork.core.results import FORMAT, Accuracy, Comparison, ContactResult, PartResult, Result, Spread, Working
from clutchwork.geometry.shapes import Part
from clutchwork.inputs.model import Model
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.stages import Stages
from clutchwork.simulation.run import simulate

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody
    from clutchwork.simulation.refinement import Converged

_LIBRARIES = ("clutchwork", "cadquery", "gmsh", "numpy", "scipy", "numba", "pyamg")


@dataclass(frozen=True)
class Checked:
    """A check's result, and what its pictures are drawn from."""

    result: Result
    bodies: tuple["SolvedBody", ...]
    parts: tuple[Part, ...]
    facets: list[tuple[Floats, Ints]]


@dataclass(frozen=True)
class Explanation:
    """What a reviewer reads beside the checks. It takes longer than they do, so a study's estimates go without."""

    first_warnings: tuple[str, ...] = ()
    last_warnings: tuple[str, ...] = ()
    spread: Spread | None = None
    advice: tuple[str, ...] = ()
    workings: tuple[Working, ...] = ()
    assumptions: tuple[str, ...] = ()
    versions: dict[str, str] = field(default_factory=dict)


def brief_estimate(model: Model) -> Result:
    """By closed forms, without an explanation."""
    return _result(assess_by_closed_forms(model), Explanation())


def estimate_design(model: Model) -> Result:
    assessment = assess_by_closed_forms(model)
    return _result(assessment, _explanation(assessment, by_closed_forms=assessment))


def check_design(
    model: Model,
    accuracy: Accuracy,
    stages: Stages,
    *,
    folder: Path | None = None,
    meanwhile: Sequence[Callable[[], object]] = (),
    threads: int | None = None,
) -> Checked:
    """The whole path. Given a folder, it writes the STEP files there. `meanwhile` is done while parts are solved."""
    fastest = cache(partial(speed_limit, model))
    simulation = simulate(model, accuracy, folder, stages, (*meanwhile, fastest), threads)
    assessment = assess(Evidence.by_finite_elements(model, accuracy, simulation), speed_limit=fastest())
    result = _result(assessment, _explanation(assessment, assess_by_closed_forms(model)))
    solved = tuple(converged.solved for converged in simulation.bodies)
    return Checked(result, solved, simulation.analysis.parts, simulation.facets)


def _explanation(assessment: Assessment, by_closed_forms: Assessment) -> Explanation:
    evidence = assessment.evidence
    scatter, warnings = spread(evidence.parameters, evidence.model.analysis)
    return Explanation(
        first_warnings=tuple(cautions.angles_like_radians(evidence)),
        last_warnings=warnings,
        spread=scatter,
        advice=tuple(advice(assessment, by_closed_forms)),
        workings=tuple(workings(by_closed_forms)),
        assumptions=cautions.assumptions(evidence),
        versions={name: version(name) for name in _LIBRARIES} | {"Python": platform.python_version()},
    )


def _result(assessment: Assessment, explanation: Explanation) -> Result:
    evidence = assessment.evidence
    model = evidence.model
    return Result(
        format=FORMAT,
        name=model.name,
        family=model.family,
        version=own_version(),
        design=model.values,
        design_hash=model.hash,
        accuracy=evidence.accuracy,
        verdict="pass" if assessment.passed else "fail",
        duty=model.parameters.load.duty,
        required_safety=evidence.required_safety,
        torque=evidence.analysis.torque.with_tables(),
        sheet=assessment.sheet,
        figures=evidence.analysis.figures,
        contacts=tuple(_contact_result(rated) for rated in evidence.main_contacts),
        checks=assessment.checks,
        not_checked=cautions.not_checked(evidence),
        warnings=(*explanation.first_warnings, *cautions.warnings(assessment), *explanation.last_warnings),
        stiffness=elastic_stiffness(evidence),
        parts=tuple(_part_results(evidence)),
        parts_list=evidence.items,
        spread=explanation.spread,
        advice=explanation.advice,
        workings=explanation.workings,
        assumptions=explanation.assumptions,
        versions=explanation.versions,
    )


def _contact_result(rated: RatedContact) -> ContactResult:
    contact = rated.contact
    return ContactResult(
        part=contact.part,
        name=contact.name,
        force=contact.force,
        edge_contact=contact.edge_contact,
        hertz=contact.hertz,
        fe=rated.fe,
        line=isinstance(contact, LineContact),
    )


def _part_results(evidence: Evidence) -> Iterator[PartResult]:
    masses = {item.name: item.mass for item in evidence.items}
    for converged in evidence.bodies:
        solved = converged.solved
        body = solved.body
        worst = solved.worst
        yield PartResult(
            name=body.name,
            material=body.material.name,
            mass=masses[body.name],
            max_von_mises=worst.body_stress,
            safety_factor=evidence.allowables.body_stress(body.material).value / worst.body_stress,
            dofs=solved.mesh.points.size,
            hot_spot=as_vector(worst.hot_spots.place_of_peak),
            uncertainty=converged.body_uncertainty.stress,
            singular_peak=worst.singular_peak,
            comparison=_comparison(converged),
            meshes=converged.meshes,
        )


def _comparison(converged: "Converged") -> Comparison | None:
    gauge = converged.solved.body.gauge
    if gauge is None:
        return None
    return Comparison(
        stress=gauge.label,
        fe=converged.solved.gauge,
        formula=gauge.formula,
        method=gauge.method,
        slender=gauge.slender,
        uncertainty=converged.body_uncertainty.gauge,
    )
