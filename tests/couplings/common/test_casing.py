import pytest
from support import design

from clutchwork.inputs.design import model_of


@pytest.mark.parametrize("length", [20, 33, 47, 90, 140])
def test_a_casings_screws_reach_a_diameter_into_their_threads(length):
    parts = {
        p.name: p
        for p in model_of(design("roller", rollers__diameter=25, rollers__length=length, race__bore=200)).analysis.parts
    }
    size, tip = (
        2 * parts["screw"].shape.outline[1][0],
        parts["screw"].poses[0].shift[2] - parts["screw"].shape.outline[0][1],
    )
    assert tip - min(height for _, height in parts["carrier"].shape.outline) >= size


def test_screws_longer_than_stock_are_made_to_order():
    big = design("roller", rollers__diameter=50, rollers__length=290, race__bore=400)
    (screw,) = (part for part in model_of(big).analysis.parts if part.name == "screw")
    assert "made to order" in screw.description and "ISO" not in screw.description
