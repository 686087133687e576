from math import acos, degrees, radians, sqrt, tan

import numpy as np
from pytest import approx
from support import design, figure_named

import clutchwork


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


def test_the_monographs_roller_clutch():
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
