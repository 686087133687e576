"""The loads, supports and gauge of each half."""

from collections.abc import Sequence
from dataclasses import replace

from clutchwork.core.loads import Body, Flat, Gauge, LoadCase, PointContact, Round, Zone
from clutchwork.couplings.common import gauges
from clutchwork.couplings.radial.modes import RingIdling, idling_of
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.radial.parts import Layout, Side
from clutchwork.couplings.radial.seats import LARGEST_PATCH, Seat

_NARROW_PATCH = 0.1  # the semi-minor axis, over the ball's radius, that stands for a patch too large to resolve
_GAUGE_CLEARANCE = 0.5  # mm beyond the bush's flange


def body(p: Radial, at: Layout, side: Side, seats: Sequence[Seat]) -> Body:
    """The driving half is set beside the plate's formula with one ball, and the driven half with all."""
    fewest_balls_first = sorted(seats, key=lambda seat: len(seat.loading.others))
    seats = fewest_balls_first if side.way < 0 else fewest_balls_first[::-1]
    casing = at.casing
    journal = Round(casing.journal, side.heights(side.back, side.back + casing.thickness))
    thrust = Flat((0, 0, side.way), side.back, (casing.journal, casing.flange))
    return side.table.body(
        side.name,
        p,
        key_heights=side.key,
        supports=(journal, thrust),
        cases=(_case(p, seat) for seat in seats),
        element_size=0.22 * at.rim,
        refinements=(_grooved_zone(p, side),),
        gauge=_plate_gauge(p, at, side, seats[0].contact),
    )


def _case(p: Radial, seat: Seat) -> LoadCase:
    contact = seat.contact
    if seat.resolvable:
        return LoadCase(seat.loading.name, (contact,), speed=p.load.spin)
    patch = replace(contact.hertz, semi_major=LARGEST_PATCH * contact.radius, semi_minor=_NARROW_PATCH * contact.radius)
    return LoadCase(seat.loading.name, (), speed=p.load.spin, pushes=(replace(contact, hertz=patch),))


def _grooved_zone(p: Radial, side: Side) -> Zone:
    r = p.balls.diameter / 2
    idling = idling_of(p)
    innermost = idling.radius - r if isinstance(idling, RingIdling) else 0.0
    return Zone((innermost, p.track.seat_radius + r), side.heights(0, r), 0.8 * r)


def _plate_gauge(p: Radial, at: Layout, side: Side, contact: PointContact) -> Gauge | None:
    """It lies on the back, halfway from the bush's flange to the seats, if there is room for it."""
    casing = at.casing
    circle = (casing.flange + p.track.seat_radius) / 2
    if circle <= casing.flange + _GAUGE_CLEARANCE:
        return None
    _, _, axial = contact.direction
    return gauges.clamped_plate(
        force=contact.force * abs(axial) * (1 + sum(share for _, share in contact.others)),
        count=1 + len(contact.others),
        load_radius=p.track.seat_radius,
        radii=(casing.journal, at.rim),
        thickness=side.back - side.branches.land,
        material=p.material(side.table.material),
        clamp="the hub",
        radius=circle,
        height=side.way * side.back,
    )
