"""Shows on standard error how far a run has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from rich.console import Console
from rich.progress import BarColumn, Progress
from rich.text import Text

_FROM_THE_CACHE = 1.0  # seconds; results that come sooner were not computed


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Shows the stages: as a spinner in a terminal, else a line each."""
    started = time.monotonic()
    if not sys.stderr.isatty():
        yield lambda stage: _print(f"{time.monotonic() - started:5.1f} s  {stage}")
        return
    with Console(stderr=True).status("starting") as status:
        yield lambda stage: status.update(Text(f"{stage} (began at {time.monotonic() - started:.0f} s)"))


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Shows a count and the time left: as a bar in a terminal, else a line for each step."""
    pace = _Pace()
    if not sys.stderr.isatty():
        yield lambda stage, done, total: _print(pace.describe(stage, done, total))
        return
    with Progress("{task.description}", BarColumn(), console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("starting", total=None)

        def update(stage: str, done: int, total: int) -> None:
            bar.update(task, description=pace.describe(stage, done, total), completed=done, total=total)

        yield update


class _Pace:
    """Remembers when each stage began, and how much of it came from the cache, which says nothing of the pace."""

    def __init__(self) -> None:
        self._began: dict[str, float] = {}
        self._cached: dict[str, int] = {}

    def describe(self, stage: str, done: int, total: int) -> str:
        count = f"{stage}: {done} of {total}"
        now = time.monotonic()
        spent = now - self._began.setdefault(stage, now)
        if spent < _FROM_THE_CACHE:
            self._cached[stage] = done
        computed = done - self._cached[stage]
        if not computed:
            return count
        return f"{count}, {timedelta(seconds=round(spent / computed * (total - done)))} left"


def _print(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
