"""Each run that a user waits for, beside the first release's; the stages of a check; and how the cost grows with size.

Both versions are installed as wheels, and take turns. It needs the Git history, and CalculiX.
"""

import argparse
import json
import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

import calculix
from installed import ROOT, Installed, Run

RELEASE = "6a0e05b"
STARTER = ROOT / "designs" / "starter.toml"
GRID = "--vary=groove.radius=4.05:4.4:25", "--vary=inner.helix_angle=30:49:20"
CHECKED_VARIANTS = 6
LARGEST_BORE = 110


def checks(version: Installed) -> dict[str, Run]:
    version.empty_cache()
    return {
        "check, empty cache": version.run("check", STARTER),
        "check, another load": version.run("check", STARTER, "--set", "load.service_factor=1.1"),
        "check, unchanged": version.run("check", STARTER),
    }


def quick_commands(version: Installed) -> dict[str, Run]:
    return {"--help": version.run("--help"), "estimate": version.run("estimate", STARTER)}


def studies(version: Installed) -> dict[str, Run]:
    version.empty_cache()
    return {
        "10,000 estimates": version.run("compare", STARTER, "--estimate", *GRID, "--vary=load.torque=5:24:20"),
        "2,000 estimates at one load": version.run(
            "compare", STARTER, "--estimate", *GRID, "--vary=balls.count=4,5,6,7"
        ),
        f"{CHECKED_VARIANTS} checked variants": version.run(
            "compare", STARTER, f"--vary=groove.radius=4.1:4.3:{CHECKED_VARIANTS}"
        ),
    }


def side_by_side(today: Installed, release: Installed, runs: Callable[[Installed], dict[str, Run]], turns: int) -> dict:
    """The median of so many turns."""
    pairs = [(runs(today), runs(release)) for _ in range(turns)]
    rows = {}
    for name in pairs[0][0]:
        ours = statistics.median(own[name].seconds for own, _ in pairs)
        theirs = statistics.median(released[name].seconds for _, released in pairs)
        megabytes = max(own[name].megabytes for own, _ in pairs)
        rows[name] = {"seconds": ours, "release": theirs, "ratio": ours / theirs, "MB": megabytes}
    return rows


def stages(today: Installed) -> dict:
    """They overlap. The last row is CalculiX's time for the last meshes alone, with their loads given."""
    today.empty_cache()
    whole = today.run("check", STARTER)
    timings = json.loads((today.out / "result.json").read_text("utf-8"))["timings"]
    rows = {name: {"seconds": seconds} for name, seconds in timings.items()}
    today.run("check", STARTER, "--deck")
    peer = sum(calculix.run(deck) for deck in sorted(today.out.glob("*.inp")))
    return rows | {"whole command": {"seconds": whole.seconds, "CalculiX": peer, "ratio": whole.seconds / peer}}


def growth(today: Installed) -> dict:
    """From a size to ten times that."""

    def balls(times: int) -> list:
        """The starter's grooves and the force on each ball, on a circle so many times as large."""
        keys = {
            "balls.count": 6 * times,
            "balls.pitch_diameter": 36 * times,
            "outer.diameter": 36 * times + 18,
            "inner.bore": min(14 * times, LARGEST_BORE),
            "load.torque": 20 * times**2,
            "load.speed": 4000 / times,
        }
        return ["check", STARTER, "--accuracy=draft", *(f"--set={key}={value}" for key, value in keys.items())]

    def variants(times: int) -> list:
        return [
            "compare",
            STARTER,
            "--estimate",
            "--vary=load.torque=5:24:20",
            f"--vary=groove.radius=4.1:4.4:{25 * times}",
        ]

    def samples(times: int) -> list:
        return ["estimate", ROOT / "designs" / "limiter.toml", f"--set=tolerances.samples={20_000 * times}"]

    rows = {}
    for name, command in (
        ("6 to 60 balls", balls),
        ("500 to 5000 variants", variants),
        ("20,000 to 200,000 samples", samples),
    ):
        today.empty_cache()
        small = today.run(*command(1))
        large = today.run(*command(10))
        rows[name] = {
            "seconds": small.seconds,
            "then": large.seconds,
            "MB": small.megabytes,
            "then MB": large.megabytes,
        }
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=("checks", "quick", "studies", "stages", "growth"))
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        today = Installed(Path(folder, "today"), "HEAD")
        release = Installed(Path(folder, "release"), RELEASE)
        for version in (today, release):  # compiles the kernels, and reads the libraries from disk
            version.run("check", STARTER, "--accuracy=draft")
        parts = {
            "checks": lambda: side_by_side(today, release, checks, turns=3),
            "quick": lambda: side_by_side(today, release, quick_commands, turns=9),
            "studies": lambda: side_by_side(today, release, studies, turns=1),
            "stages": lambda: stages(today),
            "growth": lambda: growth(today),
        }
        for part in arguments.only or parts:
            rows = parts[part]()
            if arguments.json:
                print(json.dumps({part: rows}), flush=True)
                continue
            for name, row in rows.items():
                print(f"{name:28}", "  ".join(f"{heading} {value:7.2f}" for heading, value in row.items()), flush=True)


if __name__ == "__main__":
    main()
