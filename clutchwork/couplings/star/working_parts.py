"""A design's strip and recess, and the refusal of those that cannot work. The limits are rules of our own."""

from math import cos, degrees, pi, radians, sin

from clutchwork.core.errors import InputError
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.recess import Recess
from clutchwork.couplings.star.strip import Strip

# What the curved beam can stand for:
_LEAST_ROOT_HALF_ANGLE = radians(5)  # a flatter root gives its seat no flanks to drive
_LEAST_CROWN_RADIUS = 2  # thicknesses, for a thin strip
_LEAST_SPAN = 10  # thicknesses, for a slender one
_LEAST_WIDTH = 2  # thicknesses, for a line contact
_MOST_WIDTH = 200  # thicknesses
_MOST_SQUEEZE = 0.1  # of the rise, for linear theory

# What lets a tip sit in a recess, and leave it:
_MOST_TIP_RADIUS = 0.35  # of the outer diameter
_LEAST_RECESS_RADIUS = 1.15  # tip radii; nearer to one, the contact is no narrow line
_MOST_RECESS_RADIUS = 0.9  # of the bore's radius
_MOST_RECESS_HALF_ANGLE = 0.4  # of the pitch, which leaves a fifth of it as land


def strip_of(p: Star) -> Strip:
    strip = Strip(
        lobes=p.star.lobes,
        outer_diameter=p.star.outer_diameter,
        span=p.star.span,
        rise=p.star.rise,
        thickness=p.star.thickness,
        width=p.star.width,
    )
    _refuse_shape(strip)
    squeeze = full_squeeze(p)
    if squeeze > _MOST_SQUEEZE * strip.rise:
        raise InputError(
            f"star.preload and recess.depth squeeze a lobe by {squeeze:g} mm, over a tenth of "
            f"star.rise = {strip.rise:g}, which is far beyond linear theory; a hundredth is usual"
        )
    return strip


def full_squeeze(p: Star) -> float:
    """The squeeze of a tip that stands on a land."""
    return p.star.preload + p.recess.depth


def bore_radius(p: Star) -> float:
    return p.star.outer_diameter / 2 - p.star.preload - p.recess.depth


def recess_of(p: Star, strip: Strip) -> Recess:
    recess = Recess(
        bore_radius=bore_radius(p), radius=p.recess.radius, depth=p.recess.depth, edge_radius=p.recess.edge_radius
    )
    least = _LEAST_RECESS_RADIUS * strip.tip_radius
    most = _MOST_RECESS_RADIUS * recess.bore_radius
    if not least <= recess.radius <= most:
        raise InputError(
            f"recess.radius = {recess.radius:g} must be from {least:.3g}, to clear tips of radius "
            f"{strip.tip_radius:.3g}, to {most:.3g}, within the bore's"
        )
    if recess.edge_radius > recess.bore_radius or recess.half_angle > _MOST_RECESS_HALF_ANGLE * strip.pitch:
        raise InputError(
            f"recesses of recess.radius = {recess.radius:g}, recess.depth = {recess.depth:g} and recess.edge_radius = "
            f"{recess.edge_radius:g} leave too little of the bore between them, at a pitch of "
            f"{degrees(strip.pitch):.3g}°: make them smaller"
        )
    return recess


def _refuse_shape(strip: Strip) -> None:
    lobes = f"star.lobes = {strip.lobes} of star.span = {strip.span:g} and star.rise = {strip.rise:g}"
    thickness = strip.thickness
    if strip.root_half_angle < _LEAST_ROOT_HALF_ANGLE:
        raise InputError(f"{lobes} are too flat to leave a root between them: use a larger rise, or more lobes")
    if strip.root_radius < thickness:
        lacking = thickness * sin(strip.root_half_angle) - strip.root_half_chord
        widest = strip.span - 2 * lacking / cos(pi / strip.lobes)
        or_narrower = f", or a span under {widest:.3g}" if widest > 0 else ""
        raise InputError(
            f"{lobes} leave no room within star.outer_diameter = {strip.outer_diameter:g} for a root whose radius is "
            f"at least star.thickness = {thickness:g}. Use fewer lobes, a smaller rise{or_narrower}"
        )
    if strip.crown_radius < _LEAST_CROWN_RADIUS * thickness or strip.span < _LEAST_SPAN * thickness:
        thickest = min(strip.crown_radius / _LEAST_CROWN_RADIUS, strip.span / _LEAST_SPAN)
        raise InputError(
            f"star.thickness = {thickness:g} is no thin strip for {lobes}: it must be at most {thickest:.3g}"
        )
    if not _LEAST_WIDTH * thickness <= strip.width <= _MOST_WIDTH * thickness:
        raise InputError(
            f"star.width = {strip.width:g} must be {_LEAST_WIDTH} to {_MOST_WIDTH} times star.thickness = {thickness:g}"
        )
    if strip.tip_radius > _MOST_TIP_RADIUS * strip.outer_diameter:
        raise InputError(f"{lobes} have tips nearly as round as the bore: use a larger rise, or a smaller span")
