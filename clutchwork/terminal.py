"""What the commands show in a terminal."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress
from rich.table import Table
from rich.text import Text

from clutchwork.core.checks import Check
from clutchwork.core.results import Export, Result, Sized, Study, Verification
from clutchwork.report.study_tables import Cell, not_checked, table_of
from clutchwork.report.study_wording import summary
from clutchwork.report.wording import comparison, data_sheet, doubt, factor, figures, headline, number, overloads

_PIPE_WIDTH = 150
_MOST_ROWS = 30
_STUDY_COLUMNS = {
    "verdict": "Verdict",
    "trip torque, N·m": ">Trip, N·m",
    "torque capacity, N·m": ">Capacity, N·m",
    "Hertz pressure, MPa": ">Hertz, MPa",
    "finite-element pressure, MPa": ">FE, MPa",
    "body stress, MPa": ">Body, MPa",
    "least safety factor": ">Safety",
    "mass, kg": ">kg",
    "diameter, mm": ">Ø, mm",
    "governing check": "Governing check",
}


def _console() -> Console:
    return Console(markup=False, emoji=False, highlight=False, width=None if sys.stdout.isatty() else _PIPE_WIDTH)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Shows the stages on standard error: as a spinner in a terminal, else a line each."""
    started = time.monotonic()
    if not sys.stderr.isatty():
        yield lambda stage: print(f"{time.monotonic() - started:5.1f} s  {stage}", file=sys.stderr, flush=True)
        return
    with Console(stderr=True).status("starting") as status:
        yield lambda stage: status.update(Text(f"{stage} (began at {time.monotonic() - started:.0f} s)"))


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Shows a count and the time left on standard error: as a bar in a terminal, else a line for each step."""
    first: dict[str, tuple[float, int]] = {}

    def left(stage: str, done: int, total: int) -> str:
        # What came from the cache, before the first real result, says nothing of the pace.
        began, before = first.setdefault(stage, (time.monotonic(), done))
        if (spent := time.monotonic() - began) < 1 or done == before:
            first[stage] = began, done
            return ""
        return f", {timedelta(seconds=round(spent / (done - before) * (total - done)))} left"

    if not sys.stderr.isatty():
        yield lambda stage, *counts: print(
            f"{stage}: {counts[0]} of {counts[1]}{left(stage, *counts)}", file=sys.stderr, flush=True
        )
        return
    with Progress("{task.description}", BarColumn(), console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("starting", total=None)
        yield lambda stage, done, total: bar.update(
            task, description=f"{stage}: {done} of {total}{left(stage, done, total)}", completed=done, total=total
        )


def _table(columns: Sequence[str], rows: Iterable[Sequence[str | Text]]) -> Table:
    """A heading that starts with > is that of a column of numbers."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for column in columns:
        table.add_column(column.lstrip(">"), justify="right" if column.startswith(">") else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    return table


def _state(passed: bool) -> Text:
    return Text("ok", "green") if passed else Text("FAIL", "bold red")


def _check_row(check: Check) -> list[str | Text]:
    numbers = number(check.value), doubt(check.uncertainty), number(check.limit), check.unit
    return [check.name, *numbers, factor(check.safety_factor), _state(check.passed)]


def show_verification(verification: Verification) -> None:
    rows: list[list[str | Text]] = []
    for case in verification.cases:
        errors = [f"{100 * share:.2g} %" if case.expected else f"{share:.1g}" for share in (case.error, case.tolerance)]
        rows.append([case.name, f"{case.expected:.5g}", f"{case.computed:.5g}", *errors, _state(case.passed)])
    console = _console()
    console.print(_table(["Case", ">Expected", ">Computed", ">Error", ">Tolerance", ""], rows))
    published = [
        [
            row.name,
            "" if row.printed is None else f"{row.printed:g}",
            "" if row.measured is None else f"{row.measured[0]:g} to {row.measured[1]:g}",
            number(row.computed),
            row.unit,
            row.note,
        ]
        for row in verification.published
    ]
    console.print()
    console.print(_table(["Published figure", ">Printed", ">Measured", ">Ours", "", ""], published))
    failed = sum(not case.passed for case in verification.cases)
    console.print(
        f"\n{len(rows) - failed} of {len(rows)} cases are within tolerance.",
        style="bold red" if failed else "bold green",
    )


def show_result(result: Result, written: Path | None) -> None:
    console = _console()
    method = f"{result.accuracy} accuracy" if result.accuracy else "closed forms only"
    console.print(f"{result.name} ({result.family}, design {result.design_hash}, {method})", style="bold")
    console.print("\n".join(f"{name}: {value}" for name, value in data_sheet(result)))
    if result.torque.peak is None:
        console.print("It never trips.")
    tables = [
        _table(
            ["Figure", ">Value", ""], ([f.name, number(f.value), f.unit] for f in figures(result) if f.name != "stroke")
        )
    ]
    if result.torque.settings:
        columns = [">Preload, mm", ">Starts to turn at, N·m", ">Trips at, N·m", ">Spring stress, MPa", ""]
        tables.append(
            _table(
                columns,
                (
                    [*map(number, vars(row).values()), "too high" * overloads(result, row)]
                    for row in result.torque.settings
                ),
            )
        )
    if result.torque.frictions:
        trips = [
            [number(row.friction), "never" if row.trip_torque is None else number(row.trip_torque)]
            for row in result.torque.frictions
        ]
        tables.append(_table([">Friction", ">Trips at, N·m"], trips))
    columns = ["Contact", ">Force, N", ">Hertz, MPa", *([">Finite elements, MPa"] if result.accuracy else []), ""]
    rows = (
        [
            f"{c.part} {c.name}",
            number(c.force),
            number(c.hertz.peak_pressure),
            *([number(c.fe.peak_pressure) if c.fe else ""] if result.accuracy else []),
            "edge contact" if c.edge_contact else "" if c.hertz.valid else "beyond Hertz",
        ]
        for c in result.contacts
    )
    tables += [_table(columns, rows)] if result.contacts else []
    if (spread := result.spread) is not None and spread.figures:
        scatters = spread.figures
        lines = [[name, *(number(getattr(s, name)) for s in scatters)] for name in ("nominal", "low", "median", "high")]
        lines += [[f"rise from {e.tolerance} alone", *(f"{100 * x:.1f} %" for x in e.shares)] for e in spread.effects]
        tables.append(
            _table(
                [f"Tolerances, percentile {spread.percentile:g}", *(f">{s.name}, {s.unit}" for s in scatters)], lines
            )
        )
    tables.append(_table(["Check", ">Value", "", ">Limit", "", ">Safety", ""], map(_check_row, result.checks)))
    for table in tables:
        console.print()
        console.print(table)
    console.print()
    for part in result.parts:
        if part.comparison:
            console.print(f"{part.name}: {comparison(part.comparison)}.")
    for warning in result.warnings:
        console.print(f"Note: {warning}.", style="yellow")
    console.print(f"Not checked: {'; '.join(result.not_checked)}.\n")
    console.print(headline(result), style="bold green" if result.passed else "bold red")
    for line in result.advice:
        console.print(f"- {line}.")
    if written is not None:
        console.print(f"Results: {written}", soft_wrap=True)


def show_study(study: Study, page: Path) -> None:
    console, table = _console(), table_of(study)
    rows = [dict(zip(table.headings, row, strict=True)) for row in table.rows[:_MOST_ROWS]]
    columns = {"rank": ">Rank", "variant": ">No."} | (
        {"design": "Design"} if len({r["design"] for r in rows}) > 1 else {}
    )
    keys = [key for key in table.keys if key != "name"]
    if len(keys) > 3:
        for row in rows:
            row["values"] = "\n".join(f"{key} = {_cell(row, key)}" for key in keys if row[key] is not None)
    columns |= ({"values": "Values"} if len(keys) > 3 else {key: key for key in keys}) | _STUDY_COLUMNS
    columns = {key: heading for key, heading in columns.items() if any(row[key] is not None for row in rows)}
    console.print(f"{study.name}, ranked by {study.ranked_by}\n", style="bold")
    console.print(_table(list(columns.values()), ([_cell(row, key) for key in columns] for row in rows)))
    console.print()
    if len(table.rows) > len(rows):
        console.print(f"These are the best {len(rows)} of {len(table.rows):,}.")
    if any(row["within Hertz's range"] == "no" for row in rows):
        console.print("* A contact lies outside Hertz's range, where his figure may be too low.")
    for variant in [variant for variant in table.variants if variant.error][:10]:
        console.print(f"Variant {variant.number}, {variant.status}: {variant.error}", style="yellow")
    for warning in study.warnings:
        console.print(f"Note: {warning}.", style="yellow")
    console.print("\n".join(not_checked(study)) + "\n")
    console.print("\n".join(summary(study, table.keys)), style="bold")
    console.print(f"Results: {page}", soft_wrap=True)


def _cell(row: dict[str, Cell], key: str) -> str:
    if (value := row[key]) is None or isinstance(value, str):
        return value or ""
    if key == "least safety factor":
        return factor(value)
    marks = {"rank": "=" * bool(row["tie"]), "Hertz pressure, MPa": "*" * (row["within Hertz's range"] == "no")}
    return marks.get(key, "") + (number(value) if key in _STUDY_COLUMNS else f"{value:.10g}")


def show_sized(sized: Sized, folder: Path) -> None:
    console = _console()
    if sized.result is None:
        console.print("No design of this family meets the duty.", style="bold red")
        console.print("\n".join(f"- {line}." for line in sized.advice))
        return
    show_result(sized.result, None)
    keys = list(sized.options[0].values)
    rows = ([key, *(f"{option.values[key]:g}" for option in sized.options)] for key in keys)
    figures = (
        ("blanks, kg", "mass"),
        ("diameter, mm", "diameter"),
        ("length, mm", "length"),
        ("safety, by closed forms", "safety_factor"),
    )
    more = ([label, *(number(getattr(option, name)) for option in sized.options)] for label, name in figures)
    console.print()
    console.print(_table(["", ">Chosen", *[">Runner-up"] * (len(sized.options) - 1)], [*rows, *more]))
    console.print(f"\nLimits that bind: {'; '.join(sized.binding) or 'none; smaller parts do not fit together'}.")
    for line in sized.advice:
        console.print(f"{line}.", style="yellow")
    console.print(f"Wrote {folder / 'sized.toml'}, and its report", soft_wrap=True)


def show_export(exported: Export, folder: Path) -> None:
    console = _console()
    console.print(f"{exported.name} ({exported.family}, design {exported.design_hash})\n", style="bold")
    rows = ([i.name, str(i.quantity), i.material, number(i.mass), i.description] for i in exported.parts_list)
    console.print(_table(["Part", ">Count", "Material", ">kg each", ""], rows))
    console.print()
    for warning in exported.warnings:
        console.print(f"Note: {warning}.", style="yellow")
    console.print(f"Wrote {len(exported.files)} files to {folder}", soft_wrap=True)
