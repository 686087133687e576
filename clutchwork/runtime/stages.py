"""Announces the stages of a run, and times them."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from clutchwork.core.errors import ComputationError
from clutchwork.core.results import Result

Progress = Callable[[str], None]


class Stages:
    """Announces each stage and times it. Once stopped, it lets no further one begin."""

    def __init__(self, progress: Progress | None) -> None:
        self.timings: dict[str, float] = {}
        self._progress = progress
        self._lock = threading.Lock()
        self._stopped = False
        self._started = time.perf_counter()

    @contextmanager
    def __call__(self, name: str) -> Iterator[None]:
        with self._lock:
            if self._stopped:
                raise ComputationError("the run was stopped")
            if self._progress is not None:
                self._progress(name)
        started = time.perf_counter()
        yield
        with self._lock:
            self.timings[name] = round(time.perf_counter() - started, 3)

    def tell(self, news: str) -> None:
        """Of the stage that is running."""
        if self._progress is not None:
            self._progress(news)

    def stamped(self, result: Result) -> Result:
        """With the timings. They come last, since writing the result's report is one of the stages."""
        total = round(time.perf_counter() - self._started, 3)
        return replace(result, timings=self.timings | {"total": total})

    def stop(self) -> None:
        self._stopped = True
