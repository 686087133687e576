"""Tells stress under a ball, and the singular stress in a sharp inside corner, from the stress in the body."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from clutchwork.core import tri6
from clutchwork.core.arrays import Floats, Ints, Mask, turned, unit
from clutchwork.core.loads import Body, Contact, LineContact, LoadCase
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.stress import probe, von_mises

_HIGH = 0.85  # of the peak; on a finer mesh, the peak may turn out to be at any place above this
_FAR_SIDE = 0.3  # a surface whose normal has this much of the load's direction is the back of a wall
_BORDER_SAMPLES = 400


def contact_zone(contact: Contact) -> float:
    """The distance from a contact within which stress counts as under the ball."""
    if isinstance(contact, LineContact):
        return contact.hertz.semi_minor + 0.3 * contact.radius
    return contact.hertz.semi_major + 0.6 * contact.radius


def half_line(contact: Contact) -> Floats:
    """From the middle of a line contact to one end; zero for a ball."""
    return (contact.length if isinstance(contact, LineContact) else 0) / 2 * np.array(contact.major_axis)


def contact_points(contact: Contact) -> list[tuple[Floats, Floats]]:
    """The place and direction of this contact, and of the same one on each of the other balls."""
    point = np.add(contact.centre, contact.radius * np.array(contact.direction))
    angles = [0.0, *(angle for angle, _ in contact.others)]
    return [(turned(point, angle), turned(contact.direction, angle)) for angle in angles]


def _corner_points(mesh: Mesh, edges: Ints) -> Floats:
    """Points closely spaced along the edges."""
    t = np.linspace(-1, 1, 33)[:, None]
    return np.asarray((np.hstack([1 - t**2, t * (t - 1) / 2, t * (t + 1) / 2]) @ mesh.points[edges]).reshape(-1, 3))


@dataclass(frozen=True)
class _Zone:
    """All within `distance` of a contact's point or line, but for the far side of a wall."""

    place: Floats
    direction: Floats
    half_line: Floats
    distance: float

    def nearest(self, points: Floats) -> Floats:
        if not self.half_line.any():
            return np.broadcast_to(self.place, points.shape)
        along = (points - self.place) @ self.half_line / (self.half_line @ self.half_line)
        return self.place + np.outer(np.clip(along, -1, 1), self.half_line)

    def holds(self, points: Floats, normals: Floats) -> Mask:
        offsets = points - self.nearest(points)
        near = np.einsum("ni,ni->n", offsets, offsets) < self.distance**2
        return np.asarray(near & (normals @ self.direction < _FAR_SIDE))


def _zones(contact: Contact) -> list[_Zone]:
    angles = [0.0, *(angle for angle, _ in contact.others)]
    return [
        _Zone(place, direction, turned(half_line(contact), angle), contact_zone(contact))
        for angle, (place, direction) in zip(angles, contact_points(contact), strict=True)
    ]


class Zones:
    """Sorts the nodes into those under a ball, those at a sharp inside corner, and the body."""

    def __init__(self, mesh: Mesh, body: Body, case: LoadCase, inside_corners: Ints) -> None:
        corners = _corner_points(mesh, inside_corners)
        self._mesh, self._corners, self._corner_distance = mesh, KDTree(corners), body.corner_distance
        self._balls = [zone for contact in (*case.contacts, *case.pushes) for zone in _zones(contact)]
        self._normals = np.zeros_like(mesh.points)
        self._normals[mesh.boundary] = unit(tri6.area_vectors(mesh.points[mesh.boundary], tri6.NODES))
        self.under_balls = [_zones(contact)[0].holds(mesh.points, self._normals) for contact in case.contacts]
        # The mesh is too coarse under a push to show a stress, even where another contact's zone overlaps it.
        for push in (zone for contact in case.pushes for zone in _zones(contact)):
            close = np.linalg.norm(mesh.points - push.nearest(mesh.points), axis=1) < push.distance / 2
            self.under_balls = [under & ~close for under in self.under_balls]
        under_any = self._under_any(mesh.points, self._normals)
        self.at_corners = self._at_corner(mesh.points) & ~under_any
        self.body = ~under_any & ~self.at_corners

    def _under_any(self, points: Floats, normals: Floats) -> Mask:
        under = np.zeros(len(points), dtype=bool)
        for zone in self._balls:
            under |= zone.holds(points, normals)
        return under

    def _at_corner(self, points: Floats) -> Mask:
        return np.asarray(np.isfinite(self._corners.query(points, distance_upper_bound=self._corner_distance)[0]))

    def body_peaks(self, stress: Floats, equivalent: Floats) -> tuple[Floats, Floats]:
        """The places of the highest body stresses and their values, the highest first.

        The peak often lies on a zone's border, between nodes. So nodes just inside are moved out to it.
        """
        points, values = self._mesh.points[self.body], equivalent[self.body]
        inside = np.flatnonzero(~self.body & (equivalent > _HIGH * values.max()))
        near = self._mesh.points[inside]
        borders = [(zone.nearest(near), zone.distance) for zone in self._balls]
        if self._corners.n:
            borders.append((self._corners.data[self._corners.query(near)[1]], self._corner_distance))
        moved: list[Floats] = [np.zeros((0, 3))]
        normals = moved.copy()
        for centres, distance in borders:
            depth = np.linalg.norm(near - centres, axis=1) / distance
            chosen = np.flatnonzero((depth > 0.4) & (depth < 1))
            chosen = chosen[np.argsort(-(equivalent[inside] * depth)[chosen])[:_BORDER_SAMPLES]]
            moved.append(centres[chosen] + 1.001 * (near - centres)[chosen] / depth[chosen, None])
            normals.append(self._normals[inside[chosen]])
        border = np.concatenate(moved)
        border = border[~self._under_any(border, np.concatenate(normals)) & ~self._at_corner(border)]
        if len(border):
            points = np.vstack([points, border])
            values = np.r_[values, np.nan_to_num(von_mises(probe(self._mesh, stress, border)))]
        high = np.argsort(-values)[: (values >= _HIGH * values.max()).sum()]
        return points[high], values[high]
