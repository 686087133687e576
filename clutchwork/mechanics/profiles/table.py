"""A section that a table of points gives. `placing.py` finds where the ball touches it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import cos, degrees, pi, radians, sin
from typing import Self

import numpy as np
from scipy.optimize import fsolve

from clutchwork.core.errors import InputError
from clutchwork.mechanics.profiles.base import Gauge, GrooveSize, Tracing
from clutchwork.mechanics.profiles.outline import Land
from clutchwork.mechanics.profiles.placing import (
    Placed,
    first_undercut,
    placed,
    refuse,
    refuse_undercut,
    resting_angle,
    where,
)
from clutchwork.mechanics.profiles.rounding import Rounded, segments_of
from clutchwork.mechanics.profiles.segments import Point, Run, Segment
from clutchwork.mechanics.profiles.shaped import ShapedFlank, ShortFlankError, hugs, upright_from

_CARRIED_ON = 0.25  # of the ball's radius: how far a flank that ends below the land is continued; our own rule
_UPRIGHT = radians(90.01)


class Table(ShapedFlank):
    """The ball rests on both its flanks."""

    name = "table"
    takes_points = True
    advised = False

    @classmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        found = _placed(size)
        body, axis = _round_the_ball(size)
        kind = _RollingTable if found.rolls else Table
        own_size = replace(size, flank_radius=cls.radius_at_contact(size) or size.ball_radius)
        try:
            profile = kind.with_lip(own_size, land, _carried_on(body, size), axis)
        except ShortFlankError as short:
            last = complex(found.trace.samples().places[-1])
            refuse(
                f"ends too far below the land, at {where(last)}: carry its flank on until it is at least "
                f"{short.lack + 0.005:.2f} mm higher. It may run on beyond the land, which cuts it off"
            )
        _refuse_undercut_below_the_lip(profile, _tracing(size))
        assert isinstance(profile, cls)
        return profile

    @classmethod
    def radius_at_contact(cls, size: GrooveSize) -> float | None:
        curvature = _placed(size).curvature
        return 1 / curvature + _tracing(size).widened if hugs(curvature, size.ball_radius) else None

    @classmethod
    def rolls_in(cls, size: GrooveSize) -> bool:
        points, tolerance, _ = _tracing(size)
        return resting_angle(points, tolerance, size.ball_radius) == 0

    @classmethod
    def own_contact_angle(cls, size: GrooveSize) -> float:
        points, tolerance, _ = _tracing(size)
        at_rest = resting_angle(points, tolerance, size.ball_radius)
        try:
            _placed(size)
        except InputError:
            if at_rest:
                return at_rest
        return size.contact_angle

    @classmethod
    def remarks(cls, size: GrooveSize) -> tuple[str, ...]:
        found = _placed(size)
        _, corners = _segments(size)
        return ("; ".join(_account(found, corners, size)),)

    @property
    def cutter(self) -> str:
        return "form cutter that is ground to the section file"

    def gauge(self, stock_radius: float) -> Gauge:
        return Gauge(self.ball_radius, self.resting_depth)


class _RollingTable(Table):
    """The ball lies on its bottom, and rolls up under load."""

    rolls = True

    @property
    def resting_depth(self) -> float:
        return self.depth - self.ball_radius


def _refuse_undercut_below_the_lip(profile: Table, tracing: Tracing) -> None:
    undercut = first_undercut(tracing.points, tracing.tolerance)
    if undercut is not None:
        (_, bottom), *_ = tracing.points
        _, up = max(tracing.points[:undercut])
        _, lip = profile.lip.end
        if up - bottom < profile.depth - lip:
            refuse_undercut(tracing.points, undercut)


def _tracing(size: GrooveSize) -> Tracing:
    if size.tracing is None:
        raise InputError('groove.profile = "table" needs groove.points = [[across, up], ...], or a groove.file')
    return size.tracing


def _placed(size: GrooveSize) -> Placed:
    points, tolerance, _ = _tracing(size)
    return placed(points, tolerance, size.ball_radius, size.contact_angle)


@lru_cache(maxsize=64)
def _segments(size: GrooveSize) -> tuple[list[Segment], list[Rounded]]:
    return segments_of(_placed(size).trace, size)


def _round_the_ball(size: GrooveSize) -> tuple[list[Segment], float]:
    """The outline, with the ball's centre at a `down` of zero; and how far across from that centre its axis lies.

    A cutter's error of radius scales the outline about the contact.
    """
    r, phi = size.ball_radius, size.contact_angle
    found = _placed(size)
    samples = found.trace.samples()
    contact = complex(np.interp(found.contact, samples.lengths, samples.places)) - found.trace.start
    across, down = _exactly(contact, found, phi)
    scale = 1 + _tracing(size).widened * found.curvature
    axis = r * sin(phi) - scale * across
    body, _ = _segments(size)
    if found.rolls:
        return [segment.moved(0, r * cos(phi) - scale * down, scale) for segment in body], axis
    first, *others = (segment.moved(axis, r * cos(phi) - scale * down, scale) for segment in body)
    if scale != 1:
        (share,) = fsolve(lambda share: first.at(share).across, 0)
        _, first = first.split(float(share))
    return [replace(first, start=(0.0, first.start[1])), *others], 0.0


def _exactly(contact: complex, found: Placed, phi: float) -> Point:
    """A place between two samples lies before the outline, by at most this little; the samples' own error is less."""
    gap = float(found.trace.distances(np.array([found.trace.start + contact]))[0])
    return contact.real + gap * sin(phi), -contact.imag + gap * cos(phi)


def _carried_on(body: Sequence[Segment], size: GrooveSize) -> list[Segment]:
    """It goes on a little as it ends, but never past upright."""
    *before, last = body
    longer, _ = last.split(1 + _CARRIED_ON * size.ball_radius / last.length)
    if not isinstance(longer.radius, float) and longer.turn:  # a polynomial soon strays
        turning = max(float(last.at(1).turning), 0)
        before.append(last)
        longer = Segment.onwards(last.end, last.end_angle, _CARRIED_ON * size.ball_radius, turning)
    run = Run.of([*before, longer])
    if run.places.angle.max() <= _UPRIGHT:
        return [*before, longer]
    up_to_upright = run.up_to(run.mark_where(run.places.angle, pi / 2))
    return [*up_to_upright, upright_from(up_to_upright[-1], _CARRIED_ON * size.ball_radius)]


def _account(found: Placed, corners: Sequence[Rounded], size: GrooveSize) -> Iterator[str]:
    points, tolerance, _ = _tracing(size)
    yield (
        f"the groove's {len(points)} points lie within {1000 * found.deviation:.2f} µm of the smooth outline that is "
        f"used (groove.smoothing = {tolerance:g})"
    )
    flank = f"has a radius of {1 / found.curvature:.5g}" if found.curvature else "is straight"
    resting = "rolls up to" if found.rolls else "rests on both flanks at"
    yield f"the ball {resting} {degrees(size.contact_angle):.4g}°, where the flank {flank}"
    for corner in corners:
        yield f"the corner at {where(corner.place)} gets a radius of {corner.radius:.3g}"
    body, _ = _round_the_ball(size)
    _, last_down = body[-1].end
    if found.edge is not None:
        yield f"from {where(found.edge)} on, the flank is carried on to groove.lip_radius, in place of the table's edge"
    elif last_down > size.lip_radius:
        yield f"from {where(found.trace.samples().places[-1])} on, the flank is carried on to the lip if it ends below"
