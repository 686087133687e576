"""The element itself: patch test, rigid-body modes, and the rates of convergence."""

from collections.abc import Iterator

import numpy as np

from clutchwork import fea
from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.verification_results import Case
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions
from clutchwork.fea.stress import as_components
from clutchwork.mesh.blocks import block
from clutchwork.verification.linear import STEEL

_ROUNDING = 1e-7


def _warped_cube(divisions: int) -> fea.Mesh:
    return block((divisions,) * 3, lambda cube: cube + 0.08 * np.sin(3 * cube[:, [1, 2, 0]] + 2 * cube))


def _on_surface(mesh: fea.Mesh) -> Mask:
    return np.isin(np.arange(len(mesh.points)), mesh.boundary)


def patch_test() -> Iterator[Case]:
    """Elements with skewed corners and bent edges must give a uniform stress exactly."""
    regular = _warped_cube(3)
    jitter = np.random.default_rng(0).uniform(-0.012, 0.012, regular.points.shape)
    mesh = fea.Mesh(regular.points + jitter, regular.cells)
    gradient = 1e-4 * np.array([[3, 1, -2], [0.5, -1, 4], [2, 1.5, 2]])
    exact = mesh.points @ gradient.T
    held = np.flatnonzero(_on_surface(mesh))
    stiffness = fea.linear_elasticity(STEEL).assemble(fea.Basis(mesh))
    on_surface = fea.Fix(held, displacement=exact[held])
    found = fea.solve(stiffness, np.zeros_like(exact), [on_surface], tolerance=1e-11).displacement
    tensor = STEEL.shear_modulus * (gradient + gradient.T) + STEEL.lame * np.trace(gradient) * np.eye(3)
    stress = as_components(tensor)
    error = np.abs(fea.nodal_stress(mesh, STEEL, found) - stress).max() / np.abs(stress).max()
    yield Case.judged("patch test: largest error in stress", 0, error, _ROUNDING)


def rigid_body_modes() -> Iterator[Case]:
    mesh = _warped_cube(2)
    matrix = fea.linear_elasticity(STEEL).assemble(fea.Basis(mesh)).to_scipy().toarray()
    eigenvalues = np.linalg.eigvalsh(matrix)
    largest = eigenvalues.max()
    motions = rigid_motions(mesh.points, *extent(mesh.points)).reshape(-1, 6)
    yield Case.judged("rigid motions: modes without stiffness", 6, (eigenvalues < 1e-10 * largest).sum(), 0)
    yield Case.judged("rigid motions: largest force", 0, np.abs(matrix @ motions).max() / largest, 1e-12)


def manufactured_solution() -> Iterator[Case]:
    """u = a·sin(k·x) needs the body force (μ·|k|²·a + (λ + μ)·(a·k)·k)·sin(k·x)."""
    a = np.array([1.0, -2.0, 0.5])
    k = np.array([2.0, 1.0, 3.0])
    force = STEEL.shear_modulus * (k @ k) * a + (STEEL.lame + STEEL.shear_modulus) * (a @ k) * k

    def exact(points: Floats) -> Floats:
        return np.sin(points @ k)[..., None] * a

    def errors(divisions: int) -> Floats:
        """The root of the integrated square error, of the displacement and of its gradient."""
        basis = fea.Basis(_warped_cube(divisions))
        load = fea.LinearForm(lambda v, w: np.sin(w.x @ k) * fea.dot(force, v.value)).assemble(basis)
        held = [fea.Fix(np.flatnonzero(_on_surface(basis.mesh)), displacement=exact)]
        found = fea.solve(fea.linear_elasticity(STEEL).assemble(basis), load, held, tolerance=1e-10).displacement
        squares = np.zeros(2)
        for batch in basis.batches():
            assert batch.gradients is not None
            value = batch.values @ found[batch.nodes] - exact(batch.points)
            slope = found[batch.nodes].transpose(0, 2, 1)[:, None] @ batch.gradients
            slope -= np.cos(batch.points @ k)[..., None, None] * np.outer(a, k)
            squares += [(batch.weights * fea.dot(value, value)).sum(), (batch.weights * fea.ddot(slope, slope)).sum()]
        return np.sqrt(squares)

    of_displacement, of_strain = np.log2(errors(6) / errors(12))
    yield Case.judged("manufactured solution: order of the displacement's error", 3, of_displacement, 0.05)
    yield Case.judged("manufactured solution: order of the strain's error", 2, of_strain, 0.05)


PROBLEMS = (patch_test, rigid_body_modes, manufactured_solution)
