"""Solves a part under one load case, and reads its stresses apart: under the balls, in the body, at corners."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ..core import tri6
from ..core.arrays import Floats, Ints, Mask, Vector, as_vector, turned, unit
from ..core.loads import BallContact, Body, HoopGauge, LoadCase
from ..core.results import ContactFE, SingularPeak
from ..core.tet10 import Mesh
from .basis import Basis
from .bearings import Bearings, spread_force
from .contact import Ball, Patch, press
from .forms import linear_elasticity
from .solver import Solver
from .stress import as_tensor, nodal_stress, probe, von_mises

_FAR_SIDE = 0.3  # a surface whose normal has this much of the load's direction is the back of a wall
_BORDER_SAMPLES = 400


def contact_zone(contact: BallContact) -> float:
    """The distance from a contact within which stress counts as under the ball."""
    return contact.hertz.semi_major + 0.6 * contact.radius


def contact_points(contact: BallContact) -> list[tuple[Floats, Floats]]:
    """The place and direction of this contact, and of the same one on each of the other balls."""
    point = np.add(contact.centre, contact.radius * np.array(contact.direction))
    angles = [0.0, *(angle for angle, _ in contact.others)]
    return [(turned(point, angle), turned(contact.direction, angle)) for angle in angles]


@dataclass(frozen=True, eq=False)
class SolvedCase:
    """`body_nodes` marks the nodes whose stress counts as body stress; `hot_spot` is where that peaks."""

    case: LoadCase
    forces: Floats
    displacement: Floats
    stress: Floats
    patches: tuple[Patch, ...]
    contacts: tuple[ContactFE, ...]
    body_nodes: Mask
    body_stress: float
    hot_spot: Vector
    singular_peak: SingularPeak | None
    hoop_stress: float | None


@dataclass(frozen=True, eq=False)
class SolvedBody:
    body: Body
    mesh: Mesh
    cases: tuple[SolvedCase, ...]

    @property
    def worst(self) -> SolvedCase:
        return max(self.cases, key=lambda case: case.body_stress)


def solve_body(body: Body, mesh: Mesh, inside_corners: Ints, cells: int, threads: int) -> SolvedBody:
    """`inside_corners` are the mesh's edges in sharp inside corners; `cells` sets the pressure grids."""
    solver = Solver(linear_elasticity(body.material).assemble(Basis(mesh), threads=threads), floating=True)
    bearings, corners = Bearings(mesh, body.bearings), _corner_points(mesh, inside_corners)
    cases = tuple(_solve_case(body, case, solver, bearings, corners, cells) for case in body.cases)
    return SolvedBody(body, mesh, cases)


def _corner_points(mesh: Mesh, edges: Ints) -> Floats:
    """Points closely spaced along the edges."""
    t = np.linspace(-1, 1, 33)[:, None]
    return np.asarray((np.hstack([1 - t**2, t * (t - 1) / 2, t * (t + 1) / 2]) @ mesh.points[edges]).reshape(-1, 3))


def _solve_case(
    body: Body, case: LoadCase, solver: Solver, bearings: Bearings, corners: Floats, cells: int
) -> SolvedCase:
    mesh = solver.mesh
    spread = sum((spread_force(mesh, *load) for load in case.spread), np.zeros_like(mesh.points))
    balls = [
        Ball(
            c.centre,
            c.radius,
            c.ball_material,
            c.force,
            c.direction,
            c.major_axis,
            (c.hertz.semi_major, c.hertz.semi_minor),
            cells,
            c.others,
        )
        for c in case.contacts
    ]
    pressed = press(
        solver, body.material, balls, other_loads=lambda forces: spread + bearings.reactions(forces + spread)
    )
    displacement, loaded = pressed.solution.displacement, pressed.forces.any(axis=1)
    loaded[mesh.boundary[loaded[mesh.boundary[:, 3:]].any(axis=1)]] = True
    stress = nodal_stress(mesh, body.material, displacement, free=~loaded)
    equivalent = von_mises(stress)

    zones = _Zones(mesh, body, case, corners)
    contacts = tuple(
        ContactFE(patch.peak_pressure, float(equivalent[zone].max()), patch.semi_major, patch.semi_minor)
        for patch, zone in zip(pressed.patches, zones.under_balls, strict=True)
    )
    body_stress, hot_spot = zones.body_peak(stress, equivalent)
    singular = None
    if zones.at_corners.any() and (peak := equivalent * zones.at_corners).max() > body_stress:
        singular = SingularPeak(as_vector(mesh.points[peak.argmax()]), float(peak.max()))
    hoop = None if body.hoop is None else _hoop_stress(mesh, stress, body.hoop)
    return SolvedCase(
        case,
        pressed.forces,
        displacement,
        stress,
        pressed.patches,
        contacts,
        zones.body,
        body_stress,
        hot_spot,
        singular,
        hoop,
    )


class _Zones:
    """Sorts the nodes into those under a ball, those at a sharp inside corner, and the body."""

    def __init__(self, mesh: Mesh, body: Body, case: LoadCase, corners: Floats) -> None:
        self._mesh, self._corners, self._corner_distance = mesh, KDTree(corners), body.corner_distance
        self._balls = [(*place, contact_zone(c)) for c in case.contacts for place in contact_points(c)]
        self._normals = np.zeros_like(mesh.points)
        self._normals[mesh.boundary] = unit(tri6.area_vectors(mesh.points[mesh.boundary], tri6.NODES))
        self.under_balls = [
            self._under(mesh.points, self._normals, *contact_points(c)[0], contact_zone(c)) for c in case.contacts
        ]
        under_any = self._under_any(mesh.points, self._normals)
        self.at_corners = self._at_corner(mesh.points) & ~under_any
        self.body = ~under_any & ~self.at_corners

    def _under(self, points: Floats, normals: Floats, place: Floats, direction: Floats, distance: float) -> Mask:
        near = np.einsum("ni,ni->n", points - place, points - place) < distance**2
        return np.asarray(near & (normals @ direction < _FAR_SIDE))

    def _under_any(self, points: Floats, normals: Floats) -> Mask:
        return np.asarray(np.any([self._under(points, normals, *ball) for ball in self._balls], axis=0))

    def _at_corner(self, points: Floats) -> Mask:
        return np.asarray(np.isfinite(self._corners.query(points, distance_upper_bound=self._corner_distance)[0]))

    def body_peak(self, stress: Floats, equivalent: Floats) -> tuple[float, Vector]:
        """The peak often lies on a zone's border, between nodes. So nodes just inside are moved out to it."""
        points, values = self._mesh.points[self.body], equivalent[self.body]
        inside = np.flatnonzero(~self.body & (equivalent > values.max()))
        near = self._mesh.points[inside]
        borders = [(np.broadcast_to(place, near.shape), distance) for place, _, distance in self._balls]
        if self._corners.n:
            borders.append((self._corners.data[self._corners.query(near)[1]], self._corner_distance))
        moved, normals = [], []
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
        return float(values.max()), as_vector(points[values.argmax()])


def _hoop_stress(mesh: Mesh, stress: Floats, gauge: HoopGauge) -> float:
    angles = np.linspace(0, 2 * np.pi, 360, endpoint=False)
    cos, sin = np.cos(angles), np.sin(angles)
    points = np.stack([gauge.radius * cos, gauge.radius * sin, np.full_like(cos, gauge.height)], axis=1)
    round_ = np.stack([-sin, cos, 0 * cos], axis=1)
    return float(np.nanmax(np.einsum("ni,nij,nj->n", round_, as_tensor(probe(mesh, stress, points)), round_)))
