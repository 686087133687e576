"""The outcome of `compare`, in a terminal."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from clutchwork.core.checks import Check, Subject
from clutchwork.core.results import Study
from clutchwork.report import study_columns as columns
from clutchwork.report import wording
from clutchwork.report.study_columns import Column, Entry
from clutchwork.report.study_tables import table_of
from clutchwork.report.study_wording import not_checked, notes, summary
from clutchwork.terminal.console import Numbers, plain_console, show_terms, show_warnings, table

_MOST_ROWS = 30
_MOST_ERRORS = 10
_MOST_KEYS = 3  # that get a column each; more share one

Shown = dict[Column, str | Numbers]
"""Columns, each with its short heading."""

_OUTCOME: Shown = {
    columns.VERDICT: "Verdict",
    columns.AS_MADE: "As made",
    columns.TRIP_TORQUE: Numbers("Trip, N·m"),
    columns.CAPACITY: Numbers("Capacity, N·m"),
    columns.HERTZ_PRESSURE: Numbers("Hertz, MPa"),
    columns.HALF_SPACE_PRESSURE: Numbers("Half-spaces, MPa"),
    columns.SOLVED_PRESSURE: Numbers("FE, MPa"),
    columns.BODY_STRESS: Numbers("Part's peak, MPa"),
    columns.SAFETY: Numbers("Safety"),
    columns.LIFE: Numbers("Life"),
    columns.WEAR: Numbers("Wear"),
    columns.SHAFT_PEAK: Numbers("Shaft's peak"),
    columns.COUPLING_PEAK: Numbers("Own peak"),
    columns.MASS: Numbers("kg"),
    columns.DIAMETER: Numbers("Ø, mm"),
    columns.GOVERNING: "Governing check",
}


def show_study(study: Study, page: Path) -> None:
    console = plain_console()
    whole = table_of(study)
    entries = whole.entries[:_MOST_ROWS]
    shown = _shown(entries, [key for key in whole.keys if key != "name"])

    console.print(f"{study.name}, ranked by {study.ranked_by}\n", style="bold")
    console.print(table(list(shown.values()), ([_cell(entry, column) for column in shown] for entry in entries)))
    console.print()
    if len(whole.entries) > len(entries):
        console.print(f"These are the best {len(entries)} of {len(whole.entries):,}.")
    if any(_beyond_hertz(entry) for entry in entries):
        console.print("* A contact lies outside Hertz's range, where his figure may be too low.")
    weakest = [check for entry in entries if (check := _weakest(entry))]
    if reason := wording.why_safety_differs(weakest):
        console.print(f"In brackets: the {wording.ratio_name(weakest)}. {reason}")
    for line in _failed_conditions(entries):
        console.print(line)
    headings = [heading.heading for heading in shown.values() if isinstance(heading, Numbers)]
    show_terms(console, (*headings, *map(columns.GOVERNING.text, entries)))
    with_errors = [variant for variant in whole.variants if variant.error]
    for variant in with_errors[:_MOST_ERRORS]:
        console.print(f"Variant {variant.number}, {variant.status}: {variant.error}", style="yellow")
    show_warnings(console, (*study.warnings, *notes(study)))
    console.print("\n".join(not_checked(study)) + "\n")
    console.print("\n".join(summary(study, whole.keys)), style="bold")
    console.print(f"Results: {page}", soft_wrap=True)


def _shown(entries: Sequence[Entry], keys: Sequence[str]) -> Shown:
    shown: Shown = {columns.RANK: Numbers("Rank"), columns.NUMBER: Numbers("No.")}
    if len({columns.DESIGN.cell(entry) for entry in entries}) > 1:
        shown[columns.DESIGN] = "Design"
    varied = [columns.of_key(key) for key in keys]
    if len(varied) > _MOST_KEYS:
        varied = [_together(varied)]
    shown |= {column: column.heading for column in varied}
    shown |= _OUTCOME
    return {column: heading for column, heading in shown.items() if column.is_filled(entries)}


def _together(varied: Sequence[Column]) -> Column:
    def lines(entry: Entry) -> str:
        given = (column for column in varied if column.cell(entry) is not None)
        return "\n".join(f"{column.heading} = {column.text(entry)}" for column in given)

    return Column("Values", lines)


def _cell(entry: Entry, column: Column) -> str:
    text = column.text(entry)
    if column is columns.RANK and entry.ties:
        return f"={text}"
    if column is columns.VERDICT and (result := entry.variant.result) and result.provisional:
        return f"provisional {text}"
    if column is columns.SAFETY and (check := _weakest(entry)) and (ratio := wording.stress_ratio(check)):
        return f"{text} ({ratio})"
    if column is columns.HERTZ_PRESSURE and _beyond_hertz(entry):
        return f"*{text}"
    return text


def _weakest(entry: Entry) -> Check | None:
    """The check whose safety factor its row shows."""
    result = entry.variant.result
    rated = [check for check in result.checks if check.safety_factor is not None] if result else []
    return min(rated, key=lambda check: check.safety_factor or 0, default=None)


def _failed_conditions(entries: Sequence[Entry]) -> Iterator[str]:
    """A failure without a safety factor shows in no number of its row. Each is explained for the first that has it."""
    told: set[Subject] = set()
    for entry in entries:
        result = entry.variant.result
        if result is None:
            continue
        check = result.governing
        if check.safety_factor is None and check.subject not in told:
            told.add(check.subject)
            yield f"Variant {entry.variant.number} fails on {check.name}: {wording.finding(check)}."


def _beyond_hertz(entry: Entry) -> bool:
    result = entry.variant.result
    return result is not None and not result.within_hertz
