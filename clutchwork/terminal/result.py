"""The outcome of `estimate` or `check`, in a terminal."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from rich.table import Table

from clutchwork.core.checks import Check
from clutchwork.core.contact_results import ContactResult
from clutchwork.core.results import Result
from clutchwork.core.tolerance_results import Spread
from clutchwork.report import service_wording, wording
from clutchwork.report.wording import number
from clutchwork.terminal.console import Numbers, Row, plain_console, show_warnings, state, table, verdict_style


def show_result(result: Result, written: Path | None, verbose: bool) -> None:
    console = plain_console()
    method = f"{result.accuracy} accuracy" if result.accuracy else "closed forms only"
    console.print(f"{result.name} ({result.family}, design {result.design_hash}, {method})", style="bold")
    console.print("\n".join(f"{name}: {value}" for name, value in wording.data_sheet(result)))
    if result.torque.peak is None:
        console.print("It never trips.")
    for each in _tables(result):
        console.print()
        console.print(each)
    console.print()
    for part in result.parts:
        beside = f"; {wording.comparison(part.comparison)}" if part.comparison else ""
        console.print(f"{part.name}: {wording.peak(part)}{beside}.")
    show_warnings(console, result.warnings)
    console.print(f"Not checked: {'; '.join(result.not_checked)}.\n")
    console.print(wording.headline(result), style=verdict_style(result.passed))
    if result.as_made is not None and result.for_perfect_parts:
        console.print(wording.headline_as_made(result), style=verdict_style(result.as_made.passed))
    for line in result.advice:
        console.print(f"- {line}.")
    if written is not None:
        console.print(f"Results: {written}", soft_wrap=True)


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
    yield _checks("Check", result.checks)
    if result.life is not None:
        yield table(["Life", ""], service_wording.life_lines(result.life, result.for_perfect_parts))
    if result.transient is not None:
        yield table(["Transient", ""], service_wording.transient_lines(result.transient))
    if result.as_made is not None:
        if rows := list(wording.as_made_rows(result.as_made)):
            yield table(["As made", ""], rows)
        if failed := wording.failing_as_made(result):
            yield _checks("Fails as made", failed)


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
        headings.append("Half-spaces, MPa")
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
    return "" if contact.hertz.valid else "beyond Hertz"


def _tolerances(spread: Spread) -> Table:
    scatters = spread.figures
    rows = [
        ["nominal", *(number(scatter.nominal) for scatter in scatters)],
        ["low", *(number(scatter.low) for scatter in scatters)],
        ["median", *(number(scatter.median) for scatter in scatters)],
        ["high", *(number(scatter.high) for scatter in scatters)],
    ]
    for effect in spread.effects:
        rows.append([f"rise from {effect.tolerance} alone", *(f"{100 * share:.1f} %" for share in effect.shares)])
    headings = [Numbers(f"{scatter.name}, {scatter.unit}") for scatter in scatters]
    return table([f"Tolerances, percentile {spread.percentile:g}", *headings], rows)


def _checks(heading: str, checks: Sequence[Check]) -> Table:
    rows: list[Row] = [
        [
            check.name,
            number(check.value),
            wording.uncertainty(check.uncertainty),
            number(check.limit),
            check.unit,
            wording.factor(check.safety_factor),
            state(check.passed),
        ]
        for check in checks
    ]
    return table([heading, Numbers("Value"), "", Numbers("Limit"), "", Numbers("Safety"), ""], rows)
