"""Closed forms for the parts that carry the spring's force and the sprocket's pull. The stresses are nominal ones."""

from collections.abc import Iterator
from dataclasses import replace

from clutchwork.core.checks import Check, Driver
from clutchwork.couplings.common import bushes
from clutchwork.couplings.common.parts import plain_steel, weaker_than_plain_steel
from clutchwork.couplings.common.screw_checks import shear_check, thread_check
from clutchwork.couplings.common.thrust_bearings import dishing_check, thrust_bearing_checks
from clutchwork.couplings.detent.layout import Layout
from clutchwork.couplings.detent.parameters import Detent
from clutchwork.couplings.detent.parts import WASHER_PLAY


def torque_checks(p: Detent, layout: Layout, torque: float) -> Iterator[Check]:
    driven = layout.driven
    yield layout.end.check(torque, p)
    yield from layout.end.wall_checks(torque, layout.sleeve.thread.relief / 2, p)
    yield shear_check("driven: shear in its flange's screws", "driven", driven.screws, torque, p)
    pull = bushes.BELT_PULL * torque / driven.rim
    yield bushes.journal_check(pull, 2 * layout.sleeve.journal, driven.bush.length, p, driven.stock_bush)


def spring_force_checks(p: Detent, layout: Layout, force: float, thrust: float) -> Iterator[Check]:
    """The spring's `force` runs through its seat to its nuts. The `thrust` runs through the collar to the others."""
    nuts = layout.sleeve.nuts
    weaker = weaker_than_plain_steel(p, p.driving.material)
    for name, load, grip in (("adjusting_nut", force, nuts.length), ("bearing_nut", thrust, layout.bearing_nut_grip)):
        yield replace(thread_check(name, nuts.thread, grip, load, weaker, p), driver=Driver.SPRING)
    yield from thrust_bearing_checks(layout.thrust_bearing, thrust, p)

    foot, top = layout.pack.seats
    bore = layout.sleeve.journal + WASHER_PLAY
    on_the_nut = (bore + nuts.face_radius) / 2
    _, bearing_rim = layout.bearing_radii
    on_the_bearing = sum(layout.bearing_radii) / 2
    hardened = p.material(p.pressure_ring.material)
    rings = (
        ("pressure_ring", hardened, force, p.balls.pitch_radius - foot, layout.ring_rim, layout.ring),
        ("spring_seat", plain_steel(p), force, top - on_the_nut, layout.seat_rim, layout.spring_seat),
        ("thrust_collar", plain_steel(p), thrust, on_the_bearing - on_the_nut, bearing_rim, layout.collar),
    )
    for name, steel, load, arm, rim, heights in rings:
        yield dishing_check(name, steel, force=load, arm=abs(arm), radii=(bore, rim), heights=heights, p=p)
