"""Starts the command line. A library that fails to load must not end in exit code 1, which is a verdict."""

import sys

from clutchwork.core.libraries import load_failure
from clutchwork.runtime.tuning import tune_process


def main() -> None:
    tune_process()
    try:
        from clutchwork import cli

        cli.main()  # Typer loads further libraries as it reads the options
    except Exception as error:
        if (failure := load_failure(error)) is None:
            raise
        print(f"error: {failure}", file=sys.stderr)
        sys.exit(failure.exit_code)


if __name__ == "__main__":
    main()
