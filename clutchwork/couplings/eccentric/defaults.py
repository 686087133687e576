"""Fills in the keys that an eccentric design leaves out."""

from math import asin, ceil, pi, radians

from clutchwork.core.errors import InputError
from clutchwork.couplings.common import spring_sizing
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.eccentric.grooves import profile_of
from clutchwork.couplings.eccentric.layout import least_pitch, sleeve_for, sleeve_room
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.statics import Cycle
from clutchwork.mechanics.stock import SHAFTS


def complete(p: Eccentric) -> Eccentric:
    d, radius, e = p.balls.diameter, p.track.mean_radius, p.track.eccentricity
    if radius < 1.5 * d:
        raise InputError(
            f"track.mean_radius = {radius:g} leaves no room for a hub inside balls of balls.diameter = {d:g}; "
            "3 to 6 times the ball is usual"
        )
    flank_radius = p.groove.kind.radius_to_climb(d / 2, radians(p.groove.contact_angle), e)
    fitting = int(pi / asin(least_pitch(d) / (2 * radius)))
    p = p.replaced(
        load=p.load.completed(needed=False),
        balls=p.balls.with_defaults(count=min(fitting - fitting % 2, 120)),
        groove=p.groove.with_defaults(
            radius=flank_radius and round(flank_radius, 2), lip_radius=round(0.02 * d, 4), gap=0.5
        ),
        discs=p.discs.with_defaults(wall=float(ceil(max(0.6 * d, 0.12 * radius)))),
    )
    if p.balls.count > fitting:
        raise InputError(
            f"balls.count = {p.balls.count} leaves no cage between balls of balls.diameter = {d:g} on "
            f"track.mean_radius = {radius:g}: at most {fitting} fit"
        )
    profile = profile_of(p)
    room = sleeve_room(p, profile)
    largest = max((s for s in SHAFTS if s <= 0.6 * radius and sleeve_for(Hub(bore=s)) / 2 <= room), default=0)
    driving = p.driving.completed("driving", largest)
    p = p.replaced(driving=driving, driven=p.driven.completed("driven", driving.bore))
    p = p.with_materials("balls", "driving", "driven", "discs", "spring", "keys")

    cycle = Cycle.of(profile, radius, e, p.track.rows)
    need = spring_sizing.Need(
        kind="coil",
        stroke=float(cycle.travel.max()),
        least_bore=sleeve_for(driving) + 0.4,
        least_outside=0,
        trip=lambda preload: float(cycle.torque(preload + cycle.travel, p.friction).max()),
    )
    return p.replaced(spring=spring_sizing.completed(p.spring, p, need))
