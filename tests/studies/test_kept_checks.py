"""Which checks of a study come from the cache. Estimates stand in for the checks here."""

from contextlib import nullcontext
from types import SimpleNamespace

import pytest
from support import ROOT

import clutchwork
from clutchwork import comparison
from clutchwork.assessment.outcome import Checked, brief_estimate
from clutchwork.report import page
from clutchwork.studies import runners

ROLLER = ROOT / "designs" / "roller.toml"


@pytest.fixture
def checker(tmp_path, monkeypatch):
    """It works in this process, on an empty cache, and counts its checks."""
    checker = SimpleNamespace(count=0, short_of_memory=False)

    def check_design(model, *_, threads):
        checker.count += 1
        return Checked(brief_estimate(model), (), (), [], checker.short_of_memory)

    def run(jobs):
        return ((number, comparison.checked(*job.arguments)) for number, job in jobs)

    monkeypatch.setenv("CLUTCHWORK_CACHE", str(tmp_path))
    monkeypatch.setattr(comparison, "check_design", check_design)
    monkeypatch.setattr(page, "render", lambda _: "")
    monkeypatch.setattr(runners, "pool", lambda *_: nullcontext(SimpleNamespace(run=run)))
    return checker


def capacity(**options):
    (variant,) = clutchwork.compare(ROLLER, **options).variants
    return variant.result.sheet.capacity


def test_frozen_parts_do_not_get_the_capacity_of_parts_that_follow_the_torque(checker):
    of_these_parts = capacity(freeze=True, estimate=True)
    assert capacity() > 2 * of_these_parts
    assert capacity(freeze=True) == of_these_parts


def test_one_design_is_checked_once_however_it_is_spelled(checker):
    capacity(values={"load.torque": 20})
    capacity(values={"Load.Torque": "20 Nm"})
    assert checker.count == 1


def test_a_check_that_was_short_of_memory_is_not_kept(checker):
    checker.short_of_memory = True
    capacity()
    capacity()
    assert checker.count == 2
