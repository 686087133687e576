"""Sizes a stack of disc springs, and refuses one that does not fit."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil, floor

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.spring_checks import disc_checks, suffices
from clutchwork.couplings.common.spring_needs import Need, wanted_rate
from clutchwork.couplings.common.springs import (
    DISC_DIMENSIONS,
    MOST_DISCS,
    Spring,
)
from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics.springs import DiscStack
from clutchwork.mechanics.stock import DISCS, DiscSize

# These are rules of our own, from usual practice.
_DISC_MISMATCH = 0.15  # between a given rate and the stack that is drawn for it
_CLOSE_MATCH = 0.04  # of a size that is taken rather than one that is made to order
_DIAMETER_RATIOS = (1.2, 4)
_TALLEST_CONE = 1.4  # over the thickness; beyond √2 the force falls as the disc flattens

# A disc that is made to order:
_USUAL_RATIO = 2  # of its diameters
_SOFTEST_CONE = 1.0  # its height over the thickness; a taller one's force hardly follows the nut
_USED_TRAVEL = 0.7  # of the cone height, which leaves some for a higher setting
_STEP = 0.05  # mm

_DiscSize = tuple[float, float, float, float]  # as in DISC_DIMENSIONS


def completed_stack(spring: Spring, p: Parameters, need: Need) -> Spring:
    deflection = spring.preload + need.stroke
    if spring.has("discs"):
        rate = spring.rate
        stack = given_stack(spring, p)
    else:
        rate = wanted_rate(spring, p, need)
        if any(spring.has(key) for key in DISC_DIMENSIONS):
            stack = _nearest_stack(spring, p, _given_size(spring), rate, deflection)
        else:
            stack = _chosen_stack(spring, rate, p, need)
    _refuse_unfit_stack(stack, rate, deflection, need)
    return spring.with_defaults(
        discs=stack.count,
        outer_diameter=stack.outer,
        inner_diameter=stack.inner,
        thickness=stack.thickness,
        cone_height=stack.cone_height,
    )


def given_stack(spring: Spring, p: Parameters) -> DiscStack:
    return _stack(spring, p, _given_size(spring), spring.discs)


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


def _chosen_stack(spring: Spring, rate: float, p: Parameters, need: Need) -> DiscStack:
    stack = next(_stock_stacks(need.usual_discs, _DISC_MISMATCH, spring, rate, p, need), None)
    if stack is None and need.any_disc:
        with_room = (disc for disc in DISCS if disc.outer <= need.most_outside)
        others = _stock_stacks(with_room, _CLOSE_MATCH, spring, rate, p, need)
        stack = min(others, key=lambda stack: stack.free_length, default=None) or _to_order(spring, rate, p, need)
    if stack is None:
        raise InputError(
            f"no stack of up to {MOST_DISCS} disc springs fits, and gives {rate:.4g} N/mm over "
            f"{spring.preload + need.stroke:.3g} mm: change spring.preload, give the discs' dimensions, or use "
            'spring.kind = "coil"'
        )
    return stack


def _stock_stacks(
    discs: Iterable[DiscSize], mismatch: float, spring: Spring, rate: float, p: Parameters, need: Need
) -> Iterator[DiscStack]:
    """Those of these sizes that fit, come within the `mismatch` of the rate, and pass their checks."""
    deflection = spring.preload + need.stroke
    for disc in discs:
        if disc.inner >= need.least_bore and disc.outer >= need.least_outside and need.guides(disc.inner):
            stack = _nearest_stack(spring, p, disc.size, rate, deflection)
            if _mismatch(stack, rate, deflection) <= mismatch and _passes(stack, spring, p, deflection):
                yield stack


def _passes(stack: DiscStack, spring: Spring, p: Parameters, deflection: float) -> bool:
    return suffices(disc_checks(stack, p.material(spring.material), p, deflection=deflection), p)


def _to_order(spring: Spring, rate: float, p: Parameters, need: Need) -> DiscStack | None:
    """The fewest discs that fill the room on a sleeve, give the rate, and pass their checks."""
    inner = ceil(2 * need.least_bore) / 2
    outer = floor(min(_USUAL_RATIO * inner, need.most_outside))
    least_ratio, _ = _DIAMETER_RATIOS
    if not inner or outer < least_ratio * inner:
        return None
    deflection = spring.preload + need.stroke
    for count in range(2, MOST_DISCS + 1, 2):
        cone_height = ceil(deflection / (count * _USED_TRAVEL) / _STEP) * _STEP
        disc = _stack(spring, p, (outer, inner, 1, round(cone_height, 2)), count)
        stack = replace(disc, thickness=round(disc.thickness_for(rate * deflection, deflection), 2))
        if stack.cone_height <= _SOFTEST_CONE * stack.thickness and _passes(stack, spring, p, deflection):
            return stack
    return None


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
