"""What the cases on structured meshes share: places, supports, loads, and a solution to probe."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from clutchwork import fea
from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.verification_results import Case
from clutchwork.fea.arguments import Where
from clutchwork.fea.forms import Field, Place
from clutchwork.simulation.resolution import STEP
from clutchwork.simulation.uncertainty import BODY_ERROR

STEEL = fea.Elastic(210_000, 0.3)
ONE_PERCENT = 0.01
X, Y, Z = np.eye(3)
XX, YY, ZZ, XY, YZ, XZ = range(6)

_COARSE = 4  # divisions


def radius_of(points: Floats) -> Floats:
    return np.hypot(points[..., 0], points[..., 1])


def plane(normal: Floats, offset: float = 0) -> Where:
    def on_it(points: Floats) -> Mask:
        return np.abs(points @ normal - offset) < 1e-7

    return on_it


def mirror(normal: Floats, offset: float = 0) -> fea.Fix:
    """A plane of symmetry."""
    return fea.Fix(plane(normal, offset), normal)


def tangent_at(angle: float) -> Floats:
    """The direction round the z axis at this angle from x."""
    return np.array([-np.sin(angle), np.cos(angle), 0])


def sector_mirrors(angle: float) -> list[fea.Fix]:
    """The two planes of symmetry that bound a sector."""
    return [mirror(Y), mirror(tangent_at(angle))]


def even_pressure(mesh: fea.Mesh, where: Where, pressure: float) -> Floats:
    @fea.LinearForm
    def form(v: Field, w: Place) -> Floats:
        assert w.n is not None
        return -pressure * fea.dot(w.n, v.value)

    return form.assemble(fea.SurfaceBasis(mesh, where))


def even_force(mesh: fea.Mesh, where: Where, force: Floats) -> Floats:
    shares = fea.LinearForm(lambda v, w: v.value[..., 0]).assemble(fea.SurfaceBasis(mesh, where))[:, 0]
    return np.outer(shares / shares.sum(), force)


class Solved:
    def __init__(self, mesh: fea.Mesh, forces: Floats, held: Sequence[fea.Fix], material: fea.Elastic = STEEL) -> None:
        stiffness = fea.linear_elasticity(material).assemble(fea.Basis(mesh))
        self._mesh = mesh
        self._solution = fea.solve(stiffness, forces, held, tolerance=1e-7)
        self.reactions = self._solution.reactions
        self.nodal_stress = fea.nodal_stress(mesh, material, self._solution.displacement)

    def stress(self, *point: float) -> Floats:
        return fea.probe(self._mesh, self.nodal_stress, point)[0]

    def displacement(self, *point: float) -> Floats:
        return fea.probe(self._mesh, self._solution.displacement, point)[0]


def on_two_meshes(name: str, expected: float, solve: Callable[[int], float]) -> Iterator[Case]:
    """`solve` takes a number of divisions. The second case shows that the stated uncertainty covers the error."""
    coarse = solve(_COARSE)
    fine = solve(round(_COARSE * STEP))
    yield Case.judged(name, expected, fine, ONE_PERCENT)
    yield Case.judged(f"{name}, within its stated uncertainty", expected, fine, BODY_ERROR(fine, coarse, STEP))
