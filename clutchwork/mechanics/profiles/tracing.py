"""Reads a table's points as a smooth outline: from its true bottom up to its own edge, if it has one.

Places are complex numbers, across + i·up. An error gives its place in the table's own coordinates.
"""

from functools import lru_cache
from math import acos, pi, radians
from typing import NamedTuple, NoReturn

import numpy as np

from clutchwork.core.arrays import Complexes
from clutchwork.core.errors import InputError
from clutchwork.mechanics.profiles.segments import Point
from clutchwork.mechanics.profiles.smoothing import fitting_points, smoothed
from clutchwork.mechanics.profiles.trace import Trace

Points = tuple[Point, ...]

MOST_SMOOTHING = 0.1  # mm

# The limits are rules of our own.
_FEW_POINTS = 12
_LONG_SIDE = 5  # a step that is this many times as long as one beside it is a straight, given by its ends
_SYSTEMATIC = 0.6  # the correlation of neighbours' deviations, above which these are no scatter

# Of the groove's own edge. Lengths are in the ball's radii.
_EDGE_CHORD = 0.02  # the slope is read over at least this
_EDGE_BEGINS = radians(3)  # where the slope falls by this from one chord to the next, it may begin
_EDGE_TURN = radians(20)  # it does, if the slope has fallen by this within `_EDGE_LENGTH`
_EDGE_LENGTH = 0.25
_EDGE_HEIGHT = 0.15  # a bend after which the outline rises by more is part of the flank


class Traced(NamedTuple):
    """The smoothed outline, and the `points` that belong to it.

    The table's own `edge` began there, and is left out. So is what lay before the `bottom`, if that has a place.
    """

    trace: Trace
    points: Complexes
    edge: complex | None
    bottom: complex | None


class Waviness(NamedTuple):
    height: float  # to each side
    length: float


def where(place: complex) -> str:
    return f"({place.real:z.3f}, {place.imag:z.3f})"


def refuse(reason: str) -> NoReturn:
    raise InputError(f"the groove's table {reason}")


@lru_cache(maxsize=64)
def traced(points: Points, tolerance: float, ball_radius: float) -> Traced:
    given = np.array([complex(*point) for point in points])
    _refuse_disorder(given, tolerance)
    undercut = first_undercut(points, tolerance)
    if undercut is not None:
        if (given[undercut] - given[0]).imag < ball_radius:
            refuse_undercut(points, undercut)
        given = given[: given.real[:undercut].argmax() + 1]
    edge = _edge_of(given, ball_radius)
    kept = given if edge is None else given[: edge + 1]
    trace = _smoothed(kept, tolerance)

    # A measured trace may begin a little before its bottom. Mirrored there, it would be too wide.
    samples = trace.samples()
    bottom = None
    if samples.angles[0] < 0 < samples.angles.max():
        bottom = complex(np.interp(0, np.maximum.accumulate(samples.angles), samples.places))
        kept = np.r_[bottom, kept[kept.real > bottom.real + tolerance]]
        trace = _smoothed(kept, tolerance)
    return Traced(trace, kept, None if edge is None else complex(given[edge]), bottom)


def waviness_of(trace: Trace, points: Complexes) -> Waviness | None:
    """What the smoothing took out, if that was no scatter.

    Along a wave of the length λ, the deviations of points that lie h apart correlate by cos(2π·h/λ).
    """
    points = fitting_points(points)
    deviations = trace.distances(points)
    if len(points) < 2 * _FEW_POINTS or not deviations.any():
        return None
    correlation = float(deviations[1:] @ deviations[:-1] / (deviations @ deviations))
    if correlation < _SYSTEMATIC:
        return None
    step = float(np.median(np.abs(np.diff(points))))
    return Waviness(float(np.abs(deviations).max()), 2 * pi * step / acos(correlation))


def _edge_of(points: Complexes, ball_radius: float) -> int | None:
    """The number of the last point before the outline bends sharply away from the ball, and goes on so or ends."""
    lengths = np.r_[0, np.abs(np.diff(points)).cumsum()]
    chord = _EDGE_CHORD * ball_radius
    _, spaced = np.unique(np.floor(lengths / chord), return_index=True)
    spaced[-1] = len(points) - 1
    slopes = np.angle(np.diff(points[spaced]))
    starts = lengths[spaced[:-1]]
    soon_after = slopes[np.searchsorted(starts, starts + _EDGE_LENGTH * ball_radius, side="right") - 1]
    ends_there = starts[1:] > lengths[-1] - _EDGE_LENGTH * ball_radius / 4
    at_an_edge = (slopes[1:] < slopes[:-1] - _EDGE_BEGINS) & (ends_there | (soon_after[1:] < slopes[:-1] - _EDGE_TURN))
    at_an_edge &= points.imag.max() - points[spaced[1:-1]].imag < _EDGE_HEIGHT * ball_radius
    if not at_an_edge.any():
        return None
    bend = int(at_an_edge.argmax()) + 1
    may_be_on_the_edge = bend > 1 and starts[bend] - starts[bend - 1] < _EDGE_LENGTH * ball_radius / 2
    return int(spaced[bend - 1 if may_be_on_the_edge else bend])


def _smoothed(given: Complexes, tolerance: float) -> Trace:
    trace = smoothed(_with_straights_filled(given), tolerance)
    distances = np.abs(trace.distances(given))
    worst = int(distances.argmax())
    if distances[worst] > tolerance:
        cure = f"Correct it, or set groove.smoothing = {1.06 * distances[worst]:.2g} or more"
        if distances[worst] > MOST_SMOOTHING:
            cure = "Correct it, or give a simpler shape: of at most five straights, arcs and smooth curves"
        if len(given) < _FEW_POINTS:
            cure = "So few points may mean a curve or a polygon: give five or more on a curve, and three on a straight"
        refuse(
            f"cannot be smoothed within groove.smoothing = {tolerance:g}: point {worst + 1}, {where(given[worst])}, "
            f"lies {distances[worst]:.2g} mm off the smooth outline. {cure}"
        )
    return trace


def _with_straights_filled(points: Complexes) -> Complexes:
    """Between the two ends of a long side, a curve would be free to stray."""
    steps = np.abs(np.diff(points))
    usual = np.median(steps)
    beside = np.minimum(np.r_[np.inf, steps[:-1]], np.r_[steps[1:], np.inf])
    filled = [points[:1]]
    for start, end, is_long in zip(
        points[:-1], points[1:], steps > _LONG_SIDE * np.maximum(beside, usual), strict=True
    ):
        count = _FEW_POINTS if is_long else 1
        filled.append(start + (end - start) * np.arange(1, count + 1) / count)
    return np.concatenate(filled)


def _refuse_disorder(points: Complexes, tolerance: float) -> None:
    needed = "Give one half as [across, up], from the bottom outwards"
    lowest = int(points.imag.argmin())
    if points.imag[lowest] < points.imag[0] - 2 * tolerance:
        refuse(f"does not begin at its bottom: point {lowest + 1}, {where(points[lowest])}, lies lower. {needed}")
    if np.ptp(points.imag) <= 2 * tolerance:
        refuse(f"is flat, and so is no groove. {needed}")


def first_undercut(points: Points, tolerance: float) -> int | None:
    """The number of the first point that lies nearer to the axis than one before it. Above the land it does no harm."""
    across, _ = np.transpose(points)
    going_back = np.maximum.accumulate(across) - across > 2 * tolerance
    return int(going_back.argmax()) if going_back.any() else None


def refuse_undercut(points: Points, number: int) -> NoReturn:
    refuse(
        f"turns back inwards at point {number + 1}, {where(complex(*points[number]))}: no cutter can make an undercut. "
        "Take it out, or put the points in order"
    )
