"""The enlarged section of a groove, with its ball. Unless they say otherwise, constants are in mm on the paper."""

from dataclasses import dataclass
from math import cos, degrees, sin

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.manufacturing.drawings.sheet import Sheet, scale_name
from clutchwork.manufacturing.sections import GrooveSection
from clutchwork.mechanics.profiles import Profile, Segment

_SCALES = (50, 20, 15, 10, 8, 5, 4, 3, 2, 1, 0.5, 0.2)
_LARGEST_REACH = 33
_BALL_HEIGHT = 76
_TITLE_HEIGHT = 124
_BALL_SIZE_ABOVE = 4
_DEPTH_BESIDE = 7
_WIDTH_BELOW = 14

# Over the ball's radius:
_METAL = 0.2  # what is shown round the groove
_LONG_RADIUS = 1.3  # from this length, a radius is drawn foreshortened to the next
_FORESHORTENED = 0.9
_ROOM_FOR_A_FIGURE = 0.5  # from this length, a radius holds its own figure


@dataclass(frozen=True)
class _Detail:
    """The ball's centre is at `origin`, and the section is `enlarged` over the rest of the drawing."""

    sheet: Sheet
    origin: Floats
    enlarged: float

    def at(self, across: float, down: float) -> Floats:
        return self.origin + self.enlarged * np.array([across, -down])

    def linear(self, text: str, first: Floats, second: Floats, through: Floats, upright: bool = False) -> None:
        self.sheet.linear(text, first, second, through=through, upright=upright, enlarged=self.enlarged)


def draw_detail(sheet: Sheet, section: GrooveSection, middle: float) -> None:
    reach = max(float(np.abs(section.outline).max()), section.ball_radius)
    scale = next(scale for scale in _SCALES if scale * reach <= _LARGEST_REACH)
    detail = _Detail(sheet, sheet.paper(middle, _BALL_HEIGHT), scale * sheet.unit)
    _draw_metal_and_ball(detail, section)
    sheet.heading(f"Groove, normal to its path, {scale_name(scale)}", middle, _TITLE_HEIGHT)
    _dimension_ball(detail, section)
    if section.profile is not None:
        _dimension_width(detail, section, section.profile)
        for segment in section.profile.surface:
            if segment.turn:
                _dimension_radius(detail, segment, section.profile)


def _draw_metal_and_ball(detail: _Detail, section: GrooveSection) -> None:
    sheet, at = detail.sheet, detail.at
    r, phi = section.ball_radius, section.contact_angle
    (left, left_top), *_, (right, right_top) = section.outline
    left -= _METAL * r
    right += _METAL * r
    bottom = section.depth + _METAL * r
    surface = [at(left, left_top), *(at(*point) for point in section.outline), at(right, right_top)]
    sheet.line(surface, "DETAIL")
    sheet.hatch([np.array([*surface, at(right, bottom), at(left, bottom)])])
    sheet.circle(detail.origin, detail.enlarged * r, "CENTRE")
    sheet.line([at(0, 0), at(r * sin(phi), r * cos(phi))], "CENTRE")


def _dimension_ball(detail: _Detail, section: GrooveSection) -> None:
    """Its size, its height above the bottom, and its contact angle where that is for the workshop to make."""
    sheet, at = detail.sheet, detail.at
    r = section.ball_radius
    detail.linear("ball Ø<>", at(-r, 0), at(r, 0), through=at(0, -r) + sheet.paper(0, _BALL_SIZE_ABOVE))
    *_, (right, _) = section.outline
    beside = at(right + _METAL * r, 0) + sheet.paper(_DEPTH_BESIDE, 0)
    detail.linear("<> from the path", at(0, 0), at(0, section.depth), through=beside, upright=True)
    sheet.line([at(0, -1.1 * r), at(0, section.depth + 0.3 * r)], "CENTRE")
    between_upright_walls = section.profile is not None and section.profile.upright
    if section.contact_angle and not between_upright_walls:
        sheet.angle_from_below(detail.origin, degrees(section.contact_angle), size=r * detail.enlarged)


def _dimension_width(detail: _Detail, section: GrooveSection, profile: Profile) -> None:
    _, down = profile.flank_segment.end
    left, right = (detail.at(profile.axis + side * profile.dimensioned_half_width, down) for side in (-1, 1))
    below = detail.at(0, section.depth + _METAL * section.ball_radius) - detail.sheet.paper(0, _WIDTH_BELOW)
    detail.linear("<>", left, right, through=below)


def _dimension_radius(detail: _Detail, segment: Segment, profile: Profile) -> None:
    """The arrow points at the middle of the arc's mirror image, on the left, clear of the contact angle."""
    r = profile.ball_radius
    radius = segment.length / segment.turn  # negative if the metal is convex
    normal = (segment.start_angle + segment.end_angle) / 2
    across, down = segment.point(0.5)
    drawn, text = (radius, "<>") if radius < _LONG_RADIUS * r else (_FORESHORTENED * r, f"R{radius:.3f}")
    detail.sheet.radius(
        text,
        centre=detail.at(profile.axis - across + drawn * sin(normal), down - drawn * cos(normal)),
        radius=abs(drawn) * detail.enlarged,
        towards=(90 if radius < 0 else 270) - degrees(normal),
        inside=radius > _ROOM_FOR_A_FIGURE * r,
        enlarged=detail.enlarged,
    )
