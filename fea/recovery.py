"""Strains at the nodes, by Zienkiewicz and Zhu's superconvergent patch recovery.

An element's strain is best at its Gauss points. Round each inner corner node a quadratic is fitted to
those of the elements that meet there. It gives that node's strain, and half that of the mid-side nodes
next to it. A node on the surface takes the mean of the fits that reach it: its own patch has too few
layers of points for a quadratic.

Where the field is smooth, a fit makes a small correction to the mean of the elements' own strains. A
large one means that the patch holds something that a quadratic cannot follow, such as a sharp corner,
and it is not applied.
"""

import numpy as np

from clutchwork.core import tet10
from clutchwork.core.arrays import Floats, Ints, Mask
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.jacobians import physical_gradients
from clutchwork.fea.linalg.numbering import cells_around
from clutchwork.fea.quadrature import tetrahedron_rule
from clutchwork.fea.threads import compiled

_LEAST_CELLS = 8  # in a patch; fewer leave a quadratic poorly determined
_TRUSTED = 0.15  # the correction, over the strain, of which half is applied
_SPARE = 1e-6  # the weight of a value that is used only where there is no better one


def nodal_strain(mesh: Mesh, displacement: Floats) -> Floats:
    """(nodes, 6), with tensor shear strains."""
    gauss = tetrahedron_rule(2).points
    places = tet10.shape_values(gauss) @ mesh.points[mesh.cells]
    strains = _gauss_strains(
        mesh.points, mesh.cells, np.ascontiguousarray(displacement, dtype=float), tet10.shape_gradients(gauss)
    )
    on_surface = np.zeros(len(mesh.points), dtype=bool)
    on_surface[mesh.boundary] = True
    total = np.zeros((len(mesh.points), 6))
    weights = np.zeros(len(mesh.points))
    starts, around = cells_around(np.ascontiguousarray(mesh.cells[:, :4]), len(mesh.points))
    _fit_patches(mesh.points, mesh.cells, starts, around, tet10.EDGES, on_surface, places, strains, total, weights)
    own = _mean_of_elements(mesh, gauss, strains)
    correction = (total - weights[:, None] * own) / np.maximum(weights, _SPARE)[:, None]
    size = np.linalg.norm(correction, axis=1) / (_TRUSTED * np.linalg.norm(own, axis=1) + 1e-30)
    return own + correction / (1 + size**4)[:, None]


def _mean_of_elements(mesh: Mesh, gauss: Floats, strains: Floats) -> Floats:
    """At each node, the mean of its elements' own strains, each carried on linearly from its Gauss points."""
    nodes = np.vstack([np.eye(4), np.eye(4)[tet10.EDGES].mean(axis=1)])
    at_nodes = (nodes @ np.linalg.inv(tet10.barycentric(gauss)) @ strains).reshape(-1, 6)
    count = len(mesh.points)
    sums = np.stack([np.bincount(mesh.cells.ravel(), column, count) for column in at_nodes.T], axis=1)
    return sums / np.maximum(np.bincount(mesh.cells.ravel(), minlength=count), 1)[:, None]


@compiled
def _gauss_strains(points: Floats, cells: Ints, displacement: Floats, reference: Floats) -> Floats:
    gradients, strains = np.empty((10, 3)), np.zeros((len(cells), 4, 6))
    for cell in range(len(cells)):
        nodes = cells[cell]
        for q in range(4):
            physical_gradients(points, nodes, reference[q], gradients)
            for a in range(10):
                x, y, z = gradients[a, 0], gradients[a, 1], gradients[a, 2]
                u, v, w = displacement[nodes[a], 0], displacement[nodes[a], 1], displacement[nodes[a], 2]
                strains[cell, q, 0] += u * x
                strains[cell, q, 1] += v * y
                strains[cell, q, 2] += w * z
                strains[cell, q, 3] += (u * y + v * x) / 2
                strains[cell, q, 4] += (v * z + w * y) / 2
                strains[cell, q, 5] += (u * z + w * x) / 2
    return strains


@compiled
def _monomials(point: Floats, origin: Floats, out: Floats) -> None:
    x, y, z = point[0] - origin[0], point[1] - origin[1], point[2] - origin[2]
    out[0], out[1], out[2], out[3] = 1, x, y, z
    out[4], out[5], out[6], out[7], out[8], out[9] = x * x, y * y, z * z, x * y, y * z, x * z


@compiled
def _fit_patches(
    points: Floats,
    cells: Ints,
    starts: Ints,
    around: Ints,
    edges: Ints,
    on_surface: Mask,
    places: Floats,
    strains: Floats,
    total: Floats,
    weights: Floats,
) -> None:
    terms, system = np.empty(10), np.empty((10, 16))
    for corner in range(len(points)):
        patch = around[starts[corner] : starts[corner + 1]]
        if on_surface[corner] or len(patch) < _LEAST_CELLS:
            continue
        system[:] = 0
        for cell in patch:
            for q in range(4):
                _monomials(places[cell, q], points[corner], terms)
                for i in range(10):
                    for j in range(10):
                        system[i, j] += terms[i] * terms[j]
                    for c in range(6):
                        system[i, 10 + c] += terms[i] * strains[cell, q, c]
        # Gauss-Jordan on the normal equations, which are positive definite.
        for i in range(10):
            pivot = 1 / system[i, i]
            for j in range(16):
                system[i, j] *= pivot
            for k in range(10):
                factor = system[k, i] * (k != i)
                for j in range(16):
                    system[k, j] -= factor * system[i, j]
        for cell in patch:
            for a in range(10):
                node = cells[cell, a]
                near = node == corner or (
                    a >= 4 and corner in (cells[cell, edges[a - 4, 0]], cells[cell, edges[a - 4, 1]])
                )
                weight = 1.0 if near else _SPARE
                _monomials(points[node], points[corner], terms)
                weights[node] += weight
                for i in range(10):
                    for c in range(6):
                        total[node, c] += weight * terms[i] * system[i, 10 + c]
