"""What the profiles share whose flank has any shape: the ball's place follows from the section itself.

The ball's centre stays on the curve that lies one radius r before the flank.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from math import cos, inf, pi, sin
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.mechanics.profiles.base import FLOOR_CORNER, GrooveSize, Profile, Touch, Wall
from clutchwork.mechanics.profiles.outline import Land, NoLipError, fit_lip
from clutchwork.mechanics.profiles.segments import Places, Run, Segment

SLIVER = 0.02  # of the ball's radius: a shorter segment would be a face too narrow to mesh
_HUGGING = 0.5  # a flank whose curvature is over this share of the ball's is a curved one
_ROUNDING = 1e-6  # mm


class _Way(NamedTuple):
    """The places that the ball can touch, up to the lip's end, with their `lengths` from the bottom and its centre."""

    places: Places
    lengths: Floats
    across: Floats
    down: Floats
    joints: Floats
    lip: float
    contact: float


class ShapedFlank(Profile):
    """Its flank may consist of several segments, of which the one numbered `flank` is the last."""

    advised = True

    @classmethod
    def with_lip(cls, size: GrooveSize, land: Land, body: Sequence[Segment], axis: float = 0.0) -> Self:
        """`body` runs from the bottom to beyond the land, and is cut where the lip leaves it."""
        flank, lip = _flank_and_lip(body, size, land)
        *before, last = flank
        if before and last.length < SLIVER * size.ball_radius:
            *others, carried_on = before
            longer, _ = carried_on.split(1 + 2 * SLIVER * size.ball_radius / carried_on.length)
            flank, lip = _flank_and_lip([*others, longer], size, land)
        return cls.joined(size, land, flank, lip, axis)

    @classmethod
    def wall(cls, size: GrooveSize, smooth_flank: float) -> Wall:
        """A curved wall is as high as a gothic's, and any other as a vee's. The floor cuts off what lies below it."""
        r, phi = size.ball_radius, size.contact_angle
        curved = cls.radius_at_contact(size) is not None
        top = size.lip_radius + (0 if curved else smooth_flank * sin(phi) - r * cos(phi))
        profile = cls.cut(size, Land.flat(-top))
        *body, lip = (segment.moved(profile.axis, 0) for segment in profile.surface)
        run = Run.of(body)
        corner_radius = 0 if curved else FLOOR_CORNER * r
        _, centre_down = run.places.behind(-corner_radius)
        flank = run.on_from(run.mark_where(-centre_down, corner_radius - r))
        if not curved:
            across, down = flank[0].at(0).behind(-corner_radius)
            flank.insert(0, Segment.arc((float(across), float(down)), corner_radius, 0, flank[0].start_angle))
        _, *run_out = (segment.moved(profile.axis, 0) for segment in profile.beyond_flank)
        return Wall(profile, (*flank, lip, *run_out), top)

    @property
    def bearing_segment(self) -> Segment:
        way = _way_of(self)
        return self.outline[int(np.searchsorted(way.joints, way.contact))]

    @property
    def needs_file(self) -> bool:
        return True

    @property
    def depth_of_a_loose_ball(self) -> float:
        """It sinks along the axis until the first place stops it."""
        across, down, _, _ = Run.of(self.surface).places
        under = across < self.ball_radius
        return float((down[under] - np.sqrt(self.ball_radius**2 - across[under] ** 2)).min())

    @property
    def least_angle(self) -> float:
        return float(_way_of(self).places.angle[0])

    def touch(self) -> Touch:
        touch = self._touch_at(np.array(_way_of(self).contact))
        zero = np.zeros(())
        return replace(touch, across=zero, down=zero, angle=zero + self.contact_angle)

    def rolled_to(self, angle: ArrayLike) -> Touch:
        angle = np.asarray(angle, dtype=float)
        way = _way_of(self)
        touch = self._touch_at(np.interp(np.abs(angle), np.maximum.accumulate(way.places.angle), way.lengths))
        return replace(touch, across=self.axis + np.sign(angle) * (touch.across - self.axis), angle=angle)

    def lifted_by(self, lift: ArrayLike) -> Touch:
        way = _way_of(self)
        return self._touch_at(np.interp(np.asarray(lift), np.maximum.accumulate(-way.down), way.lengths))

    def climbed(self, across: ArrayLike) -> Touch:
        across = np.asarray(across, dtype=float)
        way = _way_of(self)
        touch = self._touch_at(np.interp(across, np.maximum.accumulate(way.across), way.lengths))
        return replace(touch, across=across)

    def unevenness(self, touch: Touch, distance: float) -> float:
        way = _way_of(self)
        here = way.lip - float(touch.to_lip)
        below = min(distance, float(touch.to_root))
        above = min(distance, float(touch.to_lip), float(touch.to_joint))
        turnings = np.interp([here - below, here + above], way.lengths, way.places.turning)
        return float(np.abs(turnings + touch.curvature).max() / (1 / self.ball_radius + touch.curvature))

    def _touch_at(self, lengths: Floats) -> Touch:
        """A ball that touches the outline at these lengths from the bottom."""
        way = _way_of(self)

        def there(values: Floats) -> Floats:
            return np.asarray(np.interp(lengths, way.lengths, values))

        smooth_bottom = self.outline[0].start_angle == 0
        joints = np.r_[-inf if smooth_bottom else 0, way.joints[: self.flank], inf]
        next_joint = np.searchsorted(joints, lengths, side="right")
        return Touch.of(
            across=there(way.across),
            down=there(way.down),
            angle=there(way.places.angle),
            curvature=-there(way.places.turning),
            to_lip=way.lip - lengths,
            to_root=lengths - joints[next_joint - 1],
            to_joint=joints[next_joint] - lengths,
        )


def hugs(turning: float, ball_radius: float) -> bool:
    """Whether a flank of this curvature is near enough to the ball's for its radius to matter."""
    return turning * ball_radius > _HUGGING


@lru_cache(maxsize=256)
def _way_of(profile: ShapedFlank) -> _Way:
    """It begins above the last place under the contact that the ball cannot reach."""
    r, phi = profile.ball_radius, profile.contact_angle
    run = Run.of(profile.surface)
    from_axis, down = run.places.behind(-r)
    across = from_axis + profile.axis
    seen_at = np.arctan2(run.places.across + profile.axis, run.places.down)
    contact = float(np.interp(phi, np.maximum.accumulate(seen_at), run.lengths))
    beyond_the_axis = profile.rolls & (from_axis < -_ROUNDING)
    out_of_reach = ((run.places.turning * r >= 1) | beyond_the_axis) & (run.lengths < contact)
    reached = slice(np.flatnonzero(out_of_reach).max(initial=-1) + 1, None)
    return _Way(
        places=Places(*(values[reached] for values in run.places)),
        lengths=run.lengths[reached],
        across=across[reached],
        down=down[reached],
        joints=run.joints,
        lip=float(run.joints[-1]),
        contact=contact,
    )


def _flank_and_lip(body: Sequence[Segment], size: GrooveSize, land: Land) -> tuple[list[Segment], Segment]:
    run = Run.of(body)
    radius = size.lip_radius
    _, centre_down = run.places.behind(radius)

    def on_flank(down: float) -> tuple[float, float]:
        place = run.at(run.mark_where(-centre_down, -down))
        across, _ = place.behind(radius)
        return float(across), float(place.angle)

    found = fit_lip(land, radius, on_flank)
    _, down = found.centre
    if down < centre_down.min() - _ROUNDING:
        raise ShortFlankError(float(centre_down.min() - down))
    flank = run.up_to(run.mark_where(-centre_down, -down))
    last = flank[-1]
    length = radius * (last.end_angle - found.arc.end_angle)
    return flank, Segment.onwards(last.end, last.end_angle, length, turning=-1 / radius)


def upright_from(segment: Segment, length: float) -> Segment:
    """A wall that goes on from a flank which ends upright."""
    return Segment.onwards(segment.end, pi / 2, length, turning=0)


class ShortFlankError(NoLipError):
    """The flank ends this much too far below the land."""

    def __init__(self, lack: float) -> None:
        super().__init__(lack)
        self.lack = lack
