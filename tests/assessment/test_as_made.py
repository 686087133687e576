"""The verdict at the drawings' tolerances and over the range of friction."""

from dataclasses import replace
from math import radians, tan

import pytest
from pytest import approx
from support import ROOT, check_named, design

import clutchwork
from clutchwork.assessment.forecast import assess_by_closed_forms
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.design import model_of
from clutchwork.report.wording import headline


@pytest.mark.thorough
@pytest.mark.parametrize("family", FAMILIES)
def test_an_example_passes_as_made_and_the_table_makes_that_its_verdict(family):
    perfect = clutchwork.estimate(ROOT / "designs" / f"{family}.toml")
    made = clutchwork.estimate(design(family, tolerances={}))
    assert perfect.for_perfect_parts and not made.for_perfect_parts
    assert perfect.as_made.passed and made.passed
    assert perfect.as_made.governing == made.governing.name == made.as_made.governing
    assert perfect.as_made.safety_factor == approx(made.governing.safety_factor)


def test_a_design_that_passes_only_if_perfect_keeps_its_verdict_and_says_so(starter):
    capacity = clutchwork.estimate(starter).sheet.capacity
    loaded = starter.with_values({"load.torque": 0.95 * capacity})
    result = clutchwork.estimate(loaded)
    assert result.passed and not result.as_made.passed
    assert "for perfect parts" in headline(result)
    assert not clutchwork.estimate(loaded.with_values({"tolerances": {}})).passed


def test_the_band_of_trip_torque_is_that_of_one_spring_at_the_ends_of_its_rate_and_the_friction(limiter):
    least, most = (clutchwork.estimate(limiter.with_values({"friction": f})).torque.peak for f in (0.0375, 0.0625))
    exact_grooves = limiter.with_values({"tolerances.groove_radius": 0})
    assert clutchwork.estimate(exact_grooves).as_made.trip_torque == approx((0.95 * least, 1.05 * most))


def test_the_band_does_not_choose_a_new_spring_for_each_friction():
    result = clutchwork.estimate(design("elliptic"))
    least, most = result.as_made.trip_torque
    assert least < 0.9 * result.torque.peak and most > 1.1 * result.torque.peak


@pytest.mark.parametrize(
    ("max_torque", "perfect", "made"), [(2.1, False, False), (2.3, True, False), (2.4, True, True)]
)
def test_the_highest_trip_torque_must_not_exceed_the_drives(limiter, max_torque, perfect, made):
    result = clutchwork.estimate(limiter.with_values({"load.max_torque": max_torque}))
    assert (result.passed, result.as_made.passed) == (perfect, made)
    assert check_named(result.as_made, "highest trip torque").value == approx(result.as_made.trip_torque.most)


def test_a_working_torque_inside_the_band_fails_as_made(limiter):
    result = clutchwork.estimate(limiter.with_values({"load.torque": 2.1}))
    assert result.passed and not result.as_made.passed and result.as_made.governing == "working torque"


@pytest.mark.parametrize("name", ["starter", pytest.param("limiter", marks=pytest.mark.slow), "star"])
def test_a_coupling_works_just_under_its_locking_friction_and_not_just_over_it(name):
    def works(friction):
        try:
            result = clutchwork.estimate(design(name, friction=friction))
        except clutchwork.InputError:
            return False
        return all(check.passed for check in result.checks if check.safety_factor is None)

    locks_above = clutchwork.estimate(design(name)).as_made.locks_above
    assert works(0.99 * locks_above) and not works(1.01 * locks_above)


def test_one_that_may_lock_within_the_range_of_friction_has_no_highest_trip_torque():
    locks_above = clutchwork.estimate(design("star")).as_made.locks_above
    made = clutchwork.estimate(design("star", friction=0.9 * locks_above)).as_made
    assert not made.passed and made.trip_torque.most is None


def test_a_roller_loses_its_grip_below_the_tangent_of_half_its_largest_wedge_angle():
    made = clutchwork.estimate(design("roller")).as_made
    assert made.slips_below == approx(tan(radians(check_named(made, "grip").value / 2)), rel=0.005)


def test_the_verdict_as_made_is_saved_whole(limiter, tmp_path):
    made = clutchwork.estimate(limiter, out=tmp_path).as_made
    loaded = clutchwork.load_result(tmp_path).as_made
    assert replace(loaded, checks=()) == replace(made, checks=())
    assert [check.safety_factor for check in loaded.checks] == [check.safety_factor for check in made.checks]


def test_the_widest_groove_that_the_drawing_allows_decides_the_pressure(starter):
    made = starter.with_values({"tolerances": {"friction_share": 0}})
    widest = made.with_values({"groove.radius": 4.11, "tolerances.groove_radius": 0})
    governing = clutchwork.estimate(made).governing
    assert governing.name == "inner flank: contact pressure at groove radius 4.11"
    assert governing.safety_factor == approx(clutchwork.estimate(widest).governing.safety_factor, rel=0.01)


def test_a_groove_that_may_be_no_wider_than_its_ball_fails_as_made(starter):
    result = clutchwork.estimate(
        starter.with_values({"groove.radius": 4.02, "tolerances": {"process": "milled", "samples": 200}})
    )
    assert not result.passed and not check_named(result, "least groove radius").passed


def test_a_springs_own_stress_is_that_of_its_highest_rate():
    perfect = check_named(clutchwork.estimate(design("elliptic")), "spring: shear stress")
    result = clutchwork.estimate(design("elliptic", tolerances={"spring_share": 0.15, "samples": 200}))
    made = check_named(result, "spring: shear stress at the spring's highest rate")
    assert made.value > 1.149 * check_named(result, "spring: shear stress").value
    assert perfect.passed and not made.passed


def test_advice_says_when_it_cures_only_perfect_parts(starter):
    advice = clutchwork.estimate(starter.with_values({"load.torque": 100})).advice
    (lower_torque,) = (line for line in advice if "load.torque" in line)
    assert "it passes for perfect parts, but as made fails on inner flank" in lower_torque


def test_a_thin_margin_of_friction_is_warned_of():
    def warnings(name, **values):
        return " ".join(clutchwork.estimate(design(name, **values)).warnings)

    assert "it locks above" in warnings("star", friction=0.155) and "it locks above" not in warnings(
        "star", friction=0.1
    )
    assert "it slips below" in warnings("roller") and "it slips below" not in warnings("roller", friction=0.12)


@pytest.mark.parametrize(
    ("name", "key", "loose"),
    [("roller", "ramp.tolerance", 0.03), ("roller", "rollers.tolerance", 0.02), ("rope", "ropes.tolerance", 0.2)],
)
def test_a_tolerance_that_a_family_draws_itself_is_the_one_that_is_judged(name, key, loose):
    usual = design(name, tolerances={})
    result = clutchwork.estimate(usual.with_values({key: loose}))
    assert result.as_made.load_sharing < 0.9 * clutchwork.estimate(usual).as_made.load_sharing
    assert key in [effect.tolerance for effect in result.spread.effects[:2]]
    assert "ball_grade" not in [effect.tolerance for effect in result.spread.effects]


def test_the_band_of_trip_torque_reaches_from_rest_to_the_speed(tmp_path):
    file = tmp_path / "spinning.toml"
    file.write_text(
        """
        family = "helical"
        mode = "limiter"
        friction = 0.08
        load = { torque = 34, speed = 7000 }
        balls = { diameter = 16, count = 6, pitch_diameter = 80 }
        outer.mouth_radius = 5
        spring.rate = 34
        tolerances.groove_radius = 0
        """
    )
    spinning = clutchwork.load_design(file)
    result = assess_by_closed_forms(model_of(spinning))
    at_rest = assess_by_closed_forms(model_of(spinning.with_values({"load.speed": 0}))).trip_band
    assert result.trip_band.least == approx(at_rest.least)
    assert result.trip_band.most > 1.05 * at_rest.most
    assert not check_named(result, "working torque").passed


def test_a_key_that_is_chamfered_to_clear_the_keyways_root_bears_on_less_height():
    rope = design("rope").with_values({"driving.bore": 22})  # the key stands 2.5 out of its shaft
    stock, chamfered = (
        check_named(clutchwork.estimate(each), "driving: key pressure").value
        for each in (rope, rope.with_values({"corners.keyway_radius": 1}))
    )
    assert chamfered == approx(stock * 2.5 / (2.5 - 1.05))
