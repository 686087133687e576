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
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any

from clutchwork.core.errors import ComputationError, CrashError, InputError, LibraryError
from clutchwork.core.libraries import REINSTALL
from clutchwork.runtime.waiting import result_of

TIME_LIMIT = 600.0  # seconds for one solid or one mesh; they take a few

_ADVICE = "slightly different dimensions may help"
_CHILD = f"{__package__}.child"

_idle: dict[str, list["Worker"]] = {}
_lock = threading.Lock()
_inherited: list[object] = []


def _disown() -> None:
    """A forked child must neither use its parent's workers nor close them."""
    global _lock
    _lock = threading.Lock()
    _inherited.append(dict(_idle))
    _idle.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown)


class Worker:
    """The child starts with the first call."""

    def __init__(self) -> None:
        self._turn = threading.Lock()  # one call at a time
        self._life = threading.Lock()  # the child is not started and killed at once
        self._process: subprocess.Popen[bytes] | None = None
        self._killed = False
        self._loaded: set[str] = set()
        self._courier = ThreadPoolExecutor(1)  # it waits on the pipes, so that the caller can hear Ctrl-C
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
                [sys.executable, "-P", "-m", _CHILD],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            )
            return self._process

    def call(self, task: str, function: str, *arguments: Any, time_limit: float = TIME_LIMIT) -> Any:
        """Call "module:function" in the child. `task` says what that does, for error messages."""
        with self._turn:
            self._load(function.partition(":")[0], task)
            return self._call(task, _ADVICE, function, arguments, time_limit)

    def prepare(self, task: str, module: str) -> None:
        """Loads a module that will soon be needed."""
        with self._turn:
            self._load(module, task)

    def _load(self, module: str, task: str) -> None:
        """A step of its own, so that a crash in it is not blamed on the design."""
        if module in self._loaded:
            return
        try:
            self._call(f"loading the libraries for {task}", REINSTALL, f"{_CHILD}:load", (module,), TIME_LIMIT)
        except ComputationError as error:
            raise LibraryError(str(error)) from error
        self._loaded.add(module)

    def _call(self, task: str, advice: str, function: str, arguments: tuple[Any, ...], time_limit: float) -> Any:
        process = self._started()
        request = function, pickle.dumps(arguments), time_limit
        started = time.monotonic()
        try:
            failed, outcome = result_of(self._courier.submit(_exchange, process, request))
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self._bury(process)
            if time.monotonic() - started >= time_limit:
                raise ComputationError(f"{task} did not finish within {time_limit:g} s; {advice}") from None
            raise CrashError(
                f"{task} crashed (exit status {process.returncode}{self._last_words()}); "
                f"unless memory ran out, {advice}"
            ) from None
        except BaseException:
            self.kill()
            raise
        if failed:
            raise outcome
        return outcome

    def _bury(self, process: subprocess.Popen[bytes]) -> None:
        """The next call starts another child, unless this worker has been killed."""
        with self._life:
            process.kill()
            process.wait()
            _close(process.stdin, process.stdout)
            self._process = None
            self._loaded.clear()

    def _last_words(self) -> str:
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return f": {lines[-1]}" if lines else ""

    def kill(self) -> None:
        with self._life:
            self._killed = True
            if self._process is not None:
                self._process.kill()
                self._process.wait()

    def close(self) -> None:
        self.kill()
        self._courier.shutdown(wait=False)
        pipes = () if self._process is None else (self._process.stdin, self._process.stdout)
        _close(*pipes, self._log)


def _close(*streams: IO[bytes] | None) -> None:
    for stream in filter(None, streams):
        with contextlib.suppress(OSError):
            stream.close()


def _exchange(process: subprocess.Popen[bytes], request: object) -> tuple[bool, Any]:
    """Whether the call failed, and its error or its outcome."""
    assert process.stdin and process.stdout
    pickle.dump(request, process.stdin)
    process.stdin.flush()
    return pickle.load(process.stdout)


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
    except InputError:  # a child that refuses its input is none the worse for it
        raise
    except BaseException:
        child.kill()
        raise
    finally:
        if child.alive:
            with _lock:
                waiting.append(child)
        else:
            child.close()


@atexit.register
def close_idle_workers() -> None:
    with _lock:
        for waiting in _idle.values():
            while waiting:
                waiting.pop().close()
