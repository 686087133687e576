"""Numbers and sentences that the terminal and the page share."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import floor, isclose

from clutchwork.core.checks import STROKE, Check, Figure, Kind, governing_of
from clutchwork.core.part_results import Comparison, PartResult
from clutchwork.core.results import Result, Setting
from clutchwork.core.rounding import rounded_down
from clutchwork.core.tolerance_results import AsMade, TripBand

# By a figure's key. Its own name cannot change, since scripts look it up.
_PLAIN_FIGURES = {
    "torque_on_lands": "torque while the tips slide on the bore, between two recesses",
    "turn_at_reverse_torque": "turn at the largest torque backwards",
    "reverse_stiffness": "torsional stiffness backwards, mean up to the largest torque",
    "ring_stress_by_source": "stress from one ball, by the published ring formula",
}

# Words of our own that the names of checks and contacts hold, each by the pattern that finds it in a text.
_TERMS = {
    r"mouths?": "Mouth: the open end of a groove, over whose edge a ball leaves it.",
    r"lands?": "Land: the face between two seats or grooves.",
    r"lips?": "Lip: the edge along the side of a groove, or round a seat.",
    r"percentile": "Percentile: the share of couplings, in %, whose errors of shape do no more harm than this.",
    r"half-spaces?": "Half-spaces: the contact solved numerically on its true shape, as if both parts were very thick.",
}

_ROOTS = {3: "cube root", 2: "square root"}  # of the load, by a contact's exponent
_OF_A_CONTACT = (Kind.CONTACT_PRESSURE, Kind.SUBSURFACE_STRESS)


def number(value: float) -> str:
    """Four significant figures, without an exponent."""
    if abs(value) >= 1000:
        return f"{value:.0f}"
    return f"{value:.4g}" if abs(value) >= 1e-4 else f"{value:.1g}"


def number_at_most(limit: float) -> str:
    """Rounded down, as a capacity must be."""
    return number(rounded_down(limit, 4))


def factor(ratio: float | None) -> str:
    """Rounded down, so that a failing 0.998 never reads as 1.00."""
    if ratio is None:
        return ""
    if ratio >= 100:
        return "> 100"
    return f"{floor(ratio * 100 + 1e-9) / 100:.2f}" if ratio >= 0.01 else "< 0.01"


def stress_ratio(check: Check) -> str:
    """Limit over value. Empty unless it reads otherwise than the safety factor, which is on the load."""
    if check.safety_factor is None or isclose(check.exponent, 1):
        return ""
    ratio = factor(check.limit / check.value)
    return "" if ratio == factor(check.safety_factor) else ratio


def ratio_name(checks: Iterable[Check]) -> str:
    are_stresses = all(check.unit == "MPa" for check in checks if stress_ratio(check))
    return "stress ratio" if are_stresses else "limit/value"


def safety(check: Check) -> str:
    """Its safety factor, with the stress ratio if that differs."""
    ratio = stress_ratio(check)
    beside = f" ({ratio_name([check])} {ratio})" if ratio else ""
    return f"{factor(check.safety_factor)}{beside}"


def why_safety_differs(checks: Sequence[Check]) -> str:
    """Empty if each safety factor is the limit over the value."""
    differing = [check for check in checks if stress_ratio(check)]
    if not differing:
        return ""
    if not all(check.measures in _OF_A_CONTACT and check.exponent in _ROOTS for check in differing):
        return "Safety is on the load, and not every value grows in proportion to the load."
    exponents = {check.exponent for check in differing}
    roots = " or ".join(root for exponent, root in _ROOTS.items() if exponent in exponents)
    return f"Safety is on the load. The stress ratio, limit/value, is its {roots}."


def finding(check: Check) -> str:
    """What a check without a safety factor asked and found."""
    if check.kind is not Kind.SELF_CHECK:
        return check.note
    apart = f"they differ by {check.value:.3g} {check.unit}, and may by at most {check.limit:g}"
    return f"a test of the computation, not of the design: {check.note}; {apart}"


def terms_in(texts: Iterable[str]) -> list[str]:
    """A sentence for each word of our own that these texts use."""
    text = " ".join(texts)
    return [meaning for word, meaning in _TERMS.items() if re.search(rf"\b{word}\b", text, re.IGNORECASE)]


def uncertainty(share: float | None) -> str:
    return "" if share is None else f"± {100 * share:.1f} %"


def figures(result: Result) -> list[Figure]:
    """The family's that the data sheet lacks, and the stiffness that the finite elements found."""
    own = (figure for figure in result.figures if figure.key != STROKE)
    found = [replace(figure, name=_PLAIN_FIGURES.get(figure.key, figure.name)) for figure in own]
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
    settings = [setting.trip_torque for setting in result.torque.settings if not setting.fails]
    stroke = next((figure.value for figure in result.figures if figure.key == STROKE), None)
    speed_limit = None if sheet.speed_limit is None else rounded_down(sheet.speed_limit, 2)
    band = result.as_made.trip_torque if result.as_made else None
    rows = (
        (torque_name(result), result.torque.peak, "N·m"),
        (
            "Trip torque as made",
            None if band is None or band.most is None else f"{number(band.least)} to {number(band.most)}",
            "N·m",
        ),
        ("Setting range", f"{number(min(settings))} to {number(max(settings))}" if settings else None, "N·m"),
        *((f"{name}, {of_which_parts(result)}", torque, "N·m") for name, torque in capacities(result)),
        ("Stroke", stroke, "mm"),
        ("Speed limit, without balance or bearings", speed_limit, "rpm"),
        (_stiffness_name(result), sheet.stiffness, "N·m/°"),
        ("Backlash", sheet.backlash, "°"),
        (mass_name(result), sheet.mass, "kg"),
        ("Moment of inertia", sheet.inertia, "kg·m²"),
        ("Diameter × length", f"{number(sheet.diameter)} × {number(sheet.length)}", "mm"),
    )
    return [
        (name, f"{value if isinstance(value, str) else number(value)} {unit}")
        for name, value, unit in rows
        if value is not None
    ]


def torque_name(result: Result) -> str:
    if result.torque.kind == "trip":
        return "Trip torque"
    if result.transient:
        return "Peak torque"
    factor = _service_factor(result)
    return "Design torque" if factor == 1 else f"Design torque (load.torque × {factor:g})"


def _service_factor(result: Result) -> float:
    return float(result.design["load"]["service_factor"])


def _stiffness_name(result: Result) -> str:
    if result.torque.kind == "trip":
        return "Torsional stiffness, mean up to the trip"
    return "Torsional stiffness" if result.stiffness else "Torsional stiffness by closed forms, at most"


def mass_name(result: Result) -> str:
    return "Mass" if result.accuracy else "Mass of the blanks"


def trip_band(band: TripBand) -> str:
    if band.most is None:
        return f"{number(band.least)} N·m or more: it may never trip"
    return f"{number(band.least)} to {number(band.most)} N·m"


def capacities(result: Result) -> list[tuple[str, float]]:
    """Each one's name and torque. That of the parts that are drawn comes first."""
    name = capacity_name(result)
    torque = rounded_down(result.sheet.capacity, 4)
    as_drawn = result.sheet.capacity_as_drawn
    if as_drawn is None:
        return [(name, torque)]
    return [(f"{name} as drawn", rounded_down(as_drawn, 4)), (f"{name} if resized", torque)]


def of_which_parts(result: Result) -> str:
    return "for perfect parts" if result.for_perfect_parts else "as made"


def capacity_name(result: Result) -> str:
    is_of_a_peak = result.transient is not None and result.torque.kind == "rated"
    name = "Capacity for a peak" if is_of_a_peak else "Torque capacity"
    if not is_of_a_peak and (_service_factor(result), result.required_safety) != (1, 1):
        name += " (the largest load.torque)"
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
    return f"{verdict(result)} {_reason(result.governing, result.required_safety)}"


def verdict(result: Result) -> str:
    """With all that qualifies it."""
    parts = "for perfect parts" if result.for_perfect_parts else "as made within its tolerances"
    scope = "" if result.accuracy else ", by closed forms only"
    opening = f"{result.verdict.upper()} for {result.service}, {parts}{scope}."
    if result.provisional:
        opening = f"PROVISIONAL {opening} A main contact is beyond Hertz's range, so only `check` can confirm it."
    if result.life is not None and result.life.unrated:
        opening += f" The fatigue of what is not steel is NOT RATED: {', '.join(result.life.unrated)}."
    return opening


def verdict_as_made(as_made: AsMade, provisional: bool) -> str:
    doubt = "PROVISIONAL " if provisional and as_made.passed else ""
    return f"As made, at the drawings' tolerances: {doubt}{as_made.verdict.upper()}."


def headline_as_made(result: Result) -> str:
    """Empty where the headline is as made already."""
    as_made = result.as_made
    if as_made is None or not result.for_perfect_parts:
        return ""
    reason = _reason(governing_of(as_made.checks), result.required_safety)
    return f"{verdict_as_made(as_made, result.provisional)} {reason}"


def _reason(check: Check, required_safety: float) -> str:
    if check.safety_factor is None:
        return f"{check.name.capitalize()}: {finding(check)}."
    name = "Safety factor" if check.whatever_the_torque else "Safety factor on the load"
    return (
        f"{'Least safety' if check.passed else 'Worst'}: {check.name}, {number(check.value)} against "
        f"{number(check.limit)} {check.unit} ({check.note}). {name} "
        f"{safety(check)}, needed {required_safety:g}."
    )


def as_made_rows(as_made: AsMade) -> Iterator[tuple[str, str]]:
    """Each line's name, and its value with its unit."""
    least, most = as_made.friction
    if as_made.load_sharing is not None:
        yield "Load sharing", f"{as_made.load_sharing:.2f}, the mean force over that on the most loaded part"
    if as_made.trip_torque or as_made.locks_above or as_made.slips_below:
        yield "Friction", f"{least:.3g} to {most:.3g}"
    if band := as_made.trip_torque:
        yield "Trip torque", trip_band(band)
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
