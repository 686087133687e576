"""Runs CAD, meshing and solving, each half of a coupling beside the other."""

import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..core.errors import ComputationError
from ..core.loads import Body
from ..core.results import Accuracy, Check, Item, Result
from ..geometry.shapes import Part
from .design import Design
from .verdict import finite_element_result
from .worker import Worker, worker

if TYPE_CHECKING:
    from ..fea.bodies import SolvedBody

Progress = Callable[[str], None]

_CAD, _MESHER = "clutchwork.geometry.files", "clutchwork.mesh.mesher"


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
            self.timings[name] = round(self.timings.get(name, 0) + time.perf_counter() - started, 3)

    def stop(self) -> None:
        self._stopped = True


@dataclass(frozen=True)
class Checked:
    result: Result
    bodies: tuple["SolvedBody", ...]


def export_parts(design: Design, folder: Path | None, stages: Stages) -> tuple[Item, ...]:
    """Build every part and, given a folder, write the STEP files there."""
    with worker("cad") as cad:
        return _export(design, cad, folder, stages)


def _export(design: Design, cad: Worker, folder: Path | None, stages: Stages) -> tuple[Item, ...]:
    parts, items = design._analysis.parts, []
    with stages("building all parts"):
        for part in parts:
            volume = cad.call(f"building the part '{part.name}'", f"{_CAD}:volume_of", part)
            items.append(
                Item(part.name, len(part.positions), part.material, volume * part.density * 1e-9, part.description)
            )
    if folder is not None:
        with stages("writing STEP files"):
            label = f"{design.name} {design.hash}"
            cad.call("writing the STEP files", f"{_CAD}:write_step_files", parts, folder.resolve(), label)
    return tuple(items)


def check_design(design: Design, accuracy: Accuracy, folder: Path | None, stages: Stages) -> Checked:
    """The whole pipeline. Given a folder, it writes the STEP and VTU files there."""
    bodies, parts = design._analysis.bodies, {part.name: part for part in design._analysis.parts}
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="clutchwork-")))
        cad = stack.enter_context(worker("cad"))
        meshers = [stack.enter_context(worker("mesh")) for _ in bodies]
        # OpenCASCADE is large, so there is one child for it, and one thread that gives it its work in order.
        drawing, solving = ThreadPoolExecutor(1), ThreadPoolExecutor(len(bodies))

        def draw(part: Part) -> Path:
            with stages(f"{part.name}: building"):
                cad.call(f"building the part '{part.name}'", f"{_CAD}:write_brep", part, scratch / f"{part.name}.brep")
            return scratch / f"{part.name}.brep"

        breps = [drawing.submit(draw, parts[body.name]) for body in bodies]
        items = drawing.submit(_export, design, cad, folder, stages)
        try:
            from threadpoolctl import threadpool_limits

            from ..fea.threads import default_threads

            # The libraries' own threads only spin on arrays this small, and take a core from ours.
            stack.enter_context(threadpool_limits(1))
            threads = max(default_threads() // len(bodies), 1)
            solutions = [
                solving.submit(_solve, body, brep.result, mesher, accuracy, threads, folder, stages)
                for body, brep, mesher in zip(bodies, breps, meshers, strict=True)
            ]
            jobs: list[Any] = [*breps, items, *solutions]
            for job in wait(jobs, return_when=FIRST_EXCEPTION).done:
                job.result()
        except BaseException:
            stages.stop()
            for child in (cad, *meshers):
                child.kill()
            raise
        finally:
            drawing.shutdown()
            solving.shutdown()
    solved = tuple(solution.result()[0] for solution in solutions)
    self_checks = [check for solution in solutions for check in solution.result()[1]]
    return Checked(finite_element_result(design, accuracy, solved, self_checks, items.result()), solved)


def _solve(
    body: Body,
    brep: Callable[[], Path],
    mesher: Worker,
    accuracy: Accuracy,
    threads: int,
    folder: Path | None,
    stages: Stages,
) -> tuple["SolvedBody", Sequence[Check]]:
    from ..fea.bodies import solve_body
    from .accuracy import HERTZ_TOLERANCE, Resolution

    first, solid = Resolution.at(accuracy), brep()
    for resolution in (first, first.refined()):
        with stages(f"{body.name}: meshing"):
            meshed = mesher.call(
                f"meshing the part '{body.name}'", f"{_MESHER}:mesh_solid", solid, resolution.sizing(body)
            )
        with stages(f"{body.name}: solving"):
            solved = solve_body(body, meshed.mesh, meshed.inside_corners, resolution.cells, threads)
        checks = list(_against_hertz(solved, HERTZ_TOLERANCE[accuracy]))
        if all(check.passed for check in checks):
            if folder is not None:
                _write_fields(solved, folder)
            return solved, checks
    worst = max(checks, key=lambda check: check.value)
    raise ComputationError(
        f"self-check failed, even on a finer mesh. {worst.name}: {worst.note}, {worst.value:.1f} % apart "
        f"where {worst.limit:g} % is allowed. No verdict is given"
    )


def _against_hertz(solved: "SolvedBody", tolerance: float) -> Iterator[Check]:
    for case in solved.cases:
        for contact, fe in zip(case.case.contacts, case.contacts, strict=True):
            if contact.hertz.valid:
                apart = abs(fe.peak_pressure / contact.hertz.peak_pressure - 1)
                name = f"{contact.part} {contact.name}: finite elements against Hertz"
                note = f"{fe.peak_pressure:.0f} against {contact.hertz.peak_pressure:.0f} MPa"
                yield Check(name, 100 * apart, 100 * tolerance, "%", None, apart <= tolerance, note)


def _write_fields(solved: "SolvedBody", folder: Path) -> None:
    from ..fea.stress import von_mises
    from ..mesh.files import write_vtu

    for number, case in enumerate(solved.cases):
        name = solved.body.name + (f"-{case.case.name.replace(' ', '-')}" if number else "")
        fields = {"displacement": case.displacement, "stress": case.stress, "von_mises": von_mises(case.stress)}
        write_vtu(folder / f"{name}.vtu", solved.mesh, fields)
