"""Refuses a problem that would not fit in memory, before the system kills it without a word."""

from clutchwork.core.errors import ComputationError
from clutchwork.core.machine import available_memory

BYTES_AN_UNKNOWN = 1500  # the scaling benchmark's peak, with a margin


def refuse_too_large(unknowns: int) -> None:
    needed = unknowns * BYTES_AN_UNKNOWN
    free = available_memory()
    if needed > free:
        raise ComputationError(
            f"a mesh of {unknowns:,} unknowns needs about {needed / 1e9:.2f} GB of memory, and {free / 1e9:.2f} GB "
            "is free: use a coarser mesh or a lower accuracy"
        )
