"""The closed forms for the parts round the halves, worked by hand from the parts' own sizes."""

from math import pi
from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest
from pytest import approx
from support import check_named, design

import clutchwork
from clutchwork.couplings.common.casing_checks import thrust_checks
from clutchwork.couplings.helical.housing import Housing
from clutchwork.couplings.helical.layout import layout_of
from clutchwork.couplings.helical.tracks import tracks_of
from clutchwork.geometry.solids import build
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.rings import dishing_stress


def shape_of(example, name, **values):
    (part,) = (part for part in model_of(design(example, **values)).parts if part.name == name)
    return part.shape


def test_the_starters_thrust_is_that_of_its_helix_and_its_spring():
    """At 45°, the balls' thrust equals their tangential force T/R."""
    result = clutchwork.estimate(design("starter"))
    thrust = 20_000 / 18 + 0.983 * 4
    assert check_named(result, "retaining ring: thrust").value == approx(thrust, rel=1e-3)
    flange = pi * (14.5**2 - (11.52 + 0.2) ** 2)
    assert check_named(result, "housing bush: pressure on its flange").value == approx(thrust / flange, rel=1e-3)


def test_the_posts_section_is_that_of_the_solid():
    p = model_of(design("starter")).parameters
    tracks = tracks_of(p)
    housing = Housing(layout_of(p, tracks), tracks.face)
    shape = shape_of("starter", "housing")
    (windows,) = shape.cuts
    slice_of_one = cq.Solid.makeCylinder(100, 1, (0, 0, sum(windows.heights) / 2))
    assert build(shape).intersect(slice_of_one).Volume() == approx(housing.posts_area, rel=1e-4)


def test_a_thrust_that_the_housing_cannot_bear_fails_the_design():
    soft = {"youngs_modulus": 210_000, "poisson_ratio": 0.3, "density": 7850, "yield_strength": 60}
    result = clutchwork.estimate(design("starter", materials__C45=soft, keys__material="41Cr4"))
    assert [check.name for check in result.checks if not check.passed] == ["housing: nominal stress"]


def test_a_casings_cover_has_the_stress_of_timoshenkos_ring_plate():
    """For a/b = 2 and ν = 0.3, a plate that is supported at its rim and loaded at its bore has σ = 1.48·F/t²."""
    screws = SimpleNamespace(count=6, diameter=6, circle=40)
    casing = SimpleNamespace(screws=screws, bush_seat=20, plate=14, thickness=12, bush_wall=2, journal=18, flange=23)
    tension, cover, _ = thrust_checks(casing, 1000, model_of(design("radial")).parameters)
    assert cover.value == approx(1.48 * 1000 / 10**2, rel=0.005)
    assert tension.value > 1000 / (6 * 20.1)  # ISO 898-1's stress area of M6 is 20.1 mm²


def test_nuts_and_tapped_holes_leave_metal_to_thread():
    assert min(cylinder.radius for cylinder in shape_of("starter", "adjusting_nut").cylinders) == approx(25.4 / 2)
    (holes,) = shape_of("radial", "far_cover").cuts
    assert (holes.diameter, holes.callout) == (3.3, "M4-6H, core Ø3.3")


def test_a_ring_that_is_dished_has_the_stress_of_a_narrow_ring_plate():
    """A narrow ring of width b, turned inside out by a moment m per length, has σ = 6·m·R/(b·t²)."""
    moment = 1000 * 0.8 / (2 * pi * 100)
    assert dishing_stress(1000, 0.8, (99.5, 100.5), 2) == approx(6 * moment * 100 / (1 * 2**2), rel=0.01)


def test_the_eccentrics_bush_bears_the_side_force_of_a_row():
    """In a vee of 45°, that equals the spring's force at half a turn."""
    found = design("eccentric", groove__profile="vee")
    spring = model_of(found).parameters.spring
    stroke = 2 * 2 * found.values["track"]["eccentricity"]
    bush = shape_of("eccentric", "bush", groove__profile="vee")
    bore = 2 * min(cylinder.radius for cylinder in bush.cylinders)
    length = np.ptp([height for _, height in bush.outline])
    pressure = check_named(clutchwork.estimate(found), "bush: pressure on its journal").value
    assert pressure == approx(spring.rate * (spring.preload + stroke) / (bore * length), rel=0.005)


@pytest.mark.parametrize(
    ("example", "parts"),
    [
        ("limiter", "adjusting_nut housing housing_bush pressure_ring retaining_ring spring thrust_washer"),
        ("elliptic", "adjusting_nut bush hub_nut spring_sleeve thrust_bearing thrust_collar"),
        ("eccentric", "adjusting_nut bush spring spring_seat"),
        ("radial", "bush cover screw"),
    ],
)
def test_each_part_that_carries_the_thrust_has_a_check(example, parts):
    assert set(parts.split()) <= {check.part for check in clutchwork.estimate(design(example)).checks}


def working_of(result, name):
    return next(working.lines[0] for working in result.workings if working.name == name)


@pytest.mark.parametrize(
    ("example", "part"),
    [("starter", "housing"), ("starter", "pressure ring"), ("cone-freewheel", "cover"), ("detent", "spring seat")],
)
def test_a_working_shows_the_notch_factor_of_repeated_duty(example, part):
    name = f"{part}: nominal stress"
    static = clutchwork.estimate(design(example))
    repeated = clutchwork.estimate(design(example, load__duty="repeated"))
    assert "notch" not in working_of(static, name)
    assert working_of(repeated, name).endswith(f"2·σ = {check_named(repeated, name).value:.4g} MPa")


def test_the_working_of_a_limit_ends_in_that_limit():
    result = clutchwork.estimate(design("starter", inner__end="clamp", load__duty="repeated"))
    assert f"= {2 * 0.12 * 7148 * 14 / 1000:.4g} N·m; the torque T = 20 N·m" in working_of(
        result, "inner: torque on its clamp"
    )
    groove = 325 * pi / 4 * (58**2 - 55**2) / 1.2
    assert f"= {groove:.4g}; the thrust F = " in working_of(result, "housing: thrust on the ring's groove")


def test_the_spring_sleeves_working_shows_its_notch_factor():
    result = clutchwork.estimate(design("elliptic", load__duty="repeated"))
    name = "spring sleeve: nominal stress"
    assert working_of(result, name).endswith(f"2·σ = {check_named(result, name).value:.4g} MPa")


@pytest.mark.parametrize(("bolt", "warned"), [(5, False), (5.3, True)])
def test_a_bolt_without_a_usual_thread_is_warned_of(bolt, warned):
    warnings = model_of(design("safety-freewheel", overload__bolt=bolt)).analysis.warnings
    assert any("the nearest is M5" in text for text in warnings) == warned
