"""The child's side of `worker`: reads calls on standard input, and answers on standard output."""

import faulthandler
import importlib
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from typing import Any

from ..core.errors import ClutchworkError, ComputationError

SYSTEM_LIBRARIES = (
    "libglu1-mesa libgl1 libopengl0 libxrender1 libxcursor1 libxfixes3 libxext6 libxft2 libfontconfig1 "
    "libxinerama1 libx11-6 libgomp1 libexpat1"
)


def _listen(calls: "queue.Queue[Any]") -> None:
    while True:
        try:
            calls.put(pickle.load(sys.stdin.buffer))
        except (EOFError, pickle.UnpicklingError):
            os._exit(0)  # the parent is gone


def _answer(function: str, arguments: bytes) -> tuple[bool, Any]:
    module, name = function.split(":")
    try:
        return False, getattr(importlib.import_module(module), name)(*pickle.loads(arguments))
    except ClutchworkError as error:
        return True, error
    except Exception as error:
        if isinstance(error, ModuleNotFoundError):
            return True, ComputationError(f"a Python package is missing ({error}): install Clutchwork again with pip")
        if "shared object" in str(error):
            advice = f"On Debian or Ubuntu, run: sudo apt-get install {SYSTEM_LIBRARIES}"
            return True, ComputationError(f"a system library is missing ({error}). {advice}")
        failure = error if type(error) is OSError else ComputationError(f"{name} failed: {error!r}")
        failure.add_note(traceback.format_exc())
        return True, failure


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    # OpenCASCADE prints to standard output, so the answers get a descriptor of their own.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    calls: queue.Queue[Any] = queue.Queue()
    threading.Thread(target=_listen, args=(calls,), daemon=True).start()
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
