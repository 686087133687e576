"""Solves a part under each of its load cases, and reads off what the checks need."""

from dataclasses import dataclass, replace

from clutchwork.core.loads import Body, Contact, LoadCase
from clutchwork.core.patches import LinePatch, Patch
from clutchwork.core.solved import SolvedBody, SolvedCase, SolvedContact
from clutchwork.fea.basis import Basis
from clutchwork.fea.conformity import refuse_unsound
from clutchwork.fea.contact.solution import ContactSolution
from clutchwork.fea.forms import linear_elasticity
from clutchwork.fea.solver import Solver
from clutchwork.fea.stress import with_surface_stress
from clutchwork.mesh.quality import MeshedSolid
from clutchwork.simulation import gauges, notch_stress, sharp_corners
from clutchwork.simulation.contacts import TOLERANCE, press_contacts
from clutchwork.simulation.loading import Loading
from clutchwork.simulation.stress_regions import StressRegions
from clutchwork.simulation.supports import Supports
from clutchwork.simulation.wind_up import wind_up


@dataclass(frozen=True)
class Solving:
    """A part that is `solved` but for its wind-up. That takes a further solve, and only the last mesh's is used."""

    solved: SolvedBody
    solver: Solver
    supports: Supports
    first_case: ContactSolution[Patch]

    def finished(self) -> SolvedBody:
        if not self.solved.body.winds_up:
            return self.solved
        first, *others = self.solved.cases
        found = wind_up(self.solver, self.supports, first.case.contacts, self.first_case)
        return replace(self.solved, cases=(replace(first, wind_up=found), *others))


def solve_body(body: Body, meshed: MeshedSolid, cells: int, threads: int, tolerance: float = TOLERANCE) -> SolvedBody:
    """`cells` sets the pressure grids."""
    return solving(body, meshed, cells, threads, tolerance).finished()


def solving(body: Body, meshed: MeshedSolid, cells: int, threads: int, tolerance: float) -> Solving:
    mesh = meshed.mesh
    refuse_unsound(mesh, of_one_solid=True)
    # Four points, as in CalculiX's C3D10, so that a deck is the very same model. Fourteen would move the
    # displacements by up to 0.15 %, where coarse elements are strongly curved.
    stiffness = linear_elasticity(body.material).assemble(Basis(mesh, degree=2), threads=threads)
    solver = Solver(stiffness, floating=True)
    supports = Supports(mesh, body.supports, body.face_tolerance)
    solutions = []
    cases = []
    for case in body.cases:
        loading = Loading(mesh, case, body.material.density, supports)
        pressed = press_contacts(solver, body.material, case.contacts, loading, cells, tolerance)
        solutions.append(pressed)
        cases.append(_read(body, case, meshed, loading, pressed))
    return Solving(SolvedBody(body, mesh, tuple(cases), new_nodes=meshed.new_nodes), solver, supports, solutions[0])


def _read(
    body: Body, case: LoadCase, meshed: MeshedSolid, loading: Loading, pressed: ContactSolution[Patch]
) -> SolvedCase:
    mesh = meshed.mesh
    displacement = pressed.solution.displacement
    resolved = meshed.notches.triangles[meshed.notches.resolved]
    unloaded = resolved[loading.free_nodes(pressed.normal_forces)[resolved[:, 3:]].any(axis=1)]
    stress = with_surface_stress(mesh, body.material, displacement, pressed.stress, unloaded)
    regions = StressRegions(meshed, stress, case, body.corner_distance)

    def solved(contact: Contact, patch: Patch) -> SolvedContact:
        """The mesh resolves the stress under a ball, but not that under a line."""
        peak = patch.max_von_mises if isinstance(patch, LinePatch) else regions.peak_under(contact)
        return SolvedContact(contact, patch, peak)

    return SolvedCase(
        case=case,
        forces=pressed.forces,
        displacement=displacement,
        stress=stress,
        contacts=tuple(map(solved, case.contacts, pressed.patches)),
        hot_spots=regions.hot_spots(),
        notches=notch_stress.read(mesh, stress, meshed.notches, regions.with_a_limit_value, body.corner_distance),
        sharp_corners=sharp_corners.read(meshed, stress, regions.clear_of_contacts, body.corner_distance),
        singular_peak=regions.singular_peak(),
        gauge=None if body.gauge is None else gauges.read(body.gauge, mesh, stress),
    )
