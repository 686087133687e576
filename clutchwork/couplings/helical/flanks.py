"""A limiter's contacts with one half over the slip cycle, and the load cases that they make."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import cos

import numpy as np

from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.loads import LoadCase, Moment, PointContact
from clutchwork.couplings.common.slip_cycle import BodyLoad, History, Position, critical_positions
from clutchwork.couplings.helical.contacts import Pressing, flank_contact, on_inner_half, on_outer_half
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.passage import Passage
from clutchwork.couplings.helical.touches import repeated
from clutchwork.couplings.helical.tracks import Tracks

# These are rules of our own.
_LIGHT = 0.02  # a second contact with less than this share of the loaded flank's force is left out
_AT_THE_FACE = 0.1  # in ball radii; one that lies nearer to the face is left to the check of guidance
_WHOLE = 1.15  # in semi-axes: a patch whose centre is this far from a joint lies clear of it

# The stroke in a contact's name has this many decimals.
_FEWEST_DECIMALS = 2
_MOST_DECIMALS = 5


@dataclass(frozen=True, kw_only=True)
class Flanks:
    """`loaded` is the contact on the flank that drives, and `second` that on the other flank or the floor."""

    p: Helical
    passage: Passage
    torques: Floats
    loaded: Pressing
    second: Pressing

    @property
    def histories(self) -> tuple[History, ...]:
        return self._loaded_history, *self._second_histories

    @cached_property
    def positions(self) -> tuple[Position, ...]:
        """The half is solved where the torque peaks, and again where a contact is worse than there."""
        at_trip = BodyLoad("largest torque", self.torques, rated=(self._loaded_history,))
        return critical_positions(at_trip, *self.histories)

    def case(self, position: Position) -> LoadCase:
        """A second contact is rated wherever it bears. Where only that is at its worst, the first just pushes."""
        loaded = self.on_loaded_flank(position.index)
        second: tuple[PointContact, ...] = ()
        if self._second_bears[position.index]:
            second = (self._contact(self.second, self.loaded.grooves.profile.second_surface, position.index),)
        if self._loaded_history in position.rated:
            return LoadCase(position.name, (loaded, *second), speed=self.p.load.spin)
        return LoadCase(position.name, second, speed=self.p.load.spin, pushes=(loaded,))

    def on_loaded_flank(self, index: int) -> PointContact:
        bend = self.loaded.grooves.path.bend
        in_mouth = bend is not None and self.loaded.stations[index] >= bend.start
        return self._contact(self.loaded, "mouth" if in_mouth else "flank", index)

    def _contact(self, over_cycle: Pressing, place: str, index: int) -> PointContact:
        name = f"{place} at {self.passage.travel[index]:.{self._decimals}f} mm of stroke"
        history = self._loaded_history.name if over_cycle is self.loaded else place
        contact = flank_contact(self.p, name, over_cycle.at(index), site=place)
        return replace(contact, moment=Moment(history, float(self.passage.turn[index])))

    @cached_property
    def _decimals(self) -> int:
        """The digits that tell the positions' strokes apart in a name. Round the mouth's end they lie close."""
        strokes = [float(self.passage.travel[position.index]) for position in self.positions]
        for decimals in range(_FEWEST_DECIMALS, _MOST_DECIMALS):
            if len({round(stroke, decimals) for stroke in strokes}) == len(strokes):
                return decimals
        return _MOST_DECIMALS

    @cached_property
    def _second_bears(self) -> Mask:
        """The positions at which the second contact has a force worth rating, and a surface to bear on."""
        pressed = self.second.force > _LIGHT * self.loaded.force
        if not pressed.any():
            return pressed
        if self.loaded.grooves.mirrored:  # the mirror image takes the second flank away on its side of the seat
            pressed &= self.second.place[:, 1] * self.loaded.place[:, 1] > 0
        return pressed & (self.second.above_face > _AT_THE_FACE * self.second.radius)

    @cached_property
    def _loaded_history(self) -> History:
        return self._history(self.loaded, "flank", case_name=History.case_name)

    @cached_property
    def _second_histories(self) -> tuple[History, ...]:
        if not self._second_bears.any():
            return ()
        name = self.loaded.grooves.profile.second_surface
        bearing = replace(self.second, force=np.where(self._second_bears, self.second.force, 0))
        return (self._history(bearing, name, case_name=f"worst {name}"),)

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
            alike=1 / self.p.balls.worst_share,
        )


def inner_flanks(p: Helical, tracks: Tracks, passage: Passage, torques: Floats, tangential: Floats) -> Flanks:
    """The worst ball, under this `tangential` force, slides back along the inner path and drags the half that way."""
    side = passage.balance.inner
    stations = -passage.travel / cos(tracks.inner.path.heading)
    loaded = on_inner_half(p, tracks, stations, side.touch, tangential * side.force, drag=-p.friction)
    second = _second_contact(loaded, tangential * side.second_force)
    return Flanks(p=p, passage=passage, torques=torques, loaded=loaded, second=second)


def outer_flanks(p: Helical, tracks: Tracks, passage: Passage, torques: Floats, tangential: Floats) -> Flanks:
    """The same ball slides forwards along the outer path."""
    side = passage.balance.outer
    loaded = on_outer_half(p, tracks, passage.stations, side.touch, tangential * side.force, drag=p.friction)
    second = _second_contact(loaded, tangential * side.second_force)

    # The raceway of the groove before runs into this one, and takes its second flank away up to its own contact.
    across, _ = second.point
    raceway = tracks.ball_height - tracks.stroke
    second = replace(second, face=max(tracks.face, raceway + float(np.abs(across).max())))
    return Flanks(p=p, passage=passage, torques=torques, loaded=loaded, second=second)


def _second_contact(loaded: Pressing, force: Floats) -> Pressing:
    return replace(loaded, touch=repeated(loaded.grooves.profile.second_touch(), len(force)), force=force)
