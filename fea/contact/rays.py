"""Where the rays from a ball's centre through a grid's cells meet a mesh's curved surface."""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sparse

from clutchwork.core import tri6
from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.contact.pressure_grid import PressureGrid
from clutchwork.fea.threads import compiled

_REACH = 1.3  # in ball radii; a surface further from the centre cannot come into contact
_BEHIND = -0.5  # the cosine from the load line beyond which a face is too near the projection's pole
_FACE_SPAN = 2  # of its longest edge: none of its nodes is this much nearer than its first corner
_BULGE = 0.15  # of a face's size: the margin for its curved sides


@dataclass(frozen=True)
class Footprint:
    """`gap` is each cell's mean distance from the ball to the surface, infinite where a ray finds none.

    `loading` turns the forces on the cells into nodal forces, both flattened. Its transpose turns nodal
    displacements into each cell's mean displacement along its rays.
    """

    gap: Floats
    loading: sparse.csr_array
    element_sizes: Floats  # the mean, over each cell's rays, of their faces' longest edges


def cast(mesh: Mesh, grid: PressureGrid, rays: tuple[int, int] = (1, 1)) -> Footprint:
    """`rays` is the number of rays in each cell, along each of its sides."""
    fine = grid.divided(*rays)
    faces = _faces_about(mesh, grid)
    nodes = (mesh.points[faces] - grid.centre) @ grid.axes.T
    distances, projected = grid.project(nodes)
    sizes = tri6.longest_edges(nodes)
    within_reach = distances.min(axis=1) < _REACH * grid.radius + sizes / 2
    in_front = (nodes[..., 2] > _BEHIND * distances).all(axis=1)
    near = np.flatnonzero(within_reach & in_front)
    low, high = _boxes(projected[near], fine)

    length = np.full(fine.shape, _REACH * grid.radius)
    face = np.full(fine.shape, -1)
    local = np.zeros((*fine.shape, 2))
    _intersect(np.ascontiguousarray(nodes[near]), low, high, fine.origins, fine.local_directions, length, face, local)
    hit = face >= 0
    faces_hit = near[face[hit]]

    ray_rows, ray_columns = np.nonzero(hit)
    cells = (ray_rows // rays[0]) * grid.shape[1] + ray_columns // rays[1]
    values = tri6.shape_values(local[hit])[:, :, None] * fine.directions[hit][:, None, :] / (rays[0] * rays[1])
    unknowns = 3 * faces[faces_hit][:, :, None] + np.arange(3)
    entries = values.ravel(), (unknowns.ravel(), np.repeat(cells, 6 * 3))
    element_sizes = np.full(fine.shape, np.inf)
    element_sizes[hit] = sizes[faces_hit]

    def mean_of_each_cell(of_rays: Floats) -> Floats:
        return of_rays.reshape(grid.shape[0], rays[0], -1, rays[1]).mean(axis=(1, 3))

    return Footprint(
        gap=mean_of_each_cell(np.where(hit, length - grid.radius, np.inf)),
        loading=sparse.csr_array(entries, shape=(mesh.points.size, grid.areas.size)),
        element_sizes=mean_of_each_cell(element_sizes),
    )


def _faces_about(mesh: Mesh, grid: PressureGrid) -> Ints:
    """All that may be within reach, and few others: a part may have hundreds of balls."""
    distances, _ = grid.project((mesh.points[mesh.boundary[:, 0]] - grid.centre) @ grid.axes.T)
    return mesh.boundary[distances < _REACH * grid.radius + _FACE_SPAN * mesh.boundary_sizes]


def _boxes(projected: Floats, grid: PressureGrid) -> tuple[Ints, Ints]:
    """The first cell, and the one past the last, that each projected face may cover along each axis."""
    in_cells = projected / grid.cell + (np.array(grid.shape) - 1) / 2
    margin = _BULGE * np.ptp(in_cells * grid.cell, axis=1).max(axis=1, keepdims=True) / grid.cell
    low = np.clip(np.ceil(in_cells.min(axis=1) - margin), 0, grid.shape)
    high = np.clip(np.floor(in_cells.max(axis=1) + margin) + 1, 0, grid.shape)
    return low.astype(np.int64), high.astype(np.int64)


@compiled
def _intersect(
    nodes: Floats, low: Ints, high: Ints, origins: Floats, directions: Floats, length: Floats, face: Ints, local: Floats
) -> None:
    """For each ray, keep the nearest face that it enters: Newton's method on each."""
    miss, du, dv = np.empty(3), np.empty(3), np.empty(3)
    for f in range(len(nodes)):
        for i in range(low[f, 0], high[f, 0]):
            for j in range(low[f, 1], high[f, 1]):
                ray, u, v = directions[i, j], 1 / 3, 1 / 3
                for _ in range(12):
                    w = 1 - u - v
                    for c in range(3):
                        a0, a1, a2 = nodes[f, 0, c], nodes[f, 1, c], nodes[f, 2, c]
                        m0, m1, m2 = 4 * nodes[f, 3, c], 4 * nodes[f, 4, c], 4 * nodes[f, 5, c]
                        miss[c] = a0 * w * (2 * w - 1) + a1 * u * (2 * u - 1) + a2 * v * (2 * v - 1)
                        miss[c] += m0 * w * u + m1 * u * v + m2 * v * w
                        du[c] = a0 * (1 - 4 * w) + a1 * (4 * u - 1) + m0 * (w - u) + (m1 - m2) * v
                        dv[c] = a0 * (1 - 4 * w) + a2 * (4 * v - 1) + m2 * (w - v) + (m1 - m0) * u
                    miss[0] -= origins[i]
                    facing = _triple(du, dv, ray)
                    step_u, step_v = -_triple(miss, dv, ray) / facing, -_triple(du, miss, ray) / facing
                    u, v = u + step_u, v + step_v
                    if not abs(u) + abs(v) < 20:
                        break
                    if abs(step_u) + abs(step_v) < 1e-8:
                        distance = _triple(du, dv, miss) / facing
                        if facing < 0 and min(u, v, 1 - u - v) > -1e-7 and 0 < distance < length[i, j]:
                            length[i, j], face[i, j], local[i, j, 0], local[i, j, 1] = distance, f, u, v
                        break


@compiled
def _triple(a: Floats, b: Floats, c: Floats) -> float:
    return float(
        a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0])
    )
