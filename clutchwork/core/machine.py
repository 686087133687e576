"""What this process may use of the machine.

A container or a Slurm job sets its limits on a Linux control group. They hold for every group below that one, so each
group from the process's own up to the root counts. Dask's helpers read only one of them, and not the memory in use.
"""

import os
from collections.abc import Iterator
from contextlib import suppress
from math import ceil
from pathlib import Path

_MEMBERSHIP = Path("/proc/self/cgroup")
_GROUPS = Path("/sys/fs/cgroup")
_NO_LIMIT = OSError, ValueError, KeyError  # the file is not there, or says "max"


def cores() -> int:
    import psutil

    process = psutil.Process()
    allowed = len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else os.cpu_count()  # macOS has none
    return min([allowed or 1, *(ceil(quota) for quota in _cpu_quotas() if quota > 0)])


def available_memory() -> float:
    """In bytes. Files that the system only keeps cached count as free."""
    import psutil

    return float(max(0, min([psutil.virtual_memory().available, *_memory_left()])))


def _cpu_quotas() -> Iterator[float]:
    """In cores. Version 1 gives a negative one where there is none."""
    for group in _groups(""):
        with suppress(*_NO_LIMIT):
            quota, period = (group / "cpu.max").read_text().split()
            yield int(quota) / int(period)
    for group in _groups("cpu"):
        with suppress(*_NO_LIMIT):
            yield _number(group / "cpu.cfs_quota_us") / _number(group / "cpu.cfs_period_us")


def _memory_left() -> Iterator[int]:
    for controller, limit, in_use in (
        ("", "memory.max", "anon"),
        ("", "memory.high", "anon"),
        ("memory", "memory.limit_in_bytes", "total_rss"),
    ):
        for group in _groups(controller):
            with suppress(*_NO_LIMIT):
                yield _number(group / limit) - _statistic(group, in_use)


def _groups(controller: str) -> Iterator[Path]:
    """The folders of the process's group and of those above it. Version 2 has one tree, whose controller is ""."""
    with suppress(OSError):
        for line in _MEMBERSHIP.read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if controller in controllers.split(","):
                own = Path(path.lstrip("/"))
                yield from (_GROUPS / controller / group for group in (own, *own.parents))


def _number(file: Path) -> int:
    return int(file.read_text())


def _statistic(group: Path, name: str) -> int:
    with suppress(*_NO_LIMIT):
        return int(dict(line.split() for line in (group / "memory.stat").read_text().splitlines())[name])
    return 0
