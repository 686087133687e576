import json
import re
from math import pi, sqrt

import pytest
from pytest import approx
from support import design

from clutchwork import InputError, estimate
from clutchwork.assessment import advice
from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.speed import speed_limit
from clutchwork.inputs.design import model_of


def least(result):
    return min(check.safety_factor for check in result.checks if check.safety_factor)


def test_each_change_that_is_advised_gains_what_it_promises():
    weak = design("bicycle-hub")
    before = estimate(weak)
    changes = re.findall(r"Set (\S+) = (.+): .* to ([^,]+),", "\n".join(before.advice))
    assert changes
    for key, value, promised in changes:
        found = least(estimate(weak.with_values({key: json.loads(value)})))
        assert found > least(before)
        assert f"{found:.3g}" == promised


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("bicycle-hub", {}),
        ("limiter", {"load__torque": 60, "load__duty": "repeated", "spring__preload": 200}),
        pytest.param("limiter", {"load__torque": 2.4}, marks=pytest.mark.slow),
        pytest.param("limiter", {"load": {"power": 0.3, "speed": 1000}}, marks=pytest.mark.slow),
        ("rope", {"load__speed": 20_000}),
        ("eccentric", {"load__torque": 40}),
        ("elliptic", {"load__torque": 45, "tolerances__samples": 200}),
    ],
)
def test_advice_that_says_it_passes_does_and_none_fails_another_check(name, values):
    weak = design(name, **values)
    before = estimate(weak)
    promises = 0
    for line in before.advice[:-1]:
        first_sentence, _, _ = line.partition(". ")
        what, _, outcome = first_sentence.partition(": ")
        left_out = re.match(r"Leave out (.*?)(, and set|$)", what)
        changes = dict.fromkeys(left_out[1].split(", ")) if left_out else {}
        changes |= {key: json.loads(value) for key, value in re.findall(r"[Ss]et (\S+) = (.+)", what)}
        after = estimate(weak.with_values(changes))
        assert after.passed == ("it passes" in outcome)
        assert after.as_made.passed == outcome.endswith("it passes")
        assert failures(after) <= failures(before)
        promises += after.passed
    assert promises


def failures(result):
    return {check.subject for check in result.checks if not check.passed}


def test_a_design_that_passes_gets_no_advice(starter):
    assert estimate(starter).advice == ()


@pytest.mark.parametrize(("name", "table"), [("limiter", "spring"), ("eccentric", "spring"), ("star", "star")])
def test_bearing_steel_is_never_tried_for_a_spring(name, table):
    given = design(name)
    tried = [key for key, value in advice._trials(model_of(given)) if value == "100Cr6"]
    assert tried and f"{table}.material" not in tried


@pytest.mark.parametrize("name", ["starter", "cone-freewheel"])
def test_a_freewheel_may_spin_at_half_the_speed_that_yields_its_weakest_ring(name):
    steel = {"youngs_modulus": 210000, "poisson_ratio": 0.3, "density": 7850, "yield_strength": 100}
    given = design(name, materials={"soft": steel | {"tensile_strength": 400}}, outer__material="soft")
    rim_speed, radius = sqrt(100e6 / 7850), given.values["outer"]["diameter"] / 2000  # in m/s and m
    assert speed_limit(Forecast.by_closed_forms(model_of(given))) == approx(
        rim_speed / radius * 60 / (2 * pi) / 2, rel=1e-3
    )


@pytest.mark.slow
def test_a_rough_limiter_may_spin_until_its_trip_torque_has_moved_by_a_tenth():
    given = design("limiter", friction=0.15)

    def trip(speed):
        return estimate(given.with_values({"load.speed": speed})).torque.peak

    fastest = speed_limit(Forecast.by_closed_forms(model_of(given)))
    assert abs(trip(fastest) / trip(0) - 1) <= 0.1 < abs(trip(1.05 * fastest) / trip(0) - 1)
    assert estimate(given.with_values({"load.speed": 1.05 * fastest})).governing.kind == "speed"


@pytest.mark.parametrize("name", ["rope", "starter", "roller", "eccentric"])
def test_a_design_fails_above_its_speed_limit(name):
    given = design(name)
    fastest = speed_limit(Forecast.by_closed_forms(model_of(given)))
    assert [estimate(given.with_values({"load.speed": k * fastest})).passed for k in (0.99, 1.05)] == [True, False]


def test_a_limiter_may_spin_until_its_balls_leave_the_raceway(limiter):
    fastest = speed_limit(Forecast.by_closed_forms(model_of(limiter)))
    assert estimate(limiter.with_values({"load.speed": fastest})).passed
    with pytest.raises(InputError, match="off the raceway"):
        limiter.with_values({"load.speed": 1.05 * fastest})


def test_a_contact_that_fails_at_rest_hides_no_other_from_the_speed_limit():
    given = design(
        "elliptic",
        friction=0,
        load__torque=4.44,
        balls__diameter=8,
        track__semi_major=24,
        track__semi_minor=18.4,
        track__mean_radius=35.8,
        groove__profile="rectangular",
        cam__cone_angle=25,
        cam__form="cone",
        driving__bore=None,
        spring__kind=None,
    )

    def failing_walls(speed):
        result = estimate(given.with_values({"spring": given.values["spring"], "load.speed": speed}))
        return [check.site for check in result.checks if not check.passed and "wall" in check.site]

    assert failing_walls(0) == ["inner wall"] and failing_walls(6000) == ["outer wall"]
    assert "outer wall" not in failing_walls(speed_limit(Forecast.by_closed_forms(model_of(given))))


def test_advice_names_the_default_bores_that_change_with_it():
    advised = estimate(design("helical", load__torque=150)).advice
    (wider,) = (line for line in advised if line.startswith("Set balls.pitch_diameter = 46"))
    bore = estimate(design("helical", balls__pitch_diameter=46)).design["inner"]["bore"]
    assert wider.endswith(f"inner.bore becomes {bore:g} and outer.bore becomes {bore:g}")
    assert sum("other shafts" in line for line in advised) == 1
