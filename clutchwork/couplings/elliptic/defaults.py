"""Fills in the keys that an elliptic design leaves out."""

from math import ceil

from clutchwork.couplings.common import spring_sizing
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.spring_needs import Need
from clutchwork.couplings.elliptic import statics
from clutchwork.couplings.elliptic.bearings import least_journal
from clutchwork.couplings.elliptic.layout import journal_room
from clutchwork.couplings.elliptic.loading import frictions, refuse_jamming
from clutchwork.couplings.elliptic.parameters import Cam, Elliptic, Groove
from clutchwork.couplings.elliptic.sections import Sections, cone_of, sections_of
from clutchwork.couplings.elliptic.station import cone_float
from clutchwork.mechanics.stock import SHAFTS, key_length_within

_ROLLING_FRICTION = 0.002  # hardened balls on a hardened floor

# The proportions are rules of our own.
_WALL_ANGLE = 70.0  # degrees; the balls do not climb it under a cone of 45°
_WALL_RADIUS = 0.55  # over the ball's diameter
_TRACK_RADIUS = 0.53  # of a wedge, over the same
_LIP_RADIUS = 0.03  # over the ball's diameter
_FLOOR_OVER_BALL = 0.55
_FLOOR_OVER_MEAN_RADIUS = 0.12
_LARGEST_BORE = 0.6  # over the mean radius
_LEAST_SPRING_DIAMETER = 1.5  # over the radius that the floating cone sweeps


def complete(p: Elliptic) -> Elliptic:
    floor = max(_FLOOR_OVER_BALL * p.balls.diameter, _FLOOR_OVER_MEAN_RADIUS * p.track.mean_radius)
    p = p.replaced(
        load=p.load.completed(needed=False),
        track=p.track.with_defaults(floor_friction=min(_ROLLING_FRICTION, p.friction)),
        cam=_completed_cam(p),
        groove=_completed_groove(p.groove, p.balls.diameter),
        driven=p.driven.with_defaults(floor=float(ceil(floor))),
    )
    sections = sections_of(p)
    refuse_jamming(p, sections.cycle)
    p = p.replaced(driving=p.driving.completed("driving", _largest_bore(p, sections), stock_key=key_length_within))
    p = p.with_materials("balls", "cam", "driving", "driven", "spring", "keys")
    return p.replaced(spring=spring_sizing.completed(p.spring, p, _spring_need(p, sections)))


def _completed_cam(p: Elliptic) -> Cam:
    cam = p.cam.with_defaults(slot_friction=p.friction)
    return cam.with_defaults(track_radius=round(_TRACK_RADIUS * p.balls.diameter, 2)) if cam.form == "wedge" else cam


def _completed_groove(groove: Groove, ball_diameter: float) -> Groove:
    if groove.kind.takes_radius:
        groove = groove.with_defaults(radius=round(_WALL_RADIUS * ball_diameter, 4))
    groove = groove.with_defaults(lip_radius=round(_LIP_RADIUS * ball_diameter, 4))
    if groove.kind.upright:
        return groove
    return groove.with_shape_completed(ball_diameter / 2, _WALL_ANGLE).with_defaults(contact_angle=_WALL_ANGLE)


def _largest_bore(p: Elliptic, sections: Sections) -> float:
    """The largest usual shaft whose hub fits inside the groove, or 0 if none does."""
    room = journal_room(p, sections)
    in_proportion = (shaft for shaft in SHAFTS if shaft <= _LARGEST_BORE * p.track.mean_radius)
    return max((shaft for shaft in in_proportion if least_journal(Hub(bore=shaft)) <= room), default=0)


def _spring_need(p: Elliptic, sections: Sections) -> Need:
    cycle = sections.cycle

    def trip_torque_at_unit_rate(preload: float) -> float:
        return float(statics.torque(cycle, preload + cycle.travel, frictions(p)).max())

    return Need(
        kind="disc",
        stroke=cycle.stroke,
        least_bore=0,
        least_outside=_LEAST_SPRING_DIAMETER * (cone_of(p, sections).largest + cone_float(cycle)),
        trip=trip_torque_at_unit_rate,
    )
