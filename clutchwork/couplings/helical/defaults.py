"""Fills in the keys that a helical design leaves out."""

from math import ceil, inf, radians, tan

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import wall_for
from clutchwork.couplings.common.tripping import TRIP_MARGIN
from clutchwork.couplings.helical import overload, tracks
from clutchwork.couplings.helical.layout import sleeve_for
from clutchwork.couplings.helical.parameters import Helical, Spring
from clutchwork.couplings.helical.passage import passage_of
from clutchwork.mechanics.keys import Key
from clutchwork.mechanics.springs import CoilSpring, wire_for_rate
from clutchwork.mechanics.stock import SHAFTS

_FREEWHEEL_FORCE = 0.01  # the spring's force at rest on each ball, N for each mm² of its diameter squared
_SLIMMEST_CONE = 1.2  # degrees; below 0.02 rad, Open CASCADE misses where a groove cuts a cone
_CLOSEST_GROOVE = 1.002  # radius over the ball's; any closer, and tolerances decide where it touches


def complete(p: Helical) -> Helical:
    d, pitch = p.balls.diameter, p.balls.pitch_diameter
    if pitch < 2 * d:
        raise InputError(
            f"balls.pitch_diameter = {pitch:g} leaves no room for the inner half between balls of "
            f"balls.diameter = {d:g}; 4 to 8 times the ball is usual"
        )
    _refuse_other_modes_keys(p)
    if p.mode == "two-way-limiter":
        p = p.replaced(inner=p.inner.with_defaults(helix_angle=0.0), outer=p.outer.with_defaults(helix_angle=45.0))
    first = p.inner.value_or("helix_angle", p.outer.value_or("helix_angle", 45.0))
    p = p.replaced(
        load=p.load.completed(),
        groove=p.groove.with_defaults(
            radius=round(0.5125 * d, 4), lip_radius=round(0.04 * d, 4), gap=round(max(0.06 * d, 0.2), 4)
        ),
        inner=p.inner.with_defaults(helix_angle=first, length=1.75 * d),
        outer=p.outer.with_defaults(helix_angle=first, mouth_radius=0.1 * d if not p.seated else None),
    )
    if p.groove.kind.takes_radius and not _CLOSEST_GROOVE * d / 2 <= p.groove.radius <= d:
        bound = f"exceed the ball's radius, {d / 2:g} mm, by at least 0.2 %"
        raise InputError(
            f"groove.radius = {p.groove.radius:g} must "
            f"{bound if p.groove.radius < d else f'not exceed the diameter of the ball, {d:g} mm'}; "
            f"{0.51 * d:.4g} to {0.53 * d:.4g} is usual"
        )
    inner, walls = p.inner.with_defaults(bore=_bore(p)), max(d, 0.15 * pitch)
    if p.mode == "safety-freewheel":
        table = overload.completed(p)
        p = p.replaced(overload=table).with_materials("overload")
        walls = 2 * overload.wall(table)
    elif p.cone is not None:
        walls = 1.6 * wall_for(pitch / 2 + d) + 2 * abs(tan(p.taper)) * (p.inner.length + d)
    outer = p.outer.with_defaults(
        bore=inner.bore, diameter=float(ceil(pitch + 2 * tracks.outer_profile(p).depth + walls))
    )
    p = p.replaced(inner=inner.completed("inner", 0), outer=outer.completed("outer", 0))
    if p.cone is None:
        p = p.replaced(spring=_spring(p))
    return p.with_materials("balls", "inner", "outer", "spring", "keys", "pressure_ring")


def _refuse_other_modes_keys(p: Helical) -> None:
    if p.overload is not None and p.mode != "safety-freewheel":
        raise InputError(f'[overload] belongs to mode = "safety-freewheel", not "{p.mode}"')
    if p.cone is not None and (p.mode != "freewheel" or p.spring != Spring()):
        raise InputError('[cone] makes a freewheel without a spring: it needs mode = "freewheel", and no [spring]')
    if p.cone is not None and 0 < p.cone.angle < _SLIMMEST_CONE:
        raise InputError(f"cone.angle = {p.cone.angle:g} is too slight to be built: use 0, or {_SLIMMEST_CONE} or more")
    if p.mode == "two-way-limiter" and (
        p.inner.value_or("helix_angle", 0) != 0 or p.outer.value_or("helix_angle", inf) < 15
    ):
        raise InputError(
            "a two-way limiter needs inner.helix_angle = 0, to trip alike both ways, and an outer.helix_angle of 15 "
            "or more"
        )


def _bore(p: Helical) -> float:
    """The largest usual shaft that leaves a sound wall under the grooves, and room for the spring."""
    pitch = p.balls.pitch_diameter
    root = pitch / 2 - tracks.inner_profile(p).depth - abs(tan(p.taper)) * (p.inner.length + p.balls.diameter)
    room = pitch - 2
    if p.spring.has("coil"):
        room = p.spring.coil - p.spring.value_or("wire", 0.12 * p.spring.coil) - 1
    fitting = [
        shaft
        for shaft in SHAFTS
        if shaft <= 0.4 * pitch
        and Key.for_shaft(shaft).corner_radius + 0.06 * pitch <= root
        and sleeve_for(shaft, p.outer.value_or("bore", shaft)).thread <= room
    ]
    return float(max(fitting, default=SHAFTS[0]))


def _spring(p: Helical) -> Spring:
    """A soft spring for a freewheel; for a limiter, one that trips at the usual margin."""
    given, d = p.spring, p.balls.diameter
    spring = given.with_defaults(preload=d / 2 if p.seated else 2 * d)
    thread, turns = sleeve_for(p.inner.bore, p.outer.bore).thread, given.value_or("turns", 4.0)
    if not given.has("wire"):
        rate = given.rate if given.has("rate") else _wanted_rate(p, spring.preload)
        wire = 0.0
        for _ in range(8):
            coil = given.value_or("coil", float(ceil(thread + wire + 1.5)))
            wire = wire_for_rate(rate, coil, turns, given.shear_modulus)
        spring = spring.with_defaults(coil=coil, turns=turns, wire=wire if given.has("rate") else ceil(wire * 20) / 20)
    spring = spring.with_defaults(coil=float(ceil(thread + spring.wire + 1.5)))
    one_turn = CoilSpring(spring.wire, spring.coil, 1, given.shear_modulus).rate
    spring = spring.with_defaults(turns=one_turn / given.rate if given.has("rate") else turns)
    rate = one_turn / spring.turns
    if given.has("rate") and (abs(given.rate / rate - 1) > 0.01 or not 1.5 <= spring.turns <= 40):
        raise InputError(
            f"spring.rate = {given.rate:g} does not fit spring.wire = {spring.wire:g} and spring.coil = "
            f"{spring.coil:g}, which give {one_turn:.4g} N/mm over the number of turns"
            f"{f' ({rate:.4g} for {given.turns:g})' if given.has('turns') else ', 1.5 to 40'}: "
            "leave out the rate or the wire"
        )
    return spring.with_defaults(rate=rate)


def _wanted_rate(p: Helical, preload: float) -> float:
    d = p.balls.diameter
    soft = _FREEWHEEL_FORCE * d**2 * p.balls.count / (d / 2)
    if p.seated:
        return soft
    inner, outer = tracks.inner_profile(p), tracks.outer_profile(p)
    mouth = tracks.mouth_of(p, inner, outer)
    cycle = passage_of(inner, outer, radians(p.inner.helix_angle), tracks.outer_path(p), mouth, p.friction)
    return soft if cycle.locked else TRIP_MARGIN * p.load.design_torque / float(cycle.torque(1, preload).max())
