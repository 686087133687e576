"""The freewheel mode: seated balls carry the torque one way, and are pushed out the other way."""

from collections.abc import Iterator
from functools import lru_cache
from math import cos, degrees, radians, sin

import numpy as np

from clutchwork.core.checks import STROKE, Figure
from clutchwork.core.loads import LoadCase, PointContact
from clutchwork.couplings.common.freewheels import unless_overrunning, unless_simulated
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.helical.balance import sliding_balance
from clutchwork.couplings.helical.contacts import flank_contact, on_inner_half, ring_contact, seat_contact
from clutchwork.couplings.helical.operation import Operation, release_check
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.statics import engagement, seated_force
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.mechanics.profiles import Profile


def freewheel(p: Helical, tracks: Tracks, *, spring_force: float, torque: float) -> Operation:
    """The worst ball takes F = T/(K·z·R), for z balls on the pitch radius R with the load sharing K.

    `spring_force` is that with the balls pushed out; zero if there is no spring.
    """
    balls = p.balls
    profile = tracks.inner.profile
    inner_angle = radians(p.inner.helix_angle)
    tangential = torque / balls.pitch_radius * balls.worst_share
    normal = seated_force(tangential, inner_angle, profile.contact_angle)
    at_rest = on_inner_half(p, tracks, stations=np.array(0.0), touch=profile.touch(), force=np.array(normal))
    flank = flank_contact(p, "flank", at_rest, site="seated")
    seat = seat_contact(p, tracks.outer, flank)
    nose = ring_contact(p, tracks, spring_force, tracks.stroke) if spring_force else None

    axial = _overrunning_thrust(profile, inner_angle, radians(p.outer.helix_angle), p.friction)
    figures = [*_engagement_figures(p), Figure("stroke", tracks.stroke, "mm", key=STROKE)]
    if axial > 0 and spring_force:
        drag = balls.pitch_radius * spring_force / axial
        figures.append(Figure("overrunning drag, at most", drag / 1000, "N·m", key="overrunning_drag"))
        if p.load.speed:
            name = f"that drag's power, overrunning at {p.load.speed:g} rpm"
            figures.append(Figure(name, drag / 1000 * p.load.spin, "W", key="overrunning_power"))
    _, _, along_the_axis = seat.direction
    thrust = abs(along_the_axis) * seat.force * sum(share for _, share in seat.repeats)
    return Operation(
        thrust=thrust,
        torque=Characteristic.elastic(torque, _wind_up(p, profile, flank, seat)),
        largest_torque=torque,
        inner_contact=flank,
        outer_contact=seat,
        inner_cases=(LoadCase("rated torque", (flank,), speed=p.load.spin),),
        outer_cases=(LoadCase("rated torque", (seat,), speed=p.load.spin),),
        ring_contact=nose,
        figures=tuple(figures),
        checks=(release_check(p, axial, "it never overruns"),),
        not_checked=(*unless_simulated(p), *unless_overrunning(p)),
        statics=(
            f"F = 2T/(K·z·D) = 2·{torque:.6g}/({balls.load_sharing:.4g}·{balls.count}·{balls.pitch_diameter:g}) = "
            f"{tangential:.5g}",
            f"N = F/(cos α₁·sin φ) = F/(cos {degrees(inner_angle):g}°·sin {degrees(profile.contact_angle):.4g}°) = "
            f"{normal:.5g}",
            f"the seat also takes the ball's centrifugal force, and has {seat.force:.5g}",
            f"the axial parts of all the seats' forces add up to the thrust, {thrust:.5g}",
        ),
    )


def _wind_up(p: Helical, profile: Profile, flank: PointContact, seat: PointContact) -> float:
    """γ = (δ₁ + δ₂)/(R·cos α₁·sin φ): the turn that closes Hertz's two approaches δ along the load line."""
    lever = p.balls.pitch_radius * cos(radians(p.inner.helix_angle)) * sin(profile.contact_angle)
    return (flank.hertz.approach + seat.hertz.approach) / lever


@lru_cache(maxsize=256)
def _overrunning_thrust(profile: Profile, inner_angle: float, outer_angle: float, friction: float) -> float:
    """A ball's axial over its tangential force as it is pushed out. The round outer groove acts as the inner one."""
    return sliding_balance(profile, profile, inner_angle, np.array([outer_angle]), friction).axial.item()


def _engagement_figures(p: Helical) -> Iterator[Figure]:
    """The turns that it needs to engage and, if it has a speed, their times."""
    turns = engagement(p.balls.radius, p.balls.pitch_radius, radians(p.outer.helix_angle), p.balls.count)
    waits = (
        ("least", "least wait", turns.least),
        ("longest", "longest wait", turns.most),
        ("mean", "mean over all positions", turns.mean),
    )
    yield Figure("positions that engage without a wait", 100 * turns.at_once, "%", key="engaging_at_once")
    for key, name, turn in waits:
        yield Figure(f"engagement turn, {name}", degrees(turn), "°", key=f"{key}_engagement_turn")
    if p.load.speed:
        for key, name, turn in waits:
            yield Figure(f"engagement time, {name}", 1000 * turn / p.load.spin, "ms", key=f"{key}_engagement_time")
