"""Studies, from the command to the files that it leaves."""

import csv
import json
import os
import subprocess
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path

import openpyxl
import psutil
import pytest
from pytest import approx
from support import LIMITER, ROOT, STARTER, run

import clutchwork
from clutchwork.core.results import Variant
from clutchwork.studies import runners
from clutchwork.studies.measures import MEASURES
from clutchwork.studies.ranking import ranked

HOSTILE = '=1+1<img src=x onerror="alert(1)">$x^$'


@pytest.fixture(scope="module")
def compared(tmp_path_factory):
    folder = tmp_path_factory.mktemp("compare")
    vary = "groove.profile=vee,arc,oval"
    done = run(
        "compare", STARTER, "--vary", vary, "--set", f"name={HOSTILE}", "--accuracy", "draft", "--json", "--out", folder
    )
    assert done.returncode == 2, done.stderr
    return json.loads(done.stdout)["variants"], folder, done.stderr


@pytest.mark.thorough
def test_the_arc_wins_and_the_invalid_variant_is_a_row(compared):
    vee, arc, oval = compared[0]
    assert [(each["status"], each["rank"]) for each in compared[0]] == [("done", 2), ("done", 1), ("invalid", None)]
    assert vee["values"] == {"groove.profile": "vee"} and "groove.profile" in oval["error"]
    assert arc["result"]["contacts"][0]["fe"]["peak_pressure"] == approx(1576.8, rel=0.03)
    assert "checking: 2 of 2" in compared[2]


def test_numbers_stay_numbers_and_text_stays_text(compared):
    sheet = openpyxl.load_workbook(compared[1] / "compare.xlsx").active
    cells = dict(zip((cell.value for cell in sheet[1]), sheet[2], strict=True))
    assert (cells["design"].value, cells["design"].data_type) == (HOSTILE, "s")
    assert cells["Hertz pressure, MPa"].value == approx(1576.8, abs=1)
    with (compared[1] / "compare.csv").open(encoding="utf-8-sig", newline="") as file:
        row = next(csv.DictReader(file))
    assert row["design"] == f"'{HOSTILE}" and float(row["mass, kg"]) == approx(cells["mass, kg"].value)


def test_the_page_sorts_shows_its_pictures_and_links_to_the_reports(compared, browser):
    page = browser(compared[1] / "compare.html")
    assert HOSTILE in page.inner_text("tbody") and page.locator("tbody img").count() == 0
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True] * 6
    for first in ("arc", "vee"):
        page.get_by_role("button", name="Hertz pressure").click()
        assert first in page.inner_text("tbody tr")
    page.click("tbody a")
    assert page.inner_text(".verdict").startswith("FAIL")


def test_finished_work_is_not_done_again(compared, monkeypatch):
    monkeypatch.setattr(runners, "pool", None)
    study = clutchwork.compare(
        STARTER, vary={"groove.profile": ["arc", "vee"]}, values={"name": HOSTILE}, accuracy="draft", check_best=1
    )
    assert [variant.result.accuracy for variant in study.ranked] == ["draft", None]


def test_the_capacity_is_the_torque_at_which_the_first_check_fails(starter):
    capacity = clutchwork.estimate(starter.with_values({"load.speed": 0})).sheet.capacity
    torques = [0.995 * capacity, 1.005 * capacity]
    study = clutchwork.compare(starter, vary={"load.torque": torques}, values={"load.speed": 0}, estimate=True)
    assert [variant.result.passed for variant in study.variants] == [True, False]


def test_differences_within_the_uncertainty_are_ties(compared):
    result = clutchwork.load_result(compared[1] / "variant-2.json")

    def with_stress(number, stress):
        parts = (replace(result.parts[0], max_von_mises=stress, uncertainty=0.02),)
        return Variant(number, "", {}, "done", replace(result, parts=parts))

    variants = [with_stress(number, stress) for number, stress in enumerate((106, 100, 103, 109), 1)]
    assert [variant.rank for variant in ranked(variants, MEASURES["stress"])] == [3, 1, 1, 3]


@pytest.mark.slow
def test_a_hang_and_a_crash_become_rows(starter):
    def kill_the_job():
        while not (jobs := [child for child in psutil.Process().children() if child.children()]):
            time.sleep(0.05)
        jobs[0].kill()

    hung = clutchwork.compare(starter, vary={"groove.radius": [4.13]}, time_limit=0.2).variants[0]
    threading.Thread(target=kill_the_job, daemon=True).start()
    crashed, other = clutchwork.compare(starter, vary={"load.torque": [7, 8]}, accuracy="draft", jobs=1).variants
    assert (hung.status, crashed.status, other.status) == ("failed", "failed", "done")
    assert "did not finish" in hung.error and "crashed" in crashed.error


@pytest.mark.thorough
def test_many_estimates_run_in_children_and_equal_single_ones(starter):
    study = clutchwork.compare(starter, vary={"groove.radius": "3.9:4.4:51", "balls.count": "3:7:5"}, estimate=True)
    assert len(study.variants) == 255 and study.variants[0].status == "invalid"
    last = study.variants[-1]
    assert last.values == {"groove.radius": 4.4, "balls.count": 7}
    assert last.result.checks == clutchwork.estimate(starter.with_values(last.values)).checks


def test_a_grid_beyond_the_limit_is_refused_with_its_size(tmp_path):
    done = run("compare", STARTER, "--vary", "friction=0:1:100000", "--vary", "load.torque=1:2:100000", cwd=tmp_path)
    assert done.returncode == 2 and "10,000,000,000 variants" in done.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.thorough
@pytest.mark.parametrize("file", sorted((ROOT / "designs" / "studies").glob("*.toml")), ids=lambda file: file.stem)
def test_the_example_studies_are_valid(file):
    study = clutchwork.compare(file, estimate=True)
    assert len(study.variants) > 1 and [variant.error for variant in study.variants if variant.error] == []


def test_designs_of_different_kinds_share_a_table(tmp_path):
    done = run(
        "compare", STARTER, LIMITER, ROOT / "designs" / "star.toml", "--estimate", "--rank", "mass", cwd=tmp_path
    )
    assert done.returncode == 0 and "no body stress" in done.stdout
    assert done.stdout.index("starter", 60) < done.stdout.index("limiter", 60)


@pytest.mark.slow
def test_a_cluster_finishes_though_a_worker_is_killed(tmp_path, monkeypatch):
    def dask(name, *arguments):
        (tmp_path / name).mkdir()
        own = {"CLUTCHWORK_CACHE": str(tmp_path / name / "cache"), "DASK_TEMPORARY_DIRECTORY": str(tmp_path / name)}
        command = [Path(sys.executable).with_name("dask"), *arguments, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0"]
        started.append(psutil.Popen(command, cwd=tmp_path / name, env=os.environ | own, stderr=subprocess.DEVNULL))

    def kill_a_busy_worker():
        while not (busy := [each for each in started[1:] if len(each.children(recursive=True)) > 1]):
            time.sleep(0.1)
        busy[0].kill()
        killed.append(busy[0])

    started, killed, address = [], [], tmp_path / "scheduler.json"
    try:
        dask("scheduler", "scheduler", "--port", "0", "--scheduler-file", address)
        for name in ("first", "second"):
            dask(name, "worker", "--scheduler-file", address, "--nthreads", "1", "--no-nanny")
        for _ in range(300):
            time.sleep(0.1)
            if address.exists() and address.stat().st_size:
                break
        threading.Thread(target=kill_a_busy_worker, daemon=True).start()
        study = clutchwork.compare(
            ROOT / "designs" / "eccentric.toml",
            vary={"friction": [0.03, 0.05]},
            accuracy="draft",
            scheduler=json.loads(address.read_text())["address"],
            out=tmp_path / "out",
        )
    finally:
        for process in started:
            if process.poll() is None:
                process.kill()
            process.wait()
    assert (
        killed and [(variant.status, variant.result.accuracy) for variant in study.variants] == [("done", "draft")] * 2
    )
    assert "PASS" in (tmp_path / "out" / "variant-2.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"vary": {"load.torque": "5,9"}, "values": {"Load.Torque": 3}}, "given in two"),
        ({"vary": {"load.torque": "10,20,30 lbf*ft"}}, "10 has no unit"),
        ({"vary": {"load.torque": ["10:30 lbf*ft:3"]}}, "10 has no unit"),
        ({"vary": {"groove.radus": "4:5:100"}}, "did you mean groove.radius"),
        ({"vary": ["load.torque=1,2"]}, "must map keys"),
        ({"rank": "torque"}, "none of these variants trips"),
    ],
)
def test_a_study_that_could_mislead_is_refused(options, words):
    with pytest.raises(clutchwork.InputError, match=words):
        clutchwork.compare(STARTER, estimate=True, **options)


def test_where_a_spring_sets_the_least_safety_the_pressure_decides():
    study = clutchwork.compare(STARTER.with_name("helical.toml"), vary={"groove.radius": [4.3, 4.1]}, estimate=True)
    assert len({variant.result.governing.safety_factor for variant in study.variants}) == 1
    assert [variant.rank for variant in study.variants] == [2, 1]


def test_a_comparison_is_not_swept_away_by_another_command(tmp_path):
    clutchwork.compare(STARTER, estimate=True, out=tmp_path)
    with pytest.raises(clutchwork.InputError, match="another command's results"):
        clutchwork.estimate(STARTER, out=tmp_path)
    assert (tmp_path / "compare.html").exists()
