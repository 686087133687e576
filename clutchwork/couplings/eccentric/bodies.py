"""The loads and supports of the parts that are solved, at the critical positions of the slip cycle."""

from collections.abc import Sequence
from dataclasses import replace
from math import cos, inf, pi, sin

import numpy as np

from clutchwork.core.arrays import Floats, Vector, as_vector
from clutchwork.core.loads import Body, Contact, Face, Flat, LoadCase, Round, Zone
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.hubs import UP, end_faces
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.slip_cycle import Position
from clutchwork.couplings.eccentric.contacts import Contacts, GroovedFace
from clutchwork.couplings.eccentric.layout import FIRST_LUG, LUGS, SPLINE_PLAY, TEETH, Layout
from clutchwork.mechanics.springs import CoilSpring


def bodies(contacts: Contacts, positions: Sequence[Position]) -> tuple[Body, ...]:
    discs = [_middle(contacts, positions)]
    if contacts.pressure is not None:
        discs.append(_pressure(contacts, contacts.pressure, positions))
    return _driving(contacts, positions), *discs, _driven(contacts)


def _case(contacts: Contacts, faces: Sequence[GroovedFace], where: Position) -> LoadCase:
    """The balls on these faces of one part. The faces are alike, so the first one's worst ball stands for all."""
    worst, *pushes = (
        ball for face in faces for ball in (contacts.worst(face, where.index), *contacts.others(face, where.index))
    )
    speed = contacts.p.load.spin
    if where.rated:
        return LoadCase(where.name, (worst,), speed=speed, pushes=tuple(pushes))
    return LoadCase(where.name, (), speed=speed, pushes=(worst, *pushes))


def _flanks(
    count: int, first: float, offset: float, radii: tuple[float, float], heights: tuple[float, float], way: int
) -> list[Flat]:
    """The flanks of equally spaced teeth or slots whose outward normals point the `way` of rotation."""
    angles = (first + 2 * pi * k / count for k in range(count))
    return [Flat((-way * sin(a), way * cos(a), 0), offset, radii, heights, (cos(a), sin(a), 0)) for a in angles]


def _torque_on(flanks: Sequence[Flat], torque: float, arm: float) -> list[tuple[Face, Vector]]:
    return [(flank, as_vector(-abs(torque) / (len(flanks) * arm) * np.array(flank.normal))) for flank in flanks]


def _wrench(balls: Sequence[Contact]) -> tuple[Floats, Floats]:
    """The resultant force, and its moment about the origin."""
    forces = np.array([c.force * np.add(c.direction, c.drag) for c in balls])
    places = np.array([np.add(c.centre, c.radius * np.array(c.direction)) for c in balls])
    return forces.sum(axis=0), np.cross(places, forces).sum(axis=0)


def _driving(contacts: Contacts, positions: Sequence[Position]) -> Body:
    p = contacts.p
    at = contacts.at
    cases = []
    for where in positions:
        case = _case(contacts, [contacts.driving], where)
        force, moment = _wrench((*case.contacts, *case.pushes))
        # The discs hand the balls' side forces and tilt back to the sleeve, so the shaft gets the torque alone.
        low, high = (sum(heights) / 2 for heights in (at.middle, at.pressure))
        upper = (np.array([-moment[1], moment[0], 0]) + low * force * [1, 1, 0]) / (high - low)
        spread: list[tuple[Face, Vector]] = [
            (Round(at.sleeve, at.middle), as_vector(-force * [1, 1, 0] - upper)),
            (Round(at.sleeve, at.pressure), as_vector(upper)),
            (Round(at.sleeve, at.nuts), (0.0, 0.0, float(contacts.spring[where.index]))),
        ]
        if p.track.rows == 2:
            slots = _flanks(LUGS, FIRST_LUG, -at.lug_width / 2, (0, inf), at.pressure, 1)
            spread += _torque_on(
                slots, float(contacts.slip_cycle.torque[where.index]) / 2, (at.lug_root + at.sleeve) / 2
            )
        cases.append(replace(case, spread=tuple(spread)))

    radius = p.track.mean_radius
    back, face = at.flange
    gauge = gauges.clamped_plate(
        force=float(contacts.spring[positions[0].index]),  # a gauge is read in the first case
        count=None,
        load_radius=radius,
        radii=(at.sleeve, at.rim),
        thickness=face - back,
        material=contacts.driving.material,
        clamp="the sleeve",
        radius=(at.sleeve + radius - at.profile.reach) / 2,
        height=back,
    )
    return p.driving.body(
        "driving",
        p,
        key_heights=at.driving_key,
        supports=end_faces((at.flange[0], at.end), at.sleeve),
        cases=cases,
        element_size=min(0.2 * radius, 4 * (at.sleeve - p.driving.bore / 2)),
        gauge=gauge,
    )


def _middle(contacts: Contacts, positions: Sequence[Position]) -> Body:
    p = contacts.p
    at = contacts.at
    offset, teeth = at.tooth_width / 2 - SPLINE_PLAY, (at.rim, inf)
    flanks = [flank for way in (1, -1) for flank in _flanks(TEETH, 0, offset, teeth, at.middle, way)]
    thrust = end_faces(at.middle, at.rim) if p.track.rows == 2 else (Flat(UP, at.middle[1], at.bearing),)
    return Body(
        name="middle_disc",
        material=p.material(p.discs.material),
        supports=(Round(at.bush, at.middle), *flanks, *thrust),
        cases=tuple(_case(contacts, contacts.middle, where) for where in positions),
        element_size=0.22 * p.track.mean_radius,
        corner_distance=p.driving.corner_distance,
    )


def _pressure(contacts: Contacts, face: GroovedFace, positions: Sequence[Position]) -> Body:
    p = contacts.p
    at = contacts.at
    offset, bore = at.lug_width / 2 - SPLINE_PLAY, at.sleeve + RUNNING_CLEARANCE
    flanks = [flank for way in (1, -1) for flank in _flanks(LUGS, FIRST_LUG, offset, (0, bore), at.pressure, way)]
    return Body(
        name="pressure_disc",
        material=p.material(p.discs.material),
        supports=(Round(bore, at.pressure), *flanks, Flat(UP, at.pressure[1], _seat(at))),
        cases=tuple(_case(contacts, [face], where) for where in positions),
        element_size=0.22 * p.track.mean_radius,
        corner_distance=p.driving.corner_distance,
        refinements=(Zone((at.lug_root, bore), at.pressure, 0.6 * at.lug_width),),
    )


def _seat(at: Layout) -> tuple[float, float]:
    """A coil bears on its ground end, and the first disc of a stack along its bore."""
    inner, outer = at.pack.radii
    return inner, outer if isinstance(at.pack.spring, CoilSpring) else inner + 0.3 * (outer - inner)


def _driven(contacts: Contacts) -> Body:
    p = contacts.p
    at = contacts.at
    torque = contacts.slip_cycle.trip_torque
    splines = _flanks(TEETH, 0, -at.tooth_width / 2, (at.rim, inf), at.middle, -1)
    spread = _torque_on(splines, torque, (at.rim + 0.5 + at.tooth_tip + 0.3) / 2)
    height = (at.web[1] + at.flange[1] - 1) / 2
    return p.driven.body(
        "driven",
        p,
        key_heights=at.driven_key,
        supports=end_faces(at.driven_key, p.driven.radius),
        cases=(LoadCase("largest torque", (), tuple(spread), p.load.spin),),
        element_size=4 * at.wall,
        gauge=gauges.twisted_tube(torque=torque, radii=at.drum, height=height),
    )
