"""A keyed hub. Its key lies near the end where the shaft enters, and a set screw holds it on the shaft."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import floor, hypot, pi, sqrt

from clutchwork.core.checks import Check, Kind, function_check, strength_check
from clutchwork.core.loads import Face, Flat, Rod, Round
from clutchwork.couplings.common.ends.base import End
from clutchwork.couplings.common.keyways import key_chamfer
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.corners import fitted
from clutchwork.geometry.features import OVERRUN, CrossHole, Cut, Keyway, Span
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Crosswise, ring, stepped
from clutchwork.mechanics.fatigue.bodies import in_notch
from clutchwork.mechanics.fatigue.elements import KeyFlank
from clutchwork.mechanics.materials import STEEL
from clutchwork.mechanics.profiles import Point
from clutchwork.mechanics.set_screws import SetScrew, set_screw_for
from clutchwork.mechanics.threads import Thread

# The proportions are rules of our own.
_SET_SCREW_OVER_BORE = 0.3  # at the most
_SET_SCREW_OVER_WALL = 1.5  # at the most, which leaves it about four turns of thread
_BESIDE_THE_SET_SCREW = 1.0  # from its axis to the tip, and to the next part, in its diameters
_BEYOND_THE_KEY = 2  # mm of shaft, which close the end of its keyway
_LONGEST_FIT = 1.3  # over the shaft's length; in a longer bore the rest is only clearance
_LARGEST_ROOT = 0.4  # of the key's height within the hub

_KEYWAY_FACTOR = 3  # the peak in a stock root over the nominal stress, as finite elements find it in thin sleeves
_ROUNDING = 1e-9  # mm
_ELEMENTS_ACROSS_A_KEY = 5  # sets their size at the keyway's corners


@dataclass(frozen=True, kw_only=True)
class KeyedEnd(End):
    @cached_property
    def _set_screw(self) -> SetScrew:
        wall = self.radius - self.bore_radius
        return set_screw_for(largest=min(_SET_SCREW_OVER_BORE * self.hub.bore, _SET_SCREW_OVER_WALL * wall), wall=wall)

    @cached_property
    def tip(self) -> float:
        for_the_screw = abs(self.free - self.floor) + 2 * _BESIDE_THE_SET_SCREW * self._set_screw.diameter
        return self.floor + self.way * max(for_the_screw, self.hub.key_length)

    @property
    def _key_setback(self) -> float:
        """From the tip to the key. It never takes the key out of the bore."""
        wanted = 0 if self.key_from is None else abs(self.tip - self.key_from)
        return float(floor(min(wanted, self.span.length - self.hub.key_length) + _ROUNDING))

    @property
    def _key_heights(self) -> Span:
        start = self.tip - self.way * self._key_setback
        return Span(*sorted((start, start - self.way * self.hub.key_length)))

    @property
    def _shaft_length(self) -> float:
        whole = round(self.span.length, 1)
        return whole if self.through else min(self._key_setback + self.hub.key_length + _BEYOND_THE_KEY, whole)

    @property
    def _key_size(self) -> str:
        key = self.hub.key
        return f"{key.width:g} × {key.height:g} × {self.hub.key_length:g}"

    @property
    def description(self) -> str:
        return f"bore {self.hub.bore:g} H7 with a keyway for a key {self._key_size} (DIN 6885-1)"

    @property
    def mounting(self) -> str:
        screw = self._set_screw
        place = "under the set screw's end of the hub" if self.through else "at its end"
        return (
            f"a shaft Ø{self.hub.bore:g} k6 or h6 that enters {self._shaft_length:g}, with a key {self._key_size} "
            f"{place}. Tighten the set screw M{screw.diameter:g} to {screw.tightening_torque:g} N·m, "
            "with locking compound"
        )

    @property
    def notes(self) -> tuple[str, ...]:
        if self.span.length <= _LONGEST_FIT * self._shaft_length:
            return ()
        side = "right" if self.way > 0 else "left"
        return (
            f"The bore and the keyway need their fits only for {self._shaft_length:g} from the {side} end. Beyond, "
            "both may be up to 0.1 larger.",
        )

    @property
    def _outline(self) -> tuple[Point, ...]:
        return (self.radius, self.tip), *stepped((self.bore_radius, self.tip, self.floor))

    @property
    def _keyway(self) -> Keyway:
        """It runs through the whole bore, and points along the x axis."""
        key = self.hub.key
        return Keyway(
            width=key.width,
            radii=(0, key.roof),
            heights=(self.span.start - OVERRUN, self.span.end + OVERRUN),
            shaft=key.shaft,
            key=(key.height, self.hub.key_length),
            root_room=_LARGEST_ROOT * (key.height - key.shaft_depth),
        )

    @property
    def _cuts(self) -> tuple[Cut, ...]:
        return (self._keyway,)

    @property
    def _screw_height(self) -> float:
        return self.tip - self.way * _BESIDE_THE_SET_SCREW * self._set_screw.diameter

    @property
    def _cross_holes(self) -> tuple[CrossHole, ...]:
        thread = Thread.coarse(self._set_screw.diameter)
        reach = 0, self.radius + OVERRUN
        hole = CrossHole(
            diameter=thread.nut_core, height=self._screw_height, reach=reach, turn=self.screw_turn, thread=thread
        )
        return (hole,)

    @property
    def parts(self) -> tuple[Part, ...]:
        screw = self._set_screw
        half_length = screw.length / 2
        return (
            Part(
                name=f"{self.name}_set_screw",
                shape=Crosswise(ring((0.0, screw.diameter / 2), (-half_length, half_length))),
                material="steel 45H",
                density=STEEL["density"],
                colour="#6b5b95",
                description=f"set screw with a cup point, {screw.designation}",
                poses=(Pose((self.bore_radius + half_length, 0, self._screw_height), self.screw_turn),),
                bought=True,
                designation=screw.designation,
            ),
        )

    def check(self, torque: float, p: Parameters) -> Check:
        key = self.hub.key
        bearing_length = key.bearing_length(self.hub.key_length)
        if bearing_length <= 0:
            return function_check(
                f"{self.name}: key's bearing length",
                kind=Kind.KEY_PRESSURE,
                part=self.name,
                value=0,
                limit=0,
                unit="mm",
                passed=False,
                note="a key that is no longer than it is wide has only its round ends, which do not bear",
            )
        chamfer = self._chamfer_of_key(p)
        less_chamfer = f" − {chamfer:g} of chamfer" if chamfer else ""
        materials = p.material(self.hub.material), p.material(p.keys.material)
        limit = p.allowables.key_pressure(*materials)
        return strength_check(
            f"{self.name}: key pressure",
            kind=Kind.KEY_PRESSURE,
            part=self.name,
            value=key.pressure(torque, self.hub.key_length, chamfer),
            limit=limit.value,
            required=p.load.safety,
            note=limit.basis,
            working=(
                f"l = min(length − b, 1.3·d) = min({self.hub.key_length:g} − {key.width:g}, 1.3·{key.shaft:g}); "
                f"p = 2T/(d·(h − t₁)·l) = 2·{torque:.5g}/({key.shaft:g}·({key.height:g} − "
                f"{key.shaft_depth:g}{less_chamfer})·{bearing_length:.4g})"
            ),
            endurance=KeyFlank(materials),
        )

    def wall_checks(self, torque: float, radius: float, p: Parameters) -> tuple[Check, ...]:
        """The wall t behind the keyway's corners takes the key's force along its length l, and Bredt's shear.

        σ = 2T/(d·l·t) and τ = T/(2·A·t), for the area A within the middle of the sleeve's wall. The rule is our own.
        """
        hub = self.hub
        wall = radius - hub.key.corner_radius
        area = pi * ((radius + self.bore_radius) / 2) ** 2
        tension = 2 * torque / (hub.bore * hub.key_length * wall)
        shear = torque / (2 * area * wall)
        limit = p.allowables.notch_stress(p.material(hub.material), hub.key.root_radius)
        check = strength_check(
            f"{self.name}: wall between keyway and thread",
            kind=Kind.SECTION_STRESS,
            part=self.name,
            site="keyway",
            value=_KEYWAY_FACTOR * hypot(tension, sqrt(3) * shear),
            limit=limit.value,
            required=p.load.safety,
            note=f"a rule of our own; {limit.basis}",
            working=(
                f"t = {wall:.3g}; σ = 2T/(d·l·t) = {tension:.4g}; τ = T/(2·A·t) = {shear:.4g}; "
                f"{_KEYWAY_FACTOR}·√(σ² + 3τ²)"
            ),
            endurance=in_notch(p.material(hub.material), hub.key.root_radius),
        )
        return (check,)

    def _chamfer_of_key(self, p: Parameters) -> float:
        """What clears the keyway's root, or zero if a stock key does."""
        asked = p.corners.keyway_radius if p.corners else None
        if asked is None:
            return 0.0
        keyway = self._keyway
        return key_chamfer(replace(keyway, root_radius=fitted(asked, keyway.root_room))) or 0.0

    @property
    def _supports(self) -> tuple[Face, ...]:
        """The bore, and both flanks of the keyway."""
        key = self.hub.key
        heights = self._key_heights
        flanks = (Flat((0, side, 0), -key.width / 2, (0, key.corner_radius), heights) for side in (1.0, -1.0))
        return Round(self.bore_radius, heights), *flanks

    @property
    def _refinements(self) -> tuple[Rod, ...]:
        """At the keyway's corners."""
        key = self.hub.key
        start, end = self._key_heights
        size = key.width / _ELEMENTS_ACROSS_A_KEY
        return tuple(
            Rod((key.roof, y, start), (key.roof, y, end), self.hub.corner_distance, size)
            for y in (key.width / 2, -key.width / 2)
        )
