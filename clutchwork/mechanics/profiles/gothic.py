"""Two circular arcs that meet at an angle, as in a ball screw. `circular.py` names the symbols."""

from math import acos, asin, cos, degrees, radians, sin
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.mechanics.profiles.base import GrooveSize, Touch, Wall
from clutchwork.mechanics.profiles.circular import CircularFlank, flank_and_lip, with_lip_up_to_the_land
from clutchwork.mechanics.profiles.outline import Land
from clutchwork.mechanics.profiles.segments import Point, Segment

_CLIMB = radians(10)  # our own rule: by which the contact angle grows as a ball climbs a flank of the default radius
_SHARP = radians(10)  # our own rule: flanks that rise from the bottom more steeply than this make a notch there
_ROOT = 0.2  # the radius that rounds it, over the ball's


class Gothic(CircularFlank):
    name = "gothic"

    @classmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        centre = _flank_centre(size)
        size = with_lip_up_to_the_land(centre, size, land)
        flank, lip = flank_and_lip(centre, size, land)
        body = _with_root(flank, size) if flank.start_angle > _SHARP else [flank]
        return cls.joined(size, land, body, lip)

    @classmethod
    def wall(cls, size: GrooveSize, smooth_flank: float) -> Wall:
        """A curved wall ends upright, so its lip begins at the height of the ball's centre at the latest."""
        top = size.lip_radius
        profile = cls.cut(size, Land.flat(-top))
        centre = _flank_centre(size)
        at_floor = acos((size.ball_radius - centre[1]) / size.flank_radius)
        flank = Segment.arc(centre, size.flank_radius, at_floor, profile.lip_angle)
        return Wall(profile, (flank, *profile.beyond_flank), top)

    def to_root(self, angle: ArrayLike) -> Floats:
        return self.flank_radius * (np.asarray(angle) - self.flank_segment.start_angle)

    def touch(self) -> Touch:
        angle = self.contact_angle
        return Touch.of(
            angle=angle,
            curvature=-1 / self.flank_radius,
            to_lip=abs(self.to_lip(angle)),
            to_root=abs(self.to_root(angle)),
        )

    @classmethod
    def radius_to_climb(cls, ball_radius: float, contact_angle: float, across: float) -> float:
        """R = r + x/(sin φ − sin φ₀), for a ball that climbs from φ₀ to φ."""
        return ball_radius + across / (sin(contact_angle + _CLIMB) - sin(contact_angle))

    @property
    def cutter(self) -> str:
        tip = f", and a tip of R{_ROOT * self.ball_radius:.3g}" if self.flank else ""
        return (
            f"gothic form cutter with flanks of R{self.flank_radius:.5g} that touch a Ø{2 * self.ball_radius:g} ball "
            f"at {degrees(self.contact_angle):.3g}°{tip}"
        )


def _flank_centre(size: GrooveSize) -> Point:
    """It lies on the contact's normal, by the play behind the ball's centre."""
    play = size.flank_radius - size.ball_radius
    return -play * sin(size.contact_angle), -play * cos(size.contact_angle)


def _with_root(flank: Segment, size: GrooveSize) -> list[Segment]:
    """A root of the radius ρ meets the flank at θ, where the flank's centre lies (R − ρ)·sin θ beyond the axis."""
    centre = across, down = _flank_centre(size)
    radius = _ROOT * size.ball_radius
    between_centres = size.flank_radius - radius
    joint = asin(-across / between_centres)
    root = Segment.arc((0, down + between_centres * cos(joint)), radius, 0, joint)
    return [root, Segment.arc(centre, size.flank_radius, joint, flank.end_angle)]
