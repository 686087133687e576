"""Tells stress under a contact, and the singular stress in a sharp inside corner, from the stress in the body."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from clutchwork.core import tri6
from clutchwork.core.arrays import Floats, Ints, Mask, as_vector, turned, unit
from clutchwork.core.loads import Contact, LineContact, LoadCase
from clutchwork.core.patches import StressSamples
from clutchwork.core.results import SingularPeak
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.stress import probe, von_mises

_BEYOND_A_POINT = 0.6  # radii from the end of a ball's patch to that of its region; a rule of our own
_BEYOND_A_LINE = 0.3  # the same beside a line
_FAR_SIDE = 0.3  # a surface whose normal has this much of the load's direction is the back of a wall
_POINTS_ON_AN_EDGE = 33
_BORDER_SAMPLES = 400  # for each region
_NEAR_THE_BORDER = 0.4  # of the reach; a node that lies deeper in a region says little of its border
_JUST_OUTSIDE = 1.001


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


class StressRegions:
    """Sorts a nodal `stress` into that under a contact, that at a sharp inside corner, and the body's."""

    def __init__(
        self, mesh: Mesh, stress: Floats, case: LoadCase, inside_corners: Ints, corner_distance: float
    ) -> None:
        self._mesh = mesh
        self._stress = stress
        self._equivalent = von_mises(stress)
        self._normals = np.zeros_like(mesh.points)
        self._normals[mesh.boundary] = unit(tri6.area_vectors(mesh.points[mesh.boundary], tri6.NODES))
        self._corners = KDTree(_points_along(mesh, inside_corners))
        self._corner_distance = corner_distance
        self._of_pushes = [region for push in case.pushes for region in contact_regions(push)]
        self._of_all = [region for contact in case.contacts for region in contact_regions(contact)] + self._of_pushes

        under_contacts = self._under_any(mesh.points, self._normals)
        self._at_corners = self._at_corner(mesh.points) & ~under_contacts
        self._in_body = ~under_contacts & ~self._at_corners

    def peak_under(self, contact: Contact) -> float:
        points = self._mesh.points
        own, *_ = contact_regions(contact)
        under = own.holds(points, self._normals)
        # The mesh is too coarse under a push to show a stress, even where this contact's region overlaps it.
        for push in self._of_pushes:
            under &= push.distances(points) >= push.reach / 2
        return float(self._equivalent[under].max())

    def singular_peak(self) -> SingularPeak | None:
        at_corners = self._samples(self._at_corners)
        if not at_corners.von_mises.any():
            return None
        return SingularPeak(as_vector(at_corners.place_of_peak), at_corners.peak)

    def hot_spots(self) -> StressSamples:
        """The highest body stresses. The peak often lies on a region's border, between nodes, so that is probed too."""
        at_nodes = self._samples(self._in_body)
        border = self._border_near(np.flatnonzero(~self._in_body & (self._equivalent > at_nodes.hot_threshold)))
        if not len(border):
            return at_nodes.hot_spots()
        on_border = np.nan_to_num(von_mises(probe(self._mesh, self._stress, border)))
        return (at_nodes + StressSamples(border, on_border)).hot_spots()

    def _samples(self, nodes: Mask) -> StressSamples:
        return StressSamples(self._mesh.points[nodes], self._equivalent[nodes])

    def _border_near(self, nodes: Ints) -> Floats:
        """Places in the body, found by moving these nodes out of their regions."""
        points = self._mesh.points[nodes]
        cores = [(region.nearest(points), region.reach) for region in self._of_all]
        if self._corners.n:
            _, nearest = self._corners.query(points)
            cores.append((self._corners.data[nearest], self._corner_distance))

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
        distances, _ = self._corners.query(points, distance_upper_bound=self._corner_distance)
        return np.asarray(np.isfinite(distances))


def _points_along(mesh: Mesh, edges: Ints) -> Floats:
    """Points closely spaced along these edges, each its mid-side node and two corners."""
    t = np.linspace(-1, 1, _POINTS_ON_AN_EDGE)[:, None]
    shape_values = np.hstack([1 - t**2, t * (t - 1) / 2, t * (t + 1) / 2])
    return np.asarray((shape_values @ mesh.points[edges]).reshape(-1, 3))
