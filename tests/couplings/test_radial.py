from math import asin, pi, sin, sqrt, tan

from pytest import approx
from support import check_named, design, figure_named

import clutchwork
from clutchwork.couplings.radial.layout import lay_out
from clutchwork.inputs.design import model_of


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


def test_the_test_clutch_engages_as_the_source_says():
    result = estimate("radial-test-clutch")
    assert figure_named(result, "engagement turn, least") == approx(61.27, abs=0.01)
    assert figure_named(result, "engagement time, least") == approx(20.4, abs=0.05)
    assert figure_named(result, "least speed that engages") == approx(30 / pi * sqrt(9810 / 20))
    assert not check_named(estimate("radial-test-clutch", load__speed=200), "engagement").passed


def test_a_radial_balls_thrust_is_the_sources():
    spherical = figure_named(estimate("radial", groove__gap=0.5), "thrust between the halves")
    cylindrical = estimate("radial", groove__gap=0.5, groove__ends="cylindrical", groove__lip_radius=0.01)
    assert spherical == approx(500 * tan(pi / 4 + asin(0.5 / 8) / 2))
    assert figure_named(cylindrical, "thrust between the halves") == approx(500 * 0.5 / 8, rel=0.06)
    assert cylindrical.contacts[0].edge_contact


def test_a_designs_ring_stress_is_the_sources_formula_for_its_own_disc():
    """Malashchenko has 566 MPa for 800 N at a radius of 20, on a ring 18 wide and 1.5 thick."""
    result = estimate("radial-test-clutch")
    p = model_of(design("radial-test-clutch")).parameters
    layout = lay_out(p)
    width = layout.rim_radius - layout.casing.journal
    thrust = figure_named(result, "thrust between the halves")
    scaled = 566 * (thrust / 800) * (25 / 20) * (18 / width) * (1.5 / p.driven.thickness) ** 2
    assert figure_named(result, "Malashchenko's ring formula for one ball: stress") == approx(scaled, rel=0.001)


def test_the_bicycle_hub_fails_even_with_all_its_balls():
    result = estimate("bicycle-hub")
    assert not check_named(result, "driven seat, all balls: contact pressure").passed
    forces = {contact.name: contact.force for contact in result.contacts}
    assert forces["seat, one ball"] == approx(10 * forces["seat, all balls"])
    assert forces["seat, all balls"] * sin(pi / 4 - asin(0.2 / 4) / 2) == approx(600)


def test_a_key_without_effect_is_named():
    assert "groove.angle has no effect" in estimate("radial", groove__form="straight", groove__angle=20).warnings[0]
