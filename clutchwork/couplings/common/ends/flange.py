"""A flange for a sprocket or a pulley: a boss with six tapped holes, and a spigot that centres it."""

from dataclasses import dataclass
from math import ceil

from clutchwork.core.checks import Check
from clutchwork.core.loads import Face, Round
from clutchwork.couplings.common.ends.base import End
from clutchwork.couplings.common.fasteners import tapped
from clutchwork.couplings.common.screw_checks import shear_check
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.features import OVERRUN, Cut, Holes, Span
from clutchwork.geometry.shapes import stepped
from clutchwork.mechanics.profiles import Point

# The proportions are rules of our own. Those without a unit are in the screws' diameters.
_SCREW_COUNT = 6
_THREAD_DEPTH = 1.5
_HOLE_DEPTH = 2
_LEAST_FLOOR = 0.4  # under a hole
_SPIGOT = 0.8
_LARGEST_ROOT = 0.15  # at a hole's bottom


@dataclass(frozen=True, kw_only=True)
class FlangeEnd(End):
    @property
    def _size(self) -> float:
        return self.hub.flange_screw

    @property
    def _face(self) -> float:
        """The height of the face on which the sprocket lies. A stock one is wide, so all else lies behind it."""
        behind = max(abs(self.free - self.floor) + OVERRUN, (_HOLE_DEPTH + _LEAST_FLOOR) * self._size)
        return self.floor + self.way * ceil(behind)

    @property
    def tip(self) -> float:
        return self._face + self.way * ceil(_SPIGOT * self._size)

    @property
    def bore_radius(self) -> float:
        return 0.0

    @property
    def _screws(self) -> Holes:
        heights = sorted((self._face - self.way * _HOLE_DEPTH * self._size, self._face + self.way * OVERRUN))
        root_room = _LARGEST_ROOT * self._size
        return Holes(self._size, self.hub.flange_circle, Span(*heights), _SCREW_COUNT, root_room=root_room)

    @property
    def _pattern(self) -> str:
        return f"{_SCREW_COUNT} threads M{self._size:g} on Ø{2 * self.hub.flange_circle:g}"

    @property
    def description(self) -> str:
        return f"flange with a spigot of {self.hub.bore:g} h6 and {self._pattern}"

    @property
    def mounting(self) -> str:
        return (
            f"a sprocket or pulley with a bore of Ø{self.hub.bore:g} H7, chamfered 1. It is held by {self._pattern}, "
            f"{_THREAD_DEPTH * self._size:g} deep, with screws of class 8.8, which are not in the parts list. "
            "Its pull is not checked"
        )

    @property
    def callouts(self) -> tuple[tuple[float, str], ...]:
        return ((self.hub.bore / 2, "Ø<> h6"),)

    @property
    def notes(self) -> tuple[str, ...]:
        return (f"Full thread {_THREAD_DEPTH * self._size:g} deep in the flange's holes.",)

    @property
    def _outline(self) -> tuple[Point, ...]:
        spigot = stepped((self.hub.bore / 2, self._face, self.tip), (0.0, self.tip, self.floor))
        return (self.radius, self._face), *spigot

    @property
    def _cuts(self) -> tuple[Cut, ...]:
        return (tapped(self._screws),)

    def check(self, torque: float, p: Parameters) -> Check:
        return shear_check(f"{self.name}: shear in its flange's screws", self.name, self._screws, torque, p)

    @property
    def _supports(self) -> tuple[Face, ...]:
        """The spigot, and the screws along their threads."""
        holes = tapped(self._screws)
        threads = Span(*sorted((self._face - self.way * _THREAD_DEPTH * self._size, self._face)))
        spigot = Round(self.hub.bore / 2, Span(*sorted((self._face, self.tip))))
        return spigot, *(Round(holes.diameter / 2, threads, centre) for centre in holes.centres)
