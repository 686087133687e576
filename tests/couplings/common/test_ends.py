"""Keyed hubs, clamps and flanges."""

from math import degrees

import cadquery as cq
import pytest
from pytest import approx
from support import check_named, design

import clutchwork
from clutchwork.couplings import FAMILIES
from clutchwork.geometry.features import Keyway
from clutchwork.geometry.solids import build
from clutchwork.inputs.design import model_of


def parts_of(found):
    return {part.name: part for part in model_of(found).parts}


@pytest.mark.thorough
@pytest.mark.parametrize("family", FAMILIES)
def test_each_keyed_hub_has_a_set_screw_that_reaches_its_shaft(family):
    parts = parts_of(design(family))
    hubs = [part for part in parts.values() if any(isinstance(cut, Keyway) for cut in getattr(part.shape, "cuts", ()))]
    assert hubs
    for hub in hubs:
        (hole,) = hub.shape.cross_holes
        assert parts[f"{hub.name}_set_screw"].designation.startswith(f"ISO 4029 M{hole.thread.size:g} ")
        along_the_hole = cq.Solid.makeCylinder(hole.diameter / 4, 1000, (0, 0, hole.height), (1, 0, 0))
        driver = along_the_hole.rotate((0, 0, 0), (0, 0, 1), degrees(hole.turn))
        assert build(hub.shape).intersect(driver).Volume() == approx(0, abs=1e-6)


def test_a_clamp_slips_at_the_torque_of_its_screws_friction():
    """An M6 of class 10.9 has a stress area of 20.1 mm², and is tightened to 0.7 of 900 MPa."""
    result = clutchwork.estimate(design("rope", driving__end="clamp", driving__bore=20, load__torque=20))
    slipping = check_named(result, "driving: torque on its clamp")
    assert (slipping.value, slipping.limit) == (approx(20), approx(2 * 0.12 * 0.8 * 630 * 20.1 * 0.020, rel=0.002))
    listed = {item.name for item in clutchwork.export(design("rope", driving__end="clamp")).parts_list}
    assert {"driving_clamp", "driving_clamp_screw", "driven_key"} <= listed and "driving_key" not in listed


def test_a_flanges_screws_are_checked_and_its_pull_is_listed_as_unchecked():
    found = design("starter", outer__end="flange")
    (holes,) = parts_of(found)["outer"].shape.cuts
    result = clutchwork.estimate(found)
    by_iso_898 = 20_000 / (holes.count * holes.circle * 5.03)  # the stress area of M3
    assert by_iso_898 < check_named(result, "outer: shear in its flange's screws").value < 1.2 * by_iso_898
    assert any("pull of a chain or belt" in words for words in result.not_checked)


def test_a_half_that_other_parts_slide_over_can_have_no_flange():
    with pytest.raises(clutchwork.InputError, match=r"inner\.end"):
        design("starter", inner__end="flange")
