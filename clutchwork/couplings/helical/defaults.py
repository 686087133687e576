"""Fills in the keys that a helical design leaves out. The proportions are rules of our own."""

from math import ceil, inf, tan

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import wall_for
from clutchwork.couplings.helical.default_springs import completed_overload, completed_spring
from clutchwork.couplings.helical.layout import SPRING_PLAY, sleeve_for
from clutchwork.couplings.helical.parameters import Helical, Spring
from clutchwork.couplings.helical.sections import inner_profile, outer_profile
from clutchwork.couplings.helical.sliding_ring import ring_wall
from clutchwork.mechanics.keys import Key
from clutchwork.mechanics.stock import SHAFTS, key_length_within

# In degrees.
_USUAL_HELIX = 45.0
_LEAST_TWO_WAY_HELIX = 15
_SLIMMEST_CONE = 1.2  # below 0.02 rad, Open CASCADE misses where a groove cuts a cone

# Over the ball's diameter.
_LEAST_PITCH_DIAMETER = 2
_GROOVE_RADIUS = 0.5125
_USUAL_GROOVE_RADII = 0.51, 0.53
_LIP_RADIUS = 0.04
_GAP = 0.06
_INNER_LENGTH = 1.75
_MOUTH_RADIUS = 0.1

# Over the pitch diameter.
_OUTER_WALLS = 0.15  # both together, behind the grooves; at least a ball's diameter
_LARGEST_BORE = 0.4
_INNER_WALL = 0.06  # between the keyway's corners and the grooves

_LEAST_GAP = 0.2  # mm
_CLOSEST_GROOVE = 1.002  # radius over the ball's; any closer, and tolerances decide where it touches
_CASING_WALLS = 1.6  # both together, over the usual wall of a casing's ring
_THREAD_WITHIN_PITCH = 2  # mm on the diameter
_THREAD_WITHIN_COIL = 1  # mm on the diameter
_GUESSED_WIRE = 0.12  # over the coil's diameter, while the wire is not yet sized


def complete(p: Helical) -> Helical:
    if p.balls.pitch_diameter < _LEAST_PITCH_DIAMETER * p.balls.diameter:
        raise InputError(
            f"balls.pitch_diameter = {p.balls.pitch_diameter:g} leaves no room for the inner half between balls of "
            f"balls.diameter = {p.balls.diameter:g}; 4 to 8 times the ball is usual"
        )
    _refuse_other_modes_keys(p)
    p = p.replaced(load=p.load.completed())
    p = _with_helix_angles(p)
    p = _with_groove_sizes(p)
    _refuse_misfit_groove(p)
    p = p.replaced(groove=p.groove.with_shape_completed(p.balls.radius, p.groove.contact_angle))

    inner = p.inner.with_defaults(bore=_bore(p))
    if p.cone is not None:  # the inner half is short, and a longer key would lengthen it
        inner = inner.completed("inner", largest_bore=0, stock_key=key_length_within)
    if p.mode == "safety-freewheel":
        p = p.replaced(overload=completed_overload(p)).with_materials("overload")
    outer = p.outer.with_defaults(bore=inner.bore, diameter=_outer_diameter(p))
    p = p.replaced(inner=inner.completed("inner", largest_bore=0), outer=outer.completed("outer", largest_bore=0))
    p = p.with_materials("balls", "inner", "outer", "spring", "keys", "pressure_ring")
    p = p.replaced(spring=p.spring.with_modulus(p))
    return p if p.cone is not None else p.replaced(spring=completed_spring(p))


def _refuse_other_modes_keys(p: Helical) -> None:
    if p.overload is not None and p.mode != "safety-freewheel":
        raise InputError(f'[overload] belongs to mode = "safety-freewheel", not "{p.mode}"')
    if p.cone is not None and (p.mode != "freewheel" or _gives_a_spring(p)):
        raise InputError('[cone] makes a freewheel without a spring: it needs mode = "freewheel", and no [spring]')
    if p.cone is not None and 0 < p.cone.angle < _SLIMMEST_CONE:
        raise InputError(f"cone.angle = {p.cone.angle:g} is too slight to be built: use 0, or {_SLIMMEST_CONE} or more")
    slanted_inner = p.inner.value_or("helix_angle", 0) != 0
    flat_outer = p.outer.value_or("helix_angle", inf) < _LEAST_TWO_WAY_HELIX
    if p.two_way and (slanted_inner or flat_outer):
        raise InputError(
            "a two-way limiter needs inner.helix_angle = 0, to trip alike both ways, and an outer.helix_angle of "
            f"{_LEAST_TWO_WAY_HELIX} or more"
        )


def _gives_a_spring(p: Helical) -> bool:
    """A design that is saved with all its values has the material and the modulus even without a spring."""
    return p.spring.replaced(shear_modulus=None) != Spring()


def _with_helix_angles(p: Helical) -> Helical:
    """Each half takes the other's angle, except in a two-way limiter, whose inner grooves run along the axis."""
    if p.two_way:
        inner_angle = 0.0
        outer_angle = _USUAL_HELIX
    else:
        inner_angle = p.outer.value_or("helix_angle", _USUAL_HELIX)
        outer_angle = p.inner.value_or("helix_angle", _USUAL_HELIX)
    return p.replaced(
        inner=p.inner.with_defaults(helix_angle=inner_angle), outer=p.outer.with_defaults(helix_angle=outer_angle)
    )


def _with_groove_sizes(p: Helical) -> Helical:
    ball = p.balls.diameter
    groove = p.groove.with_defaults(
        radius=round(_GROOVE_RADIUS * ball, 4),
        lip_radius=round(_LIP_RADIUS * ball, 4),
        gap=round(max(_GAP * ball, _LEAST_GAP), 4),
    )
    inner = p.inner.with_defaults(length=_INNER_LENGTH * ball)
    outer = p.outer.with_defaults(mouth_radius=None if p.seated else _MOUTH_RADIUS * ball)
    return p.replaced(groove=groove, inner=inner, outer=outer)


def _refuse_misfit_groove(p: Helical) -> None:
    if not p.groove.kind.takes_radius:
        return
    ball = p.balls.diameter
    if p.groove.radius < _CLOSEST_GROOVE * p.balls.radius:
        bound = f"exceed the ball's radius, {p.balls.radius:g} mm, by at least {100 * (_CLOSEST_GROOVE - 1):g} %"
    elif p.groove.radius > ball:
        bound = f"not exceed the diameter of the ball, {ball:g} mm"
    else:
        return
    closest, widest = _USUAL_GROOVE_RADII
    raise InputError(
        f"groove.radius = {p.groove.radius:g} must {bound}; {closest * ball:.4g} to {widest * ball:.4g} is usual"
    )


def _cone_rise(p: Helical) -> float:
    """The change of a cone's radius over the length of the grooves."""
    return abs(tan(p.taper)) * (p.inner.length + p.balls.diameter)


def _bore(p: Helical) -> float:
    """The largest usual shaft that leaves a sound wall under the grooves, and room for the spring."""
    pitch_diameter = p.balls.pitch_diameter
    root = p.balls.pitch_radius - inner_profile(p).depth - _cone_rise(p)
    largest_thread = pitch_diameter - _THREAD_WITHIN_PITCH
    if p.spring.has("inner_diameter"):
        largest_thread = p.spring.inner_diameter - 2 * SPRING_PLAY
    if p.spring.has("coil"):
        wire = p.spring.value_or("wire", _GUESSED_WIRE * p.spring.coil)
        largest_thread = p.spring.coil - wire - _THREAD_WITHIN_COIL
    fitting = [
        shaft
        for shaft in SHAFTS
        if shaft <= _LARGEST_BORE * pitch_diameter
        and Key.for_shaft(shaft).corner_radius + _INNER_WALL * pitch_diameter <= root
        and sleeve_for(shaft, p.outer.value_or("bore", shaft)).thread <= largest_thread
    ]
    return float(max(fitting, default=min(SHAFTS)))


def _outer_diameter(p: Helical) -> float:
    """The wall behind the grooves also holds a safety freewheel's bolts, or a casing's screws."""
    if p.overload is not None:
        walls = 2 * ring_wall(p.overload)
    elif p.cone is not None:
        walls = _CASING_WALLS * wall_for(p.balls.pitch_radius + p.balls.diameter) + 2 * _cone_rise(p)
    else:
        walls = max(p.balls.diameter, _OUTER_WALLS * p.balls.pitch_diameter)
    return float(ceil(p.balls.pitch_diameter + 2 * outer_profile(p).depth + walls))
