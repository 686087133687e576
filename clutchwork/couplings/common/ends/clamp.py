"""A clamp hub: a split collar with one screw closes the hub's thin, slit end on a plain shaft."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, hypot, pi, sqrt

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.core.loads import Face, Round
from clutchwork.couplings.common.ends.base import End
from clutchwork.couplings.common.fasteners import HEAD_RADIUS, screw_for, screw_length, screw_shape, socket_screw
from clutchwork.couplings.common.parts import PLAIN_STEEL
from clutchwork.couplings.common.screw_checks import torque_for_preload
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.features import OVERRUN, CrossHole, Cut, Slots, Span
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Crosswise, ring, stepped
from clutchwork.mechanics.profiles import Point
from clutchwork.mechanics.stock import nearest_screw
from clutchwork.mechanics.threads import Thread

# These are rules of our own. The first are over the bore.
_WALL = 0.12
_SCREW = 1 / 3
_SLIT = 0.07
_FREE_TO_BEND = 0.2  # between the slits' roots and the collar

# In the screw's diameters:
_COLLAR_WIDTH = 2.3
_COUNTERBORE = 2 * HEAD_RADIUS + 0.1
_SCREW_BEYOND_HUB = 0.65  # to its axis
_RIM = 0.2  # beyond the head's seat
_LEAST_ENGAGEMENT = 1.2

# In mm:
_LEAST_WALL = 1.5
_SMALLEST_SCREW = 3
_NARROWEST_SLIT = 1
_BEFORE_THE_SLITS = 2  # from the next part
_LARGEST_ROOT = 0.4  # of a slit's width

_PRELOAD_STRESS = 630.0  # MPa: 0.7 of the yield strength of class 10.9
_LEFT_TO_CLAMP = 0.8  # of the preload, once the collar and the hub have closed their clearances
_FRICTION = 0.12  # of dry, clean steel on steel


@dataclass(frozen=True, kw_only=True)
class ClampEnd(End):
    @cached_property
    def _screw(self) -> float:
        return screw_for(max(_SCREW * self.hub.bore, _SMALLEST_SCREW))

    @property
    def _thin_radius(self) -> float:
        wall = max(_WALL * self.hub.bore, _LEAST_WALL)
        return min(ceil(2 * (self.bore_radius + wall)) / 2, self.radius)

    @property
    def _slit(self) -> float:
        return max(round(2 * _SLIT * self.hub.bore) / 2, _NARROWEST_SLIT)

    @property
    def _width(self) -> float:
        """The collar's."""
        return float(ceil(_COLLAR_WIDTH * self._screw))

    @property
    def _slit_length(self) -> float:
        return ceil(_FREE_TO_BEND * self.hub.bore) + self._width

    @property
    def tip(self) -> float:
        return self.free + self.way * (_BEFORE_THE_SLITS + self._slit_length)

    @property
    def _grip(self) -> Span:
        return self.last(self._width)

    @property
    def _preload(self) -> float:
        return _PRELOAD_STRESS * Thread.coarse(self._screw).stress_area

    @property
    def description(self) -> str:
        return f"bore {self.hub.bore:g} H7, slit for a clamp"

    @property
    def mounting(self) -> str:
        torque = torque_for_preload(self._screw, self._preload)
        return (
            f"a plain shaft Ø{self.hub.bore:g} h6 that enters at least {self._slit_length:g}, dry and free of grease. "
            f"Set the collar flush, with its slit over one of the hub's, and tighten its oiled screw "
            f"M{self._screw:g} to {torque:g} N·m"
        )

    @property
    def callouts(self) -> tuple[tuple[float, str], ...]:
        return ((self.bore_radius, "Ø<> H7"),)

    @property
    def _outline(self) -> tuple[Point, ...]:
        thin = stepped((self._thin_radius, self.free, self.tip), (self.bore_radius, self.tip, self.floor))
        return (self.radius, self.free), *thin

    @property
    def _cuts(self) -> tuple[Cut, ...]:
        root = self.tip - self.way * self._slit_length
        low, high = sorted((root, self.tip + self.way * OVERRUN))
        slits = Slots(
            width=self._slit,
            radii=(self.bore_radius / 2, self._thin_radius + OVERRUN),
            heights=(low, high),
            count=2,
            turn=pi / 2,
            root_room=_LARGEST_ROOT * self._slit,
        )
        return (slits,)

    @property
    def _offset(self) -> float:
        """From the axis to the screw's."""
        return round(self._thin_radius + _SCREW_BEYOND_HUB * self._screw, 1)

    @property
    def _seat(self) -> float:
        """From the collar's slit to the head's seat, which is far enough not to break into its bore."""
        return float(ceil(sqrt(self._thin_radius * self._screw)))

    @property
    def collar_radius(self) -> float:
        round_the_seat = hypot(self._seat, self._offset + _COUNTERBORE * self._screw / 2)
        return ceil(2 * (round_the_seat + _RIM * self._screw)) / 2

    @property
    def parts(self) -> tuple[Part, ...]:
        return self._collar(), self._clamp_screw()

    def _collar(self) -> Part:
        """Its slit is on the y axis, and the screw's head towards +x."""
        start, end = self._grip
        beyond = self.collar_radius + OVERRUN
        slit = Slots(self._slit, (self.bore_radius, beyond), (start - OVERRUN, end + OVERRUN), turn=pi / 2)
        thread = Thread.coarse(self._screw)

        def hole(diameter: float, reach: tuple[float, float], thread: Thread | None = None) -> CrossHole:
            return CrossHole(
                diameter=diameter, height=self._grip.middle, reach=reach, offset=self._offset, thread=thread
            )

        holes = (
            hole(thread.nut_core, (-beyond, 0), thread),
            hole(nearest_screw(self._screw).hole, (0, beyond)),
            hole(round(_COUNTERBORE * self._screw, 1), (self._seat, beyond)),
        )
        shape = replace(ring((self._thin_radius, self.collar_radius), self._grip, slit), cross_holes=holes)
        return Part(f"{self.name}_clamp", shape, *PLAIN_STEEL, "#5b6770", "split clamp collar")

    def _clamp_screw(self) -> Part:
        through = self._seat + sqrt(self.collar_radius**2 - self._offset**2)
        length = screw_length(room=through, least=self._seat + _LEAST_ENGAGEMENT * self._screw)
        return replace(
            socket_screw(self._screw, length, grade="10.9"),
            name=f"{self.name}_clamp_screw",
            shape=Crosswise(screw_shape(self._screw, length)),
            poses=(Pose((self._seat, self._offset, self._grip.middle)),),
        )

    def check(self, torque: float, p: Parameters) -> Check:
        """T = 2·f·F·d. The screw's force F and the collar's back press each half of the hub on the shaft with 2F."""
        force = _LEFT_TO_CLAMP * self._preload
        slipping = 2 * _FRICTION * force * self.hub.bore / 1000
        return strength_check(
            f"{self.name}: torque on its clamp",
            kind=Kind.CLAMP_TORQUE,
            part=self.name,
            value=torque / 1000,
            limit=slipping,
            unit="N·m",
            required=p.load.safety,
            note=f"it slips on a dry shaft at a friction of {_FRICTION:g}; a rule of our own",
            working=(
                f"it slips at 2·f·F·d = 2·{_FRICTION:g}·{force:.4g}·{self.hub.bore:g} N·mm = {slipping:.4g} N·m; "
                "the torque T"
            ),
        )

    @property
    def _supports(self) -> tuple[Face, ...]:
        return (Round(self.bore_radius, self._grip, clamped=True),)
