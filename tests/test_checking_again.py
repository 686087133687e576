"""A check that comes from the cache, one that keeps its meshes, and `check --watch`."""

import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from itertools import takewhile

import numpy as np
import pytest
from support import ROOT, design

import clutchwork
from clutchwork.inputs.design import model_of
from clutchwork.inputs.records import to_json
from clutchwork.inputs.watching import Watched
from clutchwork.simulation import refinement
from clutchwork.simulation.resolution import Resolution

ROPE = ROOT / "designs" / "rope.toml"
FROM_THE_CACHE = "taking the check from the cache"


def checked(file, values=None, **options):
    """The result as JSON without its timings, the result itself, and whether anything was solved."""
    result = clutchwork.check(clutchwork.load_design(file, values), **{"accuracy": "draft"} | options)
    return to_json(replace(result, timings={})), result, FROM_THE_CACHE not in result.timings


def files(folder):
    return {path.name: path.read_bytes() for path in folder.glob("[!.]*") if path.name != "result.json"}


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "mine.toml").write_bytes(ROPE.read_bytes())
    return tmp_path / "mine.toml"


def test_a_check_from_the_cache_has_the_same_result_fields_and_files(mine, tmp_path):
    first, result, solved = checked(mine, out=tmp_path / "first")
    assert solved
    second, again, solved = checked(mine, out=tmp_path / "second")
    assert (second, solved) == (first, False)
    assert files(tmp_path / "second") == files(tmp_path / "first")
    for name in result.fields:
        assert np.array_equal(again.fields[name].stress, result.fields[name].stress)

    # These files were never written, so they are made from the kept fields.
    assert not checked(mine, out=tmp_path / "third", deck=True)[2]
    with_decks = files(tmp_path / "third")
    assert with_decks.items() > files(tmp_path / "first").items()


def test_a_change_of_the_file_or_of_what_it_states_is_checked_anew(mine):
    _, result, _ = checked(mine)
    assert checked(mine, {"load.service_factor": 1.0})[2]
    mine.write_text(mine.read_text("utf-8").replace("[load]", "[load]\nservice_factor = 1.02"), "utf-8")
    _, heavier, solved = checked(mine)
    assert solved
    assert heavier.torque.peak == pytest.approx(1.02 * result.torque.peak)


def test_a_check_that_was_short_of_memory_is_not_kept(mine, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(refinement, "available_memory", lambda: 1e6)
        assert checked(mine)[2]
    assert checked(mine)[2]


def test_a_patch_is_meshed_in_steps_of_its_load_and_within_4_percent_of_its_size():
    sizings = set()
    for torque in np.geomspace(20, 40, 12):
        body = model_of(design("starter", load__torque=torque, load__speed=None)).analysis.bodies[0]
        sizing = Resolution(1, 1).sizing(body)
        assert 3 * sizing.hints[0].size == pytest.approx(body.cases[0].contacts[0].hertz.semi_minor, rel=0.04)
        sizings.add(sizing.hints[0].size)
    assert len(sizings) == 4  # twice the load is three steps


def test_the_files_that_a_design_names_are_watched_too(tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text('family = "helical"\ngroove.file = "groove.csv"\nsolids.outer = "cad/outer.step"')
    (tmp_path / "cad").mkdir()
    for name in ("groove.csv", "cad/outer.step", "inner.step"):
        watched = Watched(file, {"solids.inner": str(tmp_path / "inner.step")})
        (tmp_path / "other.txt").write_text(name)
        assert not watched.has_changed()
        (tmp_path / name).write_text("saved")
        assert watched.has_changed()


@pytest.mark.thorough
@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_watch_checks_each_save_and_outlives_a_faulty_one(mine):
    command = [sys.executable, "-m", "clutchwork", "check", mine.name, "--watch", "--accuracy", "draft"]
    text = mine.read_text("utf-8")
    saved = mine.parent / "outputs" / "mine" / "check-accuracy=draft" / "result.json"
    with subprocess.Popen(command, cwd=mine.parent, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as run:

        def until_it_waits():
            return "".join(takewhile(lambda line: not line.startswith("Watching"), run.stdout))

        try:
            assert "PASS" in until_it_waits()
            torque = json.loads(saved.read_bytes())["torque"]["peak"]
            mine.write_text(text.replace("[load]", "[load]\nservice_factr = 1.02"), "utf-8")
            assert "did you mean load.service_factor" in until_it_waits()
            mine.write_text(text.replace("[load]", "[load]\nservice_factor = 1.02"), "utf-8")
            assert "error" not in until_it_waits()
            assert json.loads(saved.read_bytes())["torque"]["peak"] == pytest.approx(1.02 * torque)
        finally:
            run.send_signal(signal.SIGINT)
            run.communicate()
    assert run.returncode == 130
