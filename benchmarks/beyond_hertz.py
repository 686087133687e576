"""Solves the contacts that are beyond Hertz with CalculiX and a meshed ball, and with Clutchwork at the same load.

Standard output is the text of clutchwork/verification/calculix.toml, which `clutchwork verify` compares with.
"""

import argparse
import sys
import tempfile
from dataclasses import replace
from math import degrees
from pathlib import Path

import calculix
from meshes import block_and_ball

from clutchwork.runtime.stages import Stages
from clutchwork.simulation.resolution import Resolution, at_spikes
from clutchwork.verification.contact import solve
from clutchwork.verification.specimens import BEYOND_HERTZ

_OVERLAP = 0.004  # the penalty lets the bodies overlap by this share of the approach


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", nargs="*", type=int, default=range(len(BEYOND_HERTZ)))
    parser.add_argument("--fineness", type=float, default=1)
    parser.add_argument("--cores", type=int, default=calculix.CORES)
    arguments = parser.parse_args()
    print("# CalculiX with a meshed ball, written by benchmarks/beyond_hertz.py. N, degrees and MPa.")
    for specimen in (BEYOND_HERTZ[number] for number in arguments.numbers):
        # Our solution only shows where the mesh must be fine.
        first = solve(specimen, "draft", Stages(None)).solved
        sizing = Resolution(arguments.fineness, 0.6).sizing(specimen.body)
        sizing = replace(sizing, hints=(*sizing.hints, *at_spikes(first)))
        hertz = specimen.contact.hertz
        penalty = first.contacts[0].patch.peak_pressure / (_OVERLAP * hertz.approach)
        with tempfile.TemporaryDirectory() as folder:
            meshes = block_and_ball(specimen, sizing)
            peer = calculix.press(specimen, *meshes, hertz.approach, penalty, Path(folder, "job.inp"), arguments.cores)
        print(f'\n["{specimen.name}"]  # {peer.unknowns:,} unknowns in half the model, penalty {penalty:.2g} N/mm³')
        print(
            f"force = {peer.force:.2f}\nangle = {degrees(peer.angle):.3f}\npeak_pressure = {peer.peak_pressure:.1f}",
            flush=True,
        )
        ours = solve(replace(specimen, force=peer.force, angle=peer.angle), "standard", Stages(None))
        pressure = ours.solved.contacts[0].patch.peak_pressure
        uncertainty = ours.contact_uncertainties[0].pressure
        print(
            f"{specimen.name}: ours {pressure:.1f} ± {uncertainty:.1%}; CalculiX took {peer.seconds:.0f} s",
            file=sys.stderr,
        )


if __name__ == "__main__":
    main()
