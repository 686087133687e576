"""A console that shows users' text as it is, and tables in one style."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from clutchwork.report.wording import terms_in

_PIPE_WIDTH = 150

Row = Sequence[str | Text]


@dataclass(frozen=True)
class Numbers:
    """The heading of a column of numbers, which stand flush right."""

    heading: str


def plain_console() -> Console:
    return Console(markup=False, emoji=False, highlight=False, width=None if sys.stdout.isatty() else _PIPE_WIDTH)


def table(columns: Sequence[str | Numbers], rows: Iterable[Row]) -> Table:
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for column in columns:
        if isinstance(column, Numbers):
            made.add_column(column.heading, justify="right", overflow="fold")
        else:
            made.add_column(column, justify="left", overflow="fold")
    for row in rows:
        made.add_row(*row)
    return made


def bullets(lines: Iterable[str]) -> Table:
    """A list whose long lines wrap under their own text."""
    made = Table.grid(padding=(0, 1))
    made.add_column()
    made.add_column(overflow="fold")
    for line in lines:
        made.add_row("-", line)
    return made


def state(passed: bool) -> Text:
    return Text("ok", "green") if passed else Text("FAIL", "bold red")


def verdict_style(passed: bool) -> str:
    return "bold green" if passed else "bold red"


def show_terms(console: Console, texts: Iterable[str]) -> None:
    """Explains the words of our own that these texts use."""
    for meaning in terms_in(texts):
        console.print(meaning, style="dim")


def show_warnings(console: Console, warnings: Iterable[str]) -> None:
    for warning in warnings:
        console.print(f"Note: {warning}.", style="yellow")
