"""Completes a spring's table: sizes what is not given, and refuses what does not fit."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from math import ceil, inf
from typing import Literal

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.spring_checks import LONGEST_STACK, disc_checks
from clutchwork.couplings.common.springs import (
    COIL_DIMENSIONS,
    DISC_DIMENSIONS,
    DISC_KEYS,
    FEWEST_TURNS,
    MOST_DISCS,
    MOST_TURNS,
    Pack,
    Spring,
)
from clutchwork.couplings.common.tripping import trip_margin
from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics.springs import CoilSpring, DiscStack
from clutchwork.mechanics.stock import DISCS

# These are rules of our own, from usual practice.
_USUAL_PRELOAD = 1.5  # over the stroke
_USE_OF_STRENGTH = 0.9  # a spring that we size leaves this much margin for setting it

_USUAL_TURNS = 4.0
_FEWEST_SIZED_TURNS = 2.5
_USUAL_INDEX = 5  # a coil's mean diameter over its wire's
LEAST_INDEX = 3  # any tighter, and it cannot be wound
_INDICES = (_USUAL_INDEX, 4, LEAST_INDEX)  # the tighter ones only where the usual one has no room
_COIL_PLAY = 1  # mm on the diameter, between a coil and what it stands on
_COIL_MISMATCH = 0.01  # between a given rate and the coil's own
_WIRES = tuple(tenths / 10 for tenths in range(2, 600))
_WIRE_ITERATIONS = 40

_USUAL_DISCS = 40  # a longer stack rubs in its guide, and a coil is the better spring
_DISC_MISMATCH = 0.15  # between a given rate and the stack that is drawn for it
_DIAMETER_RATIOS = (1.2, 4)
_TALLEST_CONE = 1.4  # over the thickness; beyond √2 the force falls as the disc flattens

_DiscSize = tuple[float, float, float, float]  # as in DISC_DIMENSIONS


@dataclass(frozen=True)
class Need:
    """What a clutch asks of its spring. `trip` gives the trip torque for a rate of one and a preload.

    `least_trip` gives the same for a clutch that may trip sooner.
    """

    kind: Literal["coil", "disc"]
    stroke: float
    least_bore: float
    least_outside: float
    trip: Callable[[float], float]
    least_trip: Callable[[float], float] | None = None
    most_outside: float = inf


def completed(spring: Spring, p: Parameters, need: Need) -> Spring:
    """A table that names no kind gets the clutch's usual one, or a coil if that does not serve."""
    spring = spring.with_moduli(p)
    coil_keys = [key for key in COIL_DIMENSIONS if spring.has(key)]
    disc_keys = [key for key in DISC_KEYS if spring.has(key)]
    if not (spring.has("kind") or coil_keys or disc_keys):
        with suppress(InputError):
            usual = completed(spring.with_defaults(kind=need.kind), p, need)
            if usual.kind == "coil" or _is_short(_stack(usual, p, _given_size(usual), usual.discs)):
                return usual

    preload = float(ceil(_USUAL_PRELOAD * need.stroke))
    spring = spring.with_defaults(kind="disc" if disc_keys else "coil", preload=preload)
    foreign = disc_keys if spring.kind == "coil" else coil_keys
    if foreign:
        raise InputError(f"spring.{foreign[0]} does not belong to a {spring.kind} spring: give one kind's keys only")
    if spring.kind == "coil":
        return _completed_coil(spring, p, need)
    return _completed_stack(spring, p, need)


def _is_short(stack: DiscStack) -> bool:
    return stack.count <= _USUAL_DISCS and stack.free_length <= LONGEST_STACK * stack.outer


def _wanted_rate(spring: Spring, p: Parameters, need: Need) -> float:
    """The rate that is given, or else the one that trips at the usual margin."""
    if spring.rate is not None:
        return spring.rate
    if p.load.torque is None:
        raise InputError(
            "the spring is not defined: give spring.rate, or its dimensions, or a load.torque to size it for"
        )
    trip = need.trip(spring.preload)
    least_trip = trip if need.least_trip is None else need.least_trip(spring.preload)
    return trip_margin(p.load.safety, least_trip / trip) * p.load.design_torque / trip


def _completed_coil(spring: Spring, p: Parameters, need: Need) -> Spring:
    if spring.has("wire"):
        rate = spring.rate
        coil = _wound(spring, spring.wire, rate, need)
    else:
        rate = _wanted_rate(spring, p, need)
        coil = _coil_of_given_turns(spring, rate, need) if spring.has("turns") else _best_coil(spring, rate, p, need)
    _refuse_unfit_coil(coil, rate, need)
    return spring.with_defaults(wire=coil.wire, coil=coil.coil, turns=coil.turns, rate=coil.rate)


def _wound(spring: Spring, wire: float, rate: float | None, need: Need, index: float = _USUAL_INDEX) -> CoilSpring:
    """A coil of this wire. Unless they are given, it has the least diameter that fits, and the turns for the rate."""
    least = max(need.least_bore + wire + _COIL_PLAY, need.least_outside - wire, index * wire)
    one_turn = CoilSpring(wire, spring.value_or("coil", float(ceil(least))), 1, spring.shear_modulus)
    turns = _USUAL_TURNS if rate is None else one_turn.rate / rate
    return replace(one_turn, turns=spring.value_or("turns", turns))


def _coil_of_given_turns(spring: Spring, rate: float, need: Need) -> CoilSpring:
    """The rate grows as the wire's fourth power, but the coil's diameter follows the wire too."""
    wire = 1.0
    for _ in range(_WIRE_ITERATIONS):
        wire *= (rate / _wound(spring, wire, rate, need).rate) ** 0.25
    return _wound(spring, wire, rate, need)


def _best_coil(spring: Spring, rate: float, p: Parameters, need: Need) -> CoilSpring:
    """The thinnest wire that is strong enough, or else the least stressed coil that has room."""
    material = p.material(spring.material)
    limit = _USE_OF_STRENGTH * p.allowables.spring_shear(material).value / p.load.safety
    too_weak = []
    for coil in _coils_with_room(spring, rate, need):
        fitted = Pack(coil, material, rate=None, preload=spring.preload, stroke=need.stroke)
        if coil.shear_stress(fitted.deflection) <= limit and all(check.passed for check in fitted.checks(p)):
            return coil
        too_weak.append(coil)
    if not too_weak:
        raise InputError(
            f"no coil spring that fits has spring.rate = {rate:.4g}: give its dimensions, or more spring.preload"
        )
    return min(too_weak, key=lambda coil: coil.shear_stress(deflection=1))


def _coils_with_room(spring: Spring, rate: float, need: Need) -> Iterator[CoilSpring]:
    for index, wire in product(_INDICES, _WIRES):
        coil = _wound(spring, wire, rate, need, index)
        can_be_wound = _FEWEST_SIZED_TURNS <= coil.turns <= MOST_TURNS and coil.coil >= LEAST_INDEX * wire
        if can_be_wound and (spring.has("coil") or coil.coil + wire <= need.most_outside):
            yield coil


def _refuse_unfit_coil(coil: CoilSpring, rate: float | None, need: Need) -> None:
    size = f"spring.coil = {coil.coil:g} with spring.wire = {coil.wire:.4g}"
    if rate is not None and (
        abs(rate / coil.rate - 1) > _COIL_MISMATCH or not FEWEST_TURNS <= coil.turns <= MOST_TURNS
    ):
        raise InputError(
            f"spring.rate = {rate:.4g} does not fit {size}, which give {coil.rate * coil.turns:.4g} N/mm over the "
            f"number of turns, {FEWEST_TURNS} to {MOST_TURNS}: leave out the rate or the wire"
        )
    if coil.coil < LEAST_INDEX * coil.wire:
        raise InputError(
            f"{size} cannot be wound: the coil must be at least {LEAST_INDEX} times the wire, and 4 to 16 is usual"
        )
    if coil.coil - coil.wire < need.least_bore:
        raise InputError(f"{size} does not pass over the sleeve: its bore must be at least {need.least_bore:.4g} mm")


def _completed_stack(spring: Spring, p: Parameters, need: Need) -> Spring:
    deflection = spring.preload + need.stroke
    if spring.has("discs"):
        rate = spring.rate
        stack = _stack(spring, p, _given_size(spring), spring.discs)
    else:
        rate = _wanted_rate(spring, p, need)
        if any(spring.has(key) for key in DISC_DIMENSIONS):
            stack = _nearest_stack(spring, p, _given_size(spring), rate, deflection)
        else:
            stack = _stock_stack(spring, rate, p, need)
    _refuse_unfit_stack(stack, rate, deflection, need)
    return spring.with_defaults(
        discs=stack.count,
        outer_diameter=stack.outer,
        inner_diameter=stack.inner,
        thickness=stack.thickness,
        cone_height=stack.cone_height,
    )


def _given_size(spring: Spring) -> _DiscSize:
    missing = [key for key in DISC_DIMENSIONS if not spring.has(key)]
    if missing:
        raise InputError(f"a disc spring needs all of its dimensions: add spring.{', spring.'.join(missing)}")
    size = spring.outer_diameter, spring.inner_diameter, spring.thickness, spring.cone_height
    least, most = _DIAMETER_RATIOS
    in_proportion = least <= spring.outer_diameter / spring.inner_diameter <= most
    if not in_proportion or spring.cone_height > _TALLEST_CONE * spring.thickness:
        raise InputError(
            f"a disc spring's outer_diameter must be {least} to {most} times its inner_diameter, and its cone_height "
            f"at most {_TALLEST_CONE} times its thickness, or it snaps through; they are "
            f"{', '.join(f'{dimension:g}' for dimension in size)}"
        )
    return size


def _stack(spring: Spring, p: Parameters, size: _DiscSize, count: int) -> DiscStack:
    outer, inner, thickness, cone_height = map(float, size)
    poisson_ratio = p.materials[spring.material].poisson_ratio
    return DiscStack(outer, inner, thickness, cone_height, count, spring.youngs_modulus, poisson_ratio)


def _mismatch(stack: DiscStack, rate: float, deflection: float) -> float:
    return abs(stack.force(deflection) / (rate * deflection) - 1)


def _nearest_stack(spring: Spring, p: Parameters, size: _DiscSize, rate: float, deflection: float) -> DiscStack:
    """The stack of these discs that comes nearest to the rate. More discs always make it softer."""
    fewest = min(ceil(deflection / _stack(spring, p, size, 1).cone_height), MOST_DISCS)
    counts = range(fewest, MOST_DISCS + 1)
    first_softer = bisect_left(counts, -rate * deflection, key=lambda n: -_stack(spring, p, size, n).force(deflection))
    neighbours = [_stack(spring, p, size, count) for count in counts[max(first_softer - 1, 0) : first_softer + 1]]
    return min(neighbours, key=lambda stack: _mismatch(stack, rate, deflection))


def _stock_stack(spring: Spring, rate: float, p: Parameters, need: Need) -> DiscStack:
    """The first stock size that fits, comes near the rate, and passes its checks."""
    deflection = spring.preload + need.stroke
    for outer, inner, thickness, cone_height in DISCS:
        if inner < need.least_bore or outer < need.least_outside:
            continue
        stack = _nearest_stack(spring, p, (outer, inner, thickness, cone_height), rate, deflection)
        checks = disc_checks(stack, p.material(spring.material), p, deflection=deflection)
        if _mismatch(stack, rate, deflection) <= _DISC_MISMATCH and all(check.passed for check in checks):
            return stack
    raise InputError(
        f"no stack of up to {MOST_DISCS} usual disc springs fits, and gives {rate:.4g} N/mm over "
        f'{deflection:.3g} mm: change spring.preload, give the discs\' dimensions, or use spring.kind = "coil"'
    )


def _refuse_unfit_stack(stack: DiscStack, rate: float | None, deflection: float, need: Need) -> None:
    if deflection > stack.travel:
        raise InputError(
            f"{stack.count} discs with spring.cone_height = {stack.cone_height:g} lie flat after {stack.travel:.4g} mm,"
            f" but spring.preload and the stroke need {deflection:.4g}: use more spring.discs, or less preload"
        )
    if rate is not None and _mismatch(stack, rate, deflection) > _DISC_MISMATCH:
        raise InputError(
            f"a rate of {rate:.4g} N/mm does not fit these discs, which give {stack.force(deflection) / deflection:.4g}"
            f" with spring.discs = {stack.count}: give the number of discs without spring.rate, or other discs"
        )
    if stack.inner < need.least_bore:
        raise InputError(f"spring.inner_diameter = {stack.inner:g} must be at least {need.least_bore:.4g} to fit on")
