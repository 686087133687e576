"""The enlarged section of a groove, about its ball's centre. Unless they say otherwise, constants are on the paper."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil, cos, degrees, sin

import numpy as np

from clutchwork.manufacturing.drawings import dimensions
from clutchwork.manufacturing.drawings.dimensions import Linear, OnArc, draw_angle_from_below, draw_radius
from clutchwork.manufacturing.drawings.leaders import Anchor, attach_demand
from clutchwork.manufacturing.drawings.marks import DOWN, LEFT, RIGHT, UP, Arc, Distance, Layer, Line, direction, line
from clutchwork.manufacturing.drawings.picture import Picture, as_complex, largest_scale, scale_name
from clutchwork.manufacturing.figures import exact, toleranced
from clutchwork.manufacturing.requirements import GrooveDemand
from clutchwork.manufacturing.sections import GrooveSection
from clutchwork.mechanics.profiles import Segment

_BALL_SIZE_ABOVE = 4
_DEPTH_BESIDE = 9
_WIDTH_BELOW = 9
_METAL = 0.2  # what is shown round the groove, over the ball's radius
_SPOTS = (0.5, 0.35, 0.65, 0.2, 0.8)  # along an arc, where its radius may point
_OFF_THE_CONTACT = 40  # what it costs to point a ball's radius away from where the ball touches, as a length of leader
_NEAR_THE_CONTACT = 0.6  # over that radius
_BETWEEN_ANCHORS = 3
_NO_LENGTH = 1e-6
_MOST_RADII = 4  # a section with more arcs leaves all but those of its flank and lip to its file
_STRAIGHT = 50  # in ball radii: a curve of a larger radius is given as a straight


def groove_detail(groove: GrooveDemand, ball_radius: float | None, reach: float) -> Picture:
    """It reaches no further than `reach` from its middle. It shows the real ball, for which it may have play."""
    section = groove.section
    ball_radius = ball_radius or section.ball_radius
    scale = largest_scale(max(float(np.abs(section.outline).max()), ball_radius), reach)
    picture = Picture(scale)
    _draw_metal_and_ball(picture, section, scale * ball_radius)
    linear = [*_sizes_of_ball(section, ball_radius, scale), *_width(groove, scale)]
    dimensions.reserve(picture, linear)
    dimensions.write(picture, linear)
    profile = section.profile
    if section.contact_angle and not (profile is not None and profile.upright):
        draw_angle_from_below(picture, degrees(section.contact_angle), arms=scale * ball_radius)
    _dimension_radii(picture, section, groove.radius_tolerance)
    attach_demand(picture, groove.demand, list(_anchors(section, scale)))
    picture.heading(f"Groove, normal to its path, {scale_name(scale)}")
    return picture


def _draw_metal_and_ball(picture: Picture, section: GrooveSection, ball: float) -> None:
    """`ball` is its radius on the paper."""
    outline = picture.scale * as_complex(section.outline).conj()
    metal = _METAL * ball
    left = outline[0] + metal * LEFT
    right = outline[-1] + metal * RIGHT
    bottom = DOWN * (picture.scale * section.depth + metal)
    surface = np.array([left, *outline, right])
    picture.draw(Line(surface, Layer.DETAIL), Arc(0j, ball, Layer.CENTRE))
    picture.hatch([np.array([*surface, right.real + bottom, left.real + bottom])])
    picture.draw(line(0j, ball * _towards_contact(section), layer=Layer.CENTRE))
    picture.axis(bottom, ball * UP)


def _towards_contact(section: GrooveSection) -> complex:
    return complex(sin(section.contact_angle), -cos(section.contact_angle))


def _sizes_of_ball(section: GrooveSection, radius: float, scale: float) -> Iterator[Linear]:
    """Its diameter, and its centre's height above the bottom."""
    ball = scale * radius
    above = UP * (ball + _BALL_SIZE_ABOVE)
    yield Linear(f"ball Ø{exact(2 * radius)}", Distance(ball * LEFT, ball * RIGHT, above, RIGHT))
    beside = max(scale * section.outline[:, 0].max() + _METAL * ball, ball) + _DEPTH_BESIDE
    yield Linear(f"{exact(section.depth)} from the path", Distance(0j, scale * section.depth * DOWN, beside, UP))


def _width(groove: GrooveDemand, scale: float) -> Iterator[Linear]:
    """Between upright walls it is the cutter's. Any other follows from the depth, and is auxiliary."""
    section = groove.section
    profile = section.profile
    if profile is None:
        return
    half = profile.dimensioned_half_width
    _, down = profile.flank_segment.end
    left, right = (scale * complex(profile.axis + side * half, -down) for side in (-1, 1))
    below = DOWN * (scale * (section.depth + _METAL * section.ball_radius) + _WIDTH_BELOW)
    yield Linear(exact(2 * half) if profile.upright else f"({2 * half:.2f})", Distance(left, right, below, RIGHT))


def _dimension_radii(picture: Picture, section: GrooveSection, tolerance: float) -> None:
    """The flank's has the tolerance. A curve has its radius at the contact."""
    flank, contact = section.contact
    *_, lip = section.surface
    arcs = [segment for segment in section.surface if segment.radius is not None]
    for segment in section.surface:
        radius = segment.radius
        if segment is not flank:
            if radius is not None and (len(arcs) <= _MOST_RADII or segment is lip):
                figures = 5 if abs(radius) > section.ball_radius else 3
                draw_radius(picture, f"R{abs(radius):.{figures}g}", list(_spots(picture, section, segment, _SPOTS)))
            continue
        curvature = abs(float(segment.at(contact).turning))
        if curvature * _STRAIGHT * section.ball_radius > 1:
            text = f"R{toleranced(round(1 / curvature, 4), -tolerance, tolerance)}"
            shares = [contact] if radius is None else _SPOTS
            spots = list(_spots(picture, section, segment, shares))
            draw_radius(picture, f"{text} here" if radius is None else text, spots)


def _spots(picture: Picture, section: GrooveSection, segment: Segment, shares: Sequence[float]) -> Iterator[OnArc]:
    """The segment's mirror image, on the left, is tried first: it is clear of the contact angle."""
    for side in (1,) if section.profile is None else (-1, 1):
        for across, down, normal, turning in zip(*segment.at(shares), strict=True):
            point = picture.scale * complex(section.axis + side * across, -down)
            outwards = complex(-side * sin(normal), cos(normal))
            yield OnArc(point, point + picture.scale / turning * outwards, outwards)


def _anchors(section: GrooveSection, scale: float) -> Iterator[Anchor]:
    """Along the groove's surface, and best where a ball touches a flank."""
    outline = scale * as_complex(section.outline).conj()
    contact = section.ball_radius * _towards_contact(section)
    flanks = [contact] if section.profile is None else [contact, 2 * section.profile.axis - contact.conjugate()]
    for start, end in pairwise(outline):
        count = ceil(abs(end - start) / _BETWEEN_ANCHORS)
        for number in range(count if abs(end - start) > _NO_LENGTH else 0):
            point = start + (number + 0.5) / count * (end - start)
            away = min(abs(point / scale - flank) for flank in flanks) / section.ball_radius
            if away < _NEAR_THE_CONTACT:
                yield Anchor(point, 1j * direction(end - start), cost=_OFF_THE_CONTACT * away)
