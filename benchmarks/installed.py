"""A commit of Clutchwork, installed in a folder of its own, and the time and memory of its commands."""

import contextlib
import os
import shutil
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
_TICK = 0.25  # seconds between readings of the memory


@dataclass(frozen=True)
class Run:
    """The memory is the peak of all its processes together."""

    seconds: float
    megabytes: float


class Installed:
    """It shares this environment's libraries."""

    def __init__(self, folder: Path, commit: str) -> None:
        self._folder = folder
        self.out = folder / "out"
        source = folder / "source"
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, source], check=True)
        subprocess.run(["git", "-C", source, "checkout", "--quiet", commit], check=True)
        install = ["install", "--quiet", "--no-deps", "--target", folder / "packages", source]
        subprocess.run([sys.executable, "-m", "pip", *install], check=True)

    def empty_cache(self) -> None:
        shutil.rmtree(self._folder / "cache", ignore_errors=True)

    def run(self, *arguments: str | Path) -> Run:
        shutil.rmtree(self.out, ignore_errors=True)
        command = [sys.executable, "-m", "clutchwork", *arguments]
        if arguments[0] in ("check", "compare"):
            command += ["--out", self.out]
        own = {"PYTHONPATH": str(self._folder / "packages"), "CLUTCHWORK_CACHE": str(self._folder / "cache")}
        readings = [0.0]
        ended = threading.Event()

        def read_memory() -> None:
            while not ended.wait(_TICK):
                readings.append(_memory(process))

        started = time.perf_counter()
        process = psutil.Popen(
            command, cwd=self._folder, env=os.environ | own, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        )
        threading.Thread(target=read_memory).start()
        _, errors = process.communicate()
        seconds = time.perf_counter() - started
        ended.set()
        if process.returncode not in (0, 1):  # a failed check is an answer
            raise SystemExit(f"{arguments} ended with {process.returncode}: {errors.decode()[-500:]}")
        return Run(seconds, max(readings))


def _memory(process: psutil.Process) -> float:
    total = 0
    with contextlib.suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            total += each.memory_info().rss
    return total / 1e6
