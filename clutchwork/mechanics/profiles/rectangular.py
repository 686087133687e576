"""Upright walls on a flat floor, as an end mill leaves them."""

from dataclasses import replace
from math import acos, inf, pi, sin
from typing import Self

from clutchwork.mechanics.profiles.base import FLOOR_CORNER, GrooveSize, Profile, Touch, Wall
from clutchwork.mechanics.profiles.outline import Land, NoLipError, fit_lip
from clutchwork.mechanics.profiles.segments import Segment
from clutchwork.mechanics.profiles.vee import Vee

_CLEARANCE = 0.05  # mm between the ball and each wall, and the floor


class Rectangular(Profile):
    """The walls end below the ball's equator. So it bears on a lip, and the lip's place sets the contact angle."""

    name = "rectangular"
    upright = True
    cannot_be_climbed = "upright walls give the ball no flank to climb"
    second_surface = "floor"

    @classmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        half_width = depth = size.ball_radius + _CLEARANCE
        lip = fit_lip(land, size.lip_radius, lambda down: (half_width + size.lip_radius, pi / 2))
        lip_across, lip_down = lip.centre
        corner_radius = FLOOR_CORNER * size.ball_radius
        corner = Segment.arc((half_width - corner_radius, depth - corner_radius), corner_radius, 0, pi / 2)
        if lip_down >= corner.end[1]:
            raise NoLipError
        floor = Segment.line((0, depth), corner.start, 0)
        wall = Segment.line(corner.end, lip.arc.start, pi / 2)

        between_centres = size.ball_radius + size.lip_radius
        contact_angle = acos(lip_down / between_centres)
        axis = between_centres * sin(contact_angle) - lip_across
        return cls.joined(replace(size, contact_angle=contact_angle), land, [floor, corner, wall], lip.arc, axis)

    @classmethod
    def wall(cls, size: GrooveSize, smooth_flank: float) -> Wall:
        """A track's wall reaches past the ball's equator, so it is a straight flank at 90°."""
        return Vee.wall(replace(size, contact_angle=pi / 2), smooth_flank)

    @property
    def raceway_edge(self) -> float:
        """The face cuts through the middle of the corner."""
        _floor, corner, *_ = self.outline
        return self.axis + corner.point(0.5)[0]

    @classmethod
    def driving_angle(cls, contact_angle: float) -> float:
        """The torque is that of upright walls; the lip then takes the same force across."""
        return pi / 2

    def touch(self) -> Touch:
        return Touch.of(angle=self.contact_angle, curvature=1 / self.lip_radius, to_lip=0, to_root=0)

    def second_touch(self) -> Touch:
        floor, *_ = self.outline
        return Touch.of(down=_CLEARANCE, angle=0, curvature=0, to_lip=inf, to_root=floor.length + self.axis)

    @property
    def cutter(self) -> str:
        corner_radius = FLOOR_CORNER * self.ball_radius
        return f"end mill Ø{2 * self.dimensioned_half_width:.5g} with corners of R{corner_radius:.3g}"

    @property
    def dimensioned_half_width(self) -> float:
        """A drawing gives the width between the walls."""
        return self.flank_segment.end[0]

    @property
    def resting_depth(self) -> float:
        return self.depth - self.ball_radius
