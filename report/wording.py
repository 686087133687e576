"""Numbers and sentences that the terminal and the page share."""

from math import floor

from ..core.results import Comparison, Figure, Result


def number(value: float) -> str:
    """Four significant figures, without an exponent."""
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}" if abs(value) >= 1e-4 else f"{value:.1g}"


def factor(safety: float | None) -> str:
    """Rounded down, so that a failing 0.998 never reads as 1.00."""
    if safety is None:
        return ""
    if safety >= 100:
        return "> 100"
    return f"{floor(safety * 100 + 1e-9) / 100:.2f}" if safety >= 0.01 else "< 0.01"


def doubt(uncertainty: float | None) -> str:
    return "" if uncertainty is None else f"± {100 * uncertainty:.1f} %"


def figures(result: Result) -> tuple[Figure, ...]:
    """The family's, and the stiffness that the finite elements found."""
    if (stiffness := result.stiffness) is None:
        return result.figures
    at = f"at {stiffness.torque:.3g} N·m"
    return (
        *result.figures,
        Figure(f"elastic wind-up from key to key {at}", stiffness.wind_up, "°"),
        Figure(f"torsional stiffness {at}", stiffness.tangent, "N·m/°"),
    )


def comparison(found: Comparison) -> str:
    fit = "" if found.slender else ", though this part is too thick for that theory"
    return f"{found.stress} {number(found.fe)} MPa; {found.method} would have {number(found.formula)}{fit}"


def torque_line(result: Result) -> str:
    if result.torque.peak is None:
        return "It never trips."
    return f"{'Trip' if result.torque.kind == 'trip' else 'Design'} torque: {number(result.torque.peak)} N·m"


def headline(result: Result) -> str:
    """The verdict, and why."""
    check, scope = result.governing, "" if result.accuracy else ", by closed forms only"
    opening = f"{result.verdict.upper()} for {result.duty} duty{scope}."
    if check.safety_factor is None:
        return f"{opening} {check.name.capitalize()}: {check.note}."
    return (
        f"{opening} {'Least safety' if result.passed else 'Worst'}: {check.name}, {number(check.value)} against "
        f"{number(check.limit)} {check.unit} ({check.note}). Safety factor on the load {factor(check.safety_factor)}, "
        f"needed {result.required_safety:g}."
    )
