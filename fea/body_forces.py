"""Loads that act throughout a body."""

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import Basis

_TONNES_PER_MM3 = 1e-12  # in 1 kg/m³


def centrifugal_forces(mesh: Mesh, density: float, speed: float) -> Floats:
    """Nodal forces of a spin about the z axis, ρ·ω²·r on each mm³. `density` is in kg/m³, and `speed` in rad/s."""
    forces = np.zeros_like(mesh.points)
    for batch in Basis(mesh, degree=2).batches():
        from_axis = batch.points * [1, 1, 0]
        np.add.at(forces, batch.nodes, batch.values.T @ (batch.weights[..., None] * from_axis))
    return _TONNES_PER_MM3 * density * speed**2 * forces
