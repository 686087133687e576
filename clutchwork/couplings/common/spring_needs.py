"""What a clutch asks of the spring that is sized for it."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import Literal

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.springs import (
    Spring,
)
from clutchwork.couplings.common.tripping import trip_margin
from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics.stock import DISCS, DiscSize

# The stiff series A, in the sizes that dealers keep.
_USUAL_DISCS = tuple(disc for disc in DISCS if disc.series == "A" and disc.outer <= 100)


@dataclass(frozen=True)
class Need:
    """What a clutch asks of its spring. `trip` gives the trip torque for a rate of one and a preload.

    `least_trip` gives the same for a clutch that may trip sooner. Of the `usual_discs`, the first that serves is
    taken. If none does, and `any_disc` will do, it is another from stock, or else one that is made to order.
    """

    kind: Literal["coil", "disc"]
    stroke: float
    least_bore: float
    least_outside: float
    trip: Callable[[float], float]
    least_trip: Callable[[float], float] | None = None
    most_outside: float = inf
    usual_discs: tuple[DiscSize, ...] = _USUAL_DISCS
    any_disc: bool = True
    guides: Callable[[float], bool] = lambda _: True  # whether it can guide discs of this bore


def wanted_rate(spring: Spring, p: Parameters, need: Need) -> float:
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
