"""Runs compiled kernels side by side. They release the GIL, so plain threads serve."""

import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, TypeVar, cast

import numba

from clutchwork.core.compiling import kept
from clutchwork.core.machine import cores
from clutchwork.core.sources import digest_of

Function = TypeVar("Function", bound=Callable[..., Any])

_MOST_THREADS = 4  # beyond this, memory bandwidth and the serial seams between the shares set the pace
_SOURCES = digest_of(["clutchwork.core", "clutchwork.fea"])[:10]
_pool = ThreadPoolExecutor(thread_name_prefix="clutchwork-fea")


def _start_anew() -> None:
    """A forked child has the pool, but none of its threads."""
    global _pool
    _pool = ThreadPoolExecutor(thread_name_prefix="clutchwork-fea")


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_start_anew)


def compiled(function: Function) -> Function:
    """Compile on first use, and keep the machine code on disk if there is a place for it."""
    # Numba notices a change only in a kernel's own file, not in the kernels and constants that it takes from others.
    # It names its files after the function, so a digest in that name keeps the code of other sources out.
    function.__qualname__ += f"_{_SOURCES}"
    options = {"nogil": True, "fastmath": {"contract", "reassoc", "arcp", "nsz"}, "error_model": "numpy"}
    return cast(Function, kept(partial(numba.njit, **options), function))


def default_threads() -> int:
    return min(cores(), _MOST_THREADS)


def side_by_side(kernel: Callable[..., Any], shares: Sequence[tuple[int, int]], *arguments: Any) -> None:
    """Call kernel(*arguments, start, stop) for each share."""
    others = [_pool.submit(kernel, *arguments, *share) for share in shares[1:]]
    try:
        kernel(*arguments, *shares[0])
    finally:
        for other in others:
            other.result()


def even_shares(count: int, threads: int) -> list[tuple[int, int]]:
    return [(count * k // threads, count * (k + 1) // threads) for k in range(threads)]
