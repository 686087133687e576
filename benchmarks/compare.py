"""Variants a minute on one core and on two, and the client's memory as a study grows."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

STARTER = Path(__file__).parents[1] / "designs" / "starter.toml"


def timed(*options: str, cores: int = 2) -> tuple[float, float]:
    """Seconds, and the peak memory of the client alone in MB, with an empty cache."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "clutchwork", "compare", str(STARTER), *options, "--out", f"{folder}/out"]
        allowed = psutil.Process().cpu_affinity()[:cores]
        started = time.perf_counter()
        peak = 0
        environment = os.environ | {"CLUTCHWORK_CACHE": f"{folder}/cache"}
        client = psutil.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        client.cpu_affinity(allowed)
        while client.poll() is None:
            peak = max(peak, client.memory_info().rss)
            time.sleep(0.05)
        if client.returncode:
            raise SystemExit(f"{' '.join(options)} ended with {client.returncode}")
        return time.perf_counter() - started, peak / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--only", choices=("cores", "memory"))
    parser.add_argument("--variants", type=int, default=12, help="for the comparison of cores")
    arguments = parser.parse_args()
    found = {}
    if arguments.only in (None, "cores"):
        for cores in (1, 2):
            seconds = timed("--vary", f"groove.radius=4.1:4.3:{arguments.variants}", cores=cores)[0]
            found[f"variants a minute on {cores}"] = arguments.variants * 60 / seconds
        found["speedup"] = found["variants a minute on 2"] / found["variants a minute on 1"]
    if arguments.only in (None, "memory"):
        for count in (20, 200):
            # Only the name differs, so each variant is solved and reported, but nothing is meshed again.
            names = ",".join(f"v{k}" for k in range(count))
            found[f"client's MB for {count}"] = timed("--vary", f"name={names}", "--accuracy", "draft")[1]
    print(json.dumps(found, indent=2) if arguments.json else "\n".join(f"{k}: {v:.3g}" for k, v in found.items()))


if __name__ == "__main__":
    main()
