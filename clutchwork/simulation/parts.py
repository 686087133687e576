"""Meshes and solves one part: first to find its hot spots, and then until it converges."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import replace

from clutchwork.core.loads import Body, Trail
from clutchwork.core.notches import Survey
from clutchwork.core.results import Accuracy
from clutchwork.core.solved import SolvedBody
from clutchwork.geometry.shapes import Shape
from clutchwork.mesh.sizing import Sizing
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import Worker
from clutchwork.simulation import cad_jobs, notch_trails
from clutchwork.simulation.bodies import Solving, solving
from clutchwork.simulation.contacts import TOLERANCE
from clutchwork.simulation.refinement import Converged, Demand, converge
from clutchwork.simulation.resolution import FINENESS, SCOUTING, Resolution, along_cross_holes

_SCOUTING_TOLERANCE = 1e-4  # of the residual


def solve_part(
    body: Body,
    shape: Shape,
    solid: Callable[[], bytes],
    mesher: Worker,
    accuracy: Accuracy,
    demand: Demand,
    threads: int,
    stages: Stages,
) -> Converged:
    """`solid` waits for the part's BREP file."""
    body = replace(body, refinements=(*body.refinements, *along_cross_holes(shape)))
    numbers = itertools.count(1)
    survey: Survey | None = None
    latest: Solving | None = None

    def solve(body: Body, sizing: Sizing, cells: int, tolerance: float) -> SolvedBody:
        nonlocal latest
        latest = None  # its matrices are large
        brep = solid()
        number = next(numbers)
        with stages(f"{body.name}: mesh {number}"):
            meshed = cad_jobs.mesh_of(body.name, shape, brep, sizing, mesher)
        with stages(f"{body.name}: solve {number}"):
            latest = solving(body, meshed, cells, threads, tolerance)
        return latest.solved

    def scout(trails: Sequence[Trail] = ()) -> SolvedBody:
        simplified = body.with_resultants_only()
        resolution = Resolution(SCOUTING, SCOUTING)
        sizing = resolution.sizing(simplified)
        sizing = replace(sizing, trails=(*sizing.trails, *trails))
        return solve(simplified, sizing, resolution.cells, _SCOUTING_TOLERANCE)

    def refined(resolution: Resolution, history: Sequence[SolvedBody]) -> SolvedBody:
        guide = survey or (history[0].as_survey(rough=True) if history else None)
        solved = solve(body, resolution.sizing(body, history, guide), resolution.cells, TOLERANCE)
        return replace(solved, survey=guide)

    cad_jobs.prepare_to_mesh(body.name, shape, mesher)
    scouted = []
    if accuracy != "draft":  # whose first mesh is as coarse as a scout's
        scouted.append(scout())
        rough = scouted[0].as_survey(rough=True)
        if rough is not None and (trails := notch_trails.to_survey(rough, FINENESS[accuracy])):
            survey = scout(trails).as_survey(rough=False)
    converged = converge(accuracy, refined, demand, scouted=scouted)
    assert latest is not None
    return replace(converged, solved=replace(latest.finished(), survey=converged.solved.survey))
