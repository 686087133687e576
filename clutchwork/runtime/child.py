"""The child's side of `worker`: reads calls on standard input, and answers on standard output."""

import faulthandler
import importlib
import os
import pickle
import queue
import signal
import threading
import traceback
from typing import Any, BinaryIO

from clutchwork.core.errors import ClutchworkError, ComputationError
from clutchwork.core.libraries import load_failure
from clutchwork.runtime.tuning import tune_process


def _listen(source: BinaryIO, calls: "queue.Queue[Any]") -> None:
    while True:
        try:
            calls.put(pickle.load(source))
        except (EOFError, pickle.UnpicklingError):
            os._exit(0)  # the parent is gone


def load(module: str) -> None:
    importlib.import_module(module)


def _answer(function: str, arguments: bytes) -> tuple[bool, Any]:
    module, name = function.split(":")
    try:
        return False, getattr(importlib.import_module(module), name)(*pickle.loads(arguments))
    except ClutchworkError as error:
        return True, error
    except Exception as error:
        failure: Exception | None = load_failure(error)
        if failure is None:
            failure = error if type(error) is OSError else ComputationError(f"{name} failed: {error!r}")
        failure.add_note(traceback.format_exc())
        return True, failure


def main() -> None:
    tune_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    # OpenCASCADE prints to standard output, so the answers get a descriptor of their own.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # So do the calls: on Windows, a thread that waits on standard input keeps DLLs from loading.
    source = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    calls: queue.Queue[Any] = queue.Queue()
    threading.Thread(target=_listen, args=(source, calls), daemon=True).start()
    while True:
        function, arguments, time_limit = calls.get()
        # This watchdog needs no GIL, so it also ends a call that is stuck in C++.
        faulthandler.dump_traceback_later(time_limit, exit=True)
        answer = _answer(function, arguments)
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(answer, answers, protocol=5)
        answers.flush()


if __name__ == "__main__":
    main()
