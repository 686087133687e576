"""Checks seeded designs from end to end: each must give a verdict and a sound assembly, or a refusal."""

import argparse
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import overlaps
from plausible import DESIGNS, plausible_values

import clutchwork
from clutchwork.couplings import FAMILIES


def try_design(family: str, seed: int, accuracy: str | None) -> tuple[str, str]:
    """Without an accuracy, the parts are only exported."""
    file = DESIGNS / f"{family}.toml"
    result = None
    try:
        design = clutchwork.load_design(file, plausible_values(family, seed))
    except clutchwork.InputError as error:
        return "refused", str(error).removeprefix(f"{file}: ")
    with tempfile.TemporaryDirectory() as folder:
        try:
            if accuracy is None:
                clutchwork.export(design, out=folder)
            else:
                result = clutchwork.check(design, accuracy=accuracy, out=folder)
        except clutchwork.ComputationError as error:
            return "BROKEN", str(error)
        if found := overlaps.at_rest(design, Path(folder)) + overlaps.along_the_cycle(design):
            return "BROKEN", f"overlaps between {', '.join(found)}"
    if result is None:
        return "sound", ""
    apart = [
        f"{100 * (c.fe.peak_pressure / c.hertz.peak_pressure - 1):+.1f}{'' if c.hertz.valid else '*'}"
        for c in result.contacts
    ]
    dofs = "+".join(f"{part.dofs // 1000}k" for part in result.parts)
    return result.verdict, f"{dofs} unknowns, % from Hertz (* where he does not hold): {' '.join(apart)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, default=range(30))
    parser.add_argument("--family", action="append", choices=list(FAMILIES), help="all of them by default")
    parser.add_argument("--accuracy", help="also check each design; without it, they are only exported")
    arguments = parser.parse_args()
    outcomes = Counter()
    for family in arguments.family or FAMILIES:
        for seed in arguments.seeds:
            started = time.perf_counter()
            outcome, details = try_design(family, seed, arguments.accuracy)
            outcomes[family, outcome] += 1
            print(f"{family} {seed:3} {time.perf_counter() - started:4.0f} s  {outcome:8} {details}", flush=True)
    print(dict(outcomes))
    sys.exit(1 if any(outcome == "BROKEN" for _, outcome in outcomes) else 0)


if __name__ == "__main__":
    main()
