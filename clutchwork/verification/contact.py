"""A ball against Hertz, and beyond him against CalculiX with a meshed ball; the wind-up against Saint-Venant."""

import tomllib
from collections.abc import Iterator
from dataclasses import replace
from math import degrees, pi, radians
from pathlib import Path

from clutchwork.core.loads import Body, LoadCase, PointContact, Zone
from clutchwork.core.results import Accuracy
from clutchwork.core.verification_results import Case
from clutchwork.fea.threads import default_threads
from clutchwork.geometry.shapes import Block, Shape
from clutchwork.mechanics import hertz
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import worker
from clutchwork.simulation import cad_jobs
from clutchwork.simulation.parts import solve_part
from clutchwork.simulation.refinement import Converged, content
from clutchwork.verification.specimens import BEYOND_HERTZ, RADIUS, STEEL, UNSEEN, WITHIN_HERTZ, Specimen, sides_of

_SQUARE_TORSION_CONSTANT = 0.14058  # over the side to the fourth, from Saint-Venant's series


def solve(specimen: Specimen, accuracy: Accuracy, stages: Stages) -> Converged:
    with stages(f"contact: {specimen.name}"):
        return solve_shape(specimen.body, specimen.block, accuracy)


def solve_shape(body: Body, shape: Shape, accuracy: Accuracy) -> Converged:
    """As `check` solves a part."""
    with worker("cad") as cad, worker("mesh") as mesher:
        solid = cad_jobs.solid_of(body.name, shape, cad)
        return solve_part(body, shape, lambda: solid, mesher, accuracy, content, default_threads(), Stages(None))


def cases(quick: bool, stages: Stages) -> Iterator[Case]:
    for specimen in WITHIN_HERTZ[:1] if quick else WITHIN_HERTZ:
        yield from _against_hertz(specimen, solve(specimen, "fine", stages))
    for specimen in () if quick else UNSEEN:
        for accuracy in ("draft", "standard"):
            yield from _within_uncertainty(f"Hertz, {specimen.name}, {accuracy}", solve(specimen, accuracy, stages))
    yield _twisted_bar(stages)
    for specimen in BEYOND_HERTZ[-1:] if quick else BEYOND_HERTZ:
        yield _against_calculix(specimen, stages)


def _against_hertz(specimen: Specimen, converged: Converged) -> Iterator[Case]:
    (solved,) = converged.solved.contacts
    exact = solved.contact.hertz
    name = f"Hertz, {specimen.name}"
    yield Case.judged(f"{name}: peak pressure", exact.peak_pressure, solved.patch.peak_pressure, 0.01)
    yield Case.judged(f"{name}: semi-major axis", exact.semi_major, solved.patch.semi_major, 0.02)
    yield Case.judged(f"{name}: semi-minor axis", exact.semi_minor, solved.patch.semi_minor, 0.02)
    yield Case.judged(f"{name}: von Mises stress below", exact.max_von_mises, solved.max_von_mises, 0.02)
    if specimen.block.groove is None and specimen.block.seat is None:
        # Hertz's approach is between points infinitely far away; block and ball end at 50 semi-axes and more.
        approach = _work(converged) / specimen.force
        yield Case.judged(f"{name}: approach, as the stiffness takes it", exact.approach, approach, 0.02)
    yield from _within_uncertainty(name, converged)


def _within_uncertainty(name: str, converged: Converged) -> Iterator[Case]:
    (solved,) = converged.solved.contacts
    (stated,) = converged.contact_uncertainties
    exact = solved.contact.hertz
    within = "within its stated uncertainty"
    yield Case.judged(f"{name}: pressure {within}", exact.peak_pressure, solved.patch.peak_pressure, stated.pressure)
    yield Case.judged(f"{name}: stress {within}", exact.max_von_mises, solved.max_von_mises, stated.stress)


def _against_calculix(specimen: Specimen, stages: Stages) -> Case:
    """CalculiX was driven by the ball's travel, so we take the force and the angle that it found."""
    peer = tomllib.loads(Path(__file__).with_name("calculix.toml").read_text(encoding="utf-8"))[specimen.name]
    as_found = replace(specimen, force=peer["force"], angle=radians(peer["angle"]))
    (solved,) = solve(as_found, "standard", stages).solved.contacts
    name = f"{specimen.name}: peak pressure against CalculiX"
    return Case.judged(name, peer["peak_pressure"], solved.patch.peak_pressure, 0.05)


def _work(converged: Converged) -> float:
    wind_up = converged.solved.cases[0].wind_up
    assert wind_up is not None
    return wind_up.work_of_body + wind_up.work_of_contacts


def _twisted_bar(stages: Stages) -> Case:
    """Two balls twist a square bar with the torque T. Making it longer by L adds T·L/(G·J) to the wind-up."""
    side = 12.0
    force = 200
    torque = force * side / 2
    short, long = 30, 60

    def wind_up(length: int) -> float:
        block = Block(side / 2, 0, length)
        with stages(f"wind-up: {length} long"):
            return _work(solve_shape(_gripped_bar(block, force), block, "draft")) / torque

    gain = wind_up(long) - wind_up(short)
    expected = torque * (long - short) / (STEEL.shear_modulus * _SQUARE_TORSION_CONSTANT * side**4)
    return Case.judged("wind-up of a square bar: gain with its length, °", degrees(expected), degrees(gain), 0.03)


def _gripped_bar(block: Block, force: float) -> Body:
    """Its far end is gripped. Two balls press on opposite sides of the near one, a quarter of a side off centre."""
    half = block.half_width
    ball = PointContact(
        part="bar",
        name="side",
        force=force,
        centre=(half / 2, -half - RADIUS, half),
        radius=RADIUS,
        direction=(0, 1, 0),
        major_axis=(1, 0, 0),
        counterpart_material=STEEL,
        hertz=hertz.ball_on_surface(force, RADIUS, (0, 0), STEEL, STEEL),
        others=((pi, 1),),
    )
    grip = block.bottom - half, block.bottom
    return Body(
        name="bar",
        material=STEEL,
        supports=sides_of(block, grip),
        cases=(LoadCase("twisted", (ball,)),),
        element_size=half / 2,
        corner_distance=half / 5,
        refinements=(Zone((0, 2 * half), grip, half / 3),),
        winds_up=True,
    )
