"""What holds the halves together and lets them turn: the bush, the thrust bearing, its shim and collar, and the nuts.

The collar sits on the journal's end, and centres the bearing on a spigot. The nuts clamp it against that end. The shim
lies between the collar and the bearing, and is ground until the balls have their play in the slots.

Every size across the axis is a radius unless its name says otherwise. The proportions are rules of our own.
"""

from dataclasses import dataclass
from math import ceil

from clutchwork.couplings.common.fasteners import thread_for
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.nuts import Nuts
from clutchwork.couplings.common.thrust_bearings import thrust_bearing_for
from clutchwork.geometry.features import Span
from clutchwork.mechanics.bearings import StockBush, ThrustBearing, stock_bush
from clutchwork.mechanics.lock_nuts import stock_lock_nut
from clutchwork.mechanics.threads import Thread

# In mm:
_LEAST_THREAD_STOCK = 3  # on the diameter, beyond the keyway's corners
_JOURNAL_STEP = 2  # on the diameter, from the thread
_SPIGOT_WALL = 1
_SPIGOT_SETBACK = 0.5  # from the driven half's back; it still centres the washer there
_BUSH_SETBACK = 0.5  # from each face
_SHIM = 1.5
_SPARE_THREAD = 2  # beyond the nuts

_THREAD_STOCK = 0.2  # on the diameter, over the bore

# In the lesser parts' walls:
_BUSH_WALL = 0.8
_COLLAR_THICKNESS = 1.5
_NUT_LENGTH = 2
_NUT_WALL = 2
_SPANNER_SLOT = 2


@dataclass(frozen=True, kw_only=True)
class Bearings:
    """The bush sits in the driven half's `bore`. It is a `stock_bush`, unless none has room."""

    journal: float
    journal_end: float
    bore: float
    bush: Span
    stock_bush: StockBush | None

    thrust_bearing: ThrustBearing
    shim: Span
    collar: Span  # its flange
    spigot_end: float
    nuts: Nuts

    @property
    def bearing_radii(self) -> tuple[float, float]:
        return self.thrust_bearing.bore / 2, self.thrust_bearing.outside / 2

    @property
    def nuts_span(self) -> Span:
        return Span(self.collar.start - 2 * self.nuts.length, self.collar.start)

    @property
    def thread_span(self) -> Span:
        """From the hub's end to the relief, which lies within the collar."""
        return Span(self.nuts_span.start - _SPARE_THREAD, self.journal_end - self.nuts.thread.relief_width)


def least_journal(hub: Hub) -> float:
    """That of a hub whose nuts and bush are made to suit."""
    return (thread_for(_least_thread(hub)) + _JOURNAL_STEP) / 2


def bearings_of(hub: Hub, driven: Span, *, room: float, rim: float, wall: float) -> Bearings:
    """For a driven half between these heights. The journal may fill the `room`, and the bearing reach to the `rim`."""
    nuts = _nuts(hub, room, wall)
    journal = (nuts.thread.size + _JOURNAL_STEP) / 2
    bush_room = Span(driven.start + _BUSH_SETBACK, driven.end - _BUSH_SETBACK)
    bush = stock_bush(least_bore=2 * journal, longest=bush_room.length)
    if bush is None or bush.outside / 2 > room + wall:
        bush = None
        bore = journal + _BUSH_WALL * wall
        bush_span = bush_room
    else:
        journal = bush.bore / 2
        bore = bush.outside / 2
        bush_span = Span(bush_room.start, bush_room.start + bush.length)

    bearing = thrust_bearing_for(least_bore=2 * max(journal + _SPIGOT_WALL, bore), largest_outside=2 * rim)
    shim_end = driven.start - bearing.height
    shim = Span(shim_end - _SHIM, shim_end)
    collar_thickness = ceil(max(_COLLAR_THICKNESS * wall, nuts.thread.relief_width))
    return Bearings(
        journal=journal,
        journal_end=shim.end,
        bore=bore,
        bush=bush_span,
        stock_bush=bush,
        thrust_bearing=bearing,
        shim=shim,
        collar=Span(shim.start - collar_thickness, shim.start),
        spigot_end=driven.start - _SPIGOT_SETBACK,
        nuts=nuts,
    )


def _least_thread(hub: Hub) -> float:
    return 2 * hub.key.corner_radius + max(_LEAST_THREAD_STOCK, _THREAD_STOCK * hub.bore)


def _nuts(hub: Hub, room: float, wall: float) -> Nuts:
    stock = stock_lock_nut(_least_thread(hub))
    if stock is not None and stock.thread + _JOURNAL_STEP <= 2 * room:
        return Nuts.from_stock(stock)
    thread = Thread.fine(thread_for(_least_thread(hub)))
    rim = thread.size / 2 + _NUT_WALL * wall
    return Nuts(thread=thread, rim=rim, length=_NUT_LENGTH * wall, slot=_SPANNER_SLOT * wall)
