"""Exports or checks seeded designs: each must give a sound assembly or a verdict, or else a refusal."""

import argparse
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import overlaps
from plausible import DESIGNS, values_of_any_size, with_other_ends

import clutchwork
from clutchwork.core.results import Accuracy
from clutchwork.couplings import FAMILIES
from clutchwork.manufacturing.drawings.legibility import collisions_in


def try_design(family: str, seed: int, accuracy: Accuracy | None, profile: str | None = None) -> tuple[str, str]:
    """Without an accuracy, the parts are exported. With one, the design is scaled to any size, and checked."""
    file = DESIGNS / f"{family}.toml"
    groove = {} if profile is None else {"groove.profile": profile}
    try:
        if accuracy is None:
            return _exported(clutchwork.load_design(file, with_other_ends(family, seed) | groove))
        return _checked(clutchwork.load_design(file, values_of_any_size(family, seed) | groove), accuracy)
    except clutchwork.InputError as error:
        return "refused", str(error).removeprefix(f"{file}: ")
    except clutchwork.ComputationError as error:
        return "BROKEN", str(error)


def _exported(design: clutchwork.Design) -> tuple[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        clutchwork.export(design, out=folder)
        found = overlaps.at_rest(design, Path(folder)) + overlaps.along_the_cycle(design)
        illegible = collisions_in(Path(folder))
    if found:
        return "BROKEN", f"overlaps between {', '.join(found)}"
    return ("BROKEN", "; ".join(illegible)) if illegible else ("sound", "")


def _checked(design: clutchwork.Design, accuracy: Accuracy) -> tuple[str, str]:
    result = clutchwork.check(design, accuracy=accuracy)
    apart = [
        f"{100 * (c.fe.peak_pressure / c.hertz.peak_pressure - 1):+.1f}{'' if c.hertz.valid else '*'}"
        for c in result.contacts
    ]
    dofs = "+".join(f"{part.dofs // 1000}k" for part in result.parts)
    details = f"{dofs} unknowns, % from Hertz (* where he does not hold): {' '.join(apart)}"
    sharp = [part.name for part in result.parts if part.singular_peak is not None]
    return result.verdict, details + (f"; a sharp corner bears load in: {', '.join(sharp)}" if sharp else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, default=range(30))
    parser.add_argument("--family", action="append", choices=list(FAMILIES), help="all of them by default")
    parser.add_argument("--accuracy", help="check each design; without it, they are exported")
    parser.add_argument("--profile", help="of the grooves, in place of the seed's own")
    arguments = parser.parse_args()
    outcomes = Counter()
    for family in arguments.family or FAMILIES:
        for seed in arguments.seeds:
            started = time.perf_counter()
            outcome, details = try_design(family, seed, arguments.accuracy, arguments.profile)
            outcomes[family, outcome] += 1
            print(f"{family} {seed:3} {time.perf_counter() - started:4.0f} s  {outcome:8} {details}", flush=True)
    print(dict(outcomes))
    sys.exit(1 if any(outcome == "BROKEN" for _, outcome in outcomes) else 0)


if __name__ == "__main__":
    main()
