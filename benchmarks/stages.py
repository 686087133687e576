"""The time and memory of each stage of `clutchwork check`, and the time of `estimate`, as a user runs them."""

import argparse
import contextlib
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import psutil

STARTER = Path(__file__).parents[1] / "designs" / "starter.toml"
COMMAND = [sys.executable, "-m", "clutchwork"]


def memory(process: psutil.Process) -> float:
    """In MB, with all its children."""
    total = 0
    with contextlib.suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            total += each.memory_info().rss
    return total / 1e6


def measure_check(design: Path, options: list[str]) -> dict:
    """Stages overlap, so a stage's memory is that of all the processes while it runs."""
    begun = {}
    samples = []
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        command = [*COMMAND, "check", str(design), "--out", folder, *options]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:

            def listen() -> None:
                for line in process.stderr:
                    begun.setdefault(line.partition(" s  ")[2].strip(), time.perf_counter())

            threading.Thread(target=listen, daemon=True).start()
            watched = psutil.Process(process.pid)
            while process.poll() is None:
                samples.append((time.perf_counter(), memory(watched)))
                time.sleep(0.1)
        seconds = time.perf_counter() - started
        timings = json.loads(Path(folder, "result.json").read_text("utf-8"))["timings"]
    stages = {
        name: {
            "begins": start - started,
            "seconds": timings[name],
            "megabytes": max(
                (used for when, used in samples if -0.1 <= when - start <= timings[name] + 0.1), default=0
            ),
        }
        for name, start in begun.items()
        if name in timings
    }
    return {"seconds": seconds, "megabytes": max(used for _, used in samples), "stages": stages}


def measure_estimate(design: Path) -> float:
    started = time.perf_counter()
    subprocess.run([*COMMAND, "estimate", str(design)], stdout=subprocess.DEVNULL, check=False)
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("design", nargs="?", type=Path, default=STARTER)
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    # The kernels are compiled, and the libraries read from disk, beforehand; the cache starts empty.
    with tempfile.TemporaryDirectory() as warm, tempfile.TemporaryDirectory() as cache:
        os.environ["CLUTCHWORK_CACHE"] = warm
        measure_check(arguments.design, ["--accuracy", "draft"])
        os.environ["CLUTCHWORK_CACHE"] = cache
        runs = {
            "check": measure_check(arguments.design, []),
            "check with another load": measure_check(arguments.design, ["--set", "load.service_factor=1.1"]),
            "check again, unchanged": measure_check(arguments.design, []),
        }
    estimate = min(measure_estimate(arguments.design) for _ in range(3))
    if arguments.json:
        print(json.dumps(runs | {"estimate": {"seconds": estimate}}, indent=2))
        return
    for title, run in runs.items():
        print(f"{title:28} {'begins':>8} {'seconds':>8} {'MB':>6}")
        for name, stage in run["stages"].items():
            print(f"  {name:26} {stage['begins']:8.1f} {stage['seconds']:8.1f} {stage['megabytes']:6.0f}")
        print(f"  {'whole command':26} {'':8} {run['seconds']:8.1f} {run['megabytes']:6.0f}")
    print(f"{'estimate':28} {'':8} {estimate:8.1f}")


if __name__ == "__main__":
    main()
