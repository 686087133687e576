"""Waits that Ctrl-C can end. On Windows it ends neither an untimed wait nor a read from a pipe."""

from collections.abc import Collection
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any, TypeVar

T = TypeVar("T")

_TICK = 0.2  # seconds


def first_done(futures: Collection[Future[T]]) -> set[Future[T]]:
    """Returns once at least one of them is done."""
    while True:
        if done := wait(futures, timeout=_TICK, return_when=FIRST_COMPLETED).done:
            return done


def result_of(future: Future[T]) -> T:
    first_done([future])
    return future.result()


def all_done(futures: Collection[Future[Any]]) -> None:
    """Raises the first error as soon as it comes."""
    pending = set(futures)
    while pending:
        for future in first_done(pending):
            future.result()
            pending.remove(future)
