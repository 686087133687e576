"""Units as people spell them, and the unit that each key takes a bare number in."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from math import pi
from typing import Any

from clutchwork.core.libraries import not_loaded
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.parameters import Parameters
from clutchwork.inputs.keys import declared_keys, table_in, unit_symbol

# What Pint does not know, or would take for something else. A spelling without capitals holds in any letter case.
_SPELLINGS = {
    "inch": '" ″ inches дюйм',
    "milliinch": "thou mil mils",
    "mm": "mm мм",
    "um": "мкм",
    "cm": "см",
    "m": "m м",
    "degree": "° grad град",  # to Pint a grad is a gon, in which no coupling is drawn
    "radian": "рад",
    "turn": "r rev revs u tr об",
    "minute": "min mn мин хв",
    "second": "с sec secs",
    "hour": "h hr hrs ч",
    "Hz": "hz гц",
    "mN": "mN",  # not the minute's mn
    "N": "n н",
    "daN": "dan дан",
    "kN": "kn кн",
    "kgf": "kp кгс",
    "kg": "кг",
    "lb": "lbs",
    "mN*m": "mNm",
    "N*m": "nm нм",
    "daN*m": "danm",
    "kN*m": "knm кнм",
    "MN*m": "MNm",
    "N*mm": "nmm нмм",
    "N*cm": "ncm",
    "kgf*m": "kpm kgm kgfm",
    "kgf*cm": "kgcm kgfcm",
    "lbf*ft": "lbft ftlb ftlbs lbfft ftlbf",
    "lbf*inch": "lbin inlb inlbs lbfin inlbf",
    "ozf*inch": "ozin inoz",
    "Pa": "па",
    "kPa": "kpa кпа",
    "MPa": "mpa мпа",
    "GPa": "gpa гпа",
    "W": "вт",
    "kW": "kw квт",
    "metric_horsepower": "PS",
}
_SYMBOLS = {spelling: symbol for symbol, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_WORD = r'(?:[^\W\d]+|["°])'
_POWER = rf"{_WORD}(?:(?:\*\*|\^)-?\d)?"
_PRODUCT = re.compile(rf"(?:1/)?{_POWER}(?:[*/]{_POWER}){{0,3}}")


class UnreadableError(ValueError):
    """Says what the text should have been."""


@dataclass(frozen=True)
class _InBaseUnits:
    size: float
    kind: Any


@cache
def unit_of(name: str) -> str:
    """The unit of a bare number, as the first family with such a key declares it. The key's tables may be left out.

    It is empty for a pure number, for text, and for a key that no family has.
    """
    path = tuple(name.split("."))
    for family in FAMILIES.values():
        model: type[Parameters] = family.parameters
        for key in declared_keys(model):
            if key.path[-len(path) :] == path and table_in(key.field) is None:
                return unit_symbol(key.field)
    return ""


@cache
def factor(given: str, wanted: str) -> float:
    """How many of the `wanted` unit make one of the `given`."""
    if unicodedata.normalize("NFKC", given) == unicodedata.normalize("NFKC", wanted):
        return 1
    if not wanted:
        if given == "%":
            return 0.01
        raise UnreadableError("must be a plain number, without a unit")
    if wanted == "%":
        raise UnreadableError("must be a plain number, in percent")
    if wanted == "°C":
        if given.strip("°º ").upper() in ("C", "С", "DEGC"):
            return 1
        raise UnreadableError("must be in °C")
    usual = next(_readings(wanted))
    readings = list(_readings(given))
    for reading in readings:
        if reading.kind == usual.kind:
            return reading.size / usual.size
        if wanted == "rpm" and reading.kind == next(_readings("Hz")).kind:
            return 2 * pi * reading.size / usual.size  # a frequency counts turns, not radians
    if readings or given == "%":
        raise UnreadableError(f"has a unit of the wrong kind: {given} cannot be turned into {wanted}")
    raise UnreadableError(f"has a unit that is not known: {given}")


def is_unit(given: str, wanted: str) -> bool:
    """Whether `given` can be turned into `wanted`."""
    try:
        factor(given, wanted)
    except UnreadableError:
        return False
    return True


def _readings(text: str) -> Iterator[_InBaseUnits]:
    """The unit as it is written, and then with weights for masses, as in lb-ft or kg/mm²."""
    registry = _registry()
    product = _as_product(text)
    if not _PRODUCT.fullmatch(product):
        return
    symbols = re.sub(_WORD, lambda word: f"({_symbol(word[0])})", product)
    for expression in (symbols, re.sub(r"\((lb|oz|kg)\)", r"(\1f)", symbols)):
        try:
            size, kind = registry.get_root_units(expression)
        except Exception:  # Pint raises many kinds
            return
        yield _InBaseUnits(float(size), kind)


def _as_product(text: str) -> str:
    """The unit with * between its factors, and ** before their powers."""
    text = unicodedata.normalize("NFKC", text.strip()).replace("−", "-").replace("′′", '"').rstrip(".")
    text = re.sub(r"(?i)^kg(?=[cm]?m\^?2$)", "kg*", text)  # an inertia; kgm alone is a torque
    text = re.sub(r"\s*/\s*", "/", text).replace("./", "/")
    text = re.sub(r"(?<=[^\W\d])[ .·⋅∙•×*-]+(?=[^\W\d])", "*", text)
    text = re.sub(r"(?<=[^\W\d])(-?[123])\b", r"**\1", text)
    return f"1{text}" if text.startswith("/") else text


def _symbol(word: str) -> str:
    for spelling in (word, word.lower()):
        if spelling in _SYMBOLS:
            return _SYMBOLS[spelling]
    # Capitals are tried small first: to Pint, CM is a centimolar and IN nothing.
    spellings = (word.lower(), word) if word.isupper() and len(word) > 1 else (word, word.lower())
    return next((spelling for spelling in spellings if _registry().parse_unit_name(spelling)), word)


@cache
def _registry() -> Any:
    try:
        import pint

        return pint.UnitRegistry()
    except Exception as error:  # callers take a ValueError for a value that cannot be read
        raise not_loaded("pint", error) from error
