"""Solid bodies with exact answers, and the NAFEMS benchmarks LE1 and LE10."""

from collections.abc import Iterator, Sequence
from math import pi

import numpy as np

from clutchwork import fea
from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.verification_results import Case
from clutchwork.fea.body_forces import centrifugal_forces
from clutchwork.fea.forms import Field, Place
from clutchwork.mechanics import rings
from clutchwork.mesh.blocks import block, ring
from clutchwork.verification.linear import (
    STEEL,
    XX,
    YY,
    YZ,
    Solved,
    X,
    Y,
    Z,
    even_pressure,
    mirror,
    on_two_meshes,
    plane,
    radius_of,
    sector_mirrors,
)

_QUARTER = pi / 2


def thick_ring() -> Iterator[Case]:
    bore, rim = 10, 20
    pressure = 100

    def hoop_stress(n: int) -> float:
        mesh = ring((2 * n, 3 * n, 2), (bore, rim), 2, _QUARTER)
        forces = even_pressure(mesh, lambda points: radius_of(points) < bore + 0.001, pressure)
        return float(Solved(mesh, forces, [*sector_mirrors(_QUARTER), mirror(Z)]).stress(bore, 0, 1)[YY])

    expected = rings.lame_hoop_stress(pressure, bore, rim, bore)
    yield from on_two_meshes("Lamé's thick ring: hoop stress", expected, hoop_stress)


def spinning_disc() -> Iterator[Case]:
    """At the bore a of a disc of radius b, σ = ρ·ω²·((3 + ν)·b² + (1 − ν)·a²)/4."""
    bore, rim = 20, 60
    density = 7850
    speed = 1000
    sector = 0.4

    def hoop_stress(n: int) -> float:
        mesh = ring((4 * n, n, 2), (bore, rim), 1, sector)
        solved = Solved(mesh, centrifugal_forces(mesh, density, speed), [*sector_mirrors(sector), mirror(Z)])
        return float(solved.stress(bore, 0, 0.5)[YY])

    nu = STEEL.poisson_ratio
    expected = 1e-12 * density * speed**2 * ((3 + nu) * rim**2 + (1 - nu) * bore**2) / 4
    yield from on_two_meshes("spinning disc: hoop stress", expected, hoop_stress)


def plate_with_a_hole() -> Iterator[Case]:
    """Kirsch's tractions on a circle of four radii leave three times the far stress at the hole's side."""
    hole, rim = 10, 40
    k = (hole / rim) ** 2

    @fea.LinearForm
    def traction(v: Field, w: Place) -> Floats:
        radial = w.x * [1, 1, 0] / radius_of(w.x)[..., None]
        angle = np.arctan2(radial[..., 1], radial[..., 0])
        normal = (1 - k + (1 - 4 * k + 3 * k**2) * np.cos(2 * angle)) / 2
        shear = -(1 + 2 * k - 3 * k**2) * np.sin(2 * angle) / 2
        return normal * fea.dot(radial, v.value) + shear * fea.dot(np.cross(Z, radial), v.value)

    def mapping(cube: Floats) -> Floats:
        outward, around, up = cube.T
        point = hole * (rim / hole) ** outward * np.exp(1j * _QUARTER * around)
        return np.stack([point.real, point.imag, up], axis=1)

    def stress(n: int) -> float:
        mesh = block((6 * n, 6 * n, 2), mapping)
        forces = traction.assemble(fea.SurfaceBasis(mesh, lambda points: radius_of(points) > rim - 0.001))
        solved = Solved(mesh, forces, [*sector_mirrors(_QUARTER), mirror(Z), mirror(Z, 1)])
        return float(solved.stress(0, hole, 0.5)[XX])

    yield from on_two_meshes("plate with a hole: stress at its side", 3, stress)


def twisted_bar() -> Iterator[Case]:
    """In a square bar of side a, Saint-Venant's series gives the largest shear T/(0.20817·a³), mid-side."""
    length = 5
    unit_torque = fea.LinearForm(lambda v, w: 6 * fea.dot(np.cross(Z, w.x), v.value))

    def shear(n: int) -> float:
        mesh = block((2 * n, 2 * n, 4 * n), lambda cube: cube * [1, 1, length] - [0.5, 0.5, 0])
        forces = unit_torque.assemble(fea.SurfaceBasis(mesh, plane(Z, length)))
        return float(Solved(mesh, forces, [fea.Fix(plane(Z))]).stress(0.5, 0, length / 2)[YZ])

    yield from on_two_meshes("twisted square bar: largest shear", 1 / 0.20817, shear)


def _nafems_plate(divisions: Sequence[int], thickness: float) -> fea.Mesh:
    """Finest at the point D, (2000, 0) on top. The middle layer of nodes stays at half the thickness."""

    def graded(shares: Floats, rate: float) -> Floats:
        return np.expm1(rate * shares) / np.expm1(rate)

    def mapping(cube: Floats) -> Floats:
        outward = graded(cube[:, 0], 2.5)
        angle = _QUARTER * graded(cube[:, 1], 2)
        up = np.where(cube[:, 2] < 0.5, cube[:, 2], 1 - graded(2 * (1 - cube[:, 2]), 1.5) / 2)
        x = (2000 + 1250 * outward) * np.cos(angle)
        y = (1000 + 1750 * outward) * np.sin(angle)
        return np.stack([x, y, thickness * up], axis=1)

    return block(divisions, mapping)


def _rim(points: Floats) -> Mask:
    return np.asarray(np.hypot(points[:, 0] / 3250, points[:, 1] / 2750) > 1 - 1e-9)


def nafems_le1() -> Iterator[Case]:
    def stress(n: int) -> float:
        mesh = _nafems_plate((3 * n, 4 * n, 2), 100)
        solved = Solved(mesh, even_pressure(mesh, _rim, -10), [*sector_mirrors(_QUARTER), mirror(Z)])
        return float(solved.stress(2000, 0, 0)[YY])

    yield from on_two_meshes("NAFEMS LE1: stress at D", 92.7, stress)


def nafems_le10() -> Iterator[Case]:
    thickness = 600

    def middle_of_rim(points: Floats) -> Mask:
        return _rim(points) & plane(Z, thickness / 2)(points)

    def stress(n: int) -> float:
        mesh = _nafems_plate((2 * n, 3 * n, 2 * n), thickness)
        held = [*sector_mirrors(_QUARTER), fea.Fix(_rim, X), fea.Fix(_rim, Y), fea.Fix(middle_of_rim, Z)]
        solved = Solved(mesh, even_pressure(mesh, plane(Z, thickness), 1), held)
        return float(solved.stress(2000, 0, thickness)[YY])

    yield from on_two_meshes("NAFEMS LE10: stress at D", -5.38, stress)


PROBLEMS = (thick_ring, spinning_disc, plate_with_a_hole, twisted_bar, nafems_le1, nafems_le10)
