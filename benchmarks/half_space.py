"""Sets the estimate's half-space pressures beside finite elements, at every contact of these designs that has both."""

import argparse
import time
from pathlib import Path

import numpy as np
from plausible import DESIGNS

import clutchwork
from clutchwork.core.loads import PointContact
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.half_spaces import pressure_between

_HARD = {"inner.material": "100Cr6", "outer.material": "100Cr6"}
_SMALL = {"balls.diameter": 4, "balls.pitch_diameter": 24}
_LARGE = {"balls.diameter": 20, "balls.pitch_diameter": 110}
_STIFF = {"spring.wire": 7, "spring.turns": 3}

CASES = [
    ("starter", {"groove.radius": 4.04, "load.torque": 150} | _HARD),
    ("starter", {"groove.contact_angle": 60, "load.torque": 250} | _HARD),
    ("starter", {"groove.contact_angle": 60, "load.torque": 60} | _HARD),
    ("starter", {"groove.profile": "gothic", "groove.radius": 4.06, "load.torque": 120} | _HARD),
    ("starter", {"groove.profile": "rectangular", "load.torque": 5}),
    ("helical", {"groove.contact_angle": 68, "load.torque": 6, "groove.radius": 2.06} | _SMALL),
    ("helical", {"groove.contact_angle": 55, "load.torque": 2000, "groove.radius": 10.2} | _LARGE),
    ("limiter", {}),
    ("limiter", {"groove.profile": "gothic"} | _STIFF),
    ("limiter", {"groove.profile": "vee", "outer.mouth_radius": 2}),
    ("nut-runner", {}),
    ("safety-freewheel", {}),
    ("eccentric-published", {}),
    ("radial", {}),
    ("bicycle-hub", {}),
    ("radial", {"groove.ends": "cylindrical"}),
    ("starter", {"groove.profile": "relieved", "groove.radius": 4.04, "load.torque": 150} | _HARD),
    ("starter", {"groove.profile": "relieved", "groove.contact_angle": 60, "load.torque": 250} | _HARD),
    ("starter", {"groove.profile": "ellipse", "load.torque": 100} | _HARD),
    ("limiter", {"groove.profile": "ellipse"} | _STIFF),
    ("limiter", {"groove.profile": "relieved"} | _STIFF),
    ("elliptic", {"groove.profile": "relieved", "groove.relief_angle": 73}),
]


def design_of(number: int) -> clutchwork.Design:
    example, values = CASES[number]
    return clutchwork.load_design(Path(DESIGNS, f"{example}.toml"), values)


def seconds_to_solve(design: clutchwork.Design) -> dict[tuple[str, str], float]:
    seconds = {}
    for body in model_of(design).analysis.solved:
        for contact in (contact for case in body.cases for contact in case.contacts):
            started = time.perf_counter()
            if isinstance(contact, PointContact) and not contact.hertz.valid and pressure_between(contact):
                seconds[contact.part, contact.name] = time.perf_counter() - started
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", nargs="*", type=int, default=range(len(CASES)))
    errors: dict[str, list[float]] = {"Hertz": [], "half-spaces": []}
    times = []
    for number in parser.parse_args().numbers:
        design = design_of(number)
        seconds = seconds_to_solve(design)
        for contact in clutchwork.check(design).contacts:
            if contact.fe is None or contact.half_space is None:
                continue
            solved = contact.fe.peak_pressure
            errors["Hertz"].append(contact.hertz.peak_pressure / solved - 1)
            errors["half-spaces"].append(contact.half_space.peak_pressure / solved - 1)
            times.append(seconds[contact.part, contact.name])
            print(
                f"{number:2} {contact.part} {contact.name}: {solved:.0f} MPa ± {contact.fe.pressure_uncertainty:.1%}; "
                f"Hertz {errors['Hertz'][-1]:+.1%}, half-spaces {errors['half-spaces'][-1]:+.1%} in {times[-1]:.3f} s; "
                f"{contact.hertz.reason}",
                flush=True,
            )
    for method, found in errors.items():
        sizes = np.abs(found)
        print(
            f"{method}: {min(found):+.1%} to {max(found):+.1%}, median size {np.median(sizes):.1%}, "
            f"{(sizes <= 0.1).sum()} of {len(found)} within 10 %"
        )
    print(f"seconds a contact: median {np.median(times):.3f}, most {max(times):.3f}")


if __name__ == "__main__":
    main()
