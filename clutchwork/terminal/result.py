"""The outcome of `estimate` or `check`, in a terminal."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from rich.console import Console
from rich.table import Table

from clutchwork.core.checks import Check, governing_of
from clutchwork.core.contact_results import ContactResult
from clutchwork.core.results import Result
from clutchwork.core.tolerance_results import Spread
from clutchwork.inputs.solid_files import SOLIDS
from clutchwork.report import service_wording, wording
from clutchwork.report.wording import number
from clutchwork.terminal import brief
from clutchwork.terminal.checks import conditions_table, rated_table, show_why_they_differ
from clutchwork.terminal.console import Numbers, bullets, plain_console, show_terms, show_warnings, table, verdict_style

_HALF_SPACES = "Half-spaces, MPa"


def show_result(result: Result, written: Path | None, verbose: bool) -> None:
    console = plain_console()
    show_findings(console, result, verbose)
    if written is not None:
        console.print(f"Results: {written}", soft_wrap=True)
    if not verbose:
        console.print(f"Add --verbose for all {len(result.checks)} checks, and every figure.", style="dim")


def show_findings(console: Console, result: Result, verbose: bool) -> None:
    method = f"{result.accuracy} accuracy" if result.accuracy else "closed forms only"
    console.print(f"{result.name} ({result.family}, design {result.design_hash}, {method})", style="bold")
    if result.accuracy and SOLIDS in result.design:  # an estimate is of the parts as drawn
        edited = ", ".join(f"{part} ({file})" for part, file in result.design[SOLIDS].items())
        console.print(f"Edited solids stand for: {edited}.")
    if verbose:
        _show_in_full(console, result)
    else:
        _show_in_brief(console, result)
    if result.advice:
        console.print("What to do:")
        console.print(bullets(f"{line}." for line in result.advice))


def _show_in_brief(console: Console, result: Result) -> None:
    brief.show_figures(console, result)
    console.print()
    brief.show_checks(console, result)
    console.print()
    _show_cautions(console, result, names=[check.name for check in brief.shown_checks(result)])
    console.print(f"{wording.verdict(result)}{_worst(result.governing)}", style=verdict_style(result.passed))
    if result.as_made is not None and result.for_perfect_parts:
        worst = _worst(governing_of(result.as_made.checks)) if result.passed else ""
        console.print(
            f"{wording.verdict_as_made(result.as_made, result.provisional)}{worst}",
            style=verdict_style(result.as_made.passed),
        )


def _worst(check: Check) -> str:
    """Only a failure is named. The note of one with a safety factor is not shown elsewhere, and may hold the cure."""
    if check.passed:
        return ""
    note = "" if check.safety_factor is None else f" ({check.note})"
    return f" Worst: {check.name}{note}."


def _show_in_full(console: Console, result: Result) -> None:
    console.print("\n".join(f"{name}: {value}" for name, value in wording.data_sheet(result)))
    if result.torque.peak is None:
        console.print("It never trips.")
    for each in _tables(result):
        console.print()
        console.print(each)
    console.print()
    checks = *result.checks, *wording.failing_as_made(result)
    show_why_they_differ(console, checks)
    for part in result.parts:
        beside = f"; {wording.comparison(part.comparison)}" if part.comparison else ""
        console.print(f"{part.name}: {wording.peak(part)}{beside}.")
    names = [check.name for check in checks] + [contact.name for contact in result.contacts]
    if any(contact.half_space for contact in result.contacts):
        names.append(_HALF_SPACES)
    _show_cautions(console, result, names=[*names, wording.headline_as_made(result)])
    console.print(wording.headline(result), style=verdict_style(result.passed))
    if result.as_made is not None and result.for_perfect_parts:
        console.print(wording.headline_as_made(result), style=verdict_style(result.as_made.passed))


def _show_cautions(console: Console, result: Result, names: Sequence[str]) -> None:
    """With the meaning of our own words, in them and in these `names` that were shown."""
    show_warnings(console, result.warnings)
    console.print(f"Not checked: {'; '.join(result.not_checked)}.")
    show_terms(console, (*names, *result.warnings, *result.not_checked, *result.advice))
    console.print()


def _tables(result: Result) -> Iterator[Table]:
    yield _figures(result)
    if result.torque.settings:
        yield _settings(result)
    if result.torque.frictions:
        yield _frictions(result)
    if result.contacts:
        yield _contacts(result)
    if result.spread is not None and result.spread.figures:
        yield _tolerances(result.spread)
    yield from _checks(result.checks, rated="Check", conditions="Pass or fail")
    if result.life is not None:
        yield table(["Life", ""], service_wording.life_lines(result.life, result.for_perfect_parts))
    if result.transient is not None:
        yield table(["Transient", ""], service_wording.transient_lines(result.transient))
    if result.as_made is not None:
        if rows := list(wording.as_made_rows(result.as_made)):
            yield table(["As made", ""], rows)
        yield from _checks(wording.failing_as_made(result), rated="Fails as made", conditions="Fails as made")


def _figures(result: Result) -> Table:
    rows = ([figure.name, number(figure.value), figure.unit] for figure in wording.figures(result))
    return table(["Figure", Numbers("Value"), ""], rows)


def _settings(result: Result) -> Table:
    headings = ("Preload, mm", "Starts to turn at, N·m", "Trips at, N·m", "Spring stress, MPa")
    rows = (
        [
            number(setting.preload),
            number(setting.start_torque),
            number(setting.trip_torque),
            number(setting.spring_stress),
            wording.failure(setting),
        ]
        for setting in result.torque.settings
    )
    return table([*map(Numbers, headings), ""], rows)


def _frictions(result: Result) -> Table:
    rows = (
        [number(row.friction), "never" if row.trip_torque is None else number(row.trip_torque)]
        for row in result.torque.frictions
    )
    return table([Numbers("Friction"), Numbers("Trips at, N·m")], rows)


def _contacts(result: Result) -> Table:
    headings = ["Force, N", "Hertz, MPa"]
    by_half_spaces = any(contact.half_space for contact in result.contacts)
    if by_half_spaces:
        headings.append(_HALF_SPACES)
    if result.accuracy:
        headings.append("Finite elements, MPa")
    rows = []
    for contact in result.contacts:
        numbers = [number(contact.force), number(contact.hertz.peak_pressure)]
        if by_half_spaces:
            numbers.append(number(contact.half_space.peak_pressure) if contact.half_space else "")
        if result.accuracy:
            numbers.append(number(contact.fe.peak_pressure) if contact.fe else "")
        rows.append([f"{contact.part} {contact.name}", *numbers, _caution(contact)])
    return table(["Contact", *map(Numbers, headings), ""], rows)


def _caution(contact: ContactResult) -> str:
    if contact.edge_contact:
        return "edge contact"
    return "" if contact.hertz.valid else "Hertz does not hold"


def _tolerances(spread: Spread) -> Table:
    scatters = spread.figures
    rows = [
        ["nominal", *(number(scatter.nominal) for scatter in scatters)],
        [f"{100 - spread.percentile:g} % lie below", *(number(scatter.low) for scatter in scatters)],
        ["median", *(number(scatter.median) for scatter in scatters)],
        [f"{spread.percentile:g} % lie below", *(number(scatter.high) for scatter in scatters)],
    ]
    for effect in spread.effects:
        rows.append([f"rise from {effect.tolerance} alone", *(f"{100 * share:.1f} %" for share in effect.shares)])
    headings = [Numbers(f"{scatter.name}, {scatter.unit}") for scatter in scatters]
    return table([f"Of {spread.samples:,} couplings as made", *headings], rows)


def _checks(checks: Sequence[Check], rated: str, conditions: str) -> Iterator[Table]:
    """A table of those with a safety factor and one of those without, under these headings."""
    if with_safety := [check for check in checks if check.safety_factor is not None]:
        yield rated_table(rated, with_safety, with_uncertainty=True)
    if without := [check for check in checks if check.safety_factor is None]:
        yield conditions_table(conditions, without)
