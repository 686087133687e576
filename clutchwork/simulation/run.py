"""Runs CAD, meshing and solving, each part of a coupling beside the others."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import InputError
from clutchwork.core.machine import cores
from clutchwork.core.results import Accuracy, Item
from clutchwork.couplings.family import Analysis, OwnModel
from clutchwork.geometry.shapes import Shape
from clutchwork.inputs.model import Model
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.waiting import all_done, first_done
from clutchwork.runtime.worker import Worker, worker
from clutchwork.simulation import cad_jobs

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody
    from clutchwork.simulation.refinement import Converged, Demand
    from clutchwork.simulation.resolution import Resolution


@dataclass(frozen=True)
class Simulation:
    """What CAD and finite elements found. The `analysis` is as revised by a part with its own model."""

    analysis: Analysis
    bodies: tuple["Converged", ...]
    items: tuple[Item, ...]
    facets: list[tuple[Floats, Ints]]


def refuse_unknown_accuracy(accuracy: str) -> None:
    if accuracy not in get_args(Accuracy):
        raise InputError(f'accuracy = "{accuracy}" must be one of {", ".join(get_args(Accuracy))}')


def parts_list(model: Model, cad: Worker, stages: Stages) -> tuple[Item, ...]:
    with stages("building all parts"):
        return cad_jobs.parts_list(model, cad)


def write_step_files(model: Model, folder: Path, cad: Worker, stages: Stages) -> None:
    with stages("writing STEP files"):
        cad_jobs.write_step_files(model, folder, cad)


def simulate(
    model: Model,
    accuracy: Accuracy,
    demand: "Demand",
    stages: Stages,
    meanwhile: Sequence[Callable[[], object]] = (),
    threads: int | None = None,
) -> Simulation:
    """What is to be done `meanwhile` runs while it waits."""
    analysis = model.analysis
    shapes = {part.name: part.shape for part in model.parts}
    with ExitStack() as stack:
        cad = stack.enter_context(worker("cad"))
        meshers = [stack.enter_context(worker("mesh")) for _ in analysis.bodies]
        # OpenCASCADE is large, so there is one child for it, and one thread that gives it its work in order.
        building = stack.enter_context(ThreadPoolExecutor(1))
        solving = stack.enter_context(ThreadPoolExecutor(len(analysis.bodies)))

        solids = [building.submit(_build, body.name, shapes[body.name], cad, stages) for body in analysis.bodies]
        try:
            with stages("loading the solver"):
                _load_kernels()
            from threadpoolctl import threadpool_limits

            from clutchwork.fea.threads import default_threads
            from clutchwork.simulation.edited_bodies import edited_body
            from clutchwork.simulation.parts import solve_part

            threads = threads or default_threads()
            # The libraries' own threads only spin on arrays this small, and take a core from ours.
            stack.enter_context(threadpool_limits(1))

            converged = []
            if analysis.own_model is not None:
                own, analysis = _solve_own(analysis.own_model, accuracy, demand, stages)
                converged.append(own)
            solutions: list[Future[Converged]] = []
            for body, solid, mesher in zip(analysis.bodies, solids, meshers, strict=True):
                shape = shapes[body.name]
                body = edited_body(body, model.edits.get(body.name))
                solutions.append(
                    solving.submit(solve_part, body, shape, solid.result, mesher, accuracy, demand, threads, stages)
                )
            for task in meanwhile:
                task()
            if solutions and cores() <= len(solutions):
                first_done(solutions).pop().result()  # until then, the rest of the CAD would only slow the solves
            items = building.submit(parts_list, model, cad, stages)
            facets = building.submit(cad_jobs.facets_of, model.parts, cad)
            all_done([*solids, items, facets, *solutions])
        except BaseException:
            stages.stop()
            for child in (cad, *meshers):
                child.kill()
            raise
    converged += [solution.result() for solution in solutions]
    return Simulation(analysis, tuple(converged), items.result(), facets.result())


def _build(name: str, shape: Shape, cad: Worker, stages: Stages) -> bytes:
    with stages(f"{name}: building"):
        return cad_jobs.solid_of(name, shape, cad)


def _load_kernels() -> None:
    """Solving a small cube loads the compiled kernels, or on first use compiles them."""
    from clutchwork import fea
    from clutchwork.mesh.blocks import box

    mesh = box((2, 2, 2), (1, 1, 1))
    material = fea.Elastic(1, 0.3)
    stiffness = fea.linear_elasticity(material).assemble(fea.Basis(mesh))
    fea.nodal_stress(mesh, material, fea.Solver(stiffness, floating=True).solve(stiffness @ mesh.points).displacement)


def _solve_own(model: OwnModel, accuracy: Accuracy, demand: "Demand", stages: Stages) -> tuple["Converged", Analysis]:
    """The part that its family solves, and the analysis that follows from its last mesh.

    Such a part is refined as a whole, and a third mesh takes ten times as long. Only fine accuracy pays for that.
    """
    from clutchwork.simulation.refinement import content, converge

    analyses: list[Analysis] = []

    def solve(resolution: "Resolution", history: Sequence["SolvedBody"]) -> "SolvedBody":
        with stages(f"{model.body.name}: solve {len(analyses) + 1}"):
            solved, analysis = model.solve(max(resolution.contact, resolution.body))
        analyses.append(analysis)
        return solved

    converged = converge(accuracy, solve, demand if accuracy == "fine" else content, most_unknowns=model.most_unknowns)
    return converged, analyses[-1]
