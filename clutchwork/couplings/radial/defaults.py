"""Fills in the keys that a radial design leaves out."""

from math import ceil

from clutchwork.core.errors import InputError
from clutchwork.couplings.radial.parameters import Radial

_OWN_KEYS = {"ring_radius": "ring-groove", "grooves": "gravity", "hole_radius": "centre-hole", "slope_angle": "sloping"}


def complete(p: Radial) -> Radial:
    d, radius, ringed = p.balls.diameter, p.track.seat_radius, p.mode == "ring-groove"
    if radius < (2.5 if ringed else 1.6) * d:
        raise InputError(
            f"track.seat_radius = {radius:g} is too small for balls.diameter = {d:g}; 4 to 5 times is usual"
        )
    for key, mode in _OWN_KEYS.items():
        if p.track.has(key) and p.mode != mode:
            raise InputError(f'track.{key} belongs to mode = "{mode}", not "{p.mode}": leave it out')
    if not ringed and (p.balls.value_or("count", 1) != 1 or p.groove.value_or("form", "arc") != "arc"):
        raise InputError(
            f'mode = "{p.mode}" has one ball, in arcs from the centre: leave out balls.count and groove.form'
        )
    usual = {"ring_radius": radius - d, "grooves": 3, "hole_radius": round(0.3 * d, 2), "slope_angle": 2.0}
    groove = p.groove.with_defaults(
        form="inclined" if p.groove.value_or("angle", 0) and ringed else "straight" if ringed else "arc"
    )
    groove = groove.with_defaults(
        angle={"inclined": 15.0, "arc": 0.0}.get(groove.form) if ringed else None,
        arc_radius=round((radius - d) if ringed else 0.6 * radius, 2) if groove.form == "arc" else None,
        radius=round(0.53 * d, 4) if groove.ends == "spherical" else None,
        lip_radius=round(0.04 * d, 4),
        gap=round(max(0.04 * d, 0.2), 3),
    )
    thickness = float(ceil(max(d, 0.25 * radius)))
    driving = p.driving.completed("driving", 0.7 * radius).with_defaults(thickness=thickness)
    p = p.replaced(
        load=p.load.completed(),
        balls=p.balls.with_defaults(count=4 if ringed else 1),
        track=p.track.with_defaults(**{key: usual[key] for key, mode in _OWN_KEYS.items() if mode == p.mode}),
        groove=groove,
        driving=driving,
        driven=p.driven.completed("driven", driving.bore).with_defaults(thickness=thickness),
    )
    return p.with_materials("balls", "driving", "driven", "keys")
