"""Clutchwork takes a shaft coupling from a parameter file to STEP files and a stress verdict.

The names listed here, and those of `clutchwork.fea`, are the public API. All else may change.
"""

from clutchwork.api import check, estimate, export, new
from clutchwork.core.errors import ClutchworkError, ComputationError, InputError
from clutchwork.core.results import Export, Result
from clutchwork.pipeline.design import Design, load_design
from clutchwork.pipeline.records import load_result

__all__ = [
    "ClutchworkError",
    "ComputationError",
    "Design",
    "Export",
    "InputError",
    "Result",
    "check",
    "estimate",
    "export",
    "load_design",
    "load_result",
    "new",
]
