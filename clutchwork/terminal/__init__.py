"""What the commands show in a terminal."""

from clutchwork.terminal.others import show_export, show_simulated, show_sized, show_verification
from clutchwork.terminal.result import show_result
from clutchwork.terminal.status import progress, progress_bar
from clutchwork.terminal.study import show_study

__all__ = [
    "progress",
    "progress_bar",
    "show_export",
    "show_result",
    "show_simulated",
    "show_sized",
    "show_study",
    "show_verification",
]
