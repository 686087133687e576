"""Runs that go wrong. Each must end with its reason, leave no process, and leave earlier results whole."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from support import ROOT, STARTER, run

import clutchwork
from clutchwork.runtime.outputs import staged

ROPE = ROOT / "designs" / "rope.toml"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if not path.name.startswith(".unfinished")}


def started(*arguments, cache=None, **options):
    environment = os.environ | ({"CLUTCHWORK_CACHE": str(cache)} if cache else {})
    command = [sys.executable, "-m", "clutchwork", *map(str, arguments)]
    return psutil.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, **options
    )


@pytest.fixture
def earlier(tmp_path):
    clutchwork.estimate(STARTER, out=tmp_path / "out")
    return tmp_path / "out", files(tmp_path / "out")


STAGES = [pytest.param(stage, marks=pytest.mark.slow) for stage in ("building", "solve 1", "STEP", "report")]


@posix
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
@pytest.mark.parametrize("stage", [*STAGES, "mesh 1"])
def test_ctrl_c_or_a_kill_at_a_stage(earlier, tmp_path, stage, how):
    folder, before = earlier
    process = started("check", ROPE, "--accuracy", "draft", "--out", folder, cache=tmp_path / "cache")
    assert any(stage in line for line in process.stderr)
    children = process.children(recursive=True)
    process.send_signal(getattr(signal, how))
    rest = process.stderr.read()
    assert process.wait() == (130 if how == "SIGINT" else -9) and ("Stopped" in rest) == (how == "SIGINT")
    assert [child for child in psutil.wait_procs(children, timeout=20)[1] if child.status() != "zombie"] == []
    assert files(folder) == before
    clutchwork.estimate(STARTER, out=folder)
    assert not list(folder.glob(".unfinished*"))


def test_a_kill_while_moving_files_leaves_no_mixture_and_is_finished_later(earlier):
    code = f"""
import os, pathlib
from clutchwork.runtime.outputs import staged
move = pathlib.Path.replace
pathlib.Path.replace = lambda self, to: os._exit(9) if self.name == "b.step" else move(self, to)
with staged(pathlib.Path({str(earlier[0])!r}), "other", []) as folder:
    for name in ("a.step", "b.step", "result.json"):
        (folder / name).write_text("new")
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 9
    assert "a.step" in files(earlier[0]) and "result.json" not in files(earlier[0])
    with pytest.raises(ZeroDivisionError), staged(earlier[0], "third", []):
        raise ZeroDivisionError
    assert [files(earlier[0])[name] for name in ("a.step", "b.step", "result.json")] == [b"new"] * 3


@posix
def test_a_full_disk(earlier):
    import resource

    limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))  # noqa: E731
    process = started("estimate", ROPE, "--out", earlier[0], preexec_fn=limit)
    assert "could not be written" in process.stderr.read() and process.wait() == 3
    assert files(earlier[0]) == earlier[1] and not list(earlier[0].glob(".unfinished*"))


def test_a_folder_that_cannot_be_written(tmp_path):
    (tmp_path / "file").write_text("")
    done = run("check", STARTER, "--out", tmp_path / "file" / "out")
    assert done.returncode == 2 and "cannot be written there" in done.stderr


def test_a_file_that_a_viewer_has_locked(earlier, monkeypatch):
    def locked(self, target):
        if self == earlier[0] / "result.json":
            raise PermissionError(13, "The process cannot access the file", str(self))
        return move(self, target)

    move = Path.replace
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(clutchwork.ComputationError, match=r"result\.json.*close any program"):
        clutchwork.estimate(ROPE, out=earlier[0])
    assert files(earlier[0]) == earlier[1]


def test_two_runs_into_one_folder(earlier):
    with staged(earlier[0], "first", []) as folder:
        done = run("estimate", ROPE, "--out", earlier[0])
        (folder / "result.json").write_text("first")
    assert done.returncode == 2 and "another run is writing there" in done.stderr
    assert files(earlier[0])["result.json"] == b"first"


@pytest.mark.slow
def test_two_cold_starts_at_once_and_then_a_damaged_cache(tmp_path, monkeypatch):
    def check(name):
        return started("check", ROPE, "--accuracy", "draft", "--out", tmp_path / name, cache=tmp_path / "cache")

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "kernels"))
    assert [process.wait() for process in [check("first"), check("second")]] == [0, 0]
    for entry in (tmp_path / "cache").iterdir():
        entry.write_bytes(entry.read_bytes()[:50])
    assert check("third").wait() == 0
    first, *others = (clutchwork.load_result(tmp_path / name).parts for name in ("first", "second", "third"))
    assert others == [first, first]


@pytest.mark.slow
def test_an_install_with_nowhere_to_keep_anything(tmp_path, monkeypatch):
    (tmp_path / "file").write_text("")
    for name in ("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "NUMBA_CACHE_DIR", "CLUTCHWORK_CACHE"):
        monkeypatch.setenv(name, str(tmp_path / "file" / "nowhere"))
    monkeypatch.setenv("NUMBA_CACHE_LOCATOR_CLASSES", "UserProvidedCacheLocator")
    for command in (("check", "--accuracy", "draft"), ("export",)):
        done = run(*command, ROPE, "--out", tmp_path / "out")
        assert done.returncode == 0, done.stderr


def test_the_cache_can_be_cleared(tmp_path, monkeypatch):
    monkeypatch.setenv("CLUTCHWORK_CACHE", str(tmp_path))
    for name in ("entry.clutchwork", "mine.txt"):
        (tmp_path / name).write_text("x")
    assert run("clear-cache").returncode == 0 and [path.name for path in tmp_path.iterdir()] == ["mine.txt"]
