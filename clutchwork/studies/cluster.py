"""Runs a study's jobs on a Dask cluster's workers."""

import logging
import time
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

import distributed

from clutchwork.core.errors import ComputationError, InputError
from clutchwork.runtime import installation
from clutchwork.runtime.worker import worker
from clutchwork.studies.runners import Job, outcome_of

CONNECTING = 15  # seconds for the scheduler to answer
WITHOUT_WORKERS = 30  # seconds for the first worker to join, or for a dead one to be replaced
_TICK = 1  # seconds between looks at the scheduler
_KEPT = "Variants that were checked are kept, and the same command does the rest"


def on_worker(job: Job, clients: Mapping[str, str]) -> Any:
    """Runs on a Dask worker, which a crash or a hang must not take down. `clients` is the client's installation."""
    with worker("variant") as child:
        # The child does the work, and may have loaded newer files than the worker that started it.
        own = child.call("reading the versions", f"{installation.__name__}:installed")
        if differences := installation.differences(own, clients):
            return ComputationError(f"a worker has {', '.join(differences)}: install the same as on this machine")
        return outcome_of(child, job)


class Cluster:
    def __init__(self, address: str) -> None:
        for name in ("distributed", "distributed.client"):
            logging.getLogger(name).setLevel(logging.CRITICAL)  # Dask's own reports are tracebacks
        self._address = address
        try:
            self._client: Any = distributed.Client(address, timeout=CONNECTING, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {address} ({error}): check --scheduler") from None

    def run(self, jobs: Iterable[tuple[int, Job]]) -> Iterator[tuple[int, Any]]:
        waiting = iter(jobs)
        running: dict[Any, int] = {}
        while True:
            room = max(2 * self._threads() - len(running), 0)
            for number, job in islice(waiting, room):
                running[self._submit(job)] = number
            if not running:
                return
            time.sleep(_TICK / 10)
            for future in [future for future in running if future.done()]:
                yield running.pop(future), self._outcome(future)

    def close(self) -> None:
        self._client.close()

    def _threads(self) -> int:
        """Of all the workers. It waits a while for there to be one."""
        deadline = time.monotonic() + WITHOUT_WORKERS
        while not (threads := sum(self._ask_for_threads().values())):
            if time.monotonic() > deadline:
                raise ComputationError(
                    f"the Dask scheduler at {self._address} has had no workers for {WITHOUT_WORKERS} s: "
                    f"start some with `dask worker {self._address}`. {_KEPT}"
                )
            time.sleep(_TICK)
        return int(threads)

    def _ask_for_threads(self) -> Mapping[str, int]:
        try:
            return self._client.sync(self._client.scheduler.ncores, callback_timeout=CONNECTING)
        except Exception:  # what Dask raises depends on the moment at which the connection broke
            raise self._lost() from None

    def _submit(self, job: Job) -> Any:
        try:
            return self._client.submit(on_worker, job, installation.installed(), pure=False)
        except Exception:
            self._ask_for_threads()
            raise

    def _outcome(self, future: Any) -> Any:
        try:
            return future.result(timeout=CONNECTING)
        except Exception as error:  # whatever a worker raised, or Dask's word that it died too often
            self._ask_for_threads()  # a lost scheduler fails every job, and is no fault of theirs
            return ComputationError(f"the cluster could not run it: {error}")

    def _lost(self) -> ComputationError:
        return ComputationError(f"the Dask scheduler at {self._address} no longer answers. {_KEPT}")
