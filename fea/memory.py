"""Refuses a problem that would not fit in memory, before the system kills it without a word."""

from pathlib import Path

import psutil

from ..core.errors import ComputationError

BYTES_AN_UNKNOWN = 1500  # the scaling benchmark's peak, with a margin
_CONTAINER = Path("/sys/fs/cgroup")


def available() -> float:
    """Bytes. In a Linux container, its own limit counts too."""
    free = float(psutil.virtual_memory().available)
    try:
        used = dict(line.split() for line in (_CONTAINER / "memory.stat").read_text().splitlines())["anon"]
        return min(free, int((_CONTAINER / "memory.max").read_text()) - int(used))
    except (OSError, ValueError, KeyError):
        return free


def refuse_too_large(unknowns: int) -> None:
    needed, free = unknowns * BYTES_AN_UNKNOWN, available()
    if needed > free:
        raise ComputationError(
            f"a mesh of {unknowns:,} unknowns needs about {needed / 1e9:.2f} GB of memory, and {free / 1e9:.2f} GB "
            "is free: use a coarser mesh or a lower accuracy"
        )
