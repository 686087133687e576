"""Keeps Numba's machine code on disk, if there is a place for it."""

from collections.abc import Callable
from typing import Any


def kept(compiler: Callable[..., Any], function: Callable[..., Any]) -> Any:
    """`compiler` is one of Numba's decorators, with its other options given."""
    try:
        return compiler(cache=True)(function)
    except RuntimeError:
        return compiler(cache=False)(function)
