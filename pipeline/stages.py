"""Runs CAD, meshing and solving, each part of a coupling beside the others."""

import itertools
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from ..core.arrays import Floats, Ints
from ..core.errors import ComputationError, InputError
from ..core.loads import Body
from ..core.results import Accuracy, Item, Result
from ..couplings.family import Analysis, OwnModel
from ..geometry.shapes import Part, Shape
from . import making
from .advice import speed_limit
from .design import Design
from .verdict import finite_element_result
from .waiting import all_done
from .worker import Worker, worker
from .workings import explained

if TYPE_CHECKING:
    from ..fea.bodies import SolvedBody
    from .refinement import Converged, Resolution

Progress = Callable[[str], None]


class Stages:
    """Announces each stage and times it. Once stopped, it lets no further one begin."""

    def __init__(self, progress: Progress | None) -> None:
        self.timings: dict[str, float] = {}
        self._progress, self._lock, self._stopped = progress, threading.Lock(), False

    @contextmanager
    def __call__(self, name: str) -> Iterator[None]:
        with self._lock:
            if self._stopped:
                raise ComputationError("the run was stopped")
            if self._progress is not None:
                self._progress(name)
        started = time.perf_counter()
        yield
        with self._lock:
            self.timings[name] = round(time.perf_counter() - started, 3)

    def stop(self) -> None:
        self._stopped = True


@dataclass(frozen=True)
class Checked:
    result: Result
    bodies: tuple["SolvedBody", ...]
    parts: tuple[Part, ...]
    facets: list[tuple[Floats, Ints]]


def refuse_unknown_accuracy(accuracy: str) -> None:
    if accuracy not in get_args(Accuracy):
        raise InputError(f'accuracy = "{accuracy}" must be one of {", ".join(get_args(Accuracy))}')


def export_parts(design: Design, cad: Worker, folder: Path | None, stages: Stages) -> tuple[Item, ...]:
    """Build every part and, given a folder, write the STEP files there."""
    with stages("building all parts"):
        items = making.parts_list(design, cad)
    if folder is not None:
        with stages("writing STEP files"):
            making.write_step_files(design, folder, cad)
    return items


def check_design(
    design: Design,
    accuracy: Accuracy,
    folder: Path | None,
    stages: Stages,
    meanwhile: Callable[[], object],
    threads: int | None = None,
) -> Checked:
    """The whole pipeline. Given a folder, it writes the STEP files there. `meanwhile` runs while it waits."""
    analysis, own = design._analysis, []
    bodies, shapes = analysis.bodies, {part.name: part.shape for part in analysis.parts}
    with ExitStack() as stack:
        cad = stack.enter_context(worker("cad"))
        meshers = [stack.enter_context(worker("mesh")) for _ in bodies]
        # OpenCASCADE is large, so there is one child for it, and one thread that gives it its work in order.
        drawing, solving = ThreadPoolExecutor(1), ThreadPoolExecutor(len(bodies))

        def draw(name: str) -> bytes:
            with stages(f"{name}: building"):
                return making.solid_of(name, shapes[name], cad)

        solids = [drawing.submit(draw, body.name) for body in bodies]
        items = drawing.submit(export_parts, design, cad, folder, stages)
        facets = drawing.submit(making.facets_of, analysis.parts, cad)
        try:
            with stages("loading the solver"):
                _load_kernels()
            from threadpoolctl import threadpool_limits

            from ..fea.threads import default_threads

            # The libraries' own threads only spin on arrays this small, and take a core from ours.
            stack.enter_context(threadpool_limits(1))
            if analysis.own_model is not None:
                first, analysis = _solve_own(analysis.own_model, accuracy, stages)
                own.append(first)
            solutions = [
                solving.submit(
                    solve_part,
                    body,
                    shapes[body.name],
                    solid.result,
                    mesher,
                    accuracy,
                    threads or default_threads(),
                    stages,
                )
                for body, solid, mesher in zip(analysis.bodies, solids, meshers, strict=True)
            ]
            meanwhile()
            fastest = speed_limit(design)
            all_done([*solids, items, facets, *solutions])
        except BaseException:
            stages.stop()
            for child in (cad, *meshers):
                child.kill()
            raise
        finally:
            drawing.shutdown()
            solving.shutdown()
    converged = [*own, *(solution.result() for solution in solutions)]
    result = explained(design, finite_element_result(design, analysis, accuracy, converged, items.result()))
    result = replace(result, sheet=replace(result.sheet, speed_limit=fastest))
    return Checked(result, tuple(c.solved for c in converged), analysis.parts, facets.result())


def _load_kernels() -> None:
    """Solving a small cube loads the compiled kernels, or on first use compiles them."""
    from .. import fea
    from ..mesh.blocks import box

    mesh, material = box((2, 2, 2), (1, 1, 1)), fea.Elastic(1, 0.3)
    stiffness = fea.linear_elasticity(material).assemble(fea.Basis(mesh))
    fea.nodal_stress(mesh, material, fea.Solver(stiffness, floating=True).solve(stiffness @ mesh.points).displacement)


def solve_part(
    body: Body,
    shape: Shape,
    solid: Callable[[], bytes],
    mesher: Worker,
    accuracy: Accuracy,
    threads: int,
    stages: Stages,
) -> "Converged":
    from ..fea.bodies import solve_body
    from .refinement import converge

    def solve(resolution: "Resolution", earlier: "SolvedBody | None") -> "SolvedBody":
        brep, number = solid(), next(numbers)
        with stages(f"{body.name}: mesh {number}"):
            meshed = making.mesh_of(body.name, shape, brep, resolution.sizing(body, earlier), mesher)
        with stages(f"{body.name}: solve {number}"):
            return solve_body(body, meshed.mesh, meshed.inside_corners, resolution.cells, threads)

    numbers = itertools.count(1)
    return converge(accuracy, solve)


def _solve_own(model: OwnModel, accuracy: Accuracy, stages: Stages) -> tuple["Converged", Analysis]:
    from .refinement import converge

    def solve(resolution: "Resolution", earlier: "SolvedBody | None") -> "SolvedBody":
        with stages(f"{model.body.name}: solve {len(analyses) + 1}"):
            solved, analysis = model.solve(max(resolution.contact, resolution.body))
        analyses.append(analysis)
        return solved

    analyses: list[Analysis] = []
    return converge(accuracy, solve, model.most_unknowns), analyses[-1]
