"""Runs a command again whenever its design is saved."""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from clutchwork.core.errors import InputError
from clutchwork.inputs.watching import Watched
from clutchwork.terminal.errors import tell


def run_on_each_save(run: Callable[[], object], design: Path, changes: dict[str, Any], debug: bool) -> NoReturn:
    """A faulty file is told, and waited out. Only Ctrl-C ends it."""
    if not design.is_file():
        raise InputError(f"{design}: there is no such file to watch")
    while True:
        watched = Watched(design, changes)
        try:
            run()
        except Exception as error:
            tell(error, debug)
        sys.stdout.flush()
        if changes:
            print(f"The command line replaces {', '.join(changes)}, whatever the file says.", file=sys.stderr)
        if not watched.has_changed():
            print(f"Watching {design}. Save it to check again; Ctrl-C stops.", file=sys.stderr, flush=True)
        watched.wait()
        print(f"\n{time.strftime('%H:%M:%S')}  The design has changed; what stands above is outdated.", file=sys.stderr)
