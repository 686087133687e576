"""Turns a smoothed outline into segments, with a radius in each corner: no cutter leaves a sharp one.

The trace's start becomes the origin, and its `up` the negative `down`.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import copysign, radians
from typing import NamedTuple, NoReturn

import numpy as np
import scipy

from clutchwork.mechanics.profiles.base import FLOOR_CORNER, GrooveSize
from clutchwork.mechanics.profiles.segments import Curve, Run, Segment
from clutchwork.mechanics.profiles.shaped import SLIVER
from clutchwork.mechanics.profiles.trace import Trace
from clutchwork.mechanics.profiles.tracing import refuse, where

# As in a vee and a gothic. The radii are over the ball's.
_SHARP = radians(10)  # flanks that rise from the bottom more steeply than this make a notch there
_ROOT_OF_STRAIGHTS = 0.4
_ROOT_OF_CURVES = 0.2
_LEAST_RADIUS = 0.015

# Of a segment's length: what a fillet leaves of the one before it, and takes of the next, which may get another.
_LEFT = 0.2
_TAKEN = 0.5
_STRAIGHT = 1e-6  # rad: a piece that turns by less
_MET = 1e-9  # mm


class Rounded(NamedTuple):
    """A corner of the table, and the radius that it got."""

    place: complex
    radius: float


def segments_of(trace: Trace, size: GrooveSize) -> tuple[list[Segment], list[Rounded]]:
    body: list[Segment] = []
    corners = []
    for piece, segment in zip(trace.pieces, _unrounded(trace), strict=True):
        place = trace.start + complex(*segment.start).conjugate()
        if not body and segment.start_angle > _SHARP:
            radius = (_ROOT_OF_CURVES if piece.curvatures else _ROOT_OF_STRAIGHTS) * size.ball_radius
            body += _with_root(segment, radius, place)
        elif body and piece.corner:
            usual = FLOOR_CORNER * size.ball_radius if piece.corner > 0 else size.lip_radius
            radius = max(usual, 2 * SLIVER * size.ball_radius / abs(piece.corner))
            before, fillet, after = _with_room_for_a_fillet(
                body.pop(), segment, copysign(radius, piece.corner), size, place
            )
            body += before, fillet, after
            radius = abs(fillet.radius or 0)
        else:
            body.append(segment)
            continue
        corners.append(Rounded(place, radius))
    return body, corners


def _unrounded(trace: Trace) -> Iterator[Segment]:
    for piece, samples in zip(trace.pieces, trace.each_piece(), strict=True):
        offsets = samples.places - trace.start
        points = np.c_[offsets.real, -offsets.imag]
        start, end = (tuple(point) for point in points[[0, -1]].tolist())
        angles = float(samples.angles[0]), float(samples.angles[-1])
        if np.ptp(samples.angles) < _STRAIGHT:
            yield Segment.line(start, end, angles[0])
        elif len(piece.curvatures) == 1:
            yield Segment(start, end, angles)
        else:
            yield replace(Curve.through(points), angles=angles)


def _with_root(flank: Segment, radius: float, place: complex) -> list[Segment]:
    """The root's centre lies on the axis."""
    run = Run.of([flank])
    centre_across, _ = run.places.behind(-radius)
    if centre_across.max() <= 0:
        _refuse_crowded(place, radius)
    (share,) = scipy.optimize.fsolve(lambda share: flank.at(share).behind(-radius)[0], run.mark_where(centre_across, 0))
    _, rest = flank.split(float(share))
    _, down = rest.at(0).behind(-radius)
    return [Segment.arc((0.0, float(down)), radius, 0, rest.start_angle), rest]


def _with_room_for_a_fillet(
    first: Segment, second: Segment, radius: float, size: GrooveSize, place: complex
) -> list[Segment]:
    """The radius is halved until it fits."""
    while abs(radius) >= _LEAST_RADIUS * size.ball_radius:
        if rounded := _with_fillet(first, second, radius):
            return rounded
        radius /= 2
    _refuse_crowded(place, 2 * abs(radius))


def _with_fillet(first: Segment, second: Segment, radius: float) -> list[Segment] | None:
    """Its centre lies one radius before both segments. A negative radius rounds a convex corner."""

    def apart(shares: tuple[float, float]) -> list[float]:
        on_first, on_second = shares
        return np.subtract(first.at(on_first).behind(-radius), second.at(on_second).behind(-radius)).tolist()

    shares, *_ = scipy.optimize.fsolve(apart, (1, 0), full_output=True, xtol=1e-12)
    on_first, on_second = shares.tolist()
    if np.abs(apart(shares)).max() > _MET or not (_LEFT < on_first < 1 and 0 < on_second < _TAKEN):
        return None
    before, _ = first.split(on_first)
    _, after = second.split(on_second)
    return [before, Segment(before.end, after.start, (before.end_angle, after.start_angle)), after]


def _refuse_crowded(place: complex, radius: float) -> NoReturn:
    refuse(
        f"has a sharp corner at {where(place)} with no room for a radius of {radius:.3g}, so no cutter can make it: "
        "draw a radius there, or open the corner"
    )
