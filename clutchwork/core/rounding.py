"""Rounding for a limit, which must never read higher than it is."""

from math import floor, log10


def rounded_down(value: float, figures: int) -> float:
    if value <= 0:
        return value
    last_place = 10.0 ** (floor(log10(value)) + 1 - figures)
    return float(f"{last_place * floor(value / last_place + 1e-9):.{figures}g}")
