"""Groove sections, and where a ball touches them.

A section lies in the plane normal to the ball's path, with the path at the origin. Its coordinates
are `across` (towards the loaded flank) and `down` (towards the bottom). An angle is that of the
surface's inward normal, from `down` towards `across`; at a contact it is the contact angle.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from math import acos, atan, cos, inf, pi, radians, sin, sqrt, tan
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats

ProfileName = Literal["arc", "gothic", "vee", "rectangular"]
Point = tuple[float, float]

RECTANGULAR_CLEARANCE = 0.05  # mm between the ball and each wall, and the floor
VEE_ROOT = 0.4  # root radius over the ball's: no cutter has a sharp tip
RECTANGULAR_ROOT = 0.2

# A lip that ran out tangentially would leave slivers in CAD. It leaves the land at this angle
# instead, and its arc ends this share of its radius above the land.
_RUN_OUT = radians(25)
_OVERSHOOT = 0.1
_FLATTEST_EXIT = radians(12)


class NoLipError(ValueError):
    """The flank meets the land too flatly, or not at all."""


@dataclass(frozen=True)
class Land:
    """The surface into which a groove is cut: `depth` + `curvature`·across²/2 below the path.

    `curvatures` is its range over all directions, which a blind end meets.
    """

    depth: float
    curvature: float
    curvatures: tuple[float, float]

    def depth_at(self, across: float, curvature: float) -> float:
        return self.depth + curvature * across**2 / (1 + sqrt(max(1 - (curvature * across) ** 2, 0)))


@dataclass(frozen=True)
class Segment:
    """A line, or an arc whose normal turns from one angle to the other."""

    start: Point
    end: Point
    angles: tuple[float, float]

    @property
    def turn(self) -> float:
        return self.angles[1] - self.angles[0]

    @property
    def length(self) -> float:
        chord = float(np.hypot(self.end[0] - self.start[0], self.end[1] - self.start[1]))
        return chord / float(np.sinc(self.turn / (2 * pi)))

    def point(self, share: float) -> Point:
        chord = self.length * share * float(np.sinc(self.turn * share / (2 * pi)))
        slope = self.angles[0] + self.turn * share / 2
        return self.start[0] + chord * cos(slope), self.start[1] - chord * sin(slope)

    def split(self, share: float) -> tuple["Segment", "Segment"]:
        point, angle = self.point(share), self.angles[0] + share * self.turn
        return Segment(self.start, point, (self.angles[0], angle)), Segment(point, self.end, (angle, self.angles[1]))


@dataclass(frozen=True)
class Touch:
    """Where balls touch a section: their centres, and the surface there.

    `curvature` is the section's, convex positive. `to_lip` and `to_root` are the lengths of smooth
    flank on either side of the contact.
    """

    across: Floats
    down: Floats
    angle: Floats
    curvature: Floats
    to_lip: Floats
    to_root: Floats


@dataclass(frozen=True)
class Profile:
    """A section that is symmetric about the line across = `axis`.

    `outline` is its loaded half, measured from that line: from the bottom over the flank (the
    segment numbered `flank`) and the lip, and on until it is clear of the land.
    """

    name: ProfileName
    ball_radius: float
    contact_angle: float
    flank_radius: float
    lip_radius: float
    axis: float
    outline: tuple[Segment, ...]
    flank: int

    @property
    def depth(self) -> float:
        return self.outline[0].start[1]

    @property
    def half_width(self) -> float:
        """Out to the end of the lip."""
        return self.outline[self.flank + 1].end[0]

    @property
    def reach(self) -> float:
        """The cutter's largest radius."""
        return self.outline[-1].end[0]

    @property
    def lip_angle(self) -> float:
        """The angle at which the flank ends and the lip begins."""
        return self.outline[self.flank].angles[1]

    def polyline(self, steps: int = 12) -> Floats:
        return np.array([s.point(t) for s in self.outline for t in np.linspace(0, 1, steps + 1)])

    def touch(self) -> Touch:
        """The contact of a ball whose centre is on the path."""
        r, angle, flank = self.ball_radius, self.contact_angle, self.outline[self.flank]
        if self.name == "rectangular":
            return _touch(0, 0, angle, 1 / self.lip_radius, 0, 0)
        if self.name == "arc":
            return self.rolled_to(angle)
        if self.name == "gothic":
            lengths = (self.flank_radius * abs(end - angle) for end in reversed(flank.angles))
            return _touch(0, 0, angle, -1 / self.flank_radius, *lengths)
        lengths = (np.hypot(x - r * sin(angle), y - r * cos(angle)) for x, y in (flank.end, flank.start))
        return _touch(0, 0, angle, 0, *lengths)

    def second_touch(self) -> Touch:
        """What stops a ball from sinking further: the other flank, or a rectangular groove's floor."""
        if self.name == "rectangular":
            flat = self.outline[0].length + self.axis
            return _touch(0, RECTANGULAR_CLEARANCE, 0, 0, inf, flat)
        first = self.touch()
        return replace(first, angle=-first.angle)

    def rolled_to(self, angle: ArrayLike) -> Touch:
        """A ball in an arc that has rolled to this contact angle."""
        play, angle = self.flank_radius - self.ball_radius, np.asarray(angle, dtype=float)
        return _touch(
            self.axis + play * np.sin(angle),
            self.depth - self.flank_radius + play * np.cos(angle),
            angle,
            -1 / self.flank_radius,
            self.flank_radius * (self.lip_angle - np.abs(angle)),
            inf,
        )

    def climbed(self, across: ArrayLike) -> Touch:
        """A ball that is pushed this far across from the bottom, and climbs the flank. It may run past its end."""
        across, start = np.asarray(across, dtype=float), self.contact_angle
        if self.name == "vee":
            at_rest, along = self.touch(), across / cos(start)
            return _touch(across, -across * tan(start), start, 0, at_rest.to_lip - along, at_rest.to_root + along)
        play = self.flank_radius - self.ball_radius
        angle = np.arcsin(np.clip(sin(start) + across / play, 0, 1))
        to_lip = self.flank_radius * (self.lip_angle - angle)
        to_root = inf if self.name == "arc" else self.flank_radius * (angle - self.outline[self.flank].angles[0])
        return _touch(across, play * (np.cos(angle) - cos(start)), angle, -1 / self.flank_radius, to_lip, to_root)

    def lifted_by(self, lift: ArrayLike) -> Touch:
        """A ball in an arc whose centre is this far above the path: it climbs the flank, then the lip."""
        play, reach = self.flank_radius - self.ball_radius, self.ball_radius + self.lip_radius
        cosine = cos(self.contact_angle) - np.asarray(lift) / play
        flank = self.rolled_to(np.arccos(np.clip(cosine, cos(self.lip_angle), 1)))
        beyond = np.maximum(cos(self.lip_angle) - cosine, 0) * play
        angle = np.arccos(np.minimum(np.cos(flank.angle) + beyond / reach, 1))
        return _touch(
            flank.across + reach * (np.sin(flank.angle) - np.sin(angle)),
            flank.down - beyond,
            angle,
            np.where(beyond > 0, 1 / self.lip_radius, flank.curvature),
            flank.to_lip,
            inf,
        )


def _touch(*values: ArrayLike) -> Touch:
    zero = np.zeros(np.broadcast(*values).shape)
    return Touch(*(zero + np.asarray(value) for value in values))


def _on_circle(centre: Point, radius: float, angle: float) -> Point:
    return centre[0] + radius * sin(angle), centre[1] + radius * cos(angle)


def _arc(centre: Point, radius: float, start: float, end: float) -> Segment:
    """A negative radius makes the material convex."""
    return Segment(_on_circle(centre, radius, start), _on_circle(centre, radius, end), (start, end))


@lru_cache(maxsize=256)
def make_profile(
    name: ProfileName, ball_radius: float, contact_angle: float, flank_radius: float, lip_radius: float, land: Land
) -> Profile:
    """The section that a ball on the path touches at `contact_angle`; a rectangular one, on its lip."""
    r, phi = ball_radius, contact_angle
    play = flank_radius - r
    centre = (-play * sin(phi) if name == "gothic" else 0.0, -play * cos(phi))

    def lip_centre(down: float) -> tuple[float, float]:
        """For a lip whose centre lies this deep: how far across it lies, and the flank's last angle."""
        if name == "rectangular":
            return r + RECTANGULAR_CLEARANCE + lip_radius, pi / 2
        if name == "vee":
            return (r + lip_radius - down * cos(phi)) / sin(phi), phi
        angle = acos(min(max((down - centre[1]) / (flank_radius + lip_radius), 0), 1))
        return centre[0] + (flank_radius + lip_radius) * sin(angle), angle

    down = land.depth + lip_radius
    for _ in range(30):
        across, last = lip_centre(down)
        rise = max(-atan(land.curvatures[0] * across), 0)
        exit_angle = min(rise + _RUN_OUT, (rise + last) / 2)
        lip = _arc((across, down), -lip_radius, last, exit_angle)
        overshoot = min(_OVERSHOOT * lip_radius, (lip.start[1] - lip.end[1]) / 3)
        miss = land.depth_at(lip.end[0], land.curvature) - overshoot - lip.end[1]
        if abs(miss) < 1e-9:
            break
        down += miss
    if abs(miss) > 1e-4 or last - rise < _FLATTEST_EXIT:
        raise NoLipError

    axis = 0.0
    if name == "rectangular":
        root, wall = RECTANGULAR_ROOT * r, r + RECTANGULAR_CLEARANCE
        corner = _arc((wall - root, wall - root), root, 0, pi / 2)
        body = [Segment((0, wall), corner.start, (0, 0)), corner, Segment(corner.end, lip.start, (last, last))]
        if down >= corner.end[1]:
            raise NoLipError
        phi = acos(down / (r + lip_radius))
        axis = (r + lip_radius) * sin(phi) - across
    elif name == "vee":
        bottom = _arc((0, (1 - VEE_ROOT) * r / cos(phi)), VEE_ROOT * r, 0, phi)
        body = [bottom, Segment(bottom.end, lip.start, (phi, phi))]
    else:
        flank = _arc(centre, flank_radius, float(np.arcsin(-centre[0] / flank_radius)), last)
        body = [replace(flank, start=(0.0, flank.start[1]))]
        axis = -play * sin(phi) if name == "arc" else 0.0
    outline = (*body, lip, *_clear_of(land, lip, r))
    return Profile(name, r, phi, flank_radius, lip_radius, axis, outline, len(body) - 1)


def wall_beside_floor(profile: Profile) -> tuple[Segment, ...]:
    """A vee's or gothic's flank and lip, rising from a flat floor on which the ball also rests."""
    r, phi, flank = profile.ball_radius, profile.contact_angle, profile.outline[profile.flank]
    foot: list[Segment] = []
    if profile.name == "vee":
        root = RECTANGULAR_ROOT * r
        foot = [_arc(((r - root) * tan(phi / 2), r - root), root, 0, phi)]
        flank = replace(flank, start=foot[0].end)
    else:
        play = profile.flank_radius - r
        first = acos((r + play * cos(phi)) / profile.flank_radius)
        flank = _arc((-play * sin(phi), -play * cos(phi)), profile.flank_radius, first, profile.lip_angle)
    return (*foot, flank, *profile.outline[profile.flank + 1 :])


def _clear_of(land: Land, lip: Segment, ball_radius: float) -> list[Segment]:
    """Carry the lip straight on until it is above the land in every direction, then upright."""
    slope, (across, down) = lip.angles[1], lip.end
    margin, highest = 0.02 * ball_radius, land.curvatures[0]
    run = next(
        (
            float(run)
            for run in np.linspace(0.04, 0.3, 14) * ball_radius
            if down - run * tan(slope) < land.depth_at(across + run, highest) - margin
        ),
        0.3 * ball_radius,
    )
    end = (across + run, down - run * tan(slope))
    top = min(end[1], land.depth_at(end[0] + 0.1 * ball_radius, highest)) - 0.1 * ball_radius
    return [Segment(lip.end, end, (slope, slope)), Segment(end, (end[0], top), (pi / 2, pi / 2))]
