"""Turns an error into a message and an exit code."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from clutchwork.core.errors import ClutchworkError, ComputationError
from clutchwork.core.libraries import load_failure

_INTERRUPTED = 130


@contextmanager
def told_errors(debug: bool) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        print("Stopped. Earlier results are untouched.", file=sys.stderr)
        raise typer.Exit(_INTERRUPTED) from None
    except Exception as error:
        raise typer.Exit(tell(error, debug)) from None


def tell(error: Exception, debug: bool) -> int:
    """Prints the error, and returns its exit code."""
    if debug:
        traceback.print_exc()
    if not isinstance(error, ClutchworkError):
        fault = ComputationError(f"this is a fault in Clutchwork: {error!r}. --debug shows where")
        error = load_failure(error) or fault
    print("\n".join(f"error: {line}" for line in str(error).splitlines()), file=sys.stderr)
    return error.exit_code
