"""Fills in the keys that a detent leaves out."""

from dataclasses import replace
from functools import cache
from math import ceil, radians

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.common import spring_sizing
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.sleeves import SPRING_PLAY, guides_discs
from clutchwork.couplings.common.spring_needs import Need
from clutchwork.couplings.common.springs import COIL_KEYS, DISC_KEYS, Spring
from clutchwork.couplings.common.tripping import trip_margin
from clutchwork.couplings.detent import statics
from clutchwork.couplings.detent.layout import (
    guiding_sleeve,
    least_thickness,
    refuse_wide_sleeve,
    sleeve_of,
    sleeve_room,
)
from clutchwork.couplings.detent.parameters import Detent, Groove
from clutchwork.couplings.detent.seats import USUAL_CLIMB, Climb, climb_of, usual_depth
from clutchwork.couplings.detent.spacing import most_balls
from clutchwork.mechanics.stock import SHAFTS

# The proportions are rules of our own.
_LIP_RADIUS = 0.35  # over the ball's diameter; the pressure on it sets the capacity
_LEAST_PITCH_DIAMETER = 3  # over the same
_RELIEF_FROM = 0.8  # of the contact angle, at which the lip would begin on an arc
_LARGEST_BORE = 0.35  # over the pitch diameter
_RING_OVER_CIRCLE = 0.07  # its thickness
_SPRING_BEYOND_BALLS = 1.0  # in their diameters, on the diameter
_FEWEST_BALLS = 3


def complete(p: Detent) -> Detent:
    balls = p.balls
    if balls.pitch_diameter < _LEAST_PITCH_DIAMETER * balls.diameter:
        raise InputError(
            f"balls.pitch_diameter = {balls.pitch_diameter:g} leaves no room for a hub inside balls of "
            f"balls.diameter = {balls.diameter:g}; 6 to 10 times the ball is usual"
        )
    p = p.replaced(load=p.load.completed(needed=False), groove=_completed_groove(p))
    if not p.groove.has("depth"):
        p = p.replaced(groove=p.groove.replaced(depth=usual_depth(p)))
    climb = climb_of(p)
    refuse_locking(p, climb)
    ring = ceil(max(_RING_OVER_CIRCLE * balls.pitch_diameter, balls.radius))
    p = p.replaced(
        balls=balls.with_defaults(count=max(most_balls(p, climb.profile.half_width), _FEWEST_BALLS)),
        driving=p.driving.completed("driving", _largest_bore(p, climb)),
        pressure_ring=p.pressure_ring.with_defaults(thickness=float(ring)),
    )
    refuse_wide_sleeve(p, climb)
    p = p.replaced(driven=p.driven.with_defaults(thickness=least_thickness(p, climb)))
    p = p.with_materials("balls", "driving", "driven", "pressure_ring", "spring", "keys")
    return p.replaced(spring=_completed_spring(p, climb))


def refuse_locking(p: Detent, climb: Climb) -> None:
    if statics.release_margin(float(climb.angle.max()), p.friction) <= 0:
        raise InputError(
            f"it would never trip: at friction = {p.friction:g} the balls wedge between their seats and their holes. "
            f"Use a smaller groove.contact_angle than {p.groove.contact_angle:g}"
        )


def _completed_groove(p: Detent) -> Groove:
    r = p.balls.radius
    groove = p.groove.with_defaults(lip_radius=round(_LIP_RADIUS * p.balls.diameter, 2))
    radius = groove.kind.radius_to_climb(r, radians(groove.contact_angle), USUAL_CLIMB * r)
    if radius is not None:
        groove = groove.with_defaults(radius=round(radius, 2))
    if groove.kind.takes_relief:
        groove = groove.with_defaults(relief_angle=round(_RELIEF_FROM * groove.contact_angle, 1))
    return groove.with_shape_completed(r, groove.contact_angle)


def _largest_bore(p: Detent, climb: Climb) -> float:
    """The largest usual shaft whose sleeve fits inside the seats, or 0 if none does."""
    in_proportion = (shaft for shaft in SHAFTS if shaft <= _LARGEST_BORE * p.balls.pitch_diameter)
    fitting = (shaft for shaft in in_proportion if sleeve_of(Hub(bore=shaft)).journal <= sleeve_room(p, climb))
    return max(fitting, default=0)


def _completed_spring(p: Detent, climb: Climb) -> Spring:
    """It trips early in its stroke, where discs are stiffer than at its end. So a default stack is sized twice."""
    spring = p.spring
    if not any(map(spring.has, COIL_KEYS)):
        spring = spring.with_defaults(kind="disc")
    lever = statics.torque(
        climb, p.balls.pitch_radius, statics.forces(climb.angle, np.ones_like(climb.lift), p.friction).holes
    )
    need = Need(
        kind="disc",
        stroke=climb.stroke,
        least_bore=2 * sleeve_of(p.driving).journal + SPRING_PLAY,
        least_outside=0,
        most_outside=p.balls.pitch_diameter + _SPRING_BEYOND_BALLS * p.balls.diameter,
        trip=lambda preload: float((lever * (preload + climb.lift)).max()),
        usual_discs=(),
        guides=cache(lambda bore: guides_discs(guiding_sleeve(p, climb, bore), bore)),
    )
    first = spring_sizing.completed(spring, p, need)
    if first.kind == "coil" or any(map(spring.has, ("rate", *DISC_KEYS))):
        return first
    trip = float((lever * first.pack(p, climb.stroke).beyond_preload(climb.lift)).max())
    excess = trip / (trip_margin(p.load.safety) * p.load.design_torque)
    return spring_sizing.completed(spring, p, replace(need, trip=lambda preload: excess * need.trip(preload)))
