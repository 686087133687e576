"""The safety freewheel: the balls' thrust slides the outer half against springs, until they reach a ring groove."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import cos, radians, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Check, Figure, Kind, function_check
from clutchwork.core.loads import LoadCase, Moment, PointContact
from clutchwork.couplings.common.slip_cycle import History, SlipCycle
from clutchwork.couplings.common.tripping import trip_torque, working_torque_checks
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.helical.contacts import flank_contact, on_inner_half, seat_push
from clutchwork.couplings.helical.freewheel import freewheel
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.operation import Operation
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.sliding_ring import LEAST_THRUST, SlidingRing, ball_thrust, bolt_check, net_thrust
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.mechanics.stock import nearest_screw

_POSITIONS = 41  # over the stroke
_BEFORE_THE_EDGE = 0.5  # in ball radii from the end of the stroke: where the last whole patch lies


def safety_freewheel(p: Helical, tracks: Tracks, layout: Layout, ring: SlidingRing, spring_force: float) -> Operation:
    """It is a freewheel under its trip torque, or under the working torque if friction locks it."""
    pack = ring.pack
    travel = np.linspace(0, pack.stroke, _POSITIONS)
    torques_at = partial(_torques, p, ring, travel)
    torques = torques_at(pack.preload, p.friction)
    largest = p.load.design_torque if torques is None else float(torques.max())
    seated = freewheel(p, tracks, spring_force=spring_force, torque=p.load.impact * largest)
    thrust = net_thrust(p, p.friction, ring.holes.circle)

    figures = [figure for figure in seated.figures if figure.key != STROKE]
    figures.append(Figure("stroke", pack.stroke, "mm", key=STROKE))
    checks = [*seated.checks, _release_check(p, ring, thrust)]
    if torques is None:
        slip_cycle = None
        characteristic = Characteristic.locked(largest)
        working = f"friction holds the ring, so it carries the working torque, T = {largest:.5g}"
    else:
        slip_cycle = _slip_cycle(p, seated, travel, torques)
        preloads = pack.preload, pack.largest_preload
        characteristic = trip_torque(slip_cycle.curve, torques_at, p.friction, preloads, pack.stress)
        working = (
            f"T = R·n·c·(δ + d)/(tan(α₁ − ρ) − f·R/R_b) = {p.balls.pitch_radius:g}·{ring.holes.count}·{pack.rate:.4g}·"
            f"({pack.preload:g} + {pack.stroke:g})/{thrust:.4g} = {largest:.5g}"
        )
        figures.append(_without_bolt_friction(p, largest, thrust))
        checks += working_torque_checks(p, largest / 1000, "raise overload.preload, or stiffen those springs")
    checks += [replace(check, name=f"overload {check.name}", part="overload_spring") for check in pack.checks(p)]
    checks.append(bolt_check(p, ring, layout, seated.largest_torque))

    flank = _flank_at_end_of_stroke(p, tracks, pack.stroke, seated.inner_contact.force)
    seat = seated.outer_contact
    if slip_cycle is not None:
        on_flank, on_seat = slip_cycle.histories
        flank = replace(flank, moment=Moment(on_flank.name, float(slip_cycle.turn[slip_cycle.trip])))
        seat = replace(seat, moment=Moment(on_seat.name, float(slip_cycle.turn[slip_cycle.trip])))
    return replace(
        seated,
        torque=characteristic,
        slip_cycle=slip_cycle,
        travel=travel,
        inner_contact=flank,
        inner_cases=(LoadCase("trip torque", (flank,), speed=p.load.spin),),
        outer_cases=(LoadCase("trip torque", (seat,), speed=p.load.spin),),
        figures=tuple(figures),
        warnings=(
            *seated.warnings,
            *pack.warnings("overload spring"),
            *_unusual_bolt(ring.bolt),
            *_nearly_locked(thrust),
        ),
        checks=tuple(checks),
        not_checked=(*seated.not_checked, "the balls on the ring groove's edge as they let go"),
        statics=(working, *seated.statics),
    )


def _unusual_bolt(bolt: float) -> Iterator[str]:
    nearest = nearest_screw(bolt).diameter
    if bolt != nearest:
        yield f"overload.bolt = {bolt:g} is no usual thread, so no tap cuts it; the nearest is M{nearest:g}"


def _nearly_locked(thrust: float) -> Iterator[str]:
    if 0 < thrust < LEAST_THRUST:
        yield (
            "friction nearly holds the ring, so the trip torque depends more on it than on the springs, and default "
            f"springs trip at {LEAST_THRUST / thrust:.2g} times the torque that they are meant for. Use a larger "
            "inner.helix_angle"
        )


def _torques(p: Helical, ring: SlidingRing, travel: Floats, preload: float, friction: float) -> Floats | None:
    """T = R·n·c·(δ + x)/A, for n springs of rate c and preload δ, the ring's travel x, and the net thrust A.

    The Overrunning Safety Clutch paper has this without friction or preload. There is no such torque if friction
    holds the ring.
    """
    thrust = net_thrust(p, friction, ring.holes.circle)
    if thrust <= 0:
        return None
    return p.balls.pitch_radius * ring.holes.count * ring.pack.force(preload + travel) / thrust


def _release_check(p: Helical, ring: SlidingRing, thrust: float) -> Check:
    found = f"the thrust on the springs is {thrust:.3g} times the balls' tangential force, and must be above 0"
    note = f"friction must not keep it from tripping: {found}"
    if thrust <= 0:
        note = f"friction holds the balls and the ring, so it never trips: {found}. Use a larger inner.helix_angle"
    return function_check(
        "overload release",
        kind=Kind.RELEASE,
        value=thrust,
        limit=0.0,
        passed=thrust > 0,
        note=note,
        working=(
            f"tan(α₁ − ρ) − f·R/R_b = {ball_thrust(p, p.friction):.4g} − "
            f"{p.friction:g}·{p.balls.pitch_radius:g}/{ring.holes.circle:g}"
        ),
    )


def _without_bolt_friction(p: Helical, trip: float, thrust: float) -> Figure:
    """The trip torque as it would be if the springs took all the balls' thrust, and not only the net `thrust`."""
    torque = trip * thrust / ball_thrust(p, p.friction)
    name = "trip torque without friction on the bolts"
    return Figure(name, torque / 1000, "N·m", key="trip_torque_without_bolt_friction")


def _flank_at_end_of_stroke(p: Helical, tracks: Tracks, stroke: float, force: float) -> PointContact:
    """The ball slides here, and the ring groove ahead of it leaves no half-space."""
    station = (stroke - _BEFORE_THE_EDGE * p.balls.radius) / cos(radians(p.inner.helix_angle))
    touch = tracks.inner.profile.touch()
    sliding = on_inner_half(p, tracks, np.array(station), touch, np.array(force), drag=p.friction)
    name = "flank at the end of the stroke"
    return flank_contact(p, name, sliding, site="end of stroke", interrupted_by="the ring groove")


def _slip_cycle(p: Helical, at_trip: Operation, travel: Floats, torques: Floats) -> SlipCycle:
    """The halves turn by γ = x·tan α₁/R. Both contacts keep their shapes, so Hertz's pressure grows as ∛N."""
    turn = travel * tan(radians(p.inner.helix_angle)) / p.balls.pitch_radius

    def history(contact: PointContact, force: Floats) -> History:
        pressure = contact.hertz.peak_pressure * np.cbrt(force / contact.force)
        alike = 1 / p.balls.worst_share
        return History(
            part=contact.part, name=contact.name, angle=turn, force=force, peak_pressure=pressure, alike=alike
        )

    flank = at_trip.inner_contact
    on_flank = flank.force * torques / torques.max()
    on_seat = np.linalg.norm(seat_push(p, on_flank, flank), axis=1)
    return SlipCycle(turn, torques, (history(flank, on_flank), history(at_trip.outer_contact, on_seat)))
