"""Numbers as people read them. A limit must never read higher than it is."""

from math import floor, log10


def rounded_down(value: float, figures: int) -> float:
    if value <= 0:
        return value
    last_place = 10.0 ** (floor(log10(value)) + 1 - figures)
    return float(f"{last_place * floor(value / last_place + 1e-9):.{figures}g}")


def written_out(value: float, figures: int) -> str:
    """To so many figures. A shop must not have to read a torque or a force with an exponent."""
    return f"{float(f'{value:.{figures}g}'):.10g}"


_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_WRITTEN_OUT = 1e6


def count_in_words(count: float) -> str:
    """Such as 2,500 or 3·10⁷."""
    if count < _WRITTEN_OUT:
        return f"{count:,.0f}"
    digits, power = f"{count:.2e}".split("e")
    return f"{float(digits):g}·10{str(int(power)).translate(_RAISED)}".removeprefix("1·")


def cycles_in_words(count: float) -> str:
    return f"{count_in_words(count)} {'cycle' if count == 1 else 'cycles'}"
