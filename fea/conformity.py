"""Checks, once for each mesh, that its elements fill a body: each place once, and joined face to face."""

import warnings
from weakref import WeakSet

import numpy as np
from scipy.spatial import KDTree

from clutchwork.core import tet10, tri6
from clutchwork.core.arrays import Floats, Ints, Mask, unit
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.tet10 import EDGES, FACES, Mesh
from clutchwork.fea.jacobians import jacobian_at
from clutchwork.fea.linalg.numbering import cells_around
from clutchwork.fea.search import elements_at
from clutchwork.fea.threads import compiled

_JUST_OUTSIDE = 1e-5  # of a face's width
_ON_A_FACE = 1e-3  # in an element's own coordinates
_CENTRE = np.array([[1 / 3, 1 / 3]])
_REMESH = "Fuse or fragment the volumes before they are meshed"

_sound: WeakSet[Mesh] = WeakSet()


def refuse_unsound(mesh: Mesh, *, of_one_solid: bool = False) -> None:
    """Surfaces that touch without being joined may be meant, as in a crack. They get a warning.

    A mesh that is known to be `of_one_solid` has none, but for a coarse face that bulges into its neighbour.
    """
    if mesh in _sound:
        return
    _refuse_inverted(mesh)
    _refuse_mixed_roles(mesh)
    neighbours = _neighbours(mesh)
    if not of_one_solid:
        _look_beyond_the_surface(mesh, neighbours)
    _sound.add(mesh)


def _near(points: Floats) -> str:
    return f"near {[float(f'{value:.4g}') for value in points.reshape(-1, 3).mean(axis=0)]}"


def _refuse_inverted(mesh: Mesh) -> None:
    reference = tet10.shape_gradients(tet10.cubic_lattice()[0])
    least = _least_jacobians(mesh.points, mesh.cells, mesh.curved, reference)
    bad = np.flatnonzero(least <= 0)
    if len(bad):
        raise ComputationError(
            f"{len(bad)} of {len(least)} elements are inverted or flat, first element {bad[0]} "
            f"{_near(mesh.points[mesh.cells[bad[0], :4]])}. Either the nodes are not in VTK's order (Gmsh swaps the "
            "last two), or a curved surface is meshed too coarsely: clutchwork.mesh.from_solid mends that."
        )


def _refuse_mixed_roles(mesh: Mesh) -> None:
    node = _node_with_two_roles(mesh.cells, EDGES, len(mesh.points))
    if node >= 0:
        raise InputError(
            f"the mesh is not conforming: node {node}, {_near(mesh.points[node])}, is the middle of an edge in one "
            "element, and a corner or the middle of another edge in the next. Hanging nodes cannot be solved, and "
            "every element needs its nodes in VTK's order"
        )


def _neighbours(mesh: Mesh) -> Ints:
    """The element beyond each face, (elements, 4), or −1 on the surface."""
    corners = np.ascontiguousarray(mesh.cells[:, :4])
    neighbours, overlapped, unjoined = _across_faces(mesh.cells, FACES, *cells_around(corners, len(mesh.points)))
    faulty = np.flatnonzero(overlapped >= 0)
    if len(faulty):
        first = faulty[0]
        doubled = len(corners) - len(np.unique(np.sort(corners, axis=1), axis=0))
        place = f"first elements {first} and {overlapped[first]} {_near(mesh.points[corners[first]])}"
        if doubled:
            raise InputError(
                f"{doubled} of the mesh's {len(corners)} elements are doubled, {place}. An MSH 2 file lists a volume "
                "once for each of its physical groups: keep one copy, with numpy.unique(cells, axis=0)"
            )
        raise InputError(f"the mesh is not conforming: {len(faulty)} elements overlap a neighbour, {place}")
    faulty = np.flatnonzero(unjoined >= 0)
    if len(faulty):
        first = faulty[0]
        raise InputError(
            f"the mesh is not conforming: elements {first} and {unjoined[first]}, {_near(mesh.points[corners[first]])},"
            " share a face's corners but not its mid-side nodes. Merge the nodes that coincide"
        )
    return neighbours


def _look_beyond_the_surface(mesh: Mesh, neighbours: Ints) -> None:
    """Just outside each face of the surface there must be air."""
    cell, side = np.nonzero(neighbours < 0)
    faces = mesh.cells[cell[:, None], FACES[side]]
    nodes = mesh.points[faces]
    centres = (tri6.shape_values(_CENTRE) @ nodes)[:, 0]
    areas = tri6.area_vectors(nodes, _CENTRE)[:, 0]
    steps = _JUST_OUTSIDE * np.sqrt(np.linalg.norm(areas, axis=1))
    found = elements_at(mesh, centres + steps[:, None] * unit(areas), outside=0.0)
    covered = np.flatnonzero((found.cells >= 0) & (found.cells != cell))
    if not len(covered):
        return

    shares_a_node = (faces[covered, :3, None] == mesh.cells[found.cells[covered], None, :4]).any(axis=(1, 2))
    lies_on_a_face = tet10.barycentric(found.local[covered]).min(axis=1) < _ON_A_FACE
    distances, _ = KDTree(centres).query(centres[covered], k=2)
    has_a_twin = distances[:, 1] < steps[covered]
    mismatched = covered[shares_a_node & lies_on_a_face & ~has_a_twin]
    if len(mismatched):
        raise InputError(
            f"the mesh is not conforming: {len(mismatched)} faces lie on faces that do not match them, the first "
            f"{_near(centres[mismatched[0]])}. {_REMESH}"
        )
    warnings.warn(
        f"{len(covered)} faces of the mesh's surface touch other elements, or lie inside them, the first "
        f"{_near(centres[covered[0]])}. They are not joined, and carry nothing across, as in a crack. {_REMESH}, "
        "unless that is meant",
        stacklevel=4,
    )


@compiled
def _least_jacobians(points: Floats, cells: Ints, curved: Mask, reference: Floats) -> Floats:
    """At the places that have these `reference` gradients. A straight element's is the same everywhere."""
    least = np.full(len(cells), np.inf)
    for cell in range(len(cells)):
        for place in range(len(reference) if curved[cell] else 1):
            least[cell] = min(least[cell], jacobian_at(points, cells[cell], reference[place]))
    return least


@compiled
def _node_with_two_roles(cells: Ints, edges: Ints, count: int) -> int:
    """A node's role is a number for its edge's two corners, or −1 if it is a corner itself."""
    roles = np.zeros(count, dtype=np.int64)
    for cell in range(len(cells)):
        for a in range(10):
            role = -1
            if a >= 4:
                start, end = cells[cell, edges[a - 4, 0]], cells[cell, edges[a - 4, 1]]
                role = 1 + np.int64(min(start, end)) * count + max(start, end)
            node = cells[cell, a]
            if roles[node] != 0 and roles[node] != role:
                return int(node)
            roles[node] = role
    return -1


@compiled
def _across_faces(cells: Ints, faces: Ints, starts: Ints, around: Ints) -> tuple[Ints, Ints, Ints]:
    """Each face's neighbour; for each element, one that it overlaps; and one with which it shares corners alone.

    Seen from its own element a face runs anticlockwise, so from its neighbour it must run the other way.
    """
    neighbours = np.full((len(cells), 4), -1, dtype=np.int32)
    overlapped = np.full(len(cells), -1, dtype=np.int32)
    unjoined = np.full(len(cells), -1, dtype=np.int32)
    most = 3 * np.diff(starts).max()
    met = np.empty((most, 5), dtype=np.int64)  # the two other corners, the element, its side, a mark of its middles
    for node in range(len(starts) - 1):
        # Each face is met at its lowest corner.
        count = 0
        for cell in around[starts[node] : starts[node + 1]]:
            for side in range(4):
                a, b, c = cells[cell, faces[side, 0]], cells[cell, faces[side, 1]], cells[cell, faces[side, 2]]
                if min(a, b, c) != node:
                    continue
                second, third = (b, c) if a == node else (c, a) if b == node else (a, b)
                middles = np.int64(0)
                for k in range(3, 6):
                    middles += np.int64(cells[cell, faces[side, k]]) ** 2
                for k in range(count):
                    other = met[k, 2]
                    if met[k, 0] == second and met[k, 1] == third:
                        overlapped[other] = cell
                    elif met[k, 0] == third and met[k, 1] == second:
                        neighbours[cell, side] = other
                        neighbours[other, met[k, 3]] = cell
                        if met[k, 4] != middles:
                            unjoined[other] = cell
                met[count, 0], met[count, 1], met[count, 2] = second, third, cell
                met[count, 3], met[count, 4] = side, middles
                count += 1
    return neighbours, overlapped, unjoined
