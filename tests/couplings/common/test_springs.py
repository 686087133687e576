import pytest
from pytest import approx
from support import check_named, design, figure_named

import clutchwork
from clutchwork.mechanics.springs import DiscStack
from clutchwork.report.wording import overloads


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


@pytest.mark.parametrize(
    ("outer", "inner", "thickness", "height", "deflection", "force"),
    [(10, 5.2, 0.5, 0.25, 0.19, 329), (20, 10.2, 1.1, 0.45, 0.34, 1530), (31.5, 16.3, 1.75, 0.7, 0.53, 3900)],
)
def test_disc_springs_match_the_makers_table(outer, inner, thickness, height, deflection, force):
    assert DiscStack(outer, inner, thickness, height, 3, 206_000).force(3 * deflection) == approx(force, rel=0.005)


def test_a_stack_of_discs_follows_its_curve():
    discs = {"outer_diameter": 25, "inner_diameter": 12.2, "thickness": 1.5, "cone_height": 0.55, "discs": 40}
    result = clutchwork.estimate(design("elliptic-published", spring=discs | {"preload": 10}))
    rest, full = (figure_named(result, f"spring force at {at}, each") for at in ("rest", "full stroke"))
    assert full / 15.2 < 0.985 * rest / 10
    assert check_named(result, "spring: travel").value == approx(15.2 / 22)


def test_a_slender_coil_is_named_and_the_setting_range_ends_where_a_check_would_fail():
    assert any("buckles" in text for text in clutchwork.estimate(design("eccentric", spring__preload=300)).warnings)
    result = clutchwork.estimate(design("elliptic"))
    assert not any("buckles" in text for text in result.warnings)
    for row in result.torque.settings[2:]:
        spring = result.design["spring"] | {"preload": row.preload}
        assert overloads(result, row) != clutchwork.estimate(design("elliptic", spring=spring, load__torque=1)).passed
