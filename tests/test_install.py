import os
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest
from support import ROOT

PIP = [sys.executable, "-m", "pip", "--quiet"]
LINKED = ("designs", "fea", "geometry", "mesh")


def wheel_of(folder, links_as_text):
    """On Windows, Git writes a symbolic link as a file that holds its target."""
    source = folder / "source"
    ignored = shutil.ignore_patterns(".*", "build", "outputs", "__pycache__", "*.egg-info")
    shutil.copytree(ROOT, source, symlinks=True, ignore=ignored)
    for name in LINKED if links_as_text else ():
        (source / "clutchwork" / name).unlink()
        (source / "clutchwork" / name).write_text(f"../{name}")
    subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", folder, source], check=True)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return wheel_of(tmp_path_factory.mktemp("wheel"), links_as_text=False)


@pytest.mark.thorough
def test_the_wheel_holds_every_module_even_where_the_links_are_text_files(wheel, tmp_path):
    names = set(ZipFile(wheel).namelist())
    assert set(ZipFile(wheel_of(tmp_path, links_as_text=True)).namelist()) == names
    inside = {file.relative_to(ROOT).as_posix() for file in (ROOT / "clutchwork").rglob("*.py")}
    linked = (file for name in LINKED for file in (ROOT / name).rglob("*.py"))
    beside = {f"clutchwork/{file.relative_to(ROOT).as_posix()}" for file in linked}
    assert inside | beside <= names


@pytest.mark.slow
def test_a_wheel_holds_all_that_new_and_check_need(wheel, tmp_path):
    target = tmp_path / "site"
    subprocess.run([*PIP, "install", "--no-deps", "--target", target, wheel], check=True)
    assert {path.name.split("-")[0] for path in target.iterdir()} <= {"clutchwork", "bin", "Scripts"}

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(target)}
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    assert python("-c", "import clutchwork.mesh as m; print(m.__file__)").stdout.startswith(str(target))
    assert python("-m", "clutchwork", "new", "helical").returncode == 0
    checked = python("-m", "clutchwork", "check", "helical.toml", "--accuracy", "draft")
    assert checked.returncode == 0, checked.stderr
    assert (tmp_path / "outputs/helical/check-accuracy=draft/report.html").is_file()
