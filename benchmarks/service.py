"""Times what [life] adds to a check, beside the same check without it, and each example's jam."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import clutchwork

DESIGNS = Path(__file__).parents[1] / "designs"
EXAMPLES = "starter", "limiter", "elliptic", "eccentric", "star", "radial", "roller", "rope"
LIFE = {"life.cycles": 100}  # few enough to pass, since a design that fails also searches for advice
DRIVE = {"drive.motor_inertia": 0.01, "drive.motor_torque": 400, "drive.shaft_stiffness": 20}
SPEEDS = 10, 100, 1500  # rpm
RUNS = 3


def seconds(work: Callable[[], object], runs: int = RUNS) -> float:
    """The shortest of these runs."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    print("design, estimate, with [life], " + ", ".join(f"jam at {speed} rpm" for speed in SPEEDS))
    for name in EXAMPLES:
        design = clutchwork.load_design(DESIGNS / f"{name}.toml")
        times = [seconds(partial(clutchwork.estimate, each)) for each in (design, design.with_values(LIFE))]
        for speed in SPEEDS:
            times.append(seconds(partial(clutchwork.simulate, design.with_values(DRIVE | {"load.speed": speed})), 1))
        print(name, *(f"{each:.2f}" for each in times), sep=", ", flush=True)


if __name__ == "__main__":
    main()
