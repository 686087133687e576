"""The radii of inside corners, in the solids."""

from math import pi

import pytest
from pytest import approx
from support import ROOT, design

from clutchwork.geometry import solids
from clutchwork.geometry.corners import RADIUS_TOLERANCE, radii_of
from clutchwork.geometry.features import Corner
from clutchwork.geometry.measure import volume
from clutchwork.geometry.shapes import Turned, stepped
from clutchwork.inputs.design import model_of

SPANDREL = 1 - pi / 4  # the area between a square corner and its arc, over the radius squared


def shape_of(design, name):
    return next(part.shape for part in model_of(design).parts if part.name == name)


def test_a_shoulders_fillet_adds_the_volume_that_pappus_gives():
    outline = stepped((12, 0, 5), (8, 5, 10), (4, 10, 0))
    sharp, rounded = Turned(outline), Turned(outline, fillets=(Corner((8, 5), 1.0),))
    centroid = 8 + (10 - 3 * pi) / (12 - 3 * pi)
    added = volume(solids.build(rounded)) - volume(solids.build(sharp))
    assert added == approx(2 * pi * centroid * SPANDREL, rel=1e-3)


def test_a_designs_radii_reach_the_solid(starter):
    given = starter.with_values({"corners.radius": 0.6, "corners.keyway_radius": 0.15})
    shape = shape_of(given, "outer")
    assert set(radii_of(shape)) == {0.6}
    arcs = {round(edge.radius(), 4) for edge in solids.build(shape).Edges() if edge.geomType() == "CIRCLE"}
    assert {0.6, 0.15} <= arcs


@pytest.mark.parametrize(("bore", "least", "most"), [(10, 0.08, 0.16), (14, 0.16, 0.25), (35, 0.25, 0.4)])
def test_a_keyways_root_lies_in_the_range_of_its_standard(bore, least, most):
    (keyway,) = shape_of(design("rope", driving__bore=bore, load__torque=5), "driving").keyways
    assert least <= keyway.root_radius <= most - RADIUS_TOLERANCE + 1e-9


@pytest.mark.parametrize("part", ["thrust_washer", "outer_bush"])
def test_an_edge_that_sits_in_a_fillet_or_floats_into_it_is_chamfered_clear_of_it(starter, part):
    (chamfer,) = shape_of(starter.with_values({"corners.radius": 0.3}), part).chamfers
    assert chamfer.size == approx(0.3 + 0.05)


def test_a_radius_without_room_or_that_the_key_does_not_clear_is_warned_of(starter):
    def warnings(values):
        return " ".join(model_of(starter.with_values(values)).warnings)

    assert "no room for corners.radius = 5" in warnings({"corners.radius": 5})
    assert "chamfer them 0.65 × 45°" in warnings({"corners.keyway_radius": 0.6})
    assert warnings({"corners.radius": 0.3}) == ""


@pytest.mark.parametrize("file", sorted((ROOT / "designs").glob("*.toml")), ids=lambda file: file.stem)
def test_no_keyway_of_an_example_is_sharp(file):
    shapes = [part.shape for part in model_of(design(file.stem)).parts if isinstance(part.shape, Turned)]
    radii = [keyway.root_radius for shape in shapes for keyway in shape.keyways]
    assert radii and min(radii) > 0
