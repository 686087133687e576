"""A half's sleeve: a plain journal for discs and a spring, and beyond it the thread for the nuts.

The proportions are rules of our own.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from clutchwork.couplings.common.fasteners import thread_for
from clutchwork.couplings.common.hubs import Hub, ThreadedHub
from clutchwork.couplings.common.nuts import Nuts
from clutchwork.couplings.common.springs import Pack
from clutchwork.mechanics.lock_nuts import stock_lock_nut
from clutchwork.mechanics.springs import DiscStack
from clutchwork.mechanics.threads import Thread

# In mm on the diameter:
SPRING_PLAY = 0.4
_LEAST_STOCK = 4  # beyond the keyway's corners
_CRESTS_BELOW_NOMINAL = 0.1  # as the class 6g has them, so that the discs pass over the thread
_MOST_DISC_PLAY = 1.5

# On the diameter, over the bore:
_STOCK = 0.25
_MOST_DISC_PLAY_OVER_BORE = 0.04

# Of nuts that are made to suit, in the lesser parts' walls:
_NUT_LENGTH = 2.5
_NUT_WALL = 2
_SPANNER_SLOT = 2


@dataclass(frozen=True)
class Sleeve:
    """Its journal has the nominal diameter of its nuts' thread."""

    nuts: Nuts

    @property
    def thread(self) -> Thread:
        return self.nuts.thread

    @property
    def journal(self) -> float:
        """The radius on which the discs run."""
        return self.thread.size / 2

    @property
    def crests(self) -> float:
        return (self.thread.size - _CRESTS_BELOW_NOMINAL) / 2


def guides_discs(sleeve: Sleeve, bore: float) -> bool:
    return bore - sleeve.thread.size <= max(_MOST_DISC_PLAY, _MOST_DISC_PLAY_OVER_BORE * bore)


def loose_discs(sleeve: Sleeve, pack: Pack) -> Iterator[str]:
    """A warning."""
    if isinstance(pack.spring, DiscStack) and not guides_discs(sleeve, pack.spring.inner):
        yield (
            f"discs with a bore of {pack.spring.inner:g} are loose on the sleeve of {sleeve.thread.size:g}, and can "
            "shift against each other: fit a hard guide tube, which is not drawn, or use discs with a closer bore"
        )


def least_sleeve_diameter(hub: Hub) -> float:
    return thread_for(_least_thread(hub))


def sleeve_for(hub: Hub, room: float, wall: float, least: float = 0.0) -> Sleeve:
    """With stock nuts, if a journal for their thread stays within the radius `room`. `least` is a diameter."""
    least = max(least, _least_thread(hub))
    stock = stock_lock_nut(least)
    if stock is not None and stock.thread / 2 <= room:
        return Sleeve(Nuts.from_stock(stock))
    thread = Thread.fine(thread_for(least))
    rim = thread.size / 2 + _NUT_WALL * wall
    return Sleeve(Nuts(thread=thread, rim=rim, length=_NUT_LENGTH * wall, slot=_SPANNER_SLOT * wall))


def _least_thread(hub: Hub) -> float:
    usual = 2 * hub.key.corner_radius + max(_LEAST_STOCK, _STOCK * hub.bore)
    return max(usual, hub.sleeve or 0) if isinstance(hub, ThreadedHub) else usual
