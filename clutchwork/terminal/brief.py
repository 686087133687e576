"""What a result shows without `--verbose`. It leaves out figures and checks that pass, and never a caution."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rich.console import Console
from rich.text import Text

from clutchwork.core.checks import Check, governing_of
from clutchwork.core.results import Result
from clutchwork.report import service_wording, wording
from clutchwork.report.wording import number
from clutchwork.terminal.checks import rated_table, show_why_they_differ
from clutchwork.terminal.console import state

_WEAKEST = 3  # checks that are shown of a design that passes
_MOST_FAILURES = 4  # that are shown for perfect parts, and again as made


def show_figures(console: Console, result: Result) -> None:
    sheet = result.sheet
    mass = f"{wording.mass_name(result)} {number(sheet.mass)} kg"
    console.print(" ".join(_torques(result)))
    console.print(f"{mass}; diameter × length {number(sheet.diameter)} × {number(sheet.length)} mm.")
    if result.life is not None:
        console.print(service_wording.life_in_brief(result.life, result.for_perfect_parts))


def _torques(result: Result) -> Iterator[str]:
    peak = result.torque.peak
    if peak is None:
        yield "It never trips."
    elif result.torque.kind == "trip":
        band = result.as_made.trip_torque if result.as_made else None
        as_made = "" if band is None else f"; as made, {wording.trip_band(band)}"
        yield f"Trip torque {number(peak)} N·m{as_made}."
    else:
        yield f"{wording.torque_name(result)} {number(peak)} N·m."
        parts = wording.of_which_parts(result)
        for name, torque in wording.capacities(result):
            yield f"{name} {number(torque)} N·m, {parts}."
    if result.transient is not None:
        yield service_wording.felt_by_the_machine(result.transient) + "."


def shown_checks(result: Result) -> list[Check]:
    """Those of the verdict, and then those of the verdict as made, whose names say so."""
    as_made = (replace(check, name=f"as made, {check.name}") for check in _as_made(result))
    return [*_of_the_verdict(result), *as_made]


def show_checks(console: Console, result: Result) -> None:
    checks = shown_checks(result)
    for check in checks:
        if check.safety_factor is None:
            console.print(Text.assemble(state(check.passed), f" {check.name}: {wording.finding(check)}."))
    if rated := [check for check in checks if check.safety_factor is not None]:
        heading = f"Weakest checks; safety needed: {result.required_safety:g}"
        console.print(rated_table(heading, rated, with_uncertainty=False))
        show_why_they_differ(console, rated)
    if more := " and ".join(_left_out(result)):
        console.print(f"Also failing: {more}. See --verbose.", style="bold red")


def _of_the_verdict(result: Result) -> list[Check]:
    if failed := _failed(result.checks):
        return _weakest_first(failed)[:_MOST_FAILURES]
    return _weakest_first([check for check in result.checks if check.safety_factor is not None])[:_WEAKEST]


def _as_made(result: Result) -> list[Check]:
    """The worst, and the failures that perfect parts do not have. None that is shown for them already."""
    if result.as_made is None or not result.for_perfect_parts:
        return []
    worst = governing_of(result.as_made.checks)
    known = {check.subject for check in _failed(result.checks)}
    new = [check for check in wording.failing_as_made(result) if check.subject not in known and check is not worst]
    shown = _of_the_verdict(result)
    return [check for check in (worst, *_weakest_first(new)) if check not in shown][:_MOST_FAILURES]


def _left_out(result: Result) -> Iterator[str]:
    """How many failures are not shown."""
    shown = *_of_the_verdict(result), *_as_made(result)
    parts = wording.of_which_parts(result)
    for failed, of_what in ((_failed(result.checks), parts), (wording.failing_as_made(result), "as made")):
        if count := sum(check not in shown for check in failed):
            yield f"{count} more {of_what}"


def _failed(checks: Sequence[Check]) -> list[Check]:
    return [check for check in checks if not check.passed]


def _weakest_first(checks: Sequence[Check]) -> list[Check]:
    """A failure without a safety factor is the worst."""
    return sorted(checks, key=lambda check: check.safety_factor or 0)
