"""Completes a spring's table: sizes what is not given, and refuses what does not fit."""

from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from math import ceil
from typing import Literal

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.springs import DISC_KEYS, MOST_DISCS, Spring, disc_checks
from clutchwork.couplings.common.tripping import TRIP_MARGIN
from clutchwork.couplings.parameters import Parameters, known
from clutchwork.mechanics.springs import DISC_SIZES, CoilSpring, DiscStack

_COIL_KEYS = ("wire", "coil", "turns")
_DISC_MISMATCH = 0.15  # between a given rate and the stack that is drawn for it
_USUAL_DISCS = 40  # a longer stack rubs in its guide, and a coil is the better spring
_USE_OF_STRENGTH = 0.9  # a spring that we size leaves this much margin for setting it


@dataclass(frozen=True)
class Need:
    """What a clutch asks of its spring. `trip` gives the trip torque for a rate of one and a preload."""

    kind: Literal["coil", "disc"]
    stroke: float
    least_bore: float
    least_outside: float
    trip: Callable[[float], float]


def completed(spring: Spring, p: Parameters, need: Need) -> Spring:
    coil_keys = [key for key in _COIL_KEYS if getattr(spring, key) is not None]
    disc_keys = [key for key in (*DISC_KEYS, "discs") if getattr(spring, key) is not None]
    if spring.kind is None and not coil_keys and not disc_keys:
        with suppress(InputError):
            usual = completed(spring.with_defaults(kind=need.kind), p, need)
            if (usual.discs or 0) <= _USUAL_DISCS:
                return usual
    spring = spring.with_defaults(kind="disc" if disc_keys else "coil", preload=float(ceil(1.5 * need.stroke)))
    if foreign := disc_keys if spring.kind == "coil" else coil_keys:
        raise InputError(f"spring.{foreign[0]} does not belong to a {spring.kind} spring: give one kind's keys only")
    rate = spring.rate
    if rate is None and (spring.wire is None if spring.kind == "coil" else spring.discs is None):
        if p.load.torque is None:
            raise InputError(
                "the spring is not defined: give spring.rate, or its dimensions, or a load.torque to size it for"
            )
        rate = TRIP_MARGIN * p.load.design_torque / need.trip(known(spring.preload))
    return (_coil if spring.kind == "coil" else _stack)(spring, rate, p, need)


def _coil(spring: Spring, rate: float | None, p: Parameters, need: Need) -> Spring:
    def wound(wire: float) -> CoilSpring:
        least = max(need.least_bore + wire + 1, need.least_outside - wire, 5 * wire)
        one_turn = CoilSpring(wire, spring.coil or float(ceil(least)), 1, spring.shear_modulus)
        return replace(one_turn, turns=spring.turns or (4.0 if rate is None else one_turn.rate / rate))

    if spring.wire is not None:
        found = wound(spring.wire)
    elif spring.turns is not None:
        wire = 1.0
        for _ in range(40):
            wire *= (known(rate) / wound(wire).rate) ** 0.25
        found = wound(wire)
    else:
        limit = _USE_OF_STRENGTH * p.allowables.spring_shear(p.material(spring.material)).value / p.load.safety
        deflection = known(spring.preload) + need.stroke
        coils = (wound(step / 10) for step in range(2, 600))
        best = None
        for best in (coil for coil in coils if 2.5 <= coil.turns <= 40 and coil.coil >= 3 * coil.wire):
            if best.shear_stress(deflection) <= limit:
                break
        if best is None:
            raise InputError(f"no coil spring that fits has spring.rate = {rate:.4g}: give its dimensions instead")
        found = best
    size = f"spring.coil = {found.coil:g} with spring.wire = {found.wire:.4g}"
    if (rate is not None and abs(rate / found.rate - 1) > 0.01) or not 1.5 <= found.turns <= 40:
        raise InputError(
            f"spring.rate = {rate:.4g} does not fit {size}, which give {found.rate * found.turns:.4g} N/mm over the "
            "number of turns, 1.5 to 40: leave out the rate or the wire"
        )
    if found.coil < 3 * found.wire:
        raise InputError(f"{size} cannot be wound: the coil must be at least 3 times the wire, and 4 to 16 is usual")
    if found.coil - found.wire < need.least_bore:
        raise InputError(f"{size} does not pass over the sleeve: its bore must be at least {need.least_bore:.4g} mm")
    return spring.with_defaults(wire=found.wire, coil=found.coil, turns=found.turns, rate=found.rate)


def _stack(spring: Spring, rate: float | None, p: Parameters, need: Need) -> Spring:
    given, deflection = [getattr(spring, key) for key in DISC_KEYS], known(spring.preload) + need.stroke

    def stacked(outer: float, inner: float, thickness: float, height: float) -> DiscStack:
        def of(count: int) -> DiscStack:
            return DiscStack(float(outer), float(inner), float(thickness), float(height), count, spring.youngs_modulus)

        if spring.discs is not None:
            return of(spring.discs)
        least = min(ceil(deflection / height), MOST_DISCS)
        # More discs always make a stack softer.
        counts, force = range(least, MOST_DISCS + 1), known(rate) * deflection
        at = bisect_left(counts, -force, key=lambda count: -of(count).force(deflection))
        return min(map(of, counts[max(at - 1, 0) : at + 1]), key=mismatch)

    def mismatch(stack: DiscStack) -> float:
        return 0 if rate is None else abs(stack.force(deflection) / (rate * deflection) - 1)

    if any(given) or spring.discs is not None:
        if missing := [key for key, value in zip(DISC_KEYS, given, strict=True) if value is None]:
            raise InputError(f"a disc spring needs all of its dimensions: add spring.{', spring.'.join(missing)}")
        if not 1.2 <= given[0] / given[1] <= 4 or given[3] > 1.4 * given[2]:
            raise InputError(
                "a disc spring's outer_diameter must be 1.2 to 4 times its inner_diameter, and its cone_height at most "
                f"1.4 times its thickness, or it snaps through; they are {', '.join(f'{x:g}' for x in given)}"
            )
        stack = stacked(*given)
    else:
        sizes = [size for size in DISC_SIZES if size[1] >= need.least_bore and size[0] >= need.least_outside]
        sound = (
            stack
            for stack in (stacked(*size) for size in sizes)
            if mismatch(stack) <= _DISC_MISMATCH and all(c.passed for c in disc_checks(stack, deflection, spring, p))
        )
        if (first := next(sound, None)) is None:
            raise InputError(
                f"no stack of up to {MOST_DISCS} usual disc springs fits, and gives {known(rate):.4g} N/mm over "
                f'{deflection:.3g} mm: change spring.preload, give the discs\' dimensions, or use spring.kind = "coil"'
            )
        stack = first
    if deflection > stack.travel:
        raise InputError(
            f"{stack.count} discs with spring.cone_height = {stack.cone_height:g} lie flat after {stack.travel:.4g} mm,"
            f" but spring.preload and the stroke need {deflection:.4g}: use more spring.discs, or less preload"
        )
    if mismatch(stack) > _DISC_MISMATCH:
        raise InputError(
            f"a rate of {rate:.4g} N/mm does not fit these discs, which give {stack.force(deflection) / deflection:.4g}"
            f" with spring.discs = {stack.count}: give the number of discs without spring.rate, or other discs"
        )
    if stack.inner < need.least_bore:
        raise InputError(f"spring.inner_diameter = {stack.inner:g} must be at least {need.least_bore:.4g} to fit on")
    sizes_found = dict(zip(DISC_KEYS, (stack.outer, stack.inner, stack.thickness, stack.cone_height), strict=True))
    return spring.with_defaults(discs=stack.count, **sizes_found)
