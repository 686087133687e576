"""What the profiles share whose flank is one circular arc.

r is the ball's radius, R the flank's, and φ a contact angle. The ball's centre stays on a circle
of the radius R − r, the play, about the flank's centre.
"""

from abc import abstractmethod
from dataclasses import replace
from math import acos, ceil, cos, degrees, sin

import numpy as np
import scipy
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.mechanics.profiles.base import GrooveSize, Profile, Touch
from clutchwork.mechanics.profiles.outline import Land, Lip, NoLipError, fit_lip
from clutchwork.mechanics.profiles.segments import Point, Segment

_USABLE_FLANK = 0.8  # our own rule: the share of the flank that a cure lets the ball climb; the rest is for its patch
_LIP_STEPS_PER_MM = 100  # a lip that must be larger is rounded up to these
_LEAST_CLIMB = 1e-3  # keeps the cure finite where no flank is left


class CircularFlank(Profile):
    takes_radius = True
    advised = True

    @property
    def play(self) -> float:
        return self.flank_radius - self.ball_radius

    @abstractmethod
    def to_root(self, angle: ArrayLike) -> Floats | float:
        """The length of smooth flank below a contact at this angle."""

    def to_lip(self, angle: ArrayLike) -> Floats:
        """The length of smooth flank above a contact at this angle."""
        return self.flank_radius * (self.lip_angle - np.abs(angle))

    def climbed(self, across: ArrayLike) -> Touch:
        """sin φ = sin φ₀ + x/(R − r), for a ball that has moved x across from its rest at φ₀."""
        across = np.asarray(across, dtype=float)
        angle = np.arcsin(np.clip(sin(self.contact_angle) + across / self.play, 0, 1))
        return Touch.of(
            across=across,
            down=self.play * (np.cos(angle) - cos(self.contact_angle)),
            angle=angle,
            curvature=-1 / self.flank_radius,
            to_lip=self.to_lip(angle),
            to_root=self.to_root(angle),
        )

    def cure_for_overrun(self, across: float, patch: float) -> str:
        climb = _USABLE_FLANK * (sin(self.lip_angle) - sin(self.contact_angle))
        least = self.ball_radius + across / max(climb, _LEAST_CLIMB)
        return (
            f"The {self.name}'s flank ends at {degrees(self.lip_angle):.0f}°: try groove.radius = {least:.3g} or "
            "more, a larger ball, a smaller eccentricity, or a vee"
        )


def with_lip_up_to_the_land(centre: Point, size: GrooveSize, land: Land) -> GrooveSize:
    """A flank ends where it is upright. If the land lies higher than the lip reaches from there, the lip is larger."""
    _, centre_down = centre

    def below_upright(lip_radius: float) -> float:
        _, down = _lip(centre, size.flank_radius, lip_radius, land).centre
        return down - centre_down

    if below_upright(size.lip_radius) >= 0:
        return size
    if below_upright(size.ball_radius) < 0:
        raise NoLipError
    least = scipy.optimize.brentq(below_upright, size.lip_radius, size.ball_radius)
    return replace(size, lip_radius=ceil(_LIP_STEPS_PER_MM * least) / _LIP_STEPS_PER_MM)


def flank_and_lip(centre: Point, size: GrooveSize, land: Land) -> tuple[Segment, Segment]:
    """The arc about `centre`, from the section's axis up to the lip, and that lip."""
    centre_across, _ = centre
    lip = _lip(centre, size.flank_radius, size.lip_radius, land).arc
    on_axis = float(np.arcsin(-centre_across / size.flank_radius))
    flank = Segment.arc(centre, size.flank_radius, on_axis, lip.start_angle)
    exactly_on_axis = (0.0, flank.start[1])
    return Segment(exactly_on_axis, flank.end, flank.angles), lip


def _lip(centre: Point, flank_radius: float, lip_radius: float, land: Land) -> Lip:
    centre_across, centre_down = centre
    between_centres = flank_radius + lip_radius

    def on_flank(down: float) -> tuple[float, float]:
        angle = acos(min(max((down - centre_down) / between_centres, 0), 1))
        return centre_across + between_centres * sin(angle), angle

    return fit_lip(land, lip_radius, on_flank)
