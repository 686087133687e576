"""The shapes of the strip and the two halves. Points in a cross-section are complex numbers."""

from collections.abc import Sequence
from dataclasses import replace
from math import cos, pi

import numpy as np

from clutchwork.core.arrays import Complexes
from clutchwork.couplings.common.fasteners import clearing, tapped
from clutchwork.couplings.star.layout import SEAT_BOTTOM_RADIUS, Layout
from clutchwork.couplings.star.strip import Strip
from clutchwork.geometry.features import OVERRUN, Contour, Pockets
from clutchwork.geometry.shapes import Band, Turned, closed, stepped, without_idle_corners
from clutchwork.mechanics.profiles import Point

_LOBE_POINTS = 61
_CROWDING = 1.3  # radians of a sine; it crowds a lobe's points towards its ends, where a spline would stray most

# A cut must pass through the faces that it opens, since a boolean does not survive touching them.
_FLANK_OVERRUN = 1.005  # the radius at which a seat's cut leaves its flanks, over the collar's
_CUT_OUTSIDE = 1.2  # the radius at which it closes, over that one
_ROUGH_BORE = 0.95  # of the bore's radius, before the recesses' cut finishes it
_INTO_RELIEF = 0.5  # mm

# The cover's proportions are our own, in the lesser parts' walls.
_COVER_LIP = 1.5
_COVER_LIP_WALL = 0.75
_COVER_RELIEF = 0.2


def band(strip: Strip) -> Band:
    return Band(
        outside=_face_of(strip, strip.thickness / 2),
        inside=_face_of(strip, -strip.thickness / 2),
        heights=(0, strip.width),
        area=strip.developed_length * strip.thickness,
    )


def _face_of(strip: Strip, offset: float) -> Contour:
    """At this distance outwards from the middle line: a spline for each lobe, and an arc for each root."""
    stations = strip.lobe_end * np.sin(np.linspace(-_CROWDING, _CROWDING, _LOBE_POINTS)) / np.sin(_CROWDING)
    on_lobe = strip.at(stations)
    mid_root = strip.at([strip.half_length])
    lobe = on_lobe.point + offset * on_lobe.normal
    next_lobes_start = lobe[0] * np.exp(1j * strip.pitch)
    root = np.r_[lobe[-1], mid_root.point + offset * mid_root.normal, next_lobes_start]
    return _repeated([lobe, root], strip.lobes)


def inner_half(layout: Layout) -> Turned:
    journal = layout.bearing.journal
    start, end = layout.collar
    rest = *stepped((journal, layout.inner_end.floor, start), (layout.collar_radius, start, end)), (journal, end)
    seats = Pockets(_seat(layout), heights=(start - OVERRUN, end + OVERRUN), count=layout.strip.lobes)
    return layout.inner_end.shape(rest, seats)


def retaining_ring(layout: Layout) -> Turned:
    """The lower one. Its boss reaches down to the bearing, and touches only that one's inner ring."""
    top = layout.collar.start
    back = top - layout.ring_thickness
    boss = min(layout.bearing.inner_shoulder, layout.ring_radius)
    floor = layout.cup.start
    outline = stepped((boss, floor, back), (layout.ring_radius, back, top), (layout.bearing.journal, top, floor))
    return Turned(without_idle_corners(outline))


def cover(layout: Layout) -> Turned:
    """Its lip grips the cup's rim. Behind the bearing it is relieved, and then closes in on the journal."""
    bearing = layout.bearing
    face = layout.cup.end
    wall = layout.wall
    lip = face - _COVER_LIP * wall
    boss = min(bearing.seat + wall, layout.screws.circle - layout.screws.diameter)
    relieved = layout.cover_seat_end + _COVER_RELIEF * wall
    outline = stepped(
        (layout.cover_bore, layout.cover_end, relieved),
        (bearing.outer_shoulder, relieved, layout.cover_seat_end),
        (bearing.seat, layout.cover_seat_end, face),
        (layout.rim_radius, face, lip),
        (layout.rim_radius + max(_COVER_LIP_WALL * wall, 1), lip, layout.cover_back),
        (boss, layout.cover_back, layout.cover_end),
    )
    holes = clearing(replace(layout.screws, heights=(face - OVERRUN, layout.cover_back + OVERRUN)))
    return Turned(without_idle_corners(outline), cuts=(holes,))


def _seat(layout: Layout) -> Contour:
    """A vee with a round bottom. It is drawn about the x axis, and then turned to lie under the first root."""
    strip = layout.strip
    normals = np.exp(1j * strip.seat_angle * np.array([-1, 0, 1]))  # at the bottom's start, middle and end
    between_centres = (1 - SEAT_BOTTOM_RADIUS) / cos(strip.seat_angle)
    bottom = abs(strip.root_centre) - strip.seated_radius * (between_centres + SEAT_BOTTOM_RADIUS * normals)

    # The flanks leave the bottom's end and its start along their tangents, and run out of the collar.
    feet = bottom[[-1, 0]]
    tangents = np.array([-1j, 1j]) * normals[[-1, 0]]
    to_nearest = -(feet * tangents.conj()).real  # the point of each flank's line that is nearest to the axis
    beyond_nearest = np.sqrt(to_nearest**2 + (_FLANK_OVERRUN * layout.collar_radius) ** 2 - np.abs(feet) ** 2)
    first_top, second_top = feet + tangents * (to_nearest + beyond_nearest)
    corners = np.array([first_top, _CUT_OUTSIDE * first_top, _CUT_OUTSIDE * second_top, second_top])

    half_a_pitch = np.exp(0.5j * strip.pitch)
    return closed(_piece(bottom * half_a_pitch), *((corner,) for corner in _piece(corners * half_a_pitch)))


def outer_half(layout: Layout) -> Turned:
    """The bore is cut whole, with its recesses: they are tangent to it, which a boolean would not survive.

    Behind the bearing's shoulder is a cavity, in which a keyway's tool runs out.
    """
    end = layout.outer_end
    bearing = layout.bearing
    floor, face = layout.cup
    seat, _ = layout.bearings
    shoulder_back = (seat.start + end.floor) / 2
    bore_radius = layout.recess.bore_radius
    rough_radius = _ROUGH_BORE * bore_radius
    rest = stepped(
        (layout.cavity, end.floor, shoulder_back),
        (bearing.outer_shoulder, shoulder_back, seat.start),
        (bearing.seat, seat.start, floor),
        (layout.relief_radius, floor, layout.relief_top),
        (rough_radius, layout.relief_top, face),
        (layout.rim_radius, face, layout.web_back),
        (layout.boss, layout.web_back, end.free),
    )
    bore = Pockets(
        _recessed_bore(layout),
        heights=(layout.relief_top - _INTO_RELIEF, face + OVERRUN),
        finishes=(rough_radius, bore_radius),
    )
    return end.shape((*rest, (end.radius, end.free)), bore, tapped(layout.screws))


def _recessed_bore(layout: Layout) -> Contour:
    """Each arc is given by its two ends and its middle."""
    recess = layout.recess
    edge_start, edge_end = recess.edge
    hollow = recess.at([-edge_start, 0, edge_start]).point
    edge_after = recess.at([edge_start, (edge_start + edge_end) / 2, edge_end]).point
    edge_before = edge_after.conj()[::-1]
    land_angles = np.linspace(recess.half_angle, layout.strip.pitch - recess.half_angle, 3)
    land = recess.bore_radius * np.exp(1j * land_angles)
    return _repeated([edge_before, hollow, edge_after, land], layout.strip.lobes)


def _piece(points: Complexes) -> tuple[Point, ...]:
    return tuple((float(point.real), float(point.imag)) for point in points)


def _repeated(pieces: Sequence[Complexes], count: int) -> Contour:
    return tuple(_piece(piece * np.exp(2j * pi * k / count)) for k in range(count) for piece in pieces)
