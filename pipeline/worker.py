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

_ADVICE = "slightly different dimensions may help"

_idle: dict[str, list["Worker"]] = {}
_lock = threading.Lock()


class Worker:
    """The child starts with the first call."""

    def __init__(self) -> None:
        self._turn, self._life = threading.Lock(), threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._killed = False
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the child

    @property
    def alive(self) -> bool:
        return not self._killed and (self._process is None or self._process.poll() is None)

    def _started(self) -> subprocess.Popen[bytes]:
        with self._life:
            if self._killed:
                raise ComputationError("the run was stopped")
            self._process = self._process or subprocess.Popen(
                # -P keeps the user's folder, with any numpy.py in it, off the child's path.
                [sys.executable, "-P", "-m", f"{__package__}.child"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            )
            return self._process

    def call(self, task: str, function: str, *arguments: Any, time_limit: float = TIME_LIMIT) -> Any:
        """Call "module:function" in the child. `task` says what that does, for error messages."""
        with self._turn:
            process, started = self._started(), time.monotonic()
            assert process.stdin and process.stdout
            try:
                pickle.dump((function, pickle.dumps(arguments), time_limit), process.stdin)
                process.stdin.flush()
                failed, outcome = pickle.load(process.stdout)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError):
                self.kill()
                if time.monotonic() - started >= time_limit:
                    raise ComputationError(f"{task} did not finish within {time_limit:g} s; {_ADVICE}") from None
                raise self._crash(task, process.returncode) from None
            except BaseException:
                self.kill()
                raise
        if failed:
            raise outcome
        return outcome

    def _crash(self, task: str, status: int) -> ComputationError:
        self._log.seek(0)
        last = "".join(f": {line}" for line in self._log.read().decode(errors="replace").strip().splitlines()[-1:])
        return ComputationError(f"{task} crashed (exit status {status}{last}); unless memory ran out, {_ADVICE}")

    def kill(self) -> None:
        with self._life:
            self._killed = True
            if self._process is not None:
                self._process.kill()
                self._process.wait()

    def close(self) -> None:
        self.kill()
        pipes = () if self._process is None else (self._process.stdin, self._process.stdout)
        for stream in filter(None, (*pipes, self._log)):
            with contextlib.suppress(OSError):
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
        child = Worker()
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
