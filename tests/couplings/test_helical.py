from math import atan, cos, pi, radians, sin, tan

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from plausible import plausible_values
from pytest import approx
from support import check_named, design, figure_named

from clutchwork import InputError, estimate
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.couplings.helical.passage import passage_of
from clutchwork.couplings.helical.statics import engagement, sliding_balance
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.paths import Bend, CylinderPath
from clutchwork.mechanics.profiles import Land, make_profile

PROFILES = ["arc", "gothic", "vee", "rectangular"]


def profile(name, angle=45):
    return make_profile(name, 5, radians(angle), 5.15, 0.4, Land(0.3, 0, (0, 0)))


def test_the_starters_contacts(starter):
    flank, seat = estimate(starter.with_values({"load.speed": None})).contacts
    assert flank.force == seat.force == approx(370.37, abs=0.005)
    assert (flank.hertz.semi_major, flank.hertz.semi_minor) == approx((1.1236, 0.09981), rel=1e-4)
    assert (flank.hertz.peak_pressure, seat.hertz.peak_pressure) == approx((1576.8, 328.6), abs=0.05)
    assert seat.hertz.semi_major == approx(0.7336, rel=1e-4)
    assert flank.hertz.valid


def test_the_seat_takes_the_balls_centrifugal_force(starter):
    flank, seat = estimate(starter).contacts
    flung = 0.0021045 * (4000 * pi / 30) ** 2 * 0.018
    assert flank.force == approx(370.37, abs=0.005)
    assert seat.force == approx(np.hypot(370.37 * cos(pi / 4) + flung, 370.37 * sin(pi / 4)), rel=1e-4)


def test_a_ball_pushed_over_the_mouths_sharp_edge_fails(limiter):
    steeper_inner = {"inner.helix_angle": 50, "outer.helix_angle": 30}
    assert check_named(estimate(limiter.with_values(steeper_inner)), "guidance").passed
    result = estimate(limiter.with_values(steeper_inner | {"groove.profile": "gothic"}))
    assert (result.verdict, result.governing.name) == ("fail", "guidance")


def test_a_vee_fails_and_a_rectangle_bears_on_its_edge(starter):
    vee = estimate(starter.with_values({"groove.profile": "vee"}))
    assert vee.contacts[0].hertz.peak_pressure == approx(4015.7, abs=0.05)
    assert (vee.verdict, vee.governing.name) == ("fail", "inner flank: contact pressure")
    lip = estimate(starter.with_values({"groove.profile": "rectangular"})).contacts[0]
    assert lip.edge_contact and not lip.hertz.valid
    assert lip.hertz.peak_pressure > vee.contacts[0].hertz.peak_pressure


def test_load_sharing_raises_the_ball_force_but_not_the_trip_torque(limiter):
    even, uneven = (estimate(limiter.with_values({"balls.load_sharing": k})) for k in (1, 0.8))
    assert uneven.torque.peak == even.torque.peak
    assert uneven.contacts[0].force == approx(even.contacts[0].force / 0.8)


@pytest.mark.parametrize(
    ("angle", "printed"),
    [
        (15, (0.218, 1.130, 0.489)),
        (30, (0.289, 1.162, 0.504)),
        (45, (0.403, 1.189, 0.498)),
        (60, (0.624, 1.214, 0.431)),
    ],
)
def test_engagement_turn(angle, printed):
    turns = engagement(1, 6, radians(angle), 5)
    assert (turns.least, turns.most, turns.mean) == approx(printed, rel=0.005)


def test_engagement_time(starter):
    least = 4 / 18 * (1 + sin(pi / 4)) / cos(pi / 4)
    assert figure_named(estimate(starter), "engagement time, least wait") == approx(1000 * least / (4000 * pi / 30))


@pytest.mark.parametrize(
    ("angle", "gain"),
    list(zip(range(10, 90, 10), (2.356, 1.430, 1.280, 1.231, 1.222, 1.246, 1.323, 1.596), strict=True)),
)
def test_frictions_gain(angle, gain):
    walls, angles = profile("rectangular"), np.radians([angle])
    smooth, rough = (sliding_balance(walls, walls, angles[0], angles, f).axial[0] for f in (0, 0.1))
    assert smooth / rough == approx(gain, rel=0.003)


@pytest.mark.parametrize(
    ("angle", "printed"),
    [
        (-40, (2.448, 16.154, 29.860)),
        (-20, (1.051, 4.245, 7.439)),
        (0, (1.009, 3.026, 5.044)),
        (20, (0.991, 2.468, 3.945)),
        (40, (0.900, 1.997, 3.093)),
        (60, (0.692, 1.433, 2.174)),
        (80, (0.310, 0.623, 0.936)),
    ],
)
def test_torque_at_a_sharp_mouth_is_nine_eighths_of_the_printed_one(angle, printed):
    walls, outer = profile("rectangular"), radians(angle)
    path = CylinderPath(25, 5, pi - outer, -1, False, Bend(5 * (1 + sin(outer)) / cos(outer), 5))
    cycle = passage_of(walls, walls, radians(45.5), path, path.bend, tan(radians(0.5)))
    mouth = np.searchsorted(cycle.stations, path.bend.start)
    found = [cycle.torque(9, preload)[mouth] / 1000 for preload in (0, 10, 20)]
    assert found == approx(9 / 8 * np.array(printed), rel=0.003)


@pytest.mark.parametrize("name", PROFILES[:3])
@given(
    first=st.floats(20, 65),
    second=st.floats(0, 85),
    phi=st.floats(30, 55),
    f=st.floats(0, 0.15),
    fling=st.floats(0, 0.5),
)
def test_the_ball_is_in_equilibrium_in_three_dimensions(name, first, second, phi, f, fling):
    first, second, section = radians(first), radians(second), profile(name, phi)
    balance = sliding_balance(section, section, first, np.array([second]), f, fling)
    assume(balance.axial[0] > 0)
    on_ball = []
    for side, across, down, along in (
        (balance.inner, [0, -cos(first), sin(first)], [-1, 0, 0], [0, sin(first), cos(first)]),
        (balance.outer, [0, cos(second), sin(second)], [1, 0, 0], [0, -sin(second), cos(second)]),
    ):
        total = np.zeros(3)
        for force, angle in ((side.force[0], side.touch.angle[0]), (side.second_force[0], -section.contact_angle)):
            assert force >= 0
            total += force * (f * np.array(along) - sin(angle) * np.array(across) - cos(angle) * np.array(down))
        on_ball.append(total)
    assert on_ball[0][1] == approx(1)
    assert on_ball[0] + on_ball[1] + balance.axial[0] * np.array([fling, 0, 1]) == approx(np.zeros(3), abs=1e-8)


def test_contact_angles_shift_in_arcs_of_unequal_slope():
    arc, first, second = profile("arc"), radians(30), radians(55)
    balance = sliding_balance(arc, arc, first, np.array([second]), 0)
    inner, outer = balance.inner.touch.angle[0], balance.outer.touch.angle[0]
    assert tan(inner) * cos(first) == approx(tan(outer) * cos(second))
    assert cos(inner) + cos(outer) == approx(2 * cos(pi / 4))


@pytest.mark.parametrize("name", PROFILES)
@given(first=st.floats(15, 50), second=st.floats(-10, 50), preload=st.floats(0, 20), mouth=st.floats(0.1, 2))
def test_without_friction_the_work_is_the_springs_energy(limiter, name, first, second, preload, mouth):
    values = {"inner.helix_angle": first, "outer.helix_angle": second, "outer.mouth_radius": mouth}
    try:
        design = limiter.with_values(
            values | {"friction": 0, "groove.profile": name, "spring.preload": preload, "balls.count": 4}
        )
    except InputError:
        assume(False)
    result = brief_estimate(model_of(design))
    stroke, curve = figure_named(result, "stroke"), result.torque.curve
    work = 1000 * np.trapezoid(curve.torque, np.radians(curve.angle))
    assert work == approx(9 * (preload * stroke + stroke**2 / 2), rel=1e-3)


def test_the_limiter_starts_and_trips_as_the_formula_says(limiter):
    def formula(travel):
        return 25 * 9 * (10 + travel) / (2 * tan(pi / 4 - atan(0.05 / sin(pi / 4)))) / 1000

    result = estimate(limiter.with_values({"groove.profile": "gothic", "outer.mouth_radius": 0.01}))
    assert result.torque.curve.torque[0] == approx(formula(0))
    assert result.torque.peak == approx(formula(7.5), rel=1e-3)
    row = next(row for row in result.torque.settings if row.preload == 10)
    assert row.trip_torque == result.torque.peak


def test_without_preload_the_balls_move_at_no_torque():
    result = estimate(design("nut-runner", spring={"preload": 0}))
    assert figure_named(result, "torque at which the balls start to move") == 0
    assert (result.torque.settings[0].preload, result.torque.settings[0].start_torque) == (0, 0)


def test_for_a_small_outer_angle_the_torque_peaks_beyond_the_mouth(limiter):
    values = {
        "outer.helix_angle": 0,
        "spring.preload": 0,
        "inner.helix_angle": 60,
        "balls.count": 4,
        "groove.profile": "gothic",
    }
    torque = estimate(limiter.with_values(values)).torque
    at_mouth = 20
    assert torque.peak > 1.01 * torque.curve.torque[at_mouth]


def test_the_mouth_is_the_limiters_worst_contact(limiter):
    worst = max(estimate(limiter).contacts, key=lambda contact: contact.hertz.peak_pressure)
    assert worst.part == "outer" and worst.name.startswith("mouth")


def test_a_limiter_that_trips_in_normal_work_fails(limiter):
    result = estimate(limiter.with_values({"load.torque": 2, "load.service_factor": 1.25}))
    assert (result.verdict, result.governing.name) == ("fail", "working torque")
    assert result.governing.safety_factor == approx(result.torque.peak / 2.5)


def test_self_locking_fails_in_both_modes(starter, limiter):
    locked = {"inner.helix_angle": 8, "outer.helix_angle": 8, "friction": 0.15}
    never_trips = estimate(limiter.with_values(locked))
    assert never_trips.torque.peak is None and not never_trips.passed
    assert "never trips" in never_trips.governing.note
    assert not check_named(estimate(starter.with_values(locked)), "release").passed


def test_a_default_spring_trips_with_the_usual_margin(limiter):
    design = limiter.with_values({"spring": None, "load.torque": 4})
    assert 1.5 <= estimate(design).torque.peak / 4 < 1.6


def test_the_safety_freewheel_trips_as_its_formula_says():
    result = estimate(design("safety-freewheel", overload={"rate": 5, "preload": 4}))
    thrust, source = tan(pi / 4 - atan(0.1 / sin(pi / 4))), "trip torque without friction on the bolts"
    assert figure_named(result, source) == approx(20 * 6 * 5 * (4 + 8) / thrust / 1000)
    bolt = next(
        part
        for part in model_of(design("safety-freewheel", overload={"rate": 5, "preload": 4})).analysis.parts
        if part.name == "bolt"
    )
    torque, circle = 1000 * result.torque.peak, np.hypot(*bolt.poses[0].shift[:2])
    assert torque / 20 * thrust == approx(6 * 5 * (4 + 8) + 0.1 * torque / circle)
    free = estimate(design("safety-freewheel", overload={"rate": 5, "preload": 4}, friction=0)).torque.curve
    assert 1000 * np.trapezoid(free.torque, np.radians(free.angle)) == approx(6 * 5 * (4 * 8 + 8**2 / 2))


def test_a_path_on_a_cone_keeps_its_heading_and_has_the_stated_curvature():
    path, step = CylinderPath(20, 3, radians(40), 1, True, taper=radians(12)), 1e-3
    frames = path.frames(np.array([-5 - step, -5, -5 + step]))
    assert (frames.origin[2] - frames.origin[0]) / (2 * step) == approx(frames.along[1], abs=1e-6)
    bending = (frames.along[2] - frames.along[0]) / (2 * step)
    assert (bending @ frames.across[1], bending @ frames.down[1]) == approx(
        [path.curvature(-5.0)[0], path.curvature(-5.0)[1]], abs=1e-6
    )


def test_close_positions_on_the_mouth_have_different_names(starter):
    contacts = estimate(starter.with_values(plausible_values("helical", 14))).contacts
    assert len({(contact.part, contact.name) for contact in contacts}) == len(contacts)
