"""Runs a study's jobs side by side, each in a child process: on this machine, or on a Dask cluster's workers."""

import logging
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any, Protocol

from ..core.errors import ClutchworkError, ComputationError, InputError
from ..core.machine import available_memory, cores
from .cache import source_digest
from .worker import Worker, worker

_BYTES_A_CHECK = 1.6e9  # a check with its CAD and meshing children, at standard accuracy
_CONNECTING = 15  # seconds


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


def _outcome(child: Worker, job: Job) -> Any:
    try:
        return child.call(job.task, job.function, *job.arguments, time_limit=job.time_limit)
    except ClutchworkError as error:
        return error
    except OSError as error:
        return ComputationError(f"{job.task} failed: {error}")


class _Local:
    def __init__(self, count: int) -> None:
        self._count, self._threads = count, ThreadPoolExecutor(count)
        self._own, self._lock, self._closed = threading.local(), threading.Lock(), False
        self._children: list[Worker] = []

    def _call(self, job: Job) -> Any:
        with self._lock:
            if self._closed:
                return ComputationError("the run was stopped")
            if not hasattr(self._own, "child") or not self._own.child.alive:
                self._own.child = Worker()
                self._children.append(self._own.child)
        return _outcome(self._own.child, job)

    def run(self, jobs: Iterable[tuple[int, Job]]) -> Iterator[tuple[int, Any]]:
        waiting = iter(jobs)
        running: dict[Future[Any], int] = {}
        while True:
            for number, job in islice(waiting, 2 * self._count - len(running)):
                running[self._threads.submit(self._call, job)] = number
            if not running:
                return
            for future in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:  # Windows needs that for Ctrl-C
                yield running.pop(future), future.result()

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for child in self._children:
            child.kill()
        self._threads.shutdown(cancel_futures=True)
        for child in self._children:
            child.close()


def on_worker(job: Job, digest: str) -> Any:
    """Runs on a Dask worker, which a crash or a hang must not take down."""
    if digest != source_digest():
        return ComputationError("a worker has another version of Clutchwork, CadQuery, Gmsh or NumPy than this client")
    with worker("variant") as child:
        return _outcome(child, job)


class _Cluster:
    def __init__(self, address: str) -> None:
        from distributed import Client

        logging.getLogger("distributed").setLevel(logging.ERROR)
        try:
            self._client: Any = Client(address, timeout=_CONNECTING, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"no Dask scheduler answers at {address} ({error}): check --scheduler") from None

    def run(self, jobs: Iterable[tuple[int, Job]]) -> Iterator[tuple[int, Any]]:
        import distributed

        waiting = iter(jobs)
        running: dict[Any, int] = {}
        while True:
            try:
                room = 2 * max(sum(self._client.nthreads().values()), 1) - len(running)
            except OSError as error:
                raise ComputationError(f"the scheduler was lost ({error}); finished variants are kept") from None
            for number, job in islice(waiting, max(room, 0)):
                running[self._client.submit(on_worker, job, source_digest(), pure=False)] = number
            if not running:
                return
            try:
                with self._client.as_current():
                    done = distributed.wait(list(running), timeout=5, return_when="FIRST_COMPLETED").done
            except TimeoutError:
                continue
            for future in done:
                try:
                    outcome = future.result()
                except Exception as error:  # whatever a worker raised, or Dask's word that it died too often
                    if self._client.status != "running":
                        raise ComputationError("the scheduler was lost; finished variants are kept") from None
                    outcome = ComputationError(f"the cluster could not run it: {error}")
                yield running.pop(future), outcome

    def close(self) -> None:
        self._client.close()


@contextmanager
def pool(jobs: int, scheduler: str | None) -> Iterator[Pool]:
    found = _Local(jobs) if scheduler is None else _Cluster(scheduler)
    try:
        yield found
    finally:
        found.close()
