import numpy as np
import pytest
from pytest import approx

from clutchwork.core.material import Elastic
from clutchwork.mechanics import hertz

STEEL = Elastic(200_000, 0.3)


def test_ball_on_a_flat():
    found = hertz.ball_on_surface(1, 4, (0, 0), STEEL, STEEL)
    assert (found.semi_major, found.peak_pressure, found.approach) == approx((0.030111, 526.62, 0.00022666), rel=5e-5)


def test_ball_in_a_close_groove():
    found = hertz.ball_on_surface(1, 4, (0, -1 / 4.05), STEEL, STEEL)
    expected = (0.20746, 0.012910, 178.26, 0.00008726)
    assert (found.semi_major, found.semi_minor, found.peak_pressure, found.approach) == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("ball", "groove", "pressure"),
    [(3, 3.1, 1360.8), (4, 4.1, 1059.7), (5, 5.2, 1004.7), (6, 6.2, 857.3), (10, 10.5, 662.6), (10, 10.2, 550.1)],
)
def test_grooves_of_several_sizes(ball, groove, pressure):
    assert hertz.ball_on_surface(138.8, ball, (0, -1 / groove), STEEL, STEEL).peak_pressure == approx(
        pressure, abs=0.06
    )


def test_ball_in_a_bearing_race():
    steel = Elastic(210_000, 0.29)
    found = hertz.ball_on_surface(1500, 4.9, (1 / 25, -1 / 5), steel, steel)
    assert (found.peak_pressure, found.semi_major, found.max_shear) == approx((2195.7, 2.0929, 685.5), rel=1e-4)


@pytest.mark.parametrize(
    ("ratio", "shear", "von_mises", "depth"),
    [(0.1, 0.3144, 0.5721, 0.717), (0.4, 0.3252, 0.6050, 0.653), (1, 0.3100, 0.6200, 0.481)],
)
def test_stresses_below_the_surface(ratio, shear, von_mises, depth):
    depths = np.linspace(0, 2, 4001)
    stresses = hertz.axis_stresses(depths, 1 / ratio, 1, 0.3)
    assert np.ptp(stresses, axis=0).max() / 2 == approx(shear, abs=1e-4)
    assert hertz.von_mises(stresses).max() == approx(von_mises, abs=1e-4)
    assert depths[hertz.von_mises(stresses).argmax()] == approx(depth, abs=2e-3)


def test_hertz_is_disowned_for_a_large_patch_and_for_a_close_fit():
    assert hertz.ball_on_surface(300, 4, (0, -1 / 4.4), STEEL, STEEL).valid
    assert "semi-axis" in hertz.ball_on_surface(1500, 4, (0, -1 / 4.1), STEEL, STEEL).reason
    assert "closely" in hertz.ball_on_surface(370, 4, (-1 / 4.1, -1 / 4.1), STEEL, STEEL).reason
