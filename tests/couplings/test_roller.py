import re
from math import acos, degrees, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from support import design, figure_named

import clutchwork


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


def test_malashchenkos_roller_clutch():
    sizes = {"rollers__diameter": 25, "rollers__length": 40, "race__bore": 200, "load__torque": 490, "load__speed": 0}
    result = estimate("roller", ramp={"distance": (175 * np.cos(radians(6)) - 25) / 2}, **sizes)
    assert result.contacts[0].force == approx(18_700, rel=1e-4)
    assert result.contacts[0].hertz.peak_pressure == approx(0.418 * sqrt(18_700 * 210_000 / (40 * 12.5)), rel=1e-3)
    distance = result.design["ramp"]["distance"]
    assert figure_named(result, "wedge angle, least") == approx(
        degrees(acos((2 * distance + 0.02 + 25.002) / (199.99 - 25.002)))
    )


def test_a_logarithmic_ramp_keeps_its_angle_and_a_circular_one_nearly():
    flat, circular, spiral = (
        figure_named(result, "wedge angle, largest") - figure_named(result, "wedge angle, least")
        for result in (estimate("roller", ramp__kind=kind) for kind in ("flat", "circular", "logarithmic"))
    )
    assert spiral == 0 < circular < 0.1 * flat


def test_a_small_wedge_is_checked_at_the_angle_that_its_tolerances_leave():
    result = estimate("roller", ramp__wedge_angle=4, load__torque=2)
    angle = figure_named(result, "wedge angle for the stresses")
    assert figure_named(result, "wedge angle, least") < angle < 3.6
    assert result.contacts[0].force == approx(2000 / (5 * 21 * tan(radians(angle) / 2)))


def test_a_roller_must_grip_at_the_least_friction():
    assert estimate("roller", friction=0.072).passed
    result = estimate("roller", friction=0.072, tolerances={})
    assert result.governing.kind == "grip" and not result.passed
    assert result.governing.limit == approx(degrees(2 * np.arctan(0.75 * 0.072)))


def test_a_softer_ramp_gives_way_more():
    def wind_up(modulus):
        material = {"youngs_modulus": modulus, "yield_strength": 1000}
        result = estimate("roller", materials={"ramp": material}, inner__material="ramp", load__torque=1.5)
        return result.torque.curve.angle[-1]

    # One contact's approach is 1, 2^0.9 and 4^0.9 times steel's; the other contact and the race stay as they are.
    steel, third, seventh = map(wind_up, (210_000, 70_000, 30_000))
    assert (seventh - steel) / (third - steel) == approx((4**0.9 - 1) / (2**0.9 - 1))


def test_the_pressure_on_a_circular_ramp_grows_steadily_with_the_torque():
    sizes = {"rollers": {"diameter": 7, "length": 13, "count": 4}, "race__bore": 48}
    ramp = {"kind": "circular", "wedge_angle": 5.2}
    pressures = [
        max(contact.hertz.peak_pressure for contact in estimate("roller", **sizes, ramp=ramp, load__torque=t).contacts)
        for t in (63.9, 65, 130)
    ]
    assert pressures == approx([3782, 3782 * sqrt(65 / 63.9), 3782 * sqrt(130 / 63.9)], rel=0.005)


def test_on_a_tight_circular_ramp_the_tightest_parts_have_the_largest_angle():
    result = estimate("roller", ramp={"kind": "circular", "radius": 12.0, "tolerance": 0.05})
    assert figure_named(result, "wedge angle, least") < 7 < figure_named(result, "wedge angle, largest")


@pytest.mark.parametrize(
    ("values", "warned"),
    [({}, False), ({"load__torque": 0.2}, False), ({"rollers__crown": 0.009}, False), ({"rollers__crown": 0.03}, True)],
)
def test_far_too_much_crown_is_warned_of(values, warned):
    warnings = estimate("roller", **values).warnings
    assert any("the rollers' middle carries more" in text for text in warnings) == warned


def test_a_hub_that_runs_into_the_screws_is_told_what_fits():
    with pytest.raises(
        clutchwork.InputError, match=r"carrier\.bore = 25 .* at most, or a larger race\.diameter"
    ) as refusal:
        design("roller", carrier__end="flange", carrier__bore=25)
    largest = float(re.search(r"use (\S+) at most", str(refusal.value))[1])
    assert estimate("roller", carrier__end="flange", carrier__bore=largest).passed
    assert estimate("roller", carrier__end="flange", carrier__bore=25, race__diameter=75).passed
