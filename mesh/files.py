"""Meshes and their fields, as files for other programs."""

from collections.abc import Mapping
from pathlib import Path

import meshio
import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.tet10 import Mesh


def write_vtu(path: Path, mesh: Mesh, fields: Mapping[str, Floats]) -> None:
    point_data = {name: values.astype(np.float64) for name, values in fields.items()}
    meshio.write(path, meshio.Mesh(mesh.points, [("tetra10", mesh.cells)], point_data), "vtu", compression=None)
