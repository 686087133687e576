"""How a coupling moves when it slips, overruns or engages: what its life and its transients follow from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.geometry.parts import Part
from clutchwork.geometry.volumes import mass_of

GRAVITY = 9810.0  # mm/s²

_MOVING_SHARE_OF_A_SPRING = 1 / 3


@dataclass(frozen=True, eq=False, kw_only=True)
class Cam:
    """A coupling that trips, as a cam that lifts a follower against its `spring`: a force for each lift.

    The arrays run over the halves' `turn`, from rest. The last `period` of that repeats while it slips. The torques,
    in N·mm, are those that turn it `forwards`, and that hold it as it turns `backwards`; friction parts them. One
    that slips only forwards has a turn at which its follower is `caught` by the next seat, and locks backwards.
    """

    turn: Floats
    lift: Floats
    spring: Callable[[Floats], Floats]
    forwards: Floats
    backwards: Floats
    period: float
    caught: float | None = None

    @classmethod
    def mirrored(cls, turn: Floats, lift: Floats, spring: Callable[[Floats], Floats], torque: Floats) -> "Cam":
        """From one whole period whose second half is the mirror image of its first, at mirrored positions."""
        return cls(
            turn=turn,
            lift=lift,
            spring=spring,
            forwards=torque,
            backwards=-torque[::-1],
            period=float(turn[-1]),
        )

    @property
    def per_turn(self) -> float:
        return 2 * pi / self.period

    @property
    def mean_torque(self) -> float:
        """While it slips. The spring ends each period as it began, so all of this work becomes heat."""
        turn, torque = self._ratcheting
        return float(np.trapezoid(torque, turn) / self.period)

    @property
    def reversal(self) -> float:
        """While it slips: the peak of the torque with which it pulls itself along, over the trip torque."""
        _, torque = self._ratcheting
        return float(np.clip(-torque.min() / self.forwards.max(), 0, 1))

    @property
    def _ratcheting(self) -> tuple[Floats, Floats]:
        start = self.turn[-1] - self.period
        turn: Floats = np.r_[start, self.turn[self.turn > start]]
        return turn, np.interp(turn, self.turn, self.forwards)


@dataclass(frozen=True, kw_only=True)
class Follower:
    """What the cam moves: a `mass` in kg, reduced to its lift. The parts that are named as `carried` lie between the
    halves, and turn with the driving one but for the backlash. They wind up by `wind_up` under the trip torque.
    """

    mass: float
    carried: tuple[str, ...]
    wind_up: float


@dataclass(frozen=True, kw_only=True)
class Overrun:
    """A freewheel that is driven backwards: its mean `drag` in N·mm.

    Its balls may strike a `mouth`, in a part of that material, so many times `per_turn`.
    """

    drag: float
    mouth: tuple[PointContact, Material] | None = None
    per_turn: int = 0


@dataclass(frozen=True, kw_only=True)
class Motion:
    """The parts that are named as `driving` turn with the motor, and all others with the load.

    A freewheel has an `overrun`, and may have to make a `free_turn` before it engages. A coupling that trips has a
    `cam`, unless it locks. It has no `follower` if what the cam moves is too light to count.
    """

    driving: tuple[str, ...]
    free_turn: float = 0.0
    overrun: Overrun | None = None
    cam: Cam | None = None
    follower: Follower | None = None


def names_of(parts: Iterable[Part]) -> tuple[str, ...]:
    return tuple(part.name for part in parts)


def mass_named(parts: Iterable[Part], *names: str) -> float:
    """In kg, of all their pieces."""
    return sum(mass_of(part) for part in parts if part.name in names)


def spring_mass(parts: Iterable[Part], name: str) -> float:
    """What a spring adds to the mass on its moving end."""
    return _MOVING_SHARE_OF_A_SPRING * mass_named(parts, name)


def wind_up_at_trip(cycle: SlipCycle, contacts: Iterable[PointContact]) -> float:
    """By virtual work, γ = Σ N·δ/T over all contacts. Hertz's approach δ grows as the force N to the power 2/3."""
    work = 0.0
    at_hand = list(contacts)
    for history in cycle.histories:
        on_it = [contact for contact in at_hand if history.holds(contact)]
        if on_it:
            contact = min(on_it, key=lambda each: abs(each.force - history.force[cycle.trip]))
            force = float(history.force[cycle.trip])
            work += history.alike * force * contact.hertz.approach * (force / contact.force) ** (2 / 3)
    return work / cycle.trip_torque


def flung_force(mass: float, radius: float, rpm: float) -> float:
    """F = m·(ω²·R + g), in N for a mass in kg: the most with which loose balls or rollers press outwards."""
    return mass * ((rpm * pi / 30) ** 2 * radius + GRAVITY) / 1000
