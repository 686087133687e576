"""A new profile takes one file and one registration. These tests add one to a copy of the product, and run that."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import cadquery as cq
import ezdxf
import pytest
from pytest import approx
from support import ROOT, design

import clutchwork
from clutchwork.mechanics.profiles import PROFILES


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """Runs a command of the copy on an example with trapezoid grooves, and returns its JSON."""
    site = tmp_path_factory.mktemp("extended")
    for folder in ("clutchwork", "designs", "fea", "geometry", "mesh"):
        target = site / "clutchwork" if folder == "clutchwork" else site / "clutchwork" / folder
        shutil.copytree(ROOT / folder, target, ignore=shutil.ignore_patterns("designs", "fea", "geometry", "mesh"))
    profiles = site / "clutchwork" / "mechanics" / "profiles"
    shutil.copy(Path(__file__).with_name("trapezoid.py"), profiles)
    registry = profiles / "__init__.py"
    registration = r"from clutchwork.mechanics.profiles.trapezoid import Trapezoid\n\1Trapezoid, "
    source = re.sub(r"^(_REGISTERED.*= \()", registration, registry.read_text(encoding="utf-8"), flags=re.MULTILINE)
    registry.write_text(source, encoding="utf-8")

    def run(command, example, *options):
        arguments = [command, ROOT / "designs" / f"{example}.toml", "--set", "groove.profile=Trapezoid", *options]
        done = subprocess.run(
            [sys.executable, "-m", "clutchwork", *map(str, arguments), "--json"],
            cwd=site,
            env=os.environ | {"PYTHONPATH": str(site)},
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        assert done.returncode in (0, 1), done.stdout + done.stderr
        return json.loads(done.stdout)

    return run


@pytest.mark.thorough
@pytest.mark.parametrize("example", ["starter", "limiter", "eccentric", "elliptic"])
def test_its_straight_flanks_carry_the_pressure_of_a_vees(extended, example):
    one_row = example == "eccentric"  # with two, the grooves' depth changes the arm that tilts the discs
    found = extended("estimate", example, *(["--set", "track.rows=1"] if one_row else []))
    vee = clutchwork.estimate(design(example, groove__profile="vee", **({"track__rows": 1} if one_row else {})))
    assert found["design"]["groove"]["profile"] == "trapezoid"
    first = found["contacts"][0]
    assert first["force"] == approx(vee.contacts[0].force, rel=1e-6)
    assert first["hertz"]["peak_pressure"] == approx(vee.contacts[0].hertz.peak_pressure, rel=1e-6)


@pytest.mark.slow
def test_it_is_built_and_drawn(extended, tmp_path):
    extended("export", "starter", "--out", tmp_path)
    starter = design("starter").values
    ball_radius = starter["balls"]["diameter"] / 2
    floor_radius = starter["balls"]["pitch_diameter"] / 2 - 1.05 * ball_radius

    solid = cq.importers.importStep(str(tmp_path / "inner.step")).val()
    assert solid.isValid()
    on_floors = [edge for edge in solid.Edges() if radius_of(edge.positionAt(0.5)) == approx(floor_radius, abs=1e-3)]
    assert len(on_floors) >= starter["balls"]["count"]

    drawing = ezdxf.readfile(tmp_path / "inner.dxf").modelspace()
    assert f"{1.05 * ball_radius:g} from the path" in [dimension.dxf.text for dimension in drawing.query("DIMENSION")]
    words = " ".join(text.plain_text() for text in drawing.query("TEXT MTEXT"))
    assert "flat-tipped cutter of 90" in " ".join(words.split())


def radius_of(point):
    return abs(complex(point.x, point.y))


def test_nothing_outside_the_package_asks_which_profile_it_has():
    found = []
    for folder in ("clutchwork", "fea", "geometry", "mesh"):
        for path in (ROOT / folder).rglob("*.py"):
            if path.parent.name != "profiles":
                tree = ast.parse(path.read_text(encoding="utf-8"))
                names = set(map(repr, PROFILES)) | profile_classes_in(tree)
                found += [f"{path}:{node.lineno}" for node in ast.walk(tree) if asks_for(node, names)]
    assert found == []


def profile_classes_in(tree):
    """The names under which a module imports them. Other classes are called Arc too."""
    classes = {profile.__name__ for profile in PROFILES.values()}
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and "profiles" in node.module)
    return {alias.asname or alias.name for node in imports for alias in node.names if alias.name in classes}


def asks_for(node, names):
    """Whether this is a comparison, an isinstance or a dictionary that tells profiles apart."""
    if isinstance(node, ast.Dict):
        return len(names & set().union(*(words_in(key) for key in node.keys if key))) > 1
    is_isinstance = isinstance(node, ast.Call) and "isinstance" in words_in(node.func)
    if not (is_isinstance or isinstance(node, ast.Compare)):
        return False
    words = words_in(node)
    is_of_a_course = bool(words & {"form", "'form'"})  # a radial groove's course may also be an "arc"
    return bool(words & names) and not is_of_a_course


def words_in(node):
    """Its identifiers, and its constants in quotes."""
    identifiers = {getattr(part, field, None) for part in ast.walk(node) for field in ("id", "attr")}
    return identifiers | {repr(part.value) for part in ast.walk(node) if isinstance(part, ast.Constant)}
