"""Builds the `Result` of an estimate or of a check."""

import platform
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from importlib.metadata import version
from math import degrees
from typing import TYPE_CHECKING

import numpy as np

from clutchwork.assessment import cautions
from clutchwork.assessment.advice import advice
from clutchwork.assessment.as_made import as_made, thin_margins
from clutchwork.assessment.calibration import Calibration
from clutchwork.assessment.capacity import Trials, capacity_of, doubts, of_these_parts
from clutchwork.assessment.datasheet import data_sheet, elastic_stiffness
from clutchwork.assessment.demand import too_uncertain
from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.life.fatigue import with_life
from clutchwork.assessment.life.summary import life_result
from clutchwork.assessment.part_results import part_results
from clutchwork.assessment.rated import RatedContact
from clutchwork.assessment.settings import tried_frictions, tried_settings
from clutchwork.assessment.speed import speed_limit
from clutchwork.assessment.tolerances import spread
from clutchwork.assessment.verdict import assess, nominal_estimate
from clutchwork.assessment.workings import workings
from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.contact_results import ContactHistory, ContactResult
from clutchwork.core.loads import LineContact
from clutchwork.core.results import FORMAT, Accuracy, AtFriction, Result, Setting, Working
from clutchwork.core.tolerance_results import AsMade, Spread
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.geometry.parts import Part
from clutchwork.inputs.model import Model
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.stages import Stages
from clutchwork.simulation.own_parts import with_own_parts
from clutchwork.simulation.run import simulate
from clutchwork.simulation.transients.events import under_drive

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody

_LIBRARIES = ("clutchwork", "cadquery", "gmsh", "numpy", "scipy", "numba", "pyamg")


@dataclass(frozen=True)
class Checked:
    """A check's result, and what its pictures are drawn from. `short_of_memory`, it may have coarser meshes."""

    result: Result
    bodies: tuple["SolvedBody", ...]
    parts: tuple[Part, ...]
    facets: list[tuple[Floats, Ints]]
    short_of_memory: bool = False


@dataclass(frozen=True)
class Explanation:
    """What a reviewer reads beside the checks. It takes longer than they do, so a study's estimates go without."""

    is_full: bool = False
    first_warnings: tuple[str, ...] = ()
    last_warnings: tuple[str, ...] = ()
    spread: Spread | None = None
    as_made: AsMade | None = None
    settings: tuple[Setting, ...] = ()
    frictions: tuple[AtFriction, ...] = ()
    advice: tuple[str, ...] = ()
    workings: tuple[Working, ...] = ()
    assumptions: tuple[str, ...] = ()
    versions: dict[str, str] = field(default_factory=dict)


def brief_estimate(model: Model, trials: Trials | None = None) -> Result:
    """By closed forms, without an explanation."""
    return _result(Forecast.by_closed_forms(under_drive(model)), Explanation(), trials=trials)


def estimate_design(model: Model) -> Result:
    forecast = Forecast.by_closed_forms(under_drive(model))
    return _result(forecast, _explanation(forecast))


def check_design(
    model: Model,
    accuracy: Accuracy,
    stages: Stages,
    *,
    meanwhile: Sequence[Callable[[], object]] = (),
    threads: int | None = None,
) -> Checked:
    """The whole path. `meanwhile` is done while parts are solved."""
    model = under_drive(with_own_parts(model, stages))
    estimate = nominal_estimate(model)
    demand = partial(too_uncertain, estimate, accuracy)
    simulation = simulate(model, accuracy, demand, stages, meanwhile, threads)
    found = assess(Evidence.by_finite_elements(model, accuracy, simulation))
    forecast = Forecast(Calibration(found, estimate))
    result = _result(forecast, _explanation(forecast), speed_limit=speed_limit(forecast))
    solved = tuple(converged.solved for converged in simulation.bodies)
    short_of_memory = any(converged.short_of_memory for converged in simulation.bodies)
    return Checked(result, solved, model.parts, simulation.facets, short_of_memory)


def _explanation(forecast: Forecast) -> Explanation:
    evidence = forecast.found.evidence
    scatter, warnings = spread(evidence.parameters, evidence.model.analysis)
    made = as_made(forecast)
    return Explanation(
        is_full=True,
        first_warnings=tuple(cautions.angles_like_radians(evidence)),
        last_warnings=(*thin_margins(made), *warnings),
        spread=scatter,
        as_made=made,
        settings=tuple(tried_settings(forecast)),
        frictions=tuple(tried_frictions(forecast)),
        advice=tuple(advice(forecast)),
        workings=tuple(workings(with_life(forecast.estimate))),
        assumptions=cautions.assumptions(evidence),
        versions={name: version(name) for name in _LIBRARIES} | {"Python": platform.python_version()},
    )


def _result(
    forecast: Forecast, explanation: Explanation, speed_limit: float | None = None, trials: Trials | None = None
) -> Result:
    assessment = forecast.found
    evidence = assessment.evidence
    model = evidence.model
    torque = evidence.analysis.torque.with_tables()
    capacity = capacity_of(forecast, trials)
    warnings = (*cautions.warnings(assessment), *doubts(capacity, forecast))
    sheet = data_sheet(evidence, capacity.torque, speed_limit)
    if explanation.is_full:
        torque = replace(torque, settings=explanation.settings, frictions=explanation.frictions)
        if drawn := of_these_parts(capacity, forecast):
            sheet = replace(sheet, capacity_as_drawn=drawn.torque)
            warnings += (drawn.warning,)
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
        torque=torque,
        sheet=sheet,
        figures=evidence.analysis.figures,
        contacts=tuple(_contact_result(rated) for rated in evidence.main_contacts),
        checks=assessment.checks,
        not_checked=cautions.not_checked(assessment),
        warnings=(*explanation.first_warnings, *warnings, *explanation.last_warnings),
        stiffness=elastic_stiffness(evidence),
        parts=tuple(part_results(assessment)),
        parts_list=evidence.items,
        spread=explanation.spread,
        as_made=explanation.as_made,
        histories=tuple(_histories(evidence.analysis.slip_cycle)),
        life=life_result(assessment, capacity, explanation.as_made),
        transient=None if model.shock is None else model.shock.transient,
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
        edge_contact=rated.edge_contact,
        hertz=contact.hertz,
        fe=rated.fe,
        line=isinstance(contact, LineContact),
        half_space=rated.half_space,
        history=None if contact.moment is None else contact.moment.history,
        angle=None if contact.moment is None else degrees(contact.moment.turn),
    )


def _histories(cycle: SlipCycle | None) -> Iterator[ContactHistory]:
    for each in cycle.histories if cycle else ():
        yield ContactHistory(each.part, each.name, np.degrees(each.angle), each.force, each.peak_pressure)
