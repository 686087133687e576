"""Fills in the keys that an eccentric design leaves out."""

from functools import cache, partial
from math import asin, ceil, pi, radians

from clutchwork.core.errors import InputError
from clutchwork.couplings.common import spring_sizing
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.sleeves import SPRING_PLAY, guides_discs, least_sleeve_diameter, sleeve_for
from clutchwork.couplings.common.spring_needs import Need
from clutchwork.couplings.common.springs import DISC_KEYS
from clutchwork.couplings.eccentric.cage import least_pitch
from clutchwork.couplings.eccentric.grooves import cycle_of, profile_of, weakest_cycle
from clutchwork.couplings.eccentric.layout import lesser_wall, rim_radius, sleeve_room, sleeve_within
from clutchwork.couplings.eccentric.parameters import MOST_BALLS, Balls, Eccentric, Groove
from clutchwork.couplings.eccentric.statics import Cycle
from clutchwork.mechanics.profiles import Profile
from clutchwork.mechanics.stock import SHAFTS

# The proportions are rules of our own.
_LEAST_MEAN_RADIUS = 1.5  # over the ball's diameter
_LIP_RADIUS = 0.02  # over the ball's diameter
_GAP = 0.5  # mm between the discs at rest
_WALL_OVER_BALL = 0.4
_WALL_OVER_MEAN_RADIUS = 0.1
_LARGEST_BORE = 0.6  # over the mean radius


def complete(p: Eccentric) -> Eccentric:
    ball = p.balls.diameter
    mean_radius = p.track.mean_radius
    if mean_radius < _LEAST_MEAN_RADIUS * ball:
        raise InputError(
            f"track.mean_radius = {mean_radius:g} leaves no room for a hub inside balls of balls.diameter = {ball:g}; "
            "3 to 6 times the ball is usual"
        )
    wall = max(_WALL_OVER_BALL * ball, _WALL_OVER_MEAN_RADIUS * mean_radius)
    p = p.replaced(
        load=p.load.completed(needed=False),
        balls=_completed_balls(p.balls, mean_radius),
        groove=_completed_groove(p),
        discs=p.discs.with_defaults(wall=float(ceil(wall))),
    )
    profile = profile_of(p)
    driving = p.driving.completed("driving", _largest_bore(p, profile))
    p = p.replaced(driving=driving, driven=p.driven.completed("driven", driving.bore))
    p = p.with_materials("balls", "driving", "driven", "discs", "spring", "keys")
    return p.replaced(spring=spring_sizing.completed(p.spring, p, _spring_need(p, profile)))


def _completed_balls(balls: Balls, mean_radius: float) -> Balls:
    """The default count is even, so that a ball stands opposite each."""
    fitting = int(pi / asin(least_pitch(balls.diameter) / (2 * mean_radius)))
    even = fitting - fitting % 2
    balls = balls.with_defaults(count=min(even, MOST_BALLS))
    if balls.count > fitting:
        raise InputError(
            f"balls.count = {balls.count} leaves no cage between balls of balls.diameter = {balls.diameter:g} on "
            f"track.mean_radius = {mean_radius:g}: at most {fitting} fit"
        )
    return balls


def _completed_groove(p: Eccentric) -> Groove:
    groove = p.groove.with_defaults(lip_radius=round(_LIP_RADIUS * p.balls.diameter, 4), gap=_GAP)
    radius = groove.kind.radius_to_climb(p.balls.diameter / 2, radians(groove.contact_angle), p.track.eccentricity)
    if radius is not None:
        groove = groove.with_defaults(radius=round(radius, 2))
    return groove.with_shape_completed(p.balls.diameter / 2, groove.contact_angle)


def _largest_bore(p: Eccentric, profile: Profile) -> float:
    """The largest usual shaft whose sleeve fits inside the grooves, or 0 if none does."""
    room = sleeve_room(p, profile)
    in_proportion = (shaft for shaft in SHAFTS if shaft <= _LARGEST_BORE * p.track.mean_radius)
    return max((shaft for shaft in in_proportion if least_sleeve_diameter(Hub(bore=shaft)) / 2 <= room), default=0)


def _sleeve_diameter(p: Eccentric, profile: Profile) -> float:
    """A coil that we choose leaves room for stock nuts. Any other spring decides for itself whether they have room."""
    if p.spring.value_or("kind", "coil") == "disc" or any(map(p.spring.has, ("wire", "coil", *DISC_KEYS))):
        return least_sleeve_diameter(p.driving)
    return 2 * sleeve_for(p.driving, sleeve_room(p, profile), lesser_wall(p)).journal


def _spring_need(p: Eccentric, profile: Profile) -> Need:
    cycle = cycle_of(p, profile)

    def trip_torque_at_unit_rate(cycle: Cycle, preload: float) -> float:
        return float(cycle.torque(preload + cycle.travel, p.friction).max())

    return Need(
        kind="coil",
        stroke=cycle.stroke,
        least_bore=_sleeve_diameter(p, profile) + SPRING_PLAY,
        least_outside=0,
        most_outside=2 * rim_radius(p, profile),
        trip=partial(trip_torque_at_unit_rate, cycle),
        least_trip=partial(trip_torque_at_unit_rate, weakest_cycle(p, profile)),
        guides=cache(lambda bore: guides_discs(sleeve_within(p, profile, bore, of_discs=True), bore)),
    )
