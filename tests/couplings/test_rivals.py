"""The closed forms of the radial, rope and roller couplings, and of the other helical forms."""

from math import acos, asin, atan, degrees, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from support import check_named, design, figure_named

import clutchwork
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.paths import CylinderPath


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


def test_the_test_clutch_engages_as_the_source_says():
    result = estimate("radial-test-clutch")
    assert figure_named(result, "engagement turn, least") == approx(61.27, abs=0.01)
    assert figure_named(result, "engagement time, least") == approx(20.4, abs=0.05)
    assert figure_named(result, "least speed that engages") == approx(30 / pi * sqrt(9810 / 20))
    assert not check_named(estimate("radial-test-clutch", load__speed=200), "engagement").passed


def test_a_radial_balls_thrust_is_the_sources():
    spherical = figure_named(estimate("radial", groove__gap=0.5), "thrust between the halves")
    cylindrical = estimate("radial", groove__gap=0.5, groove__ends="cylindrical", groove__lip_radius=0.01)
    assert spherical == approx(500 * tan(pi / 4 + asin(0.5 / 8) / 2))
    assert figure_named(cylindrical, "thrust between the halves") == approx(500 * 0.5 / 8, rel=0.06)
    assert cylindrical.contacts[0].edge_contact


def test_the_bicycle_hub_fails_even_with_all_its_balls():
    result = estimate("bicycle-hub")
    assert not check_named(result, "driven seat, all balls: contact pressure").passed
    forces = {contact.name: contact.force for contact in result.contacts}
    assert forces["seat, one ball"] == approx(10 * forces["seat, all balls"])
    assert forces["seat, all balls"] * sin(pi / 4 - asin(0.2 / 4) / 2) == approx(600)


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


def test_the_monographs_roller_clutch():
    sizes = {"rollers__diameter": 25, "rollers__length": 40, "race__bore": 200, "load__torque": 490, "load__speed": 0}
    result = estimate("roller", ramp={"distance": (175 * np.cos(radians(6)) - 25) / 2}, **sizes)
    assert result.contacts[0].force == approx(18_700, rel=1e-4)
    assert result.contacts[0].hertz.peak_pressure == approx(0.418 * sqrt(18_700 * 210_000 / (40 * 12.5)), rel=1e-3)
    distance = result.design["ramp"]["distance"]
    assert figure_named(result, "wedge angle, least") == approx(
        degrees(acos((2 * distance + 0.02 + 25.002) / (199.99 - 25.002)))
    )


def test_a_logarithmic_ramp_keeps_its_angle_and_a_circular_one_nearly():
    flat, circular, spiral = (
        figure_named(result, "wedge angle, largest") - figure_named(result, "wedge angle, least")
        for result in (estimate("roller", ramp__kind=kind) for kind in ("flat", "circular", "logarithmic"))
    )
    assert spiral == 0 < circular < 0.1 * flat


def test_a_small_wedge_is_checked_at_the_angle_that_its_tolerances_leave():
    result = estimate("roller", ramp__wedge_angle=4, load__torque=2)
    angle = figure_named(result, "wedge angle for the stresses")
    assert figure_named(result, "wedge angle, least") < angle < 3.6
    assert result.contacts[0].force == approx(2000 / (5 * 21 * tan(radians(angle) / 2)))


@pytest.mark.parametrize(
    ("name", "values"),
    [("roller", {"ramp__wedge_angle": 10.5, "load__torque": 5}), ("rope", {"load__service_factor": 2})],
)
def test_the_capacity_allows_for_slip_and_the_service_factor(name, values):
    capacity = estimate(name, **values).sheet.capacity
    assert [estimate(name, **values | {"load__torque": k * capacity}).passed for k in (0.99, 1.01)] == [True, False]


@pytest.mark.parametrize("length", [20, 33, 47, 90, 140])
def test_a_casings_screws_reach_a_diameter_into_their_threads(length):
    parts = {
        p.name: p
        for p in model_of(design("roller", rollers__diameter=25, rollers__length=length, race__bore=200)).analysis.parts
    }
    size, tip = (
        2 * parts["screw"].shape.outline[1][0],
        parts["screw"].poses[0].shift[2] - parts["screw"].shape.outline[0][1],
    )
    assert tip - min(height for _, height in parts["carrier"].shape.outline) >= size


def test_a_pin_bears_only_as_deep_as_it_reaches():
    thin, thick = (estimate("rope", driven__thickness=8, driving__thickness=each) for each in (8, 30))
    name = "driving: pin's bearing pressure"
    assert check_named(thick, name).value == check_named(thin, name).value


def test_a_key_without_effect_is_named():
    assert "groove.angle has no effect" in estimate("radial", groove__form="straight", groove__angle=20).warnings[0]


def test_the_ropes_work_is_their_strain_energy_and_another_rope_gets_no_borrowed_curve():
    result = estimate("rope", ropes__load_sharing=1.0, load__torque=2000)
    curve, force = result.torque.curve, figure_named(result, "force in the worst rope")
    length, forwards = figure_named(result, "rope's length between the pins"), curve.torque >= 0
    work = 1000 * np.trapezoid(curve.torque[forwards], np.radians(curve.angle[forwards]))
    assert work == approx(4 * force**2 * length / (2 * 110_000 * 114 * pi * 0.38**2 / 4), rel=1e-4)
    assert figure_named(result, "largest torque backwards") == approx(150.7, abs=0.1)
    other = estimate("rope", ropes__diameter=5, ropes__wire=0.32)
    assert other.torque.curve.torque.min() == 0 and "ropes.compression" in other.warnings[0]


def test_the_safety_freewheel_trips_as_its_formula_says():
    result = estimate("safety-freewheel", overload={"rate": 5, "preload": 4})
    thrust, source = tan(pi / 4 - atan(0.1 / sin(pi / 4))), "trip torque without friction on the bolts"
    assert figure_named(result, source) == approx(20 * 6 * 5 * (4 + 8) / thrust / 1000)
    bolt = next(
        part
        for part in model_of(design("safety-freewheel", overload={"rate": 5, "preload": 4})).analysis.parts
        if part.name == "bolt"
    )
    torque, circle = 1000 * result.torque.peak, np.hypot(*bolt.poses[0].shift[:2])
    assert torque / 20 * thrust == approx(6 * 5 * (4 + 8) + 0.1 * torque / circle)
    free = estimate("safety-freewheel", overload={"rate": 5, "preload": 4}, friction=0).torque.curve
    assert 1000 * np.trapezoid(free.torque, np.radians(free.angle)) == approx(6 * 5 * (4 * 8 + 8**2 / 2))


def test_a_path_on_a_cone_keeps_its_heading_and_has_the_stated_curvature():
    path, step = CylinderPath(20, 3, radians(40), 1, True, taper=radians(12)), 1e-3
    frames = path.frames(np.array([-5 - step, -5, -5 + step]))
    assert (frames.origin[2] - frames.origin[0]) / (2 * step) == approx(frames.along[1], abs=1e-6)
    bending = (frames.along[2] - frames.along[0]) / (2 * step)
    assert (bending @ frames.across[1], bending @ frames.down[1]) == approx(
        [path.curvature(-5.0)[0], path.curvature(-5.0)[1]], abs=1e-6
    )


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("radial", {"balls__count": 12}, "run into each other"),
        ("radial", {"track__hole_radius": 2}, "belongs to mode"),
        ("roller", {"rollers__count": 12}, "no teeth"),
        ("roller", {"ramp__distance": 16}, "makes no wedge"),
        ("rope", {"ropes__count": 14}, "makes the ropes touch"),
        ("rope", {"pins__outer_circle": 400, "ropes__reverse_torque": 100}, "a curve of its own"),
        ("roller", {"rollers__diameter": 50, "rollers__length": 290, "race__bore": 400}, "none is made over"),
        ("nut-runner", {"inner__helix_angle": 30}, "alike both ways"),
        ("nut-runner", {"balls__count": 8}, "no raceway"),
        ("cone-freewheel", {"cone__angle": 1}, "too slight"),
        ("starter", {"overload__count": 4}, "belongs to mode"),
    ],
)
def test_impossible_geometry_is_refused(name, values, words):
    with pytest.raises(clutchwork.InputError, match=words):
        design(name, **values)
