"""The slip cycle of a coupling that trips, and the choice of the positions in it at which a part is solved.

The rule is our own. Every contact is rated where its pressure is highest, and every other load on a part is
applied where it is largest. A position that is chosen already stands in for such a one only if the load there
is practically the same.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.loads import Contact, PointContact
from clutchwork.core.results import Curve

SAME_LOAD = 0.005
"""Loads that differ by less than this share are the same. It bounds the error of a safety factor."""

_ABOUT_THE_HIGHEST = 0.8  # of a pressure
_ROUNDING = 1e-9  # of two positions that differ by no more, such as mirror images, the earlier one is taken


@dataclass(frozen=True, eq=False, kw_only=True)
class History:
    """One contact over the cycle, on its worst ball or lobe. `angle` is the halves' relative turn, in radians.

    `peak_pressure` is Hertz's, and the force grows as it to the power `load_exponent`. `whole` marks the positions
    at which the patch lies on a single face; None says that it always does. `case_name` is for its worst position.

    All the contacts that are `alike` together carry so many times this one's force. Several balls may bring
    that many `passes` over one spot in a cycle.
    """

    part: str
    name: str
    angle: Floats
    force: Floats
    peak_pressure: Floats
    load_exponent: int = PointContact.load_exponent
    whole: Mask | None = None
    case_name: str = "worst contact"
    alike: float = 1.0
    passes: int = 1

    def holds(self, contact: Contact) -> bool:
        """Whether the contact is this one, at some position, on either of its two bodies."""
        name = contact.name if contact.moment is None else contact.moment.history
        return name == self.name and self.part in (contact.part, contact.counterpart) and contact.force > 0

    @property
    def peaks(self) -> int:
        """How often in a cycle its pressure rises to about its highest."""
        return self.passes * max(int((self._is_high & ~np.roll(self._is_high, 1)).sum()), 1)

    @property
    def turn_at_peak(self) -> float:
        """For how much of the turn it stays there."""
        return float(np.trapezoid(self._is_high.astype(float), self.angle))

    @property
    def _is_high(self) -> Mask:
        return self.peak_pressure >= _ABOUT_THE_HIGHEST * self.peak_pressure.max()

    @property
    def severity(self) -> Floats:
        """At each position, a figure in inverse proportion to the contact's safety factor."""
        return self.peak_pressure**self.load_exponent


@dataclass(frozen=True, eq=False)
class BodyLoad:
    """The size over the cycle of something that stresses a part as a whole: a torque, a spring's force, a bending.

    The contacts that are `rated` are checked at its peak too.
    """

    case_name: str
    size: Floats
    rated: tuple[History, ...] = ()


@dataclass(frozen=True, eq=False)
class SlipCycle:
    """At each position: the halves' relative `turn` in radians, the `torque` in N·mm, and every contact's state."""

    turn: Floats
    torque: Floats
    histories: tuple[History, ...] = ()

    @property
    def trip(self) -> int:
        """The position of the largest torque."""
        return int(self.torque.argmax())

    @property
    def trip_torque(self) -> float:
        return float(self.torque.max())

    @property
    def curve(self) -> Curve:
        return Curve(np.degrees(self.turn), self.torque / 1000)


@dataclass(frozen=True)
class Position:
    """Number `index` of a cycle, which becomes a load case. The contacts that are `rated` are checked there."""

    name: str
    index: int
    rated: tuple[History, ...] = ()


def critical_positions(*watched: History | BodyLoad) -> tuple[Position, ...]:
    """The positions at which one of these is worst. The first that asks for a position names it.

    Where a patch spans two faces, the flatter one relieves it, and Hertz overstates its pressure by an unknown
    amount. So a contact is rated at its worst whole patch too.
    """
    choice = _Choice()
    for each in watched:
        if isinstance(each, BodyLoad):
            choice.cover(each.case_name, each.size, each.rated)
        elif each.whole is None:
            choice.cover(each.case_name, each.severity, (each,))
        else:
            choice.cover(each.case_name, each.severity * each.whole, (each,))
            choice.cover(f"{each.case_name} at a joint", each.severity, (each,))
    return tuple(choice.positions.values())


@dataclass
class _Choice:
    positions: dict[int, Position] = field(default_factory=dict)

    def cover(self, name: str, load: Floats, rated: tuple[History, ...]) -> None:
        """Sees to it that a chosen position has this load's peak, and rates these contacts there."""
        peak = load.max()
        if peak <= 0:
            return
        index = max(self.positions, key=lambda chosen: load[chosen], default=None)
        if index is None or load[index] < (1 - SAME_LOAD) * peak:
            index = int(np.argmax(load >= (1 - _ROUNDING) * peak))
        position = self.positions.get(index, Position(name, index))
        added = (history for history in rated if history not in position.rated)
        self.positions[index] = replace(position, rated=(*position.rated, *added))
