"""Prescribed displacements, and the rigid motions that they must prevent."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats, Ints, unit
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.arguments import Where, node_mask, numbers
from clutchwork.fea.linalg.matrix import LowerBlocks
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions
from clutchwork.fea.threads import compiled

NodeValues = ArrayLike | Callable[[Floats], ArrayLike]

_RANK_TOLERANCE = 1e-10  # on eigenvalues of sums of unit directions' squares


@dataclass(frozen=True)
class Fix:
    """Holds the nodes that lie `where`, or that are listed: fully, or only along `direction`.

    `displacement` is a vector, of which only the part along `direction` counts, or else the distance along that.
    Both may be given for each node, or as functions of the nodes' coordinates (n, 3).
    """

    where: Where | Ints
    direction: NodeValues | None = None
    displacement: NodeValues = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Held:
    """The held nodes, the projectors (n, 3, 3) on their held directions, and their displacements."""

    nodes: Ints
    projectors: Floats
    displacements: Floats

    @classmethod
    def by(cls, fixes: Sequence[Fix], mesh: Mesh) -> "Held":
        rows = [_rows(fix, f"constraint {number}", mesh) for number, fix in enumerate(fixes, 1)]
        if not rows:
            return cls(np.zeros(0, dtype=int), np.zeros((0, 3, 3)), np.zeros((0, 3)))
        all_nodes, squares, wanted = (np.concatenate(column) for column in zip(*rows, strict=True))
        nodes, index = np.unique(all_nodes, return_inverse=True)
        total = np.zeros((len(nodes), 3, 3))
        right = np.zeros((len(nodes), 3, 1))
        np.add.at(total, index, squares)
        np.add.at(right, index, squares @ wanted[..., None])
        inverse = np.linalg.pinv(total, rcond=_RANK_TOLERANCE, hermitian=True)
        displacements = (inverse @ right)[..., 0]
        conflict = np.abs(squares @ (displacements[index] - wanted)[..., None]).max(axis=(1, 2))
        if conflict.max() > 1e-8 * np.abs(wanted).max():
            raise InputError(f"two constraints give node {all_nodes[conflict.argmax()]} different displacements")
        return cls(nodes, inverse @ total, displacements)

    def part_of(self, vectors: Floats) -> Floats:
        """The held components of nodal vectors (all nodes, 3), at the held nodes."""
        return np.asarray(np.einsum("nij,nj->ni", self.projectors, vectors[self.nodes]))


def _rows(fix: Fix, name: str, mesh: Mesh) -> tuple[Ints, Floats, Floats]:
    """Its nodes, the projectors on their held directions, and their displacements."""
    nodes = _nodes_of(fix, name, mesh)
    places = mesh.points[nodes]
    directions = None
    squares = np.broadcast_to(np.eye(3), (len(nodes), 3, 3))
    if fix.direction is not None:
        directions = _vectors(_values(fix.direction, places, name), len(nodes), f"the direction of {name}")
        if not (np.linalg.norm(directions, axis=1) > 0).all():
            raise InputError(f"{name} has a direction of length zero")
        directions = unit(directions)
        squares = directions[:, :, None] * directions[:, None, :]

    wanted = _values(fix.displacement, places, name)
    if directions is not None and callable(fix.displacement) and wanted.shape == (len(nodes),) == (3,):
        raise InputError(f"the displacement of {name} may be one vector or three distances: give a row for each node")
    is_a_distance = wanted.shape != (3,) and wanted.shape in ((), (len(nodes),), (len(nodes), 1))
    if is_a_distance and directions is not None:
        wanted = wanted.reshape(-1, 1) * directions
    elif is_a_distance and not wanted.any():
        wanted = np.zeros(3)
    wanted = _vectors(wanted, len(nodes), f"the displacement of {name}")

    used = mesh.used[nodes]
    return nodes[used], squares[used], wanted[used]


def _nodes_of(fix: Fix, name: str, mesh: Mesh) -> Ints:
    count = len(mesh.points)
    given = np.asarray(fix.where(mesh.points) if callable(fix.where) else fix.where)
    if given.dtype.kind not in "iu" and given.size:
        given = np.flatnonzero(node_mask(given, count, f"the `where` of {name}"))
    chosen: Ints = given.astype(int).ravel()
    if ((chosen < -count) | (chosen >= count)).any():
        raise InputError(f"{name} lists a node that the mesh does not have: they count from 0 to {count - 1}")
    if len(chosen) == count > 2 and chosen.min() >= 0 and chosen.max() <= 1:
        raise InputError(f"{name} lists only ones and zeros: give true and false, or the nodes' numbers")
    if not mesh.used[chosen].any():
        raise InputError(f"{name} holds no node: nothing lies in the given place")
    return chosen % count


def _values(given: NodeValues, places: Floats, name: str) -> Floats:
    values = numbers(given(places) if callable(given) else given, f"the direction and the displacement of {name}")
    if not np.isfinite(values).all():
        raise InputError(f"{name} has a direction or a displacement that is not finite")
    return values


def _vectors(values: Floats, count: int, name: str) -> Floats:
    if values.shape not in ((3,), (1, 3), (count, 3)):
        given = f"the number {values:g}" if not values.ndim else f"of shape {values.shape}"
        raise InputError(
            f"{name} must be a vector, such as (0, 0, 1), or one for each of its {count} nodes, not {given}"
        )
    return np.broadcast_to(values, (count, 3))


def refuse_free_motion(held: Held, mesh: Mesh, pieces: Ints) -> None:
    """Every piece must be held, by the constraints or by the nodes that it shares with held pieces."""
    projectors = np.zeros((len(mesh.points), 3, 3))
    projectors[held.nodes] = held.projectors
    loose = [np.flatnonzero(mesh.used)]
    if pieces.max() > 1:
        loose = [np.unique(mesh.cells[pieces == label]) for label in np.unique(pieces)]
    while loose:
        motions = [_free_motions(mesh.points[nodes], projectors[nodes]) for nodes in loose]
        if all(free.size for free in motions):
            body = "the body"
            if pieces.max() > 1:
                place = extent(mesh.points[loose[0]])[0].round(3).tolist()
                body = f"the piece around {place}, which shares no face with the rest of the mesh,"
            raise ComputationError(f"{body} is free to {_describe(motions[0])}: add a constraint that stops it")
        for nodes, free in zip(loose, motions, strict=True):
            if not free.size:
                projectors[nodes] = np.eye(3)
        loose = [nodes for nodes, free in zip(loose, motions, strict=True) if free.size]


def _free_motions(points: Floats, projectors: Floats) -> Floats:
    held = np.einsum("nii->n", projectors) > 0
    stopped = (projectors[held] @ rigid_motions(points[held], *extent(points))).reshape(-1, 6)
    strengths, motions = np.linalg.eigh(stopped.T @ stopped)
    return motions[:, strengths <= _RANK_TOLERANCE * strengths[-1]]


def _describe(free: Floats) -> str:
    _, turning, combinations = np.linalg.svd(free[3:])
    turns = int((turning > 1e-6).sum())
    sorted_motions = free @ combinations.T
    words = []
    for verb, axes in (("move along", sorted_motions[:3, turns:]), ("turn about", sorted_motions[3:, :turns])):
        if axes.size:
            axes = unit(axes.T)
            named = [name for name, share in zip("xyz", (axes**2).sum(axis=0), strict=True) if share > 0.999]
            oblique = [str(axis.round(2).tolist()) for axis in axes]
            words.append(f"{verb} {', '.join(named if len(named) == len(axes) else oblique)}")
    return " and to ".join(words)


def with_held_rows(matrix: LowerBlocks, rows: Ints, projectors: Floats) -> LowerBlocks:
    """The matrix with the held directions uncoupled from all others, and of like stiffness."""
    result = matrix.copy()
    slot = np.full(matrix.size, -1, dtype=np.int32)
    slot[rows] = np.arange(len(rows))
    touched = _blocks_touching(matrix.starts, matrix.columns, slot)
    free = np.concatenate([np.eye(3) - projectors, np.eye(3)[None]])
    their_rows = np.searchsorted(matrix.starts, touched, side="right") - 1
    result.blocks[touched] = free[slot[their_rows]] @ matrix.blocks[touched] @ free[slot[matrix.columns[touched]]]
    diagonal = matrix.starts[rows + 1] - 1
    result.blocks[diagonal] += projectors * np.trace(matrix.blocks[diagonal], axis1=1, axis2=2)[:, None, None] / 3
    return result


@compiled
def _blocks_touching(starts: Ints, columns: Ints, slot: Ints) -> Ints:
    touched, count = np.empty(len(columns), dtype=np.int64), 0
    for row in range(len(slot)):
        for k in range(starts[row], starts[row + 1]):
            if slot[row] >= 0 or slot[columns[k]] >= 0:
                touched[count] = k
                count += 1
    return touched[:count]
