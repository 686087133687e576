"""Completes a spring's table: sizes what is not given, and refuses what does not fit."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import ceil

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.disc_sizing import completed_stack, given_stack
from clutchwork.couplings.common.spring_checks import LONGEST_STACK, suffices
from clutchwork.couplings.common.spring_needs import Need, wanted_rate
from clutchwork.couplings.common.springs import (
    COIL_DIMENSIONS,
    DISC_KEYS,
    FEWEST_TURNS,
    MOST_TURNS,
    Pack,
    Spring,
)
from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics.springs import CoilSpring, DiscStack

# These are rules of our own, from usual practice.
_USUAL_PRELOAD = 1.5  # over the stroke
_USE_OF_STRENGTH = 0.9  # a spring that we size leaves this much margin for setting it

_USUAL_TURNS = 4.0
_FEWEST_SIZED_TURNS = 2.5
_USUAL_INDEX = 5  # a coil's mean diameter over its wire's
_LEAST_INDEX = 3  # any tighter, and it cannot be wound
_INDICES = (_USUAL_INDEX, 4, _LEAST_INDEX)  # the tighter ones only where the usual one has no room
_COIL_PLAY = 1  # mm on the diameter, between a coil and what it stands on
_COIL_MISMATCH = 0.01  # between a given rate and the coil's own
_WIRES = tuple(tenths / 10 for tenths in range(2, 600))
_WIRE_ITERATIONS = 40

_USUAL_DISCS = 40  # a longer stack rubs in its guide, and a coil is the better spring


def completed(spring: Spring, p: Parameters, need: Need) -> Spring:
    """A table that names no kind gets the clutch's usual one, or a coil if that does not serve."""
    spring = spring.with_moduli(p)
    coil_keys = [key for key in COIL_DIMENSIONS if spring.has(key)]
    disc_keys = [key for key in DISC_KEYS if spring.has(key)]
    if not (spring.has("kind") or coil_keys or disc_keys):
        with suppress(InputError):
            usual = completed(spring.with_defaults(kind=need.kind), p, replace(need, any_disc=False))
            if usual.kind == "coil" or _is_short(given_stack(usual, p)):
                return usual

    preload = float(ceil(round(_USUAL_PRELOAD * need.stroke, 3)))
    spring = spring.with_defaults(kind="disc" if disc_keys else "coil", preload=preload)
    foreign = disc_keys if spring.kind == "coil" else coil_keys
    if foreign:
        raise InputError(f"spring.{foreign[0]} does not belong to a {spring.kind} spring: give one kind's keys only")
    if spring.kind == "coil":
        return _completed_coil(spring, p, need)
    return completed_stack(spring, p, need)


def _is_short(stack: DiscStack) -> bool:
    return stack.count <= _USUAL_DISCS and stack.free_length <= LONGEST_STACK * stack.outer


def _completed_coil(spring: Spring, p: Parameters, need: Need) -> Spring:
    if spring.has("wire"):
        rate = spring.rate
        coil = _wound(spring, spring.wire, rate, need)
    else:
        rate = wanted_rate(spring, p, need)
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
        if coil.shear_stress(fitted.deflection) <= limit and suffices(fitted.checks(p), p):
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
        can_be_wound = _FEWEST_SIZED_TURNS <= coil.turns <= MOST_TURNS and coil.coil >= _LEAST_INDEX * wire
        if can_be_wound and (spring.has("coil") or coil.coil + wire <= need.most_outside):
            yield coil


def coil_size(coil: CoilSpring) -> str:
    """Its keys, as an error names them."""
    return f"spring.coil = {coil.coil:g} with spring.wire = {coil.wire:.4g}"


def refuse_tight_coil(coil: CoilSpring) -> None:
    if coil.coil < _LEAST_INDEX * coil.wire:
        raise InputError(
            f"{coil_size(coil)} cannot be wound: the coil must be at least {_LEAST_INDEX} times the wire, and 4 to 16 "
            "is usual"
        )


def _refuse_unfit_coil(coil: CoilSpring, rate: float | None, need: Need) -> None:
    size = coil_size(coil)
    if rate is not None and (
        abs(rate / coil.rate - 1) > _COIL_MISMATCH or not FEWEST_TURNS <= coil.turns <= MOST_TURNS
    ):
        raise InputError(
            f"spring.rate = {rate:.4g} does not fit {size}, which give {coil.rate * coil.turns:.4g} N/mm over the "
            f"number of turns, {FEWEST_TURNS} to {MOST_TURNS}: leave out the rate or the wire"
        )
    refuse_tight_coil(coil)
    if coil.coil - coil.wire < need.least_bore:
        raise InputError(f"{size} does not pass over the sleeve: its bore must be at least {need.least_bore:.4g} mm")
