import re
from itertools import pairwise
from math import cos, radians, sin

import numpy as np
import pytest
import tracings
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import design

import clutchwork
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.profiles import PROFILES, GrooveSize, Land, Tracing, make_profile

LAND = Land(0.24, 0.03, (0, 0.056))
HEAVY = {"groove__contact_angle": 55, "load__torque": 200, "inner__material": "100Cr6", "outer__material": "100Cr6"}


def table(points, angle=45, tolerance=0.002):
    tracing = Tracing(tuple(map(tuple, np.asarray(points, dtype=float).tolist())), tolerance)
    return PROFILES["table"].of(GrooveSize(4, radians(angle), 4, 0.32, tracing=tracing), LAND)


def to_the_surface(profile, across=0.0, down=0.0):
    half = profile.polyline(steps=3000)
    return np.hypot(*(np.vstack([half, half * [-1, 1]]) + [profile.axis - across, -down]).T).min()


@given(angle=st.floats(35, 65), radius=st.floats(4.04, 4.8))
def test_an_ellipse_has_the_stated_radius_at_the_contact(angle, radius):
    """By the circle through three of its points."""
    points = make_profile("ellipse", 4, radians(angle), radius, 0.32, LAND).polyline(steps=2000)
    nearest = np.hypot(*(points - [4 * sin(radians(angle)), 4 * cos(radians(angle))]).T).argmin()
    a, b, c = (complex(*point) for point in points[[nearest - 20, nearest, nearest + 20]])
    assert abs(a - c) / (2 * abs(sin(np.angle((c - b) / (b - a))))) == approx(radius, rel=5e-4)


@pytest.mark.parametrize("name", ["relieved", "ellipse"])
@given(share=st.floats(0, 1))
def test_a_ball_that_climbs_stays_on_the_flank(name, share):
    profile = make_profile(name, 4, radians(40), 4.6, 0.32, LAND)
    touch = profile.climbed(0.15 * share)
    assert to_the_surface(profile, touch.across, touch.down) == approx(4, abs=2e-5)


@given(lift=st.floats(0, 0.6))
def test_a_lifted_ball_follows_the_arc_the_relief_and_the_lip(lift):
    profile = make_profile("relieved", 4, radians(45), 4.1, 0.32, LAND)
    touch = profile.lifted_by(lift)
    assert touch.down == approx(-lift, abs=1e-6)
    assert to_the_surface(profile, touch.across, touch.down) == approx(4, abs=2e-5)


@pytest.mark.thorough
@pytest.mark.parametrize("profile", ["arc", "gothic", "vee"])
@pytest.mark.parametrize("example", ["starter", "limiter", "safety-freewheel", "eccentric", "elliptic", "radial"])
def test_a_table_that_traces_a_profile_gives_its_results(example, profile):
    angle = {"groove__contact_angle": 43} if example == "radial" else {}
    fixed = design(example, groove__profile=profile, tolerances__samples=1000, **angle)
    traced = fixed.with_values(
        {"groove.profile": "table", "groove.points": tracings.of(profile, fixed.values).round(4)}
    )
    expected, found = (brief_estimate(model_of(each)) for each in (fixed, traced))
    assert found.verdict == expected.verdict
    assert found.torque.peak == approx(expected.torque.peak, rel=0.01)
    assert found.sheet.backlash == approx(expected.sheet.backlash, rel=0.01, abs=1e-9)
    assert found.sheet.capacity == approx(expected.sheet.capacity, rel=0.01)
    assert found.governing.safety_factor == approx(expected.governing.safety_factor, rel=0.01)
    for one, other in zip(found.contacts, expected.contacts, strict=True):
        assert (one.force, one.peak_pressure) == approx((other.force, other.peak_pressure), rel=0.01)


@settings(max_examples=8)
@given(seed=st.integers(0, 1000))
@pytest.mark.parametrize("points", [tracings.arc(4.1, 200), tracings.gothic(4.1, 4, 45, 200)], ids=["arc", "gothic"])
def test_scatter_is_smoothed_out_of_the_curvature(points, seed):
    """Through every point, the radius would scatter by more than itself."""
    measured = points + np.random.default_rng(seed).uniform(-0.001, 0.001, points.shape)
    assert -1 / table(measured).touch().curvature == approx(4.1, abs=0.004)


def test_a_table_keeps_a_curvature_that_changes():
    """An ellipse's radius of curvature is (a²·sin²t + b²·cos²t)^(3/2)/(a·b)."""
    wide, deep = 4.6, 4.4
    t = np.radians(np.linspace(0, 90, 40))
    profile = table(np.c_[wide * np.sin(t), deep * (1 - np.cos(t))].round(5))
    for angle in np.radians([10, 45, 70]):
        t = np.arctan(wide / deep * np.tan(angle))
        radius = np.hypot(wide * np.cos(t), deep * np.sin(t)) ** 3 / (wide * deep)
        assert -1 / profile.rolled_to(angle).curvature == approx(radius, rel=1e-3)


def test_sharp_corners_get_radii_and_the_tables_own_edge_gives_way_to_the_lip():
    flank = [[1 + 4 * share, 4 * share] for share in np.linspace(0, 1, 5)]
    profile = table([[0, 0], [0.5, 0], *flank, [5.5, 4], [6, 4], [6.5, 4]])
    floor, corner, straight, lip = profile.surface
    assert (floor.radius, corner.radius, straight.radius, lip.radius) == (None, approx(0.8), None, approx(-0.32))
    assert to_the_surface(profile) == approx(4, abs=1e-5)
    for first, second in pairwise(profile.surface):
        assert first.end == approx(second.start) and first.end_angle == approx(second.start_angle, abs=1e-6)


def test_a_table_sets_its_own_contact_angle_unless_another_is_given():
    stated = {"groove__profile": "table", "groove__points": tracings.vee(4, 52)}
    assert design("helical", **stated, groove__contact_angle=None).values["groove"]["contact_angle"] == approx(52)
    with pytest.raises(clutchwork.InputError, match=r"at \(3\.1[56]\d, 4\.0[34]\d\), which is 52\.00° and not .* = 45"):
        design("helical", **stated)


def with_a_dent():
    points = tracings.arc(4.1, 60)
    points[20, 1] += 0.03
    return points


@pytest.mark.parametrize(
    ("points", "reason"),
    [
        (tracings.arc(3.9), r"too narrow for the ball.* at \(3\.898, 3\.764\)"),
        (tracings.arc(4.1) / 25.4, "too narrow for the ball.*in mm"),
        (tracings.arc(4.003), r"a radius of 4\.003 at \(2\.83\d, 1\.17\d\)"),
        (tracings.arc(4.1, up_to=40), r"never reaches .* steepest at \(2\.635, 0\.959\)"),
        (tracings.arc(4.1, up_to=60), r"ends too far below the land, at \(3\.551, 2\.050\)"),
        (tracings.arc(4.1)[::-1], "does not begin at its bottom: point 30"),
        (tracings.arc(4.1) * [1, -1], "does not begin at its bottom"),
        (
            [*tracings.arc(4.1, up_to=70), [3.8, 2.9], [3.7, 3.2], [3.7, 5]],
            r"at point 31, \(3\.800, 2\.900\): no cutter",
        ),
        ([[0, 0], [2, 0], [4.1, 0], [4.1, 2], [4.1, 3], [4.1, 4]], r"tighter than the ball at \(4\.100, 0\.000\)"),
        (with_a_dent(), r"cannot be smoothed within .* point 21"),
        ([[0, 0], [1, 0], [5, 4]], "a curve or a polygon"),
        ([[0, 0], [5, 0]], "is flat"),
        ([[1, 1], [1, 1]], "is flat"),
        (None, "needs groove.points"),
    ],
)
def test_a_shape_that_cannot_work_is_refused_with_its_place(points, reason):
    with pytest.raises(clutchwork.InputError, match=reason):
        design("starter", groove__profile="table", groove__points=points)


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"groove__profile": "relieved", "groove__relief_angle": 40}, "must lie above the contact"),
        ({"groove__profile": "relieved", "groove__relief_angle": 86}, "leaves no relief"),
        ({"groove__profile": "relieved", "groove__relief_radius": 4.05}, "relieves nothing"),
        ({"groove__profile": "ellipse", "groove__radius": 7.9}, "no ellipse has"),
    ],
)
def test_a_relief_or_an_ellipse_that_cannot_be_is_refused(values, reason):
    with pytest.raises(clutchwork.InputError, match=reason):
        design("starter", **values)


def test_a_relief_costs_nothing_under_a_light_load_and_keeps_a_heavy_one_off_the_lip():
    def flank(profile, **values):
        return brief_estimate(model_of(design("starter", groove__profile=profile, **values))).contacts[0]

    assert flank("relieved").peak_pressure == approx(flank("arc").peak_pressure, rel=1e-6)
    plain, relieved = flank("arc", **HEAVY), flank("relieved", **HEAVY)
    assert plain.edge_contact and not relieved.edge_contact
    assert relieved.peak_pressure < 0.95 * plain.peak_pressure


def estimated(points, **values):
    return brief_estimate(model_of(design("starter", groove__profile="table", groove__points=points, **values)))


def running_on(points, slope, length=1.6, count=20):
    steps = np.linspace(0, length, count + 1)[1:, None]
    return np.vstack([points, points[-1] + steps * [cos(radians(slope)), sin(radians(slope))]])


@pytest.mark.parametrize("slope", [55, 45])
def test_a_chamfer_within_the_patch_is_kept_however_steep(slope):
    loaded = {"load__torque": 100, "groove__contact_angle": 55}
    plain = estimated(tracings.arc(4.1), **loaded).contacts[0]
    chamfered = estimated(running_on(tracings.arc(4.1, 60, up_to=70), slope), **loaded).contacts[0]
    assert chamfered.edge_contact and chamfered.peak_pressure > 1.5 * plain.peak_pressure


def test_an_edge_of_the_tables_own_that_lies_well_below_the_land_is_refused():
    with pytest.raises(clutchwork.InputError, match=r"its own edge at \(3\.[78]\d\d, 2\.[56]\d\d\)"):
        estimated(running_on(tracings.arc(4.1, 60, up_to=70), slope=0))


def with_an_oil_groove(points, half_width=0.6, depth=0.5):
    flank = points[points[:, 0] >= half_width]
    floor = running_on(np.array([[0, flank[0, 1] - depth]]), slope=0, length=flank[0, 0], count=12)
    return np.vstack([running_on(floor, slope=90, length=depth, count=10), flank[1:]])


@pytest.mark.parametrize("points", [tracings.gothic(4.1, 4, 45, 100), tracings.arc(4.1, 100)], ids=["gothic", "arc"])
def test_an_oil_groove_leaves_the_contact_as_it_is(points):
    plain, oiled = estimated(points), estimated(with_an_oil_groove(points))
    assert oiled.contacts[0].peak_pressure == approx(plain.contacts[0].peak_pressure, rel=1e-3)
    assert oiled.sheet.backlash == approx(plain.sheet.backlash, abs=1e-3)


def test_a_limiters_ball_may_not_roll_down_onto_an_oil_groove():
    points = with_an_oil_groove(tracings.arc(5.15, 100), half_width=1.2)
    unlike = {"inner__helix_angle": 0, "outer__helix_angle": 60}
    with pytest.raises(clutchwork.InputError, match="holds it on both sides"):
        design("limiter", groove__profile="table", groove__points=points, balls__count=4, **unlike)


def test_waviness_that_is_smoothed_away_is_warned_of_and_scatter_is_not():
    angles = np.radians(np.linspace(0, 88, 300))

    def warnings(errors):
        points = np.c_[(4.1 + errors) * np.sin(angles), 4.1 - (4.1 + errors) * np.cos(angles)]
        return [text for text in estimated(points).warnings if "wave" in text]

    (warning,) = warnings(0.001 * np.sin(2 * np.pi * 4.1 * angles))
    by_westergaard = np.pi * 115_385 * 0.001
    assert 1 <= float(re.search(r"some (\d+) MPa", warning)[1]) / by_westergaard < 1.5  # it takes the highest crest
    assert warnings(np.random.default_rng(0).uniform(-0.001, 0.001, len(angles))) == []


def test_a_trace_that_begins_before_its_bottom_keeps_its_backlash():
    early = np.vstack([tracings.arc(4.1, 90)[1] * [-1, 1], tracings.arc(4.1, 90)])
    assert estimated(early).sheet.backlash == approx(clutchwork.estimate(design("starter")).sheet.backlash, rel=0.01)


def test_a_flat_bottom_may_be_given_by_its_two_ends():
    floor, flank, _ = table(np.vstack([[0, 0], tracings.arc(4.3, 16) + [0.4, 0]])).surface
    assert (floor.radius, floor.length, flank.radius) == (None, approx(0.4, abs=1e-3), approx(4.3, abs=1e-3))
