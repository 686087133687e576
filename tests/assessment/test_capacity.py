from types import SimpleNamespace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from plausible import DESIGNS, values_of_any_size
from pytest import approx
from support import check_named, design

import clutchwork
from clutchwork.assessment.load_search import highest_load
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.core.rounding import rounded_down
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.design import model_of
from clutchwork.report import wording


def passes(model, values):
    try:
        return brief_estimate(model.with_values(values)).passed
    except clutchwork.InputError:
        return False


def fitted_springs(model):
    """A default spring would be sized anew for each torque."""
    return {table: model.values[table] for table in model.parameters.self_sizing_tables}


@pytest.mark.thorough
@pytest.mark.parametrize("family", FAMILIES)
@given(
    seed=st.integers(0, 10_000),
    safety=st.sampled_from([1, 1.3]),
    service_factor=st.sampled_from([1, 1.5]),
    toleranced=st.booleans(),
)
def test_a_design_passes_just_under_its_capacity_and_fails_just_over_it(
    family, seed, safety, service_factor, toleranced
):
    values = values_of_any_size(family, seed) | {"load.safety": safety, "load.service_factor": service_factor}
    if toleranced:
        values["tolerances.samples"] = 100
    try:
        model = model_of(clutchwork.load_design(DESIGNS / f"{family}.toml", values))
    except clutchwork.InputError:
        assume(False)
    result = brief_estimate(model)
    capacity = result.sheet.capacity
    built = fitted_springs(model)

    if capacity == 0:
        assert not result.passed and not passes(model, built | {"load.torque": 0.01})
    else:
        assert passes(model, built | {"load.torque": 0.999 * capacity})
        assert not passes(model, built | {"load.torque": 1.001 * capacity})


GOTHIC = {"balls__diameter": 10, "balls__pitch_diameter": 70, "balls__count": 5, "groove__profile": "gothic"}


def test_the_capacity_ends_where_the_patch_meets_the_lip():
    strong_keys = {"keys__material": "100Cr6", "load__speed": 0}
    capacity = clutchwork.estimate(design("helical", **GOTHIC, **strong_keys)).sheet.capacity
    loaded = (design("helical", **GOTHIC, **strong_keys, load__torque=share * capacity) for share in (0.99, 1.01))
    assert [brief_estimate(model_of(each)).contacts[0].edge_contact for each in loaded] == [False, True]


@pytest.mark.slow
def test_the_capacity_allows_for_the_worse_sharing_of_a_lighter_load():
    values = {"inner__material": "41Cr4 47HRC", "tolerances__process": "milled", "load__speed": 0}
    overloaded = clutchwork.estimate(design("helical", load__torque=100, **values))
    capacity = overloaded.sheet.capacity
    assert capacity < 0.9 * 100 * min(check.safety_factor or 1 for check in overloaded.checks)
    assert clutchwork.estimate(design("helical", load__torque=0.99 * capacity, **values)).passed
    assert not clutchwork.estimate(design("helical", load__torque=1.01 * capacity, **values)).passed


def test_a_clutch_that_its_own_spring_overloads_has_no_capacity():
    result = clutchwork.estimate(design("eccentric", load__torque=40))
    assert not result.passed and result.sheet.capacity == 0


def test_a_rollers_capacity_ends_with_its_crown_unless_that_follows_the_torque():
    following = clutchwork.estimate(design("roller"))
    assert following.sheet.capacity > 80 and any("rollers.crown follows" in text for text in following.warnings)
    fixed = design("roller", rollers__crown=following.design["rollers"]["crown"])
    made = clutchwork.estimate(fixed)
    assert made.sheet.capacity == approx(20 / following.as_made.load_sharing, rel=0.05)  # it suits the worst roller
    assert not any("follows" in text for text in made.warnings)
    beyond = clutchwork.estimate(fixed.with_values({"load.torque": 1.01 * made.sheet.capacity}))
    assert not beyond.passed and "crown" in beyond.governing.name + beyond.governing.note


@pytest.mark.slow
def test_less_torque_is_no_cure_for_a_stress_that_the_spin_causes():
    result = clutchwork.check(
        design("rope", load__speed=6000, limits__body_stress=100, load__safety=4), accuracy="draft"
    )
    assert result.governing.kind == "body_stress" and not result.passed
    assert result.sheet.capacity == 0 and not any("load.torque" in line for line in result.advice)


@pytest.mark.slow
def test_a_check_far_beyond_the_lip_finds_the_capacity_on_this_side_of_it():
    overloaded = design("helical", load__torque=600)
    result = clutchwork.check(overloaded, accuracy="draft")
    assert not result.passed and any("before you rely on the capacity" in text for text in result.warnings)
    capacity = result.sheet.capacity
    assert capacity > 100
    assert clutchwork.check(overloaded.with_values({"load.torque": 0.99 * capacity}), accuracy="draft").passed


def checked_at(start, torque):
    return clutchwork.check(start.with_values({"load.torque": torque}))


@pytest.mark.slow
def test_a_keyways_notch_sets_a_capacity_that_does_not_gain_from_better_sharing():
    rope = design("rope", tolerances={}).with_values({"load.duty": "repeated", "driving.bore": 22, "driven.bore": 22})
    at_capacity = checked_at(rope, checked_at(rope, 60).sheet.capacity)
    assert at_capacity.governing.kind == "notch_stress"
    assert at_capacity.governing.safety_factor == approx(1, abs=0.05)


@pytest.mark.slow
def test_the_stress_below_an_overloaded_roller_falls_more_slowly_than_the_torque():
    roller = design("roller", tolerances={}).with_values(
        {"load.safety": 2, "rollers.crown": 0.01, "ramp.tolerance": 0.03, "friction": 0.12}
    )
    overloaded = clutchwork.check(roller)
    assert not overloaded.passed
    at_capacity = checked_at(roller, overloaded.sheet.capacity)

    # The capacity takes the slowest fall, as under a ball, and so must be safe. Hertz's line has the fastest.
    pressures = [check_named(each, "inner ramp: contact pressure").value for each in (overloaded, at_capacity)]
    by_hertz = overloaded.governing.safety_factor * pressures[0] / pressures[1]
    assert 2 <= at_capacity.governing.safety_factor < by_hertz


@pytest.mark.parametrize("groove_radius", [4.05, 4.3])
def test_a_load_sweep_gives_each_variant_the_capacity_that_it_has_alone(groove_radius):
    start = design("starter", groove__radius=groove_radius)
    vary = {"load.torque": [5, 20, 35, 400], "inner.helix_angle": [40, 45]}
    for variant in clutchwork.compare(start, vary=vary, estimate=True).variants:
        alone = brief_estimate(model_of(start.with_values(variant.values)))
        assert variant.result.design_hash == alone.design_hash
        assert variant.result.sheet.capacity == alone.sheet.capacity


@given(limit=st.floats(1e-3, 1e5), own=st.floats(0.1, 1e4))
def test_the_search_finds_a_limit_to_which_no_safety_factor_points(limit, own):
    tried = []

    def checks_at(load):
        tried.append(load)
        return [SimpleNamespace(passed=load <= limit, limits_torque=False)]

    assume(limit > 1e-5 * own)
    assert limit / 1.0002 < highest_load(checks_at, own, checks_at(own), required=1) <= limit
    assert len(tried) < 30


@pytest.mark.parametrize("own", [0.3, 3])
@pytest.mark.parametrize("steady", [0.9, 0.95])
def test_the_search_finds_the_limit_of_a_stress_that_is_mostly_steady(steady, own):
    def checks_at(load):
        safety = 1 / (steady + (1 - steady) * load)
        return [SimpleNamespace(passed=safety >= 1, limits_torque=True, safety_factor=safety)]

    assert 0.995 < highest_load(checks_at, own, checks_at(own), required=1) <= 1


def test_a_capacity_for_other_parts_comes_with_that_of_the_drawn_ones():
    following = clutchwork.estimate(design("roller"))
    drawn = clutchwork.estimate(design("roller", rollers__crown=following.design["rollers"]["crown"]))
    stated = rounded_down(drawn.sheet.capacity, 3)
    assert f"with rollers.crown as drawn, the capacity is {stated:g} N·m" in following.warnings
    assert not any("as drawn, the capacity" in text for text in drawn.warnings)

    assert following.sheet.capacity_as_drawn == approx(drawn.sheet.capacity, rel=1e-3)
    assert drawn.sheet.capacity_as_drawn is None
    first = next(row for row in wording.data_sheet(following) if row[0].startswith("Torque capacity"))
    assert "as drawn" in first[0]
    assert float(first[1].removesuffix(" N·m")) == approx(drawn.sheet.capacity, rel=1e-3)


def test_a_capacity_says_that_it_scales_the_levels_of_a_life():
    result = clutchwork.estimate(design("starter", life__cycles=1000, life__levels=[{"torque": 10, "cycles": 1e8}]))
    assert not result.passed
    share = result.sheet.capacity / 20
    assert any(f"the capacity is for levels of {share:.0%} of those given" in text for text in result.warnings)
