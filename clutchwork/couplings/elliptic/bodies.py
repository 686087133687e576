"""The loads and supports of the parts that are solved, each where its contacts are worst."""

from math import inf, sin

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Body, Flat, Gauge, LoadCase, Round, Zone
from clutchwork.couplings.common.hubs import DOWN, UP, end_faces
from clutchwork.couplings.elliptic.contacts import Contacts
from clutchwork.couplings.parameters import known
from clutchwork.mechanics import plates

_SAME = 0.02  # a load within this share of its peak needs no case of its own


def bodies(contacts: Contacts, spring: Floats, torques: Floats) -> tuple[Body, ...]:
    """`spring` and `torques` are one cone's force and the torque, over the cycle."""
    return _driven(contacts, spring, torques), _driving(contacts, spring), _cone(contacts)


def _worst(pressures: list[Floats]) -> tuple[int, int]:
    """The ball and the position."""
    ball, k = np.unravel_index(np.argmax(pressures), np.shape(pressures))
    return int(ball), int(k)


def _plate(
    contacts: Contacts,
    force: float,
    radii: tuple[float, float],
    thickness: float,
    gauge: float,
    height: float,
    poisson_ratio: float,
    clamp: str,
) -> Gauge:
    """The two stations' forces on a plate that is clamped at the first radius."""
    load = contacts.p.track.mean_radius
    moment = plates.radial_moment(2 * force, 2, radii, load, gauge, poisson_ratio)
    slender = thickness / (load - radii[0]) <= plates.SLENDER
    return Gauge("radial", gauge, height, 6 * moment / thickness**2, f"a flat plate clamped at {clamp}", slender)


def _driven(contacts: Contacts, spring: Floats, torques: Floats) -> Body:
    p, at = contacts.p, contacts.at
    walls = [contacts.pressures(contacts.forces[ball].wall, contacts.wall_curvatures(ball)) for ball in (0, 1)]
    on_wall, at_wall = _worst(walls)
    on_floor, at_floor = _worst([forces.floor for forces in contacts.forces])
    floors = contacts.forces[on_floor].floor
    resolved = {at_wall: [("wall", on_wall)]}
    resolved.setdefault(at_wall if floors[at_wall] > (1 - _SAME) * floors.max() else at_floor, []).append(
        ("floor", on_floor)
    )
    names = {at_floor: "worst floor", at_wall: "worst contact"}
    if torques[list(resolved)].max() < (1 - _SAME) * torques.max():
        resolved[int(torques.argmax())] = []
    cases = []
    for k, chosen in resolved.items():
        every = {(name, ball): getattr(contacts, name)(ball, k) for name in ("wall", "floor") for ball in (0, 1)}
        found = tuple(every.pop(key) for key in chosen)
        name = names[k] if chosen else "largest torque"
        cases.append(LoadCase(name, found, speed=p.load.spin, pushes=tuple(every.values())))

    material, edge = p.material(p.driven.material), p.track.semi_major
    thickness, gauge = known(p.driven.floor), edge + 0.25 * (p.track.mean_radius - edge)
    heights = at.back, at.sections.top
    holes = (Round(at.screws.diameter / 2, heights, centre) for centre in at.screws.centres)
    return Body(
        name="driven",
        material=material,
        supports=(Round(at.bush, heights), Flat(DOWN, -at.back, (at.bush, at.bearing)), *holes),
        cases=tuple(cases),
        element_size=min(0.18 * p.track.mean_radius, 1.5 * thickness),
        corner_distance=p.driving.corner_distance,
        gauge=_plate(
            contacts,
            float(spring[at_wall]),
            (edge, at.rim),
            thickness,
            gauge,
            at.back,
            material.poisson_ratio,
            "the inner wall",
        ),
    )


def _driving(contacts: Contacts, spring: Floats) -> Body:
    p, at = contacts.p, contacts.at
    ball, worst = _worst([forces.slot for forces in contacts.forces])
    positions = {worst: "worst contact"}
    if spring[worst] < (1 - _SAME) * spring.max():
        positions[int(spring.argmax())] = "full stroke"
    cases = []
    for k, name in positions.items():
        slots = contacts.slot(ball, k), contacts.slot(1 - ball, k)
        lifted = 2 * sum(slot.force for slot in slots) * sin(at.sections.cycle.slot_angle)
        threads = [Round(at.cam_bore, (at.cam_floor, at.flange[1]), (x * p.track.mean_radius, 0)) for x in (1, -1)]
        spread = (
            *((thread, (0.0, 0.0, float(spring[k]))) for thread in threads),
            (Round(at.thread, at.nuts), (0.0, 0.0, -2 * float(spring[k]) - lifted)),
        )
        count = int(k == worst)
        cases.append(LoadCase(name, slots[:count], spread, p.load.spin, slots[count:]))

    material, thickness = p.material(p.driving.material), at.flange[1] - at.flange[0]
    gauge = (
        (at.journal + p.track.mean_radius - at.cam_bore) / 2
        if at.journal < p.track.mean_radius - at.cam_bore
        else at.journal
    )
    return Body(
        name="driving",
        material=material,
        supports=(*p.driving.bearings(at.key), *end_faces((at.nuts[0], at.flange[1]), at.thread)),
        cases=tuple(cases),
        element_size=0.2 * p.track.mean_radius,
        corner_distance=p.driving.corner_distance,
        refinements=p.driving.refinements(at.key),
        gauge=_plate(
            contacts,
            float(spring[worst]),
            (at.journal, at.flange_rim),
            thickness,
            gauge,
            at.flange[1],
            material.poisson_ratio,
            "the hub",
        ),
    )


def _cone(contacts: Contacts) -> Body:
    p, at, cone = contacts.p, contacts.at, contacts.at.cone
    worst = int(contacts.pressures(contacts.forces[1].cone, (sin(cone.angle) / contacts.cone_radii(), 0)).argmax())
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
        cases=(LoadCase("worst contact", (contacts.cone(worst),)),),
        element_size=0.3 * at.head,
        corner_distance=cone.width / 4,
        refinements=(Zone((0, cone.largest), (cone.height(cone.tip), blade[0]), 0.4 * cone.width),),
    )
