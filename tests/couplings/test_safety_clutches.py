"""The closed forms of the elliptic, eccentric and star couplings."""

from math import cos, degrees, radians, tan

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from plausible import DESIGNS, plausible_values
from pytest import approx
from support import check_named, design, figure_named

import clutchwork
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.elliptic.layout import lay_out as elliptic_layout
from clutchwork.couplings.elliptic.loading import fling
from clutchwork.couplings.elliptic.parts import cone_shape
from clutchwork.couplings.elliptic.sections import sections_of
from clutchwork.couplings.elliptic.statics import Frictions
from clutchwork.geometry.solids import build
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.springs import DiscStack
from clutchwork.report.wording import overloads

TRIPPING = ("elliptic", "eccentric", "star")
SEEDS = st.integers(0, 10_000)


def frictionless(family, seed):
    values = plausible_values(family, seed) | {"friction": 0}
    try:
        return clutchwork.load_design(DESIGNS / f"{family}.toml", values)
    except clutchwork.InputError:
        assume(False)


def work(curve, stop):
    return 1000 * np.trapezoid(curve.torque[:stop], np.radians(curve.angle[:stop]))


@pytest.mark.parametrize(("family", "springs"), [("elliptic", 2), ("eccentric", 1)])
@given(seed=SEEDS)
def test_without_friction_the_work_is_the_springs_energy(family, springs, seed):
    found = frictionless(family, seed)
    result = clutchwork.estimate(found)
    pack, curve = Pack(model_of(found).parameters.spring, figure_named(result, "stroke")), result.torque.curve
    travel = pack.preload + np.linspace(0, pack.stroke, 200)
    stored = springs * np.trapezoid(pack.force(travel), travel)
    assert work(curve, len(curve.angle) // 2 + 1) == approx(stored, rel=1e-3)
    assert abs(work(curve, None)) < 1e-3 * stored


@given(seed=SEEDS)
def test_without_friction_the_stars_work_is_its_strain_energy(seed):
    found = frictionless("star", seed)
    result, star, depth = clutchwork.estimate(found), found.values["star"], found.values["recess"]["depth"]
    seated, lifted = (figure_named(result, f"force on a {tip}") for tip in ("seated tip", "tip at full stroke"))
    stored = star["lobes"] / 2 * (lifted * (star["preload"] + depth) - seated * star["preload"])
    assert work(result.torque.curve, len(result.torque.curve.angle) // 2 + 1) == approx(stored, rel=3e-3)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_references_are_reproduced(family):
    cases = [row for row in FAMILIES[family].references() if hasattr(row, "passed")]
    assert cases and [case for case in cases if not case.passed] == []


def test_the_published_eccentric_clutch_fails_on_two_pinched_balls():
    result = clutchwork.estimate(design("eccentric-published"))
    assert result.torque.peak == approx(66.77, abs=0.01) and not result.passed
    assert result.contacts[0].force == approx(200 * (15 + 18) / 2 / cos(radians(45)), rel=1e-6)
    assert result.contacts[0].hertz.peak_pressure > 5000


def test_close_balls_share_the_load_where_the_eccentricity_is_small():
    result = clutchwork.estimate(design("eccentric-published", track__eccentricity=0.2, groove__contact_angle=30))
    force = figure_named(result, "spring force at full stroke")
    assert force / 18 < result.contacts[0].force * cos(radians(30)) < 0.8 * force / 2


def test_the_published_elliptic_clutch_fails_at_its_cones():
    result = clutchwork.estimate(design("elliptic-published"))
    assert result.governing.name.startswith(("cone", "ball")) and result.governing.value > 8800
    assert figure_named(result, "stroke") == approx((40 - 34.8) * tan(radians(45)), rel=1e-6)
    assert figure_named(result, "turn at the trip torque") < 80  # but the contact is worst at the narrowest place
    assert result.contacts[-1].name == "flank at 90° of turn"


@pytest.mark.parametrize("family", TRIPPING)
def test_the_tables_agree_with_designs_that_are_changed_to_match(family):
    found = design(family if family == "star" else f"{family}-published")
    torque, key = clutchwork.estimate(found).torque, "star.preload" if family == "star" else "spring.preload"
    setting, rubbing = torque.settings[3], torque.frictions[2]
    assert clutchwork.estimate(found.with_values({key: setting.preload})).torque.peak == approx(
        setting.trip_torque, 2e-3
    )
    assert clutchwork.estimate(found.with_values({"friction": rubbing.friction})).torque.peak == approx(
        rubbing.trip_torque
    )


@pytest.mark.parametrize(
    ("outer", "inner", "thickness", "height", "deflection", "force"),
    [(10, 5.2, 0.5, 0.25, 0.19, 329), (20, 10.2, 1.1, 0.45, 0.34, 1530), (31.5, 16.3, 1.75, 0.7, 0.53, 3900)],
)
def test_disc_springs_match_the_makers_table(outer, inner, thickness, height, deflection, force):
    assert DiscStack(outer, inner, thickness, height, 3, 206_000).force(3 * deflection) == approx(force, rel=0.005)


def test_a_stack_of_discs_follows_its_curve():
    discs = {"outer_diameter": 25, "inner_diameter": 12.2, "thickness": 1.5, "cone_height": 0.55, "discs": 40}
    result = clutchwork.estimate(design("elliptic-published", spring=discs | {"preload": 10}))
    rest, full = (figure_named(result, f"spring force at {at}, each") for at in ("rest", "full stroke"))
    assert full / 15.2 < 0.985 * rest / 10
    assert check_named(result, "spring: travel").value == approx(15.2 / 22)


def test_speed_lifts_the_stars_roots_and_leaves_its_tips_alone():
    """A parabola carries an even load without bending, so a lobe's centrifugal force goes to its roots."""
    still, spun = (model_of(design("star", load__speed=speed, friction=0.05)).analysis for speed in (0, 2000))
    lobe = 7850e-12 * 20 * 0.5 * 43 * (2000 * np.pi / 30) ** 2 * 32
    seats = [sum(push.force for push in each.bodies[0].cases[0].pushes) * cos(radians(28.4)) for each in (still, spun)]
    assert seats[0] - seats[1] == approx(lobe, rel=0.2)
    assert spun.torque.peak == approx(still.torque.peak, rel=0.005)


def test_a_star_that_is_squeezed_far_warns_of_linear_theory():
    def warned(preload):
        return any(
            "linear theory" in text for text in clutchwork.estimate(design("star", star__preload=preload)).warnings
        )

    assert warned(0.3) and not warned(0.05)


def test_the_stars_tips_leave_over_the_edge():
    result = clutchwork.estimate(design("star"))
    recess = degrees(np.sqrt(2 * 0.08 / (1 / 12 - 1 / 39.87)) / 39.87)
    assert 0.5 * recess < figure_named(result, "turn at the trip torque") < 1.2 * recess
    assert result.torque.peak > figure_named(result, "torque on the lands")


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("eccentric", {"groove__profile": "rectangular"}, "no flank to climb"),
        ("eccentric", {"track__eccentricity": 7}, "cannot make the whole turn"),
        ("eccentric", {"groove__profile": "arc", "groove__radius": 8.2}, "cannot make the whole turn"),
        ("eccentric", {"balls__count": 40}, "at most 16 fit"),
        ("eccentric", {"load__torque": None}, "the spring is not defined"),
        ("eccentric", {"spring__wire": 5, "spring__discs": 9}, "does not belong"),
        ("elliptic", {"track__mean_radius": 50}, "too little for two balls"),
        ("elliptic", {"track__semi_minor": 41}, "must be larger"),
        ("elliptic", {"friction": 0.6, "cam__cone_angle": 65}, "never trip"),
        ("star", {"star__span": 31}, "no room"),
        ("star", {"star__rise": 3}, "too flat"),
        ("star", {"recess__radius": 6}, "to clear tips"),
        ("star", {"star__rise": 7, "star__span": 28, "recess__radius": 20}, "out of their seats"),
        ("star", {"inner__bore": 40}, "the roots leave"),
    ],
)
def test_impossible_designs_are_refused_with_the_reason(name, values, words):
    with pytest.raises(clutchwork.InputError, match=words):
        design(name, **values)


def test_a_cones_centrifugal_force_is_carried_by_its_outer_ball():
    p = model_of(design("elliptic", load__speed=1500)).parameters
    at = elliptic_layout(p, sections_of(p))
    cycle, flung = at.sections.cycle, fling(p, cone_shape(at))
    mass = 1e-12 * p.material(p.cam.material).density * build(cone_shape(at)).Volume()
    inner, outer = cycle.forces(np.full(len(cycle.turn), 600.0), Frictions(0, 0, 0), flung)
    assert (outer.cone - inner.cone) * np.sin(cycle.cone_angle) == approx(
        mass * (50 * np.pi) ** 2 * cycle.middle, rel=0.01
    )
    assert (outer.cone + inner.cone) * np.cos(cycle.cone_angle) == approx(600)
    with pytest.raises(clutchwork.InputError, match="leave their wall"):
        design("elliptic", load__speed=3500)


def test_few_balls_may_trip_below_the_working_torque():
    spring = design("eccentric").values["spring"]
    result = clutchwork.estimate(design("eccentric", spring=spring, load__torque=14, balls__count=4))
    assert result.torque.peak == approx(15, rel=0.01) and not result.passed
    assert result.governing.limit == approx(11.8, rel=0.01)


def test_a_slender_coil_is_named_and_the_setting_range_ends_where_a_check_would_fail():
    assert any("buckles" in text for text in clutchwork.estimate(design("eccentric", spring__preload=300)).warnings)
    result = clutchwork.estimate(design("elliptic"))
    assert not any("buckles" in text for text in result.warnings)
    for row in result.torque.settings[2:]:
        spring = result.design["spring"] | {"preload": row.preload}
        assert overloads(result, row) != clutchwork.estimate(design("elliptic", spring=spring, load__torque=1)).passed
