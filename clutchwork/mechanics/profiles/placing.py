"""Places a table's outline so that the ball touches it. What cannot be placed is refused.

r is the ball's radius, and φ the contact angle.
"""

from dataclasses import dataclass
from functools import lru_cache, partial
from math import asin, degrees, radians, sin
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.mechanics.profiles.smoothing import fitting_points
from clutchwork.mechanics.profiles.trace import Samples, Trace
from clutchwork.mechanics.profiles.tracing import Points, Traced, refuse, traced, where

# The limits are rules of our own.
NEAR_THE_BOTTOM = radians(15)  # a ball that rests there, as over an oil groove, rolls up from it under load
_CLOSEST = 1.002  # a flank's radius over the ball's; any closer, and tolerances decide where it touches
_FALLING = radians(-2)
_SAME_ANGLE = radians(0.05)
_TOUCHING = 1e-6  # of the ball's radius
_DEMAND = 100  # the weight, over a point's, of the demand to touch at the contact angle


@dataclass(frozen=True)
class Placed:
    """The `trace` touches the ball at the length `contact`, where it has this `curvature`."""

    trace: Trace
    rolls: bool
    contact: float
    curvature: float
    table: Traced


class _Rest(NamedTuple):
    """Where a ball that is laid into the groove touches it: the number of the sample, and the angle."""

    sample: int
    angle: float


def resting_angle(points: Points, tolerance: float, ball_radius: float) -> float:
    """That of a ball which is laid into the groove; zero if it lies on the bottom."""
    return _rest(traced(points, tolerance, ball_radius).trace.samples(), ball_radius).angle


@lru_cache(maxsize=64)
def placed(points: Points, tolerance: float, ball_radius: float, contact_angle: float) -> Placed:
    read = traced(points, tolerance, ball_radius)
    trace = read.trace
    rest = _rest(trace.samples(), ball_radius)
    rolls = rest.angle == 0 or rest.angle + _SAME_ANGLE < NEAR_THE_BOTTOM < contact_angle
    if rolls:
        contact = _rolled_to(trace.samples(), rest, ball_radius, contact_angle)
    else:
        trace = _touching_at(read, tolerance, ball_radius, contact_angle)
        contact = _length_under(trace.samples(), ball_radius * sin(contact_angle))
    samples = trace.samples()
    curvature = float(np.interp(contact, samples.lengths, samples.curvatures))
    if _CLOSEST * curvature * ball_radius > 1:
        place = complex(np.interp(contact, samples.lengths, samples.places))
        refuse(
            f"has a radius of {1 / curvature:.5g} at {where(place)}, where the ball touches it. That must exceed the "
            f"ball's, {ball_radius:g} mm, by at least {100 * (_CLOSEST - 1):g} %"
        )
    return Placed(trace, rolls, contact, curvature, read)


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
            f"{where(samples.places[-1])}. Are its points in mm?"
        )
    around = slice(max(sample - 1, 0), sample + 2)
    off_the_axis = offsets.real[around] - r * np.sin(samples.angles[around])
    return _Rest(sample, asin(min(float(np.interp(0, off_the_axis, offsets.real[around])) / r, 1)))


def _rolled_to(whole: Samples, rest: _Rest, r: float, phi: float) -> float:
    """The length at which a ball that rolls up from its rest has the contact angle."""
    beyond_the_rest = whole.lengths > whole.lengths[rest.sample] if rest.angle else whole.lengths >= 0
    samples = Samples._make(values[beyond_the_rest] for values in whole)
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
            f"lets the ball, of Ø{2 * r:g}, lie in its bottom, but stops it from rolling up to the contact angle: the "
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


def _touching_at(read: Traced, tolerance: float, r: float, phi: float) -> Trace:
    """The outline, within the tolerance of the points, in which the ball rests on both flanks at just this angle."""
    trace = read.trace.fitted(fitting_points(read.points), partial(_misfit_of_angle, r=r, phi=phi))
    if np.abs(trace.distances(read.points)).max() <= tolerance:
        samples = trace.samples()
        if abs(_rest(samples, r).angle - phi) < _SAME_ANGLE:
            return trace
    samples = read.trace.samples()
    rest = _rest(samples, r)
    refuse(
        f"lets the ball rest on both flanks at {where(samples.places[rest.sample])}, which is "
        f"{degrees(rest.angle):.2f}° and not groove.contact_angle = {degrees(phi):g}: leave that key out, or "
        "change the table"
    )
