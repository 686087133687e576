import numpy as np
import pytest
import skfem
from pytest import approx
from skfem.models.elasticity import linear_elasticity as peer_elasticity

from clutchwork import ComputationError, InputError, fea
from clutchwork.core import tet10
from clutchwork.fea import memory
from clutchwork.fea.linalg import conjugate_gradients, direct
from clutchwork.mesh.blocks import block, box, ring

STEEL = fea.Elastic(210_000, 0.3)


def stiffness(mesh, **options):
    return fea.linear_elasticity(STEEL).assemble(fea.Basis(mesh), **options)


def clamp(points):
    return points[:, 0] == 0


def test_shape_functions_are_nodal_sum_to_one_and_have_their_gradients():
    corners = np.vstack([np.zeros(3), np.eye(3)])
    assert tet10.shape_values(np.vstack([corners, corners[tet10.EDGES].mean(axis=1)])) == approx(np.eye(10))
    point, step = np.array([0.2, 0.1, 0.4]), 1e-6 * np.eye(3)
    assert tet10.shape_values(point).sum() == approx(1)
    differences = (tet10.shape_values(point + step) - tet10.shape_values(point - step)).T / 2e-6
    assert tet10.shape_gradients(point) == approx(differences, abs=1e-8)


def test_the_compiled_kernel_equals_the_form_that_it_replaces():
    basis, elasticity = fea.Basis(ring((2, 8, 2), (3, 5), 2)), fea.linear_elasticity(STEEL)
    fast, plain = (form.assemble(basis).to_scipy() for form in (elasticity, fea.BilinearForm(elasticity.form)))
    assert abs(fast - plain).max() < 1e-12 * abs(fast).max()


def test_the_matrix_equals_scikit_fems():
    mesh = block((3, 2, 2), lambda cube: cube + 0.1 * np.sin(2 * cube[:, [1, 2, 0]]))
    basis = skfem.Basis(
        skfem.MeshTet2(mesh.points.T, mesh.cells.T), skfem.ElementVector(skfem.ElementTetP2()), intorder=7
    )
    theirs = peer_elasticity(STEEL.lame, STEEL.shear_modulus).assemble(basis)
    node = np.linalg.norm(basis.doflocs.T[::3, None] - mesh.points, axis=-1).argmin(axis=1)
    unknowns = (3 * node[:, None] + np.arange(3)).ravel()
    ours = stiffness(mesh).to_scipy()[unknowns][:, unknowns]
    assert abs(ours - theirs).max() < 1e-6 * abs(theirs).max()


def test_forms_integrate_values_and_places():
    basis = fea.Basis(box((2, 2, 2), (2, 3, 4)))
    ones = np.ones_like(basis.mesh.points)
    mass = fea.BilinearForm(lambda u, v, w: w.x[..., 0] * fea.dot(u.value, v.value)).assemble(basis)
    assert (mass @ ones).sum(axis=0) == approx([24] * 3)
    outflow = fea.LinearForm(lambda v, w: fea.dot(w.n, v.value)).assemble(fea.SurfaceBasis(basis.mesh))
    assert fea.LinearForm(lambda v, w: fea.div(v)).assemble(basis) == approx(outflow, abs=1e-12)
    with pytest.raises(InputError, match="symmetric"):
        fea.BilinearForm(lambda u, v, w: u.value[..., 0] * v.value[..., 1]).assemble(basis)


@pytest.mark.parametrize("threads", [1, 3])
def test_pure_bending_is_exact(threads):
    mesh = box((40, 6, 6), (20, 2, 2))
    x, y, z = (mesh.points - [0, 1, 1]).T
    exact = np.c_[x * y, -(x**2 + 0.3 * (y**2 - z**2)) / 2, -0.3 * y * z] / 210_000
    end = fea.SurfaceBasis(mesh, lambda points: points[:, 0] == 20)
    forces = fea.LinearForm(lambda v, w: (w.x[..., 1] - 1) * v.value[..., 0]).assemble(end)
    solution = fea.solve(
        stiffness(mesh, threads=threads), forces, [fea.Fix(clamp, displacement=exact[clamp(mesh.points)])]
    )
    assert solution.displacement == approx(exact, abs=1e-7 * abs(exact).max())
    assert solution.iterations < 60
    assert (solution.reactions[:, 0] * y).sum() == approx(-16 / 12)
    stress = fea.nodal_stress(mesh, STEEL, solution.displacement)
    assert fea.probe(mesh, stress, [[7.3, 1.77, 0.2]])[0] == approx([0.77, 0, 0, 0, 0, 0], abs=1e-5)
    assert np.isnan(fea.probe(mesh, stress, [[7.3, 2.1, 0.2]])).all()


def test_an_oblique_constraint_holds_only_its_direction():
    mesh = ring((3, 6, 1), (10, 20), 2, turn=0.7)
    sides = fea.Fix(
        lambda p: (p[:, 1] == 0) | np.isclose(np.arctan2(p[:, 1], p[:, 0]), 0.7), lambda p: np.cross([0, 0, 1], p)
    )
    bore = fea.SurfaceBasis(mesh, lambda p: np.hypot(p[:, 0], p[:, 1]) < 10.001)
    forces = fea.LinearForm(lambda v, w: -fea.dot(w.n, v.value)).assemble(bore)
    found = fea.solve(stiffness(mesh), forces, [sides, fea.Fix(lambda p: p[:, 2] == 0, (0, 0, 1))]).displacement
    assert np.hypot(*found[:, :2].T).max() == approx(10 / 210_000 * (5 / 3 + 0.3), rel=0.003)


@pytest.mark.parametrize(
    ("constraints", "words"),
    [
        ([], "move along x, y, z and to turn about x, y, z"),
        ([fea.Fix(clamp, (1, 0, 0))], "move along y, z and to turn about x"),
        ([fea.Fix(lambda p: (p[:, 0] == 0) & (p[:, 1] == 0))], "free to turn about z"),
    ],
)
def test_a_free_body_is_an_error_that_names_the_motion(constraints, words):
    with pytest.raises(ComputationError, match=words):
        fea.Solver(stiffness(box((2, 2, 2), (1, 1, 1))), constraints)


def test_a_loose_piece_and_a_hinged_one_are_errors():
    cube = box((2, 2, 2), (1, 1, 1))
    points, cells = np.vstack([cube.points, cube.points + 1]), np.vstack([cube.cells, cube.cells + len(cube.points)])
    with pytest.raises(ComputationError, match=r"piece around \[1.5, 1.5, 1.5\].* move along x, y, z"):
        fea.Solver(stiffness(fea.Mesh(points, cells)), [fea.Fix(clamp)])
    joined, index = np.unique(points, axis=0, return_inverse=True)
    with pytest.raises(ComputationError, match=r"shares no face .* is free to turn about x, y, z"):
        fea.Solver(stiffness(fea.Mesh(joined, index[cells])), [fea.Fix(clamp)])


def test_a_mesh_too_large_for_the_machine_is_refused_with_the_estimate(monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 10e6)
    with pytest.raises(ComputationError, match=r"27,783 unknowns needs about 0\.04 GB"):
        stiffness(box((10, 10, 10), (1, 1, 1)))


def test_an_inverted_element_is_an_error():
    mesh = box((2, 2, 2), (1, 1, 1))
    with pytest.raises(ComputationError, match="Gmsh swaps"):
        fea.Basis(fea.Mesh(mesh.points, mesh.cells[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]]))


def test_a_solve_that_does_not_converge_and_is_too_large_to_factorise_is_an_error(monkeypatch):
    mesh = box((4, 2, 2), (4, 1, 1))
    monkeypatch.setattr(conjugate_gradients, "_MOST_ITERATIONS", 3)
    monkeypatch.setattr(direct, "MOST_UNKNOWNS", 100)
    with pytest.raises(ComputationError, match="did not converge"):
        fea.solve(stiffness(mesh), np.ones_like(mesh.points), [fea.Fix(clamp)])


def test_a_floating_body_needs_balanced_loads():
    mesh = box((2, 2, 2), (1, 1, 1))
    with pytest.raises(ComputationError, match="out of balance"):
        fea.Solver(stiffness(mesh), floating=True).solve(np.ones_like(mesh.points))
