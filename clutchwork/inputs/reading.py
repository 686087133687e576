"""Reads what users type: TOML files, and KEY=VALUE options."""

import contextlib
import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.toml_limits import DEEPEST, refuse_excess

_LARGEST_FILE = 1_000_000  # bytes; a design is one page
_TEXT_KEYS = ("name", "material", "file")  # "45" is a steel here, not a number
_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "cp1252")
_PLAIN_WORD = re.compile(rb"(\A\s++|(?<!\S))[!-\xbf]++(\s+|\Z)")  # of ASCII, and of signs such as ° and ½


def read_design(path: Path) -> dict[str, Any]:
    table = read_toml(path)
    return table if spelled("name", table) in table else {"name": path.stem[:100]} | table


def is_study(table: Iterable[str]) -> bool:
    return any(plain(key) in ("design", "designs", "vary", "variant") for key in table)


@lru_cache(maxsize=4096)
def plain(word: str) -> str:
    """Without what people vary freely: case, stray spaces, and spaces or hyphens for underscores."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", word).strip().casefold())


def spelled(word: str, known: Collection[str]) -> str:
    """`word` as it is spelled among the `known` ones, or itself."""
    return word if word in known else next((name for name in known if plain(name) == plain(word)), word)


def read_toml(path: Path) -> dict[str, Any]:
    try:
        text = as_text(read_bytes(path, _LARGEST_FILE))
        refuse_excess(text)
    except InputError as error:
        raise error.within(path) from None
    try:
        return tomllib.loads(text)
    except ValueError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().split("\n")[-1]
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
        raise InputError(f"{path}: this is over {largest:,} bytes, which is the limit for a file of its kind")
    return data


def as_text(data: bytes) -> str:
    import chardet

    # Keys and numbers are in no language, so they would only mislead the library.
    words = _PLAIN_WORD.sub(b"", data)
    encoding = chardet.detect(words, include_encodings=_ENCODINGS, empty_input_encoding="cp1252")["encoding"]
    try:
        text = data.decode(str(encoding))
    except (UnicodeDecodeError, LookupError):
        raise InputError("this is not text in a known encoding; save the file as UTF-8") from None
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return re.sub(r"(?m)^```\w*$", "", tidy(text))  # a fence that came along from a chat or a wiki


def tidy(text: str) -> str:
    """Without differences that nobody can see."""
    return re.sub("[\u00a0\u2009\u202f]", " ", unicodedata.normalize("NFC", text)).replace("\u200b", "")


def split_key(key: str) -> list[str]:
    """A dotted key's parts; a part with a dot in it goes in quotes."""
    parts = re.findall(r"""\s*"[^"]*"|\s*'[^']*'|[^.]+""", key)
    if len(parts) > DEEPEST:
        raise InputError(f"the key {key[:40]}... has over {DEEPEST} dotted parts, which is the limit")
    return [part.strip().strip("\"'") for part in parts] or [key]


def is_text_key(key: str) -> bool:
    return plain(split_key(key)[-1]) in _TEXT_KEYS or is_solid_key(key)


def is_solid_key(key: str) -> bool:
    """Whether it gives the solid that stands for a part."""
    return plain(key).replace("_.", ".").startswith("solids.")


def dotted(table: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested tables as one, with dotted keys."""
    flat: dict[str, Any] = {}
    for key, value in table.items():
        if isinstance(value, dict):
            flat |= dotted(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = value
    return flat


def parse_settings(settings: Iterable[str]) -> dict[str, Any]:
    """KEY=VALUE options."""
    values: dict[str, Any] = {}
    for setting in settings:
        key, _, text = (part.strip() for part in setting.partition("="))
        if not key or not text:
            raise InputError(f"--set {setting} needs the form KEY=VALUE, such as --set groove.radius=4.2")
        values[key] = text.strip("\"'") if is_text_key(key) else typed(text)
    return values


def typed(text: str) -> Any:
    """A plain number, a TOML table, or a list; else the text, which its key will make sense of."""
    if re.fullmatch(r"[-+]?([0-9]{1,18}|[0-9]{1,3}(_[0-9]{3}){1,5})", text):
        return int(text)
    if re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", text):
        return float(text)
    if text.startswith(("{", "[")):
        refuse_excess(text)
        with contextlib.suppress(ValueError):
            return tomllib.loads(f"value = {text}")["value"]
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" else text
