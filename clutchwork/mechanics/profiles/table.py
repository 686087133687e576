"""A section that a table of points gives. `placing.py` finds where the ball touches it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import cos, degrees, pi, radians, sin
from typing import NoReturn, Self

import numpy as np
import scipy

from clutchwork.core.errors import InputError
from clutchwork.mechanics.profiles.base import GrooveSize, Tracing
from clutchwork.mechanics.profiles.outline import Land, NoLipError
from clutchwork.mechanics.profiles.placing import NEAR_THE_BOTTOM, Placed, placed, resting_angle
from clutchwork.mechanics.profiles.rounding import Rounded, segments_of
from clutchwork.mechanics.profiles.segments import Curve, Point, Run, Segment
from clutchwork.mechanics.profiles.shaped import ShapedFlank, ShortFlankError, hugs, upright_from
from clutchwork.mechanics.profiles.tracing import first_undercut, refuse, refuse_undercut, waviness_of, where

# How far a flank that ends below the land is continued, in the ball's radii; our own rules.
_CARRIED_ON = 0.25
_PAST_AN_EDGE = 0.1

_STEEL_ON_STEEL = 115_000  # MPa, the contact modulus
_WORTH_TELLING = 50  # MPa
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
            profile = kind.with_lip(own_size, land, _carried_on(body, _allowance(found, size)), axis)
        except ShortFlankError as short:
            _refuse_short(found, short.lack)
        except NoLipError:
            refuse(
                f"meets the land too flatly to have a lip, or ends before it, at {where(_end_of(found))}. It is "
                f"{_end_of(found).real - found.trace.start.real:.4g} wide for a ball's radius of {size.ball_radius:g}: "
                "are its points in mm?"
            )
        _refuse_undercut_below_the_lip(profile, _tracing(size))
        assert isinstance(profile, cls)
        return profile

    @classmethod
    def radius_at_contact(cls, size: GrooveSize) -> float | None:
        curvature = _placed(size).curvature
        return 1 / curvature + _tracing(size).widened if hugs(curvature, size.ball_radius) else None

    @classmethod
    def angle_at_rest(cls, size: GrooveSize) -> float:
        own = _resting_angle(size)
        return own if own < NEAR_THE_BOTTOM else size.contact_angle

    @classmethod
    def own_contact_angle(cls, size: GrooveSize) -> float:
        own = _resting_angle(size)
        try:
            _placed(size)
        except InputError:
            if own >= NEAR_THE_BOTTOM:
                return own
        return size.contact_angle

    @classmethod
    def remarks(cls, size: GrooveSize) -> tuple[str, ...]:
        found = _placed(size)
        _, corners = _segments(size)
        return "; ".join(_account(found, corners, size)), *_of_waviness(found)

    @property
    def cutter(self) -> str:
        return "form cutter that is ground to the section file"


class _RollingTable(Table):
    """The ball lies on its bottom, and rolls up under load."""

    rolls = True

    @property
    def resting_depth(self) -> float:
        return self.depth_of_a_loose_ball


def _resting_angle(size: GrooveSize) -> float:
    points, tolerance, _ = _tracing(size)
    return resting_angle(points, tolerance, size.ball_radius)


def _end_of(found: Placed) -> complex:
    return complex(found.trace.samples().places[-1])


def _allowance(found: Placed, size: GrooveSize) -> float:
    return (_CARRIED_ON if found.table.edge is None else _PAST_AN_EDGE) * size.ball_radius


def _refuse_short(found: Placed, lack: float) -> NoReturn:
    if found.table.edge is not None:
        refuse(
            f"has its own edge at {where(found.table.edge)}, at least {lack:.2f} mm too far below the lip that the "
            "design gives it: raise that edge, or give a larger groove.gap or groove.lip_radius"
        )
    refuse(
        f"ends too far below the land, at {where(_end_of(found))}: carry its flank on until it is at least "
        f"{lack + 0.005:.2f} mm higher. It may run on beyond the land, which cuts it off"
    )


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
        (share,) = scipy.optimize.fsolve(lambda share: first.at(share).across, 0)
        _, first = first.split(float(share))
    return [replace(first, start=(0.0, first.start[1])), *others], 0.0


def _exactly(contact: complex, found: Placed, phi: float) -> Point:
    """A place between two samples lies before the outline, by at most this little; the samples' own error is less."""
    gap = float(found.trace.distances(np.array([found.trace.start + contact]))[0])
    return contact.real + gap * sin(phi), -contact.imag + gap * cos(phi)


def _carried_on(body: Sequence[Segment], length: float) -> list[Segment]:
    """It goes on as it ends, but never past upright, and never convex."""
    *before, last = body
    turning = float(last.at(1).turning)
    if isinstance(last, Curve) or turning < 0:
        tail = [last, Segment.onwards(last.end, last.end_angle, length, max(turning, 0))]
    else:
        longer, _ = last.split(1 + length / last.length)
        tail = [longer]
    run = Run.of(tail)
    if run.places.angle.max() > _UPRIGHT > run.places.angle[0]:
        tail = run.up_to(run.mark_where(run.places.angle, pi / 2))
        tail.append(upright_from(tail[-1], length))
    return [*before, *tail]


def _of_waviness(found: Placed) -> Iterator[str]:
    """A wave of the height a and the length λ adds π·E*·a/λ to the pressure (Johnson, Contact Mechanics, 13.2)."""
    wave = waviness_of(found.trace, found.table.points)
    if wave is not None and (rise := pi * _STEEL_ON_STEEL * wave.height / wave.length) > _WORTH_TELLING:
        yield (
            "the groove's points do not just scatter: they wave about the smooth outline by "
            f"{1000 * wave.height:.2g} µm, over about {wave.length:.2g} mm. If the real flank does, the pressure in "
            f"steel may be some {rise:.0f} MPa higher than any figure here"
        )


def _account(found: Placed, corners: Sequence[Rounded], size: GrooveSize) -> Iterator[str]:
    points, tolerance, _ = _tracing(size)
    used = found.table.points
    deviation = np.abs(found.trace.distances(used)).max()
    yield (
        f"{len(used)} of the groove's {len(points)} points are used, and lie within {1000 * deviation:.2f} µm of the "
        f"smooth outline (groove.smoothing = {tolerance:g})"
    )
    if found.table.bottom is not None:
        yield f"it falls at first, so it is mirrored about its bottom at {where(found.table.bottom)}"
    flank = f"has a radius of {1 / found.curvature:.5g}" if found.curvature else "is straight"
    resting = "rolls up to" if found.rolls else "rests on both flanks at"
    yield f"the ball {resting} {degrees(size.contact_angle):.4g}°, where the flank {flank}"
    for corner in corners:
        yield f"the corner at {where(corner.place)} gets a radius of {corner.radius:.3g}"
    body, _ = _round_the_ball(size)
    _, last_down = body[-1].end
    if found.table.edge is not None:
        yield f"from {where(found.table.edge)} on, the design's lip takes the place of the table's own edge"
    elif last_down > size.lip_radius:
        yield f"from {where(_end_of(found))} on, the flank is carried on to the lip if it ends below"
