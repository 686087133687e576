"""The axial ball-detent limiter."""

from math import atan, pi, radians, tan

import numpy as np
import overlaps
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from plausible import DESIGNS, plausible_values
from pytest import approx
from support import design, figure_named

import clutchwork
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.couplings.detent.seats import climb_of
from clutchwork.inputs.design import model_of

ONCE = {"mode": "once-a-turn", "balls__pitch_diameter": 84, "load__torque": 15}


def estimate(**values):
    return brief_estimate(model_of(design("detent", **values)))


@pytest.mark.parametrize(("friction", "torque"), [(0, 60.0), (0.1, 60 / (tan(pi / 4 - atan(0.1)) - 0.1))])
def test_it_starts_to_turn_at_the_textbooks_torque(friction, torque):
    result = estimate(friction=friction, spring__rate=50, spring__preload=40)
    assert result.torque.curve.torque[0] == approx(torque, rel=1e-3)
    assert torque < result.torque.peak < 1.02 * torque


@pytest.mark.thorough
@settings(max_examples=25)
@given(seed=st.integers(0, 10_000))
def test_without_friction_the_work_is_the_springs_energy(seed):
    try:
        model = model_of(
            clutchwork.load_design(DESIGNS / "detent.toml", plausible_values("detent", seed) | {"friction": 0})
        )
    except clutchwork.InputError:
        assume(False)
    p = model.parameters
    curve = model.analysis.torque.curve
    pack = p.spring.pack(p, p.groove.depth)
    travel = np.linspace(0, p.groove.depth, 200)
    work = 1000 * np.trapezoid(curve.torque, np.radians(curve.angle))
    assert work == approx(np.trapezoid(pack.beyond_preload(travel), travel), rel=5e-3)


@pytest.mark.parametrize("profile", ["vee", "arc", "gothic", "relieved", "ellipse"])
def test_the_ball_touches_its_seat_all_the_way_out(profile):
    p = model_of(design("detent", groove__profile=profile, groove__contact_angle=35)).parameters
    climb = climb_of(p)
    section = np.vstack([np.c_[each.at(np.linspace(0, 1, 400))[:2]] for each in climb.profile.surface])
    centres = np.c_[climb.offset, -climb.lift]
    nearest = np.linalg.norm(section[None] - centres[:, None], axis=2).min(axis=1)
    assert nearest == approx(p.balls.radius, abs=2e-3)
    assert climb.stroke == approx(p.groove.depth, abs=5e-3)


def test_a_default_spring_trips_near_the_usual_margin():
    assert estimate().torque.peak == approx(1.5 * 25, rel=0.08)


def test_the_switch_has_the_whole_stroke():
    result = estimate()
    assert figure_named(result, "travel for a trip switch") == approx(result.design["groove"]["depth"], abs=0.01)


def test_once_a_turn_the_ring_is_held_up_at_every_other_place():
    model = model_of(design("detent", **ONCE))
    (seats,) = next(part for part in model.parts if part.name == "driven").shape.face_grooves
    angles = np.array(seats.angles)
    pitch = np.diff(angles).min()
    for turn in np.arange(pitch, 2 * pi - pitch / 2, pitch):
        apart = np.angle(np.exp(1j * (angles[:, None] + turn - angles)))
        on_land = np.sort(angles[np.abs(apart).min(axis=1) > pitch / 2])
        assert np.diff(np.r_[on_land, on_land[0] + 2 * pi]).max() < pi
    assert model.analysis.motion.cam.period == approx(2 * pi)
    on_the_land, _ = model.analysis.minor_contacts[1]
    assert on_the_land.force > 2 * figure_named(brief_estimate(model), "spring force at full stroke") / len(angles)


def test_once_a_turn_ten_balls_are_the_fewest_as_the_refusal_says():
    large = ONCE | {"balls__pitch_diameter": 200}
    with pytest.raises(clutchwork.InputError, match="needs 10 or more"):
        design("detent", **large, balls__count=9)
    for count in range(10, 20):
        assert estimate(**large, balls__count=count).design["balls"]["count"] == count


@pytest.mark.parametrize(("torque", "circle"), [(3, 50), (25, 60), (60, 80), (150, 110)])
def test_the_sleeve_guides_the_default_discs(torque, circle):
    model = model_of(design("detent", load__torque=torque, balls__pitch_diameter=circle, driving__bore=12))
    sleeve = model.parts[0].outer_thread.thread.size
    assert 0.39 < model.parameters.spring.inner_diameter - sleeve <= 2
    assert not any("loose" in warning for warning in model.analysis.warnings)


def test_discs_that_no_sleeve_can_guide_are_warned_of():
    discs = {"outer_diameter": 100, "inner_diameter": 51, "thickness": 2.7, "cone_height": 3.5, "discs": 4}
    result = estimate(**{f"spring__{key}": value for key, value in discs.items()}, spring__preload=0.5)
    assert any("loose on the sleeve" in warning for warning in result.warnings)


def test_it_locks_where_the_formula_does():
    locks = clutchwork.estimate(design("detent")).as_made.locks_above
    assert tan(radians(45) - atan(locks)) == approx(locks, rel=0.01)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"balls__count": 30}, "run into each other"),
        ({"groove__profile": "rectangular"}, "never trips"),
        ({"friction": 0.5}, "would never trip"),
        ({"groove__contact_angle": 65}, "no hold on balls"),
        ({"groove__depth": 1}, "no flank to climb"),
        ({"driving__bore": 40}, "needs a sleeve"),
        ({"driven__thickness": 5}, "run into the seats"),
        (ONCE | {"balls__count": 4}, "too few stand on the land"),
    ],
)
def test_impossible_designs_are_refused(values, words):
    with pytest.raises(clutchwork.InputError, match=words):
        design("detent", **values)


@pytest.mark.slow
def test_shallow_seats_whose_seams_lie_in_the_section_are_drawn(tmp_path):
    shallow = {"groove__contact_angle": 25, "groove__lip_radius": 8}
    found = design("detent", balls__diameter=10, balls__pitch_diameter=72, **shallow)
    clutchwork.export(found, out=tmp_path)
    assert (tmp_path / "driven.pdf").exists()


@pytest.mark.slow
@pytest.mark.parametrize(
    "values", [ONCE, {"groove__profile": "arc"}, {"groove__profile": "gothic", "groove__contact_angle": 35}]
)
def test_other_forms_are_built_solved_and_drawn(values, tmp_path):
    found = design("detent", **values)
    result = clutchwork.check(found, accuracy="draft", out=tmp_path / "check")
    for contact in result.contacts:
        assert contact.fe.peak_pressure == approx(contact.hertz.peak_pressure, rel=0.05)
    assert overlaps.at_rest(found, tmp_path / "check") + overlaps.along_the_cycle(found) == []
    assert clutchwork.export(found, out=tmp_path / "export").files
