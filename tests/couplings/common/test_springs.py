from math import pi

import pytest
from pytest import approx
from support import check_named, design, figure_named

import clutchwork
from clutchwork.mechanics.springs import DiscStack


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
        assert bool(row.fails) != clutchwork.estimate(design("elliptic", spring=spring, load__torque=1)).passed


BRONZE = {"youngs_modulus": 110_000, "poisson_ratio": 0.34, "density": 8800, "yield_strength": 700}


@pytest.mark.parametrize(
    ("name", "table", "ratio"),
    [
        ("limiter", "spring", 110_000 / 2.68 / 80_000),
        ("safety-freewheel", "overload", 110_000 / 2.68 / 80_000),
        ("eccentric", "spring", 110_000 / 2.68 / 80_000),
        ("elliptic-published", "spring", 110_000 / (1 - 0.34**2) / (206_000 / (1 - 0.3**2))),
    ],
)
def test_a_springs_force_follows_its_material(name, table, ratio):
    steel = estimate(name)
    if name == "elliptic-published":  # its discs are given by their rate
        steel = estimate(name, spring={key: value for key, value in steel.design[table].items() if key != "rate"})
    sizes = {key: value for key, value in steel.design[table].items() if key != "rate" and "modulus" not in key}
    bronze = estimate(name, materials={"bronze": BRONZE}, **{table: sizes | {"material": "bronze"}})
    assert bronze.torque.peak == approx(ratio * steel.torque.peak, rel=1e-3)


def test_a_given_modulus_holds_and_is_warned_of_if_it_is_not_the_materials():
    given = {"materials": {"bronze": BRONZE}, "spring__material": "bronze", "spring__shear_modulus": 80_000}
    result = estimate("limiter", **given)
    assert result.torque.peak == estimate("limiter").torque.peak
    assert any("though bronze has 41045" in text for text in result.warnings)


def test_a_coil_that_would_take_a_set_when_pressed_solid_fails():
    spring = {"wire": 3.0, "coil": 12.0, "turns": 8.0, "preload": 13.0}
    result = estimate("elliptic", spring=spring)
    stroke = figure_named(result, "stroke")
    rate = 80_000 * 3**4 / (8 * 12**3 * 8)
    solid = check_named(result, "spring: stress at solid length")
    assert solid.value == approx(8 * rate * 1.15 * (1.5 * 13 + stroke) * 12 / (pi * 3**3))
    assert solid.limit == approx(0.56 * 1570) and not solid.passed


def test_a_long_stack_and_a_slack_one_are_warned_of():
    discs = {"outer_diameter": 25, "inner_diameter": 12.2, "thickness": 1.5, "cone_height": 0.55}

    def warnings(count, preload):
        return " ".join(estimate("elliptic-published", spring=discs | {"discs": count, "preload": preload}).warnings)

    assert "14 diameters long" in warnings(171, 20) and "diameters long" not in warnings(30, 5)
    assert "makers ask for 15 %" in warnings(30, 2) and "makers ask" not in warnings(30, 5)


@pytest.mark.parametrize("name", ["eccentric", "elliptic", "helical"])
@pytest.mark.parametrize("safety", [1.5, 2.5])
def test_a_default_spring_keeps_the_safety_that_is_asked(name, safety):
    mode = {"mode": "limiter"} if name == "helical" else {}
    result = estimate(name, load={"torque": 1.0, "safety": safety}, **mode)
    assert [check.name for check in result.checks if check.kind in SPRING_KINDS and not check.passed] == []


SPRING_KINDS = ("working_torque", "spring_stress")


def test_a_default_coil_is_wound_tighter_where_the_usual_one_has_no_room():
    track = {"mean_radius": 78.8, "eccentricity": 4.19, "rows": 1}
    result = estimate("eccentric", load__torque=47.3, track=track, balls__diameter=21.9, groove={"profile": "arc"})
    spring = result.design["spring"]
    assert spring["coil"] + spring["wire"] <= 208 and 3 <= spring["coil"] / spring["wire"] < 5


def test_a_limiters_default_spring_gets_the_turns_that_its_stress_needs():
    balls = {"diameter": 10, "count": 8, "pitch_diameter": 70}
    load = {"torque": 51.2, "duty": "repeated", "safety": 1.2}
    values = {"mode": "two-way-limiter", "balls": balls, "load": load, "inner": {"bore": 25}, "outer": {"bore": 30}}
    assert check_named(estimate("helical", **values), "spring: shear stress").passed
    assert not check_named(estimate("helical", **values, spring__turns=4), "spring: shear stress").passed
