"""Clutchwork takes a shaft coupling from a parameter file to STEP files and a stress verdict.

The names listed here, and those of `clutchwork.fea`, are the public API. All else may change.
"""

from typing import TYPE_CHECKING

from clutchwork.core.errors import ClutchworkError, ComputationError, InputError

if TYPE_CHECKING:
    from clutchwork.api import check, estimate, export, new, verify
    from clutchwork.core.results import Export, Result, Verification
    from clutchwork.pipeline.design import Design, load_design
    from clutchwork.pipeline.records import load_result
else:
    # Loaded on first use, so that the solver alone, and each child process, start without them.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'clutchwork' has no attribute {name!r}")
        from clutchwork import api
        from clutchwork.pipeline import records

        return getattr(api, name, None) or getattr(records, name)

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "ClutchworkError",
    "ComputationError",
    "Design",
    "Export",
    "InputError",
    "Result",
    "Verification",
    "check",
    "estimate",
    "export",
    "load_design",
    "load_result",
    "new",
    "verify",
]
