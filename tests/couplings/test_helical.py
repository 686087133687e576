"""The printed tables are in the family's references. Other expected values are our own second derivation."""

import re
from math import atan, cos, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from plausible import plausible_values
from pytest import approx
from support import check_named, design, figure_named

from clutchwork import InputError, estimate
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.core.verification_results import Case
from clutchwork.couplings.helical import FAMILY, balance, statics
from clutchwork.couplings.helical.balance import sliding_balance
from clutchwork.couplings.helical.passage import Passage
from clutchwork.inputs.design import model_of
from clutchwork.mechanics import hertz
from clutchwork.mechanics.paths import CylinderPath
from clutchwork.mechanics.profiles import Land, make_profile

SLOPING_PROFILES = ["arc", "gothic", "vee"]
PROFILES = [*SLOPING_PROFILES, "rectangular"]


def profile(name, angle=45):
    return make_profile(name, 5, radians(angle), 5.15, 0.4, Land.flat(0.3))


def test_the_starters_contacts(starter):
    flank, seat = estimate(starter.with_values({"load.speed": None})).contacts
    assert flank.force == seat.force == approx(370.37, abs=0.005)
    assert (flank.hertz.semi_major, flank.hertz.semi_minor) == approx((1.1236, 0.09981), rel=1e-4)
    assert (flank.hertz.peak_pressure, seat.hertz.peak_pressure) == approx((1576.8, 328.6), abs=0.05)
    assert seat.hertz.semi_major == approx(0.7336, rel=1e-4)
    assert flank.hertz.valid


def test_the_seat_takes_the_balls_centrifugal_force(starter):
    flank, seat = estimate(starter).contacts
    kilograms = 0.0021045
    centrifugal = kilograms * (4000 * pi / 30) ** 2 * 0.018
    assert flank.force == approx(370.37, abs=0.005)
    assert seat.force == approx(np.hypot(370.37 * cos(pi / 4) + centrifugal, 370.37 * sin(pi / 4)), rel=1e-4)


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


def failed_references():
    return [case.name for case in FAMILY.references() if isinstance(case, Case) and not case.passed]


def test_the_printed_and_the_exact_tables_are_met():
    assert failed_references() == []


@pytest.mark.parametrize(
    ("owner", "function", "fault", "tables"),
    [
        (Passage, "torque", lambda torque: 1.01 * torque, ["limiter torques"]),
        (
            balance,
            "_components",
            lambda parts: parts._replace(axial=parts.axial - 0.01),
            ["gains from friction", "limiter torques"],
        ),
        (statics, "atan", lambda friction_angle: 1.01 * friction_angle, ["gains from friction"]),
        (statics, "tan", lambda slant: 1.01 * slant, ["engagement turns"]),
        (hertz, "contact_modulus", lambda modulus: 1.001 * modulus, ["Hertz's coefficients", "straight grooves"]),
    ],
)
def test_a_small_fault_in_the_statics_fails_its_tables(monkeypatch, owner, function, fault, tables):
    sound = getattr(owner, function)
    monkeypatch.setattr(owner, function, lambda *arguments: fault(sound(*arguments)))
    failed = failed_references()
    assert len(failed) == len(tables)
    assert all(table in name for table, name in zip(tables, failed, strict=True))


def test_engagement_time(starter):
    least = 4 / 18 * (1 + sin(pi / 4)) / cos(pi / 4)
    assert figure_named(estimate(starter), "engagement time, least wait") == approx(1000 * least / (4000 * pi / 30))


@pytest.mark.parametrize("name", SLOPING_PROFILES)
@given(
    first=st.floats(20, 65),
    second=st.floats(0, 85),
    phi=st.floats(30, 55),
    f=st.floats(0, 0.15),
    centrifugal=st.floats(0, 0.5),
)
def test_the_ball_is_in_equilibrium_in_three_dimensions(name, first, second, phi, f, centrifugal):
    first, second = radians(first), radians(second)
    section = profile(name, phi)
    forces = sliding_balance(section, section, first, np.array([second]), f, centrifugal)
    assume(forces.axial[0] > 0)
    on_ball = []
    for side, across, down, along in (
        (forces.inner, [0, -cos(first), sin(first)], [-1, 0, 0], [0, sin(first), cos(first)]),
        (forces.outer, [0, cos(second), sin(second)], [1, 0, 0], [0, -sin(second), cos(second)]),
    ):
        total = np.zeros(3)
        for force, angle in ((side.force[0], side.touch.angle[0]), (side.second_force[0], -section.contact_angle)):
            assert force >= 0
            total += force * (f * np.array(along) - sin(angle) * np.array(across) - cos(angle) * np.array(down))
        on_ball.append(total)
    from_inner, from_outer = on_ball
    _, tangential, _ = from_inner
    assert tangential == approx(1)
    assert from_inner + from_outer + forces.axial[0] * np.array([centrifugal, 0, 1]) == approx(np.zeros(3), abs=1e-8)


def test_contact_angles_shift_in_arcs_of_unequal_slope():
    arc = profile("arc")
    first, second = radians(30), radians(55)
    forces = sliding_balance(arc, arc, first, np.array([second]), 0)
    inner, outer = forces.inner.touch.angle[0], forces.outer.touch.angle[0]
    assert tan(inner) * cos(first) == approx(tan(outer) * cos(second))
    assert cos(inner) + cos(outer) == approx(2 * cos(pi / 4))


@pytest.mark.thorough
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
    stroke = figure_named(result, "stroke")
    curve = result.torque.curve
    work = 1000 * np.trapezoid(curve.torque, np.radians(curve.angle))
    assert work == approx(9 * (preload * stroke + stroke**2 / 2), rel=1e-3)


@pytest.mark.thorough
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


def safety_freewheel(**values):
    """Six springs of 5 N/mm with 4 mm of preload. The stroke is 8 mm, and the pitch radius 20."""
    return design("safety-freewheel", overload={"rate": 5, "preload": 4}, **values)


def parts_by_name(design):
    return {part.name: part for part in model_of(design).analysis.parts}


def test_the_safety_freewheel_trips_as_its_formula_says():
    result = estimate(safety_freewheel())
    thrust = tan(pi / 4 - atan(0.1 / sin(pi / 4)))
    springs = 6 * 5 * (4 + 8)
    assert figure_named(result, "trip torque without friction on the bolts") == approx(20 * springs / thrust / 1000)
    torque = 1000 * result.torque.peak
    bolt_circle = np.hypot(*parts_by_name(safety_freewheel())["bolt"].poses[0].axis)
    assert torque / 20 * thrust == approx(springs + 0.1 * torque / bolt_circle)


def test_without_friction_the_safety_freewheels_work_is_its_springs_energy():
    curve = estimate(safety_freewheel(friction=0)).torque.curve
    assert 1000 * np.trapezoid(curve.torque, np.radians(curve.angle)) == approx(6 * 5 * (4 * 8 + 8**2 / 2))


def test_the_bolts_bend_over_the_gap_between_the_parts_as_built():
    clutch = safety_freewheel(load__duty="repeated").with_values({"overload.bolt": 6})
    parts = parts_by_name(clutch)
    ring_end = max(height for _, height in parts["outer"].shape.outline)
    carrier_start = min(height for _, height in parts["carrier"].shape.outline)
    result = estimate(clutch)
    force = 1000 * result.torque.peak / 6 / np.hypot(*parts["bolt"].poses[0].axis)
    section_modulus = pi * 4.773**3 / 32  # the core of M6
    check = check_named(result, "bolts: bending stress")
    assert check.value == approx(force * (carrier_start - ring_end) / section_modulus, rel=1e-3)
    assert check.limit == 450


@pytest.mark.parametrize(
    ("shaft", "ring", "engages_above"),
    [("level", "narrow", True), ("level", "wide", False), ("upright", "wide", False)],
)
def test_a_cone_engages_on_one_side_of_the_speed_that_balances_gravity(shaft, ring, engages_above):
    """The balls idle 1.92 radii from their seats."""
    cone = design("cone-freewheel", cone={"angle": 5, "shaft": shaft, "ring": ring})
    balls = cone.values["balls"]
    widening = 0.96 * balls["diameter"] * tan(radians(5))
    radius = balls["pitch_diameter"] / 2 + (widening if ring == "wide" else -widening)
    gravity = 9810 if shaft == "level" else 9810 / tan(radians(5))
    critical = 30 / pi * sqrt(gravity / radius)

    def engages(speed):
        return check_named(estimate(cone.with_values({"load.speed": speed})), "engagement").passed

    assert engages(1.001 * critical) == engages_above
    assert engages(0.999 * critical) != engages_above


def test_a_path_on_a_cone_keeps_its_heading_and_has_the_stated_curvature():
    path = CylinderPath(radius=20, height=3, heading=radians(40), side=1, inward=True, taper=radians(12))
    step = 1e-3
    frames = path.frames(np.array([-5 - step, -5, -5 + step]))
    assert (frames.origin[2] - frames.origin[0]) / (2 * step) == approx(frames.along[1], abs=1e-6)
    bending = (frames.along[2] - frames.along[0]) / (2 * step)
    assert (bending @ frames.across[1], bending @ frames.down[1]) == approx(list(path.curvature(-5.0)), abs=1e-6)


def test_close_positions_on_the_mouth_have_different_names(starter):
    contacts = estimate(starter.with_values(plausible_values("helical", 14))).contacts
    assert len({(contact.part, contact.name) for contact in contacts}) == len(contacts)


def test_the_thrust_of_a_two_way_limiter_is_the_springs_force_and_the_inner_flanks_friction():
    def thrust_and_spring(friction):
        result = estimate(design("nut-runner", friction=friction, load__speed=0))
        return figure_named(result, "thrust between the halves"), figure_named(result, "spring force at full stroke")

    thrust, spring = thrust_and_spring(0)
    assert thrust == approx(spring)
    thrust, spring = thrust_and_spring(0.1)
    assert spring < thrust < 1.5 * spring


def test_a_freewheels_mean_wait_and_its_drag_explain_themselves():
    result = estimate(design("helical", load__speed=3000))
    figures = {figure.key: figure.value for figure in result.figures}
    waiting = (figures["longest_engagement_turn"] - figures["least_engagement_turn"]) / 60
    assert figures["engaging_at_once"] == approx(100 * (1 - waiting))
    assert figures["overrunning_power"] == approx(figures["overrunning_drag"] * 314.16, rel=1e-4)


def test_a_large_safety_freewheel_gets_bolts_that_bear_its_trip_torque():
    balls = {"diameter": 44, "pitch_diameter": 220}
    result = estimate(design("helical", mode="safety-freewheel", load={"torque": 2000}, balls=balls))
    assert result.passed and result.design["overload"]["bolt"] > 20


def test_no_contact_is_put_on_a_second_flank_that_the_raceway_has_cut_away():
    """The raceway's own contact lies at the height zero."""
    values = {"groove__profile": "vee", "groove__contact_angle": 70, "inner__helix_angle": 40, "outer__helix_angle": 35}
    outer = model_of(design("limiter", friction=0, load__speed=4000, **values)).analysis.bodies[1]
    heights = [contact.point[2] for case in outer.cases for contact in case.contacts if contact.site == "second flank"]
    assert heights and min(heights) > 0


def test_no_contact_is_put_on_a_second_flank_that_the_mirrored_groove_has_cut_away():
    """The two grooves of a two-way limiter meet in the plane y = 0."""
    values = {"mode": "two-way-limiter", "groove__profile": "gothic", "inner__helix_angle": 0, "load__speed": 4000}
    outer = model_of(design("limiter", friction=0, groove__contact_angle=40, **values)).analysis.bodies[1]
    sides = [contact.point[1] for case in outer.cases for contact in case.contacts if contact.site == "second flank"]
    assert sides and min(sides) > 0


@pytest.mark.parametrize("torque", [5, 20])
def test_a_limiters_discs_trip_it_like_its_coil_in_far_less_length(torque):
    coil, discs = (estimate(design("limiter", load__torque=torque, spring={"kind": kind})) for kind in ("coil", "disc"))
    assert discs.torque.peak == approx(coil.torque.peak, rel=0.06)
    assert discs.sheet.length < coil.sheet.length - 10
    assert all(check.passed for check in discs.checks if check.kind == "spring_stress")


def test_an_upright_cone_quotes_the_balance_along_its_slope():
    result = estimate(design("cone-freewheel", cone__shaft="upright", cone__ring="wide"))
    assert check_named(result, "engagement").note.endswith("(where R·tan(half-angle) = g/ω²)")


def test_a_locked_safety_freewheels_statics_start_from_the_working_torque():
    locked = design("safety-freewheel", inner__helix_angle=10, outer__helix_angle=45)
    assert model_of(locked).analysis.statics[0].endswith("the working torque, T = 12000")


@pytest.mark.parametrize("angle", [13, 14, 15])
def test_default_overload_springs_that_miss_their_trip_torque_say_by_how_much(angle):
    result = estimate(design("safety-freewheel", inner__helix_angle=angle))
    told = re.search(r"default springs trip at (\S+) times", " ".join(result.warnings))
    assert result.torque.peak / (1.5 * 12) == approx(float(told[1]) if told else 1, rel=0.06)


def test_a_refusal_names_no_inner_bore_that_only_made_room_for_the_outer():
    with pytest.raises(InputError, match=r"toml: outer\.bore = 30 needs a sleeve"):
        design("helical", outer__bore=30)
