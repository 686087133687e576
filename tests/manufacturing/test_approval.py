"""When a drawing may say that its part passed."""

from dataclasses import replace
from types import SimpleNamespace
from uuid import uuid4

import pytest

import clutchwork
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing.approval import approval_of, remember_verdict


@pytest.fixture
def design(starter):
    """Its name gives it an entry of its own in the cache."""
    return starter.with_values({"name": uuid4().hex})


def remember(design, accuracy, verdict="pass", as_made="pass"):
    result = clutchwork.estimate(design)
    solved = (SimpleNamespace(name="inner"),)
    as_made = replace(result.as_made, verdict=as_made)
    remember_verdict(replace(result, accuracy=accuracy, verdict=verdict, as_made=as_made, parts=solved))


def stamp(design, part="inner"):
    return approval_of(model_of(design)).words("static duty", part)


@pytest.mark.parametrize(
    ("accuracy", "verdict", "as_made", "words"),
    [
        (None, "pass", "pass", "NOT CHECKED"),
        ("draft", "pass", "pass", "NOT CHECKED"),
        ("draft", "fail", "fail", "FAILED: do not make"),
        ("standard", "pass", "fail", "FAILS AS MADE: do not make"),
        ("standard", "pass", "pass", "passed, static duty"),
        ("fine", "pass", "pass", "passed, static duty"),
    ],
)
def test_only_a_pass_as_made_at_standard_accuracy_or_finer_approves(design, accuracy, verdict, as_made, words):
    remember(design, accuracy, verdict, as_made)
    assert stamp(design) == words
    assert bool(approval_of(model_of(design)).warning) != words.startswith("passed")


def test_a_pass_holds_for_the_checked_parts_of_that_very_design(design):
    remember(design, "standard")
    assert stamp(design, "inner") == "passed, static duty"
    assert stamp(design, "housing") == "passed by a closed form, static duty"
    assert stamp(design, "window_sleeve") == "NOT CHECKED"
    assert stamp(design, part=None) == "passed, static duty"
    assert stamp(design.with_values({"load.torque": 21})) == "NOT CHECKED"


def test_the_finest_check_counts(design):
    remember(design, "standard")
    remember(design, "draft", "fail", "fail")
    assert stamp(design) == "passed, static duty"
    remember(design, "fine", "fail", "fail")
    assert stamp(design) == "FAILED: do not make"


def test_an_unchecked_design_that_fails_its_estimate_says_so(design):
    estimate = clutchwork.estimate(design)
    assert stamp(design.with_values({"load.torque": 1.1 * estimate.sheet.capacity})) == "FAILED: do not make"
    assert stamp(design.with_values({"load.torque": 0.95 * estimate.sheet.capacity})) == "FAILS AS MADE: do not make"
