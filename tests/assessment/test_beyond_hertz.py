import pytest
from support import design

import clutchwork
from clutchwork.assessment import rated
from clutchwork.report.wording import headline

CLOSE_GROOVE = {"load": {"torque": 100}, "groove__radius": 4.02}
CLOSE_SEAT = {"balls": {"diameter": 10, "pitch_diameter": 70, "count": 5}, "groove__profile": "gothic"}


def test_an_estimates_pass_is_provisional_where_a_main_contact_is_beyond_hertz(starter, limiter):
    assert headline(clutchwork.estimate(limiter)).startswith("PROVISIONAL PASS")
    assert headline(clutchwork.estimate(starter)).startswith("PASS")  # only its lightly loaded seat is beyond


def test_half_spaces_rate_a_patch_that_the_lip_cuts_off():
    result = clutchwork.estimate(design("helical", **CLOSE_GROOVE))
    flank = result.contacts[0]
    assert flank.edge_contact and flank.half_space.peak_pressure > 1.3 * flank.hertz.peak_pressure
    assert not result.passed and result.governing.value == flank.half_space.peak_pressure


def test_no_half_space_is_solved_where_hertz_holds(monkeypatch):
    monkeypatch.setattr(rated, "pressure_between", None)
    assert not any(contact.half_space for contact in clutchwork.estimate(design("elliptic")).contacts)


@pytest.mark.slow
@pytest.mark.parametrize("accuracy", ["draft", "standard"])
def test_finite_elements_fail_that_patch_too(accuracy):
    result = clutchwork.check(design("helical", **CLOSE_GROOVE), accuracy=accuracy)
    assert not result.passed and result.governing.kind == "contact_pressure"


@pytest.mark.thorough
def test_a_close_seat_gets_a_verdict_that_two_meshes_agree_on():
    result = clutchwork.check(design("helical", load={"torque": 350}, **CLOSE_SEAT), accuracy="draft")
    (seat,) = (contact for contact in result.contacts if contact.part == "outer")
    assert result.passed and seat.fe.pressure_uncertainty < 0.1
