"""Writes a solved part for other programs: its fields as VTU, and its loads as a CalculiX job."""

from pathlib import Path

import numpy as np

from clutchwork.core.solved import SolvedBody
from clutchwork.fea.linalg.rigid_motions import determinate_supports
from clutchwork.fea.stress import von_mises
from clutchwork.mesh.decks import write_deck
from clutchwork.mesh.files import write_vtu


def write_fields(solved: SolvedBody, folder: Path, deck: bool) -> None:
    """The first load case's files bear the part's name alone."""
    mesh = solved.mesh
    for number, case in enumerate(solved.cases):
        name = solved.body.name
        if number > 0:
            name += "-" + case.case.name.replace(" ", "-")
        fields = {"displacement": case.displacement, "stress": case.stress, "von_mises": von_mises(case.stress)}
        write_vtu(folder / f"{name}.vtu", mesh, fields)
        if deck:
            # The loads balance, so six supports carry nothing. They only put the part where the VTU file has it.
            supports = determinate_supports(mesh.points, np.unique(mesh.cells[:, :4]))
            held = [(node, direction, float(case.displacement[node, direction])) for node, direction in supports]
            write_deck(folder / f"{name}.inp", mesh, solved.body.material, case.forces, held)
