"""The values that a varied key takes: a list, ranges such as 4.05:4.4:8, or both."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.inputs.quantities import number_in, unit_in
from clutchwork.inputs.reading import is_text_key, plain, spelled, split_key, typed
from clutchwork.inputs.solid_files import is_cad
from clutchwork.inputs.units import UnreadableError, unit_of


@dataclass(frozen=True)
class Range:
    first: float
    last: float
    count: int

    def values(self) -> list[Any]:
        """Rounded, so that whole numbers come out whole."""
        return [typed(f"{value:.10g}") for value in np.linspace(self.first, self.last, self.count)]


@dataclass(frozen=True)
class Axis:
    """Ranges are kept as such, so that a grid's size is known before it is made."""

    pieces: Sequence[Any]

    @property
    def count(self) -> int:
        return sum(piece.count if isinstance(piece, Range) else 1 for piece in self.pieces)

    def values(self) -> list[Any]:
        return [value for piece in self.pieces for value in (piece.values() if isinstance(piece, Range) else [piece])]


def parse_vary(options: Iterable[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for option in options:
        key, _, text = (part.strip() for part in option.partition("="))
        if not key or not text:
            raise InputError(f"--vary {option} needs the form KEY=A,B,C or KEY=FIRST:LAST:COUNT")
        if spelled(key, found) in found:
            raise InputError(f"--vary names {key} twice: give all its values in one list")
        found[key] = text
    return found


def axis_of(key: str, values: Any) -> Axis:
    """`values` may be one value, several, or a text that lists them."""
    if isinstance(values, str):
        values = _listed(key, values)
    elif not isinstance(values, Iterable) or is_cad(values):
        values = [values]
    pieces = [_piece(key, value) for value in values]
    if not pieces:
        raise InputError(f"{key} is to be varied, but has no values")
    return Axis(pieces)


def _listed(key: str, listing: str) -> list[Any]:
    separator = ";" if ";" in listing else ","
    texts = [text.strip() for text in listing.split(separator) if text.strip()]
    if is_text_key(key):
        return texts
    for text in texts:
        if re.fullmatch(r"0\d+", text):
            raise InputError(f"{key}: {text} looks like half of a decimal comma; use points, or ; between values")
    _refuse_mixed_units(key, [end for text in texts for end in _ends(text)])
    return [typed(text) for text in texts]


def _piece(key: str, value: Any) -> Any:
    if isinstance(value, str) and ":" in value and not is_text_key(key):
        return _range(key, value)
    return value.item() if isinstance(value, np.generic) else value


def _ends(text: str) -> list[str]:
    """A range's first and last value, or a lone value."""
    return text.split(":")[:2]


def _refuse_mixed_units(key: str, texts: Sequence[str]) -> None:
    """In "10,20,30 lbf*ft" the unit may be meant for all."""
    units = [unit_in(text) for text in texts]
    if any(units) and "" in units:
        raise InputError(f"{key}: {texts[units.index('')]} has no unit, and another value has; give each one its unit")


def _range(key: str, text: str) -> Range:
    _refuse_mixed_units(key, _ends(text))
    unit = unit_of(plain(split_key(key)[-1]))
    try:
        first, last, count = text.split(":")
        if not count.strip().isdecimal() or int(count) < 2:
            raise UnreadableError
        return Range(number_in(first, unit), number_in(last, unit), int(count))
    except ValueError:
        raise InputError(
            f"{key} = {text} is not a range: write FIRST:LAST:COUNT with a whole count of 2 or more, such as "
            "4.05:4.4:8, with decimal points"
        ) from None
