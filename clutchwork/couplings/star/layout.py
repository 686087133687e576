"""The dimensions of everything round the strip, and the refusal of those that conflict.

The strip stands from z = 0 to its width. Two retaining rings hold it on the inner half's collar. The outer half
is a cup that is open towards +z, where the cover closes it and the inner half's hub comes out.
"""

from dataclasses import dataclass
from math import ceil, cos, degrees, pi, radians, sin

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.fasteners import screw_for
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.recess import Recess
from clutchwork.couplings.star.strip import Strip
from clutchwork.geometry.shapes import Holes

SEAT_ROOT = 0.4  # the radius in a seat's bottom, over the root's
END_PLAY = 0.1  # mm between the strip and each retaining ring
_FLANK = 0.35  # of a seat beyond its contact, over the root's radius
_LEAST_TURN = radians(5)
_MOST_SQUEEZE = 0.1  # of the rise


def strip_of(p: Star) -> Strip:
    s = p.star
    strip = Strip(s.lobes, s.outer_diameter, s.span, s.rise, s.thickness, s.width)
    lobes = f"star.lobes = {s.lobes} of star.span = {s.span:g} and star.rise = {s.rise:g}"
    if strip.half_turn < _LEAST_TURN:
        raise InputError(f"{lobes} are too flat to leave a root between them: use a larger rise, or more lobes")
    if strip.root_radius < s.thickness:
        widest = s.span + 2 * (strip.half_gap - s.thickness * sin(strip.half_turn)) / cos(pi / s.lobes)
        raise InputError(
            f"{lobes} leave no room within star.outer_diameter = {s.outer_diameter:g} for a root whose radius is at "
            f"least star.thickness = {s.thickness:g}. Use fewer lobes, a smaller rise"
            + (f", or a span under {widest:.3g}" if widest > 0 else "")
        )
    if strip.crown_radius < 2 * s.thickness or s.span < 10 * s.thickness:
        raise InputError(
            f"star.thickness = {s.thickness:g} is no thin strip for {lobes}: it must be at most "
            f"{min(strip.crown_radius / 2, s.span / 10):.3g}"
        )
    if not 2 * s.thickness <= s.width <= 200 * s.thickness:
        raise InputError(f"star.width = {s.width:g} must be 2 to 200 times star.thickness = {s.thickness:g}")
    if strip.tip_radius > 0.35 * s.outer_diameter:
        raise InputError(f"{lobes} have tips nearly as round as the bore: use a larger rise, or a smaller span")
    if (squeeze := s.preload + p.recess.depth) > _MOST_SQUEEZE * s.rise:
        raise InputError(
            f"star.preload and recess.depth squeeze a lobe by {squeeze:g} mm, over a tenth of star.rise = {s.rise:g}, "
            "which is far beyond linear theory; a hundredth is usual"
        )
    return strip


def bore_of(p: Star) -> float:
    return p.star.outer_diameter / 2 - p.star.preload - p.recess.depth


def _recess(p: Star, strip: Strip) -> Recess:
    recess = Recess(bore_of(p), p.recess.radius, p.recess.depth, p.recess.edge_radius)
    if not 1.15 * strip.tip_radius <= recess.radius <= 0.9 * recess.bore:
        raise InputError(
            f"recess.radius = {recess.radius:g} must be from {1.15 * strip.tip_radius:.3g}, to clear tips of radius "
            f"{strip.tip_radius:.3g}, to {0.9 * recess.bore:.3g}, within the bore's"
        )
    if recess.edge_radius > recess.bore or recess.half_angle > 0.4 * strip.pitch:
        raise InputError(
            f"recesses of recess.radius = {recess.radius:g}, recess.depth = {recess.depth:g} and recess.edge_radius = "
            f"{recess.edge_radius:g} leave too little land in {degrees(strip.pitch):.3g}°: make them smaller"
        )
    return recess


def wall_of(p: Star) -> float:
    """Of the lesser parts."""
    return max(1.0, round(0.05 * p.star.outer_diameter) / 2)


def screw_of(p: Star) -> float:
    return screw_for(0.05 * p.star.outer_diameter)


def groove_radius(p: Star, strip: Strip) -> float:
    """The retaining rings' grooves run below the seats."""
    seat, phi = strip.root_radius + strip.thickness / 2, strip.seat_angle
    bottom = abs(strip.root_centre) - seat * ((1 - SEAT_ROOT) / cos(phi) + SEAT_ROOT)
    return round(bottom - 0.2 * wall_of(p) - 0.1, 1)


@dataclass(frozen=True)
class Layout:
    """Radii, and heights along the axis; a pair of heights runs from −z to +z."""

    strip: Strip
    recess: Recess
    wall: float
    collar_radius: float
    collar: tuple[float, float]
    groove: float
    rings: tuple[tuple[float, float], tuple[float, float]]
    ring_radius: float
    inner_key: tuple[float, float]
    rim: float
    relief: tuple[float, float]  # its radius and its top
    web: tuple[float, float]
    outer_key: tuple[float, float]
    cover: tuple[float, float]
    screws: Holes


def lay_out(p: Star) -> Layout:
    strip, wall, screw, width = strip_of(p), wall_of(p), screw_of(p), p.star.width
    recess, groove, rim = _recess(p, strip), groove_radius(p, strip), p.outer.diameter / 2
    seat, phi = strip.root_radius + strip.thickness / 2, strip.seat_angle
    beyond = min(_FLANK * seat, 0.1 * strip.span)
    flank_end = abs(strip.root_centre) - (seat + 1j * beyond) * complex(cos(phi), sin(phi))
    if p.inner.radius > groove - 0.5:
        raise InputError(
            f"inner.bore = {p.inner.bore:g} needs a hub {2 * p.inner.radius:g} mm across, but the roots leave "
            f"{max(2 * groove - 1, 0):.3g}: use a smaller bore or star.rise, or a larger star.outer_diameter"
        )
    relief = round(recess.bore + recess.depth + 0.25 * wall, 1)
    if rim < relief + 1.6 * screw:
        raise InputError(
            f"outer.diameter = {2 * rim:g} leaves no wall for the cover's screws, M{screw:g}: it must be at least "
            f"{2 * relief + 3.2 * screw + 0.05:.1f}"
        )
    if p.outer.radius > recess.bore:
        raise InputError(f"outer.bore = {p.outer.bore:g} needs a hub as large as the cup: use a smaller bore")
    ring, collar = 0.75 * wall, (-2 * wall, width + 2 * wall)
    face, floor = collar[1] + 1, collar[0] - 1
    end = max(face + 2.5 * wall, collar[0] + p.inner.key_length)
    count = next(count for count in (6, 4, 5, 3, strip.lobes) if strip.lobes % count == 0)
    depth = min(2.5 * screw, face - floor)
    return Layout(
        strip=strip,
        recess=recess,
        wall=wall,
        collar_radius=round(abs(flank_end), 2),
        collar=collar,
        groove=groove,
        rings=((-END_PLAY - ring, -END_PLAY), (width + END_PLAY, width + END_PLAY + ring)),
        ring_radius=min(float(ceil(abs(flank_end) + strip.thickness + wall)), recess.bore - 0.5),
        inner_key=(collar[0], end),
        rim=rim,
        relief=(relief, -wall),
        web=(floor - 3 * wall, floor),
        outer_key=(floor - max(p.outer.key_length, 4 * wall), floor),
        cover=(face, face + 1.5 * wall),
        screws=Holes(
            screw, round((relief + rim) / 2, 1), (face - depth, face + 2 * wall), count, strip.pitch / 2, f"M{screw:g}"
        ),
    )
