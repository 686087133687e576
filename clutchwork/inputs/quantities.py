"""Numbers as people type them: in quotes, with a decimal comma, as a fraction, or with a unit."""

import re
import unicodedata

from clutchwork.inputs.units import UnreadableError, factor

_LONGEST = 80  # letters of a number with its unit
_NUMBER = re.compile(
    r"(?P<sign>[-+]?)\s*(?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+)/(?P<under>[1-9]\d*)"
    r"|(?P<digits>\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|[\d.,]*\d\.?)(?P<exponent>[eE][-+]?\d+)?)\s*(?P<unit>.*)",
    re.ASCII,
)


def _parsed(text: str) -> re.Match[str] | None:
    if len(text.strip()) > _LONGEST:
        return None
    text = re.sub(r"(?<=\d)([¼-¾⅐-⅞])", r" \1", text.strip())
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("−", "-").replace("′′", '"').replace("’", "'")
    return _NUMBER.fullmatch(text)


def unit_in(text: str) -> str | None:
    """What follows the number, or None if there is no number."""
    return None if (found := _parsed(text)) is None else found["unit"]


def digits_in(text: str) -> str:
    """The number's digits with their points and commas. A fraction has none."""
    return "" if (found := _parsed(text)) is None else found["digits"] or ""


def number_in(text: str, unit: str) -> float:
    if (found := _parsed(text)) is None:
        raise UnreadableError("must be a number" + (f", in {unit} or with a unit of its own" if unit else ""))
    if found["over"]:
        size = int(found["whole"] or 0) + int(found["over"]) / int(found["under"])
    else:
        size = float(_with_point(found["digits"]) + (found["exponent"] or ""))
    size = -size if found["sign"] == "-" else size
    return float(f"{size * factor(found['unit'], unit):.12g}") if found["unit"] else size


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
