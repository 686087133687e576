"""Runs a study's jobs side by side, each in a child process: on this machine, or on a Dask cluster's workers."""

import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any, Protocol

from clutchwork.core.errors import ClutchworkError, ComputationError
from clutchwork.core.machine import available_memory, cores
from clutchwork.runtime.waiting import first_done
from clutchwork.runtime.worker import Worker

_BYTES_A_CHECK = 1.6e9  # a check with its CAD and meshing children, at standard accuracy


@dataclass(frozen=True)
class Job:
    """A call of "module:function". `task` names it in an error."""

    task: str
    function: str
    arguments: tuple[Any, ...]
    time_limit: float


class Pool(Protocol):
    def run(self, jobs: Iterable[tuple[int, Job]]) -> Iterator[tuple[int, Any]]:
        """Each job's number and outcome, or its ClutchworkError, as they finish. Jobs are taken as there is room."""


def default_jobs(checks: bool) -> int:
    return max(1, min(cores(), int(available_memory() / _BYTES_A_CHECK)) if checks else cores())


def outcome_of(child: Worker, job: Job) -> Any:
    try:
        return child.call(job.task, job.function, *job.arguments, time_limit=job.time_limit)
    except ClutchworkError as error:
        return error
    except OSError as error:
        return ComputationError(f"{job.task} failed: {error}")


class _Local:
    def __init__(self, count: int) -> None:
        self._count = count
        self._threads = ThreadPoolExecutor(count)
        self._own = threading.local()  # each thread keeps one child
        self._lock = threading.Lock()
        self._closed = False
        self._children: list[Worker] = []

    def _call(self, job: Job) -> Any:
        with self._lock:
            if self._closed:
                return ComputationError("the run was stopped")
            if not hasattr(self._own, "child") or not self._own.child.alive:
                self._own.child = Worker()
                self._children.append(self._own.child)
        return outcome_of(self._own.child, job)

    def run(self, jobs: Iterable[tuple[int, Job]]) -> Iterator[tuple[int, Any]]:
        waiting = iter(jobs)
        running: dict[Future[Any], int] = {}
        while True:
            for number, job in islice(waiting, 2 * self._count - len(running)):
                running[self._threads.submit(self._call, job)] = number
            if not running:
                return
            for future in first_done(running):
                yield running.pop(future), future.result()

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for child in self._children:
            child.kill()
        self._threads.shutdown(cancel_futures=True)
        for child in self._children:
            child.close()


@contextmanager
def pool(jobs: int, scheduler: str | None) -> Iterator[Pool]:
    if scheduler is None:
        with closing(_Local(jobs)) as local:
            yield local
    else:
        from clutchwork.studies.cluster import Cluster

        with closing(Cluster(scheduler)) as cluster:
            yield cluster
