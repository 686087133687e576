"""Tells a library that failed to load from every other error. That is a fault of the installation, not of the input."""

import sys
import traceback

from clutchwork.core.errors import LibraryError

SYSTEM_LIBRARIES = (
    "libglu1-mesa libgl1 libopengl0 libxrender1 libxcursor1 libxfixes3 libxext6 libxft2 libfontconfig1 "
    "libxinerama1 libx11-6 libgomp1 libexpat1"
)
REINSTALL = "install Clutchwork again with pip, in a new virtual environment"


def load_failure(error: BaseException) -> LibraryError | None:
    """What to tell the user, if this error came from loading a library."""
    if sys.platform == "linux" and "shared object" in str(error):
        return LibraryError(
            f"a system library is missing ({error}). On Debian or Ubuntu, run: sudo apt-get install {SYSTEM_LIBRARIES}"
        )
    library = _being_imported(error)
    if library is None and isinstance(error, ImportError):
        library = error.name or "that is needed"
    return None if library is None else not_loaded(library, error)


def not_loaded(library: str, error: BaseException) -> LibraryError:
    return LibraryError(f"the library {library} could not be loaded ({type(error).__name__}: {error}): {REINSTALL}")


def _being_imported(error: BaseException) -> str | None:
    """The outermost library whose import the error broke off. A broken one can raise any kind of error."""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        if frame.f_code.co_name == "<module>" and package not in ("clutchwork", "__main__"):
            return package
    return None
