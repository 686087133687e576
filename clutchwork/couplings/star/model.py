"""The real strip by finite elements: one pitch of half its width, between its seats and the outer half."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from clutchwork.core.arrays import Floats, Mask, in_space
from clutchwork.core.errors import ComputationError
from clutchwork.core.loads import Body, LoadCase
from clutchwork.core.patches import LinePatch, StressSamples
from clutchwork.core.solved import GaugeReading, SolvedBody, SolvedCase, SolvedContact
from clutchwork.core.tet10 import Mesh
from clutchwork.couplings.star.beam import cross
from clutchwork.couplings.star.contacts import LINES, Contacts, Position
from clutchwork.couplings.star.statics import UnitLoad
from clutchwork.couplings.star.strip import Strip
from clutchwork.fea.body_forces import centrifugal_forces
from clutchwork.fea.contact.half_plane import BeyondGridError
from clutchwork.fea.contact.line import press_lines
from clutchwork.fea.contact.line_bodies import CyclicBody
from clutchwork.fea.contact.stations import Line, Stations, grid_offsets
from clutchwork.fea.cyclic import CyclicSolver
from clutchwork.fea.stress import von_mises
from clutchwork.mesh.blocks import block

# The mesh at standard accuracy, by rules of our own:
_ELEMENTS_TO_THICKNESS = 2.5  # along the strip, at a contact
_LAYERS_THROUGH = 2.7
_GRADING = 0.22  # growth of the elements' length with their distance from a contact
_LEAST_ELEMENTS_TO_SPAN = 16
_EDGE_LAYER = 0.6  # thicknesses
_GRADING_FROM_EDGE = 0.3
_BAND = 1.2  # elements, to each side of a line
_LONGEST_BY_DECAY = 0.3  # the longest element has this share of the length over which bending dies out,
_LONGEST_BY_THICKNESS = 0.5  # and this share of the thickness besides
_FLATTEST_BEND = 4  # root radii; a flatter crown does not lengthen the elements
_LEAST_LAYERS = 2
_SAMPLES_ALONG = 2001  # of the wanted size
_SAMPLES_ACROSS = 501

_TIP_WIDENINGS = (1, 2, 4)  # of the pressure's grid: a patch that runs off a small edge is far wider than Hertz's
_LIGHT_LOAD = 0.3  # of the leading seat's: the beam may leave a flank unloaded that the real strip presses lightly


def solve(contacts: Contacts, positions: Sequence[Position], body: Body, fineness: float) -> tuple[SolvedBody, float]:
    """The solution, and its tip force over the beam's at the first position."""
    strip = contacts.layout.strip
    tips = strip.station(np.tan(contacts.cycle.climb.slope[[where.index for where in positions]]))
    size = strip.thickness / _ELEMENTS_TO_THICKNESS / fineness
    stations = _mesh(strip, (float(tips.min()), float(tips.max())), size, fineness)
    solver = CyclicSolver(stations.mesh, body.material, strip.pitch)
    centrifugal = centrifugal_forces(stations.mesh, body.material.density, contacts.p.load.spin)

    def unloaded(contact_forces: Floats) -> Mask:
        return np.asarray(~contact_forces.any(axis=1) & ~solver.on_cuts)

    def solve_case(where: Position, case: LoadCase) -> SolvedCase:
        for widening in _TIP_WIDENINGS:
            with suppress(BeyondGridError):
                return solve_with(where, case, widening)
        raise ComputationError(
            f"the strip's contact ({where.name}) spreads too far beyond Hertz's width to be solved: "
            f"use a larger recess.edge_radius than {contacts.p.recess.edge_radius:g}, or a lower torque"
        )

    def solve_with(where: Position, case: LoadCase, tip_widening: int) -> SolvedCase:
        lines = {line: _line(contacts, where, line, _BAND * size, tip_widening) for line in LINES}
        pitch = CyclicBody(solver, body.material, stations, list(lines.values()), centrifugal)
        pressed = press_lines(pitch, thickness=strip.thickness, free=unloaded)
        patches = dict(zip(LINES, pressed.patches, strict=True))
        rated = tuple(_solved_contact(contacts, where, line, patches[line]) for line in where.rated)
        return SolvedCase(
            case=replace(case, contacts=tuple(each.contact for each in rated)),
            forces=solver.stiffness @ pressed.solution.displacement,
            displacement=pressed.solution.displacement,
            stress=pressed.stress,
            contacts=rated,
            hot_spots=_hot_spots(stations.mesh, pressed.stress, pressed.patches),
            gauge=_under_crown(stations, pressed.stress, lines[UnitLoad.NORMAL], strip),
        )

    cases = tuple(solve_case(where, case) for where, case in zip(positions, body.cases, strict=True))
    solved_tip = cases[0].case.contacts[0]
    beam_tip = body.cases[0].contacts[0]
    return SolvedBody(body, stations.mesh, cases), solved_tip.force / beam_tip.force


def _mesh(strip: Strip, tips: tuple[float, float], size: float, fineness: float) -> Stations:
    """The pitch is cut where nothing touches it. The load gathers near the strip's edge, where that curls away."""
    thickness = strip.thickness
    arcs = np.linspace(0, 2 * strip.half_length, _SAMPLES_ALONG) - strip.lobe_end / 2
    from_tip = np.abs(arcs - np.clip(arcs, *tips))
    from_seat = np.abs(strip.half_length - np.abs(arcs - strip.half_length) - strip.seat) + thickness / 2
    # A shell's bending dies out over about √(thickness·radius).
    decay_length = np.sqrt(thickness * min(strip.crown_radius, _FLATTEST_BEND * strip.root_radius))
    longest = _LONGEST_BY_DECAY * decay_length + _LONGEST_BY_THICKNESS * thickness
    longest = min(longest, strip.span / _LEAST_ELEMENTS_TO_SPAN)
    graded = size + _GRADING * np.minimum(from_tip, from_seat) / fineness
    count_along, arc_at = _spacing(arcs, np.minimum(graded, longest / fineness))

    heights = np.linspace(0, strip.width / 2, _SAMPLES_ACROSS)
    count_across, height_at = _spacing(heights, (_EDGE_LAYER * thickness + _GRADING_FROM_EDGE * heights) / fineness)
    count_through = max(round(_LAYERS_THROUGH * fineness), _LEAST_LAYERS)

    def mapping(cube: Floats) -> Floats:
        along, through, across = cube.T
        arc = arc_at(along)
        on_next_lobe = arc > strip.half_length
        middle = strip.at(np.where(on_next_lobe, arc - 2 * strip.half_length, arc))
        turn = np.where(on_next_lobe, np.exp(1j * strip.pitch), 1)
        point = (middle.point + (through - 0.5) * thickness * middle.normal) * turn
        return np.stack([point.real, point.imag, height_at(across)], axis=1)

    mesh = block((count_along, count_through, count_across), mapping)
    return Stations(mesh, height_at(np.linspace(0, 1, count_across + 1)), layered=True)


def _spacing(places: Floats, sizes: Floats) -> tuple[int, Callable[[Floats], Floats]]:
    """An even number of elements of about these sizes, and the places of their nodes from 0 to 1."""
    counts = np.r_[0, np.cumsum(np.diff(places) / sizes[1:])]
    count = 2 * int(np.ceil(counts[-1] / 2))
    corners = np.interp(np.linspace(0, counts[-1], count + 1), counts, places)
    return count, lambda shares: np.interp(shares, np.linspace(0, 1, count + 1), corners)


def _line(contacts: Contacts, where: Position, line: UnitLoad, band: float, tip_widening: int) -> Line:
    """A seat is flat and does not yield; the outer half has the recess's shape, and does."""
    by_beam = contacts.on_strip(where, line)
    light_load = _LIGHT_LOAD * float(contacts.state(where).loads[where.index, UnitLoad.LEADING])
    half_width = contacts.on_strip(where, line, max(by_beam.force, light_load)).hertz.semi_minor
    widening = tip_widening if line == UnitLoad.NORMAL else 1
    on_a_flat = Line(
        point=in_space(contacts.cycle.points[where.index, line]),
        normal=by_beam.direction,
        curvature=1 / by_beam.radius,
        material=by_beam.counterpart_material,
        half_width=half_width,
        band=max(band, half_width),
        gap=grid_offsets(half_width, widening) ** 2 / (2 * by_beam.radius),
        reading=by_beam.direction,
        drag=by_beam.drag,
        widening=widening,
    )
    if line == UnitLoad.NORMAL:
        return _in_the_recess(on_a_flat, contacts, where, by_beam.force)
    if line == UnitLoad.TRAILING:  # the next lobe's, which lies on the mesh
        return on_a_flat.turned(contacts.layout.strip.pitch)
    return on_a_flat


def _in_the_recess(tip: Line, contacts: Contacts, where: Position, force: float) -> Line:
    """The outer half turns with the tip, so only the tip's way towards the axis counts."""
    cycle = contacts.cycle
    point = cycle.points[where.index, UnitLoad.NORMAL]
    normal = cycle.directions[where.index, UnitLoad.NORMAL]
    tangent = cycle.directions[where.index, UnitLoad.FRICTION]
    ratio_of_arms = float(cross(point, normal) / cross(point, tangent))
    displacements = contacts.state(where).displacements[where.index]
    squeeze = float(displacements[UnitLoad.NORMAL] - ratio_of_arms * displacements[UnitLoad.FRICTION])

    station = cycle.climb.stations[where.index]
    touch = contacts.layout.recess.at(station)
    wall = contacts.layout.recess.at(station - tip.offsets)
    return replace(
        tip,
        gap=tip.gap + ((wall.point - touch.point) * touch.normal.conj()).real,
        reading=in_space(normal - ratio_of_arms * tangent),
        overlap=squeeze + cycle.outer_compliance * force,
        compliance=cycle.outer_compliance,
    )


def _solved_contact(contacts: Contacts, where: Position, line: UnitLoad, patch: LinePatch) -> SolvedContact:
    return SolvedContact(contacts.on_strip(where, line, patch.force), patch, patch.max_von_mises)


def _hot_spots(mesh: Mesh, stress: Floats, patches: Sequence[LinePatch]) -> StressSamples:
    """The highest stresses away from the lines, or on the borders of their regions."""
    in_body = ~np.any([patch.nodes_below for patch in patches], axis=0)
    at_nodes = StressSamples(mesh.points[in_body], von_mises(stress[in_body]))
    return sum((patch.border for patch in patches), at_nodes).hot_spots()


def _under_crown(stations: Stations, stress: Floats, tip: Line, strip: Strip) -> GaugeReading:
    """Along the strip, on the inside opposite the contact, at half the width."""
    place = np.add(tip.point, strip.thickness * np.array(tip.normal)) + np.array([0, 0, strip.width / 2])
    xx, yy, *_ = stations.probe(stress, place)[0]
    return GaugeReading(float(xx + yy))  # the surface is free, so all of this is along it
