"""A ring between two covers that are screwed to it, and run on flanged bushes. One cover may carry a hub.

Each cover has a lip that grips the ring's rim, and so centres it. Within the ring's bore its face is relieved, so that
only the bush's flange touches what turns inside.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, pi

from clutchwork.core.errors import InputError
from clutchwork.core.loads import Face, Round, end_faces
from clutchwork.couplings.common.bushes import bush_part
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.common.fasteners import clearing, screw_for, screw_length, screws_part, tapped
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.parts import PLAIN_STEEL, RUNNING_CLEARANCE
from clutchwork.couplings.common.screw_checks import tightening_torque
from clutchwork.couplings.common.stacks import CLEAR, CLOSE, LOOSE, THIN, Chain, Link
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.features import OVERRUN, Holes, Span
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Turned, stepped, without_idle_corners
from clutchwork.mechanics.profiles import Point
from clutchwork.mechanics.stock import SHAFTS

# In mm.
END_FLOAT = 0.15  # between what turns inside and each bush
_LEAST_END_FLOAT = 0.05  # of both together
RELIEF = 0.3  # of a cover's face
_CLEAR_OF_THE_BORE = 0.5  # from a bush's flange to the ring's bore
_ROUND_THE_FLANGE = 0.25  # in its recess, so that only the seat centres a bush

# The proportions are rules of our own. Those without a unit are in the screws' diameters.
_SCREW_COUNT = 6
_SCREW_SIZE = 0.2  # of the ring's inner radius
_USUAL_WALL = 2.6
_FULL_WALL = 2.5  # a thinner wall gets smaller screws
_LEAST_WALL = 1.5
_KEYWAY_RELIEF = 0.3  # mm beyond the keyway's corners
_PLATE = 0.13  # over the ring's inner radius
_BEHIND_THE_JOURNAL = 1  # mm to the carrier's floor
_LIP_WALL = 0.04  # over the rim's radius
_LIP_LENGTH = 0.07
_LEAST_LIP = 1.5  # mm, for both

_FAR_COLOUR = "#7d8b97"


def wall_for(inside: float) -> float:
    """The usual wall of a ring of this bore's radius, with room for its screws."""
    return _USUAL_WALL * screw_for(_SCREW_SIZE * inside)


@dataclass(frozen=True)
class Casing:
    """`journal`, `inside` and `rim` are radii, and `faces` the heights of the two bushes' flanges.

    The ring fills that length, unless the near cover has a `skirt`. That is the outline of a bore which reaches from
    the flange up to the ring.
    """

    journal: float
    inside: float
    rim: float
    faces: tuple[float, float]
    hub: Hub | None = None
    skirt: tuple[Point, ...] = ()

    def refuse_conflicts(self, key: str, hub_table: str) -> None:
        """`key` is the one that sets the rim, and `hub_table` has the hub's keys."""
        size = self.screws.diameter
        if self.rim - self.inside < _LEAST_WALL * size:
            least = 2 * self.inside + 2 * _LEAST_WALL * size
            raise InputError(
                f"{key} = {2 * self.rim:g} leaves no wall for screws M{size:g}: it must be at least {least + 0.05:.1f}"
            )
        if self.hub is not None and self.hub.radius > self._within_screws:
            fitting = [shaft for shaft in SHAFTS if self.hub.replaced(bore=shaft).radius <= self._within_screws]
            smaller = f"{max(fitting):g} at most, or " if fitting else ""
            raise InputError(
                f"{hub_table}.bore = {self.hub.bore:g} needs a hub that runs into the screws: "
                f"use {smaller}a larger {key}"
            )

    @property
    def ring(self) -> Span:
        low, high = self.faces
        return Span(max((height for _, height in self.skirt), default=low), high)

    @property
    def bush_wall(self) -> float:
        """An eighth of the journal's radius, in half millimetres."""
        return max(1.0, round(0.25 * self.journal) / 2)

    @property
    def flange(self) -> float:
        """The radius out to which the bushes take thrust."""
        narrowest = min((self.inside, *(radius for radius, _ in self.skirt)))
        return min(self.journal + 2.5 * self.bush_wall, self._within_screws, narrowest - _CLEAR_OF_THE_BORE)

    @property
    def thickness(self) -> float:
        """The thickness of a cover round its bush, which is also the length of a journal."""
        return float(ceil(max(0.6 * self.journal, 1.5 * self.screws.diameter, 3 * self.bush_wall)))

    @property
    def boss(self) -> float:
        """The radius out to which a cover has that thickness."""
        return ceil(2 * (self.flange + self.bush_wall)) / 2

    @property
    def plate(self) -> float:
        """The thickness of a cover beyond its boss. It is thinner only if its screws' heads stand clear of that."""
        if self.boss > self._within_screws:
            return self.thickness
        return min(float(ceil(max(_PLATE * self.inside, 1.5 * self.screws.diameter))), self.thickness)

    @cached_property
    def screws(self) -> Holes:
        """The screws' size and places, as holes without an end."""
        wall = max(self.rim - self.inside, 3)
        size = screw_for(min(_SCREW_SIZE * self.inside, wall / _FULL_WALL))
        circle = round((self.inside + self.rim) / 2, 1)
        return Holes(size, circle, (-1e3, 1e3), _SCREW_COUNT, pi / _SCREW_COUNT)

    @property
    def holes(self) -> Holes:
        """The screws' holes through the ring."""
        low, high = self.ring
        return clearing(replace(self.screws, heights=(low - OVERRUN, high + OVERRUN)))

    @property
    def supports(self) -> tuple[Face, ...]:
        """The ring rests on the screws and on the covers."""
        holes = (Round(self.holes.diameter / 2, self.ring, centre) for centre in self.screws.centres)
        return *holes, *end_faces(self.ring, self.rim)

    def round_the_collar(self, collar: tuple[float, float], radius: float) -> tuple[Face, ...]:
        """What turns inside rests on the bushes: with its journals, and its collar's ends out to this `radius`."""
        start, end = collar
        journals = (start - self.thickness, start), (end, end + self.thickness)
        return *end_faces(collar, radius), *(Round(self.journal, heights) for heights in journals)

    def between_flanges(self, ring: str) -> tuple[Link, ...]:
        """The lengths from the first bush's flange to the second's, through the part that is the `ring`."""
        return self.beside_the_ring(Link.within(CLOSE, ring, "length", self.ring))

    def beside_the_ring(self, ring: Link) -> tuple[Link, ...]:
        """The same, for a ring of this length."""
        low, high = self.faces
        wall = self.bush_wall
        return (
            Link.within(THIN, "bush", "flange", (wall, 0)),
            Link.within(THIN, "cover", "bush's recess", (low - wall, self.ring.start)),
            ring,
            Link.within(THIN, self._far_name, "bush's recess", (high, high + wall)),
            Link.within(THIN, "bush", "flange", (wall, 0)),
        )

    def stacks_round(self, inner: str, collar: tuple[float, float], ring: str) -> tuple[Chain, ...]:
        """Those of a casing round one `inner` part, whose `collar` floats between the bushes."""
        start, end = collar
        links = Link.within(CLOSE, inner, "collar", (end, start)), *self.between_flanges(ring)
        return Chain("end float", links, _LEAST_END_FLOAT), *self.stacks

    @property
    def stacks(self) -> tuple[Chain, ...]:
        """Those that do not depend on what it holds."""
        low, high = self.faces
        wall = self.bush_wall
        proud = (
            Link.within(LOOSE, "cover", "relief", (low - RELIEF, self.ring.start)),
            Link.within(THIN, "cover", "bush's recess", (self.ring.start, low - wall)),
            Link.within(THIN, "bush", "flange", (0, wall)),
        )
        far_proud = (
            Link.within(THIN, "bush", "flange", (0, wall)),
            Link.within(THIN, self._far_name, "bush's recess", (high + wall, high)),
            Link.within(LOOSE, self._far_name, "relief", (high, high + RELIEF)),
        )
        return (
            Chain("bush's flange above the cover", proud, CLEAR),
            Chain(f"bush's flange above the {self._far_name.replace('_', ' ')}", far_proud, CLEAR),
        )

    def parts(self, p: Parameters) -> tuple[Part, ...]:
        if self.hub is None:
            return self._near_cover(), self._far_cover(), self._bushes(), self._screws()
        return self._near_cover(), self._carrier(p), self._bushes(), self._screws(), *self.carrier_end.parts

    @cached_property
    def carrier_end(self) -> End:
        assert self.hub is not None, "only a casing with a hub has a carrier"
        _, face = self.faces
        floor = face + self.thickness + _BEHIND_THE_JOURNAL
        return end_of("carrier", self.hub, floor=floor, free=floor + self.plate)

    def free_below(self, hub: Hub) -> float:
        """The height from which a half stands clear of the near cover. What is wider must also clear its screws."""
        face, _ = self.faces
        if hub.end == "keyed":
            return face - self.thickness
        return face - max(self.thickness, self.plate + self.screws.diameter)

    @property
    def bearing_span(self) -> float:
        """From the middle of one bush to the other's."""
        low, high = self.faces
        return high - low + self.thickness

    @property
    def closing_step(self) -> str:
        """For the order of assembly."""
        tight = (
            "" if self.hub is None else "The lips are a light press fit, so line up the holes with the screws first. "
        )
        torque = tightening_torque(self.screws.diameter)
        return f"{tight}Tighten each {{screw}} to {torque:g} N·m, crosswise, with locking compound."

    @property
    def _lip_callout(self) -> tuple[float, str]:
        """A ring that works is centred with next to no play. A mere spacer is taken out again to be ground."""
        return self.rim, "Ø<> H7" if self.hub is None else "Ø<> N6"

    @property
    def _within_screws(self) -> float:
        """The radius that stays clear of the screws' heads."""
        return self.screws.circle - self.screws.diameter

    @property
    def bush_seat(self) -> float:
        return self.journal + self.bush_wall

    @property
    def _far_name(self) -> str:
        return "far_cover" if self.hub is None else "carrier"

    @property
    def _outside(self) -> float:
        """The radius of the covers."""
        return self.rim + max(_LEAST_LIP, ceil(2 * _LIP_WALL * self.rim) / 2)

    def _towards_the_ring(self, face: float, inwards: int) -> tuple[Point, ...]:
        """A cover's outline from its bush's recess out to its lip. `inwards` is the sign of z towards the ring."""
        joint = self.ring.start if inwards > 0 else self.ring.end
        lip = joint + inwards * min(max(_LEAST_LIP, round(_LIP_LENGTH * self.rim)), round(self.ring.length / 3, 1))
        recess = face - inwards * self.bush_wall
        relieved = face - inwards * RELIEF
        round_the_flange = stepped((self.flange + _ROUND_THE_FLANGE, recess, relieved))
        bore = self.skirt if self.skirt and inwards > 0 else stepped((self.inside, relieved, face))
        return *round_the_flange, *bore, *stepped((self.rim, joint, lip)), (self._outside, lip)

    def _cover_part(self, name: str, shape: Turned, colour: str, description: str) -> Part:
        return Part(name, shape, *PLAIN_STEEL, colour, description, callouts=(self._lip_callout,))

    def _cover_outline(self, face: float, inwards: int) -> tuple[Point, ...]:
        back = face - inwards * self.thickness
        plate = face - inwards * self.plate
        seat = stepped((self.bush_seat, back, face - inwards * self.bush_wall))
        outside = (self._outside, plate), *stepped((self.boss, plate, back))
        return without_idle_corners((*seat, *self._towards_the_ring(face, inwards), *outside))

    def _near_cover(self) -> Part:
        """The cover on which the screws' heads stand."""
        face, _ = self.faces
        holes = clearing(replace(self.screws, heights=(face - self.thickness - OVERRUN, self.ring.start + OVERRUN)))
        return self._cover_part("cover", Turned(self._cover_outline(face, inwards=1), (holes,)), "#93a1ad", "cover")

    def _far_cover(self) -> Part:
        _, face = self.faces
        shape = Turned(self._cover_outline(face, inwards=-1), (self._threads(face + self.thickness + OVERRUN),))
        return self._cover_part("far_cover", shape, _FAR_COLOUR, "cover with the screws' threads")

    def _carrier(self, p: Parameters) -> Part:
        """A far cover with a hub. A keyway is broached through, so it must start clear of the journal's end."""
        end = self.carrier_end
        _, face = self.faces
        recess = face + self.bush_wall
        journal_end = face + self.thickness
        relief = end.hub.key.corner_radius + _KEYWAY_RELIEF
        if relief > self.bush_seat:
            seat = stepped((relief, end.floor, journal_end), (self.bush_seat, journal_end, recess))
        else:
            seat = stepped((self.bush_seat, end.floor, recess))

        boss = max(self.boss, end.radius, ceil(relief + self.bush_wall))
        plate = face + self.plate if boss <= self._within_screws else end.free
        outside = (self._outside, plate), *stepped((boss, plate, end.free)), (end.radius, end.free)
        rest = *seat, *self._towards_the_ring(face, inwards=-1), *outside
        part = end.half(p, end.shape(rest, self._threads(end.free + OVERRUN)), _FAR_COLOUR, "carrier")
        return replace(part, callouts=(*part.callouts, self._lip_callout))

    def _threads(self, end: float) -> Holes:
        _, face = self.faces
        return tapped(replace(self.screws, heights=(face - OVERRUN, end)))

    def _bushes(self) -> Part:
        low, high = self.faces
        wall = self.bush_wall
        length = self.thickness
        bore = self.journal + RUNNING_CLEARANCE
        shape = Turned(stepped((self.flange, 0, wall), (self.bush_seat, wall, length), (bore, length, 0)))
        poses = Pose((0, 0, high)), Pose((0, 0, low), flipped=True)
        return bush_part("bush", shape, self.bush_seat, poses)

    def _screws(self) -> Part:
        """They reach at least a diameter into their threads, and if they can, end within the far cover."""
        low, high = self.faces
        clamped = high - low + self.plate
        length = screw_length(room=clamped + self.plate, least=clamped + self.screws.diameter)
        return screws_part(self.screws, low - self.plate, length, flipped=True)
