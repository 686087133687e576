"""The whole path from a design to its verdict."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from clutchwork.assessment.advice import speed_limit
from clutchwork.assessment.verdict import finite_element_result
from clutchwork.assessment.workings import explained
from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.results import Accuracy, Result
from clutchwork.geometry.shapes import Part
from clutchwork.inputs.design import Design
from clutchwork.runtime.stages import Stages
from clutchwork.simulation.run import simulate

if TYPE_CHECKING:
    from clutchwork.fea.bodies import SolvedBody


@dataclass(frozen=True)
class Checked:
    result: Result
    bodies: tuple["SolvedBody", ...]
    parts: tuple[Part, ...]
    facets: list[tuple[Floats, Ints]]


def check_design(
    design: Design,
    accuracy: Accuracy,
    folder: Path | None,
    stages: Stages,
    meanwhile: Callable[[], object],
    threads: int | None = None,
) -> Checked:
    """Given a folder, it writes the STEP files there. `meanwhile` runs while the parts are solved."""
    fastest = cache(partial(speed_limit, design))
    found = simulate(design, accuracy, folder, stages, (meanwhile, fastest), threads)
    result = explained(design, finite_element_result(design, found.analysis, accuracy, found.bodies, found.items))
    result = replace(result, sheet=replace(result.sheet, speed_limit=fastest()))
    return Checked(result, tuple(body.solved for body in found.bodies), found.analysis.parts, found.facets)
