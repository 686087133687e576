"""Announces the stages of a run, and times them."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from clutchwork.core.errors import ComputationError

Progress = Callable[[str], None]


class Stages:
    """Announces each stage and times it. Once stopped, it lets no further one begin."""

    def __init__(self, progress: Progress | None) -> None:
        self.timings: dict[str, float] = {}
        self._progress, self._lock, self._stopped = progress, threading.Lock(), False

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

    def stop(self) -> None:
        self._stopped = True
