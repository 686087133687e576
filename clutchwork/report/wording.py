"""Numbers and sentences that the terminal and the page share."""

from math import floor

from clutchwork.core.checks import STROKE, Figure
from clutchwork.core.results import Comparison, Result, Setting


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
    held = [Figure(f"torsional stiffness with the balls held, {at}", stiffness.tangent, "N·m/°", key="held_stiffness")]
    wind_up = Figure(f"elastic wind-up from key to key {at}", stiffness.wind_up, "°", key="wind_up")
    return *result.figures, wind_up, *(held if result.torque.kind == "trip" else [])


def overloads(result: Result, row: Setting) -> bool:
    """Whether this setting would use up the least safety factor."""
    own = min(result.torque.settings, key=lambda each: abs(each.trip_torque - (result.torque.peak or 0)))
    least = min(check.safety_factor or 0 for check in result.checks if check.rates_strength)
    return (
        max(row.trip_torque / own.trip_torque, row.spring_stress / own.spring_stress) * result.required_safety > least
    )


def data_sheet(result: Result) -> list[tuple[str, str]]:
    sheet, torque = result.sheet, result.torque
    settings = [row.trip_torque for row in torque.settings if not overloads(result, row)]
    rows = (
        ("Trip torque" if torque.kind == "trip" else "Design torque", torque.peak, "N·m"),
        ("Setting range", f"{number(min(settings))} to {number(max(settings))}" if settings else None, "N·m"),
        ("Torque capacity", sheet.capacity, "N·m"),
        ("Stroke", next((figure.value for figure in result.figures if figure.key == STROKE), None), "mm"),
        ("Speed limit, without balance or bearings", sheet.speed_limit and float(f"{sheet.speed_limit:.2g}"), "rpm"),
        ("Torsional stiffness" + (", mean up to the trip" * (torque.kind == "trip")), sheet.stiffness, "N·m/°"),
        ("Backlash", sheet.backlash, "°"),
        ("Mass" if result.accuracy else "Mass of the blanks", sheet.mass, "kg"),
        ("Moment of inertia", sheet.inertia, "kg·m²"),
        ("Diameter × length", f"{number(sheet.diameter)} × {number(sheet.length)}", "mm"),
    )
    return [(name, f"{x if isinstance(x, str) else number(x)} {unit}") for name, x, unit in rows if x is not None]


def comparison(found: Comparison) -> str:
    fit = "" if found.slender else ", though this part is too thick for that theory"
    return f"{found.stress} {number(found.fe)} MPa; {found.method} would have {number(found.formula)}{fit}"


def headline(result: Result) -> str:
    """The verdict, and why."""
    check, scope = result.governing, "" if result.accuracy else ", by closed forms only"
    opening = f"{result.verdict.upper()} for {result.duty} duty{scope}."
    if check.safety_factor is None:
        return f"{opening} {check.name.capitalize()}: {check.note}."
    return (
        f"{opening} {'Least safety' if result.passed else 'Worst'}: {check.name}, {number(check.value)} against "
        f"{number(check.limit)} {check.unit} ({check.note}). Safety factor{' on the load' * (not check.steady)} "
        f"{factor(check.safety_factor)}, needed {result.required_safety:g}."
    )
