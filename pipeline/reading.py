"""Reads what users type: TOML files, and KEY=VALUE options."""

import codecs
import contextlib
import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from .messages import did_you_mean

_LARGEST_FILE = 1_000_000  # bytes; a design is one page
_TEXT_KEYS = ("name", "material")  # "45" is a steel here, not a number


def read_design(path: Path) -> dict[str, Any]:
    table = read_toml(path)
    return table if spelled("name", table) in table else {"name": path.stem[:100]} | table


def is_study(table: Iterable[str]) -> bool:
    return any(plain(key) in ("design", "designs", "vary", "variant") for key in table)


def plain(word: str) -> str:
    """Without what people vary freely: case, stray spaces, and spaces or hyphens for underscores."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", word).strip().casefold())


def spelled(word: str, known: Collection[str]) -> str:
    """`word` as it is spelled among the `known` ones, or itself."""
    return word if word in known else next((name for name in known if plain(name) == plain(word)), word)


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except (RecursionError, MemoryError):
        raise InputError(f"{path}: its brackets are nested too deeply for a design") from None
    except ValueError as error:
        place, lines = re.search(r"at line (\d+)", str(error)), text.split("\n")
        line = lines[int(place[1]) - 1] if place else text.rstrip().split("\n")[-1]
        raise InputError(
            f"{path}: this is not valid TOML: {error}, in `{line.strip()[:80]}`. Each line is a [table] or "
            'key = value, each key once; text goes in "straight quotes", and numbers have a decimal point and no unit'
        ) from None


def read_bytes(path: Path, largest: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(largest + 1)
    except FileNotFoundError:
        near = did_you_mean(path.name, (file.name for file in path.parent.glob("*.*")))
        raise InputError(f"{path}: there is no such file; {near}`clutchwork new` writes a design") from None
    except OSError as error:
        raise InputError(f"{path}: this file cannot be read: {error.strerror}") from None
    if len(data) > largest:
        raise InputError(f"{path}: this is over {largest:,} bytes, too large for a file of its kind")
    return data


def read_text(path: Path, largest: int = _LARGEST_FILE) -> str:
    data = read_bytes(path, largest)
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(f"{path}: line {line} is not text in a known encoding; save the file as UTF-8") from None
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return re.sub(r"(?m)^```\w*$", "", tidy(text))  # a fence that came along from a chat or a wiki


def tidy(text: str) -> str:
    """Without differences that nobody can see."""
    return re.sub("[\u00a0\u2009\u202f]", " ", unicodedata.normalize("NFC", text)).replace("\u200b", "")


def _encoding(data: bytes) -> str:
    """Keys and numbers read alike in every Windows code page, so only a name could come out wrong."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if data.count(0) > len(data) / 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    with contextlib.suppress(UnicodeDecodeError):
        data.decode("utf-8")
        return "utf-8"
    if re.search(rb"[\xc3\xd0\xd1][\x80-\xbf]{1}[\xc3\xd0\xd1][\x80-\xbf]|^\xef\xbb\xbf", data):
        return "utf-8"  # damaged, or mixed with a code page
    # Cyrillic words are whole runs of high bytes; Western accents stand among plain letters.
    runs, accents = re.findall(rb"[\xc0-\xff]{3}", data), re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", data)
    return (
        "cp1251" if len(runs) > len(accents) or re.search(rb"[0-9] ?\xec\xec|\xd8\xd5|0\xd5|0\xd1", data) else "cp1252"
    )


def split_key(key: str) -> list[str]:
    """A dotted key's parts; a part with a dot in it goes in quotes."""
    return [part.strip().strip("\"'") for part in re.findall(r"""\s*"[^"]*"|\s*'[^']*'|[^.]+""", key)] or [key]


def parse_settings(settings: Iterable[str]) -> dict[str, Any]:
    """KEY=VALUE options."""
    values: dict[str, Any] = {}
    for setting in settings:
        key, _, text = (part.strip() for part in setting.partition("="))
        if not key or not text:
            raise InputError(f"--set {setting} needs the form KEY=VALUE, such as --set groove.radius=4.2")
        values[key] = text.strip("\"'") if plain(split_key(key)[-1]) in _TEXT_KEYS else typed(text)
    return values


def typed(text: str) -> Any:
    """A plain number, or a TOML table; else the text, which its key will make sense of."""
    if re.fullmatch(r"[-+]?[0-9]{1,18}", text):
        return int(text)
    if re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", text):
        return float(text)
    if text.startswith("{"):
        with contextlib.suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(f"value = {text}")["value"]
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" else text
