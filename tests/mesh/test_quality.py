import numpy as np
import pytest
from pytest import approx
from support import design

import clutchwork
from clutchwork import ComputationError
from clutchwork.core import tet10
from clutchwork.core.loads import Rod
from clutchwork.geometry.features import Slots
from clutchwork.geometry.files import brep
from clutchwork.geometry.shapes import Turned, stepped
from clutchwork.mesh import mesher
from clutchwork.mesh.blocks import box
from clutchwork.mesh.mesher import mesh_solid
from clutchwork.mesh.quality import untangled
from clutchwork.mesh.ridges import ridges
from clutchwork.mesh.sizing import Sizing


def test_a_folded_element_is_mended_and_the_others_are_left_alone():
    mesh = box((3, 3, 3), (3, 3, 3))
    points, node = mesh.points.copy(), mesh.cells[80, 5]
    points[node] += [0.5, -0.6, 0.4]
    assert tet10.jacobian_bound(points[mesh.cells]).min() < 0
    mended = untangled(tet10.Mesh(points, mesh.cells))
    assert tet10.jacobian_bound(mended.points[mesh.cells]).min() > 0
    assert np.flatnonzero(abs(mended.points - points).max(axis=1) > 1e-12).tolist() == [node]


def test_a_flat_element_is_refused_and_a_needle_is_not():
    def element(*corners):
        corners = np.array(corners, dtype=float)
        return tet10.Mesh(np.vstack([corners, corners[tet10.EDGES].mean(axis=1)]), np.arange(10)[None])

    needle = element((0, 0, 0), (0.01, 0, 0), (0, 0.01, 0), (0, 0, 50))
    assert untangled(needle).points == approx(needle.points)
    with pytest.raises(ComputationError, match="flat"):
        untangled(element((0, 0, 0), (10, 0, 0), (0, 10, 0), (10, 10, 1e-9)))


def test_the_jacobians_bound_holds_inside_the_element():
    random = np.random.default_rng(1)
    mesh = box((2, 2, 2), (1, 1, 1))
    nodes = (mesh.points + random.normal(0, 0.03, mesh.points.shape))[mesh.cells]
    inside = random.dirichlet([0.3] * 4, 300)[:, 1:]
    jacobians = np.linalg.det(nodes.transpose(0, 2, 1)[:, None] @ tet10.shape_gradients(inside))
    assert (tet10.jacobian_bound(nodes) <= jacobians.min(axis=1) + 1e-12).all()


def test_a_keyed_bush_is_graded_curved_and_has_its_corners_found():
    bush = Turned(stepped((12, 0, 10), (7, 10, 0)), (Slots(5, (0, 9.3), (-1, 11)),))
    meshed = mesh_solid("bush", brep("bush", bush), Sizing(3, 0.4, (Rod((-12, 0, 4), (-12, 0, 6), 0.5, 0.2),)))
    points = meshed.mesh.points
    _, bottom, top = points[meshed.inside_corners.T]
    assert np.linalg.norm(top - bottom, axis=1).sum() == approx(2 * 10)
    assert abs(points[meshed.inside_corners][..., :2]) == approx(
        np.broadcast_to([9.3, 2.5], (*meshed.inside_corners.shape, 2))
    )
    outside = meshed.mesh.boundary[(np.hypot(*points[meshed.mesh.boundary[:, :3], :2].T) > 11.999).all(axis=0)]
    assert np.median(np.hypot(*points[outside[:, 3:], :2].T)) == approx(12)
    middle, start, end = points[meshed.mesh.edges.T]
    near = np.linalg.norm(middle - [-12, 0, 5], axis=1) < 0.5
    assert 0.15 < np.median(np.linalg.norm(end - start, axis=1)[near]) < 0.3


def test_two_ridges_and_a_lone_peak_are_covered_by_three_lines():
    z = np.linspace(0, 20, 41)
    places = np.vstack([[[9, 1, 7]], np.c_[0 * z + 9, 0 * z + 1, z], np.c_[z, 0 * z - 6, 0 * z], [[30, 30, 30]]])
    lengths = [np.linalg.norm(end - start) for start, end in ridges(places, 0.5)]
    assert lengths == approx([20, 20, 0])


def test_an_outside_edge_is_no_inside_corner_whatever_the_mesh_suggests(monkeypatch):
    def every_crease(mesh, crease_of_node):
        return mesh.edges[crease_of_node[mesh.edges[:, 0]] > 0]

    monkeypatch.setattr(mesher, "inside_corners", every_crease)
    flanged = Turned(stepped((12, 0, 4), (9, 4, 10), (7, 10, 0)), (Slots(5, (0, 8), (-1, 11)),))
    meshed = mesh_solid("hub", brep("hub", flanged), Sizing(3, 0.4, ()))
    _, start, end = meshed.mesh.points[meshed.inside_corners.T]
    assert np.linalg.norm(end - start, axis=1).sum() == approx(2 * 10 + 2 * np.pi * 9, rel=0.01)


@pytest.mark.slow
def test_a_lip_that_the_land_all_but_cuts_away_is_meshed():
    steep = design("starter", groove__contact_angle=54.5, groove__radius=4.064, tolerances__process="ground")
    assert clutchwork.check(steep, accuracy="draft").passed
