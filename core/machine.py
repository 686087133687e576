"""What this process may use of the machine."""

import os
from pathlib import Path

_CONTAINER = Path("/sys/fs/cgroup")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def available_memory() -> float:
    """Bytes. In a Linux container, its own limit counts too."""
    import psutil

    free = float(psutil.virtual_memory().available)
    try:
        used = dict(line.split() for line in (_CONTAINER / "memory.stat").read_text().splitlines())["anon"]
        return min(free, int((_CONTAINER / "memory.max").read_text()) - int(used))
    except (OSError, ValueError, KeyError):
        return free
