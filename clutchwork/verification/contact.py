"""Contact against Hertz, and beyond him against CalculiX with a meshed ball."""

import tomllib
from collections.abc import Iterator
from dataclasses import replace
from math import degrees, inf, pi, radians
from pathlib import Path

import numpy as np

from clutchwork.core.loads import Body, Flat, LoadCase, PointContact, Zone
from clutchwork.core.results import Accuracy, Case
from clutchwork.fea.stress import probe, von_mises
from clutchwork.fea.threads import default_threads
from clutchwork.geometry.shapes import Block
from clutchwork.mechanics import hertz
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import worker
from clutchwork.simulation import cad_jobs
from clutchwork.simulation.bodies import solve_body
from clutchwork.simulation.refinement import FINENESS, Converged, Resolution
from clutchwork.simulation.run import solve_part
from clutchwork.verification.specimens import (
    BEYOND_HERTZ,
    LINE,
    RADIUS,
    STEEL,
    UNSEEN,
    WITHIN_HERTZ,
    Specimen,
    line_contact,
)


def solve(specimen: Specimen, accuracy: Accuracy, stages: Stages) -> Converged:
    return _solve(f"contact: {specimen.name}", specimen.body, specimen.block, accuracy, stages)


def _solve(stage: str, body: Body, block: Block, accuracy: Accuracy, stages: Stages) -> Converged:
    with stages(stage), worker("cad") as cad, worker("mesh") as mesher:
        solid = cad_jobs.solid_of(body.name, block, cad)
        return solve_part(body, block, lambda: solid, mesher, accuracy, default_threads(), Stages(None))


def cases(quick: bool, stages: Stages) -> Iterator[Case]:
    for specimen in WITHIN_HERTZ[:1] if quick else WITHIN_HERTZ:
        yield from _against_hertz(specimen, solve(specimen, "fine", stages))
    if not quick:
        yield from _line(stages)
        for specimen in UNSEEN:
            for accuracy in ("draft", "standard"):
                yield from _covered(f"Hertz, {specimen.name}, {accuracy}", solve(specimen, accuracy, stages))
    yield from _twist(stages)
    recorded = tomllib.loads(Path(__file__).with_name("calculix.toml").read_text(encoding="utf-8"))
    for specimen in BEYOND_HERTZ[-1:] if quick else BEYOND_HERTZ:
        peer = recorded[specimen.name]
        converged = solve(replace(specimen, force=peer["force"], angle=radians(peer["angle"])), "standard", stages)
        pressure = converged.solved.contacts[0][1].peak_pressure
        yield Case.judged(f"{specimen.name}: peak pressure against CalculiX", peer["peak_pressure"], pressure, 0.05)


def _against_hertz(specimen: Specimen, converged: Converged) -> Iterator[Case]:
    contact, patch, stress = converged.solved.contacts[0]
    exact, name = contact.hertz, f"Hertz, {specimen.name}"
    yield Case.judged(f"{name}: peak pressure", exact.peak_pressure, patch.peak_pressure, 0.01)
    yield Case.judged(f"{name}: semi-major axis", exact.semi_major, patch.semi_major, 0.02)
    yield Case.judged(f"{name}: semi-minor axis", exact.semi_minor, patch.semi_minor, 0.02)
    yield Case.judged(f"{name}: von Mises stress below", exact.max_von_mises, stress, 0.02)
    if specimen.block.groove is None and specimen.block.seat is None:
        # Hertz's approach is between points infinitely far away; block and ball end at 50 semi-axes and more.
        travel = _work(converged) / contact.force
        yield Case.judged(f"{name}: approach, as the stiffness takes it", exact.approach, travel, 0.02)
    yield from _covered(name, converged)


def _work(converged: Converged) -> float:
    wind_up = converged.solved.cases[0].wind_up
    assert wind_up is not None
    return wind_up.work_of_body + wind_up.work_of_contacts


def _covered(name: str, converged: Converged) -> Iterator[Case]:
    (contact, patch, stress), doubts = converged.solved.contacts[0], converged.contacts[0]
    exact, pressure = contact.hertz, patch.peak_pressure
    yield Case.judged(f"{name}: pressure within its stated uncertainty", exact.peak_pressure, pressure, doubts[0])
    yield Case.judged(f"{name}: stress within its stated uncertainty", exact.max_von_mises, stress, doubts[1])


def _twist(stages: Stages) -> Iterator[Case]:
    """Two balls twist a square bar of side a. Making it longer by L adds T·L/(0.14058·G·a⁴) to the wind-up."""
    half, turns = 6.0, []
    for length in (30, 60):
        solution = hertz.ball_on_surface(200, RADIUS, (0, 0), STEEL, STEEL)
        place = (half / 2, -half - RADIUS, half)
        ball = PointContact("bar", "side", 200, place, RADIUS, (0, 1, 0), (1, 0, 0), STEEL, solution, others=((pi, 1),))
        grip = length - half, length
        sides = [Flat(normal, half, (0, inf), grip) for normal in ((1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0))]
        gripped = Zone((0, 2 * half), grip, half / 3)
        body = Body(
            "bar", STEEL, tuple(sides), (LoadCase("twisted", (ball,)),), half / 2, half / 5, (gripped,), winds_up=True
        )
        turns.append(
            _work(_solve(f"wind-up: {length} long", body, Block(half, 0, length), "draft", stages)) / (200 * half)
        )
    expected = 200 * half * 30 / (0.14058 * STEEL.shear_modulus * (2 * half) ** 4)
    yield Case.judged(
        "wind-up of a square bar: gain with its length, °", degrees(expected), degrees(turns[1] - turns[0]), 0.03
    )


def _line(stages: Stages) -> Iterator[Case]:
    """Hertz's line has no ends, so the roller's middle is compared, for the load that the middle carries.

    One mesh is enough: refining would only chase the singular pressure at the ends.
    """
    fine = Resolution(FINENESS["fine"], FINENESS["fine"])
    with stages("contact: line"), worker("cad") as cad, worker("mesh") as mesher:
        meshed = cad_jobs.mesh_of(
            "block", LINE.block, cad_jobs.solid_of("block", LINE.block, cad), fine.sizing(LINE.body), mesher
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
