"""Fills in the keys that a radial design leaves out. The proportions are our own, unless Malashchenko is named."""

from math import ceil, degrees

from clutchwork.core.errors import InputError
from clutchwork.couplings.radial.grooves import too_shallow
from clutchwork.couplings.radial.parameters import Groove, Radial, Track
from clutchwork.couplings.radial.statics import spherical_contact_angle
from clutchwork.mechanics.profiles import Arc, Profile, Rectangular

_PROFILE_OF_ENDS: dict[str, type[Profile]] = {"spherical": Arc, "cylindrical": Rectangular}

_MODE_OF_KEY = {
    "ring_radius": "ring-groove",
    "grooves": "gravity",
    "hole_radius": "centre-hole",
    "slope_angle": "sloping",
}

# Over the ball's diameter:
_LEAST_SEAT_RADIUS = 1.6
_LEAST_SEAT_RADIUS_ROUND_A_RING = 2.5
_HOLE_RADIUS = 0.3
_GROOVE_RADIUS = 0.53
_LIP_RADIUS = 0.04
_GAP = 0.04
_MOST_GAP = 0.25

# Over the seats' radius:
_ARC_FROM_THE_CENTRE = 0.6  # its radius; it must be over a half to reach the seat
_THICKNESS = 0.25  # of a half behind its grooves, but at least a ball's diameter
_LARGEST_SHAFT = 0.7

_LEAST_GAP = 0.2  # mm
_BALLS_IN_A_RING = 4
_GRAVITY_GROOVES = 3  # the fewest of which one always points down
_SLOPE = 2.0  # degrees; the default rolling friction needs 1.15
_INCLINATION = 15.0  # degrees, as in Malashchenko's test clutch


def complete(p: Radial) -> Radial:
    _refuse_conflicts(p)
    seat_radius = p.track.seat_radius
    thickness = float(ceil(max(p.balls.diameter, _THICKNESS * seat_radius)))
    driving = p.driving.completed("driving", _LARGEST_SHAFT * seat_radius)
    ringed = p.mode == "ring-groove"
    p = p.replaced(
        load=p.load.completed(),
        balls=p.balls.with_defaults(count=_BALLS_IN_A_RING if ringed else 1),
        track=_completed_track(p),
        groove=_completed_section(p, _driving_from_a_ring(p) if ringed else _from_the_centre(p)),
        driving=driving.with_defaults(thickness=thickness),
        driven=p.driven.completed("driven", driving.bore).with_defaults(thickness=thickness),
    )
    return p.with_materials("balls", "driving", "driven", "keys")


def _refuse_conflicts(p: Radial) -> None:
    ringed = p.mode == "ring-groove"
    least = _LEAST_SEAT_RADIUS_ROUND_A_RING if ringed else _LEAST_SEAT_RADIUS
    if p.track.seat_radius < least * p.balls.diameter:
        raise InputError(
            f"track.seat_radius = {p.track.seat_radius:g} is too small for balls.diameter = {p.balls.diameter:g}; "
            "4 to 5 times is usual"
        )
    for key, mode in _MODE_OF_KEY.items():
        if p.track.has(key) and p.mode != mode:
            raise InputError(f'track.{key} belongs to mode = "{mode}", not "{p.mode}": leave it out')
    if not ringed and (p.balls.value_or("count", 1) != 1 or p.groove.value_or("form", "arc") != "arc"):
        raise InputError(
            f'mode = "{p.mode}" has one ball, in arcs from the centre: leave out balls.count and groove.form'
        )


def _usual_ring_radius(p: Radial) -> float:
    """Malashchenko has R = r_k + d."""
    return p.track.seat_radius - p.balls.diameter


def _completed_track(p: Radial) -> Track:
    usual = {
        "ring_radius": _usual_ring_radius(p),
        "grooves": _GRAVITY_GROOVES,
        "hole_radius": round(_HOLE_RADIUS * p.balls.diameter, 2),
        "slope_angle": _SLOPE,
    }
    return p.track.with_defaults(**{key: usual[key] for key, mode in _MODE_OF_KEY.items() if mode == p.mode})


def _driving_from_a_ring(p: Radial) -> Groove:
    groove = p.groove.with_defaults(form="inclined" if p.groove.value_or("angle", 0) else "straight")
    if groove.form == "inclined":
        return groove.with_defaults(angle=_INCLINATION)
    if groove.form == "arc":
        return groove.with_defaults(angle=0.0, arc_radius=round(_usual_ring_radius(p), 2))
    return groove


def _from_the_centre(p: Radial) -> Groove:
    return p.groove.with_defaults(form="arc", arc_radius=round(_ARC_FROM_THE_CENTRE * p.track.seat_radius, 2))


def _completed_section(p: Radial, groove: Groove) -> Groove:
    diameter = p.balls.diameter
    groove = groove.with_defaults(
        profile=_PROFILE_OF_ENDS[groove.ends].name,
        lip_radius=round(_LIP_RADIUS * diameter, 4),
        gap=round(max(_GAP * diameter, _LEAST_GAP), 3),
    )
    if groove.ends == "cylindrical" and not groove.kind.upright:
        raise InputError(
            f'groove.ends = "cylindrical" are those of upright walls, not of groove.profile = "{groove.profile}": '
            "leave one of the two out"
        )
    if groove.gap > _MOST_GAP * diameter:
        raise too_shallow(p.replaced(groove=groove))
    if groove.kind.takes_radius:
        groove = groove.with_defaults(radius=round(_GROOVE_RADIUS * diameter, 4))
    return groove.with_shape_completed(diameter / 2, degrees(spherical_contact_angle(diameter / 2, groove.gap)))
