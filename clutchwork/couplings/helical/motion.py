"""How each mode of a helical clutch moves: its overrunning, its ratcheting, and the parts that slide."""

from collections.abc import Callable
from dataclasses import replace
from math import atan, radians, sin, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import InputError
from clutchwork.core.loads import PointContact
from clutchwork.couplings.common.contacts import Surface, ball_contact
from clutchwork.couplings.common.ends import End
from clutchwork.couplings.common.motion import (
    Cam,
    Follower,
    Motion,
    Overrun,
    flung_force,
    mass_named,
    names_of,
    spring_mass,
    wind_up_at_trip,
)
from clutchwork.couplings.common.parts import BROKEN_EDGE
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.helical.balance import sliding_balance
from clutchwork.couplings.helical.contacts import ball_of
from clutchwork.couplings.helical.operation import Operation
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.ratchet import Ratchet
from clutchwork.couplings.helical.statics import engagement
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.parts import Part

_ON_THE_SLEEVE = "inner", "ball", "pressure_ring", "spring", "disc_spring", "adjusting_nut", "thrust_washer"
_POSITIONS = 21
_ROUNDEST_MOUTH = 0.5  # of a freewheel, in ball radii; more would cut into its seats


def motion_of(
    p: Helical, tracks: Tracks, operation: Operation, parts: tuple[Part, ...], inner_end: End, pack: Pack | None
) -> Motion:
    """`pack` is the spring behind the pressure ring, if there is one."""
    motion = Motion(driving=(*_ON_THE_SLEEVE, *names_of(inner_end.parts)))
    if p.seated:
        turns = engagement(p.balls.radius, p.balls.pitch_radius, radians(p.outer.helix_angle), p.balls.count)
        overrun = _idling(p, parts) if pack is None else _overrun(p, tracks, pack)
        motion = replace(motion, free_turn=turns.most, overrun=overrun)
    if operation.slip_cycle is None or pack is None:
        return motion

    contacts = [contact for case in (*operation.inner_cases, *operation.outer_cases) for contact in case.contacts]
    balls = [contact for contact in (*contacts, operation.ring_contact) if isinstance(contact, PointContact)]
    wind_up = wind_up_at_trip(operation.slip_cycle, balls)
    along_the_guide = 1 + tan(radians(p.inner.helix_angle)) ** 2
    if p.overload is not None:
        cam = _of_sliding_ring(p, operation, p.overload.pack(p, stroke=p.balls.diameter))
        mass = mass_named(parts, "outer", "ball", "pressure_ring") + spring_mass(parts, "overload_spring")
    else:
        cam = _of_limiter(p, operation, pack)
        mass = mass_named(parts, "pressure_ring") + along_the_guide * mass_named(parts, "ball")
        mass += spring_mass(parts, pack.name)
    return replace(motion, cam=cam, follower=Follower(mass=mass, carried=("ball",), wind_up=wind_up))


def refuse_round_mouths(p: Helical) -> None:
    largest = _ROUNDEST_MOUTH * p.balls.radius
    if p.rounds_seat_mouths and p.outer.mouth_radius > largest:
        raise InputError(
            f"outer.mouth_radius = {p.outer.mouth_radius:g} would cut into a freewheel's seats: use at most {largest:g}"
        )


def _ratchet(
    p: Helical, angles: tuple[float, float], climb: tuple[Floats, Floats, Floats], spring: Callable[[Floats], Floats]
) -> Ratchet:
    """`angles` are those of the guide and the groove, in degrees. The `climb` is the turn, the lift and the torque."""
    guide, groove = map(radians, angles)
    turn, lift, torque = climb
    return Ratchet(
        count=p.balls.count,
        radius=p.balls.pitch_radius,
        guide_angle=guide,
        groove_angle=groove,
        friction_angle=atan(p.friction / _sine(p)),
        turn=turn,
        lift=lift,
        torque=torque,
        spring=spring,
    )


def _sine(p: Helical) -> float:
    return sin(p.groove.kind.driving_angle(radians(p.groove.contact_angle)))


def _of_limiter(p: Helical, operation: Operation, pack: Pack) -> Cam:
    cycle = operation.slip_cycle
    assert cycle is not None and operation.travel is not None
    climb = cycle.turn, operation.travel, cycle.torque
    ratchet = _ratchet(p, (p.inner.helix_angle, p.outer.helix_angle), climb, pack.beyond_preload)
    return ratchet.two_way() if p.two_way else ratchet.one_way(edge_radius=p.balls.radius * _sine(p))


def _of_sliding_ring(p: Helical, operation: Operation, pack: Pack) -> Cam:
    """The bolts guide it along the axis, and its balls leave the inner grooves."""
    cycle = operation.slip_cycle
    assert cycle is not None and operation.travel is not None and p.overload is not None
    count = p.overload.count
    climb = cycle.turn, operation.travel, cycle.torque
    ratchet = _ratchet(p, (0, p.inner.helix_angle), climb, lambda lift: count * pack.beyond_preload(lift))
    return ratchet.one_way(edge_radius=p.balls.radius * _sine(p))


def _overrun(p: Helical, tracks: Tracks, pack: Pack) -> Overrun | None:
    """The balls ride on the outer half's face, and dip into each mouth. One that friction locks does not overrun."""
    inner_angle, outer_angle = radians(p.inner.helix_angle), radians(p.outer.helix_angle)
    profile = tracks.inner.profile
    balance = sliding_balance(profile, profile, inner_angle, np.array([outer_angle]), p.friction)
    axial = balance.axial.item()
    if axial <= 0:
        return None
    radius = p.balls.pitch_radius
    lift = np.linspace(0, tracks.stroke, _POSITIONS)
    climb = lift * (tan(inner_angle) + tan(outer_angle)) / radius, lift, radius * pack.beyond_preload(lift) / axial
    ratchet = _ratchet(p, (p.inner.helix_angle, p.outer.helix_angle), climb, pack.beyond_preload)
    on_flank = balance.outer.force.item() / axial
    force = max(on_flank, 1) * pack.force(pack.deflection) * p.balls.worst_share
    return _over_mouths(p, ratchet.one_way(edge_radius=p.balls.radius * _sine(p)).mean_torque, force)


def _idling(p: Helical, parts: tuple[Part, ...]) -> Overrun:
    """The balls rub in their ring groove, and the cone turns some of their force against the mouths."""
    radius = p.balls.pitch_radius
    outwards = flung_force(mass_named(parts, "ball"), radius, max(p.slip_speed, p.load.speed or 0))
    at_rest = flung_force(mass_named(parts, "ball"), radius, 0)
    on_mouths = at_rest + abs(tan(p.taper)) * outwards
    return _over_mouths(p, p.friction * (outwards + on_mouths) * radius, on_mouths / p.balls.count)


def _over_mouths(p: Helical, drag: float, force: float) -> Overrun:
    """A mouth is taken for a straight edge. Unless the design rounds it, it is only broken."""
    material = p.material(p.outer.material)
    edge = p.outer.value_or("mouth_radius", BROKEN_EDGE)
    contact = ball_contact(
        "outer",
        f"mouth of R{edge:g}, overrunning",
        site="mouth",
        ball=ball_of(p),
        surface=Surface(material=material, curvature_along=1 / edge, on_lip=True),
        force=force,
        centre=(p.balls.pitch_radius, 0, -p.balls.radius),
        direction=(0, 0, 1),
        across=(1, 0, 0),
        along=(0, 1, 0),
    )
    return Overrun(drag=drag, mouth=(contact, material), per_turn=p.balls.count)
