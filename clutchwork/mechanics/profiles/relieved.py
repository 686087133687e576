"""An arc that opens towards the lip with a second, larger radius, as in bearings and ball screws.

Under a light load it is an arc. A patch that spreads into the relief ends there softly, and not on the lip.
"""

from math import cos, degrees, pi, radians, sin
from typing import Self

from clutchwork.core.errors import InputError
from clutchwork.mechanics.profiles.arc import Arc
from clutchwork.mechanics.profiles.base import GrooveSize, Relief
from clutchwork.mechanics.profiles.outline import Land
from clutchwork.mechanics.profiles.segments import Segment
from clutchwork.mechanics.profiles.shaped import ShapedFlank, upright_from

# The usual relief is a rule of our own.
_USUAL_LIP = radians(85)  # it begins halfway from the contact to this angle
_USUAL_RADIUS = 1.25  # over the flank's


class Relieved(ShapedFlank):
    name = "relieved"
    takes_radius = True
    takes_relief = True
    rolls = True
    in_narrow_bore = "a form cutter on five axes, or spark erosion"

    @classmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        relief = size.relief or usual_relief(size.contact_angle, size.flank_radius)
        _refuse_misplaced(relief, size)
        play = size.flank_radius - size.ball_radius
        flank = Segment.arc((0.0, -play * cos(size.contact_angle)), size.flank_radius, 0, relief.angle)
        opening = Segment.onwards(flank.end, relief.angle, relief.radius * (pi / 2 - relief.angle), 1 / relief.radius)
        body = flank, opening, upright_from(opening, size.ball_radius)
        profile = cls.with_lip(size, land, body, axis=-play * sin(size.contact_angle))
        if profile.flank_segment is profile.outline[0]:
            raise InputError(
                f"groove.relief_angle = {degrees(relief.angle):g} leaves no relief, since the lip begins at "
                f"{degrees(profile.lip_angle):.1f}°: use a smaller angle, or an arc"
            )
        return profile

    @classmethod
    def radius_to_climb(cls, ball_radius: float, contact_angle: float, across: float) -> float:
        return Arc.radius_to_climb(ball_radius, contact_angle, across)

    @property
    def cutter(self) -> str:
        flank, relief, *_ = self.outline
        return (
            f"form cutter of R{self.flank_radius:.5g} up to {degrees(flank.end_angle):.4g}° from its tip, and on "
            f"tangentially with R{relief.radius:.5g}"
        )

    @property
    def resting_depth(self) -> float:
        return self.depth - self.ball_radius


def usual_relief(contact_angle: float, flank_radius: float) -> Relief:
    return Relief(angle=(contact_angle + _USUAL_LIP) / 2, radius=_USUAL_RADIUS * flank_radius)


def _refuse_misplaced(relief: Relief, size: GrooveSize) -> None:
    if relief.angle <= size.contact_angle:
        raise InputError(
            f"groove.relief_angle = {degrees(relief.angle):g} must lie above the contact, at "
            f"{degrees(size.contact_angle):.4g}°; halfway from there to {degrees(_USUAL_LIP):g} is usual"
        )
    if relief.radius <= size.flank_radius:
        raise InputError(
            f"groove.relief_radius = {relief.radius:g} must exceed groove.radius = {size.flank_radius:g}, or it "
            f"relieves nothing; {_USUAL_RADIUS:g} times that is usual"
        )
