"""Solves a part under each of its load cases, and reads off what the checks need."""

import numpy as np

from clutchwork.core.arrays import Floats, Ints, as_vector, turned, unit
from clutchwork.core.errors import ComputationError
from clutchwork.core.loads import Body, Contact, Gauge, LineContact, LoadCase
from clutchwork.core.results import SingularPeak
from clutchwork.core.solved import SolvedBody, SolvedCase, WindUp
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import Basis
from clutchwork.fea.body_forces import centrifugal_forces
from clutchwork.fea.contact.adaptive_grid import Ball
from clutchwork.fea.contact.line_bodies import press_roller
from clutchwork.fea.contact.line_stress import under_line
from clutchwork.fea.contact.point import ContactSolution, press
from clutchwork.fea.contact.pressure_grid import RollerWindow, Window
from clutchwork.fea.contact.rays import cast
from clutchwork.fea.forms import linear_elasticity
from clutchwork.fea.linalg.rigid_motions import rigid_motions
from clutchwork.fea.solver import Solver
from clutchwork.fea.stress import as_tensor, nodal_stress, probe, von_mises
from clutchwork.simulation.stress_regions import Zones, contact_points, contact_zone
from clutchwork.simulation.supports import Bearings, spread_force

_WIND_UP_TOLERANCE = 1e-4  # the work's error is of the order of its square
_ALONG_LINE = 200  # points at which a line's load is applied
_ASTRAY = 0.05  # the distance from the surface, over the radius, that shows a push to be in the wrong place


def solve_body(body: Body, mesh: Mesh, inside_corners: Ints, cells: int, threads: int) -> SolvedBody:
    """`inside_corners` are the mesh's edges in sharp inside corners; `cells` sets the pressure grids."""
    # Four points, as in CalculiX's C3D10, so that a deck is the very same model. Fourteen would move the
    # displacements by up to 0.15 %, where coarse elements are strongly curved.
    solver = Solver(linear_elasticity(body.material).assemble(Basis(mesh, degree=2), threads=threads), floating=True)
    bearings = Bearings(mesh, body.supports)
    cases = tuple(_solve_case(body, case, solver, bearings, inside_corners, cells) for case in body.cases)
    return SolvedBody(body, mesh, cases)


def _ball(contact: Contact, cells: int) -> Ball:
    return Ball(
        centre=contact.centre,
        radius=contact.radius,
        material=contact.counterpart_material,
        force=contact.force,
        direction=contact.direction,
        major_axis=contact.major_axis,
        patch=(contact.hertz.semi_major, contact.hertz.semi_minor),
        cells=cells,
        copies=contact.others,
        drag=contact.drag,
        length=contact.length if isinstance(contact, LineContact) else None,
    )


def _pushed(mesh: Mesh, push: Contact) -> Floats:
    """Nodal forces of a contact's resultant, spread over the middle of its patch or along its line."""
    normal = unit(push.direction)
    across = unit(np.cross(normal, push.major_axis))
    axes, centre, width = (
        np.array([np.cross(across, normal), across, normal]),
        np.array(push.centre),
        push.hertz.semi_minor,
    )
    window = Window(centre, push.radius, axes, (width / 2, width / 2), (3, 3))
    if isinstance(push, LineContact):
        window = RollerWindow(centre, push.radius, axes, (push.length / _ALONG_LINE, width), (_ALONG_LINE, 1))
    forces = np.zeros_like(mesh.points)
    for angle, share in ((0.0, 1.0), *push.others):
        footprint = cast(mesh, window.turned(angle))
        if not abs(footprint.gap.min()) < _ASTRAY * push.radius:
            raise ComputationError(f"the {push.counterpart} at {push.centre} does not touch the part '{push.part}'")
        weights = footprint.loading.sum(axis=1).reshape(-1, 3) @ turned(normal, angle)
        forces += np.outer(weights / weights.sum(), share * push.force * turned(normal + push.drag, angle))
    return forces


def _solve_case(
    body: Body, case: LoadCase, solver: Solver, bearings: Bearings, corners: Ints, cells: int
) -> SolvedCase:
    mesh = solver.mesh
    spread = sum((spread_force(mesh, *load) for load in case.spread), np.zeros_like(mesh.points))
    spread = sum((_pushed(mesh, push) for push in case.pushes), spread)
    given = spread + centrifugal_forces(mesh, body.material.density, case.speed) if case.speed else spread

    def other_loads(forces: Floats) -> Floats:
        return given + bearings.reactions(forces + given)

    if rolling := any(isinstance(each, LineContact) and each.crown is not None for each in case.contacts):
        pressed, line, layers = press_roller(solver, body.material, case.contacts[0], cells, other_loads)
    else:
        pressed = press(solver, body.material, [_ball(each, cells) for each in case.contacts], other_loads=other_loads)
    displacement, reactions = pressed.solution.displacement, bearings.reactions(pressed.normal_forces + given)

    loaded = np.abs(pressed.normal_forces + spread + reactions).sum(axis=1) > 0
    loaded[mesh.boundary[loaded[mesh.boundary[:, 3:]].any(axis=1)]] = True
    stress = nodal_stress(mesh, body.material, displacement, free=~loaded)
    equivalent, zones = von_mises(stress), Zones(mesh, body, case, corners)
    hot_spots, peaks = zones.body_peaks(stress, equivalent)
    patches, under_balls = pressed.patches, tuple(float(equivalent[zone].max()) for zone in zones.under_balls)
    if rolling:
        below = under_line(layers, body.material, stress, line, 0.5 * case.contacts[0].radius)
        patches, under_balls = (below.patch,), (below.largest,)
    singular, (gauge, gauge_values) = None, (0.0, None) if body.gauge is None else _read(body.gauge, mesh, stress)
    if (at_corners := equivalent * zones.at_corners).any():
        singular = SingularPeak(as_vector(mesh.points[at_corners.argmax()]), float(at_corners.max()))
    return SolvedCase(
        case=case,
        forces=pressed.forces,
        displacement=displacement,
        stress=stress,
        patches=patches,
        under_balls=under_balls,
        body_stress=float(peaks[0]),
        hot_spots=hot_spots,
        hot_stresses=peaks,
        singular_peak=singular,
        gauge=gauge,
        gauge_values=gauge_values,
        wind_up=_wind_up(solver, bearings, case, pressed) if body.winds_up and case is body.cases[0] else None,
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


def _read(gauge: Gauge, mesh: Mesh, stress: Floats) -> tuple[float, Floats]:
    angles = np.linspace(0, 2 * np.pi, 360, endpoint=False)
    cos, sin = np.cos(angles), np.sin(angles)
    outward, round_ = np.stack([cos, sin, 0 * cos], axis=1), np.stack([-sin, cos, 0 * cos], axis=1)
    axial = np.broadcast_to([0.0, 0.0, 1.0], outward.shape)
    first, second = {
        "hoop": (round_, round_),
        "radial": (outward, outward),
        "axial": (axial, axial),
        "shear": (round_, axial),
    }[gauge.stress]
    tensors = as_tensor(probe(mesh, stress, gauge.radius * outward + gauge.height * axial))
    values = np.einsum("ni,nij,nj->n", first, tensors, second)
    return float(abs(np.nanmean(values)) if gauge.mean else np.nanmax(np.abs(values))), values
