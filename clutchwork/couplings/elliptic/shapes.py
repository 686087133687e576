"""The shapes of the parts of an elliptic clutch that are made for it."""

from dataclasses import replace
from math import cos, pi, sin

from clutchwork.couplings.common.fasteners import tapped
from clutchwork.couplings.elliptic.bearings import Bearings
from clutchwork.couplings.elliptic.kinematics import STATIONS
from clutchwork.couplings.elliptic.layout import Layout
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import Cone
from clutchwork.couplings.elliptic.station import Station
from clutchwork.geometry.features import OVERRUN, Holes, Pockets, RadialGrooves, Slots, Track, WedgeTracks
from clutchwork.geometry.shapes import Turned, closed, ring, stepped, without_idle_corners

_LEAST_STEP = 0.01  # mm; a smaller one is not turned
_OVER_THE_THREAD = 0.1  # mm on the radius of the collar's bore
_LARGEST_ROOT = 0.3  # of the plain depth at a cam bore's floor
_SPANNER_SLOT = 0.25  # in a sleeve's end: its width and depth, over the sleeve's radius

# A wedge is turned as a larger cone, of which its tracks leave nothing.
_TRACK_STOCK = 0.35  # in the ball's radii
_MOST_STOCK = 0.9  # of the flank's width
_TRACK_OVERRUN = 0.3  # mm

# The holes for a pin spanner in an adjusting nut.
_SPANNER_HOLE = 0.25  # their diameter, over the nut's radius
_SPANNER_CIRCLE = 0.5
_SPANNER_FLOOR = 0.4  # what is left under them, of the nut's height


def driven_shape(layout: Layout) -> Turned:
    sections = layout.sections
    driven = layout.driven
    track = Track(
        inner=layout.cycle.inner.path,
        outer=layout.cycle.outer.path,
        wall=sections.wall_outline,
        profile=sections.wall,
        ball_radius=sections.ball_radius,
        contact_angle=layout.cycle.angles.wall,
        height=0,
        down=-1,
        land=-driven.face,
    )
    outline = stepped(
        (driven.spigot, driven.back, driven.flange),
        (driven.rim, driven.flange, driven.face),
        (layout.bearings.bore, driven.face, driven.back),
    )
    return Turned(outline, cuts=(tapped(driven.screws),), face_grooves=(track,))


def driving_shape(p: Elliptic, layout: Layout) -> Turned:
    driving = layout.driving
    bearings = layout.bearings
    thread = bearings.nuts.thread
    outside = stepped(
        (thread.size / 2, *bearings.thread_span),
        (thread.relief / 2, bearings.thread_span.end, bearings.journal_end),
        (bearings.journal, bearings.journal_end, driving.face),
        (driving.rim, driving.face, driving.back),
    )
    rest = (*outside, (driving.end.radius, driving.back)) if driving.end.way > 0 else outside[::-1]
    slots = RadialGrooves(
        profile=layout.sections.slot, radii=driving.slots, height=0, down=1, land=driving.face, count=STATIONS
    )
    shape = driving.end.shape(rest, _beside_the_bar(layout), _cam_bores(p, layout.cam), _windows(p, layout))
    return replace(shape, face_grooves=(slots,))


def _beside_the_bar(layout: Layout) -> Slots:
    driving = layout.driving
    return Slots(
        width=2 * (driving.rim + OVERRUN),
        radii=(driving.bar_half_width, driving.rim + OVERRUN),
        heights=(driving.disc.end, driving.back + OVERRUN),
        count=2,
        turn=pi / 2,
        root_room=driving.disc.length,
    )


def _cam_bores(p: Elliptic, cam: Station) -> Holes:
    return Holes(
        diameter=cam.thread.nut_core,
        circle=p.track.mean_radius,
        heights=(cam.floor, cam.back + OVERRUN),
        count=STATIONS,
        callout=cam.thread.inner_callout,
        thread=cam.thread,
        root_room=_LARGEST_ROOT * (cam.thread_start - cam.floor),
    )


def _windows(p: Elliptic, layout: Layout) -> Pockets:
    """The openings in which the cones' flats slide. Each lies along its slot, and has round ends."""
    cam = layout.cam
    centre = p.track.mean_radius
    side = cam.window_half_width
    straight = cam.window_half_length
    whole = straight + side
    outer_end = (centre + straight, -side), (centre + whole, 0), (centre + straight, side)
    inner_end = (centre - straight, side), (centre - whole, 0), (centre - straight, -side)
    heights = layout.driving.face - OVERRUN, cam.floor + OVERRUN
    return Pockets(closed(outer_end, inner_end), heights, count=STATIONS)


def cone_shape(layout: Layout) -> Turned:
    """The cone about its own axis. Its flats run from the tip up to the head."""
    cone = layout.cone
    cam = layout.cam
    stock = 0 if cone.track_radius is None else _TRACK_STOCK * cone.ball_radius / sin(cone.angle)
    stock = min(stock, _MOST_STOCK * (cone.largest - cone.tip))
    flank = (
        (0.0, cone.tip_height),
        (cone.tip + stock, cone.tip_height),
        (cone.largest, cone.height(cone.largest - stock)),
    )
    if cam.head > cone.largest + _LEAST_STEP:
        head = [(cone.largest, cam.neck), (cam.head, cam.neck), (cam.head, cam.spring_foot)]
    else:
        head = [(cone.largest, cam.spring_foot)]
    beyond_the_head = 2 * cam.head
    flats = Slots(
        width=2 * beyond_the_head,
        radii=(cone.width / 2, beyond_the_head),
        heights=(cone.tip_height - OVERRUN, cam.neck),
        count=2,
        turn=pi / 2,
        fitted=True,
        root_room=cam.neck - cam.floor,
    )
    return Turned((*flank, *head, (0.0, cam.spring_foot)), cuts=(flats, *_tracks(cone)))


def _tracks(cone: Cone) -> tuple[WedgeTracks, ...]:
    if cone.track_radius is None:
        return ()
    before_the_tip = cone.tip - _TRACK_OVERRUN * cos(cone.angle)
    start = before_the_tip, cone.height(before_the_tip)
    return (WedgeTracks(cone.track_radius, cone.angle, start, end=cone.shoulder_height + _TRACK_OVERRUN),)


def sleeve_shape(cam: Station) -> Turned:
    outline = stepped(
        (cam.pilot, cam.floor, cam.thread_start),
        (cam.bore, cam.thread_start, cam.tube_start),
        (cam.tube, cam.tube_start, cam.sleeve_end),
        (cam.nut_thread.nut_core / 2, cam.sleeve_end, cam.spring_bore_end),
        (cam.spring_bore, cam.spring_bore_end, cam.head_bore_end),
        (cam.head_bore, cam.head_bore_end, cam.floor),
    )
    size = max(round(_SPANNER_SLOT * cam.tube), 1)
    slots = Slots(size, (cam.spring_bore / 2, cam.tube + OVERRUN), (cam.sleeve_end - size, cam.sleeve_end + OVERRUN), 2)
    return Turned(without_idle_corners(outline), cuts=(replace(slots, turn=pi / 2),))


def adjusting_nut_shape(cam: Station) -> Turned:
    radius = cam.nut_thread.size / 2
    end = cam.nuts_start + cam.nut_length
    holes = Holes(
        diameter=max(round(2 * _SPANNER_HOLE * radius) / 2, 1),
        circle=round(2 * _SPANNER_CIRCLE * radius) / 2,
        heights=(cam.nuts_start + _SPANNER_FLOOR * cam.nut_length, end + OVERRUN),
        count=2,
    )
    return ring((0.0, radius), (cam.nuts_start, end), holes)


def collar_shape(bearings: Bearings) -> Turned:
    spigot, rim = bearings.bearing_radii
    return Turned(
        stepped(
            (rim, *bearings.collar),
            (spigot, bearings.collar.end, bearings.spigot_end),
            (bearings.journal, bearings.spigot_end, bearings.journal_end),
            (bearings.nuts.thread.size / 2 + _OVER_THE_THREAD, bearings.journal_end, bearings.collar.start),
        )
    )
