"""The freewheel mode: seated balls carry the torque one way, and are pushed out the other way."""

from functools import lru_cache
from math import cos, degrees, radians, sin

import numpy as np

from clutchwork.core.checks import STROKE, Figure
from clutchwork.core.loads import LoadCase
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.helical.contacts import flank_contact, ring_contact, seat_contact
from clutchwork.couplings.helical.operation import Operation, pressing, release_check, worst_share
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.statics import engagement, seated_force, sliding_balance
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.mechanics.profiles import Profile


@lru_cache(maxsize=256)
def _releasing(profile: Profile, first: float, second: float, friction: float) -> float:
    return float(sliding_balance(profile, profile, first, np.array([second]), friction).axial[0])


def freewheel(p: Helical, tracks: Tracks, spring_force: float, torque: float) -> Operation:
    """`spring_force` is that with the balls pushed out; zero if there is no spring."""
    radius, profile = p.balls.pitch_diameter / 2, tracks.inner.profile
    first, second = radians(p.inner.helix_angle), radians(p.outer.helix_angle)
    force = seated_force(torque / radius * worst_share(p), first, profile.contact_angle)
    flank = flank_contact(p, "flank", pressing(p, "inner", tracks, np.array(0.0), profile.touch(), np.array(force)))
    seat = seat_contact(p, tracks.outer, flank)

    wind_up = (flank.hertz.approach + seat.hertz.approach) / (radius * cos(first) * sin(profile.contact_angle))

    # Overrunning, the inner flank and the round outer groove push the ball out at the inner one's angle.
    axial = _releasing(profile, first, second, p.friction)
    turns = engagement(profile.ball_radius, radius, second, p.balls.count)
    # The mean counts the positions from which the balls drop in at once, so it can lie below the least wait.
    waits = (
        ("least", "least wait", turns.least),
        ("longest", "longest wait", turns.most),
        ("mean", "mean over all positions", turns.mean),
    )
    figures = [
        Figure(f"engagement turn, {name}", degrees(turn), "°", f"{key}_engagement_turn") for key, name, turn in waits
    ]
    if p.load.speed:
        for key, name, turn in waits:
            figures.append(
                Figure(f"engagement time, {name}", 1000 * turn / p.load.spin, "ms", f"{key}_engagement_time")
            )
    figures.append(Figure("stroke", tracks.stroke, "mm", key=STROKE))
    if axial > 0 and spring_force:
        figures.append(
            Figure("overrunning drag, at most", radius * spring_force / axial / 1000, "N·m", key="overrunning_drag")
        )
    return Operation(
        torque=Characteristic.elastic(torque, wind_up),
        largest_torque=torque,
        inner_contact=flank,
        outer_contact=seat,
        inner_cases=(LoadCase("rated torque", (flank,), speed=p.load.spin),),
        outer_cases=(LoadCase("rated torque", (seat,), speed=p.load.spin),),
        ring_contact=ring_contact(p, spring_force * worst_share(p), tracks.ball_height - tracks.stroke)
        if spring_force
        else None,
        figures=tuple(figures),
        checks=(release_check(p, axial, "it never overruns"),),
        not_checked=("the shock of engaging", "the balls on the mouths while it overruns"),
        statics=(
            f"F = 2T/(K·z·D) = 2·{torque:.6g}/({p.balls.load_sharing:.4g}·{p.balls.count}·{2 * radius:g}) = "
            f"{torque / radius * worst_share(p):.5g}",
            f"N = F/(cos α₁·sin φ) = F/(cos {degrees(first):g}°·sin {degrees(profile.contact_angle):.4g}°) = "
            f"{force:.5g}",
            f"the seat also takes the ball's centrifugal force, and has {seat.force:.5g}",
        ),
        warnings=("outer.mouth_radius is not used: only a limiter has one",) if p.outer.has("mouth_radius") else (),
    )
