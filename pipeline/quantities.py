"""Numbers as people type them: in quotes, with a decimal comma, as a fraction, or with a unit."""

import re
import unicodedata
from functools import cache
from math import pi
from typing import Any

# By the end of a key's name; the first match counts.
_UNITS = {
    "": "friction count turns rows wires grooves compression lobes discs sharing share factor safety ratio hrc "
    "format grade percentile "
    "samples seed",
    "°": "angle",
    "N·m": "torque",
    "kW": "power",
    "rpm": "speed",
    "N/mm": "rate",
    "MPa": "modulus strength pressure stress",
    "kg/m³": "density",
    "mm²": "area",
}
_SPELLINGS = {"nm": "N*m", "knm": "kN*m", "nmm": "N*mm", "ncm": "N*cm", "mpa": "MPa", "gpa": "GPa", "kw": "kW"}
_SPELLINGS |= {'"': "inch", "″": "inch", "°": "degree", "thou": "milliinch", "mil": "milliinch", "r/min": "rpm"}
_SPELLINGS |= {"mNm": "mN*m", "MNm": "MN*m", "PS": "metric_horsepower", "u/min": "rpm"}
_SPELLINGS |= {
    "мм": "mm",
    "мкм": "um",
    "н*м": "N*m",
    "нм": "N*m",
    "мпа": "MPa",
    "квт": "kW",
    "об/мин": "rpm",
    "об/хв": "rpm",
}
_NUMBER = re.compile(
    r"(?P<sign>[-+]?)\s*(?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+)/(?P<under>[1-9]\d*)"
    r"|(?P<digits>\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|[\d.,]*\d\.?)(?P<exponent>[eE][-+]?\d+)?)\s*(?P<unit>.*)",
    re.ASCII,
)


class UnreadableError(ValueError):
    """Says what the text should have been."""


def unit_of(name: str) -> str:
    """Of a bare number for this key."""
    return next((unit for unit, ends in _UNITS.items() if name.endswith(tuple(ends.split()))), "mm")


def _parsed(text: str) -> re.Match[str] | None:
    text = re.sub(r"(?<=\d)([¼-¾⅐-⅞])", r" \1", text.strip())
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("−", "-").replace("′′", '"').replace("’", "'")
    return _NUMBER.fullmatch(text) if len(text) <= 80 else None


def unit_in(text: str) -> str | None:
    """What follows the number, or None if there is no number."""
    return None if (found := _parsed(text)) is None else found["unit"]


def number_in(text: str, unit: str) -> float:
    if (found := _parsed(text)) is None:
        raise UnreadableError("must be a number" + (f", in {unit} or with a unit of its own" if unit else ""))
    if found["over"]:
        size = int(found["whole"] or 0) + int(found["over"]) / int(found["under"])
    else:
        size = float(_with_point(found["digits"]) + (found["exponent"] or ""))
    size = -size if found["sign"] == "-" else size
    return float(f"{size * _factor(found['unit'], unit):.12g}") if found["unit"] else size


def _with_point(digits: str) -> str:
    digits = re.sub("[ ']", "", digits)
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise UnreadableError(f"could be {digits.replace(',', '.')} or {digits.replace(',', '')}: write one of those")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"\d{1,3}(\.\d{3})+(,\d*)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise UnreadableError("must be one number")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def _factor(given: str, wanted: str) -> float:
    if given == unicodedata.normalize("NFKC", wanted):
        return 1
    if not wanted:
        if given == "%":
            return 0.01
        raise UnreadableError("must be a plain number, without a unit")
    (size, kind), (usual, right_kind) = _in_base_units(given), _in_base_units(wanted)
    if wanted == "rpm" and kind == _in_base_units("Hz")[1]:  # turns, not radians
        size, kind = 2 * pi * size, right_kind
    if kind != right_kind:
        hint = "; a pound of force is lbf" if re.search(r"lbs?\b", given) else ""
        raise UnreadableError(f"has a unit of the wrong kind: {given} cannot be turned into {wanted}{hint}")
    return float(size / usual)


def _in_base_units(text: str) -> tuple[float, Any]:
    name = unicodedata.normalize("NFKC", text.strip()).replace("−", "-")
    name = re.sub(r"(?<=[^\W\d])[ .·⋅×-](?=[^\W\d])", "*", name)
    name = _SPELLINGS.get(name if name in _SPELLINGS else name.lower(), re.sub(r"(?<=[a-z])(-?[123])\b", r"**\1", name))
    if re.fullmatch(r"(1/)?[^\W\d]+(\*\*-?\d|\^-?\d)?([*/][^\W\d]+(\*\*-?\d|\^-?\d)?){0,3}", name):
        # Capitals are tried small first: to Pint, MM is megamolar.
        for spelling in (name.lower(), name) if name.isupper() and len(name) > 1 else (name, name.lower()):
            try:
                size, kind = _registry().get_root_units(spelling)
            except Exception:  # Pint raises many kinds
                continue
            return float(size), kind
    raise UnreadableError(f"has a unit that is not known: {text}")
