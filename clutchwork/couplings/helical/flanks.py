"""A limiter's contacts with one half over the slip cycle, and the load cases that they make."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import cos

import numpy as np

from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.loads import LoadCase, PointContact
from clutchwork.couplings.common.slip_cycle import BodyLoad, History, Position, critical_positions
from clutchwork.couplings.helical.contacts import Pressing, flank_contact
from clutchwork.couplings.helical.operation import pressing, worst_share
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.passage import Passage
from clutchwork.couplings.helical.statics import repeated
from clutchwork.couplings.helical.tracks import Tracks

_LIGHT = 0.02  # a second contact with less than this share of the first one's force is left out
_AT_THE_FACE = 0.1  # in ball radii; one that lies nearer to the face is left to the check of guidance
_FEWEST_DECIMALS = 2
_MOST_DECIMALS = 5
_WHOLE = 1.15  # in semi-axes: a patch whose centre is this far from a joint lies clear of it


@dataclass(frozen=True)
class Flanks:
    """`main` is the loaded flank's contact, and `second` that on the other flank or the floor."""

    p: Helical
    passage: Passage
    torques: Floats
    main: Pressing
    second: Pressing

    @classmethod
    def of(cls, p: Helical, half: str, tracks: Tracks, passage: Passage, torques: Floats) -> "Flanks":
        tangential = torques / passage.pitch_radius * worst_share(p)
        if half == "outer":
            side = passage.balance.outer
            main = pressing(p, half, tracks, passage.stations, side.touch, tangential * side.force)
            main = replace(main, drag=p.friction, face=tracks.face)
        else:
            side = passage.balance.inner
            stations = -passage.travel / cos(tracks.inner.path.heading)
            main = replace(pressing(p, half, tracks, stations, side.touch, tangential * side.force), drag=-p.friction)
        touch = repeated(main.grooves.profile.second_touch(), len(torques))
        return cls(p, passage, torques, main, replace(main, touch=touch, force=tangential * side.second_force))

    @property
    def histories(self) -> tuple[History, ...]:
        return self._main_history, *self._second_histories

    @cached_property
    def positions(self) -> tuple[Position, ...]:
        """The half is solved where the torque peaks, and again where a contact is worse than there."""
        at_trip = BodyLoad("largest torque", self.torques, rated=(self._main_history,))
        return critical_positions(at_trip, *self.histories)

    def case(self, where: Position) -> LoadCase:
        """A second contact is rated wherever it bears. Where only that is at its worst, the first is not."""
        main = self.on_loaded_flank(where.index)
        second: tuple[PointContact, ...] = ()
        if self._second_bears[where.index]:
            second = (self._contact(self.second, self.main.grooves.profile.second_surface, where.index),)
        if self._main_history in where.rated:
            return LoadCase(where.name, (main, *second), speed=self.p.load.spin)
        return LoadCase(where.name, second, speed=self.p.load.spin, pushes=(main,))

    def on_loaded_flank(self, index: int) -> PointContact:
        bend = self.main.grooves.path.bend
        in_mouth = bend is not None and self.main.stations[index] >= bend.start
        return self._contact(self.main, "mouth" if in_mouth else "flank", index)

    def _contact(self, over_cycle: Pressing, place: str, index: int) -> PointContact:
        name = f"{place} at {self.passage.travel[index]:.{self._decimals}f} mm of stroke"
        return flank_contact(self.p, name, over_cycle.at(index))

    @cached_property
    def _decimals(self) -> int:
        """The digits that tell the positions' strokes apart in a name. Round the mouth's end they lie close."""
        strokes = [float(self.passage.travel[where.index]) for where in self.positions]
        for decimals in range(_FEWEST_DECIMALS, _MOST_DECIMALS):
            if len({round(stroke, decimals) for stroke in strokes}) == len(strokes):
                return decimals
        return _MOST_DECIMALS

    @cached_property
    def _second_bears(self) -> Mask:
        pressed = self.second.force > _LIGHT * self.main.force
        if not pressed.any():
            return pressed
        return pressed & (self.second.above_face > _AT_THE_FACE * self.second.radius)

    @cached_property
    def _main_history(self) -> History:
        return self._history(self.main, "flank", History.case_name)

    @cached_property
    def _second_histories(self) -> tuple[History, ...]:
        if not self._second_bears.any():
            return ()
        name = self.main.grooves.profile.second_surface
        bearing = replace(self.second, force=np.where(self._second_bears, self.second.force, 0))
        return (self._history(bearing, name, f"worst {name}"),)

    def _history(self, over_cycle: Pressing, name: str, case_name: str) -> History:
        patches = over_cycle.patches()
        return History(
            part=over_cycle.part,
            name=name,
            angle=self.passage.turn,
            force=over_cycle.force,
            peak_pressure=patches.peak_pressure,
            whole=over_cycle.room_along() > _WHOLE * patches.semi_along,
            case_name=case_name,
        )
