"""A new check is one rule, and one line in the list of rules."""

from pytest import approx

import clutchwork
from clutchwork.assessment import verdict
from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.rules import RULES, Rule, contacts
from clutchwork.assessment.speed import speed_limit
from clutchwork.core.checks import Driver, Kind, strength_check
from clutchwork.inputs.design import model_of


def shear_below(rated, evidence):
    yield strength_check(
        f"{rated.label}: shear stress",
        kind=Kind.SHEAR_STRESS,
        part=rated.contact.part,
        driver=rated.driver,
        steady=rated.steady,
        value=rated.contact.hertz.max_shear,
        limit=400,
        exponent=rated.contact.load_exponent,
        required=evidence.required_safety,
        note="a limit of the workshop's own",
    )


def test_a_new_rule_decides_the_verdict_the_capacity_and_the_advice(starter, monkeypatch):
    assert clutchwork.estimate(starter).passed
    monkeypatch.setattr(verdict, "RULES", (*RULES, Rule(contacts.on_each(shear_below))))
    result = clutchwork.estimate(starter)
    assert not result.passed and result.governing.kind is Kind.SHEAR_STRESS
    assert result.governing.name in [working.name for working in result.workings] and result.advice

    at_capacity = clutchwork.estimate(starter.with_values({"load.torque": result.sheet.capacity}))
    assert at_capacity.governing.safety_factor == approx(result.required_safety, rel=0.01)


def rim_stress(evidence):
    yield strength_check(
        "rim stress",
        kind=Kind.BODY_STRESS,
        part="outer",
        driver=Driver.SPEED,
        value=100 * (evidence.parameters.load.speed / 2000) ** 2,
        limit=100,
        exponent=0.5,
        required=1,
        note="it reaches its limit at 2000 rpm",
    )


def test_a_rule_that_speed_drives_limits_the_speed_and_never_the_torque(starter, monkeypatch):
    capacity = clutchwork.estimate(starter.with_values({"load.speed": 1900})).sheet.capacity
    monkeypatch.setattr(verdict, "RULES", (*RULES, Rule(rim_stress)))
    assert clutchwork.estimate(starter.with_values({"load.speed": 1900})).sheet.capacity == capacity
    too_fast = clutchwork.estimate(starter.with_values({"load.speed": 3000}))
    assert too_fast.sheet.capacity == 0 and not any("load.torque" in line for line in too_fast.advice)
    assert 1900 < speed_limit(Forecast.by_closed_forms(model_of(starter))) <= 2000
