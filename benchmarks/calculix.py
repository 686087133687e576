"""Runs CalculiX, and reads its results."""

import os
import re
import shutil
import subprocess
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from clutchwork.core.tet10 import FACES, Mesh
from clutchwork.mesh.decks import mesh_cards
from clutchwork.verification.specimens import STEEL, Specimen

CORES = 2


def run(deck: Path, cores: int = CORES) -> float:
    """Returns the seconds that the job took."""
    program = shutil.which("ccx")
    if program is None:
        raise SystemExit("CalculiX is missing: install Debian's calculix-ccx or conda-forge's calculix")
    environment = os.environ | {"OMP_NUM_THREADS": str(cores), "OPENBLAS_NUM_THREADS": "1"}
    started = time.perf_counter()
    with deck.with_suffix(".log").open("w") as log:
        subprocess.run([program, deck.stem], cwd=deck.parent, env=environment, stdout=log, check=False)
    if "Job finished" not in (text := deck.with_suffix(".log").read_text()) or "*ERROR" in text:
        raise RuntimeError(f"CalculiX failed: {text[-800:]}")
    return time.perf_counter() - started


def read(deck: Path, block: str) -> tuple[np.ndarray, np.ndarray]:
    """The nodes, counted from zero, and the values of the last block of this name in the .frd file."""
    text = deck.with_suffix(".frd").read_text()
    start = text.rindex(f" -4  {block}")
    lines = re.findall(r"^ -1.*", text[start : text.index("\n -3", start)], re.MULTILINE)
    values = [[float(line[k : k + 12]) for k in range(13, len(line) - 11, 12)] for line in lines]
    return np.array([int(line[3:13]) - 1 for line in lines]), np.array(values)


@dataclass(frozen=True)
class Pressed:
    force: float
    angle: float
    peak_pressure: float
    unknowns: int
    seconds: float


def press(
    specimen: Specimen, block: Mesh, ball: Mesh, approach: float, penalty: float, deck: Path, cores: int = CORES
) -> Pressed:
    """Moves the flat side of half a ball along the load line. The meshes end at the plane of symmetry, y = 0."""
    contact = specimen.contact
    first_node = len(block.points) + 1
    first_element = len(block.cells) + 1
    direction = np.array(contact.direction)
    points = np.vstack([block.points, ball.points])
    driven = first_node - 1 + np.flatnonzero(np.abs(ball.points @ direction) < 1e-6)
    cards = [
        *mesh_cards(block, STEEL, "BLOCK"),
        *mesh_cards(ball, STEEL, "BALL", first_node, first_element),
        *("*SURFACE, NAME=SBLOCK", *_faces_near(specimen, block, 1, 1.35)),
        *("*SURFACE, NAME=SBALL", *_faces_near(specimen, ball, first_element, 1.6)),
        *("*SURFACE INTERACTION, NAME=STEELS", "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR", f"{penalty:g}"),
        *("*CONTACT PAIR, INTERACTION=STEELS, TYPE=SURFACE TO SURFACE", "SBLOCK,SBALL"),
        # One increment is enough, if it is not cut back while the patch is still settling.
        *("*STEP", "*CONTROLS, PARAMETERS=TIME INCREMENTATION", "50,60,70,100", "*STATIC", "1,1", "*BOUNDARY"),
        *(f"{node + 1},1,3" for node in np.flatnonzero(block.points[:, 2] > specimen.block.bottom - 1e-6)),
        *(f"{node + 1},2,2" for node in np.flatnonzero(np.abs(points[:, 1]) < 1e-6)),
        *(f"{node + 1},{k + 1},{k + 1},{approach * direction[k]:.10e}" for node in driven for k in range(3)),
        *("*NODE FILE", "RF", "*CONTACT FILE", "CSTR", "*END STEP", ""),
    ]
    deck.write_text("\n".join(cards))
    seconds = run(deck, cores)
    nodes, forces = read(deck, "FORC")
    x, _, z = forces[np.isin(nodes, driven)].sum(axis=0) * 2
    pressure = float(read(deck, "CONTACT")[1][:, 3].max())
    return Pressed(float(np.hypot(x, z)), float(np.arctan2(x, z)), pressure, points.size, seconds)


def _faces_near(specimen: Specimen, mesh: Mesh, first_element: int, margin: float) -> Iterator[str]:
    contact = specimen.contact
    direction = np.array(contact.direction)
    major = np.array(contact.major_axis)
    faces = mesh.cells[:, FACES]
    outside = np.isin(
        np.sort(faces[..., 3:])[..., ::2] @ [len(mesh.points), 1],
        np.sort(mesh.boundary[:, 3:])[:, ::2] @ [len(mesh.points), 1],
    )
    corners = mesh.points[faces[..., :3]]
    centres = corners.mean(axis=2)
    spread = np.hypot(
        centres @ major / contact.hertz.semi_major, centres @ np.cross(direction, major) / contact.hertz.semi_minor
    )
    on_ball = np.abs(np.linalg.norm(corners, axis=-1) - contact.radius).max(axis=-1) < 0.02 * contact.radius
    on_symmetry_plane = np.abs(corners[..., 1]).max(axis=-1) < 1e-6
    for cell, face in zip(
        *np.nonzero(outside & on_ball & ~on_symmetry_plane & (spread < margin) & (centres @ direction > 0)), strict=True
    ):
        yield f"{cell + first_element},S{face + 1}"
