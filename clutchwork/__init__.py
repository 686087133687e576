"""Clutchwork takes a shaft coupling from a parameter file to STEP files and a stress verdict.

The names listed here, and those of `clutchwork.fea` and `clutchwork.mesh`, are the public API. All else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from clutchwork.core.errors import ClutchworkError, ComputationError, InputError

if TYPE_CHECKING:
    from clutchwork import fea as fea
    from clutchwork import mesh as mesh
    from clutchwork.api import check, estimate, export, new, schema, simulate, size, solids, verify
    from clutchwork.comparison import compare
    from clutchwork.core.results import Export, Result, Sized, Study
    from clutchwork.core.transient_results import Simulated
    from clutchwork.core.verification_results import Verification
    from clutchwork.inputs.design import Design, load_design
    from clutchwork.inputs.records import load_result
else:
    # Loaded on first use, so that the solver alone, and each child process, start without them.
    def __getattr__(name: str) -> object:
        if name in ("fea", "mesh"):
            return import_module(f"clutchwork.{name}")
        if name not in __all__:
            raise AttributeError(f"module 'clutchwork' has no attribute {name!r}")
        modules = (
            import_module(f"clutchwork.{module}")
            for module in ("api", "inputs.design", "inputs.records", "core.results", "comparison")
        )
        return next(getattr(module, name) for module in modules if hasattr(module, name))

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "ClutchworkError",
    "ComputationError",
    "Design",
    "Export",
    "InputError",
    "Result",
    "Simulated",
    "Sized",
    "Study",
    "Verification",
    "check",
    "compare",
    "estimate",
    "export",
    "load_design",
    "load_result",
    "new",
    "schema",
    "simulate",
    "size",
    "solids",
    "verify",
]
