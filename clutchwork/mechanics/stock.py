"""Reads the tables in data/: materials, and the sizes that can be bought."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def data_table(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).with_name("data") / f"{name}.toml").read_text(encoding="utf-8"))


BALLS: tuple[float, ...] = tuple(data_table("sizes")["balls"])
SHAFTS: tuple[float, ...] = tuple(data_table("sizes")["shafts"])
WIRES: tuple[float, ...] = tuple(data_table("sizes")["wires"])
