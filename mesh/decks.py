"""Meshes and loads as CalculiX input. Its numbers may be twenty characters wide at most."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.material import Elastic
from clutchwork.core.tet10 import Mesh


def mesh_cards(mesh: Mesh, material: Elastic, name: str, first_node: int = 1, first_element: int = 1) -> Iterator[str]:
    yield f"*NODE, NSET=N{name}"
    for node, (x, y, z) in enumerate(mesh.points.tolist(), first_node):
        yield f"{node},{x:.12e},{y:.12e},{z:.12e}"
    yield f"*ELEMENT, TYPE=C3D10, ELSET=E{name}"
    for element, nodes in enumerate((mesh.cells + first_node).tolist(), first_element):
        yield f"{element},{','.join(map(str, nodes))}"
    yield from (f"*MATERIAL, NAME={name}", "*ELASTIC", f"{material.youngs_modulus:.12g},{material.poisson_ratio:.12g}")
    yield f"*SOLID SECTION, ELSET=E{name}, MATERIAL={name}"


def write_deck(
    path: Path, mesh: Mesh, material: Elastic, forces: Floats, held: Iterable[tuple[int, int, float]], solver: str = ""
) -> None:
    """A linear job that writes displacements and stresses to the .frd file.

    `held` lists node, direction and displacement, counting from zero. Node n is the deck's n + 1.
    """
    loaded = np.argwhere(forces)
    cards = [
        "** Units: mm, N, MPa",
        *mesh_cards(mesh, material, "ALL"),
        "*STEP",
        f"*STATIC, SOLVER={solver}" if solver else "*STATIC",
        "*BOUNDARY",
        *(f"{node + 1},{direction + 1},{direction + 1},{value:.12e}" for node, direction, value in held),
        "*CLOAD",
        *(f"{node + 1},{direction + 1},{forces[node, direction]:.12e}" for node, direction in loaded),
        *("*NODE FILE", "U", "*EL FILE", "S", "*END STEP", ""),
    ]
    path.write_text("\n".join(cards), encoding="ascii")
