import json
import subprocess
import sys

import pytest
from support import STARTER, run

from clutchwork.studies.measures import MEASURES


def test_new_lists_writes_and_never_overwrites(tmp_path):
    assert "helical" in run("new").stdout
    assert run("new", "helical", cwd=tmp_path).returncode == 0
    estimated = run("estimate", "helical.toml", "--json", cwd=tmp_path)
    assert (estimated.returncode, json.loads(estimated.stdout)["verdict"]) == (0, "pass")
    (tmp_path / "helical.toml").write_text("mine")
    assert run("new", "helical", cwd=tmp_path).returncode == 2
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("helical.toml", "mine")]


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (None, [], "no such file"),
        ("family = helical", [], "line 1"),
        (STARTER.read_text("utf-8").replace("bore", "boar"), [], "did you mean inner.bore"),
        (STARTER.read_text("utf-8"), ["--set", "groove.radius=3.9"], "4.08 to 4.24"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(tmp_path, text, options, words):
    if text is not None:
        (tmp_path / "mine.toml").write_text(text, "utf-8")
    done = run("check", "mine.toml", *options, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert "mine.toml" in done.stderr and words in done.stderr and "Traceback" not in done.stderr
    assert not (tmp_path / "outputs").exists()


@pytest.mark.slow
def test_export_writes_the_parts_and_warns_of_a_failing_design(tmp_path):
    options = ["--set", "balls.count=2", "--set", "load.torque=60", "--set", "name=муфта 1", "--json", "--out", "."]
    exported = json.loads(run("export", STARTER, *options, cwd=tmp_path).stdout)
    assert sorted(exported["files"]) == sorted(path.name for path in tmp_path.glob("[!.]*"))
    ball = next(item for item in exported["parts_list"] if item["name"] == "ball")
    assert (ball["quantity"], ball["mass"]) == (2, pytest.approx(0.002104, rel=1e-3))
    assert "fails its estimate" in exported["warnings"][0]


def test_estimate_loads_no_heavy_library():
    program = f"import sys, clutchwork.cli; clutchwork.estimate({str(STARTER)!r}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert "clutchwork.api" in loaded
    assert not {"OCP", "cadquery", "gmsh", "numba", "dask", "matplotlib", "pyamg", "scipy.optimize"} & set(loaded)
    assert "clutchwork.couplings.star" not in loaded


def test_help_loads_no_numerical_library_and_names_every_measure():
    program = "import sys, clutchwork.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "pydantic"} & set(loaded)
    assert ", ".join(MEASURES) in " ".join(run("compare", "--help").stdout.split())
