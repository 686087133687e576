"""Settings for a process that is all ours: the command line's, or a child. A user's program keeps its own."""

import atexit
import gc
import os

_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # Python's 700 adds a tenth to the time that our libraries take to load


def tune_process() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads only spin on arrays as small as ours
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # what is left at the end need not be searched for cycles
