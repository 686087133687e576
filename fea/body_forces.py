"""Loads that act throughout a body."""

import numpy as np

from clutchwork.core import tet10
from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.jacobians import jacobian_at
from clutchwork.fea.quadrature import tetrahedron_rule
from clutchwork.fea.threads import compiled

_TONNES_PER_MM3 = 1e-12  # in 1 kg/m³


def centrifugal_forces(mesh: Mesh, density: float, speed: float) -> Floats:
    """Nodal forces of a spin about the z axis, ρ·ω²·r on each mm³. `density` is in kg/m³, and `speed` in rad/s."""
    rule = tetrahedron_rule(2)
    values = tet10.shape_values(rule.points)
    moments = _first_moments(mesh.points, mesh.cells, values, tet10.shape_gradients(rule.points), rule.weights)
    return _TONNES_PER_MM3 * density * speed**2 * moments


@compiled
def _first_moments(points: Floats, cells: Ints, values: Floats, reference: Floats, weights: Floats) -> Floats:
    """∫ N·(x, y, 0) dV, for each node's shape function N."""
    moments = np.zeros_like(points)
    for nodes in cells:
        for q in range(len(weights)):
            volume = weights[q] * jacobian_at(points, nodes, reference[q])
            for axis in range(2):
                coordinate = 0.0
                for a in range(10):
                    coordinate += values[q, a] * points[nodes[a], axis]
                for a in range(10):
                    moments[nodes[a], axis] += values[q, a] * coordinate * volume
    return moments
