"""The terminal is brief, and hides nothing that bears on safety."""

import re
from dataclasses import replace
from functools import cache
from html import unescape
from pathlib import Path

import pytest
from support import ROOT, STARTER, design

import clutchwork
from clutchwork.core.checks import Kind, function_check, strength_check
from clutchwork.core.results import Contender, Option, Sized
from clutchwork.report import wording
from clutchwork.report.templates import template
from clutchwork.terminal import console
from clutchwork.terminal.others import show_sized
from clutchwork.terminal.result import show_result
from clutchwork.terminal.study import show_study

CASES = {
    "passes": ("starter", {}),
    "trips": ("detent", {}),
    "provisional": ("limiter", {}),
    "overloaded": ("starter", {"load__torque": 400}),
    "fails as made": ("starter", {"load__torque": 55}),
    "locks as made": ("limiter", {"friction": 0.6}),
    "slips": ("roller", {"friction": 0.03}),
    "tolerances": ("starter", {"tolerances__samples": 200}),
    "life": ("rope", {"life__cycles": 1e6}),
}
FUNCTIONS = "cone-freewheel", "elliptic", "radial", "roller", "safety-freewheel", "limiter", "detent"


@cache
def estimated(case):
    name, values = CASES.get(case, (case, {}))
    return clutchwork.estimate(design(name, **values))


@pytest.fixture
def shown(capsys, monkeypatch):
    """What a result prints. By default no line wraps."""

    def show(result, verbose=False, width=1000):
        monkeypatch.setattr(console, "_PIPE_WIDTH", width)
        if isinstance(result, Sized):
            show_sized(result, Path("out"), verbose)
        else:
            show_result(result, Path("report.html"), verbose)
        return capsys.readouterr().out

    return show


def pressure(value, exponent=3, part="ball"):
    name = f"{part}: contact pressure"
    return strength_check(
        name, kind=Kind.CONTACT_PRESSURE, part=part, value=value, limit=4200, exponent=exponent, required=1, note="ISO"
    )


def failing_lines(text):
    return [line for line in text.splitlines() if re.search(r"^FAIL (?!for )|  FAIL *$", line)]


@pytest.mark.parametrize(("width", "most"), [(80, 27), (100, 25)])
@pytest.mark.parametrize("case", ["passes", "trips", "life"])
def test_a_pass_is_brief(case, width, most, shown):
    lines = shown(estimated(case), width=width).splitlines()
    assert len(lines) <= most and max(map(len, lines)) <= width
    assert "report.html" in lines[-2] and "--verbose" in lines[-1]


@pytest.mark.parametrize("verbose", [False, True])
@pytest.mark.parametrize("case", CASES)
def test_no_caution_is_hidden(case, verbose, shown):
    result = estimated(case)
    text = shown(result, verbose)
    assert [line for line in (*result.warnings, *result.not_checked, *result.advice) if line not in text] == []
    assert f"{result.verdict.upper()} for {result.service}" in text
    assert ("PROVISIONAL" in text) == result.provisional
    assert result.governing.name in text and result.as_made.governing in text
    if result.for_perfect_parts:
        doubt = "PROVISIONAL " if result.provisional and result.as_made.passed else ""
        assert f"tolerances: {doubt}{result.as_made.verdict.upper()}" in text


@pytest.mark.parametrize("case", CASES)
def test_every_failure_is_shown_or_counted(case, shown):
    result = estimated(case)
    failed = [check for check in result.checks if not check.passed] + wording.failing_as_made(result)
    text = shown(result)
    counted = sum(map(int, re.findall(r"(\d+) more (?:for perfect parts|as made)", text)))
    assert len(set(failed)) <= len(failing_lines(text)) + counted <= len(failed)


def test_a_failure_without_a_safety_factor_or_only_as_made_is_not_crowded_out(shown):
    passing = estimated("passes")
    jam = function_check("jam", kind=Kind.RELEASE, value=0, limit=1, passed=False, note="it jams")
    crowd = [pressure(9000 + each, part=f"part {each}") for each in range(9)]
    as_made = replace(passing.as_made, verdict="fail", checks=(*crowd, pressure(4300, part="new")))
    text = shown(replace(passing, verdict="fail", checks=(*crowd, jam), as_made=as_made))
    assert "FAIL jam: it jams." in text and "as made, new: contact pressure" in text
    assert "6 more for perfect parts and 6 more as made" in text


def test_the_trip_torque_has_its_band_even_if_that_has_no_end(shown):
    least, most = map(wording.number, estimated("trips").as_made.trip_torque)
    assert f"as made, {least} to {most} N·m" in shown(estimated("trips"))
    assert "it may never trip" in shown(estimated("locks as made"))


def test_the_life_is_shown_and_so_is_fatigue_that_is_not_rated(shown):
    result = estimated("life")
    assert "asked for: 10⁶ cycles" in shown(result)
    text = shown(replace(result, life=replace(result.life, unrated=("cage",))))
    assert "NOT RATED: cage" in text and "Life of the steel parts alone" in text


@pytest.mark.parametrize("case", CASES)
def test_verbose_has_every_check_and_figure(case, shown):
    result = estimated(case)
    text = shown(result, verbose=True)
    for check in (*result.checks, *wording.failing_as_made(result)):
        numbers = (re.escape(wording.number(each)) for each in (check.value, check.limit))
        assert re.search(rf"{re.escape(check.name)} +{' +'.join(numbers)} ", text), check.name
    assert all(figure.name in text for figure in wording.figures(result))
    assert all(f"{name}: {value}" in text for name, value in wording.data_sheet(result))


def test_the_stress_ratio_stands_beside_a_safety_on_the_load(shown):
    """4200/1749 = 2.401, whose cube is 13.85."""
    result = replace(estimated("passes"), checks=(pressure(1749), pressure(100, exponent=1)), as_made=None)
    for verbose in (False, True):
        text = shown(result, verbose)
        assert re.search(r"1749 +4200 +MPa +2\.40 +13\.84 +ok", text) and re.search(r"4200 +MPa +42\.00 +ok", text)
        assert "Stress ratio" in text and "cube root" in text
    assert "13.84 (stress ratio 2.40)" in wording.headline(result)


@pytest.mark.parametrize("case", ["passes", "overloaded", "roller", "life"])
def test_the_page_has_the_terminals_ratios(case):
    checks = estimated(case).checks
    macros = template("checks.html").module
    ratios = [wording.stress_ratio(check) for check in checks]
    page = unescape(str(macros.table_of(checks)))
    assert all(f'<td class="n">{ratio}</td>' in page for ratio in ratios if ratio)
    assert (wording.ratio_name(checks).capitalize() in page) == ("Safety is on the load" in page) == any(ratios)


@pytest.mark.parametrize("case", [*FUNCTIONS, "slips", "locks as made"])
def test_a_check_without_a_safety_factor_says_which_way_its_limit_goes(case):
    result = estimated(case)
    for check in (*result.checks, *result.as_made.checks):
        if check.safety_factor is None:
            bound, limit = re.search(r"(above|below|at most) (\d+\.?\d*)", check.note).groups()
            assert float(limit) == pytest.approx(check.limit, rel=0.01)
            assert check.passed == (check.value > check.limit if bound == "above" else check.value <= check.limit)


def test_our_own_words_are_explained_and_names_stay(shown):
    assert "Mouth: the open end of a groove" in shown(estimated("provisional"))
    assert "Land: " in shown(estimated("trips"), verbose=True)
    assert "worst element" not in shown(estimated("tolerances"), verbose=True)
    star = estimated("star")
    assert "torque on the lands" in [figure.name for figure in star.figures]
    assert "torque on the lands" not in shown(star, verbose=True)


def test_a_result_of_the_first_release_is_shown(shown):
    saved = clutchwork.load_result(ROOT / "tests" / "released" / "format-1" / "check.json")
    assert all("Stress ratio" in shown(saved, verbose) for verbose in (False, True))


def test_size_keeps_its_cautions_and_leaves_the_runners_up_to_verbose(shown):
    options = Option({"balls.count": 6}, 1, 60, 90, 1.2), Option({"balls.count": 7}, 2, 70, 90, 1.3)
    contenders = (
        Contender("one-way", "helical", "its key", options[0], caveat="it trips in one direction only"),
        Contender("star", "star", "no dimensions fit together"),
    )
    sized = Sized(1, "duty", "", "", estimated("tolerances"), options, (), ("The shaft is weak",), contenders)
    brief, full = shown(sized), shown(sized, verbose=True)
    for text in (brief, full):
        assert "The shaft is weak" in text and "one direction only" in text and "Strength does not set" in text
    assert "balls.count = 6" in brief and "Runner-up" not in brief and "Dropped out: star" in brief
    assert "Runner-up" in full and "no dimensions fit together" in full


def test_a_study_explains_a_failure_that_its_numbers_do_not_show(capsys, monkeypatch):
    monkeypatch.setattr(console, "_PIPE_WIDTH", 1000)
    study = clutchwork.compare(ROOT / "designs" / "starter.toml", vary={"friction": [0.1, 0.9]}, estimate=True)
    show_study(study, Path("compare.html"))
    text = capsys.readouterr().out
    assert "Variant 2 fails on release: self-locking" in text and "In brackets: the stress ratio" in text


def test_a_study_shows_its_variants_notes_and_those_that_fail_only_as_made(capsys):
    study = clutchwork.compare(STARTER, vary={"load.torque": [20, 50]}, estimate=True)
    whole = [clutchwork.estimate(design("starter", load__torque=torque)) for torque in (20, 50)]
    assert [(result.passed, result.as_made.passed) for result in whole] == [(True, True), (True, False)]
    variants = tuple(replace(variant, result=whole[variant.number - 1]) for variant in study.variants)
    show_study(replace(study, variants=variants), Path("compare.html"))
    text = " ".join(capsys.readouterr().out.split())
    assert "As made, 1 of those that passed would fail" in text
    assert f"variant 1 (likewise 2): {whole[0].warnings[0]}" in text


@pytest.mark.parametrize("verbose", [False, True])
def test_a_check_says_which_parts_were_the_users_own(shown, verbose):
    drawn = estimated("passes")
    edited = replace(drawn, design=drawn.design | {"solids": {"outer": "flanged.step"}})
    assert "Edited solids stand for: outer (flanged.step)." in shown(replace(edited, accuracy="draft"), verbose)
    assert "Edited solids" not in shown(replace(drawn, accuracy="draft"), verbose)
    assert "Edited solids" not in shown(edited, verbose)


def test_the_headline_says_on_which_basis_its_torques_are(shown):
    text = shown(clutchwork.estimate(design("helical", load__service_factor=2, load__torque=15)), verbose=True)
    assert "Design torque (load.torque × 2)" in text and "Torque capacity (the largest load.torque)" in text
    assert "Torsional stiffness by closed forms, at most" in text


def test_a_check_as_made_names_its_load_sharing(shown):
    result = clutchwork.estimate(design("detent"))
    assert f"with a load sharing of {result.as_made.load_sharing:.2g} and" in shown(result, verbose=True)
