"""Meshes and arrays as other programs and other people make them."""

import multiprocessing
import sys
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from clutchwork import ComputationError, InputError, fea
from clutchwork.core import tet10
from clutchwork.fea.linalg import conjugate_gradients
from clutchwork.mesh.blocks import block, box, ring

STEEL = fea.Elastic(210_000, 0.3)
CLAMP = fea.Fix(lambda x: x[:, 0] < 1e-6)


def beam(divisions=(20, 2, 2), size=(100, 10, 10)):
    return box(divisions, size)


def end(x):
    return x[:, 0] > 99.99


def stiffness(mesh, material=STEEL):
    return fea.linear_elasticity(material).assemble(fea.Basis(mesh))


def traction(mesh, vector, where=end):
    return fea.LinearForm(lambda v, w: fea.dot(vector, v.value)).assemble(fea.SurfaceBasis(mesh, where))


def area(mesh, where):
    return traction(mesh, [1, 0, 0], where).sum()


def side_by_side(first, second, shift):
    points = np.vstack([first.points, second.points + shift])
    return fea.Mesh(points, np.vstack([first.cells, second.cells + len(first.points)]))


def merged(mesh):
    points, index = np.unique(mesh.points.round(9), axis=0, return_inverse=True)
    return fea.Mesh(points, index.ravel()[mesh.cells])


def straightened(mesh):
    points = mesh.points.copy()
    points[mesh.cells[:, 4:]] = points[mesh.cells[:, tet10.EDGES]].mean(axis=2)
    return fea.Mesh(points, mesh.cells)


def test_doubled_elements_are_counted_whatever_the_order_of_their_nodes():
    mesh = beam()
    turned = mesh.cells[:7, [1, 2, 0, 3, 5, 6, 4, 8, 9, 7]]
    doubled = fea.Mesh(mesh.points, np.vstack([mesh.cells, turned]))
    for use in (fea.Basis, fea.SurfaceBasis, lambda mesh: fea.nodal_stress(mesh, STEEL, mesh.points)):
        with pytest.raises(InputError, match="7 of the mesh's 487 elements are doubled"):
            use(doubled)


def test_a_body_that_is_doubled_whole_is_refused():
    mesh = beam()
    with pytest.raises(InputError, match="480 of the mesh's 960 elements are doubled"):
        fea.Basis(fea.Mesh(mesh.points, np.vstack([mesh.cells, mesh.cells])))


def test_hanging_nodes_are_refused():
    mesh = merged(side_by_side(box((2, 2, 2), (1, 1, 1)), box((4, 4, 4), (1, 1, 1)), [1, 0, 0]))
    with pytest.raises(InputError, match=r"not conforming: node .* near \[1\.0"):
        fea.Basis(mesh)


def test_two_meshes_that_share_only_some_nodes_of_their_joint_are_refused():
    other = block((2, 2, 2), lambda cube: cube ** [1, 1.3, 1.6])
    with pytest.raises(InputError, match=r"lie on faces that do not match them, the first near \[1\.0"):
        fea.Basis(merged(side_by_side(box((2, 2, 2), (1, 1, 1)), other, [1, 0, 0])))


def test_mid_side_nodes_that_were_not_merged_are_refused():
    mesh = box((2, 2, 2), (1, 1, 1))
    own = len(mesh.points) + np.arange(6 * len(mesh.cells)).reshape(-1, 6)
    points = np.vstack([mesh.points, mesh.points[mesh.cells[:, 4:]].reshape(-1, 3)])
    with pytest.raises(InputError, match="but not its mid-side nodes"):
        fea.Basis(fea.Mesh(points, np.hstack([mesh.cells[:, :4], own])))


@pytest.mark.parametrize(("divisions", "shift"), [(2, 1), (3, 1), (3, 0.6)], ids=["matching", "other", "overlapping"])
def test_bodies_that_touch_unjoined_get_one_warning(divisions, shift):
    mesh = side_by_side(box((2, 2, 2), (1, 1, 1)), box((divisions,) * 3, (1, 1, 1)), [shift, 0, 0])
    with pytest.warns(UserWarning, match="not joined") as caught:
        fea.Basis(mesh)
        fea.SurfaceBasis(mesh)
    assert len(caught) == 1


def test_a_ring_with_an_open_seam_gets_a_warning_and_a_sound_one_none():
    with pytest.warns(UserWarning, match="as in a crack"):
        fea.Basis(ring((2, 12, 2), (3, 5), 2, turn=2 * np.pi - 1e-12))
    with warnings.catch_warnings(action="error"):
        fea.Basis(ring((2, 12, 2), (3, 5), 2))
        fea.Basis(ring((2, 12, 2), (3, 5), 2, turn=2 * np.pi - 1e-3))


def test_unused_nodes_change_nothing_and_hold_nothing():
    mesh = beam()
    spare = fea.Mesh(np.vstack([[[0, 500, 0], [0, 0, 500], [0, 9, 1]], mesh.points]), mesh.cells + 3)
    found = []
    for each in (mesh, spare):
        matrix = stiffness(each)
        moved = fea.solve(matrix, traction(each, [0, 0, -1]), [CLAMP]).displacement
        assert matrix.to_scipy() @ moved.ravel() == approx((matrix @ moved).ravel(), abs=1e-6)
        found.append(np.c_[moved, fea.nodal_stress(each, STEEL, moved)])
    assert found[1][3:] == approx(found[0], abs=1e-5)
    assert not found[1][:3].any()

    with pytest.raises(InputError, match="holds no node"):
        fea.Solver(matrix, [fea.Fix([0, 1, 2])])
    with pytest.raises(ComputationError, match="free to turn"):
        fea.Solver(matrix, [fea.Fix([0, 1, 2, 3])])
    with pytest.raises(InputError, match="node 0 is loaded, but belongs to no element"):
        fea.solve(matrix, np.ones_like(spare.points), [CLAMP])
    stretched = fea.Solver(matrix, floating=True).solve(matrix @ spare.points).displacement
    assert stretched[3:] == approx(mesh.points - mesh.points.mean(axis=0), abs=1e-4)


def test_two_materials_in_a_row_have_one_stress():
    mesh = beam()
    steel, aluminium = fea.Elastic(210e3, 0), fea.Elastic(70e3, 0)
    materials = [steel if x < 50 else aluminium for x in mesh.points[mesh.cells, 0].mean(axis=1)]
    moved = fea.solve(stiffness(mesh, materials), traction(mesh, [100, 0, 0]), [CLAMP]).displacement
    assert moved[:, 0].max() == approx(100 * (50 / 210e3 + 50 / 70e3))
    assert fea.nodal_stress(mesh, materials, moved)[:, 0] == approx(100, abs=1e-4)


def test_two_layers_have_their_own_stresses_and_their_joint_the_higher():
    mesh = beam((4, 2, 4))
    steel, aluminium = fea.Elastic(210e3, 0), fea.Elastic(70e3, 0)
    below = mesh.points[mesh.cells, 2].mean(axis=1) < 5
    stretched = mesh.points * [1e-3, 0, 0]
    stress = fea.nodal_stress(mesh, np.where(below, steel, aluminium), stretched)
    assert stress[:, 0] == approx(np.where(mesh.points[:, 2] <= 5, 210, 70))
    upper = fea.Mesh(mesh.points, mesh.cells[~below])
    assert fea.probe(upper, fea.nodal_stress(upper, aluminium, stretched), [50, 5, 5])[0, 0] == approx(70)


@settings(max_examples=10)
@given(st.tuples(*[st.floats(1, 6)] * 3), st.floats(0, 0.15))
def test_probe_finds_every_point_of_a_graded_mesh(powers, bend):
    def mapped(cube):
        x, y, z = (0.01 * cube + cube**powers).T
        return np.c_[50 * x, 50 * y, 50 * z + bend * 50 * x**2]

    mesh = block((8, 8, 8), mapped)
    mesh = mesh if (tet10.jacobian_bound(mesh.points[mesh.cells]) > 0).all() else straightened(mesh)
    random = np.random.default_rng(0)
    weights = tet10.shape_values(random.dirichlet([1] * 4, 500)[:, 1:])
    places = np.einsum("na,nai->ni", weights, mesh.points[random.choice(mesh.cells, 500)])
    assert fea.probe(mesh, mesh.points, places) == approx(places, abs=1e-6)
    assert np.isnan(fea.probe(mesh, mesh.points, [-5, 25, 25])).all()


@pytest.mark.parametrize(("shift", "newtons"), [(0.1, 0), (1, 1), (1000, 0.001)])
def test_a_moved_support_carries_the_body_along(shift, newtons):
    mesh = beam()
    clamp = fea.Fix(CLAMP.where, displacement=lambda x: shift * ([0, 0, 1] + np.cross([0.01, 0.02, 0], x)))
    solution = fea.solve(stiffness(mesh), traction(mesh, [0, 0, -newtons / 100]), [clamp])
    bent = solution.displacement - clamp.displacement(mesh.points)
    assert bent[:, 2].min() == approx(-0.0019 * newtons, rel=0.005, abs=1e-10)
    assert solution.reactions[:, 2].sum() == approx(newtons, rel=1e-5, abs=1e-9)


def test_two_bodies_may_be_moved_apart():
    mesh = side_by_side(beam(), beam(), [0, 20, 0])
    clamps = fea.Fix(CLAMP.where, displacement=lambda x: np.outer(x[:, 1] > 15, [0, 0, 1]))
    solution = fea.solve(stiffness(mesh), traction(mesh, [0, 0, -0.01]), [clamps])
    lifted = mesh.points[:, 1] > 15
    assert solution.displacement[lifted, 2].min() - 1 == approx(solution.displacement[~lifted, 2].min(), rel=1e-4)
    assert solution.reactions[:, 2].sum() == approx(2, rel=1e-4)


def test_a_body_on_a_foundation_is_not_carried_along():
    mesh = beam((20, 1, 1))
    rod = fea.linear_elasticity(fea.Elastic(400, 0))
    bedded = fea.BilinearForm(lambda u, v, w: rod.form(u, v, w) + fea.dot(u.value, v.value))
    pulled = fea.Fix(CLAMP.where, displacement=(1, 0, 0))
    moved = fea.solve(bedded.assemble(fea.Basis(mesh)), 0 * mesh.points, [pulled]).displacement
    assert moved[:, 0] == approx(np.cosh((100 - mesh.points[:, 0]) / 20) / np.cosh(5), abs=1e-3)


@pytest.mark.parametrize("thickness", [0.5, 0.2, 0.1])
def test_a_thin_strip_bends_between_a_beam_and_a_wide_plate(thickness):
    mesh = beam((20, 4, 1), (100, 20, thickness))
    solution = fea.solve(stiffness(mesh), traction(mesh, [0, 0, 1 / 20 / thickness]), [CLAMP])
    assert 0.91 < solution.displacement.max() / (100**3 / (3 * 210_000 * 20 * thickness**3 / 12)) < 1
    assert solution.reactions[:, 2].sum() == approx(-1, rel=1e-3)


def test_a_strip_too_thin_for_double_precision_is_refused():
    mesh = beam((20, 4, 1), (100, 20, 0.005))
    with pytest.raises(ComputationError, match="too slender"):
        fea.solve(stiffness(mesh), traction(mesh, [0, 0, 1]), [CLAMP])


def test_a_floating_body_can_be_solved_directly(monkeypatch):
    monkeypatch.setattr(conjugate_gradients, "_MOST_ITERATIONS", 1)
    mesh = beam((4, 2, 2))
    matrix = stiffness(mesh)
    found = fea.Solver(matrix, floating=True).solve(matrix @ mesh.points).displacement
    assert found == approx(mesh.points - mesh.points.mean(axis=0), abs=1e-7)


def tip(load):
    mesh = beam((40, 6, 6))
    matrix = fea.linear_elasticity(STEEL).assemble(fea.Basis(mesh), threads=2)
    return fea.solve(matrix, traction(mesh, [0, 0, load]), [CLAMP]).displacement.max() / load


@pytest.mark.skipif(sys.platform != "linux", reason="only there is fork safe")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_solves_after_its_parent():
    expected = tip(1)
    context = multiprocessing.get_context("fork")
    answers = context.Queue()
    child = context.Process(target=lambda: answers.put(tip(2)), daemon=True)
    child.start()
    assert answers.get(timeout=120) == approx(expected)


def test_a_test_of_two_sides_does_not_take_the_faces_between_them():
    assert area(beam((10, 2, 1), (100, 20, 1)), lambda x: abs(x[:, 2] - 0.5) > 0.499) == approx(4000)


@pytest.mark.parametrize("layers", [1, 3])
def test_a_round_side_with_straight_edges_is_taken_whole(layers):
    mesh = straightened(ring((1, 24, layers), (4, 5), 2))
    polygon = 24 * 2 * np.sin(np.pi / 24) * 2
    assert area(mesh, lambda x: np.isclose(np.hypot(x[:, 0], x[:, 1]), 5)) == approx(5 * polygon)


def test_a_bore_and_a_rim_are_taken_without_the_ends_between_them():
    mesh = ring((1, 24, 3), (4, 5), 2)
    assert area(mesh, lambda x: abs(np.hypot(x[:, 0], x[:, 1]) - 4.5) > 0.49) == approx(2 * np.pi * 9 * 2, rel=1e-4)


@pytest.mark.parametrize("direction", [(-1, 0, 0), (0, 3, -3)])
@pytest.mark.parametrize("distance", [0.1, lambda x: 0.1 + 0 * x[:, 0]])
def test_a_distance_is_along_its_direction(direction, distance):
    mesh = beam((4, 1, 1))
    moved = fea.solve(stiffness(mesh), 0 * mesh.points, [CLAMP, fea.Fix(end, direction, distance)]).displacement
    assert moved[end(mesh.points)] @ direction == approx(0.1 * np.linalg.norm(direction))


MESH = beam((4, 1, 1))
U = MESH.points * 1e-3


def held_by(*arguments):
    return fea.Solver(stiffness(MESH), [CLAMP, fea.Fix(*arguments)])


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda: fea.nodal_stress(MESH, STEEL, U[:-5]), "a row for each node"),
        (lambda: fea.nodal_stress(MESH, STEEL, U.ravel()), r"reshape\(-1, 3\)"),
        (lambda: fea.nodal_stress(MESH, STEEL, U * np.nan), "finite"),
        (lambda: fea.nodal_stress(MESH, STEEL, U, free=np.ones(5, bool)), "`free` must give true or false"),
        (lambda: fea.nodal_stress(MESH, fea.Elastic(-1, 0.3), U), "not stable"),
        (lambda: fea.nodal_stress(MESH, [STEEL, STEEL], U), "one for each of 24 elements"),
        (lambda: fea.linear_elasticity((210_000, 0.3)), "must be an Elastic"),
        (lambda: stiffness(MESH) @ U[:, :2], "a row for each node"),
        (lambda: stiffness(MESH) @ np.vstack([U, U]), "a row for each node"),
        (lambda: fea.Solver(stiffness(MESH), [CLAMP]).solve(U, guess=U[0]), "the guess"),
        (lambda: fea.solve(stiffness(MESH), U, [CLAMP], tolerance=0), "above zero"),
        (lambda: fea.probe(MESH, np.vstack([U, U]), [1, 1, 1]), "a row for each"),
        (lambda: fea.probe(MESH, U, np.ones((3, 5))), r"shape \(n, 3\)"),
        (lambda: fea.von_mises(np.ones((7, 3, 3))), "six components"),
        (lambda: fea.von_mises(np.ones((7, 9))), "six components"),
        (lambda: fea.SurfaceBasis(MESH, lambda x: x[0] > 99), r"x\[:, 0\], not x\[0\]"),
        (lambda: fea.SurfaceBasis(MESH, lambda x: x[:, 0] - 100), "true or false"),
        (lambda: fea.LinearForm(lambda v, w: v.value).assemble(fea.Basis(MESH)), "one number at each place"),
        (lambda: fea.LinearForm(lambda v, w: w.x[..., 0]).assemble(fea.Basis(MESH)), "one number at each place"),
        (lambda: traction(MESH, 5.0), "two vectors"),
        (lambda: fea.linear_elasticity(STEEL).assemble(fea.SurfaceBasis(MESH)), "not on a SurfaceBasis"),
        (lambda: held_by(lambda x: x[0] > 99), r"x\[:, 0\], not x\[0\]"),
        (lambda: held_by(lambda x: end(x).astype(int)), "only ones and zeros"),
        (lambda: held_by([10_000]), "does not have"),
        (lambda: held_by(end, 2), "must be a vector"),
        (lambda: held_by(end, None, 0.1), "must be a vector"),
        (lambda: held_by(end, None, (0, np.nan, 0)), "not finite"),
    ],
)
def test_a_slip_in_an_argument_is_named(slip, words):
    with pytest.raises(InputError, match=words):
        slip()


@pytest.mark.parametrize("force", [3000, 10, 0.3, 0.01])
def test_one_guess_of_the_patch_serves_any_load(force):
    def graded(cube):
        centred = cube * [2, 2, 1] - [1, 1, 1]
        return 0.6 * centred + 5.4 * centred**3

    mesh = straightened(block((10, 10, 5), graded))
    solver = fea.Solver(stiffness(mesh), [fea.Fix(lambda x: x[:, 2] < -5.99)])
    ball = fea.Ball((0, 0, 4), 4, STEEL, force, (0, 0, -1), (1, 0, 0), patch=(0.14, 0.14))
    (patch,) = fea.press(solver, STEEL, [ball]).patches
    radius = np.cbrt(3 * force * 4 / (4 * 210_000 / 0.91 / 2))
    assert patch.peak_pressure == approx(1.5 * force / np.pi / radius**2, rel=0.02)
