import pytest
from support import design

import clutchwork
from clutchwork.report.wording import headline

CLOSE_GROOVE = {"load": {"torque": 100}, "groove__radius": 4.02}
CLOSE_SEAT = {"balls": {"diameter": 10, "pitch_diameter": 70, "count": 5}, "groove__profile": "gothic"}


def test_an_estimates_pass_is_provisional_where_a_main_contact_is_beyond_hertz(starter, limiter):
    assert headline(clutchwork.estimate(limiter)).startswith("PROVISIONAL PASS")
    assert headline(clutchwork.estimate(starter)).startswith("PASS")  # only its lightly loaded seat is beyond


def test_an_estimate_does_not_pass_a_patch_that_the_lip_cuts_off():
    result = clutchwork.estimate(design("helical", **CLOSE_GROOVE))
    assert not result.passed and result.governing.kind == "patch_size"


@pytest.mark.slow
@pytest.mark.parametrize("accuracy", ["draft", "standard"])
def test_finite_elements_fail_that_patch_too(accuracy):
    result = clutchwork.check(design("helical", **CLOSE_GROOVE), accuracy=accuracy)
    assert not result.passed and result.governing.kind == "contact_pressure"


def test_a_close_seat_gets_a_verdict_that_two_meshes_agree_on():
    result = clutchwork.check(design("helical", load={"torque": 350}, **CLOSE_SEAT), accuracy="draft")
    (seat,) = (contact for contact in result.contacts if contact.part == "outer")
    assert result.passed and seat.fe.pressure_uncertainty < 0.1
