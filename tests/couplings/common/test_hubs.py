import pytest
from pytest import approx
from support import check_named, design

import clutchwork


def inner_key(length):
    sizes = {"balls__pitch_diameter": 60, "inner__bore": 20, "inner__key_length": length}
    return check_named(clutchwork.estimate(design("helical", load__torque=60, **sizes)), "inner: key pressure")


@pytest.mark.parametrize(("length", "pressure"), [(19, 184.6), (32, 92.3), (50, 92.3)])
def test_a_key_bears_between_its_round_ends_and_over_no_more_than_1_3_diameters(length, pressure):
    check = inner_key(length)
    assert check.value == approx(pressure, abs=0.05) and check.limit == approx(0.9 * 430)


def test_a_key_that_is_all_ends_fails():
    result = clutchwork.estimate(design("helical", inner__bore=16, inner__key_length=5))
    assert not result.passed and result.governing.kind == "key_pressure" and result.sheet.capacity == 0
