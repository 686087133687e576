"""Rings, plates, a spinning disc, and the NAFEMS benchmarks LE1 and LE10."""

from collections.abc import Callable, Iterator, Sequence
from math import pi

import numpy as np

from clutchwork import fea
from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.results import Case
from clutchwork.fea.body_forces import centrifugal_forces
from clutchwork.fea.forms import Field, Place
from clutchwork.mechanics import plates, rings
from clutchwork.mechanics.arches import hinged_arch
from clutchwork.mesh.blocks import block, ring
from clutchwork.simulation.refinement import BODY_ERROR, STEP
from clutchwork.verification.discretisation import STEEL

_ONE_PERCENT = 0.01
_X, _Y, _Z = np.eye(3)


def _radius(points: Floats) -> Floats:
    return np.hypot(points[..., 0], points[..., 1])


def _at(axis: Floats, value: float) -> Callable[[Floats], Mask]:
    return lambda points: np.abs(points @ axis - value) < 1e-7


def _sides(turn: float) -> list[fea.Fix]:
    """The two planes of symmetry that bound a sector."""
    normal = np.array([-np.sin(turn), np.cos(turn), 0])
    return [fea.Fix(_at(_Y, 0), _Y), fea.Fix(_at(normal, 0), normal)]


def _pressure(mesh: fea.Mesh, where: Callable[[Floats], Mask], pressure: float) -> Floats:
    return fea.LinearForm(lambda v, w: -pressure * fea.dot(w.n, v.value)).assemble(fea.SurfaceBasis(mesh, where))  # type: ignore[arg-type]


def _even_force(mesh: fea.Mesh, where: Callable[[Floats], Mask], force: Floats) -> Floats:
    shares = fea.LinearForm(lambda v, w: v.value[..., 0]).assemble(fea.SurfaceBasis(mesh, where))[:, 0]
    return np.outer(shares / shares.sum(), force)


class _Solved:
    def __init__(self, mesh: fea.Mesh, forces: Floats, held: Sequence[fea.Fix]) -> None:
        self.mesh = mesh
        self.solution = fea.solve(fea.linear_elasticity(STEEL).assemble(fea.Basis(mesh)), forces, held, tolerance=1e-7)

    def stress(self, *point: float) -> Floats:
        return fea.probe(self.mesh, fea.nodal_stress(self.mesh, STEEL, self.solution.displacement), point)[0]

    def displacement(self, *point: float) -> Floats:
        return fea.probe(self.mesh, self.solution.displacement, point)[0]


def _on_two_meshes(name: str, expected: float, solve: Callable[[int], float]) -> Iterator[Case]:
    """`solve` takes a number of divisions. The second case shows that the stated uncertainty covers the error."""
    coarse, fine = solve(4), solve(round(4 * STEP))
    yield Case.judged(name, expected, fine, _ONE_PERCENT)
    yield Case.judged(f"{name}, within its stated uncertainty", expected, fine, BODY_ERROR(fine, coarse, STEP))


def thick_ring() -> Iterator[Case]:
    def hoop_stress(n: int) -> float:
        mesh = ring((2 * n, 3 * n, 2), (10, 20), 2, pi / 2)
        forces = _pressure(mesh, lambda points: _radius(points) < 10.001, 100)
        return float(_Solved(mesh, forces, [*_sides(pi / 2), fea.Fix(_at(_Z, 0), _Z)]).stress(10, 0, 1)[1])

    yield from _on_two_meshes("Lamé's thick ring: hoop stress", rings.lame_hoop_stress(100, 10, 20, 10), hoop_stress)


def spinning_disc() -> Iterator[Case]:
    """At the bore, σ = ρ·ω²·((3 + ν)·b² + (1 − ν)·a²)/4."""

    def hoop_stress(n: int) -> float:
        mesh = ring((4 * n, n, 2), (20, 60), 1, 0.4)
        held = [*_sides(0.4), fea.Fix(_at(_Z, 0), _Z)]
        return float(_Solved(mesh, centrifugal_forces(mesh, 7850, 1000), held).stress(20, 0, 0.5)[1])

    yield from _on_two_meshes("spinning disc: hoop stress", 7850e-6 * (3.3 * 60**2 + 0.7 * 20**2) / 4, hoop_stress)


def plate_with_a_hole() -> Iterator[Case]:
    """Kirsch's tractions on a circle of four radii leave three times the far stress at the hole's side."""

    @fea.LinearForm
    def traction(v: Field, w: Place) -> Floats:
        radial = w.x * [1, 1, 0] / _radius(w.x)[..., None]
        cos, sin, k = radial[..., 0] ** 2 - radial[..., 1] ** 2, 2 * radial[..., 0] * radial[..., 1], 1 / 16
        normal, shear = (1 - k + (1 - 4 * k + 3 * k**2) * cos) / 2, -(1 + 2 * k - 3 * k**2) * sin / 2
        return normal * fea.dot(radial, v.value) + shear * fea.dot(np.cross(_Z, radial), v.value)

    def stress(n: int) -> float:
        def mapping(cube: Floats) -> Floats:
            radius, angle = 10 * 4 ** cube[:, 0], pi / 2 * cube[:, 1]
            return np.stack([radius * np.cos(angle), radius * np.sin(angle), cube[:, 2]], axis=1)

        mesh = block((6 * n, 6 * n, 2), mapping)
        forces = traction.assemble(fea.SurfaceBasis(mesh, lambda points: _radius(points) > 39.999))
        held = [*_sides(pi / 2), fea.Fix(_at(_Z, 0), _Z), fea.Fix(_at(_Z, 1), _Z)]
        return float(_Solved(mesh, forces, held).stress(0, 10, 0.5)[0])

    yield from _on_two_meshes("plate with a hole: stress at its side", 3, stress)


def twisted_bar() -> Iterator[Case]:
    """In a square bar of side a, Saint-Venant's series gives the largest shear T/(0.20817·a³), mid-side."""

    def shear(n: int) -> float:
        mesh = block((2 * n, 2 * n, 4 * n), lambda cube: cube * [1, 1, 5] - [0.5, 0.5, 0])
        twist = fea.LinearForm(lambda v, w: 6 * fea.dot(np.cross(_Z, w.x), v.value))  # a torque of one
        forces = twist.assemble(fea.SurfaceBasis(mesh, _at(_Z, 5)))
        return float(_Solved(mesh, forces, [fea.Fix(_at(_Z, 0))]).stress(0.5, 0, 2.5)[4])

    yield from _on_two_meshes("twisted square bar: largest shear", 1 / 0.20817, shear)


def _shrinks(name: str, thick: float, thin: float) -> Case:
    """The differences from thin-body theory of two bodies, one a quarter as thick as the other."""
    return Case.judged(f"{name}: share left at a quarter of the thickness", 0, abs(thin / thick), 0.3)


def thin_rings() -> Iterator[Case]:
    """Half a pitch of a ring of radius 100 under outward forces of one. Curvature moves the neutral axis,
    which thin-ring theory leaves out; that error is in proportion to the wall.
    """
    for count in (2, 6):
        errors = []
        for wall in (4, 1):
            turn = pi / count
            mesh = ring((2, round(50 * turn), 2), (100 - wall / 2, 100 + wall / 2), wall, turn)
            # The force acts on the sector's far side, so the near one lies between two forces.
            radial, normal = np.array([np.cos(turn), np.sin(turn), 0]), np.array([-np.sin(turn), np.cos(turn), 0])
            held = [*_sides(turn), fea.Fix(np.array([0]), _Z)]
            solved = _Solved(mesh, _even_force(mesh, _at(normal, 0), radial / 2), held)
            tension, moment = rings.thin_ring_forces(1, 100, count)[1]
            expected, found = tension / wall**2 - 6 * moment / wall**3, solved.stress(100 - wall / 2, 0, wall / 2)[1]
            errors.append(found / expected - 1)
        name = f"thin ring under {count} forces"
        yield Case.judged(f"{name}: stress between them", expected, found, _ONE_PERCENT)
        yield _shrinks(f"{name}, difference from theory", *errors)
        if count == 2:
            bending = 100**3 / (STEEL.youngs_modulus * wall**4 / 12)
            along, across = solved.displacement(0, 100, wall / 2)[1], solved.displacement(100, 0, wall / 2)[0]
            yield Case.judged(f"{name}: growth of the diameter", 0.148778 * bending, 2 * along, _ONE_PERCENT)
            yield Case.judged(f"{name}: shrinking of the other", 0.136620 * bending, -2 * across, _ONE_PERCENT)


def ring_under_one_axial_force() -> Iterator[Case]:
    """Half a slender ring, whose reaction (F/π·R)·(½ + cos θ) leaves the moment 3·F·R/4π under the force."""
    mesh, section = ring((2, 120, 2), (99, 101), 2, pi), 4
    reaction = fea.LinearForm(lambda v, w: -(0.5 + w.x[..., 0] / _radius(w.x)) / (pi * 100 * section) * v.value[..., 2])

    def loaded(points: Floats) -> Mask:
        return _at(_Y, 0)(points) & (points[:, 0] > 0)

    ends = [np.linalg.norm(mesh.points - [x, 0, 1], axis=1).argmin() for x in (100, -100)]
    held = [fea.Fix(_at(_Y, 0), _Y), fea.Fix(np.array(ends), _Z), fea.Fix(np.array(ends[:1]), _X)]
    solved = _Solved(mesh, reaction.assemble(fea.Basis(mesh)) + _even_force(mesh, loaded, _Z / 2), held)
    moment = (solved.solution.reactions[:, 1] * (mesh.points[:, 2] - 1))[loaded(mesh.points)].sum()
    yield Case.judged("ring under one axial force: moment under it", 300 / (4 * pi), abs(moment), _ONE_PERCENT)


def clamped_plate() -> Iterator[Case]:
    """Radii 10 and 24.5, with 800 N on the circle of radius 20. Kirchhoff's theory leaves out shear, and the
    clamp's hold on the thickness; both fade as the plate gets thinner.
    """
    errors, turn = [], 0.02
    for thickness in (1.5, 0.375):
        mesh = ring((116, 2, 4), (10, 24.5), thickness, turn)
        band = fea.LinearForm(lambda v, w: (np.abs(_radius(w.x) - 20) < 0.125) * v.value[..., 2]).assemble(
            fea.Basis(mesh)
        )
        root = _radius(mesh.points) < 10.001
        solved = _Solved(
            mesh, band * 800 * turn / (2 * pi) / band.sum(), [*_sides(turn), fea.Fix(np.flatnonzero(root))]
        )
        expected, found = 0.05853 * (1.5 / thickness) ** 3, solved.displacement(24.5, 0, thickness / 2)[2]
        errors.append(found / expected - 1)
    # The two sides' reactions at the root's corners are along the circle, and have no radial part.
    radial = (solved.solution.reactions[:, :2] * mesh.points[:, :2]).sum(axis=1) / 10
    moment = (radial * (mesh.points[:, 2] - thickness / 2))[root].sum() / (10 * turn)
    yield Case.judged("clamped annular plate: moment at the root", 96.71, abs(moment), _ONE_PERCENT)
    yield Case.judged("clamped annular plate: deflection of the edge", expected, found, _ONE_PERCENT)
    yield _shrinks("clamped annular plate, difference from theory", *errors)


def plate_under_two_forces() -> Iterator[Case]:
    """A quarter of a thin plate of radii 10 and 24.5, clamped at its bore, with two forces of one at the radius 20."""
    thickness = 0.3
    mesh = ring((58, 44, 2), (10, 24.5), thickness, pi / 2)
    spot = fea.LinearForm(lambda v, w: np.exp(-((w.x[..., 0] - 20) ** 2 + w.x[..., 1] ** 2) / 0.1) * v.value[..., 2])
    forces = spot.assemble(fea.Basis(mesh))
    solved = _Solved(mesh, forces / forces.sum() / 2, [*_sides(pi / 2), fea.Fix(lambda x: _radius(x) < 10.001)])
    expected = 6 * plates.radial_moment(2, 2, (10, 24.5), 20, 12, STEEL.poisson_ratio) / thickness**2
    yield Case.judged("clamped plate under two forces: radial stress", expected, solved.stress(12, 0, 0)[0], 0.02)


def arch_on_hinges() -> Iterator[Case]:
    """Half an arch of span 30 and rise 7.5, in strip 0.25 square. The hinge holds the middle line of its end."""
    span, rise, side = 30, 7.5, 0.25

    def mapping(cube: Floats) -> Floats:
        x = span / 2 * cube[:, 0]
        normal = np.exp(1j * np.arctan(8 * rise * x / span**2))
        point = rise * (1 - (2 * x / span) ** 2) + 1j * x + side * (cube[:, 1] - 0.5) * normal
        return np.stack([point.real, point.imag, side * cube[:, 2]], axis=1)

    mesh = block((120, 2, 2), mapping)
    hinge = np.flatnonzero(np.hypot(mesh.points[:, 0], mesh.points[:, 1] - span / 2) < 1e-7)
    held = [fea.Fix(_at(_Y, 0), _Y), fea.Fix(hinge, _X), fea.Fix(hinge, _Y), fea.Fix(hinge[:1], _Z)]
    solved = _Solved(mesh, _even_force(mesh, _at(_Y, 0), -_X / 2), held)
    arch = hinged_arch(span, rise, STEEL.youngs_modulus * side**4 / 12)
    reactions, crown = solved.solution.reactions[:, 1], _at(_Y, 0)(mesh.points)
    moment = abs(float(reactions[crown] @ (mesh.points[crown, 0] - rise)))
    yield Case.judged("hinged arch: thrust", arch.thrust, float(-reactions[hinge].sum()), 0.02)
    yield Case.judged("hinged arch: moment at the crown", arch.crown_moment, moment, 0.02)
    yield Case.judged("hinged arch: deflection", arch.deflection, -solved.displacement(rise, 0, side / 2)[0], 0.02)


def _nafems_plate(divisions: Sequence[int], thickness: float) -> fea.Mesh:
    """Finest at the point D, (2000, 0) on top. The middle layer of nodes stays at half the thickness."""

    def mapping(cube: Floats) -> Floats:
        out, angle = np.expm1(2.5 * cube[:, 0]) / np.expm1(2.5), pi / 2 * np.expm1(2 * cube[:, 1]) / np.expm1(2)
        up = np.where(cube[:, 2] < 0.5, cube[:, 2], 1 - 0.5 * np.expm1(3 * (1 - cube[:, 2])) / np.expm1(1.5))
        return np.stack(
            [(2000 + 1250 * out) * np.cos(angle), (1000 + 1750 * out) * np.sin(angle), thickness * up], axis=1
        )

    return block(divisions, mapping)


def _rim(points: Floats) -> Mask:
    return np.asarray(np.hypot(points[:, 0] / 3250, points[:, 1] / 2750) > 1 - 1e-9)


def nafems_le1() -> Iterator[Case]:
    def stress(n: int) -> float:
        mesh = _nafems_plate((3 * n, 4 * n, 2), 100)
        return float(
            _Solved(mesh, _pressure(mesh, _rim, -10), [*_sides(pi / 2), fea.Fix(_at(_Z, 0), _Z)]).stress(2000, 0, 0)[1]
        )

    yield from _on_two_meshes("NAFEMS LE1: stress at D", 92.7, stress)


def nafems_le10() -> Iterator[Case]:
    def stress(n: int) -> float:
        mesh = _nafems_plate((2 * n, 3 * n, 2 * n), 600)
        held = [*_sides(pi / 2), fea.Fix(_rim, _X), fea.Fix(_rim, _Y), fea.Fix(lambda p: _rim(p) & _at(_Z, 300)(p), _Z)]
        return float(_Solved(mesh, _pressure(mesh, _at(_Z, 600), 1), held).stress(2000, 0, 600)[1])

    yield from _on_two_meshes("NAFEMS LE10: stress at D", -5.38, stress)


PROBLEMS = (
    thick_ring,
    spinning_disc,
    plate_with_a_hole,
    twisted_bar,
    thin_rings,
    ring_under_one_axial_force,
    clamped_plate,
    plate_under_two_forces,
    arch_on_hinges,
    nafems_le1,
    nafems_le10,
)
