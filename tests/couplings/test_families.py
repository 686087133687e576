"""What holds for several families alike."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from plausible import DESIGNS, plausible_values
from pytest import approx
from support import check_named, design, figure_named

import clutchwork
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.design import model_of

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


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


@pytest.mark.thorough
@pytest.mark.parametrize(("family", "springs"), [("elliptic", 2), ("eccentric", 1)])
@given(seed=SEEDS)
def test_without_friction_the_work_is_the_springs_energy(family, springs, seed):
    found = frictionless(family, seed)
    result = brief_estimate(model_of(found))
    parameters = model_of(found).parameters
    pack, curve = parameters.spring.pack(parameters, figure_named(result, "stroke")), result.torque.curve
    travel = pack.preload + np.linspace(0, pack.stroke, 200)
    stored = springs * np.trapezoid(pack.force(travel), travel)
    assert work(curve, len(curve.angle) // 2 + 1) == approx(stored, rel=1e-3)
    assert abs(work(curve, None)) < 1e-3 * stored


@pytest.mark.parametrize("family", FAMILIES)
def test_the_references_are_reproduced(family):
    cases = [row for row in FAMILIES[family].references() if hasattr(row, "passed")]
    assert cases and [case for case in cases if not case.passed] == []


@pytest.mark.thorough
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
    ("name", "values", "words"),
    [
        ("eccentric", {"groove__profile": "rectangular"}, "no flank to climb"),
        ("eccentric", {"track__eccentricity": 7, "groove__profile": "vee"}, "cannot make the whole turn"),
        ("eccentric", {"groove__profile": "arc", "groove__radius": 8.2}, "cannot make the whole turn"),
        ("eccentric", {"balls__count": 40}, "at most 16 fit"),
        ("eccentric", {"load__torque": None}, "the spring is not defined"),
        ("eccentric", {"spring__wire": 5, "spring__discs": 9}, "does not belong"),
        ("elliptic", {"track__mean_radius": 36}, "too little for two balls"),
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


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("name", "values", "check"),
    [
        ("radial", {"mode": "centre-hole", "load__speed": 50}, "engagement"),
        ("radial", {"mode": "sloping", "track__slope_angle": 1}, "engagement"),
        ("roller", {"friction": 0.05}, "grip"),
        ("roller", {"ramp__wedge_angle": 2}, "release"),
        ("cone-freewheel", {"load__speed": 150}, "engagement"),
        ("cone-freewheel", {"cone__ring": "wide"}, "engagement"),
        ("cone-freewheel", {"cone__angle": 0}, "engagement slope"),
        (
            "safety-freewheel",
            {"friction": 0.3, "inner__helix_angle": 20, "outer__helix_angle": 45, "overload__rate": 3},
            "overload release",
        ),
        ("safety-freewheel", {"inner__helix_angle": 11, "overload__rate": 3}, "overload release"),
        ("roller", {"ramp__kind": "logarithmic", "race__tolerance": 0.2, "ramp__tolerance": 0.1}, "rollers' travel"),
        ("rope", {"ropes__reverse_torque": 160}, "reverse torque"),
    ],
)
def test_a_clutch_that_cannot_work_fails_a_named_check(name, values, check):
    assert estimate(name).passed
    assert not check_named(estimate(name, **values), check).passed


@pytest.mark.parametrize(
    ("name", "values"),
    [("roller", {"ramp__wedge_angle": 10.5, "load__torque": 5}), ("rope", {"load__service_factor": 2})],
)
def test_the_capacity_allows_for_slip_and_the_service_factor(name, values):
    capacity = estimate(name, **values).sheet.capacity
    assert [estimate(name, **values | {"load__torque": k * capacity}).passed for k in (0.99, 1.01)] == [True, False]


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("radial", {"balls__count": 12}, "run into each other"),
        ("radial", {"track__hole_radius": 2}, "belongs to mode"),
        ("roller", {"rollers__count": 12}, "no teeth"),
        ("roller", {"ramp__distance": 16}, "makes no wedge"),
        ("rope", {"ropes__count": 14}, "makes the ropes touch"),
        ("rope", {"pins__outer_circle": 400, "ropes__reverse_torque": 100}, "a curve of its own"),
        ("nut-runner", {"inner__helix_angle": 30}, "alike both ways"),
        ("nut-runner", {"balls__count": 8}, "no raceway"),
        ("cone-freewheel", {"cone__angle": 1}, "too slight"),
        ("starter", {"overload__count": 4}, "belongs to mode"),
    ],
)
def test_impossible_geometry_is_refused(name, values, words):
    with pytest.raises(clutchwork.InputError, match=words):
        design(name, **values)


@given(seed=SEEDS)
def test_without_friction_the_stars_work_is_its_strain_energy(seed):
    found = frictionless("star", seed)
    result, star, depth = brief_estimate(model_of(found)), found.values["star"], found.values["recess"]["depth"]
    seated, lifted = (figure_named(result, f"force on a {tip}") for tip in ("seated tip", "tip at full stroke"))
    stored = star["lobes"] / 2 * (lifted * (star["preload"] + depth) - seated * star["preload"])
    assert work(result.torque.curve, len(result.torque.curve.angle) // 2 + 1) == approx(stored, rel=3e-3)
