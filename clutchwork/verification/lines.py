"""The line solver, as its two users run it: a roller on a whole part, and lines on one pitch of a thin ring."""

from collections.abc import Iterator
from math import pi

import numpy as np

from clutchwork import fea
from clutchwork.core.arrays import Floats, as_vector
from clutchwork.core.loads import Body, Hertz, LineContact, LoadCase
from clutchwork.core.material import Elastic
from clutchwork.core.patches import LinePatch
from clutchwork.core.verification_results import Case
from clutchwork.fea.contact.line import press_lines
from clutchwork.fea.contact.line_bodies import CyclicBody
from clutchwork.fea.contact.stations import Line, Stations, grid_offsets
from clutchwork.fea.cyclic import CyclicSolver
from clutchwork.fea.forms import Field, Place
from clutchwork.geometry.shapes import Block
from clutchwork.mechanics import hertz, rings
from clutchwork.mesh.blocks import block
from clutchwork.verification.contact import solve_shape
from clutchwork.verification.linear import Solved, X, Z, mirror, radius_of, sector_mirrors
from clutchwork.verification.specimens import RADIUS, STEEL, sides_of

ROLLER_LENGTH = 8.0
ROLLER_LOAD = 250.0  # N on each mm
ROLLER_BLOCK = Block(half_width=12, top=-12, bottom=ROLLER_LENGTH + 12)


def roller_on_block(crown: float) -> Body:
    """The roller presses on a side of `ROLLER_BLOCK`, which reaches equally far beyond both its ends."""
    roller = LineContact(
        part="block",
        name="roller",
        force=ROLLER_LOAD * ROLLER_LENGTH,
        centre=(ROLLER_BLOCK.half_width + RADIUS, 0, ROLLER_LENGTH / 2),
        radius=RADIUS,
        direction=(-1, 0, 0),
        major_axis=(0, 0, 1),
        counterpart_material=STEEL,
        hertz=hertz.line(ROLLER_LOAD, ROLLER_LENGTH, 1 / RADIUS, STEEL, STEEL),
        length=ROLLER_LENGTH,
        crown=crown,
    )
    return Body(
        name="block",
        material=STEEL,
        supports=sides_of(ROLLER_BLOCK),
        cases=(LoadCase("pressed", (roller,)),),
        element_size=ROLLER_BLOCK.half_width / 3,
        corner_distance=ROLLER_BLOCK.half_width / 5,
    )


def crowned_roller() -> Iterator[Case]:
    """Lundberg's logarithmic crown spreads the force evenly, so the middle is Hertz's line for the mean load."""
    modulus = hertz.contact_modulus(STEEL, STEEL)
    converged = solve_shape(roller_on_block(hertz.crown_for(ROLLER_LOAD, modulus)), ROLLER_BLOCK, "standard")
    (solved,) = converged.solved.contacts
    patch = solved.patch
    assert isinstance(patch, LinePatch)
    exact = solved.contact.hertz
    middle = len(patch.x) // 2
    pressure = patch.pressure[middle]
    half_width = 2 * np.sqrt(pressure @ patch.y**2 / pressure.sum())
    name = "Lundberg's roller"
    yield Case.judged(f"{name}: load on its middle", ROLLER_LOAD, patch.loads[middle], 0.01)
    yield Case.judged(f"{name}: peak pressure there", exact.peak_pressure, pressure.max(), 0.01)
    yield Case.judged(f"{name}: half-width there", exact.semi_minor, half_width, 0.02)
    yield Case.judged(f"{name}: von Mises stress below", exact.max_von_mises, patch.von_mises_along[middle], 0.02)
    (uncertainty,) = converged.contact_uncertainties
    highest = f"{name}: highest stress along it, within its stated uncertainty"
    yield Case.judged(highest, exact.max_von_mises, solved.max_von_mises, uncertainty.stress)


_RING = Elastic(210_000, 0)  # without Poisson's effect its edges do not curl, so ring theory holds across its width
_JAW = Elastic(1000 * _RING.youngs_modulus, 0)
_INNER, _OUTER = 49.5, 50.5
_WIDTH = 4.0
_JAWS = 8
_TRACE_OF_FRICTION = 0.01  # opposite on neighbouring jaws: it only stops the ring from turning


def ring_between_jaws() -> Iterator[Case]:
    """Flat jaws, all but rigid, close on a thin ring by the overlap for which ring theory gives the force F.

    Under a jaw the moment M takes M/EI from the ring's curvature, and Hertz's line holds for what is left.
    """
    force = 80.0
    wall = _OUTER - _INNER
    overlap = force * rings.radial_compliance(_JAWS, _INNER, _OUTER, _WIDTH, _RING.youngs_modulus)
    (_tension, moment), _between = rings.thin_ring_forces(force, (_INNER + _OUTER) / 2, _JAWS)
    flattening = moment / (_RING.youngs_modulus * _WIDTH * wall**3 / 12)
    exact = hertz.line(force / _WIDTH, _WIDTH, 1 / _OUTER - flattening, _RING, _JAW)

    patch = _between_jaws(overlap, exact.semi_minor)
    middle = len(patch.x) // 2
    name = "thin ring between flat jaws"
    yield Case.judged(f"{name}: force on a jaw", force, patch.force, 0.01)
    yield Case.judged(f"{name}: flattening under it", flattening, patch.flattening[middle], 0.02)
    yield Case.judged(f"{name}: peak pressure", exact.peak_pressure, patch.pressure[middle].max(), 0.01)
    yield Case.judged(f"{name}: von Mises stress against a fine mesh", _resolved(exact), patch.max_von_mises, 0.02)


def _resolved(exact: Hertz) -> float:
    """The peak stress in a slice of the ring, under Hertz's pressure on a mesh that resolves the patch."""
    half_pitch = pi / _JAWS
    half_width = exact.semi_minor

    def graded(shares: Floats, length: float) -> Floats:
        return half_width / 2 * np.sinh(shares * np.arcsinh(2 * length / half_width))

    def mapping(cube: Floats) -> Floats:
        along, down, across = cube.T
        angle = graded(along, half_pitch * _OUTER) / _OUTER
        point = (_OUTER - graded(down, _OUTER - _INNER)) * np.exp(1j * angle)
        return np.stack([point.real, point.imag, half_width * across], axis=1)

    @fea.LinearForm
    def pressure(v: Field, w: Place) -> Floats:
        ellipse = np.sqrt(np.maximum(1 - (w.x[..., 1] / half_width) ** 2, 0))
        return -exact.peak_pressure * ellipse * fea.dot(X, v.value)

    mesh = block((60, 20, 2), mapping)
    forces = pressure.assemble(fea.SurfaceBasis(mesh, lambda points: radius_of(points) > _OUTER - 1e-6))
    solved = Solved(mesh, forces, [*sector_mirrors(half_pitch), mirror(Z)], _RING)
    return float(fea.von_mises(solved.nodal_stress).max())


def _between_jaws(overlap: float, half_width: float) -> LinePatch:
    """One pitch holds two jaws, and half the ring's width."""
    pitch = 2 * (2 * pi / _JAWS)
    wall = _OUTER - _INNER
    layers = 4

    def mapping(cube: Floats) -> Floats:
        along, through, across = cube.T
        point = (_INNER + wall * through) * np.exp(1j * pitch * (along - 0.5))
        return np.stack([point.real, point.imag, _WIDTH / 2 * across], axis=1)

    def jaw(side: int) -> Line:
        normal = -1, 0, 0
        drag = 0, side * _TRACE_OF_FRICTION, 0
        return Line(
            point=(_OUTER, 0, 0),
            normal=normal,
            curvature=1 / _OUTER,
            material=_JAW,
            half_width=half_width,
            band=wall / 2,
            gap=grid_offsets(half_width) ** 2 / (2 * _OUTER),
            reading=as_vector(np.add(normal, drag)),
            overlap=overlap,
            drag=drag,
        ).turned(side * pitch / 4)

    mesh = block((200, 3, layers), mapping)
    stations = Stations(mesh, np.linspace(0, _WIDTH / 2, layers + 1), layered=True)
    solver = CyclicSolver(mesh, _RING, pitch)
    ring = CyclicBody(solver, _RING, stations, [jaw(-1), jaw(1)], np.zeros_like(mesh.points))
    pressed = press_lines(ring, thickness=wall, free=lambda forces: ~forces.any(axis=1) & ~solver.on_cuts)
    return pressed.patches[0]


PROBLEMS = (crowned_roller, ring_between_jaws)
