"""What is cached, compiled or sent to a cluster belongs to one installation; and a broken one says so."""

import importlib.metadata
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, STARTER

from clutchwork.runtime import cache, installation


@pytest.fixture
def fresh():
    installation.installed.cache_clear()
    yield
    installation.installed.cache_clear()


@pytest.mark.parametrize("library", ["scipy", "pyamg", "numba", "cadquery-ocp", "gmsh", "numpy"])
def test_another_version_of_a_library_finds_nothing_in_the_cache(fresh, monkeypatch, library):
    cache.store("key", "value")
    assert cache.look_up("key") == "value"
    monkeypatch.setattr(installation, "version", lambda n: "0.1" if n == library else importlib.metadata.version(n))
    installation.installed.cache_clear()
    assert cache.look_up("key") is None


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """An installed copy, whose files may be changed."""
    source = tmp_path_factory.mktemp("copy") / "source"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "outputs", "__pycache__", "*.egg-info"))
    site = source.with_name("site")
    subprocess.run([sys.executable, "-m", "pip", "-q", "install", "--no-deps", "--target", site, source], check=True)
    return site


def python(site, code):
    environment = os.environ | {"PYTHONPATH": str(site)}
    return subprocess.run([sys.executable, "-P", "-c", code], env=environment, capture_output=True, check=True).stdout


@pytest.mark.thorough
def test_the_digest_follows_every_file_but_the_examples(copy):
    code = """
import pathlib, clutchwork
from clutchwork.core.sources import digest_of, packages
root = pathlib.Path(clutchwork.__file__).parent
before = digest_of(packages())
for file in root.rglob("*.*"):
    if file.suffix != ".pyc":
        content = file.read_bytes()
        file.write_bytes(content + b" ")
        if digest_of(packages()) == before:
            print(file.relative_to(root).parts[0])
        file.write_bytes(content)
"""
    assert set(python(copy, code).decode().split()) == {"designs", "py.typed"}


def test_a_kernel_is_compiled_anew_when_one_that_it_calls_has_changed(copy):
    folder = copy / "clutchwork" / "fea"
    kernel = "from .threads import compiled\n{}\n@compiled\ndef {}():\n    return {}\n"
    (folder / "caller.py").write_text(kernel.format("from .callee import inner", "outer", "inner()"))
    results = []
    for value in (1, 22, 22):
        (folder / "callee.py").write_text(kernel.format("", "inner", value))
        code = "from clutchwork.fea.caller import outer; print(outer(), len(outer.stats.cache_hits))"
        results.append(python(copy, code).decode().split())
    assert results == [["1", "0"], ["22", "0"], ["22", "1"]]


def with_broken(library, fault, folder, *arguments):
    (folder / "broken" / library).mkdir(parents=True)
    (folder / "broken" / library / "__init__.py").write_text(fault)
    environment = os.environ | {"PYTHONPATH": str(folder / "broken"), "CLUTCHWORK_CACHE": str(folder / "cache")}
    command = [Path(sys.executable).with_name("clutchwork"), *map(str, arguments)]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize(
    ("library", "error", "arguments"),
    [
        ("pint", "TypeError", ["estimate", STARTER, "--set", "load.torque=15 lbf*ft"]),
        ("pint", "ValueError", ["compare", STARTER, "--estimate", "--vary", "load.torque=1 kNm:2 kNm:3"]),
        ("pydantic", "ImportError", ["estimate", STARTER]),
        ("typer", "AttributeError", ["--help"]),
        ("chardet", "ValueError", ["estimate", STARTER]),
        ("numba", "OSError", ["check", STARTER]),
        ("OCP", "OSError", ["export", STARTER]),
        ("OCP", "ImportError", ["size", ROOT / "designs" / "rope.toml"]),
        ("distributed", "ValueError", ["compare", STARTER, "--scheduler", "tcp://127.0.0.1:1"]),
    ],
)
def test_a_library_that_fails_to_load_is_named_and_the_user_is_not_blamed(tmp_path, library, error, arguments):
    done = with_broken(library, f"raise {error}('damaged')", tmp_path, *arguments)
    assert done.returncode == 3 and "could not be loaded" in done.stderr and "damaged" in done.stderr
    assert "Traceback" not in done.stderr and "search 2" not in done.stderr


def test_a_library_that_crashes_as_it_loads_is_not_blamed_on_the_dimensions(tmp_path):
    done = with_broken("OCP", "import os; os._exit(132)", tmp_path, "export", STARTER)
    assert done.returncode == 3 and "loading the libraries" in done.stderr and "dimensions" not in done.stderr
