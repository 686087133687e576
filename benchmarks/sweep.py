"""Checks seeded designs from end to end: each must give a verdict and a sound assembly, or a refusal."""

import argparse
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from plausible import EXAMPLE, interferences, plausible_values

import clutchwork


def try_design(seed: int, accuracy: str) -> tuple[str, str]:
    values = plausible_values(seed)
    try:
        design = clutchwork.load_design(EXAMPLE, values)
    except clutchwork.InputError as error:
        return "refused", str(error).removeprefix(f"{EXAMPLE}: ")
    label = f"{values['mode']} {values['groove.profile']}"
    with tempfile.TemporaryDirectory() as folder:
        try:
            result = clutchwork.check(design, accuracy=accuracy, out=folder)
        except clutchwork.ComputationError as error:
            return "BROKEN", f"{label}: {error}"
        if overlaps := interferences(design, Path(folder)):
            return "BROKEN", f"{label}: overlaps between {', '.join(overlaps)}"
    apart = [
        f"{100 * (c.fe.peak_pressure / c.hertz.peak_pressure - 1):+.1f}{'' if c.hertz.valid else '*'}"
        for c in result.contacts
    ]
    dofs = "+".join(f"{part.dofs // 1000}k" for part in result.parts)
    return result.verdict, f"{label}, {dofs} unknowns, % from Hertz (* where he does not hold): {' '.join(apart)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, default=range(56))
    parser.add_argument("--accuracy", default="standard")
    arguments, outcomes = parser.parse_args(), Counter()
    for seed in arguments.seeds:
        started = time.perf_counter()
        outcome, details = try_design(seed, arguments.accuracy)
        outcomes[outcome] += 1
        print(f"{seed:3} {time.perf_counter() - started:4.0f} s  {outcome:8} {details}", flush=True)
    print(dict(outcomes))
    sys.exit(1 if outcomes["BROKEN"] else 0)


if __name__ == "__main__":
    main()
