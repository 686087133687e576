"""Finding the peak along a notch that is hundreds of radii long."""

import numpy as np
import pytest
from plausible import DESIGNS, values_of_any_size
from pytest import approx

import clutchwork
from clutchwork.core.loads import Trail
from clutchwork.core.notches import Measure, NotchStress, Survey
from clutchwork.geometry.features import Corner
from clutchwork.geometry.files import brep
from clutchwork.geometry.shapes import Turned
from clutchwork.mesh.mesher import mesh_solid
from clutchwork.mesh.sizing import Sizing
from clutchwork.simulation import notch_search, notch_trails

RADIUS = 0.2
SHOULDER = Turned(((0, 0), (6, 0), (6, 5), (9, 5), (9, 10), (0, 10)), fillets=(Corner((6, 5), RADIUS),))


def meshed_along(trails=()):
    sizing = Sizing(largest=4, growth=0.7, trails=tuple(trails), largest_notch=1)
    return mesh_solid("shaft", brep("shaft", SHOULDER), sizing)


def hottest_towards_x(meshed):
    notches = meshed.notches
    estimate = 100 + 15 * notches.places[:, 0]
    stress = NotchStress(notches, np.zeros(len(notches)), notches.triangles[:, 0], estimate)
    return Survey(dict.fromkeys(Measure, stress), meshed.mesh.points[notches.triangles], rough=False)


@pytest.fixture(scope="module")
def coarse():
    return hottest_towards_x(meshed_along())


def test_a_survey_is_equally_fine_along_all_that_is_hot_and_leaves_the_rest(coarse):
    notches = meshed_along(notch_trails.to_survey(coarse, fineness=1)).notches
    x = notches.places[:, 0]
    assert np.percentile(notches.sizes[x > 0], [5, 95]) / RADIUS == approx([1.6, 1.6], rel=0.35)
    assert notches.sizes[x < -5].min() > 5 * RADIUS


def test_a_survey_of_too_much_notch_gets_coarser_and_not_shorter(coarse):
    everywhere = np.ones(len(coarse.nodes), dtype=bool)
    (trail,) = notch_trails.along(coarse, everywhere, least_element=1.5, most_elements=50)
    assert trail.size == approx(2 * np.pi * 6 / 50, rel=0.1)
    assert np.ptp(trail.places, axis=0)[:2] == approx([12, 12], rel=0.06)


def test_the_mesh_grows_slowly_along_the_notch_from_its_hottest_place(coarse):
    (stretch,) = notch_search.stretches(coarse, history=())
    assert stretch.place[0] > 5.5
    notches = meshed_along(notch_trails.tapering_from(stretch, coarse, fineness=1)).notches
    radii_away = np.linalg.norm(notches.places - stretch.place, axis=1) / RADIUS
    assert np.median(notches.sizes[radii_away < 10]) == approx(0.6 * RADIUS, rel=0.2)
    assert np.median(notches.sizes[(radii_away > 15) & (radii_away < 28)]) == approx(RADIUS, rel=0.2)


def test_a_place_that_the_survey_meshed_more_finely_does_not_hide_a_second_peak(coarse):
    junction = Trail(((6, 0, 5),), 0.4 * RADIUS)
    everywhere = np.ones(len(coarse.nodes), dtype=bool)
    surveyed = meshed_along([*notch_trails.along(coarse, everywhere, 1.5, 400), junction])
    notches = surveyed.notches
    x = notches.places[:, 0]
    estimate = 50 + 50 * np.exp(-(((notches.places - [6, 0, 5]) / 0.4) ** 2).sum(axis=1)) + 40 * (x < -5.8)
    stress = NotchStress(notches, np.zeros(len(notches)), notches.triangles[:, 0], estimate)
    survey = Survey(dict.fromkeys(Measure, stress), surveyed.mesh.points[notches.triangles], rough=False)
    places = [stretch.place[0] for stretch in notch_search.stretches(survey, history=())]
    assert min(places) < -5.5 < 5.5 < max(places)


@pytest.mark.slow
def test_the_tension_far_from_where_two_notches_meet_is_within_the_stated_uncertainty():
    """Where they meet it is 43 MPa. `benchmarks/notches.py` finds 46.2, at the keyway's other end."""
    values = values_of_any_size("radial", 202) | {"driving.key_length": 150, "driven.key_length": 150}
    design = clutchwork.load_design(DESIGNS / "radial.toml", values)
    check = next(check for check in clutchwork.check(design).checks if check.name == "driven: notch stress")
    assert approx(check.value, rel=check.uncertainty) == 46.2


@pytest.mark.slow
@pytest.mark.parametrize("accuracy", ["draft", "standard"])
def test_the_peak_at_the_far_end_of_a_long_keyway_is_within_the_stated_uncertainty(accuracy):
    """`benchmarks/notches.py` finds 53.4 on its much finer mesh."""
    design = clutchwork.load_design(DESIGNS / "roller.toml", values_of_any_size("roller", 101))
    inner = next(part for part in clutchwork.check(design, accuracy=accuracy).parts if part.name == "inner")
    assert approx(inner.max_von_mises, rel=inner.uncertainty) == 53.4
    assert accuracy == "draft" or inner.uncertainty <= 0.05


@pytest.mark.slow
def test_the_tension_in_a_notch_that_is_mostly_compressed_is_within_the_stated_uncertainty():
    """`benchmarks/notches.py` finds 7.02, a sixth of a turn from where the survey has its highest estimate."""
    design = clutchwork.load_design(DESIGNS / "elliptic.toml", values_of_any_size("elliptic", 204))
    check = next(check for check in clutchwork.check(design).checks if check.name == "driven: notch stress")
    assert check.value * (1 + check.uncertainty) > 7.02
