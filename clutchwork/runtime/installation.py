"""Everything besides the design that a result depends on: Python, the libraries, and Clutchwork's own files."""

import hashlib
import sys
from collections.abc import Mapping
from functools import cache
from importlib.metadata import PackageNotFoundError, version

from clutchwork.core.sources import digest_of, packages

LIBRARIES = (
    "cadquery",
    "cadquery-ocp",
    "gmsh",
    "jinja2",
    "llvmlite",
    "matplotlib",
    "numba",
    "numpy",
    "pint",
    "plotly",
    "pyamg",
    "pydantic",
    "scipy",
)


@cache
def installed() -> dict[str, str]:
    """The version of each, by its name."""
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return {"Clutchwork": digest_of(packages())[:16], "Python": python} | {name: _version(name) for name in LIBRARIES}


@cache
def own_version() -> str:
    return version("clutchwork")


def digest() -> str:
    return hashlib.sha256(repr(installed()).encode()).hexdigest()


def differences(there: Mapping[str, str], here: Mapping[str, str]) -> list[str]:
    return [f"{name} {there.get(name)} in place of {own}" for name, own in here.items() if there.get(name) != own]


def _version(library: str) -> str:
    try:
        return version(library)
    except PackageNotFoundError:  # the stage that needs it will say so
        return "none"
