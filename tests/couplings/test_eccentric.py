from math import cos, radians

import numpy as np
import pytest
from pytest import approx
from support import check_named, design, figure_named

import clutchwork
from clutchwork.couplings.eccentric.grooves import profile_of
from clutchwork.couplings.eccentric.pinch import Guide, Pinch
from clutchwork.geometry.solids import build
from clutchwork.inputs.design import model_of

VEE = {"groove__profile": "vee"}


def test_the_published_eccentric_clutch_fails_on_its_pinched_balls():
    result = clutchwork.estimate(design("eccentric-published"))
    assert result.torque.peak == approx(66.77, abs=0.01)
    assert not result.passed
    of_two_alike = 200 * (15 + 18) / 2 / cos(radians(45))
    assert of_two_alike < result.contacts[0].force <= 2 * of_two_alike * (1 + 1e-9)
    assert result.contacts[0].hertz.peak_pressure > 5000


@pytest.mark.parametrize("rows", [1, 2])
def test_the_balls_hold_the_discs_against_the_couple_of_their_side_force(rows):
    """In a vee of 45° the side force is the spring's F. Over the arm a to the guide, the two balls differ by F·a/R."""
    found = design("eccentric", track__rows=rows, **VEE)
    parts = {part.name: part for part in model_of(found).parts}
    guide = parts["bush" if rows == 1 else "pressure_disc"]
    lift = 2 * 3
    arm = min(height for _, height in guide.shape.outline) + rows * lift - lift / 2
    result = clutchwork.estimate(found)
    spring = figure_named(result, "spring force at full stroke")
    (worst,) = (contact.force for contact in result.contacts if contact.part == "middle_disc")
    assert worst * cos(radians(45)) == approx(spring * (1 + arm / 45) / 2, rel=1e-3)


def test_a_guide_without_play_keeps_the_discs_parallel():
    p = model_of(design("eccentric", **VEE)).parameters
    steel = p.material(p.balls.material)
    loads = {"half_offsets": np.array([3.0]), "spring_force": np.array([1000.0]), "groove": steel, "ball": steel}
    pinch = Pinch.of(profile_of(p), count=16, radius=45, guide=Guide(arm=30, tilt=0), **loads)
    assert pinch.forces[0, pinch.on_the_line] == approx([500 / cos(radians(45))] * 2)


def test_both_discs_of_a_row_feel_the_same_balls():
    driving, middle, *_ = model_of(design("eccentric", track__rows=1, **VEE)).analysis.bodies
    half_a_turn = [
        max(body.cases, key=lambda case: sum(ball.force for ball in case.contacts)) for body in (driving, middle)
    ]
    lower, upper = (sorted(case.contacts + case.pushes, key=lambda ball: ball.force) for case in half_a_turn)
    assert [ball.force for ball in lower] == approx([ball.force for ball in upper])
    for below, above in zip(lower, upper, strict=True):  # the driving half's own x and y are turned by half a turn
        assert np.multiply(below.direction, [-1, -1, 1]) == approx(-np.array(above.direction), abs=1e-9)


def test_close_balls_share_the_load_where_the_eccentricity_is_small():
    result = clutchwork.estimate(design("eccentric-published", track__eccentricity=0.2, groove__contact_angle=30))
    force = figure_named(result, "spring force at full stroke")
    assert force / 18 < result.contacts[0].force * cos(radians(30)) < 0.8 * force / 2


def test_few_balls_may_trip_below_the_working_torque():
    spring = design("eccentric", **VEE).values["spring"]
    result = clutchwork.estimate(design("eccentric", spring=spring, load__torque=14, balls__count=4, **VEE))
    assert result.torque.peak == approx(15, rel=0.01)
    working = check_named(result, "working torque")
    assert not working.passed and working.limit == approx(11.8, rel=0.01)


@pytest.mark.parametrize("profile", ["vee", "gothic", "arc"])
def test_the_eccentrics_pinched_balls_carry_the_spring_all_round(profile):
    p = model_of(design("eccentric")).parameters
    section = profile_of(
        p.replaced(
            groove=p.groove.replaced(profile=profile, radius=0.6 * p.balls.diameter),
            track=p.track.replaced(eccentricity=0.3),
        )
    )
    steel = p.material(p.balls.material)
    springs = np.linspace(100, 2000, 9)
    pinch = Pinch.of(
        section,
        count=p.balls.count,
        radius=45,
        guide=Guide(arm=30, tilt=0.003),
        half_offsets=np.linspace(0, 0.3, 9),
        spring_force=springs,
        groove=steel,
        ball=steel,
    )
    assert (pinch.forces * np.cos(section.climbed(pinch.across).angle)).sum(axis=1) == approx(springs, rel=1e-9)
    assert pinch.forces[:, 0] == approx(pinch.forces.max(axis=1))


def test_the_discs_leave_the_driving_half_no_side_force_and_no_tilt():
    driving, *_ = model_of(design("eccentric", balls__count=7)).analysis.bodies
    for case in driving.cases:
        loads = [(ball.point, ball.force * np.add(ball.direction, ball.drag)) for ball in case.contacts + case.pushes]
        loads += [((0, 0, np.mean(face.heights)), force) for face, force in case.spread]
        places, forces = np.array(loads).swapaxes(0, 1)
        tilt = np.cross(places, forces).sum(axis=0)[:2]
        assert forces.sum(axis=0) == approx(np.zeros(3), abs=1e-6)
        assert tilt == approx(np.zeros(2), abs=1e-6)


def test_the_pressure_disc_fits_its_slots_one_way_only():
    parts = {part.name: part for part in model_of(design("eccentric")).parts}
    sleeve, disc = (build(parts[name].shape) for name in ("driving", "pressure_disc"))
    overlaps = [sleeve.intersect(disc.rotate((0, 0, 0), (0, 0, 1), turn)).Volume() for turn in (0, 90, 180, 270)]
    assert [volume > 1e-3 for volume in overlaps] == [False, True, True, True]


def test_the_thrust_bearing_of_one_row_takes_the_impact():
    """It lies between the balls and the pressure disc, so it carries the balls' axial force."""
    model = model_of(design("eccentric", track__rows=1))
    spring = next(figure.value for figure in model.analysis.figures if figure.key == "spring_force_at_full_stroke")
    struck = model.with_impact(1.5).analysis
    assert check_named(struck, "thrust bearing: static load").value == approx(1.5 * spring)


@pytest.mark.parametrize("rows", [1, 2])
@pytest.mark.parametrize(("torque", "radius", "ball", "eccentricity"), [(60, 70, 20, 1), (20, 40, 12, 0.5)])
def test_the_sleeve_guides_the_discs_that_are_chosen(rows, torque, radius, ball, eccentricity):
    track = {"track__rows": rows, "track__mean_radius": radius, "track__eccentricity": eccentricity}
    model = model_of(
        design(
            "eccentric", **track, load__torque=torque, balls__diameter=ball, spring__kind="disc", groove__profile="arc"
        )
    )
    sleeve = model.parts[0].outer_thread.thread.size
    bore = model.parameters.spring.inner_diameter
    assert 0.39 < bore - sleeve <= max(1.5, 0.04 * bore)
