from math import pi

import numpy as np
from pytest import approx
from support import check_named, design, figure_named

import clutchwork


def work(curve, stop):
    return 1000 * np.trapezoid(curve.torque[:stop], np.radians(curve.angle[:stop]))


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


def test_a_pin_bears_only_as_deep_as_it_reaches():
    thin, thick = (estimate("rope", driven__thickness=8, driving__thickness=each) for each in (8, 30))
    name = "driving: pin's bearing pressure"
    assert check_named(thick, name).value == check_named(thin, name).value


def test_the_ropes_work_is_their_strain_energy_and_another_rope_gets_no_borrowed_curve():
    result = estimate("rope", ropes__load_sharing=1.0, load__torque=2000)
    curve, force = result.torque.curve, figure_named(result, "force in the worst rope")
    length, forwards = figure_named(result, "rope's length between the pins"), curve.torque >= 0
    work = 1000 * np.trapezoid(curve.torque[forwards], np.radians(curve.angle[forwards]))
    assert work == approx(4 * force**2 * length / (2 * 110_000 * 114 * pi * 0.38**2 / 4), rel=1e-4)
    assert figure_named(result, "largest torque backwards") == approx(150.7, abs=0.1)
    other = estimate("rope", ropes__diameter=5, ropes__wire=0.32)
    assert other.torque.curve.torque.min() == 0 and "ropes.compression" in other.warnings[0]
