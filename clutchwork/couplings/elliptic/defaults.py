"""Fills in the keys that an elliptic design leaves out."""

from math import ceil

from clutchwork.core.errors import InputError
from clutchwork.couplings.common import spring_sizing
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.elliptic.layout import floating, journal_for, journal_room
from clutchwork.couplings.elliptic.loading import frictions
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import cone_of, sections_of
from clutchwork.mechanics.stock import SHAFTS

_ROLLING = 0.002  # hardened balls on a hardened floor


def complete(p: Elliptic) -> Elliptic:
    d = p.balls.diameter
    p = p.replaced(
        load=p.load.completed(needed=False),
        track=p.track.with_defaults(floor_friction=min(_ROLLING, p.friction)),
        cam=p.cam.with_defaults(slot_friction=p.friction),
        groove=p.groove.with_defaults(
            contact_angle=None if p.groove.kind.upright else 70.0,
            radius=round(0.55 * d, 4) if p.groove.kind.takes_radius else None,
            lip_radius=round(0.03 * d, 4),
        ),
        driven=p.driven.with_defaults(floor=float(ceil(max(0.75 * d, 0.16 * p.track.mean_radius)))),
    )
    sections = sections_of(p)
    cycle, room = sections.cycle, journal_room(p, sections)
    if cycle.jams(frictions(p)):
        raise InputError(
            f"it would never trip: at friction = {p.friction:g} the balls wedge, with cam.cone_angle = "
            f"{p.cam.cone_angle:g} and these walls. Use a smaller cone angle, or rounder walls"
        )
    fitting = (s for s in SHAFTS if s <= 0.6 * p.track.mean_radius and journal_for(Hub(bore=s)) / 2 <= room)
    p = p.replaced(driving=p.driving.completed("driving", max(fitting, default=0)))
    p = p.with_materials("balls", "cam", "driving", "driven", "spring", "keys")
    need = spring_sizing.Need(
        kind="disc",
        stroke=float(cycle.travel.max()),
        least_bore=0,
        least_outside=1.5 * (cone_of(p, sections).largest + floating(cycle)),
        trip=lambda preload: float(cycle.torque(preload + cycle.travel, frictions(p)).max()),
    )
    return p.replaced(spring=spring_sizing.completed(p.spring, p, need))
