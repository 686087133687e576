import subprocess
import sys
from pathlib import Path

import clutchwork

ROOT = Path(__file__).parents[1]
STARTER, LIMITER = ROOT / "designs" / "starter.toml", ROOT / "designs" / "limiter.toml"


def design(name, **values):
    """An example, with a__b=1 for the key a.b."""
    changes = {key.replace("__", "."): value for key, value in values.items()}
    return clutchwork.load_design(ROOT / "designs" / f"{name}.toml", changes)


def run(*arguments, cwd=None):
    command = [sys.executable, "-m", "clutchwork", *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", errors="replace", timeout=900)


def check_named(result, name):
    (check,) = (check for check in result.checks if check.name == name)
    return check


def figure_named(result, name):
    (figure,) = (figure for figure in result.figures if figure.name == name)
    return figure.value
