"""Reads what users type: TOML files, and KEY=VALUE options."""

import codecs
import re
import tomllib
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from .messages import did_you_mean

_LARGEST_FILE = 1_000_000  # bytes; a design is one page
_TEXT_KEYS = ("name", "material")  # "45" is a steel here, not a number


def read_toml(path: Path) -> dict[str, Any]:
    text = _read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place, lines = re.search(r"at line (\d+)", str(error)), text.split("\n")
        line = lines[int(place[1]) - 1] if place else text.rstrip().split("\n")[-1]
        raise InputError(
            f"{path}: this is not valid TOML: {error}, in `{line.strip()[:80]}`. Each line is a [table] or "
            'key = value, each key once; text goes in "straight quotes", and numbers have a decimal point and no unit'
        ) from None


def _read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except FileNotFoundError:
        near = did_you_mean(path.name, (file.name for file in path.parent.glob("*.toml")))
        raise InputError(f"{path}: there is no such file; {near}`clutchwork new` writes a design") from None
    except OSError as error:
        raise InputError(f"{path}: this cannot be read as a design file: {error.strerror}") from None
    if len(data) > _LARGEST_FILE:
        raise InputError(f"{path}: this is over {_LARGEST_FILE:,} bytes, too large for a design file")
    try:
        text = data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(f"{path}: line {line} is not UTF-8 text; save the file as UTF-8") from None
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")


def split_key(key: str) -> list[str]:
    """A dotted key's parts; a part with a dot in it goes in quotes."""
    return [part.strip().strip("\"'") for part in re.findall(r"""\s*"[^"]*"|\s*'[^']*'|[^.]+""", key)] or [key]


def parse_settings(settings: Iterable[str]) -> dict[str, Any]:
    """KEY=VALUE options. A value is read as TOML, or else as text."""
    values: dict[str, Any] = {}
    for setting in settings:
        key, _, text = (part.strip() for part in setting.partition("="))
        if not key or not text:
            raise InputError(f"--set {setting} needs the form KEY=VALUE, such as --set groove.radius=4.2")
        values[key] = text.strip("\"'") if split_key(key)[-1] in _TEXT_KEYS else _value(text)
    return values


def _value(text: str) -> Any:
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        try:
            return float(text)  # such as .5, which TOML does not take
        except ValueError:
            return text
