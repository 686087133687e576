"""The shapes of an eccentric clutch's halves and discs."""

from dataclasses import replace
from itertools import pairwise
from math import cos, floor, hypot, pi, sin, sqrt

from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.eccentric.layout import (
    DRUM_CLEARANCE,
    SLOT_RUN_OUT,
    SPLINE_PLAY,
    TIP_CLEARANCE,
    Layout,
    Spline,
)
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.geometry.features import OVERRUN, Pockets, RingGroove, Slots
from clutchwork.geometry.shapes import Turned, closed, stepped
from clutchwork.mechanics.profiles import Point

_SHORT_OVERRUN = 0.5  # where there is little room
_SPIGOT_SETBACK = 0.5  # mm from the middle disc; it still centres the bearing's washer there
_BEYOND_THE_SLOTS = 0.5  # mm from the sleeve to that spigot's bore
_BEVEL = 0.85  # of the groove's depth
_COVER_SKIRT = 1.5  # in the lesser parts' walls
_INSIDE_THE_DRUM = 0.9  # of the discs' rim: a radius in the air, from which the splines are cut
_THROUGH_ALL = (-1e4, 1e4)  # heights


def driving_shape(p: Eccentric, layout: Layout) -> Turned:
    """The lugs' slots run out through the thread and the hub's end."""
    back, face = layout.flange
    sleeve = layout.sleeve
    end = layout.driving_end
    rest = (
        *_bevelled_back(p, layout, back=back, face=face),
        *stepped((sleeve.journal, face, layout.journal_end)),
        *stepped((sleeve.thread.relief / 2, layout.journal_end, layout.thread.start)),
        *stepped((sleeve.crests, *layout.thread)),
        (end.radius, layout.thread.end),
    )
    slots = Slots(
        width=layout.lugs.width,
        radii=(layout.lug_tip, sleeve.journal + OVERRUN),
        heights=(layout.pressure_disc.start - SLOT_RUN_OUT, end.tip + OVERRUN),
        count=layout.lugs.places,
        turn=layout.lugs.first,
        missing=layout.lugs.missing,
        fitted=True,
        root_room=_root_room(TIP_CLEARANCE),
    )
    return replace(end.shape(rest, slots), face_grooves=(_groove(p, layout, row=0, down=-1),))


def _bevelled_back(p: Eccentric, layout: Layout, back: float, face: float) -> tuple[Point, ...]:
    """Outside the groove's bottom the flange's back falls away, since the flank does too."""
    bevel = floor(_BEVEL * min(layout.profile.depth, layout.rim - p.track.mean_radius - p.track.eccentricity))
    return (layout.rim - bevel, back), (layout.rim, back + bevel), (layout.rim, face)


def driven_shape(layout: Layout) -> Turned:
    """The drum is relieved behind its splines, so that a slotting tool can run out."""
    driven = layout.driven
    rest = stepped(
        (driven.drum_bore, driven.web.end, driven.splines_start),
        (layout.rim + DRUM_CLEARANCE, driven.splines_start, driven.end),
        (driven.drum_outside, driven.end, driven.web.start),
    )
    splines = Slots(
        width=layout.teeth.width,
        radii=(_INSIDE_THE_DRUM * layout.rim, layout.tooth_tip + TIP_CLEARANCE),
        heights=(driven.splines_start - _SHORT_OVERRUN, driven.end + OVERRUN),
        count=layout.teeth.count,
        turn=layout.teeth.first,
        fitted=True,
        root_room=_root_room(TIP_CLEARANCE),
    )
    return driven.hub.shape((*rest, (driven.hub.radius, driven.web.start)), splines)


def cover_shape(layout: Layout) -> Turned:
    """It is pressed on the drum's rim. Its neck closes the splines, and leaves a narrow gap round the pressure disc."""
    driven = layout.driven
    sheet = layout.wall / 2
    neck = layout.rim + DRUM_CLEARANCE
    skirt = driven.end - _COVER_SKIRT * layout.wall
    outline = stepped(
        (driven.drum_outside + sheet, skirt, driven.end + sheet),
        (neck + sheet, driven.end + sheet, layout.cover_end),
        (neck, layout.cover_end, driven.end),
        (driven.drum_outside, driven.end, skirt),
    )
    return Turned(outline)


def middle_disc_shape(p: Eccentric, layout: Layout) -> Turned:
    low, high = layout.middle_disc
    outline = stepped((layout.tooth_tip - TIP_CLEARANCE, low, high), (layout.bush_seat, high, low))
    gaps = _between_teeth(layout.teeth, root=layout.rim, clearance=DRUM_CLEARANCE, beyond=layout.tooth_tip + OVERRUN)
    grooves = [_groove(p, layout, row=0, down=1)]
    if p.track.rows == 2:
        grooves.append(_groove(p, layout, row=1, down=-1))
    return Turned(outline, cuts=gaps, face_grooves=tuple(grooves))


def pressure_disc_shape(p: Eccentric, layout: Layout) -> Turned:
    """The lugs' tips are turned, so it is their corners that must clear the slots' flat floors."""
    low, high = layout.pressure_disc
    tip = hypot(layout.lug_tip + TIP_CLEARANCE, layout.lugs.width / 2)
    outline = stepped((layout.rim, low, high), (tip, high, low))
    if layout.thrust_bearing is not None:
        spigot_end = layout.middle_disc.end + _SPIGOT_SETBACK
        spigot = stepped((layout.running_bore + _BEYOND_THE_SLOTS, low, spigot_end))
        outline = *outline, *spigot, *stepped((layout.thrust_bearing.bore / 2, spigot_end, low))
    gaps = _between_teeth(
        layout.lugs, root=layout.running_bore, clearance=RUNNING_CLEARANCE, beyond=tip - _SHORT_OVERRUN
    )
    grooves = (_groove(p, layout, row=1, down=1),) if p.track.rows == 2 else ()
    return Turned(outline, cuts=gaps, face_grooves=grooves)


def _groove(p: Eccentric, layout: Layout, row: int, down: int) -> RingGroove:
    """The rows are numbered from 0, and lie off the axis in opposite directions."""
    return RingGroove(
        profile=layout.profile,
        radius=p.track.mean_radius,
        offset=p.track.eccentricity if row == 0 else -p.track.eccentricity,
        height=row * layout.second_row,
        down=down,
        land=p.groove.gap / 2,
    )


def _root_room(clearance: float) -> float:
    """The largest radius that clears a square crest, a off the flank and b off the floor: a + b + √(2ab)."""
    return SPLINE_PLAY + clearance + sqrt(2 * SPLINE_PLAY * clearance)


def _between_teeth(spline: Spline, root: float, clearance: float, beyond: float) -> tuple[Pockets, ...]:
    """The gap from each tooth to the next, between the radius of their `root` and one `beyond` their tips.

    The other part's crests stand off that root by the `clearance`.
    """
    half_width = spline.tooth_width / 2

    def on_flank(radius: float, tooth_angle: float, across: float) -> Point:
        along = sqrt(radius**2 - across**2)
        x = along * cos(tooth_angle) - across * sin(tooth_angle)
        y = along * sin(tooth_angle) + across * cos(tooth_angle)
        return x, y

    def arc(radius: float, start: float, end: float) -> tuple[Point, Point, Point]:
        midway = (start + end) / 2
        middle = radius * cos(midway), radius * sin(midway)
        return on_flank(radius, start, half_width), middle, on_flank(radius, end, -half_width)

    def gap(start: float, end: float, count: int) -> Pockets:
        contour = closed(arc(root, start, end), tuple(reversed(arc(beyond, start, end))))
        return Pockets(contour, _THROUGH_ALL, count=count, root_room=_root_room(clearance))

    first, second, *_ = spline.angles
    if not spline.missing:
        return (gap(first, second, spline.count),)
    return tuple(gap(start, end, count=1) for start, end in pairwise([*spline.angles, first + 2 * pi]))
