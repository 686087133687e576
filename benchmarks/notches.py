"""Holds each part's peak stress at standard accuracy against a much finer mesh, and against CalculiX on its own mesh.

The designs are seeded ones that played no part in setting the search for the peak or its error model. The finer mesh
does not trust that search: it resolves every warm notch along its whole length, and then its hottest places.
"""

import argparse
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import calculix
import numpy as np
from plausible import DESIGNS, values_of_any_size

import clutchwork
from clutchwork.assessment.outcome import check_design
from clutchwork.core.arrays import as_vector
from clutchwork.core.checks import Check
from clutchwork.core.loads import Rod
from clutchwork.core.notches import Measure
from clutchwork.core.solved import SolvedBody
from clutchwork.couplings import FAMILIES
from clutchwork.fea.stress import von_mises
from clutchwork.geometry.shapes import Shape
from clutchwork.inputs.design import model_of
from clutchwork.mesh.sizing import Sizing
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import worker
from clutchwork.simulation import cad_jobs, notch_trails
from clutchwork.simulation.bodies import solve_body
from clutchwork.simulation.field_files import write_fields
from clutchwork.simulation.resolution import Resolution

_FINER = Resolution(contact=0.8, body=1.5)
_WITHOUT_NOTCHES = Resolution(contact=1, body=3.4)  # a check may refine such a body to 2.25
_WARM = 0.4  # of the highest estimate
_MOST_ELEMENTS = 1400  # along all warm notches
_PLACES = 4

# In a notch's radii:
_ELEMENT_ALL_ALONG = 0.7
_ELEMENT = 0.22
_HALF_LENGTH = 5
_ROUND_THE_NOTCH = 0.5


def at_the_hottest_places(solved: SolvedBody, measure: Measure) -> Iterator[Rod]:
    stress = solved.notch_stress(measure)
    notches = stress.notches
    left = np.maximum(stress.found, stress.estimate)
    for _ in range(_PLACES):
        row = left.argmax()
        radius = float(notches.radii[row])
        half = _HALF_LENGTH * radius * notches.tangents[row]
        place = notches.places[row]
        yield Rod(as_vector(place - half), as_vector(place + half), _ROUND_THE_NOTCH * radius, _ELEMENT * radius)
        left[np.linalg.norm(notches.places - place, axis=1) < 2 * _HALF_LENGTH * radius] = 0


def on_a_finer_mesh(solved: SolvedBody, shape: Shape) -> SolvedBody:
    body = solved.body

    def solve(sizing: Sizing) -> SolvedBody:
        with worker("cad") as cad, worker("mesh") as mesher:
            meshed = cad_jobs.mesh_of(body.name, shape, cad_jobs.solid_of(body.name, shape, cad), sizing, mesher)
        return solve_body(body, meshed, _FINER.cells, calculix.CORES)

    survey = solved.survey
    if survey is None:
        return solve(_WITHOUT_NOTCHES.sizing(body, [solved]))
    sizing = _FINER.sizing(body, [solved])
    trails = notch_trails.along(survey, notch_trails.hotter_than(survey, _WARM), _ELEMENT_ALL_ALONG, _MOST_ELEMENTS)
    sizing = replace(sizing, trails=tuple(trails))
    all_along = solve(sizing)
    hottest = [rod for measure in Measure for rod in at_the_hottest_places(all_along, measure)]
    return solve(replace(sizing, hints=(*sizing.hints, *hottest)))


def by_calculix(solved: SolvedBody) -> float:
    """Its own nodal stress: the highest within a radius of our peak, or at the nearest node if it lies in no notch."""
    peak = solved.peak
    with tempfile.TemporaryDirectory() as folder:
        write_fields(replace(solved, cases=(peak.case,)), Path(folder), deck=True)
        deck = Path(folder, f"{solved.body.name}.inp")
        calculix.run(deck)
        nodes, stress = calculix.read(deck, "STRESS")
    distances = np.linalg.norm(solved.mesh.points[nodes] - peak.place, axis=1)
    near = distances <= (peak.radius or distances.min())
    return float(von_mises(stress[near]).max())


def beside(ours: float, uncertainty: float, finer: float) -> str:
    return f"{ours:.4g} ± {100 * uncertainty:.1f} % | {100 * (ours / finer - 1):+.1f} %"


def of_the_tension(solved: SolvedBody, finer: SolvedBody, checks: Iterable[Check]) -> str:
    """Where it is rated: in a notch of a part that is not ductile."""
    peak = solved.in_notch(Measure.TENSION)
    for check in checks:
        if peak is not None and check.part == solved.body.name and check.value == peak.stress:
            return beside(peak.stress, check.uncertainty, finer.in_notch(Measure.TENSION).stress)
    return " | "


def rows(family: str, seed: int, most_unknowns: int) -> Iterator[str]:
    model = model_of(clutchwork.load_design(DESIGNS / f"{family}.toml", values_of_any_size(family, seed)))
    checked = check_design(model, "standard", Stages(None))
    shapes = {part.name: part.shape for part in model.parts}
    meshed_by_gmsh = {body.name for body in model.analysis.bodies}
    for solved, part in zip(checked.bodies, checked.result.parts, strict=True):
        if part.name not in meshed_by_gmsh:
            continue
        finer = on_a_finer_mesh(solved, shapes[part.name])
        peer = f"{by_calculix(solved):.4g}" if part.dofs <= most_unknowns else ""
        peak = beside(part.max_von_mises, part.uncertainty, finer.peak.stress)
        tension = of_the_tension(solved, finer, checked.result.checks)
        unknowns = f"{part.dofs // 1000} / {finer.mesh.points.size // 1000}"
        yield f"| {family} {seed}, {part.name} | {peak} | {peer} | {tension} | {unknowns} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, default=[204])
    parser.add_argument("--family", action="append", choices=list(FAMILIES), help="all of them by default")
    parser.add_argument("--most-unknowns", type=int, default=150_000, help="that CalculiX is given")
    arguments = parser.parse_args()
    print("| Design and part | Peak, MPa | Error | CalculiX, MPa | Tension, MPa | Error | Thousands of unknowns |")
    for family in arguments.family or FAMILIES:
        for seed in arguments.seeds:
            try:
                for row in rows(family, seed, arguments.most_unknowns):
                    print(row, flush=True)
            except clutchwork.InputError as error:
                print(f"{family} {seed} is refused: {error}", flush=True)


if __name__ == "__main__":
    main()
