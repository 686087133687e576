"""Tells stress under a contact, and that in an inside corner, from the nominal stress in the body."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from clutchwork.core import tri6
from clutchwork.core.arrays import Floats, Ints, Mask, as_vector, turned, unit
from clutchwork.core.loads import Contact, LineContact, LoadCase
from clutchwork.core.part_results import SingularPeak
from clutchwork.core.patches import StressSamples
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.stress import probe, von_mises
from clutchwork.mesh.quality import MeshedSolid

_BEYOND_A_POINT = 0.6  # radii from the end of a ball's patch to that of its region; a rule of our own
_BEYOND_A_LINE = 0.3  # the same beside a line
_FAR_SIDE = 0.3  # a surface whose normal has this much of the load's direction is the back of a wall
_BEHIND = 0.8  # the same, of the direction from a corner
_ROUNDING = 0.02  # mm between the points along a corner
_POINTS_ON_AN_EDGE = 33
_BORDER_SAMPLES = 400  # for each region
_NEAR_THE_BORDER = 0.4  # of the reach; a node that lies deeper in a region says little of its border
_JUST_OUTSIDE = 1.001

# Beside a contact that is not resolved, by rules of our own:
_BESIDE = 1.5  # reaches
_FINE_ENOUGH = 0.35  # an element's size, over its distance from the contact
_COUNTS = 0.8  # of the stress in a coarser one


@dataclass(frozen=True)
class ContactRegion:
    """All within `reach` of a contact's point or line, but for the far side of a wall.

    `half_line` runs from its `place` to one end of a line, and is zero for a ball.
    """

    place: Floats
    direction: Floats
    half_line: Floats
    reach: float

    def nearest(self, points: Floats) -> Floats:
        """The place on the contact that is nearest to each point."""
        if not self.half_line.any():
            return np.broadcast_to(self.place, points.shape)
        along = (points - self.place) @ self.half_line / (self.half_line @ self.half_line)
        return self.place + np.outer(np.clip(along, -1, 1), self.half_line)

    def distances(self, points: Floats) -> Floats:
        return np.linalg.norm(points - self.nearest(points), axis=1)

    def holds(self, points: Floats, normals: Floats) -> Mask:
        return np.asarray((self.distances(points) < self.reach) & (normals @ self.direction < _FAR_SIDE))


def contact_regions(contact: Contact) -> list[ContactRegion]:
    """That of this contact first, and then those of the same contact on each of the other balls."""
    if isinstance(contact, LineContact):
        half_line = contact.length / 2 * np.array(contact.major_axis)
        reach = contact.hertz.semi_minor + _BEYOND_A_LINE * contact.radius
    else:
        half_line = np.zeros(3)
        reach = contact.hertz.semi_major + _BEYOND_A_POINT * contact.radius
    return [
        ContactRegion(turned(contact.point, angle), turned(contact.direction, angle), turned(half_line, angle), reach)
        for angle, _ in contact.repeats
    ]


class _Corners(NamedTuple):
    """All within `reach` of some points."""

    points: KDTree
    reach: float

    def hold(self, places: Floats) -> Mask:
        distances, _ = self.points.query(places, distance_upper_bound=self.reach)
        return np.asarray(np.isfinite(distances))

    def nearest(self, places: Floats) -> Floats:
        """The nearest point to each place, or one at infinity if none is within reach."""
        _, rows = self.points.query(places, distance_upper_bound=self.reach)
        return np.vstack([self.points.data, np.full(3, np.inf)])[rows]


class StressRegions:
    """Sorts a nodal `stress` into that under a contact, that at an inside corner, and the nominal one."""

    def __init__(self, meshed: MeshedSolid, stress: Floats, case: LoadCase, corner_distance: float) -> None:
        self._mesh = mesh = meshed.mesh
        self._stress = stress
        self._equivalent = von_mises(stress)
        self._for_cuts = bool(case.for_cuts)
        if case.for_cuts:
            self._equivalent *= np.isin(np.arange(len(stress)), meshed.new_nodes)
        self._normals = np.zeros_like(mesh.points)
        self._normals[mesh.boundary] = unit(tri6.area_vectors(mesh.points[mesh.boundary], tri6.NODES))
        sharp = _Corners(_tree(_points_along(mesh, meshed.inside_corners)), corner_distance)
        self._corners = [sharp, *_rounded_corners(meshed, corner_distance)]
        self._of_pushes = [region for push in case.pushes for region in contact_regions(push)]
        self._of_all = list(self._of_pushes)
        self._unresolved = list(self._of_pushes)
        for own, *of_copies in map(contact_regions, case.contacts):
            self._of_all += (own, *of_copies)
            self._unresolved += of_copies

        under_contacts = self._under_any(mesh.points, self._normals)
        under_contacts[meshed.new_nodes] = False  # a user's cut is rated wherever it lies
        self._at_sharp_corners = sharp.hold(mesh.points) & ~under_contacts
        self._in_body = ~under_contacts
        self._in_body[~under_contacts] = ~self._at_corner(mesh.points[~under_contacts])
        self._in_body |= self._behind_new_corners(meshed, corner_distance) & ~under_contacts
        self.clear_of_contacts: Mask = ~under_contacts
        self.with_a_limit_value: Mask = ~under_contacts & ~self._at_sharp_corners

    def _behind_new_corners(self, meshed: MeshedSolid, corner_distance: float) -> Mask:
        """The nodes on the back of a wall that is thinner than a corner's region."""
        points = self._mesh.points
        behind = np.zeros(len(points), dtype=bool)
        if len(meshed.new_corners):
            corners = KDTree(_points_along(self._mesh, meshed.new_corners))
            distances, nearest = corners.query(points, distance_upper_bound=corner_distance)
            near = np.flatnonzero(np.isfinite(distances))
            outward = points[near] - corners.data[nearest[near]]
            behind[near] = (outward * self._normals[near]).sum(axis=1) > _BEHIND * distances[near] + _ROUNDING
        behind[meshed.notches.triangles] = False
        return behind

    def peak_under(self, contact: Contact) -> float:
        points = self._mesh.points
        own, *_ = contact_regions(contact)
        under = own.holds(points, self._normals)
        # The mesh is too coarse under a push to show a stress, even where this contact's region overlaps it.
        for push in self._of_pushes:
            under &= push.distances(points) >= push.reach / 2
        return float(self._equivalent[under].max())

    def singular_peak(self) -> SingularPeak | None:
        at_corners = self._samples(self._at_sharp_corners)
        if not at_corners.von_mises.any():
            return None
        return SingularPeak(as_vector(at_corners.place_of_peak), at_corners.peak)

    def hot_spots(self) -> StressSamples:
        """The highest nominal stresses. Beside a contact that is not resolved, coarse elements read too high.

        There a stress counts only in part, until it is so high all the same that a finer mesh looks at it.
        """
        samples = self._nominal()
        _, nearest = _tree(self._mesh.points[self._mesh.edges[:, 0]]).query(samples.places)
        _, start, end = self._mesh.points[self._mesh.edges[nearest].T]
        sizes = np.linalg.norm(end - start, axis=1)
        coarse = np.zeros(len(sizes), dtype=bool)
        for region in self._unresolved:
            distances = region.distances(samples.places)
            coarse |= (distances < _BESIDE * region.reach) & (sizes > _FINE_ENOUGH * distances)
        return StressSamples(samples.places, np.where(coarse, _COUNTS, 1) * samples.von_mises).hot_spots()

    def _nominal(self) -> StressSamples:
        """The peak often lies on a region's border, between nodes, so that is probed too."""
        at_nodes = self._samples(self._in_body)
        if self._for_cuts:
            return at_nodes
        border = self._border_near(np.flatnonzero(~self._in_body & (self._equivalent > at_nodes.hot_threshold)))
        if not len(border):
            return at_nodes
        on_border = np.nan_to_num(von_mises(probe(self._mesh, self._stress, border)))
        return at_nodes + StressSamples(border, on_border)

    def _samples(self, nodes: Mask) -> StressSamples:
        return StressSamples(self._mesh.points[nodes], self._equivalent[nodes])

    def _border_near(self, nodes: Ints) -> Floats:
        """Places in the body, found by moving these nodes out of their regions."""
        points = self._mesh.points[nodes]
        cores = [(region.nearest(points), region.reach) for region in self._of_all]
        for corners in self._corners:
            if corners.points.n:
                cores.append((corners.nearest(points), corners.reach))

        places: list[Floats] = [np.zeros((0, 3))]
        normals: list[Floats] = [np.zeros((0, 3))]
        for centres, reach in cores:
            outward = points - centres
            share = np.linalg.norm(outward, axis=1) / reach
            near = np.flatnonzero((share > _NEAR_THE_BORDER) & (share < 1))
            promise = (self._equivalent[nodes] * share)[near]
            chosen = near[np.argsort(-promise)[:_BORDER_SAMPLES]]
            places.append(centres[chosen] + _JUST_OUTSIDE * outward[chosen] / share[chosen, None])
            normals.append(self._normals[nodes[chosen]])
        border = np.concatenate(places)
        return border[~self._under_any(border, np.concatenate(normals)) & ~self._at_corner(border)]

    def _under_any(self, points: Floats, normals: Floats) -> Mask:
        under = np.zeros(len(points), dtype=bool)
        for region in self._of_all:
            under |= region.holds(points, normals)
        return under

    def _at_corner(self, points: Floats) -> Mask:
        return np.asarray(np.any([corners.hold(points) for corners in self._corners], axis=0))


def _rounded_corners(meshed: MeshedSolid, corner_distance: float) -> Iterator[_Corners]:
    """A fillet ends one radius from the corner that it rounds, so its region reaches that much less far."""
    mesh = meshed.mesh
    notches = meshed.notches
    for radius in np.unique(notches.radii[notches.radii < corner_distance]):
        edges = mesh.edges[np.isin(mesh.edges[:, 0], notches.triangles[notches.radii == radius])]
        yield _Corners(_tree(_points_along(mesh, edges)), corner_distance - float(radius))


def _tree(points: Floats) -> KDTree:
    """Split at the middle rather than the median, it is quicker to build, and to search from afar."""
    return KDTree(points, leafsize=64, balanced_tree=False, compact_nodes=False)


def _points_along(mesh: Mesh, edges: Ints) -> Floats:
    """Points closely spaced along these edges, each its mid-side node and two corners."""
    t = np.linspace(-1, 1, _POINTS_ON_AN_EDGE)[:, None]
    shape_values = np.hstack([1 - t**2, t * (t - 1) / 2, t * (t + 1) / 2])
    return np.asarray((shape_values @ mesh.points[edges]).reshape(-1, 3))
