"""Smooths a table's points, and places the outline so that the ball touches it. What cannot be placed is refused.

r is the ball's radius, and φ the contact angle. An error gives its place in the table's own coordinates.
"""

from dataclasses import dataclass
from functools import lru_cache, partial
from math import asin, degrees, radians, sin
from typing import NamedTuple, NoReturn

import numpy as np

from clutchwork.core.arrays import Complexes, Floats
from clutchwork.core.errors import InputError
from clutchwork.mechanics.profiles.segments import Point
from clutchwork.mechanics.profiles.smoothing import fitting_points, smoothed
from clutchwork.mechanics.profiles.trace import Samples, Trace

_Points = tuple[Point, ...]

# The limits are rules of our own.
CLOSEST = 1.002  # a flank's radius over the ball's; any closer, and tolerances decide where it touches
_FEW_POINTS = 12
_EDGE_CHORD = 0.02  # of the ball's radius: the slope is read over at least this
_EDGE_BEGINS = radians(3)  # where the slope falls by this from one chord to the next, the groove's edge may begin
_EDGE_TURN = radians(20)  # it does, if the slope has fallen by this ...
_EDGE_LENGTH = 0.25  # ... within this share of the ball's radius
_FALLING = radians(-2)
_TOUCHING = 1e-6  # of the ball's radius
_DEMAND = 100  # the weight, over a point's, of the demand to touch at the contact angle


@dataclass(frozen=True)
class Placed:
    """The `trace` touches the ball at the length `contact`, where it has this `curvature`.

    No point lies further from it than `deviation`. The table's own `edge` began there, and is left out.
    """

    trace: Trace
    rolls: bool
    contact: float
    curvature: float
    deviation: float
    edge: complex | None


class _Read(NamedTuple):
    """The smoothed outline without its edge, and the points that belong to it."""

    trace: Trace
    points: Complexes
    edge: complex | None


class _Rest(NamedTuple):
    """Where a ball that is laid into the groove touches it: the number of the sample, and the angle."""

    sample: int
    angle: float


def where(place: complex) -> str:
    return f"({place.real:z.3f}, {place.imag:z.3f})"


def refuse(reason: str) -> NoReturn:
    raise InputError(f"the groove's table {reason}")


def resting_angle(points: _Points, tolerance: float, ball_radius: float) -> float:
    """That of a ball which is laid into the groove; zero if it lies on the bottom."""
    return _rest(_read(points, tolerance, ball_radius).trace.samples(), ball_radius).angle


@lru_cache(maxsize=64)
def placed(points: _Points, tolerance: float, ball_radius: float, contact_angle: float) -> Placed:
    read = _read(points, tolerance, ball_radius)
    trace = read.trace
    rest = _rest(trace.samples(), ball_radius)
    rolls = rest.angle == 0
    if rolls:
        contact = _rolled_to(trace.samples(), ball_radius, contact_angle)
    else:
        trace = _touching_at(read, tolerance, ball_radius, contact_angle)
        contact = _length_under(trace.samples(), ball_radius * sin(contact_angle))
    samples = trace.samples()
    curvature = float(np.interp(contact, samples.lengths, samples.curvatures))
    if CLOSEST * curvature * ball_radius > 1:
        place = complex(np.interp(contact, samples.lengths, samples.places))
        refuse(
            f"has a radius of {1 / curvature:.5g} at {where(place)}, where the ball touches it. That must exceed the "
            f"ball's, {ball_radius:g} mm, by at least {100 * (CLOSEST - 1):g} %"
        )
    deviation = float(np.abs(trace.distances(read.points)).max())
    return Placed(trace, rolls, contact, curvature, deviation, read.edge)


@lru_cache(maxsize=64)
def _read(points: _Points, tolerance: float, ball_radius: float) -> _Read:
    given = np.array([complex(*point) for point in points])
    _refuse_disorder(given, tolerance)
    undercut = first_undercut(points, tolerance)
    if undercut is not None:
        if (given[undercut] - given[0]).imag < ball_radius:
            refuse_undercut(points, undercut)
        given = given[: given.real[:undercut].argmax() + 1]
    edge = _edge_of(given, ball_radius)
    if edge is None:
        return _Read(_smoothed(given, tolerance), given, None)
    return _Read(_smoothed(given[: edge + 1], tolerance), given[: edge + 1], complex(given[edge]))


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
    if not at_an_edge.any():
        return None
    bend = int(at_an_edge.argmax()) + 1
    may_be_on_the_edge = bend > 1 and starts[bend] - starts[bend - 1] < _EDGE_LENGTH * ball_radius / 2
    return int(spaced[bend - 1 if may_be_on_the_edge else bend])


def _smoothed(given: Complexes, tolerance: float) -> Trace:
    trace = smoothed(given, tolerance)
    distances = np.abs(trace.distances(given))
    worst = int(distances.argmax())
    if distances[worst] > tolerance:
        cure = f"Correct it, or set groove.smoothing = {1.06 * distances[worst]:.2g} or more"
        if len(given) < _FEW_POINTS:
            cure = "So few points may mean a curve or a polygon: give five or more on a curve, and three on a straight"
        refuse(
            f"cannot be smoothed within groove.smoothing = {tolerance:g}: point {worst + 1}, {where(given[worst])}, "
            f"lies {distances[worst]:.2g} mm off the smooth outline. {cure}"
        )
    return trace


def _refuse_disorder(points: Complexes, tolerance: float) -> None:
    needed = "Give one half as [across, up], from the bottom outwards"
    lowest = int(points.imag.argmin())
    if points.imag[lowest] < points.imag[0] - 2 * tolerance:
        refuse(f"does not begin at its bottom: point {lowest + 1}, {where(points[lowest])}, lies lower. {needed}")
    if np.ptp(points.imag) <= 2 * tolerance:
        refuse(f"is flat, and so is no groove. {needed}")


def first_undercut(points: _Points, tolerance: float) -> int | None:
    """The number of the first point that lies nearer to the axis than one before it. Above the land it does no harm."""
    across, _ = np.transpose(points)
    going_back = np.maximum.accumulate(across) - across > 2 * tolerance
    return int(going_back.argmax()) if going_back.any() else None


def refuse_undercut(points: _Points, number: int) -> NoReturn:
    refuse(
        f"turns back inwards at point {number + 1}, {where(complex(*points[number]))}: no cutter can make an undercut. "
        "Take it out, or put the points in order"
    )


def _rest(samples: Samples, r: float) -> _Rest:
    """The ball sinks along the axis until the first place stops it."""
    offsets = samples.places - samples.places[0]
    heights = np.where(offsets.real < r, offsets.imag + np.sqrt(np.maximum(r**2 - offsets.real**2, 0)), -np.inf)
    sample = int(heights.argmax())
    if heights[sample] <= (1 + _TOUCHING) * r and samples.angles[0] <= 0:
        return _Rest(0, 0.0)
    if sample == len(heights) - 1:
        refuse(
            f"is too narrow for the ball, of Ø{2 * r:g}, or ends too soon: that rests on its end, at "
            f"{where(samples.places[-1])}. Its points are in mm"
        )
    around = slice(max(sample - 1, 0), sample + 2)
    off_the_axis = offsets.real[around] - r * np.sin(samples.angles[around])
    return _Rest(sample, asin(min(float(np.interp(0, off_the_axis, offsets.real[around])) / r, 1)))


def _rolled_to(samples: Samples, r: float, phi: float) -> float:
    """The length at which a ball that rolls up from the bottom has the contact angle."""
    steepest = int(samples.angles.argmax())
    if samples.angles[steepest] < phi:
        refuse(
            f"never reaches groove.contact_angle = {degrees(phi):g}: it is steepest at "
            f"{where(samples.places[steepest])}, with {degrees(samples.angles[steepest]):.1f}°"
        )
    contact = float(np.interp(phi, np.maximum.accumulate(samples.angles), samples.lengths))
    place = complex(np.interp(contact, samples.lengths, samples.places))
    centre = place + 1j * r * np.exp(1j * phi)
    at_corners = np.r_[(np.diff(samples.lengths) == 0) & (np.abs(np.diff(samples.angles)) > 0), False]
    uneven = at_corners | (samples.curvatures * r >= 1) | (samples.angles < _FALLING)
    in_the_way = uneven & (samples.lengths <= contact)
    if not in_the_way.any():
        in_the_way = np.abs(samples.places - centre) < (1 - _TOUCHING) * r
    if in_the_way.any():
        refuse(
            f"lets the ball, of Ø{2 * r:g}, lie on its bottom, but stops it from rolling up to the contact angle: the "
            f"outline is tighter than the ball at {where(samples.places[in_the_way.argmax()])}. Open it there, or "
            "deepen the bottom until the ball rests on both flanks"
        )
    return contact


def _length_under(samples: Samples, off_the_axis: float) -> float:
    across = samples.places.real - samples.places[0].real
    return float(np.interp(off_the_axis, np.maximum.accumulate(across), samples.lengths))


def _misfit_of_angle(trace: Trace, r: float, phi: float) -> Floats:
    """A ball on the axis touches at φ if the outline has that slope at r·sin φ from the axis."""
    samples = trace.samples()
    slope = np.interp(_length_under(samples, r * sin(phi)), samples.lengths, samples.angles)
    return np.array([_DEMAND * r * (slope - phi)])


def _touching_at(read: _Read, tolerance: float, r: float, phi: float) -> Trace:
    """The outline, within the tolerance of the points, in which the ball rests on both flanks at just this angle."""
    trace = read.trace.fitted(fitting_points(read.points), partial(_misfit_of_angle, r=r, phi=phi))
    if np.abs(trace.distances(read.points)).max() <= tolerance:
        samples = trace.samples()
        if abs(_rest(samples, r).angle - phi) < radians(0.05):
            return trace
    samples = read.trace.samples()
    rest = _rest(samples, r)
    refuse(
        f"lets the ball rest on both flanks at {where(samples.places[rest.sample])}, which is "
        f"{degrees(rest.angle):.2f}° and not groove.contact_angle = {degrees(phi):g}: leave that key out, or "
        "change the table"
    )
