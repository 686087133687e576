"""Rings, plates and an arch: the solver against the thin-body formulas that the families use."""

from collections.abc import Iterator
from math import pi

import numpy as np

from clutchwork import fea
from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.verification_results import Case
from clutchwork.fea.forms import Field, Place
from clutchwork.mechanics import plates, rings
from clutchwork.mechanics.arches import hinged_arch
from clutchwork.mesh.blocks import block, ring
from clutchwork.verification.linear import (
    ONE_PERCENT,
    STEEL,
    XX,
    YY,
    Solved,
    X,
    Y,
    Z,
    even_force,
    mirror,
    plane,
    radius_of,
    sector_mirrors,
    tangent_at,
)

_RING_RADIUS = 100
_THICK_WALL, _THIN_WALL = 4, 1

_BORE, _RIM = 10, 24.5
_LOAD_RADIUS = 20
_THICK_PLATE, _THIN_PLATE = 1.5, 0.375
_PLATE_LOAD = 800
_PLATE_SECTOR = 0.02
_THICK_PLATE_DEFLECTION = 0.05853  # of the rim, by Kirchhoff's theory


def _shrinks(name: str, thick: float, thin: float) -> Case:
    """The differences from thin-body theory of two bodies, one a quarter as thick as the other."""
    name = f"{name}, difference from theory: share left at a quarter of the thickness"
    return Case.judged(name, 0, abs(thin / thick), 0.3)


def thin_rings() -> Iterator[Case]:
    """Curvature moves the neutral axis, which thin-ring theory leaves out; that error is in proportion to the wall."""
    for count in (2, 6):
        name = f"thin ring under {count} forces"
        thin = _half_pitch(count, _THIN_WALL)
        expected, found = _stress_between_forces(thin, count, _THIN_WALL)
        yield Case.judged(f"{name}: stress between them", expected, found, ONE_PERCENT)

        thick_expected, thick_found = _stress_between_forces(_half_pitch(count, _THICK_WALL), count, _THICK_WALL)
        yield _shrinks(name, thick_found / thick_expected - 1, found / expected - 1)
        if count == 2:
            yield from _diameters(name, thin)


def _half_pitch(count: int, wall: float) -> Solved:
    """A ring of square section under outward forces of one. One acts on the far side; the near one lies between two."""
    sector = pi / count
    mesh = ring((2, round(50 * sector), 2), (_RING_RADIUS - wall / 2, _RING_RADIUS + wall / 2), wall, sector)
    outward = np.cross(tangent_at(sector), Z)
    forces = even_force(mesh, plane(tangent_at(sector)), outward / 2)
    return Solved(mesh, forces, [*sector_mirrors(sector), fea.Fix(np.array([0]), Z)])


def _stress_between_forces(solved: Solved, count: int, wall: float) -> tuple[float, float]:
    """On the inside, by theory and as solved."""
    _under, (tension, moment) = rings.thin_ring_forces(1, _RING_RADIUS, count)
    expected = tension / wall**2 - 6 * moment / wall**3
    return expected, float(solved.stress(_RING_RADIUS - wall / 2, 0, wall / 2)[YY])


def _diameters(name: str, solved: Solved) -> Iterator[Case]:
    """Under two forces, one diameter grows by (π/4 − 2/π)·F·R³/EI, and the other shrinks by (2/π − 1/2)·F·R³/EI."""
    compliance = _RING_RADIUS**3 / (STEEL.youngs_modulus * _THIN_WALL**4 / 12)
    growth = 2 * solved.displacement(0, _RING_RADIUS, _THIN_WALL / 2) @ Y
    shrinking = -2 * solved.displacement(_RING_RADIUS, 0, _THIN_WALL / 2) @ X
    yield Case.judged(f"{name}: growth of the diameter", (pi / 4 - 2 / pi) * compliance, float(growth), ONE_PERCENT)
    yield Case.judged(f"{name}: shrinking of the other", (2 / pi - 1 / 2) * compliance, float(shrinking), ONE_PERCENT)


def ring_under_one_axial_force() -> Iterator[Case]:
    """Half a slender ring, whose reaction (F/π·R)·(½ + cos θ) leaves the moment 3·F·R/4π under the force."""
    radius = _RING_RADIUS
    side = 2
    mesh = ring((2, 120, 2), (radius - side / 2, radius + side / 2), side, pi)

    @fea.LinearForm
    def reaction(v: Field, w: Place) -> Floats:
        cosine = w.x[..., 0] / radius_of(w.x)
        return -(0.5 + cosine) / (pi * radius * side**2) * fea.dot(Z, v.value)

    def under_the_force(points: Floats) -> Mask:
        return plane(Y)(points) & (points[:, 0] > 0)

    near, far = (np.linalg.norm(mesh.points - [x, 0, side / 2], axis=1).argmin() for x in (radius, -radius))
    held = [mirror(Y), fea.Fix(np.array([near, far]), Z), fea.Fix(np.array([near]), X)]
    solved = Solved(mesh, reaction.assemble(fea.Basis(mesh)) + even_force(mesh, under_the_force, Z / 2), held)
    arms = mesh.points @ Z - side / 2
    moment = (solved.reactions @ Y * arms)[under_the_force(mesh.points)].sum()
    expected = 3 * radius / (4 * pi)
    yield Case.judged("ring under one axial force: moment under it", expected, abs(moment), ONE_PERCENT)


def _at_the_bore(points: Floats) -> Mask:
    return radius_of(points) < _BORE + 0.001


def clamped_plate() -> Iterator[Case]:
    """Kirchhoff's theory leaves out shear, and the clamp's hold on the thickness; both fade as the plate thins."""
    name = "clamped annular plate"
    mesh, thin = _plate_under_a_circle(_THIN_PLATE)
    # The two sides' reactions at the root's corners are along the circle, and have no radial part.
    radial = fea.dot(thin.reactions, mesh.points * [1, 1, 0]) / _BORE
    arms = mesh.points @ Z - _THIN_PLATE / 2
    moment = (radial * arms)[_at_the_bore(mesh.points)].sum() / (_BORE * _PLATE_SECTOR)
    by_formula = plates.radial_moment(_PLATE_LOAD, 0, (_BORE, _RIM), _LOAD_RADIUS, _BORE, STEEL.poisson_ratio)
    yield Case.judged(f"{name}: moment at the root", by_formula, abs(moment), ONE_PERCENT)

    expected = _THICK_PLATE_DEFLECTION * (_THICK_PLATE / _THIN_PLATE) ** 3
    found = float(thin.displacement(_RIM, 0, _THIN_PLATE / 2) @ Z)
    yield Case.judged(f"{name}: deflection of the edge", expected, found, ONE_PERCENT)

    _, thick = _plate_under_a_circle(_THICK_PLATE)
    thick_found = float(thick.displacement(_RIM, 0, _THICK_PLATE / 2) @ Z)
    yield _shrinks(name, thick_found / _THICK_PLATE_DEFLECTION - 1, found / expected - 1)


def _plate_under_a_circle(thickness: float) -> tuple[fea.Mesh, Solved]:
    """A narrow sector. The load acts on the two rows of elements that meet at its circle."""
    rows = 116
    mesh = ring((rows, 2, 4), (_BORE, _RIM), thickness, _PLATE_SECTOR)

    @fea.LinearForm
    def on_the_circle(v: Field, w: Place) -> Floats:
        return np.where(np.abs(radius_of(w.x) - _LOAD_RADIUS) < (_RIM - _BORE) / rows, fea.dot(Z, v.value), 0)

    shares = on_the_circle.assemble(fea.Basis(mesh))
    forces = _PLATE_LOAD * _PLATE_SECTOR / (2 * pi) * shares / shares.sum()
    return mesh, Solved(mesh, forces, [*sector_mirrors(_PLATE_SECTOR), fea.Fix(_at_the_bore)])


def plate_under_two_forces() -> Iterator[Case]:
    """A quarter of a thin plate that is clamped at its bore, with two forces of one."""
    thickness = 0.3
    gauge_radius = 12
    mesh = ring((58, 44, 2), (_BORE, _RIM), thickness, pi / 2)

    @fea.LinearForm
    def spot(v: Field, w: Place) -> Floats:
        return np.exp(-(radius_of(w.x - _LOAD_RADIUS * X) ** 2) / 0.1) * fea.dot(Z, v.value)

    shares = spot.assemble(fea.Basis(mesh))
    solved = Solved(mesh, shares / shares.sum() / 2, [*sector_mirrors(pi / 2), fea.Fix(_at_the_bore)])
    moment = plates.radial_moment(2, 2, (_BORE, _RIM), _LOAD_RADIUS, gauge_radius, STEEL.poisson_ratio)
    found = solved.stress(gauge_radius, 0, 0)[XX]
    yield Case.judged("clamped plate under two forces: radial stress", 6 * moment / thickness**2, found, 0.02)


def arch_on_hinges() -> Iterator[Case]:
    """Half a parabolic arch of square section, with its crown on the x axis. The hinge holds its end's middle line."""
    span = 30
    rise = 7.5
    side = 0.25

    def mapping(cube: Floats) -> Floats:
        along, through, across = cube.T
        y = span / 2 * along
        normal = np.exp(1j * np.arctan(8 * rise * y / span**2))
        point = rise * (1 - (2 * y / span) ** 2) + 1j * y + side * (through - 0.5) * normal
        return np.stack([point.real, point.imag, side * across], axis=1)

    mesh = block((120, 2, 2), mapping)
    hinge = np.flatnonzero(radius_of(mesh.points - span / 2 * Y) < 1e-7)
    crown = plane(Y)(mesh.points)
    held = [mirror(Y), fea.Fix(hinge, X), fea.Fix(hinge, Y), fea.Fix(hinge[:1], Z)]
    solved = Solved(mesh, even_force(mesh, plane(Y), -X / 2), held)

    along_span = solved.reactions @ Y
    thrust = float(-along_span[hinge].sum())
    moment = abs(float(along_span[crown] @ (mesh.points[crown] @ X - rise)))
    deflection = float(-solved.displacement(rise, 0, side / 2) @ X)
    arch = hinged_arch(span, rise, STEEL.youngs_modulus * side**4 / 12)
    yield Case.judged("hinged arch: thrust", arch.thrust, thrust, 0.02)
    yield Case.judged("hinged arch: moment at the crown", arch.crown_moment, moment, 0.02)
    yield Case.judged("hinged arch: deflection", arch.deflection, deflection, 0.02)


PROBLEMS = (thin_rings, ring_under_one_axial_force, clamped_plate, plate_under_two_forces, arch_on_hinges)
