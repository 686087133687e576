from math import pi

import numpy as np
import pytest
from pytest import approx
from support import check_named, design, figure_named

import clutchwork
from clutchwork.inputs.design import model_of


def estimate(**values):
    return clutchwork.estimate(design("rope", **values))


def test_a_pin_bears_only_as_deep_as_it_reaches():
    thin = estimate(driven__thickness=8, driving__thickness=8)
    thick = estimate(driven__thickness=8, driving__thickness=30)
    name = "driving: pin's bearing pressure"
    assert check_named(thick, name).value == check_named(thin, name).value


def test_the_torques_work_is_the_ropes_strain_energy():
    result = estimate(ropes__load_sharing=1.0, load__torque=2000)
    curve = result.torque.curve
    forwards = curve.torque >= 0
    work = 1000 * np.trapezoid(curve.torque[forwards], np.radians(curve.angle[forwards]))

    force = figure_named(result, "force in the worst rope")
    length = figure_named(result, "rope's length between the pins")
    axial_stiffness = 110_000 * 114 * pi * 0.38**2 / 4
    assert work == approx(4 * force**2 * length / (2 * axial_stiffness), rel=1e-4)


def test_the_loads_on_each_flanges_seats_add_up_to_the_torque():
    bodies = {body.name: body for body in model_of(design("rope")).analysis.bodies}
    for name, torque in (("driving", -300_000), ("driven", 300_000)):
        (case,) = bodies[name].cases
        moment = sum(np.cross((*seat.centre, 0), force)[2] for seat, force in case.spread)
        assert moment == approx(torque, rel=1e-9)


def test_only_the_measured_rope_gets_the_measured_curve():
    assert figure_named(estimate(), "largest torque backwards") == approx(150.7, abs=0.1)
    other = estimate(ropes__diameter=5, ropes__wire=0.32)
    assert other.torque.curve.torque.min() == 0
    assert "ropes.compression" in other.warnings[0]


@pytest.mark.parametrize(("safety", "warned"), [(1, False), (4.5, True)])
def test_an_offset_too_small_to_reach_is_warned_of(safety, warned):
    warnings = clutchwork.estimate(design("rope", load__safety=safety)).warnings
    assert any("may be offset by only" in text for text in warnings) == warned
