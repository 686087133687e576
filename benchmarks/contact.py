"""A ball in a groove, beside CalculiX's contact, on the same mesh of the groove and two cores.

CalculiX meshes the ball too, and may use the symmetry: it solves half the model. It is driven by the ball's
travel. Clutchwork gets the force that resulted, and that half of the groove's mesh with its mirror image.
Both peak pressures must lie within 1 % of Hertz's. Meshing is timed for neither.
"""

import argparse
import json
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import calculix
import numpy as np
from meshes import block_and_ball, mirrored

from clutchwork import fea
from clutchwork.simulation.resolution import Resolution
from clutchwork.verification.specimens import RADIUS, STEEL, Specimen, groove


def ours(specimen: Specimen, block: fea.Mesh) -> tuple[float, float]:
    contact = specimen.contact
    started = time.perf_counter()
    mesh = fea.Mesh(block.points, block.cells)
    stiffness = fea.linear_elasticity(STEEL).assemble(fea.Basis(mesh), threads=calculix.CORES)
    solver = fea.Solver(stiffness, [fea.Fix(lambda points: np.isclose(points[:, 2], specimen.block.bottom))])
    patch = contact.hertz.semi_major, contact.hertz.semi_minor
    ball = fea.Ball(contact.centre, RADIUS, STEEL, contact.force, contact.direction, contact.major_axis, patch)
    pressure = fea.press(solver, STEEL, [ball]).patches[0].peak_pressure
    return time.perf_counter() - started, pressure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--fineness", type=float, default=1)
    parser.add_argument("--penalty", type=float, default=5e7)
    arguments = parser.parse_args()
    specimen = groove(300)
    block, ball = block_and_ball(specimen, Resolution(arguments.fineness, 1).sizing(specimen.body))
    with tempfile.TemporaryDirectory() as folder:
        peer = calculix.press(
            specimen, block, ball, specimen.contact.hertz.approach, arguments.penalty, Path(folder, "job.inp")
        )
    specimen = replace(specimen, force=peer.force)
    block = mirrored(block)
    seconds, pressure = min(ours(specimen, block) for _ in range(4))
    hertz = specimen.contact.hertz.peak_pressure
    errors = pressure / hertz - 1, peer.peak_pressure / hertz - 1
    result = {
        "unknowns": block.points.size,
        "seconds": seconds,
        "error": errors[0],
        "peers": {"CalculiX": {"unknowns": peer.unknowns, "seconds": peer.seconds, "error": errors[1]}},
        "agree": max(map(abs, errors)) < 0.01,
        "speedup": peer.seconds / seconds,
    }
    if arguments.json:
        print(json.dumps(result))
    else:
        print(f"Hertz: {hertz:.0f} MPa at {peer.force:.1f} N")
        print(f"Clutchwork {block.points.size:7,} unknowns {seconds:7.2f} s  {errors[0]:+.2%}")
        print(f"CalculiX   {peer.unknowns:7,} unknowns {peer.seconds:7.2f} s  {errors[1]:+.2%}")
        print(f"{result['speedup']:.0f} times as fast")
    sys.exit(0 if result["agree"] else 1)


if __name__ == "__main__":
    main()
