"""Prescribed displacements, and the rigid motions that they must prevent."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats, Ints, unit
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import Where
from clutchwork.fea.linalg.matrix import LowerBlocks
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions
from clutchwork.fea.threads import compiled

NodeValues = ArrayLike | Callable[[Floats], ArrayLike]

_RANK_TOLERANCE = 1e-10  # on eigenvalues of sums of unit directions' squares


@dataclass(frozen=True)
class Fix:
    """Holds the nodes that lie `where`, or that are listed: fully, or only along `direction`.

    `displacement` is a vector, of which only the part along `direction` counts. It and `direction`
    may be functions of the nodes' coordinates (n, 3).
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
    def by(cls, fixes: Sequence[Fix], points: Floats) -> "Held":
        rows = [_rows(fix, number, points) for number, fix in enumerate(fixes, 1)]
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


def _rows(fix: Fix, number: int, points: Floats) -> tuple[Ints, Floats, Floats]:
    nodes = np.arange(len(points))[fix.where(points) if callable(fix.where) else fix.where].ravel()
    if not len(nodes):
        raise InputError(f"constraint {number} holds no node: nothing lies in the given place")

    def at_nodes(values: NodeValues) -> Floats:
        array = np.asarray(values(points[nodes]) if callable(values) else values, dtype=float)
        return np.broadcast_to(array, (len(nodes), 3))

    squares = np.broadcast_to(np.eye(3), (len(nodes), 3, 3))
    if fix.direction is not None:
        directions = at_nodes(fix.direction)
        if not (np.linalg.norm(directions, axis=1) > 0).all():
            raise InputError(f"constraint {number} has a direction of length zero")
        squares = unit(directions)[:, :, None] * unit(directions)[:, None, :]
    return nodes, squares, at_nodes(fix.displacement)


def refuse_free_motion(held: Held, mesh: Mesh, pieces: Ints) -> None:
    """Every piece must be held, by the constraints or by the nodes that it shares with held pieces."""
    projectors = np.zeros((len(mesh.points), 3, 3))
    projectors[held.nodes] = held.projectors
    loose = [np.arange(len(mesh.points))]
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
