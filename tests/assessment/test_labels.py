"""Labels are for people: with every one of them reworded, no verdict, figure or size changes."""

import hashlib
from contextlib import contextmanager
from dataclasses import replace

import pytest
from support import ROOT, design

import clutchwork
from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.speed import speed_limit
from clutchwork.core.checks import Check, Figure, Kind
from clutchwork.core.loads import LineContact, LoadCase, PointContact
from clutchwork.core.tolerance_results import Scatter
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing import pack
from clutchwork.report import wording
from clutchwork.sizing.confirmation import finalists
from clutchwork.sizing.duty import duty_of
from clutchwork.sizing.search import Search
from clutchwork.sizing.trials import Margins
from clutchwork.studies.measures import MEASURES

pytestmark = pytest.mark.thorough

EXAMPLES = sorted(file.stem for file in (ROOT / "designs").glob("*.toml"))
TOLERANCES = {"samples": 200}


def gibberish(text):
    return hashlib.sha256(text.encode()).hexdigest()[:8]


@contextmanager
def reworded():
    def rewording(build):
        def init(self, *arguments, **named):
            build(self, *arguments, **named)
            for label in {"name", "note"} & set(vars(self)):
                vars(self)[label] = gibberish(vars(self)[label])

        return init

    with pytest.MonkeyPatch.context() as patch:
        for labelled in (Check, Figure, PointContact, LineContact, LoadCase, Scatter):
            patch.setattr(labelled, "__init__", rewording(labelled.__init__))
        for key, measure in MEASURES.items():
            patch.setitem(MEASURES, key, replace(measure, label=gibberish(measure.label)))
        yield


def numbers(result):
    return (
        result.verdict,
        [(check.kind, check.part, check.value, check.safety_factor, check.passed) for check in result.checks],
        [(figure.key, figure.value) for figure in result.figures],
        result.sheet,
        wording.data_sheet(result),
        [measure.of(result) for measure in MEASURES.values()],
        [len(working.lines) for working in result.workings],
        [line.partition("fails on")[0] for line in result.advice],
        len(result.warnings),
    )


@pytest.mark.parametrize(
    "values", [{}, pytest.param({"tolerances": TOLERANCES}, marks=pytest.mark.slow)], ids=["nominal", "with tolerances"]
)
@pytest.mark.parametrize("name", EXAMPLES)
def test_estimates(name, values):
    plain = clutchwork.estimate(design(name, **values))
    with reworded():
        other = clutchwork.estimate(design(name, **values))
    assert {check.name for check in plain.checks}.isdisjoint(check.name for check in other.checks)
    assert numbers(other) == numbers(plain)


def test_a_limiter_that_fails_only_on_its_low_trip_torque_still_fails():
    nominal = clutchwork.estimate(design("limiter"))
    spring = {f"spring__{key}": nominal.design["spring"][key] for key in ("wire", "coil", "turns", "preload")}
    values = spring | {"load__torque": 0.995 * nominal.torque.peak, "load__safety": 1}
    with reworded():
        tight = clutchwork.estimate(design("limiter", **values, tolerances=TOLERANCES))
    assert not next(check for check in tight.checks if check.kind is Kind.WORKING_TORQUE).passed
    assert clutchwork.estimate(design("limiter", **values)).passed


@pytest.mark.parametrize("name", ["starter", "star"])
@pytest.mark.slow
def test_checks(name):
    plain = clutchwork.check(design(name), accuracy="draft")
    with reworded():
        other = clutchwork.check(design(name), accuracy="draft")
    assert numbers(other) == numbers(plain)


@pytest.mark.parametrize("name", ["cone-freewheel", "roller", "elliptic-published"])
def test_speed_limits_and_warnings_for_the_workshop(name):
    def found():
        model = model_of(design(name))
        return speed_limit(Forecast.by_closed_forms(model)), list(pack.warnings(model))

    plain = found()
    with reworded():
        assert found() == plain


@pytest.mark.parametrize(
    ("name", "options", "torque"),
    [
        ("starter", {}, 60),
        ("rope", {}, 60),
        ("safety-freewheel", {"trip_torque": 20, "keep": ["balls.diameter"]}, None),
    ],
)
@pytest.mark.slow
def test_sizes(name, options, torque):
    def found():
        model = model_of(design(name))
        return [trial.option for trial in finalists(Search(model, duty_of(model, options, torque, 1.5)), Margins())]

    plain = found()
    with reworded():
        assert plain and found() == plain


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_check_has_a_kind_and_a_real_part_and_every_figure_its_own_key(name):
    result = clutchwork.estimate(design(name))
    parts = {part.name for part in model_of(design(name)).analysis.parts}
    for check in result.checks:
        assert check.kind is not Kind.OTHER and check.part in parts | {""}, check
        if check.safety_factor is not None:
            assert check.safety_factor == pytest.approx((check.limit / check.value) ** check.exponent)
    keys = [figure.key for figure in result.figures]
    assert all(keys) and len(set(keys)) == len(keys)
