"""Solves a part under each of its load cases, and reads off what the checks need."""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Ints, as_vector
from ..core.loads import BallContact, Body, HoopGauge, LoadCase
from ..core.results import SingularPeak
from ..core.tet10 import Mesh
from .basis import Basis
from .bearings import Bearings, spread_force
from .constraints import rigid_motions
from .contact import ContactSolution, press
from .forms import linear_elasticity
from .grids import Ball, Patch
from .solver import Solver
from .stress import as_tensor, nodal_stress, probe, von_mises
from .zones import Zones, contact_points, contact_zone

_WIND_UP_TOLERANCE = 1e-4  # the work's error is of the order of its square


@dataclass(frozen=True)
class WindUp:
    """Work is the torque times the turn between the balls' centres and the bearings, in N·mm."""

    torque: float
    work_of_body: float
    work_of_contacts: float


@dataclass(frozen=True, eq=False)
class SolvedCase:
    """`under_balls` is the von Mises peak at each contact. `hot_spots` are the places where the body stress
    is near its peak, the highest first, and `hot_stresses` their values.
    """

    case: LoadCase
    forces: Floats
    displacement: Floats
    stress: Floats
    patches: tuple[Patch, ...]
    under_balls: tuple[float, ...]
    body_stress: float
    hot_spots: Floats
    hot_stresses: Floats
    singular_peak: SingularPeak | None
    hoop_stress: float | None
    wind_up: WindUp


@dataclass(frozen=True, eq=False)
class SolvedBody:
    body: Body
    mesh: Mesh
    cases: tuple[SolvedCase, ...]

    @property
    def worst(self) -> SolvedCase:
        return max(self.cases, key=lambda case: case.body_stress)

    @property
    def contacts(self) -> list[tuple[BallContact, Patch, float]]:
        """Each contact of each case, with its patch and the stress under it."""
        return [row for c in self.cases for row in zip(c.case.contacts, c.patches, c.under_balls, strict=True)]

    @property
    def hoop_stress(self) -> float:
        return max(case.hoop_stress or 0 for case in self.cases)


def solve_body(body: Body, mesh: Mesh, inside_corners: Ints, cells: int, threads: int) -> SolvedBody:
    """`inside_corners` are the mesh's edges in sharp inside corners; `cells` sets the pressure grids."""
    # Four points, as in CalculiX's C3D10, so that a deck is the very same model. Fourteen would move the
    # displacements by up to 0.15 %, where coarse elements are strongly curved.
    solver = Solver(linear_elasticity(body.material).assemble(Basis(mesh, degree=2), threads=threads), floating=True)
    bearings = Bearings(mesh, body.bearings)
    cases = tuple(_solve_case(body, case, solver, bearings, inside_corners, cells) for case in body.cases)
    return SolvedBody(body, mesh, cases)


def centrifugal_forces(mesh: Mesh, density: float, speed: float) -> Floats:
    """Nodal forces of a spin about the z axis. `density` is in kg/m³, and `speed` in rad/s."""
    forces = np.zeros_like(mesh.points)
    for batch in Basis(mesh, degree=2).batches():
        np.add.at(forces, batch.nodes, batch.values.T @ (batch.weights[..., None] * batch.points * [1, 1, 0]))
    return 1e-12 * density * speed**2 * forces


def _ball(contact: BallContact, cells: int) -> Ball:
    return Ball(
        centre=contact.centre,
        radius=contact.radius,
        material=contact.ball_material,
        force=contact.force,
        direction=contact.direction,
        major_axis=contact.major_axis,
        patch=(contact.hertz.semi_major, contact.hertz.semi_minor),
        cells=cells,
        copies=contact.others,
        drag=contact.drag,
        length=contact.roller_length,
    )


def _solve_case(
    body: Body, case: LoadCase, solver: Solver, bearings: Bearings, corners: Ints, cells: int
) -> SolvedCase:
    mesh = solver.mesh
    spread = sum((spread_force(mesh, *load) for load in case.spread), np.zeros_like(mesh.points))
    given = spread + centrifugal_forces(mesh, body.material.density, case.speed) if case.speed else spread
    balls = [_ball(contact, cells) for contact in case.contacts]
    pressed = press(solver, body.material, balls, other_loads=lambda forces: given + bearings.reactions(forces + given))
    displacement, reactions = pressed.solution.displacement, bearings.reactions(pressed.normal_forces + given)

    loaded = np.abs(pressed.normal_forces + spread + reactions).sum(axis=1) > 0
    loaded[mesh.boundary[loaded[mesh.boundary[:, 3:]].any(axis=1)]] = True
    stress = nodal_stress(mesh, body.material, displacement, free=~loaded)
    equivalent, zones = von_mises(stress), Zones(mesh, body, case, corners)
    hot_spots, peaks = zones.body_peaks(stress, equivalent)
    singular = None
    if (at_corners := equivalent * zones.at_corners).any():
        singular = SingularPeak(as_vector(mesh.points[at_corners.argmax()]), float(at_corners.max()))
    return SolvedCase(
        case=case,
        forces=pressed.forces,
        displacement=displacement,
        stress=stress,
        patches=pressed.patches,
        under_balls=tuple(float(equivalent[zone].max()) for zone in zones.under_balls),
        body_stress=float(peaks[0]),
        hot_spots=hot_spots,
        hot_stresses=peaks,
        singular_peak=singular,
        hoop_stress=None if body.hoop is None else _hoop_stress(mesh, stress, body.hoop),
        wind_up=_wind_up(solver, bearings, case, pressed),
    )


def _wind_up(solver: Solver, bearings: Bearings, case: LoadCase, pressed: ContactSolution) -> WindUp:
    """From the work of the balls' normal forces: spin, friction and springs move a part, but do not wind it up.

    The mesh is too coarse under the other balls to show their dents. So each ball travels with the rigid
    motion of the material round it, plus the first ball's approach, scaled as Hertz's is.
    """
    points, reactions = solver.mesh.points, bearings.reactions(pressed.normal_forces)
    forces, guess = pressed.normal_forces + reactions, pressed.solution.displacement
    displacement = solver.solve(forces, tolerance=_WIND_UP_TOLERANCE, guess=guess).displacement
    of_body, of_contacts = float((reactions * displacement).sum()), 0.0
    for contact, patch in zip(case.contacts, pressed.patches, strict=True):
        shares, travels = np.array([1, *(share for _, share in contact.others)]), []
        for place, direction in contact_points(contact):
            distances = np.linalg.norm(points - place, axis=1) / contact_zone(contact)
            shell = (distances > 0.7) & (distances < 1.1)
            motions = rigid_motions(points[shell], place, 1).reshape(-1, 6)
            travels.append(np.linalg.lstsq(motions, displacement[shell].ravel())[0][:3] @ direction)
        approach = (patch.nodal_forces * displacement).sum() / contact.force - travels[0] + patch.closure
        of_body += contact.force * float(shares @ travels)
        of_contacts += contact.force * float(approach * (shares ** (5 / 3)).sum())
    return WindUp(abs(float(np.cross(points, pressed.normal_forces)[:, 2].sum())), of_body, of_contacts)


def _hoop_stress(mesh: Mesh, stress: Floats, gauge: HoopGauge) -> float:
    angles = np.linspace(0, 2 * np.pi, 360, endpoint=False)
    cos, sin = np.cos(angles), np.sin(angles)
    points = np.stack([gauge.radius * cos, gauge.radius * sin, np.full_like(cos, gauge.height)], axis=1)
    round_ = np.stack([-sin, cos, 0 * cos], axis=1)
    return float(np.nanmax(np.einsum("ni,nij,nj->n", round_, as_tensor(probe(mesh, stress, points)), round_)))
