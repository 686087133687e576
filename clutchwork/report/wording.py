"""Numbers and sentences that the terminal and the page share."""

from collections.abc import Iterator
from math import floor

from clutchwork.core.checks import STROKE, Check, Figure, governing_of
from clutchwork.core.part_results import Comparison, PartResult
from clutchwork.core.results import Result, Setting
from clutchwork.core.rounding import rounded_down
from clutchwork.core.tolerance_results import AsMade


def number(value: float) -> str:
    """Four significant figures, without an exponent."""
    if abs(value) >= 1000:
        return f"{value:.0f}"
    return f"{value:.4g}" if abs(value) >= 1e-4 else f"{value:.1g}"


def factor(safety: float | None) -> str:
    """Rounded down, so that a failing 0.998 never reads as 1.00."""
    if safety is None:
        return ""
    if safety >= 100:
        return "> 100"
    return f"{floor(safety * 100 + 1e-9) / 100:.2f}" if safety >= 0.01 else "< 0.01"


def uncertainty(share: float | None) -> str:
    return "" if share is None else f"± {100 * share:.1f} %"


def figures(result: Result) -> list[Figure]:
    """The family's that the data sheet lacks, and the stiffness that the finite elements found."""
    found = [figure for figure in result.figures if figure.key != STROKE]
    stiffness = result.stiffness
    if stiffness is not None:
        at = f"at {stiffness.torque:.3g} N·m"
        found.append(Figure(f"elastic wind-up from key to key {at}", stiffness.wind_up, "°", key="wind_up"))
        if result.torque.kind == "trip":
            name = f"torsional stiffness with the balls held, {at}"
            found.append(Figure(name, stiffness.tangent, "N·m/°", key="held_stiffness"))
    return found


def failure(setting: Setting) -> str:
    return f"fails: {setting.fails}" if setting.fails else ""


def data_sheet(result: Result) -> list[tuple[str, str]]:
    """Each line's name, and its value with its unit."""
    sheet = result.sheet
    trips = result.torque.kind == "trip"
    settings = [setting.trip_torque for setting in result.torque.settings if not setting.fails]
    stroke = next((figure.value for figure in result.figures if figure.key == STROKE), None)
    speed_limit = None if sheet.speed_limit is None else rounded_down(sheet.speed_limit, 2)
    band = result.as_made.trip_torque if result.as_made else None
    rows = (
        ("Trip torque" if trips else "Peak torque" if result.transient else "Design torque", result.torque.peak, "N·m"),
        (
            "Trip torque as made",
            None if band is None or band.most is None else f"{number(band.least)} to {number(band.most)}",
            "N·m",
        ),
        ("Setting range", f"{number(min(settings))} to {number(max(settings))}" if settings else None, "N·m"),
        (capacity_name(result), rounded_down(sheet.capacity, 4), "N·m"),
        ("Stroke", stroke, "mm"),
        ("Speed limit, without balance or bearings", speed_limit, "rpm"),
        ("Torsional stiffness, mean up to the trip" if trips else "Torsional stiffness", sheet.stiffness, "N·m/°"),
        ("Backlash", sheet.backlash, "°"),
        ("Mass" if result.accuracy else "Mass of the blanks", sheet.mass, "kg"),
        ("Moment of inertia", sheet.inertia, "kg·m²"),
        ("Diameter × length", f"{number(sheet.diameter)} × {number(sheet.length)}", "mm"),
    )
    return [
        (name, f"{value if isinstance(value, str) else number(value)} {unit}")
        for name, value, unit in rows
        if value is not None
    ]


def capacity_name(result: Result) -> str:
    is_of_a_peak = result.transient is not None and result.torque.kind == "rated"
    name = "Capacity for a peak" if is_of_a_peak else "Torque capacity"
    return f"{name}, static for what is not steel" if result.life is not None and result.life.unrated else name


def peak(part: PartResult) -> str:
    place = ", ".join(f"{x:.1f}" for x in part.hot_spot)
    found = f"peak von Mises stress {number(part.max_von_mises)} MPa {uncertainty(part.uncertainty)} at ({place})"
    notch = part.notch
    if notch is None:
        return found
    if notch.von_mises >= part.max_von_mises:
        found += f", in a corner of R{notch.radius:g}; nominal stress {number(part.nominal_von_mises)}"
    return f"{found}; largest principal stress in a corner {number(notch.max_principal)}"


def comparison(found: Comparison) -> str:
    fit = "" if found.slender else ", though this part is too thick for that theory"
    return f"{found.stress} {number(found.fe)} MPa; {found.method} would have {number(found.formula)}{fit}"


def headline(result: Result) -> str:
    """The verdict, and why. One for perfect parts has the verdict as made beside it."""
    parts = "for perfect parts" if result.for_perfect_parts else "as made"
    scope = "" if result.accuracy else ", by closed forms only"
    opening = f"{result.verdict.upper()} for {result.service}, {parts}{scope}."
    if result.provisional:
        opening = f"PROVISIONAL {opening} A main contact is beyond Hertz's range, so only `check` can confirm it."
    if result.life is not None and result.life.unrated:
        opening += f" The fatigue of what is not steel is NOT RATED: {', '.join(result.life.unrated)}."
    return f"{opening} {_reason(result.governing, result.required_safety)}"


def headline_as_made(result: Result) -> str:
    """Empty where the headline is as made already."""
    as_made = result.as_made
    if as_made is None or not result.for_perfect_parts:
        return ""
    opening = f"As made, at the drawings' tolerances: {as_made.verdict.upper()}."
    return f"{opening} {_reason(governing_of(as_made.checks), result.required_safety)}"


def _reason(check: Check, required_safety: float) -> str:
    if check.safety_factor is None:
        return f"{check.name.capitalize()}: {check.note}."
    safety = "Safety factor" if check.whatever_the_torque else "Safety factor on the load"
    return (
        f"{'Least safety' if check.passed else 'Worst'}: {check.name}, {number(check.value)} against "
        f"{number(check.limit)} {check.unit} ({check.note}). {safety} "
        f"{factor(check.safety_factor)}, needed {required_safety:g}."
    )


def as_made_rows(as_made: AsMade) -> Iterator[tuple[str, str]]:
    """Each line's name, and its value with its unit."""
    least, most = as_made.friction
    if as_made.load_sharing is not None:
        yield "Load sharing", f"{as_made.load_sharing:.2f}"
    if as_made.trip_torque or as_made.locks_above or as_made.slips_below:
        yield "Friction", f"{least:.3g} to {most:.3g}"
    if band := as_made.trip_torque:
        highest = "no limit: it may never trip" if band.most is None else f"{number(band.most)} N·m"
        yield "Trip torque", f"{number(band.least)} to {highest}"
    if locks := as_made.locks_above:
        margin = f", {factor(locks / most)} times the highest" if most else ""
        yield "Self-locking", f"above a friction of {rounded_down(locks, 3):g}{margin}"
    if slips := as_made.slips_below:
        yield "Loss of grip", f"below a friction of {slips:.3g}; the least is {factor(least / slips)} times that"


def failing_as_made(result: Result) -> list[Check]:
    """Empty where the result's own checks are as made already."""
    if result.as_made is None or not result.for_perfect_parts:
        return []
    return [check for check in result.as_made.checks if not check.passed]
