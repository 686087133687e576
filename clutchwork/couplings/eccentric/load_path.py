"""Closed forms for the parts that carry the spring's force and the balls' side force. The stresses are nominal ones."""

from collections.abc import Iterator
from dataclasses import replace
from math import pi, tan

from clutchwork.core.checks import Check, Driver
from clutchwork.couplings.common import bushes
from clutchwork.couplings.common.parts import plain_steel, weaker_than_plain_steel
from clutchwork.couplings.common.screw_checks import thread_check
from clutchwork.couplings.common.thrust_bearings import dishing_check, thrust_bearing_checks
from clutchwork.couplings.eccentric.layout import Layout
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.parts import seat_radii


def checks(p: Eccentric, layout: Layout, steepest: float) -> Iterator[Check]:
    """`steepest` is the largest angle at which a ball touches its flank."""
    force = layout.pack.force(layout.pack.deflection)
    on_the_balls = p.load.impact * force
    yield _thread_check(p, layout, force)
    yield _seat_check(p, layout, force)
    yield _bush_check(p, layout, on_the_balls, steepest)
    if layout.thrust_bearing is None:
        return
    bearing = layout.thrust_bearing
    yield from thrust_bearing_checks(bearing, on_the_balls, p)
    foot, _ = layout.pack.seats
    arm = abs((bearing.bore + bearing.outside) / 4 - foot)
    radii = layout.running_bore, layout.rim
    disc = p.material(p.discs.material)
    yield dishing_check("pressure_disc", disc, force=force, arm=arm, radii=radii, heights=layout.pressure_disc, p=p)


def _thread_check(p: Eccentric, layout: Layout, force: float) -> Check:
    """The lugs' slots take their share of the thread's length away."""
    nuts = layout.sleeve.nuts
    unslotted = 1 - layout.lugs.count * layout.lugs.width / (pi * nuts.thread.size)
    weaker = weaker_than_plain_steel(p, p.driving.material)
    check = thread_check("adjusting_nut", nuts.thread, round(unslotted * nuts.length, 1), force, weaker, p)
    return replace(check, driver=Driver.SPRING)


def _seat_check(p: Eccentric, layout: Layout, force: float) -> Check:
    """The nut's face carries it as far out as it reaches."""
    _, on_the_spring = layout.pack.seats
    arm = max(on_the_spring - layout.sleeve.nuts.face_radius, 0)
    radii = seat_radii(layout)
    return dishing_check(
        "spring_seat", plain_steel(p), force=force, arm=arm, radii=radii, heights=layout.spring_seat, p=p
    )


def _bush_check(p: Eccentric, layout: Layout, force: float, steepest: float) -> Check:
    """A row pushes the middle disc sideways with F·tan φ.

    Two rows push opposite ways, which tilts it. We take one row's whole force for that; the rule is our own.
    """
    check = bushes.journal_check(force * tan(steepest), 2 * layout.sleeve.journal, layout.bush.length, p)
    return replace(check, driver=Driver.SPRING)
