from itertools import pairwise
from math import cos, radians, sin

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from clutchwork.mechanics.paths import Bend, CylinderPath
from clutchwork.mechanics.profiles import PROFILES, Land, make_profile

LAND = Land(0.24, 0.03, (0, 0.056))


def nearest(profile, across, down):
    half = profile.polyline(steps=2000)
    offsets = np.vstack([half, half * [-1, 1]]) + np.array([profile.axis - across, -down])
    best = np.hypot(*offsets.T).argmin()
    return np.hypot(*offsets[best]), np.arctan2(*offsets[best])


@pytest.mark.parametrize("name", [name for name, kind in PROFILES.items() if not kind.takes_points])
@given(angle=st.floats(30, 65), radius=st.floats(4.04, 4.6))
def test_the_ball_touches_the_flank_at_the_contact_angle_and_nowhere_cuts_it(name, angle, radius):
    profile = make_profile(name, 4, radians(angle), radius, 0.32, LAND)
    distance, direction = nearest(profile, 0, 0)
    assert distance == approx(4, abs=1e-5)
    assert abs(direction) == approx(profile.contact_angle, abs=2e-3)
    for first, second in pairwise(profile.outline):
        assert first.end == approx(second.start) == first.point(1)


@pytest.mark.parametrize("name", ["arc", "gothic"])
@given(angle=st.floats(30, 70), lip=st.floats(0.03, 0.4), gap=st.floats(0.05, 0.5), bore=st.floats(12, 40))
def test_a_lip_joins_its_flank_to_a_land_that_curves_up_past_the_ball(name, angle, lip, gap, bore):
    land = Land(gap / 2, -1 / bore, (-1 / bore, 0))
    profile = make_profile(name, 4, radians(angle), 4.1, lip, land)
    for first, second in pairwise(profile.outline):
        assert first.end == approx(second.start, abs=1e-8)
    across, down = profile.lip.end
    assert down < land.depth_at(across, land.curvature)
    assert profile.lip.length == approx(profile.lip_radius * abs(profile.lip.turn))
    assert profile.lip_radius == lip or (profile.lip_radius > lip and profile.lip_angle > radians(89.5))


@given(lift=st.floats(0, 0.2))
def test_a_lifted_ball_stays_on_the_arc_and_then_on_its_lip(lift):
    profile = make_profile("arc", 4, radians(45), 4.1, 0.32, LAND)
    touch = profile.lifted_by(lift)
    assert touch.down == approx(-lift, abs=1e-12)
    assert nearest(profile, touch.across, touch.down)[0] == approx(4, abs=1e-5)


@pytest.mark.parametrize("station", [1, 7, 20])
def test_a_paths_tangent_and_curvature_are_its_derivatives(station):
    path, step = CylinderPath(25, 5, radians(135), -1, False, Bend(5, 6)), 1e-3
    before, here, after = path.frames([station - step, station, station + step]).origin
    frame = path.frames(station)
    assert (after - before) / (2 * step) == approx(frame.along, abs=1e-6)
    assert (after - 2 * here + before) / step**2 == approx(frame.direction(*path.curvature(station)), abs=1e-6)


def test_an_arc_has_the_stated_free_play():
    profile = make_profile("arc", 4, radians(40), 4.2, 0.32, LAND)
    assert (profile.axis, profile.depth) == approx((-0.2 * sin(radians(40)), 4.2 - 0.2 * cos(radians(40))))


def test_a_pointed_gothic_has_a_round_root_that_joins_its_flank_smoothly():
    root, flank, *_ = PROFILES["gothic"].make(4, np.radians(45), 6, 0.2, Land.flat(0.2)).outline
    assert root.start[0] == 0 and root.start_angle == 0
    assert root.end == approx(flank.start) and root.end_angle == approx(flank.start_angle)
