"""The real strip by finite elements: one pitch of half its width, between its seats and the outer half."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from clutchwork.core.arrays import Floats, in_space
from clutchwork.core.loads import Body
from clutchwork.core.solved import SolvedBody, SolvedCase
from clutchwork.couplings.star.beam import cross
from clutchwork.couplings.star.contacts import LINES, Contacts, Position
from clutchwork.couplings.star.statics import FRICTION, LEADING, NORMAL, TRAILING
from clutchwork.couplings.star.strip import Strip
from clutchwork.fea.body_forces import centrifugal_forces
from clutchwork.fea.contact.line import Layers, Line, press_lines
from clutchwork.fea.contact.line_stress import LineStress, body_peaks, under_line
from clutchwork.fea.cyclic import CyclicSolver
from clutchwork.fea.stress import nodal_stress
from clutchwork.mesh.blocks import block

_GRADING = 0.22  # growth of the elements' length with their distance from a contact
_LIGHT = 0.3


def solve(contacts: Contacts, positions: Sequence[Position], body: Body, fineness: float) -> tuple[SolvedBody, float]:
    """The solution, and its tip force over the beam's at the first position."""
    strip, material = contacts.at.strip, body.material
    tips = strip.station(np.tan(contacts.cycle.climb.slope[[where.k for where in positions]]))
    size = strip.thickness / 2.5 / fineness
    layers = _mesh(strip, (float(tips.min()), float(tips.max())), size, fineness)
    mesh = layers.mesh
    solver = CyclicSolver(mesh, material, strip.pitch)
    spin = centrifugal_forces(mesh, material.density, contacts.p.load.spin)
    cases = []
    for where, case in zip(positions, body.cases, strict=True):
        lines = [_line(contacts, where, line) for line in LINES]
        displacement, pressed = press_lines(solver, material, lines, layers, 1.2 * size, spin)
        loaded = np.any([line.nodal_forces for line in pressed], axis=(0, 2))
        stress = nodal_stress(mesh, material, displacement, free=~loaded & ~solver.on_cuts)
        below: dict[int, LineStress] = {
            line: under_line(layers, material, stress, found, strip.thickness)
            for line, found in zip(LINES, pressed, strict=True)
        }
        rated = [below[line] for line in where.rated]
        forces = [pressed[LINES.index(line)].force for line in where.rated]
        found = tuple(contacts.on_strip(where, line, force) for line, force in zip(where.rated, forces, strict=True))
        spots, peaks = body_peaks(mesh, stress, list(below.values()))
        cases.append(
            SolvedCase(
                case=replace(case, contacts=found),
                forces=solver.stiffness @ displacement,
                displacement=displacement,
                stress=stress,
                patches=tuple(each.patch for each in rated),
                under_balls=tuple(each.largest for each in rated),
                body_stress=float(peaks[0]),
                hot_spots=spots,
                hot_stresses=peaks,
                singular_peak=None,
                gauge=_under_crown(layers, stress, lines[0], strip),
            )
        )
    factor = cases[0].case.contacts[0].force / body.cases[0].contacts[0].force
    return SolvedBody(body, mesh, tuple(cases)), factor


def _spacing(places: Floats, sizes: Floats) -> tuple[int, Callable[[Floats], Floats]]:
    """An even number of elements of about these sizes, and the places of their nodes from 0 to 1."""
    counts = np.r_[0, np.cumsum(np.diff(places) / sizes[1:])]
    count = 2 * int(np.ceil(counts[-1] / 2))
    corners = np.interp(np.linspace(0, counts[-1], count + 1), counts, places)
    return count, lambda shares: np.interp(shares, np.linspace(0, 1, count + 1), corners)


def _mesh(strip: Strip, tips: tuple[float, float], size: float, fineness: float) -> Layers:
    """The pitch is cut where nothing touches it. The load gathers near the strip's edge, where that curls away."""
    s, t = np.linspace(0, 2 * strip.half_length, 2001) - strip.lobe_end / 2, strip.thickness
    away = np.minimum(
        np.abs(s - np.clip(s, *tips)), np.abs(strip.half_length - np.abs(s - strip.half_length) - strip.seat) + t / 2
    )
    longest = min(0.3 * np.sqrt(t * min(strip.crown_radius, 4 * strip.root_radius)) + 0.5 * t, strip.span / 16)
    along, station = _spacing(s, np.minimum(size + _GRADING * away / fineness, longest / fineness))
    z = np.linspace(0, strip.width / 2, 501)
    across, height = _spacing(z, (0.6 * t + 0.3 * z) / fineness)

    def mapping(cube: Floats) -> Floats:
        beyond = station(cube[:, 0]) > strip.half_length
        point, normal, _ = strip.at(station(cube[:, 0]) - 2 * strip.half_length * beyond)
        point = (point + (cube[:, 1] - 0.5) * t * normal) * np.exp(1j * strip.pitch * beyond)
        return np.stack([point.real, point.imag, height(cube[:, 2])], axis=1)

    mesh = block((along, max(round(2.7 * fineness), 2), across), mapping)
    return Layers(mesh, height(np.linspace(0, 1, across + 1)))


def _line(contacts: Contacts, where: Position, line: int) -> Line:
    cycle, k, seen = contacts.cycle, where.k, contacts.on_strip(where, line)
    point, normal = cycle.points[k, line], cycle.directions[k, line]
    # The beam may leave a flank unloaded that the real strip presses lightly.
    light = _LIGHT * float(contacts.state(where).loads[k, LEADING])
    half_width = contacts.on_strip(where, line, max(seen.force, light)).hertz.semi_minor
    across = 6 * half_width * np.linspace(-1, 1, 241)
    found = Line(
        point=in_space(point),
        normal=seen.direction,
        curvature=1 / seen.radius,
        material=seen.counterpart_material,
        half_width=half_width,
        gap=(across, across**2 / (2 * seen.radius)),
        reading=seen.direction,
        drag=seen.drag,
    )
    if line == TRAILING:  # the next lobe's, which lies on the mesh
        turn = np.exp(1j * contacts.at.strip.pitch)
        return replace(
            found, point=in_space(turn * point), normal=in_space(turn * normal), reading=in_space(turn * normal)
        )
    if line == LEADING:
        return found
    # The outer half turns with the tip, so only the tip's way towards the axis counts.
    state, along = contacts.state(where), cycle.directions[k, FRICTION]
    share = float(cross(point, normal) / cross(point, along))
    squeeze = state.displacements[k, NORMAL] - share * state.displacements[k, FRICTION]
    station = cycle.climb.stations[k]
    (bore, *_), (touch, into, _) = contacts.at.recess.at(station - across), contacts.at.recess.at(station)
    return replace(
        found,
        gap=(across, found.gap[1] + ((bore - touch) * into.conj()).real),
        reading=in_space(normal - share * along),
        overlap=float(squeeze) + cycle.give * seen.force,
        give=cycle.give,
    )


def _under_crown(layers: Layers, stress: Floats, tip: Line, strip: Strip) -> float:
    """Along the strip, on the inside opposite the contact, at half the width."""
    place = np.add(tip.point, strip.thickness * np.array(tip.normal)) + np.array([0, 0, strip.width / 2])
    return float(layers.probe(stress, place)[0, :2].sum())
