"""What every groove profile must say about itself. `segments.py` describes the coordinates."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf, sin
from typing import ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.mechanics.profiles.outline import Land, run_out
from clutchwork.mechanics.profiles.segments import Point, Segment

FLOOR_CORNER = 0.2  # radius between a wall and a flat floor, over the ball's: an end mill's corner


@dataclass(frozen=True)
class Touch:
    """Where balls touch a section: their centres, and the surface there.

    `curvature` is the section's, convex positive. `to_lip` and `to_root` are the lengths of smooth
    flank on either side of the contact. `to_joint` is that up to another segment of the flank, if one comes first.
    """

    across: Floats
    down: Floats
    angle: Floats
    curvature: Floats
    to_lip: Floats
    to_root: Floats
    to_joint: Floats

    @classmethod
    def of(
        cls,
        *,
        across: ArrayLike = 0,
        down: ArrayLike = 0,
        angle: ArrayLike,
        curvature: ArrayLike,
        to_lip: ArrayLike,
        to_root: ArrayLike,
        to_joint: ArrayLike = inf,
    ) -> "Touch":
        """Spreads single numbers over all the balls. Unless told otherwise, the centres are on the path."""
        values = (across, down, angle, curvature, to_lip, to_root, to_joint)
        zero = np.zeros(np.broadcast(*values).shape)
        return cls(*(zero + np.asarray(value) for value in values))

    def point(self, ball_radius: float) -> Point:
        """The contact of a single ball."""
        across = self.across + ball_radius * np.sin(self.angle)
        return float(across), float(self.down + ball_radius * np.cos(self.angle))


class Relief(NamedTuple):
    """From this `angle` on, a flank opens with a larger `radius`."""

    angle: float
    radius: float


class Tracing(NamedTuple):
    """One half of a section as `points` (across, up), from the bottom outwards, to be smoothed within `tolerance`.

    Its flank's radius is `widened` by this much, where a cutter's tolerance is tried.
    """

    points: tuple[tuple[float, float], ...]
    tolerance: float
    widened: float = 0.0


@dataclass(frozen=True)
class GrooveSize:
    """What a design asks of a groove. A profile ignores what it does not take."""

    ball_radius: float
    contact_angle: float
    flank_radius: float
    lip_radius: float
    relief: Relief | None = None
    tracing: Tracing | None = None

    def for_larger_ball(self, factor: float) -> "GrooveSize":
        """All of it grows but its lip."""
        relief, tracing = self.relief, self.tracing
        if relief is not None:
            relief = relief._replace(radius=factor * relief.radius)
        if tracing is not None:
            points = tuple((factor * across, factor * up) for across, up in tracing.points)
            tracing = Tracing(points, factor * tracing.tolerance, factor * tracing.widened)
        ball_radius, flank_radius = factor * self.ball_radius, factor * self.flank_radius
        return GrooveSize(ball_radius, self.contact_angle, flank_radius, self.lip_radius, relief, tracing)


class Wall(NamedTuple):
    """One side of a track: a flank and its lip, which rise from a flat floor on which the ball also rests.

    `outline` begins at the floor, and `top` is the land's height above the ball's centre.
    """

    profile: "Profile"
    outline: tuple[Segment, ...]
    top: float


class Gauge(NamedTuple):
    """A ball that measures a groove, and how far below the path its centre rests."""

    radius: float
    depth: float


@dataclass(frozen=True)
class Profile(ABC):
    """A section that is symmetric about the line across = `axis`.

    `outline` is its loaded half, measured from that line: from the bottom over the flank (the
    segment numbered `flank`) and the lip, and on until it is clear of the land.

    Unless a class says otherwise, the ball rests on both flanks, which it touches at the contact angle.
    """

    name: ClassVar[str]  # the value of groove.profile
    takes_radius: ClassVar[bool] = False  # groove.radius shapes the flank
    takes_relief: ClassVar[bool] = False  # and so do groove.relief_angle and groove.relief_radius
    takes_points: ClassVar[bool] = False  # groove.points give the whole section
    rolls: ClassVar[bool] = False  # the ball touches at one point, and rolls from the bottom up to where it balances
    upright: ClassVar[bool] = False  # the ball stands on a floor between walls, so there is no contact angle to choose
    cannot_be_climbed: ClassVar[str | None] = None  # why, if a ball that is pushed across does not rise
    advised: ClassVar[bool] = False  # it lowers the contact pressure, so advice tries it on a design that fails
    second_surface: ClassVar[str] = "second flank"  # what `second_touch` touches
    in_narrow_bore: ClassVar[str] = "spark erosion"  # what makes it where no angle head reaches

    ball_radius: float
    contact_angle: float
    flank_radius: float
    lip_radius: float
    axis: float
    outline: tuple[Segment, ...]
    flank: int

    # Its shape

    @classmethod
    @abstractmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        """The section that a ball on the path touches. Raises NoLipError if it would be too shallow."""

    @classmethod
    def make(cls, ball_radius: float, contact_angle: float, flank_radius: float, lip_radius: float, land: Land) -> Self:
        """The section of a profile that needs no more than these."""
        return cls.of(GrooveSize(ball_radius, contact_angle, flank_radius, lip_radius), land)

    @classmethod
    def of(cls, size: GrooveSize, land: Land) -> Self:
        """`cut`, remembered: one estimate asks for the same section many times."""
        profile = _remembered(cls, size, land)
        assert isinstance(profile, cls)
        return profile

    @classmethod
    def joined(cls, size: GrooveSize, land: Land, body: Sequence[Segment], lip: Segment, axis: float = 0.0) -> Self:
        """The profile whose `body` runs from the bottom to the end of the flank."""
        return cls(
            ball_radius=size.ball_radius,
            contact_angle=size.contact_angle,
            flank_radius=size.flank_radius,
            lip_radius=size.lip_radius,
            axis=axis,
            outline=(*body, lip, *run_out(land, lip, size.ball_radius)),
            flank=len(body) - 1,
        )

    @classmethod
    @abstractmethod
    def wall(cls, size: GrooveSize, smooth_flank: float) -> Wall:
        """This profile as the side of a track. Its flank goes on for `smooth_flank` beyond the contact, if it can."""

    @classmethod
    def radius_at_contact(cls, size: GrooveSize) -> float | None:
        """That of a flank which hugs the ball, and so feels the cutter's tolerance."""
        return size.flank_radius if cls.takes_radius else None

    @classmethod
    def angle_at_rest(cls, size: GrooveSize) -> float:
        """The contact angle of a ball that nothing pushes across."""
        return 0.0 if cls.rolls else size.contact_angle

    @classmethod
    def own_contact_angle(cls, size: GrooveSize) -> float:
        """That for a design which gives none. It is the usual one, in `size`, if the section can be cut for that."""
        return size.contact_angle

    @classmethod
    def remarks(cls, size: GrooveSize) -> tuple[str, ...]:
        """What the designer should know of how the section came about."""
        return ()

    @property
    def flank_segment(self) -> Segment:
        """The one that ends at the lip."""
        return self.outline[self.flank]

    @property
    def bearing_segment(self) -> Segment:
        """The flank's segment at the contact angle."""
        return self.flank_segment

    @property
    def lip(self) -> Segment:
        return self.outline[self.flank + 1]

    @property
    def surface(self) -> tuple[Segment, ...]:
        """The segments that are left in the part: from the bottom to the end of the lip."""
        return self.outline[: self.flank + 2]

    @property
    def beyond_flank(self) -> tuple[Segment, ...]:
        """The lip, and the cutter's run-out and shank."""
        return self.outline[self.flank + 1 :]

    @property
    def shank(self) -> Segment:
        """The cutter's upright side, above the land."""
        return self.outline[-1]

    @property
    def depth(self) -> float:
        """The bottom's distance from the path."""
        return self.outline[0].start[1]

    @property
    def half_width(self) -> float:
        """The distance from the axis to the end of the lip."""
        return self.lip.end[0]

    @property
    def reach(self) -> float:
        """The cutter's largest radius."""
        return self.shank.end[0]

    @property
    def lip_angle(self) -> float:
        """The angle at which the flank ends and the lip begins."""
        return self.flank_segment.end_angle

    @property
    def raceway_edge(self) -> float:
        """How far across a face may cut the groove open: well short of the contact, but clear of the bottom."""
        foot = self.axis + self.bearing_segment.start[0]
        contact = self.ball_radius * sin(self.contact_angle)
        return (foot + contact) / 2

    def polyline(self, steps: int = 12) -> Floats:
        across, down, _, _ = np.hstack([segment.at(np.linspace(0, 1, steps + 1)) for segment in self.outline])
        return np.c_[across, down]

    # Where a ball touches it

    @classmethod
    def driving_angle(cls, contact_angle: float) -> float:
        """The contact angle with which a family's statics find the torque."""
        return contact_angle

    @abstractmethod
    def touch(self) -> Touch:
        """The contact of a ball whose centre is on the path."""

    def second_touch(self) -> Touch:
        """The contact that stops a ball from sinking further."""
        first = self.touch()
        return replace(first, angle=-first.angle)

    def checked_touch(self) -> Touch:
        """The contact at which a built solid is checked."""
        return self.touch()

    @property
    def least_angle(self) -> float:
        """A ball that `rolls` touches at one point only above this contact angle."""
        return 0.0

    def rolled_to(self, angle: ArrayLike) -> Touch:
        """A ball that has rolled to this contact angle. Only a profile that `rolls` has it."""
        raise NotImplementedError(f"no ball rolls up a {self.name} groove")

    def lifted_by(self, lift: ArrayLike) -> Touch:
        """A ball whose centre has rolled this far above the path. Only a profile that `rolls` has it."""
        raise NotImplementedError(f"no ball rolls up a {self.name} groove")

    def climbed(self, across: ArrayLike) -> Touch:
        """A ball that is pushed this far across from rest, and climbs the flank. It may run past its end."""
        raise NotImplementedError(self.cannot_be_climbed)

    def unevenness(self, touch: Touch, distance: float) -> float:
        """The relative change of the gap's curvature across the groove, within this distance of one contact."""
        return 0.0

    @classmethod
    def radius_to_climb(cls, ball_radius: float, contact_angle: float, across: float) -> float | None:
        """The default of groove.radius for a ball that must climb this far across; None if the profile takes none."""
        return None

    def cure_for_overrun(self, across: float, patch: float) -> str:
        """What to change if a ball's patch, of this half-width, runs over the lip when it has climbed `across`."""
        return "Use a larger ball, or a smaller eccentricity"

    # How it is made and measured

    @property
    @abstractmethod
    def cutter(self) -> str:
        """The tool, as a drawing names it."""

    @property
    def needs_file(self) -> bool:
        """Whether a drawing's dimensions are too few to grind its cutter by."""
        return False

    @property
    def dimensioned_half_width(self) -> float:
        """Half the width that a drawing gives."""
        return self.half_width

    @property
    def resting_depth(self) -> float:
        """How far below the path the ball's centre lies when nothing pushes it across."""
        return 0.0

    def gauge(self, stock_radius: float) -> Gauge:
        """The ball that measures the groove, given the nearest that can be bought."""
        return Gauge(self.ball_radius, self.resting_depth)


@lru_cache(maxsize=256)
def _remembered(kind: type[Profile], size: GrooveSize, land: Land) -> Profile:
    return kind.cut(size, land)
