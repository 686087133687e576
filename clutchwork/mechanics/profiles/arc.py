"""One circular arc, as in a ball bearing. `circular.py` names the symbols."""

from math import cos, inf, sin
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.mechanics.profiles.base import GrooveSize, Touch, Wall
from clutchwork.mechanics.profiles.circular import CircularFlank, flank_and_lip, with_lip_up_to_the_land
from clutchwork.mechanics.profiles.gothic import Gothic
from clutchwork.mechanics.profiles.outline import Land

_WELL_ON_THE_FLANK = 0.9  # of the lip's angle


class Arc(CircularFlank):
    """The path is where the ball's centre lies once it has rolled up to the contact angle, so it is off the axis."""

    name = "arc"
    rolls = True
    in_narrow_bore = "a lollipop cutter on five axes"

    @classmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        play = size.flank_radius - size.ball_radius
        centre = 0.0, -play * cos(size.contact_angle)
        size = with_lip_up_to_the_land(centre, size, land)
        flank, lip = flank_and_lip(centre, size, land)
        return cls.joined(size, land, [flank], lip, axis=-play * sin(size.contact_angle))

    @classmethod
    def wall(cls, size: GrooveSize, smooth_flank: float) -> Wall:
        """One side of an arc is also one side of a gothic."""
        return Gothic.wall(size, smooth_flank)

    def to_root(self, angle: ArrayLike) -> float:
        """The flank runs on through the bottom."""
        return inf

    def touch(self) -> Touch:
        return self.rolled_to(self.contact_angle)

    def checked_touch(self) -> Touch:
        """A seat's nominal angle may lie on its lip."""
        return self.rolled_to(min(self.contact_angle, _WELL_ON_THE_FLANK * self.lip_angle))

    def rolled_to(self, angle: ArrayLike) -> Touch:
        angle = np.asarray(angle, dtype=float)
        return Touch.of(
            across=self.axis + self.play * np.sin(angle),
            down=self.depth - self.flank_radius + self.play * np.cos(angle),
            angle=angle,
            curvature=-1 / self.flank_radius,
            to_lip=self.to_lip(angle),
            to_root=self.to_root(angle),
        )

    def lifted_by(self, lift: ArrayLike) -> Touch:
        """On the flank, cos φ = cos φ₀ − lift/(R − r). What lift is left at its end rolls the ball over the lip."""
        cosine = cos(self.contact_angle) - np.asarray(lift) / self.play
        on_flank = self.rolled_to(np.arccos(np.clip(cosine, cos(self.lip_angle), 1)))
        lift_on_lip = np.maximum(cos(self.lip_angle) - cosine, 0) * self.play
        between_centres = self.ball_radius + self.lip_radius
        angle = np.arccos(np.minimum(np.cos(on_flank.angle) + lift_on_lip / between_centres, 1))
        return Touch.of(
            across=on_flank.across + between_centres * (np.sin(on_flank.angle) - np.sin(angle)),
            down=on_flank.down - lift_on_lip,
            angle=angle,
            curvature=np.where(lift_on_lip > 0, 1 / self.lip_radius, on_flank.curvature),
            to_lip=on_flank.to_lip,
            to_root=inf,
        )

    @classmethod
    def radius_to_climb(cls, ball_radius: float, contact_angle: float, across: float) -> float:
        """R = r + x/sin φ: from the bottom, the ball just reaches the contact angle."""
        return ball_radius + across / sin(contact_angle)

    @property
    def cutter(self) -> str:
        return f"ball-nose cutter Ø{2 * self.flank_radius:.5g}"

    @property
    def resting_depth(self) -> float:
        return self.depth - self.ball_radius
