"""The manual's edited half, through the whole pipeline."""

import contextlib
import copy
import gc
import json
import pickle
import re
import shutil
import tempfile
from pathlib import Path
from types import SimpleNamespace

import cadquery as cq
import calculix
import ezdxf
import meshio
import numpy as np
import pytest
from pytest import approx
from support import ROOT, check_named, design, run

import clutchwork
from clutchwork import fea
from clutchwork.inputs.records import to_json

pytestmark = pytest.mark.thorough

(EXAMPLE,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "own-parts.md").read_text("utf-8"), re.DOTALL)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    home = tmp_path_factory.mktemp("own parts")
    names = {"home": home}
    with contextlib.chdir(home):
        exec(EXAMPLE, names)
    return SimpleNamespace(**names)


@pytest.fixture(scope="module")
def drawn(example):
    return clutchwork.check(example.home / "mine.toml")


def test_the_hot_spot_moves_to_where_the_hole_cuts_the_keyway(example, drawn):
    half, before = example.half, drawn.parts[1]
    x, y, z = half.hot_spot
    turn = np.radians(-15)
    assert np.hypot(y * np.cos(turn) - x * np.sin(turn), z - 38.5) == approx(2.1, abs=0.1)
    assert (x, y) == approx((10.3, -2.4), abs=0.15)
    assert (half.max_von_mises, before.max_von_mises) == approx((165, 110), rel=0.04)
    assert half.safety_factor < 0.75 * before.safety_factor
    assert "a face that the edit made" in (example.home / "checked" / "report.html").read_text("utf-8")


@pytest.mark.skipif(shutil.which("ccx") is None, reason="CalculiX is not installed")
def test_calculix_finds_the_same_hot_spot_in_the_deck(example, tmp_path):
    deck = shutil.copy(example.home / "checked" / "outer.inp", tmp_path / "outer.inp")
    calculix.run(deck)
    nodes, stress = calculix.read(deck, "STRESS")
    ours = example.result.fields["outer"]
    in_the_hub = ours.mesh.points[nodes, 2] > 21
    theirs = fea.von_mises(stress[in_the_hub])
    assert theirs.max() == approx(example.half.max_von_mises, rel=0.04)
    assert ours.mesh.points[nodes[in_the_hub][theirs.argmax()]] == approx(example.half.hot_spot, abs=0.2)
    assert calculix.read(deck, "DISP")[1] == approx(ours.displacement, abs=1e-3 * abs(ours.displacement).max())


def test_the_masses_the_key_and_the_files_follow_the_edit(example, drawn):
    result = example.result
    edited = cq.importers.importStep(str(example.home / "sprocket.step")).val()
    gain = 7850e-9 * (edited.Volume() - example.outer.Volume())
    assert gain > 0.015
    assert example.half.mass - drawn.parts[1].mass == approx(gain, rel=0.01)
    assert result.sheet.mass - drawn.sheet.mass == approx(gain, rel=0.01)
    assert result.sheet.inertia > drawn.sheet.inertia
    written = cq.importers.importStep(str(example.home / "checked" / "outer.step")).val()
    assert len(written.Faces()) == len(edited.Faces())

    assert (result.design["solids"], result.design_hash == drawn.design_hash) == ({"outer": "sprocket.step"}, False)
    assert any("chain's pull" in text for text in result.not_checked)
    rise = check_named(result, "outer: key pressure").value / check_named(drawn, "outer: key pressure").value
    key = result.design["outer"]["key_length"]
    assert rise == approx(key / (key - 4.1), rel=0.04)  # the hole is that long in the flank
    assert result.contacts[1].fe.peak_pressure == approx(drawn.contacts[1].fe.peak_pressure, rel=0.005)


def test_an_unedited_solid_gives_the_original_verdict_and_figures(example, drawn, tmp_path):
    inner = clutchwork.solids(example.home / "mine.toml")["inner"]
    inner.exportStep(str(tmp_path / "inner.step"))
    again = clutchwork.check(
        example.home / "mine.toml", solids={"outer": example.outer, "inner": tmp_path / "inner.step"}
    )
    assert sum("does not differ" in warning for warning in again.warnings) == 2

    def figures(result):
        return {key: value for key, value in json.loads(to_json(result)).items() if key not in ("warnings", "timings")}

    assert figures(again) == figures(drawn)


def test_the_pack_shows_the_edited_part_and_knows_that_it_was_checked(example):
    shutil.copy(example.home / "sprocket.step", example.home / "renamed.stp")
    done = run("export", "mine.toml", "--part", "outer=renamed.stp", "--out", "pack", "--json", cwd=example.home)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["design_hash"] == example.result.design_hash
    drawing = ezdxf.readfile(example.home / "pack" / "outer.dxf")
    words = " ".join(each.plain_text() for block in drawing.blocks for each in block.query("TEXT MTEXT"))
    for expected in ("EDITED PART", "Ø44", "passed, static duty", f"{example.half.mass:.3g}"):
        assert expected in words


def test_a_result_has_the_fields_of_its_files(example):
    result = example.result
    assert list(result.fields) == ["inner", "outer"]
    for (name, fields), contact in zip(result.fields.items(), result.contacts, strict=True):
        file = meshio.read(example.home / "checked" / f"{name}.vtu")
        assert (fields.mesh.points == file.points).all()
        for key, values in file.point_data.items():
            assert (getattr(fields, key) == values).all()
        (patch,) = fields.patches
        assert (patch.name, patch.pressure.max()) == (contact.name, contact.fe.peak_pressure)
        cell = np.diff(patch.x)[0] * np.diff(patch.y)[0]
        assert cell * patch.pressure.sum() == approx(contact.force, rel=0.03)
    with pytest.raises(KeyError, match="those are inner, outer"):
        result.fields["housing"]


def test_a_result_stays_small(example, drawn):
    pickled = pickle.dumps(drawn)
    assert len(pickled) < 100_000
    with pytest.raises(KeyError, match="pickled"):
        pickle.loads(pickled).fields["inner"]
    assert list(copy.deepcopy(drawn).fields) == ["inner", "outer"]
    estimate = clutchwork.estimate(example.home / "mine.toml")
    assert (dict(estimate.fields), estimate._repr_html_()) == ({}, None)


def test_a_notebook_shows_the_model(example, browser, tmp_path):
    (tmp_path / "cell.html").write_text(f"<meta charset=utf-8>{example.result._repr_html_()}", "utf-8")
    page = browser(tmp_path / "cell.html")
    assert "outer: notch stress" in page.inner_text("table")
    page.frame_locator("iframe").locator("#view[data-ready=yes] canvas").first.wait_for(timeout=120_000)


def ring(inner, outer, low, high):
    return cq.Workplane(origin=(0, 0, low)).circle(outer).circle(inner).extrude(high - low)


def test_webs_between_sharp_corners_fail_and_a_housing_is_not_vouched_for(starter):
    parts = clutchwork.solids(starter)
    webs = cq.Workplane(origin=(0, 0, 17)).polarArray(20, 10, 360, 3).rect(0.6, 0.6).extrude(2)
    slit = parts["outer"].cut(ring(1, 30, 17.5, 18.5).cut(webs).val())
    housing = parts["housing"].cut(ring(22.3, 25, -30, -20).val())
    result = clutchwork.check(starter, solids={"outer": slit, "housing": housing}, accuracy="draft")
    mean_shear = 20_000 / 20 / (3 * 0.6**2)
    assert (result.verdict, result.governing.name) == ("fail", "outer: sharp corner")
    assert result.governing.value > 3**0.5 * mean_shear
    assert "the strength of the edited housing" in result.not_checked
    assert {
        check.name.endswith(", as drawn") for check in result.checks if check.part == "housing" and check.safety_factor
    } == {True}


@pytest.mark.slow
def test_a_thin_wall_is_meshed_and_has_bredts_stress(starter):
    thinned = clutchwork.solids(starter)["outer"].cut(ring(13.15, 32, 17, 19.5).edges().fillet(0.5).val())
    half = clutchwork.check(starter, solids={"outer": thinned}).parts[1]
    assert half.nominal_von_mises == approx(3**0.5 * 20_000 / (2 * np.pi * 13.075**2 * 0.15), rel=0.25)


@pytest.mark.slow
def test_a_small_edit_far_from_the_loads_leaves_the_figures(example, drawn, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    marked = example.outer.cut(cq.Solid.makeCylinder(0.5, 1, (0, -20, 21)))
    result = clutchwork.check(example.home / "mine.toml", solids={"outer": marked})
    assert result.parts[1].max_von_mises == approx(drawn.parts[1].max_von_mises, rel=drawn.parts[1].uncertainty)
    assert result.contacts[1].fe.peak_pressure == approx(drawn.contacts[1].fe.peak_pressure, rel=0.005)
    assert len(list(Path(tmp_path).glob("*.fields"))) == 1
    del result
    gc.collect()
    assert list(Path(tmp_path).glob("*.fields")) == []


@pytest.mark.slow
def test_a_hole_in_a_race_is_rated_wherever_the_rollers_stand():
    roller = design("roller")
    race = clutchwork.solids(roller)["race"]
    peaks = []
    for angle in np.radians([57, 190]):
        centre = 24.3 * np.cos(angle), 24.3 * np.sin(angle)
        result = clutchwork.check(roller, solids={"race": race.cut(cq.Solid.makeCylinder(2, 40, (*centre, -10)))})
        part = result.parts[1]
        assert np.hypot(*np.subtract(part.hot_spot[:2], centre)) == approx(2, abs=0.01)
        peaks.append(part.max_von_mises)
    assert peaks[0] == approx(peaks[1], rel=0.1)


@pytest.mark.slow
def test_a_study_checks_each_solid_and_marks_one_that_does_not_fit(example):
    shifted = example.outer.translate((0, 0, 1))
    solids = [None, example.home / "sprocket.step", shifted]
    study = clutchwork.compare(
        example.home / "mine.toml", vary={"solids.outer": solids}, accuracy="draft", out=example.home / "study"
    )
    plain, edited, wrong = study.variants
    assert edited.result.sheet.mass - plain.result.sheet.mass == approx(0.0175, rel=0.02)
    assert (wrong.status, "has moved or gone" in wrong.error, dict(edited.result.fields)) == ("invalid", True, {})
