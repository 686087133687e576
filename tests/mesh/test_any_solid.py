import cadquery as cq
import numpy as np
import pytest
from pytest import approx
from support import STARTER

import clutchwork
from clutchwork import InputError, fea
from clutchwork.core import tet10
from clutchwork.geometry.measure import volume
from clutchwork.mesh import from_solid

SOLIDS = {
    "sphere": lambda: cq.Workplane().sphere(5).val(),
    "cone as splines": lambda: cq.Solid.makeCone(5, 0, 10).toNURBS(),
    "filleted": lambda: cq.Workplane().box(30, 20, 10).edges().fillet(2).faces(">X").workplane().hole(3).val(),
    "with a void": lambda: cq.Workplane().box(20, 20, 20).cut(cq.Workplane().sphere(4)).val(),
    "tiny": lambda: cq.Workplane().box(0.05, 0.02, 0.01).faces(">Z").workplane().hole(0.005).val(),
    "grooved half": lambda: clutchwork.solids(STARTER)["outer"],
}


def volume_of(mesh):
    return sum(batch.weights.sum() for batch in fea.Basis(mesh).batches())


@pytest.mark.parametrize("name", SOLIDS)
def test_a_solid_is_filled_with_sound_elements(name):
    solid = SOLIDS[name]()
    mesh = clutchwork.mesh.from_solid(solid)
    assert tet10.jacobian_bound(mesh.points[mesh.cells]).min() > 0
    assert volume_of(mesh) == approx(volume(solid), rel=0.005)


def test_a_refined_hole_has_kirschs_stress(tmp_path):
    cq.Workplane().box(120, 80, 1).faces(">Z").workplane().hole(4).export(str(tmp_path / "plate.step"))
    mesh = from_solid(tmp_path / "plate.step", size=8, refine=[((0, 2, 0), 0.25), ((0, -2, 0), 0.25, 0.5)])
    material = fea.Elastic(210_000, 0)
    ends = fea.SurfaceBasis(mesh, lambda x: abs(x[:, 0]) > 59.99)
    forces = fea.LinearForm(lambda v, w: fea.dot(w.n, v.value)).assemble(ends)
    solution = fea.Solver(fea.linear_elasticity(material).assemble(fea.Basis(mesh)), floating=True).solve(forces)
    stress = fea.nodal_stress(mesh, material, solution.displacement)
    assert fea.probe(mesh, stress, [[0, 2, 0], [0, -2, 0]])[:, 0] == approx(3, rel=0.02)

    middles, starts, ends = mesh.points[mesh.edges.T]
    near = np.linalg.norm(middles - [0, 2, 0], axis=1) < 0.4
    assert np.median(np.linalg.norm(ends - starts, axis=1)[near]) == approx(0.25, rel=0.35)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"size": 0}, "above zero"),
        ({"size": 1e-3}, "more than the memory can solve"),
        ({"refine": [(0, 0, 0), 0.1]}, "refine is a list of"),
        ({"refine": [((0, 0, 50), 0.1)]}, "misses the solid"),
    ],
)
def test_a_wrong_size_is_named(options, words):
    with pytest.raises(InputError, match=words):
        from_solid(cq.Workplane().box(10, 10, 10), **options)


@pytest.mark.parametrize(("inside", "outside", "size"), [(19.7, 20, 8), (48, 50, 20)])
def test_a_thin_tube_keeps_its_wall_with_large_elements(inside, outside, size):
    mesh = from_solid(cq.Workplane().circle(outside).circle(inside).extrude(20), size)
    radii = np.hypot(mesh.points[:, 0], mesh.points[:, 1])
    assert radii.min() > inside - 0.2 * (outside - inside)
    assert volume_of(mesh) == approx(20 * np.pi * (outside**2 - inside**2), rel=0.002)
