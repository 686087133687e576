"""Hands a load case's contacts to the solver for their type."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from clutchwork.core.arrays import as_vector
from clutchwork.core.loads import Contact, LineContact, PointContact
from clutchwork.core.material import Elastic
from clutchwork.core.patches import LinePatch, Patch
from clutchwork.fea.contact.ball import Ball
from clutchwork.fea.contact.line import press_lines
from clutchwork.fea.contact.line_bodies import WholeBody
from clutchwork.fea.contact.point import press
from clutchwork.fea.contact.solution import ContactSolution
from clutchwork.fea.contact.stations import Line, Stations, grid_offsets
from clutchwork.fea.solver import Solver
from clutchwork.mechanics import hertz
from clutchwork.simulation.loading import Loading

TOLERANCE = 1e-6  # of the residual; the stresses then have five figures
_BAND_OVER_RADIUS = 0.15  # wide enough for a mesh of the whole part to resolve
_BAND_OVER_PATCH = 1.2
_DEPTH_OVER_RADIUS = 0.5  # of the material under a roller whose stress is composed


def press_contacts(
    solver: Solver, material: Elastic, contacts: Sequence[Contact], loading: Loading, cells: int, tolerance: float
) -> ContactSolution[Patch]:
    """A case resolves any number of balls, or one roller. `cells` sets the fineness of their pressure."""
    match contacts:
        case [LineContact() as roller]:
            return _press_roller(solver, material, roller, loading, cells)
        case _:
            balls = [_ball(contact, cells) for contact in contacts]
            return press(
                solver, material, balls, other_loads=loading.other_loads, free=loading.free_nodes, tolerance=tolerance
            )


def _ball(contact: Contact, cells: int) -> Ball:
    assert isinstance(contact, PointContact), "a line contact is resolved alone; give the others as pushes"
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
    )


def band_of(roller: LineContact) -> float:
    """The half-width over which the mesh carries a roller's load."""
    return max(_BAND_OVER_RADIUS * roller.radius, _BAND_OVER_PATCH * roller.hertz.semi_minor)


def _press_roller(
    solver: Solver, material: Elastic, roller: LineContact, loading: Loading, cells: int
) -> ContactSolution[LinePatch]:
    # The stations crowd towards the end, where the load changes fastest.
    heights = roller.length / 2 * np.linspace(0, 1, 2 * cells + 1) ** 2
    body = WholeBody(
        solver,
        material,
        Stations(solver.mesh, heights, layered=False),
        _line(roller),
        force=roller.force,
        copies=roller.others,
        other_loads=loading.other_loads,
    )
    return press_lines(body, thickness=_DEPTH_OVER_RADIUS * roller.radius, free=loading.free_nodes)


def _line(roller: LineContact) -> Line:
    _, gap_curvature = roller.hertz.curvatures
    half_width = roller.hertz.semi_minor
    return Line(
        point=as_vector(roller.point * [1, 1, 0]),
        normal=roller.direction,
        curvature=gap_curvature - 1 / roller.radius,
        material=roller.counterpart_material,
        half_width=half_width,
        band=band_of(roller),
        gap=gap_curvature * grid_offsets(half_width) ** 2 / 2,
        relief=partial(hertz.relief, crown=roller.crown),
        reading=roller.direction,
        drag=roller.drag,
    )
