"""Contact against Hertz, and beyond him against CalculiX with a meshed ball."""

import tomllib
from collections.abc import Iterator
from dataclasses import replace
from math import radians
from pathlib import Path

import numpy as np

from ...core.results import Accuracy, Case
from ...fea.bodies import solve_body
from ...fea.stress import probe, von_mises
from ...fea.threads import default_threads
from .. import making
from ..refinement import FINENESS, Converged, Resolution
from ..stages import Stages, solve_part
from ..worker import worker
from .specimens import BEYOND_HERTZ, LINE, RADIUS, WITHIN_HERTZ, Specimen, line_contact


def solve(specimen: Specimen, accuracy: Accuracy, stages: Stages) -> Converged:
    with stages(f"contact: {specimen.name}"), worker("cad") as cad, worker("mesh") as mesher:
        solid = making.solid_of("block", specimen.block, cad)
        return solve_part(
            specimen.body, specimen.block, lambda: solid, mesher, accuracy, default_threads(), Stages(None)
        )


def cases(quick: bool, stages: Stages) -> Iterator[Case]:
    for specimen in WITHIN_HERTZ[:1] if quick else WITHIN_HERTZ:
        yield from _against_hertz(specimen, solve(specimen, "fine", stages))
    if not quick:
        yield from _line(stages)
    recorded = tomllib.loads(Path(__file__).with_name("calculix.toml").read_text(encoding="utf-8"))
    for specimen in BEYOND_HERTZ[-1:] if quick else BEYOND_HERTZ:
        peer = recorded[specimen.name]
        converged = solve(replace(specimen, force=peer["force"], angle=radians(peer["angle"])), "standard", stages)
        pressure = converged.solved.contacts[0][1].peak_pressure
        yield Case.judged(f"{specimen.name}: peak pressure against CalculiX", peer["peak_pressure"], pressure, 0.05)


def _against_hertz(specimen: Specimen, converged: Converged) -> Iterator[Case]:
    (contact, patch, stress), doubts = converged.solved.contacts[0], converged.contacts[0]
    exact, pressure, name = contact.hertz, patch.peak_pressure, f"Hertz, {specimen.name}"
    yield Case.judged(f"{name}: peak pressure", exact.peak_pressure, pressure, 0.01)
    yield Case.judged(f"{name}: semi-major axis", exact.semi_major, patch.semi_major, 0.02)
    yield Case.judged(f"{name}: semi-minor axis", exact.semi_minor, patch.semi_minor, 0.02)
    yield Case.judged(f"{name}: von Mises stress below", exact.max_von_mises, stress, 0.02)
    yield Case.judged(f"{name}: pressure within its stated uncertainty", exact.peak_pressure, pressure, doubts[0])
    yield Case.judged(f"{name}: stress within its stated uncertainty", exact.max_von_mises, stress, doubts[1])


def _line(stages: Stages) -> Iterator[Case]:
    """Hertz's line has no ends, so the roller's middle is compared, for the load that the middle carries.

    One mesh is enough: refining would only chase the singular pressure at the ends.
    """
    fine = Resolution(FINENESS["fine"], FINENESS["fine"])
    with stages("contact: line"), worker("cad") as cad, worker("mesh") as mesher:
        meshed = making.mesh_of(
            "block", LINE.block, making.solid_of("block", LINE.block, cad), fine.sizing(LINE.body), mesher
        )
        case = solve_body(LINE.body, meshed.mesh, meshed.inside_corners, fine.cells, default_threads()).cases[0]
    patch = case.patches[0]
    middle = patch.pressure[len(patch.x) // 2]
    exact = line_contact(float(middle.sum() * np.diff(patch.y)[0]), 2 * patch.semi_major)
    width = 2 * float(np.sqrt(middle @ patch.y**2 / middle.sum()))
    below = np.outer(RADIUS + width * np.linspace(0.3, 1.2, 40), LINE.contact.direction)
    stress = float(von_mises(probe(meshed.mesh, case.stress, below)).max())
    yield Case.judged("Hertz, line: peak pressure", exact.peak_pressure, middle.max(), 0.01)
    yield Case.judged("Hertz, line: half-width", exact.semi_minor, width, 0.02)
    yield Case.judged("Hertz, line: von Mises stress below", exact.max_von_mises, stress, 0.02)
