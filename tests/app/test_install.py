import os
import shutil
import subprocess
import sys

from support import ROOT


def test_a_wheel_holds_all_that_new_and_check_need(tmp_path):
    source, target = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "outputs", "__pycache__", "*.egg-info"))
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, source], check=True)
    subprocess.run([*pip, "install", "--no-deps", "--target", target, *tmp_path.glob("*.whl")], check=True)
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
