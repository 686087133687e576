"""The loads and supports of the parts that are solved: where the contact is worst, and where the torque peaks."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, inf, pi, sin

import numpy as np

from clutchwork.core.arrays import Floats, Vector, as_vector
from clutchwork.core.loads import Body, Face, Flat, Gauge, LoadCase, PointContact, Round, Zone
from clutchwork.couplings.common.hubs import RUNNING_CLEARANCE, UP, end_faces
from clutchwork.couplings.eccentric import contacts
from clutchwork.couplings.eccentric.layout import FIRST_LUG, LUGS, SPLINE_PLAY, TEETH, Layout
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.parameters import known
from clutchwork.mechanics import plates, rings


@dataclass(frozen=True)
class Position:
    """Only the worst position's contacts are `resolved`."""

    name: str
    turn: float
    force: float
    torque: float
    resolved: bool


def bodies(p: Eccentric, at: Layout, positions: Sequence[Position]) -> tuple[Body, ...]:
    discs = (
        (_middle(p, at, positions), _pressure(p, at, positions)) if p.track.rows == 2 else (_middle(p, at, positions),)
    )
    return _driving(p, at, positions), *discs, _driven(p, at, max(positions, key=lambda where: where.torque))


def _row(p: Eccentric, at: Layout, part: str, row: int, down: int, where: Position) -> list[PointContact]:
    material = p.driving.material if part == "driving" else p.discs.material
    face = contacts.Face(part, material, row, row * at.second_row, down, -1 if part == "middle_disc" else 1)
    return contacts.row_contacts(p, at.profile, face, where.turn, where.force)


def _case(
    p: Eccentric, where: Position, balls: Sequence[PointContact], spread: Sequence[tuple[Face, Vector]] = ()
) -> LoadCase:
    count = int(where.resolved)
    return LoadCase(where.name, tuple(balls[:count]), tuple(spread), p.load.spin, tuple(balls[count:]))


def _flanks(
    count: int, first: float, offset: float, radii: tuple[float, float], heights: tuple[float, float], way: int
) -> list[Flat]:
    """The flanks of equally spaced teeth or slots whose outward normals point the `way` of rotation."""
    angles = (first + 2 * pi * k / count for k in range(count))
    return [Flat((-way * sin(a), way * cos(a), 0), offset, radii, heights, (cos(a), sin(a), 0)) for a in angles]


def _torque_on(flanks: Sequence[Flat], torque: float, arm: float) -> list[tuple[Face, Vector]]:
    return [(flank, as_vector(-abs(torque) / (len(flanks) * arm) * np.array(flank.normal))) for flank in flanks]


def _wrench(balls: Sequence[PointContact]) -> tuple[Floats, Floats]:
    """The resultant force, and its moment about the origin."""
    forces = np.array([c.force * np.add(c.direction, c.drag) for c in balls])
    places = np.array([np.add(c.centre, c.radius * np.array(c.direction)) for c in balls])
    return forces.sum(axis=0), np.cross(places, forces).sum(axis=0)


def _driving(p: Eccentric, at: Layout, positions: Sequence[Position]) -> Body:
    cases = []
    for where in positions:
        balls = _row(p, at, "driving", 0, -1, where)
        force, moment = _wrench(balls)
        # The discs hand the balls' side forces and tilt back to the sleeve, so the shaft gets the torque alone.
        low, high = (sum(heights) / 2 for heights in (at.middle, at.pressure))
        upper = (np.array([-moment[1], moment[0], 0]) + low * force * [1, 1, 0]) / (high - low)
        spread: list[tuple[Face, Vector]] = [
            (Round(at.sleeve, at.middle), as_vector(-force * [1, 1, 0] - upper)),
            (Round(at.sleeve, at.pressure), as_vector(upper)),
            (Round(at.sleeve, at.nuts), (0.0, 0.0, where.force)),
        ]
        if p.track.rows == 2:
            slots = _flanks(LUGS, FIRST_LUG, -at.lug_width / 2, (0, inf), at.pressure, 1)
            spread += _torque_on(slots, where.torque / 2, (at.lug_root + at.sleeve) / 2)
        cases.append(_case(p, where, balls, spread))

    material, radius = p.material(p.driving.material), p.track.mean_radius
    thickness, gauge = at.flange[1] - at.flange[0], (at.sleeve + radius - at.profile.reach) / 2
    bending = plates.radial_moment(positions[0].force, 0, (at.sleeve, at.rim), radius, gauge, material.poisson_ratio)
    slender = thickness / (radius - at.sleeve) <= plates.SLENDER
    method = "a flat plate clamped at the sleeve"
    return Body(
        name="driving",
        material=material,
        supports=(*p.driving.bearings(at.driving_key), *end_faces((at.flange[0], at.end), at.sleeve)),
        cases=tuple(cases),
        element_size=min(0.2 * radius, 4 * (at.sleeve - known(p.driving.bore) / 2)),
        corner_distance=p.driving.corner_distance,
        refinements=p.driving.refinements(at.driving_key),
        gauge=Gauge("radial", gauge, at.flange[0], 6 * bending / thickness**2, method, slender, mean=True),
    )


def _middle(p: Eccentric, at: Layout, positions: Sequence[Position]) -> Body:
    cases = []
    for where in positions:
        rows = (_row(p, at, "middle_disc", row, (1, -1)[row], where) for row in range(p.track.rows))
        cases.append(_case(p, where, [ball for row in rows for ball in row]))
    offset, teeth = at.tooth_width / 2 - SPLINE_PLAY, (at.rim, inf)
    flanks = [flank for way in (1, -1) for flank in _flanks(TEETH, 0, offset, teeth, at.middle, way)]
    thrust = end_faces(at.middle, at.rim) if p.track.rows == 2 else (Flat(UP, at.middle[1], at.bearing),)
    return Body(
        name="middle_disc",
        material=p.material(p.discs.material),
        supports=(Round(at.bush, at.middle), *flanks, *thrust),
        cases=tuple(cases),
        element_size=0.22 * p.track.mean_radius,
        corner_distance=p.driving.corner_distance,
    )


def _pressure(p: Eccentric, at: Layout, positions: Sequence[Position]) -> Body:
    offset, bore = at.lug_width / 2 - SPLINE_PLAY, at.sleeve + RUNNING_CLEARANCE
    flanks = [flank for way in (1, -1) for flank in _flanks(LUGS, FIRST_LUG, offset, (0, bore), at.pressure, way)]
    return Body(
        name="pressure_disc",
        material=p.material(p.discs.material),
        supports=(Round(bore, at.pressure), *flanks, Flat(UP, at.pressure[1], _seat(at))),
        cases=tuple(_case(p, where, _row(p, at, "pressure_disc", 1, 1, where)) for where in positions),
        element_size=0.22 * p.track.mean_radius,
        corner_distance=p.driving.corner_distance,
        refinements=(Zone((at.lug_root, bore), at.pressure, 0.6 * at.lug_width),),
    )


def _seat(at: Layout) -> tuple[float, float]:
    """A coil bears on its ground end, and the first disc of a stack along its bore."""
    inner, outer = at.pack.radii
    return inner, outer if at.pack.table.kind == "coil" else inner + 0.3 * (outer - inner)


def _driven(p: Eccentric, at: Layout, where: Position) -> Body:
    splines = _flanks(TEETH, 0, -at.tooth_width / 2, (at.rim, inf), at.middle, -1)
    spread = _torque_on(splines, where.torque, (at.rim + 0.5 + at.tooth_tip + 0.3) / 2)
    inner, outer = at.drum
    shear = where.torque * outer / (pi / 2 * (outer**4 - inner**4))
    height = (at.web[1] + at.flange[1] - 1) / 2
    return Body(
        name="driven",
        material=p.material(p.driven.material),
        supports=(*p.driven.bearings(at.driven_key), *end_faces(at.driven_key, p.driven.radius)),
        cases=(LoadCase(where.name, (), tuple(spread), p.load.spin),),
        element_size=4 * at.wall,
        corner_distance=p.driven.corner_distance,
        refinements=p.driven.refinements(at.driven_key),
        gauge=Gauge("shear", outer, height, shear, "a tube in torsion", rings.is_slender(inner, outer), mean=True),
    )
