"""Time and memory for each unknown, from about 200,000 unknowns to 2 million. Each size runs in a fresh process."""

import argparse
import json
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import psutil
from problem import inner_half, ours

_FINENESS = (1.4, 2.3, 3.6)


def measure(file: Path) -> dict:
    """The memory is the peak above what the process holds with its libraries and kernels loaded."""
    ours(inner_half(0.5))
    process = psutil.Process()
    samples = [process.memory_info().rss]

    def watch() -> None:
        while True:
            samples.append(process.memory_info().rss)
            time.sleep(0.02)

    threading.Thread(target=watch, daemon=True).start()
    problem = pickle.loads(file.read_bytes())
    seconds, _, iterations = ours(problem)
    peak = max(samples)
    seconds = min(seconds, ours(problem)[0])
    return {
        "unknowns": problem.points.size,
        "seconds": seconds,
        "iterations": iterations,
        "bytes": peak - samples[0],
        "whole": peak,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--child", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    rows = []
    if arguments.child:
        print(json.dumps(measure(arguments.child)))
        return
    for fineness in _FINENESS:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "problem")
            file.write_bytes(pickle.dumps(inner_half(fineness)))
            rows.append(json.loads(subprocess.check_output([sys.executable, __file__, "--child", file])))
    if arguments.json:
        print(json.dumps(rows))
        return
    print("  unknowns  seconds  iterations  µs each  bytes each  whole process, MB")
    for row in rows:
        each = f"{1e6 * row['seconds'] / row['unknowns']:8.1f} {row['bytes'] / row['unknowns']:11.0f}"
        print(f"{row['unknowns']:10,} {row['seconds']:8.2f} {row['iterations']:11} {each} {row['whole'] / 1e6:18.0f}")


if __name__ == "__main__":
    main()
