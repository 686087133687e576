"""The six rigid motions of a body, which strain nothing: the null space of its stiffness."""

import numpy as np

from clutchwork.core.arrays import Floats, Ints, unit


def rigid_motions(points: Floats, centre: Floats, size: float) -> Floats:
    """Three translations and three rotations, (n, 3, 6). A rotation moves points `size` away by one."""
    x, y, z = ((points - centre) / size).T
    motions = np.zeros((len(points), 3, 6))
    motions[:, :, :3] = np.eye(3)
    motions[:, 1, 3], motions[:, 2, 3] = -z, y
    motions[:, 2, 4], motions[:, 0, 4] = -x, z
    motions[:, 0, 5], motions[:, 1, 5] = -y, x
    return motions


def extent(points: Floats) -> tuple[Floats, float]:
    """The centre and the size of a body."""
    low, high = points.min(axis=0), points.max(axis=0)
    return (low + high) / 2, float(np.linalg.norm(high - low)) / 2


def determinate_supports(points: Floats, nodes: Ints) -> list[tuple[int, int]]:
    """Six of these nodes' unknowns, as (node, direction), that just stop every rigid motion."""
    motions = rigid_motions(points[nodes], *extent(points)).reshape(-1, 6)
    chosen = []
    for _ in range(6):
        best = int(np.einsum("ij,ij->i", motions, motions).argmax())
        chosen.append((int(nodes[best // 3]), best % 3))
        stopped = unit(motions[best])
        motions = motions - np.outer(motions @ stopped, stopped)
    return chosen
