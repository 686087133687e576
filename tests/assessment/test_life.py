"""Checks of fatigue and of heat, from a table [life]."""

from dataclasses import replace
from itertools import pairwise
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import check_named, design

import clutchwork
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.core.checks import Kind
from clutchwork.core.endurance import Block, Knee, Woehler
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.fatigue.bodies import Spot
from clutchwork.mechanics.materials import built_in
from clutchwork.verification.life import dents_beside_calculix

POM = {"youngs_modulus": 3000, "poisson_ratio": 0.35, "density": 1400, "yield_strength": 60}
FLANK = "inner flank: contact pressure"


def estimate(name, **values):
    return brief_estimate(model_of(design(name, **values)))


def fatigue(result, part, of=Kind.CONTACT_PRESSURE):
    (check,) = (each for each in result.checks if (each.part, each.fatigue_of, each.site) == (part, of, ""))
    return check


@pytest.mark.parametrize("name", [*FAMILIES, "limiter", "safety-freewheel"])
@settings(max_examples=3, derandomize=True, deadline=None, database=None)
@given(powers=st.lists(st.floats(0, 10), min_size=2, max_size=2), reversing=st.booleans())
def test_capacity_falls_steadily_with_the_cycles(name, powers, reversing):
    counts = [1, *sorted(10**power for power in powers), 1e10]
    results = [estimate(name, life__cycles=count, life__reversing=reversing) for count in counts]
    capacities = [result.sheet.capacity for result in results]
    assert reversing or capacities[0] == pytest.approx(estimate(name).sheet.capacity, rel=1e-3)
    assert all(later <= 1.001 * earlier for earlier, later in pairwise(capacities))
    curve = results[1].life.capacity
    assert all(later <= earlier for earlier, later in pairwise(curve.torque))
    assert dict(zip(curve.cycles, curve.torque, strict=True))[counts[1]] == pytest.approx(capacities[1])


def test_without_the_table_there_is_no_life():
    result = estimate("starter")
    assert result.life is None and result.transient is None
    assert not [check for check in result.checks if check.kind in (Kind.FATIGUE, Kind.HEAT)]
    assert "fatigue life" in result.not_checked


def test_a_contact_has_the_limit_of_gear_practice():
    result = estimate("helical", life__cycles=1e6)
    static = check_named(result, FLANK)
    check = fatigue(result, "inner")
    assert check.kind == "fatigue" and check.value == static.value
    assert check.limit == pytest.approx(1500 * 1.344, rel=1e-3)
    assert check.safety_factor == pytest.approx((check.limit / check.value) ** 3)


def test_a_design_passes_for_its_life_and_fails_for_the_next_figure():
    life = estimate("starter", life__cycles=1000).life.shortest
    assert life.name == FLANK and f"{life.cycles:e}"[2:8] == "000000"
    assert estimate("starter", life__cycles=life.cycles).passed
    assert not estimate("starter", life__cycles=2 * life.cycles).passed


def test_a_limiter_that_ratchets_passes_every_pocket_on_every_turn():
    ratcheting = estimate("limiter", life__cycles=1000, life__slip_time=2, load__speed=600)
    counted = estimate("limiter", life__cycles=1000 * 6 * 10 * 2, load__speed=600)
    assert fatigue(ratcheting, "outer").limit == pytest.approx(fatigue(counted, "outer").limit)
    assert fatigue(ratcheting, "outer").limit < 1500 * 1.6


def test_levels_add_up_by_miners_rule():
    halves = estimate("starter", life__cycles=4e5, life__levels=[{"torque": 20, "cycles": 6e5}])
    whole = estimate("starter", life__cycles=1e6)
    assert fatigue(halves, "inner").limit == pytest.approx(fatigue(whole, "inner").limit, rel=1e-5)

    curve = Woehler((Knee(1e4, 1000 * 100**0.2), Knee(1e6, 1000)), "")
    by_hand = 1e4 / (1e6 / 2**5) + 1e5 / (1e6 / 1.2**5) + 1e6 / (1e6 / 0.8**9)
    assert curve.damage(2000, [Block(1, 1e4), Block(0.6, 1e5), Block(0.4, 1e6)]) == pytest.approx(by_hand)


def test_a_lower_level_alone_is_rated_at_its_own_torque():
    level = estimate("starter", life__levels=[{"torque": 10, "cycles": 1e7}])
    alone = estimate("starter", load__torque=10, life__cycles=1e7)
    assert fatigue(level, "inner").safety_factor == pytest.approx(fatigue(alone, "inner").safety_factor, rel=0.02)


def test_a_torque_that_reverses_is_worse_unless_the_coupling_overruns():
    def key(name, reversing):
        result = estimate(name, life__cycles=1e7, life__reversing=reversing)
        return min(check.limit for check in result.checks if check.fatigue_of is Kind.KEY_PRESSURE)

    assert key("rope", True) < 0.7 * key("rope", False)
    assert key("starter", True) == key("starter", False)


def test_compression_from_zero_is_milder_than_tension():
    steel = replace(built_in()["C45"], tensile_strength=900)
    sensitivity = 0.00035 * 900 - 0.1
    ratio = Spot(-1).endurance_limit(steel, 0) / Spot(1).endurance_limit(steel, 0)
    assert ratio == pytest.approx((1 + sensitivity) / (1 - sensitivity))


def test_the_mouths_are_rated_while_it_overruns_and_rounding_helps():
    overrunning = {"life__cycles": 1000, "life__overrun_speed": 3000, "life__slip_time": 1}
    sharp, rounded = (
        next(check for check in result.checks if check.site == "mouth")
        for result in (estimate("starter", **overrunning), estimate("starter", **overrunning, outer__mouth_radius=2))
    )
    assert "300,000 loadings" in sharp.note
    assert not sharp.passed and rounded.passed
    assert any("mouth" in dent.name and dent.depth for dent in estimate("starter", **overrunning).life.dents)


def test_heat_is_the_mean_torque_times_the_speed_and_the_longest_slip_is_borne():
    slipping = {"life__cycles": 1, "load__speed": 1500}
    result = estimate("eccentric", **slipping)
    (heat,) = result.life.heat
    assert heat.power == pytest.approx(result.torque.curve.torque.mean() * 1500 * pi / 30, rel=0.02)
    for share, passed in ((1, True), (1.15, False)):
        longer = estimate("eccentric", **slipping, life__slip_time=share * heat.longest)
        assert check_named(longer, "warming while slipping").passed is passed


def test_a_stiff_spring_overheats_a_freewheel_that_overruns_without_end():
    overrunning = {"life__cycles": 1, "life__overrun_speed": 4000}
    assert check_named(estimate("starter", **overrunning), "warming while overrunning").passed
    stiff = estimate("starter", **overrunning, spring__rate=8)
    assert not check_named(stiff, "warming while overrunning").passed


def test_dents_add_backlash_by_their_share_of_the_approach():
    """Both are the same virtual work: of the dents, and of the elastic approach."""
    result = estimate("starter", load__torque=120, life__cycles=1)
    depths = sum(dent.depth for dent in result.life.dents)
    approaches = sum(contact.hertz.approach for contact in result.contacts)
    assert depths > 1e-4
    assert result.life.backlash_gain == pytest.approx(result.torque.curve.angle[-1] * depths / approaches, rel=0.1)


def test_the_dent_is_on_the_safe_side_of_calculix():
    rows = list(dents_beside_calculix())
    assert rows and all(row.printed < row.computed < 1.5 * row.printed for row in rows)


def test_steels_rules_are_not_applied_to_plastic():
    result = estimate("helical", life__cycles=1e6, materials__POM=POM, outer__material="POM", load__torque=0.1)
    assert not [check for check in result.checks if check.kind is Kind.FATIGUE and check.part == "outer"]
    assert result.life.unrated == ("outer",) and "steel parts alone" in result.service
    assert result.life.shortest is None and result.life.wear is None
    assert all("outer" not in dent.name for dent in result.life.dents)


def test_a_part_that_is_not_steel_does_not_hide_the_heat():
    slipping = {"life__cycles": 1, "load__speed": 1500, "life__slip_time": 600}
    bronze = {"youngs_modulus": 110_000, "density": 8800, "yield_strength": 600}
    result = estimate("star", **slipping, materials__bronze=bronze, outer__material="bronze")
    assert not check_named(result, "warming while slipping").passed


def test_ropes_that_buckle_under_a_reversing_torque_fail():
    result = estimate("rope", life__cycles=1, life__reversing=True)
    buckling = check_named(result, "peak backwards")
    assert buckling.value == 300 and not buckling.passed
    assert result.sheet.capacity == pytest.approx(buckling.limit, rel=1e-3)


def test_a_harmless_level_does_not_read_as_a_longer_life():
    life = estimate("starter", life__cycles=1e6, life__levels=[{"torque": 0.1, "cycles": 1e9}]).life.shortest
    assert life.duties == estimate("starter", life__cycles=1e6).life.shortest.cycles / 1e6


def test_a_star_warns_only_if_its_tips_slide_in_normal_work():
    def warns(torque):
        return any(
            "tips start to slide" in each for each in estimate("star", life__cycles=1, load__torque=torque).warnings
        )

    assert warns(17) and not warns(5)


def test_a_count_replaces_repeated_duty():
    counted = estimate("starter", life__cycles=100, load__duty="repeated")
    assert counted.sheet.capacity == estimate("starter", life__cycles=100).sheet.capacity
    assert any("load.duty" in warning for warning in counted.warnings)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"life__reversing": True}, "life.cycles is missing"),
        ({"life__cycles": 10, "life__slip_time": 1, "load__speed": 0}, "needs the speed"),
        ({"life__levels": [{"torque": 30, "cycles": 5}]}, "above load.torque"),
        ({"life__levels": [{"torque": 3, "cycles": 5}, {"torque": 3}]}, "entry 2 of [[life.levels]]"),
        ({"life__levels": {"torque": 3, "cycles": 5}}, "under a heading [[life.levels]]"),
        ({"life__cycles": 10, "life__reversing": "often"}, "must be true or false"),
    ],
)
def test_a_duty_that_cannot_be_read_is_refused(values, words):
    with pytest.raises(clutchwork.InputError) as error:
        design("starter", **values)
    assert words in str(error.value)


def test_a_duty_may_be_typed_with_units_and_words():
    typed = {
        "life__slip_time": "2 min",
        "life__reversing": "Yes",
        "life__levels": [{"Torque": "5 Nm", "cycles": "1e3"}],
    }
    life = design("starter", life__cycles="1 000 000", life__temperature="80 °C", **typed).values["life"]
    assert life["temperature"] == 80
    assert (life["cycles"], life["slip_time"], life["reversing"]) == (1e6, 120, True)
    assert life["levels"] == [{"torque": 5, "cycles": 1000}]


def test_compare_ranks_by_life():
    study = clutchwork.compare(
        design("starter", life__cycles=1e4), vary={"groove.radius": [4.3, 4.1, 4.2]}, rank="life", estimate=True
    )
    assert [variant.values["groove.radius"] for variant in study.ranked] == [4.1, 4.2, 4.3]
    with pytest.raises(clutchwork.InputError, match="a table"):
        clutchwork.compare(design("starter"), rank="life", estimate=True)


@pytest.mark.thorough
def test_a_check_rates_the_notches_and_saves_its_life_and_transient(tmp_path):
    service = {"life__cycles": 1e7, "load__speed": 30, "drive__motor_inertia": 0.01, "drive__shaft_stiffness": 20}
    result = clutchwork.check(design("helical", **service), accuracy="draft", out=tmp_path)
    notch = fatigue(result, "inner", Kind.NOTCH_STRESS)
    assert "FKM" in notch.note and notch.limit < check_named(result, "inner: notch stress").limit
    saved = clutchwork.load_result(tmp_path)
    assert saved.checks == result.checks and saved.life.lives == result.life.lives
    assert saved.transient.shaft_torque.max() == result.transient.peak_shaft_torque
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "Torque capacity against cycles" in page and "Torque and speed against time" in page


@pytest.mark.slow
def test_size_meets_a_life():
    sized = clutchwork.size(design("helical", life__cycles=1e8), torque=40, accuracy="draft")
    assert sized.result.passed and sized.result.life.shortest.cycles >= 1e8
    assert any("in fatigue" in limit for limit in sized.binding)
