"""Runs CAD and meshing in child processes, since either can hang or take the interpreter down.

A child is kept for the next call. It ends when its parent does, or when a call outlasts its time limit.
"""

import atexit
import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from typing import Any

from ..core.errors import ComputationError

TIME_LIMIT = 600.0  # seconds for one solid or one mesh; they take a few

_idle: dict[str, list["Worker"]] = {}
_lock = threading.Lock()


class Worker:
    def __init__(self, kind: str) -> None:
        self.kind, self._turn = kind, threading.Lock()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the child
        self._process = subprocess.Popen(
            # -P keeps the user's folder, with any numpy.py in it, off the child's path.
            [sys.executable, "-P", "-m", f"{__package__}.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def call(self, task: str, function: str, *arguments: Any, time_limit: float = TIME_LIMIT) -> Any:
        """Call "module:function" in the child. `task` says what that does, for error messages."""
        assert self._process.stdin and self._process.stdout
        with self._turn:
            started = time.monotonic()
            try:
                pickle.dump((function, pickle.dumps(arguments), time_limit), self._process.stdin)
                self._process.stdin.flush()
                failed, outcome = pickle.load(self._process.stdout)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError):
                raise self._ended(task, time.monotonic() - started >= time_limit, time_limit) from None
            except BaseException:
                self.kill()
                raise
        if failed:
            raise outcome
        return outcome

    def _ended(self, task: str, too_slow: bool, time_limit: float) -> ComputationError:
        self.kill()
        if too_slow:
            return ComputationError(f"{task} did not finish within {time_limit:g} s; try slightly different dimensions")
        self._log.seek(0)
        last = self._log.read().decode(errors="replace").strip().splitlines()[-1:]
        return ComputationError(
            f"{task} crashed (exit status {self._process.returncode}{''.join(f': {line}' for line in last)}); "
            "the machine may have run out of memory, or else slightly different dimensions may help"
        )

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        self.kill()
        for stream in (self._process.stdin, self._process.stdout, self._log):
            with contextlib.suppress(OSError):
                assert stream is not None
                stream.close()


@contextlib.contextmanager
def worker(kind: str) -> Iterator[Worker]:
    """A child for this kind of work, one that has its libraries loaded if there is one."""
    with _lock:
        waiting = _idle.setdefault(kind, [])
        child = waiting.pop() if waiting else None
    if child is not None and not child.alive:
        child.close()
    if child is None or not child.alive:
        child = Worker(kind)
    try:
        yield child
    except BaseException:
        child.close()
        raise
    with _lock:
        waiting.append(child)


@atexit.register
def close_idle_workers() -> None:
    with _lock:
        for waiting in _idle.values():
            while waiting:
                waiting.pop().close()
