"""A slotted round nut and its twin, which locks it: from stock, or made to suit."""

from dataclasses import dataclass
from math import pi

from clutchwork.couplings.common.parts import PLAIN_STEEL
from clutchwork.geometry.features import OVERRUN, Slots
from clutchwork.geometry.parts import InnerThread, Part, Pose
from clutchwork.geometry.shapes import ring
from clutchwork.mechanics.lock_nuts import LockNut
from clutchwork.mechanics.threads import Thread

_SLOTS_OF_A_STOCK_NUT = 4

# Those that are made follow rules of our own.
_SLOT_DEPTH = 0.35  # over its width, but never more than half of the nut's wall
_MOST_SLOTS = 8  # so that a spanner with little room to swing finds the next one
_FEWEST_SLOTS = 4
_SLOT_PITCH = 2.5  # at the least, over its width


@dataclass(frozen=True, kw_only=True)
class Nuts:
    """Each is `length` long, reaches out to the radius `rim`, and has slots for a hook spanner, `slot` wide."""

    thread: Thread
    rim: float
    length: float
    slot: float
    stock: LockNut | None = None

    @classmethod
    def from_stock(cls, nut: LockNut) -> "Nuts":
        thread = Thread(float(nut.thread), nut.pitch)
        return cls(thread=thread, rim=nut.outside / 2, length=nut.width, slot=nut.slot_width, stock=nut)

    @property
    def face_radius(self) -> float:
        """How far out a nut bears."""
        return self.rim if self.stock is None else self.stock.face / 2

    def part(self, name: str, start: float, colour: str) -> Part:
        """The first nut begins at the height `start`, and the second lies above it."""
        thread = self.thread
        heights = start, start + self.length
        core = thread.nut_core / 2
        material, density = PLAIN_STEEL
        return Part(
            name=name,
            shape=ring((core, self.rim), heights, self._slots(start)),
            material=material if self.stock is None else "steel",
            density=density,
            colour=colour,
            description=f"slotted nut and lock nut, thread {thread.name}",
            poses=(Pose(), Pose((0.0, 0.0, self.length))),
            bought=self.stock is not None,
            designation="" if self.stock is None else self.stock.designation,
            notes=(f"Countersink the thread at both ends, 120° to Ø{thread.size:g}.",),
            inner_thread=InnerThread(thread, heights),
        )

    def _slots(self, start: float) -> Slots:
        if self.stock is None:
            depth = round(min(_SLOT_DEPTH * self.slot, (self.rim - self.thread.size / 2) / 2), 1)
            count = _MOST_SLOTS if 2 * pi * self.rim >= _SLOT_PITCH * _MOST_SLOTS * self.slot else _FEWEST_SLOTS
        else:
            depth = self.stock.slot_depth
            count = _SLOTS_OF_A_STOCK_NUT
        heights = start - OVERRUN, start + self.length + OVERRUN
        return Slots(self.slot, (self.rim - depth, self.rim + OVERRUN), heights, count)
