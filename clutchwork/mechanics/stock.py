"""Reads the tables in data/: materials, and the sizes that can be bought."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

_INCH = 25.4  # mm
_SAME_BALL = 0.001  # mm


@cache
def data_table(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).with_name("data") / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def rows_of(name: str) -> tuple[dict[str, Any], ...]:
    """Those of a table that has `columns` and `rows`, each by its columns' names."""
    table = data_table(name)
    return tuple(dict(zip(table["columns"], row, strict=True)) for row in table["rows"])


class KeySize(NamedTuple):
    """A parallel key, and the depths of its two keyways."""

    largest_shaft: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    root_radius: float
    least_chamfer: float


class DiscSize(NamedTuple):
    """A disc spring; `outer` and `inner` are diameters."""

    series: str
    outer: float
    inner: float
    thickness: float
    cone_height: float

    @property
    def size(self) -> tuple[float, float, float, float]:
        return self.outer, self.inner, self.thickness, self.cone_height


class ScrewSize(NamedTuple):
    """A screw with a coarse thread, and the diameter of the `hole` that clears it."""

    diameter: float
    pitch: float
    hole: float


def _all_balls() -> tuple[float, ...]:
    sizes = data_table("sizes")
    thirty_seconds = range(sizes["inch_balls"]["from"], sizes["inch_balls"]["to"] + 1)
    inch_balls = (round(_INCH * count / 32, 5) for count in thirty_seconds)
    return tuple(sorted((*sizes["small_balls"], *sizes["balls"], *inch_balls)))


# Each table ascends, that of the discs within each series. Its file names its source.
BALLS: tuple[float, ...] = tuple(data_table("sizes")["balls"])
ALL_BALLS = _all_balls()
BALL_GRADES: tuple[int, ...] = tuple(data_table("sizes")["ball_grades"])
SHAFTS: tuple[float, ...] = tuple(data_table("sizes")["shafts"])
WIRES: tuple[float, ...] = tuple(data_table("sizes")["wires"])
KEYS = tuple(KeySize(**row) for row in data_table("keys")["sizes"])
KEY_LENGTHS: tuple[float, ...] = tuple(data_table("keys")["lengths"])
DISCS = tuple(DiscSize(**row) for row in rows_of("disc_springs"))
THREADS: tuple[float, ...] = tuple(data_table("screws")["threads"])
SCREWS = tuple(ScrewSize(**row) for row in data_table("screws")["screws"])
SCREW_LENGTHS: tuple[float, ...] = tuple(data_table("screws")["lengths"])


def nearest_ball(diameter: float) -> float:
    """The diameter of the nearest ball that can be bought, metric or inch."""
    return min(ALL_BALLS, key=lambda stock: abs(stock - diameter))


def nearest_screw(size: float) -> ScrewSize:
    return min(SCREWS, key=lambda screw: abs(screw.diameter - size))


def is_stock_ball(diameter: float) -> bool:
    return abs(nearest_ball(diameter) - diameter) <= _SAME_BALL


def ball_grade_for(grade: int) -> int:
    """The coarsest grade of ISO 3290-1 that is as good, or else its finest."""
    return max((each for each in BALL_GRADES if each <= grade), default=min(BALL_GRADES))


def key_length_from(least: float) -> float:
    """The shortest stock key of at least this length. Beyond the table, it is cut from key steel."""
    return float(next((length for length in KEY_LENGTHS if length >= least), least))


def key_length_within(most: float) -> float:
    """The longest stock key of at most this length. Below the table, it is cut from key steel."""
    return float(max((length for length in KEY_LENGTHS if length <= most), default=most))


def whole_millimetres(length: float) -> float:
    """The nearest, but never none."""
    return float(max(round(length), 1))
