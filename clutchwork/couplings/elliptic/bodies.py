"""The loads and supports of the parts that are solved, each where its contacts are worst."""

from math import inf, sin

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Body, Flat, LoadCase, Round, Zone
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.hubs import DOWN, UP, end_faces
from clutchwork.couplings.common.slip_cycle import BodyLoad, Position, critical_positions
from clutchwork.couplings.elliptic.contacts import Contacts, Row

_STATIONS = 2


def bodies(contacts: Contacts, spring: Floats, torques: Floats) -> tuple[Body, ...]:
    """`spring` and `torques` are one cone's force and the torque, over the cycle."""
    return _driven(contacts, spring, torques), _driving(contacts, spring), _cone(contacts)


def _driven_case(contacts: Contacts, where: Position) -> LoadCase:
    k = where.index
    rated = []
    pushes = []
    for row, history in contacts.wall_histories.items():
        if history in where.rated:
            rated.append(contacts.wall(row, k))
        else:
            pushes.append(contacts.wall(row, k))
    harder = max(Row, key=lambda row: contacts.forces[row].floor[k])
    for row in Row:
        if row is harder and contacts.floor_history in where.rated:
            rated.append(contacts.floor(row, k))
        else:
            pushes.append(contacts.floor(row, k))
    return LoadCase(where.name, tuple(rated), speed=contacts.p.load.spin, pushes=tuple(pushes))


def _driven(contacts: Contacts, spring: Floats, torques: Floats) -> Body:
    p = contacts.p
    at = contacts.at
    positions = critical_positions(
        *contacts.wall_histories.values(), contacts.floor_history, BodyLoad("largest torque", torques)
    )
    material, edge = p.material(p.driven.material), p.track.semi_major
    thickness, gauge = p.driven.floor, edge + 0.25 * (p.track.mean_radius - edge)
    heights = at.back, at.sections.top
    holes = (Round(at.screws.diameter / 2, heights, centre) for centre in at.screws.centres)
    return Body(
        name="driven",
        material=material,
        supports=(Round(at.bush, heights), Flat(DOWN, -at.back, (at.bush, at.bearing)), *holes),
        cases=tuple(_driven_case(contacts, where) for where in positions),
        element_size=min(0.18 * p.track.mean_radius, 1.5 * thickness),
        corner_distance=p.driving.corner_distance,
        gauge=gauges.clamped_plate(
            force=_STATIONS * float(spring[positions[0].index]),  # a gauge is read in the first case
            count=_STATIONS,
            load_radius=p.track.mean_radius,
            radii=(edge, at.rim),
            thickness=thickness,
            material=material,
            clamp="the inner wall",
            radius=gauge,
            height=at.back,
        ),
    )


def _driving(contacts: Contacts, spring: Floats) -> Body:
    p, at = contacts.p, contacts.at
    positions = critical_positions(contacts.slot_history, BodyLoad("full stroke", spring))
    cases = []
    for where in positions:
        k = where.index
        row = max(Row, key=lambda row: contacts.forces[row].slot[where.index])
        harder = contacts.slot(row, k)
        lighter = contacts.slot(row.other, k)
        lifted = 2 * (harder.force + lighter.force) * sin(at.sections.cycle.slot_angle)
        threads = [Round(at.cam_bore, (at.cam_floor, at.flange[1]), (x * p.track.mean_radius, 0)) for x in (1, -1)]
        spread = (
            *((thread, (0.0, 0.0, float(spring[k]))) for thread in threads),
            (Round(at.thread, at.nuts), (0.0, 0.0, -2 * float(spring[k]) - lifted)),
        )
        if where.rated:
            cases.append(LoadCase(where.name, (harder,), spread, p.load.spin, pushes=(lighter,)))
        else:
            cases.append(LoadCase(where.name, (), spread, p.load.spin, pushes=(harder, lighter)))

    material, thickness = p.material(p.driving.material), at.flange[1] - at.flange[0]
    gauge = (
        (at.journal + p.track.mean_radius - at.cam_bore) / 2
        if at.journal < p.track.mean_radius - at.cam_bore
        else at.journal
    )
    return p.driving.body(
        "driving",
        p,
        key_heights=at.key,
        supports=end_faces((at.nuts[0], at.flange[1]), at.thread),
        cases=cases,
        element_size=0.2 * p.track.mean_radius,
        gauge=gauges.clamped_plate(
            force=_STATIONS * float(spring[positions[0].index]),
            count=_STATIONS,
            load_radius=p.track.mean_radius,
            radii=(at.journal, at.flange_rim),
            thickness=thickness,
            material=material,
            clamp="the hub",
            radius=gauge,
            height=at.flange[1],
        ),
    )


def _cone(contacts: Contacts) -> Body:
    p, at, cone = contacts.p, contacts.at, contacts.at.cone
    positions = critical_positions(contacts.cone_history)
    blade = cone.height(cone.largest), at.head_heights[0]
    flats = (Flat((0, side, 0), cone.width / 2, (0, inf), blade) for side in (1.0, -1.0))
    return Body(
        name="cone",
        material=p.material(p.cam.material),
        supports=(
            Flat(UP, at.head_heights[1], (min(at.pack.radii[0], 0.7 * at.head), inf)),
            Round(cone.largest, blade),
            *flats,
        ),
        cases=tuple(LoadCase(where.name, (contacts.cone(where.index),)) for where in positions),
        element_size=0.3 * at.head,
        corner_distance=cone.width / 4,
        refinements=(Zone((0, cone.largest), (cone.height(cone.tip), blade[0]), 0.4 * cone.width),),
    )
