"""Jams and engagements of real designs. `verify` has the closed forms of ideal ones."""

import json
from dataclasses import replace
from math import degrees, pi, radians, sqrt

import numpy as np
import pytest
from support import LIMITER, ROOT, check_named, design, run

import clutchwork
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.inputs.design import model_of
from clutchwork.simulation.transients.assembly import Assembly
from clutchwork.simulation.transients.integration import FOR_CREEPING, integrated
from clutchwork.simulation.transients.links import LightCam

DRIVE = {"drive__motor_inertia": 0.01, "drive__shaft_stiffness": 20}
SHAFT = degrees(20)
EXAMPLES = sorted(path.stem for path in (ROOT / "designs").glob("*.toml") if path.stem != "star")


def simulate(name, **values):
    return clutchwork.simulate(design(name, **DRIVE | values))


def assembly(name, **values):
    model = model_of(design(name, **DRIVE | values))
    return Assembly(model, model.parameters.drive)


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["elliptic", "eccentric", "star", "nut-runner"])
def test_a_slow_jam_trips_at_the_static_torque_and_turn(name):
    simulated = simulate(
        name, load__speed=10, drive__motor_inertia=1000, drive__shaft_stiffness=500, drive__damping=0.5
    )
    assert simulated.transient.peak_to_trip == pytest.approx(simulated.trip_torque, rel=0.1)
    figures = {figure.key: figure.value for figure in model_of(design(name)).analysis.figures}
    if "turn_at_working_torque" in figures and name != "star":
        turn = figures["turn_at_trip_torque"] - figures["turn_at_working_torque"]
        assert simulated.transient.time_to_trip == pytest.approx(turn / 60, rel=0.03)


@pytest.mark.parametrize("name", ["elliptic", "eccentric", "limiter"])
def test_the_jammed_shaft_must_stop_the_driven_half(name):
    simulated = simulate(name, load__speed=1000, drive__damping=0)
    transient = simulated.transient
    by_inertia = 1000 * pi / 30 * sqrt(SHAFT * transient.driven_inertia)
    first_swing = transient.time < pi * sqrt(transient.driven_inertia / SHAFT)
    assert 0 < transient.shaft_torque[first_swing].max() - by_inertia < 0.2 * by_inertia
    assert transient.ratcheting.cycles >= 3 and transient.energy_error < 1e-3


def test_a_stars_forces_are_those_of_its_squeeze_at_any_speed():
    assert simulate("star", load__speed=3000).transient.impact == pytest.approx(1, abs=1e-3)


def test_a_limiter_does_not_trip_below_its_least_speed():
    slow = simulate("eccentric", load__speed=20)
    assert slow.transient.time_to_trip is None and slow.transient.ratcheting is None
    assert any("stalls" in warning for warning in slow.warnings)


def test_a_freewheel_engages_with_the_energy_of_its_free_turn():
    """Behind a soft shaft the freewheel is rigid, and its light driven half takes little."""
    engaging = {"drive__event": "engage", "drive__load_inertia": 4, "drive__motor_inertia": 1, "drive__damping": 0}
    transient = simulate("starter", **engaging).transient
    free_turn = model_of(design("starter")).analysis.motion.free_turn
    steady = 20 * 4 / 5
    assert free_turn > radians(30)
    assert transient.peak_shaft_torque == pytest.approx(
        steady + sqrt(steady**2 + 2 * SHAFT * steady * free_turn), rel=0.02
    )


@pytest.mark.parametrize("name", ["radial", "cone-freewheel", "roller"])
def test_a_freewheels_peak_rises_with_the_speed_of_its_jam(name):
    peaks = [simulate(name, load__speed=speed).transient.peak_coupling_torque for speed in (100, 200, 300, 400, 1000)]
    assert peaks == sorted(peaks)


def test_ropes_are_held_to_the_swing_backwards():
    result = brief_estimate(model_of(design("rope", **DRIVE, load__torque=100, load__speed=1500)))
    backwards = check_named(result, "peak backwards")
    assert backwards.value == pytest.approx(-result.transient.coupling_torque.min()) and not backwards.passed


def test_a_limiter_that_trips_on_starting_fails():
    starting = {"drive__event": "engage", "drive__load_inertia": 10, "drive__motor_torque": 14}
    assert not simulate("eccentric", **starting).passed


def test_advice_has_the_crown_for_the_peak():
    result = clutchwork.estimate(design("roller", **DRIVE, drive__event="engage", drive__load_inertia=0.04))
    assert not result.passed and "rollers.crown" in result.advice[0]


def test_friction_turns_the_mean_torques_work_into_heat():
    made = assembly("eccentric", load__speed=300, drive__motor_inertia=1, drive__motor_torque=10, drive__damping=0.5)
    found = integrated(made.train, made.start, made.span)
    in_a_cycle = (found.cam_turn > 2 * pi) & (found.cam_turn < 4 * pi)
    work = np.trapezoid(found.driven_torque[in_a_cycle], found.cam_turn[in_a_cycle])
    assert work == pytest.approx(2 * pi * made.cam.mean_torque / 1000, rel=0.02)


def test_the_peaks_do_not_depend_on_the_integrator():
    made = assembly("elliptic", load__speed=1500)
    usual = integrated(made.train, made.start, made.span)
    fine = integrated(made.train, made.start, replace(made.span, method=FOR_CREEPING._replace(tolerance=1e-7)))
    assert usual.shaft_torque.max() == pytest.approx(fine.shaft_torque.max(), rel=0.002)
    assert usual.driven_torque.max() == pytest.approx(fine.driven_torque.max(), rel=0.005)


def test_a_link_that_makes_energy_gives_no_answer(monkeypatch):
    right = LightCam.response
    monkeypatch.setattr(LightCam, "response", lambda *given: right(*given)._replace(driving=0.0))
    with pytest.raises(clutchwork.ComputationError, match="energy balance"):
        simulate("star", load__speed=300)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_impact_changes_the_forces_but_neither_the_parts_nor_the_trip(name):
    model = model_of(design(name))
    struck = model.with_impact(1.05)
    assert repr(struck.parts) == repr(model.parts)
    if model.analysis.torque.kind == "trip":
        assert struck.analysis.torque.peak == model.analysis.torque.peak
    before, after = (brief_estimate(each) for each in (model, struck))
    for old, new in zip(before.contacts, after.contacts, strict=True):
        assert new.force == pytest.approx(1.05 * old.force, rel=0.02)
    keys = [(old, check_named(after, old.name)) for old in before.checks if old.name.endswith("key pressure")]
    assert all(new.value == pytest.approx(1.05 * old.value) for old, new in keys)


def test_an_estimate_takes_the_peak_as_its_load_and_keeps_its_hash():
    jammed = design("helical", **DRIVE, load__speed=100, tolerances__process="ground")
    result = brief_estimate(model_of(jammed))
    peak = result.transient.peak_coupling_torque
    static = brief_estimate(
        model_of(design("helical", load__torque=peak, load__speed=100, tolerances__process="ground"))
    )
    assert peak > 30 and result.torque.peak == pytest.approx(peak)
    assert result.contacts[0].force == pytest.approx(static.contacts[0].force, rel=0.01)
    assert result.sheet.capacity == pytest.approx(static.sheet.capacity, rel=0.01)
    assert result.design_hash == jammed.hash


def test_the_shafts_peak_is_held_against_max_torque():
    result = clutchwork.estimate(design("eccentric", **DRIVE, load__speed=300, load__max_torque=40))
    check = check_named(result, "peak in the shaft")
    assert check_named(result, "trip torque").passed
    assert check.value == result.transient.peak_shaft_torque and not check.passed and not result.passed
    assert check_named(replace(result, checks=result.as_made.checks), "highest peak in the shaft").value > check.value


def test_a_peak_that_the_parts_cannot_take_fails():
    result = brief_estimate(model_of(design("roller", **DRIVE | {"drive__motor_inertia": 50}, load__speed=3000)))
    assert not result.passed


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "needs a table"),
        (DRIVE, "load.speed above zero"),
        (DRIVE | {"drive__event": "engage"}, "drive.load_inertia is missing"),
        (DRIVE | {"drive__event": "engage", "drive__load_inertia": 1, "drive__load_torque": 5}, "never starts"),
    ],
)
def test_a_drive_that_lacks_something_is_refused(values, words):
    with pytest.raises(clutchwork.InputError, match=words):
        clutchwork.simulate(design("limiter", **values))


def test_a_drive_may_have_other_units():
    drive = design("starter", drive__motor_inertia="100 kgcm2", drive__shaft_stiffness="5000 Nm/rad").values["drive"]
    assert drive["motor_inertia"] == pytest.approx(0.01) and drive["shaft_stiffness"] == pytest.approx(radians(5000))


def test_the_command_writes_its_histories_and_fails_over_max_torque(tmp_path):
    keys = "load.speed=1000", "load.max_torque=20", "drive.motor_inertia=0.01", "drive.shaft_stiffness=20"
    done = run("simulate", LIMITER, *(f"--set={key}" for key in keys), "--json", "--out", tmp_path)
    transient = json.loads(done.stdout)["transient"]
    assert done.returncode == 1
    assert max(map(abs, transient["coupling_torque"])) == transient["peak_coupling_torque"]
    assert len(transient["time"]) == len(transient["shaft_torque"])
    assert "OVER load.max_torque" in (tmp_path / "transient.html").read_text("utf-8")
