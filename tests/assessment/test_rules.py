"""A new check is one rule, and one line in the list of rules."""

from pytest import approx

import clutchwork
from clutchwork.assessment import verdict
from clutchwork.assessment.rules import RULES, Rule, contacts
from clutchwork.core.checks import Kind, strength_check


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
