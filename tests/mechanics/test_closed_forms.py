from math import pi

import pytest
from pytest import approx

from clutchwork.mechanics import rings
from clutchwork.mechanics.keys import Key
from clutchwork.mechanics.springs import CoilSpring


def test_thin_ring_under_two_forces():
    (pull_under, under), (pull_between, between) = rings.thin_ring_forces(1, 1, 2)
    assert (pull_under, under, pull_between, between) == approx((0, 0.31831, 0.5, -0.18169), abs=1e-5)


def test_many_forces_act_as_a_pressure():
    stress = rings.thin_ring_hoop_stress(force=1, count=2000, inner=100, outer=100.5, width=1)
    assert stress == approx(rings.lame_hoop_stress(2000 / (2 * pi * 100), 100, 100.5, 100.5), rel=0.005)


def test_coil_spring():
    spring = CoilSpring(wire=4.5, coil=45, turns=5, shear_modulus=80_000)
    assert spring.rate == approx(9)
    assert spring.shear_stress(10) == approx(10.5 / 9.25 * 113.177, rel=1e-5)


@pytest.mark.parametrize(("shaft", "width", "hub_depth"), [(6, 2, 1), (12, 4, 1.8), (12.1, 5, 2.3), (110, 28, 6.4)])
def test_a_key_serves_shafts_up_to_and_including_its_limit(shaft, width, hub_depth):
    assert (Key.for_shaft(shaft).width, Key.for_shaft(shaft).hub_depth) == (width, hub_depth)
