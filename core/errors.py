"""Errors that a user may see. Each one names its cause and, where there is one, the way out."""


class ClutchworkError(Exception):
    """Base of every error that Clutchwork raises on purpose."""

    exit_code = 3


class InputError(ClutchworkError):
    """The design, an option or the output folder is at fault."""

    exit_code = 2


class ComputationError(ClutchworkError):
    """CAD, meshing or solving gave no answer that can be trusted, or a library is missing."""
