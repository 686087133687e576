"""Designs from a duty."""

import itertools
from contextlib import suppress
from dataclasses import replace

import pytest
from pytest import approx
from support import ROOT, STARTER, design, run

import clutchwork
from clutchwork.assessment.forecast import assess_by_closed_forms
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.keys import Key
from clutchwork.mechanics.stock import BALLS, WIRES
from clutchwork.sizing import confirmation
from clutchwork.sizing.duty import duty_of, lowered_torque
from clutchwork.sizing.search import Search
from clutchwork.sizing.shafts import least_shaft
from clutchwork.sizing.trials import Margins


def winner(start, margins=None, torque=None, safety=1.5, **options):
    model = model_of(start)
    return confirmation.finalists(Search(model, duty_of(model, options, torque, safety)), margins or Margins())[0]


@pytest.mark.slow
def test_what_size_writes_passes_its_check_and_keeps_what_it_is_told(tmp_path):
    options = "--torque", 60, "--safety", 1.5, "--max-diameter", 70, "--keep", "rollers.count", "--accuracy", "draft"
    done = run("size", ROOT / "designs" / "roller.toml", *options, "--verbose", "--out", tmp_path)
    assert done.returncode == 0 and "Runner-up" in done.stdout and "What sets its size: inner ramp" in done.stdout
    sized = clutchwork.load_design(tmp_path / "sized.toml")
    result = clutchwork.check(sized, accuracy="draft")
    assert result.passed and result.design_hash == clutchwork.load_result(tmp_path).design_hash
    assert (result.torque.peak, result.required_safety, sized.values["rollers"]["count"]) == (60, 1.5, 5)
    assert result.sheet.diameter <= 70


@pytest.mark.thorough
def test_the_search_matches_an_exhaustive_one(starter):
    kept = ["inner.bore", "outer.bore", "balls.count", "groove.contact_angle", "inner.helix_angle", "outer.helix_angle"]
    found = winner(starter, Margins(1, 0), torque=45, keep=kept)
    defaults = dict.fromkeys(("inner.length", "outer.diameter")) | {"load.torque": 45, "load.safety": 1.5}
    masses = []
    for ball, pitch in itertools.product(BALLS[3:12], range(24, 70)):
        values = {"balls.diameter": ball, "balls.pitch_diameter": pitch, "groove.radius": round(0.51 * ball, 3)}
        with suppress(clutchwork.InputError):
            result = assess_by_closed_forms(model_of(starter).with_values(defaults | values))
            masses += [(result.envelope.mass, ball, pitch)] * result.passed
    assert (found.values["balls.diameter"], found.values["balls.pitch_diameter"]) == min(masses)[1:]


@pytest.mark.thorough
@pytest.mark.parametrize(
    "name", ["radial", "rope", "safety-freewheel", pytest.param("eccentric", marks=pytest.mark.slow)]
)
def test_each_kind_is_sized_alike_every_time(name):
    start = design(name)
    duty = (
        {"trip_torque": 20, "keep": ["balls.diameter"]}
        if model_of(start).analysis.torque.kind == "trip"
        else {"torque": 60}
    )
    first, again = winner(start, **duty), winner(start, **duty)
    assert first.model.hash == again.model.hash and first.assessment.passed
    assert first.assessment.peak_torque == approx(duty.get("trip_torque") or 60, rel=0.005)
    for spring in filter(None, map(first.model.values.get, ("spring", "overload"))):
        if spring.get("kind", "coil") == "coil":
            assert spring["wire"] in WIRES and spring["turns"] % 0.5 == 0


@pytest.mark.slow
def test_if_nothing_fits_it_names_a_limit_that_then_does(tmp_path, starter):
    done = run("size", STARTER, "--torque", 200, "--max-diameter", 50, cwd=tmp_path)
    assert done.returncode == 1 and not list(tmp_path.rglob("sized.toml"))
    needed = float(done.stdout.partition("--max-diameter from 50 to about ")[2].split(".")[0])
    assert 0.9 * needed < winner(starter, torque=200, safety=1, max_diameter=needed).envelope.diameter <= needed


@pytest.mark.slow
def test_a_winner_that_fails_its_check_is_replaced_by_a_stronger_one(starter, monkeypatch):
    def harsh(candidate, *_):
        result = brief_estimate(candidate)
        checks = [
            replace(c, safety_factor=c.safety_factor / 2, passed=c.safety_factor >= 2) if "flank" in c.name else c
            for c in result.checks
        ]
        tried.append(checks[0].safety_factor)
        verdict = "pass" if all(check.passed for check in checks) else "fail"
        return confirmation.Checked(replace(result, checks=checks, verdict=verdict), (), (), [])

    tried = []
    monkeypatch.setattr(confirmation, "check_design", harsh)
    assert clutchwork.size(starter, torque=60).result.passed
    assert len(tried) == 2 and tried[0] < 1 <= tried[1]


def test_the_duty_is_never_changed_without_a_word(starter):
    with pytest.raises(clutchwork.InputError, match="contradicts"):
        duty_of(model_of(starter), {"keep": ["load.torque"]}, 60, None)
    with pytest.raises(clutchwork.InputError, match="must stay below"):
        duty_of(model_of(design("eccentric", size={"trip_torque": 8})), {}, None, None)
    start = model_of(design("eccentric", size={"keep": ["driving.bore"]}))
    duty = duty_of(start, {"keep": ["balls.diameter"], "trip_torque": 8}, None, None)
    assert duty.size.keep == ["driving.bore", "balls.diameter"]
    assert "working torque is now 5.33" in next(lowered_torque(start, duty))


@pytest.mark.slow
def test_a_search_with_tolerances_meets_the_duty_at_their_percentile():
    found = winner(design("eccentric", tolerances={"samples": 400}), trip_torque=20, keep=["balls.diameter"])
    as_made = [check.safety_factor for check in found.assessment.checks if "for the tolerances" in check.note]
    assert min(as_made) >= 1.5


@pytest.mark.thorough
def test_no_runner_up_is_lighter_than_the_winner_once_springs_are_fitted():
    start = model_of(design("safety-freewheel"))
    found = Search(start, duty_of(start, {"trip_torque": 40}, None, None))
    masses = [trial.envelope.mass for trial in confirmation.finalists(found, Margins())]
    assert len(masses) == 5 and masses == sorted(masses)


@pytest.mark.parametrize("trip_torque", [5, 60, 600, 6000])
def test_the_shaft_that_is_chosen_has_a_key_that_bears_the_trip_torque(limiter, trip_torque):
    model = model_of(limiter)
    duty = duty_of(model, {"trip_torque": trip_torque}, trip_torque / 1.5, 1.25)
    shaft = least_shaft(model.parameters, "inner", duty)
    pressure = Key.for_shaft(shaft).pressure(1000 * trip_torque, length=1.5 * shaft)
    assert 1.25 * 1.2 < 0.9 * 430 / pressure < 3  # with room for the tolerances, and no more shaft than it needs
