"""A ring between two covers that are screwed to it, and run on flanged bushes. One cover may carry a keyed hub."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, pi

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Face, Round
from clutchwork.couplings.common.fasteners import screw_for, screw_length, screws_part
from clutchwork.couplings.common.hubs import Hub, end_faces
from clutchwork.couplings.common.parts import BRONZE, PLAIN_STEEL, RUNNING_CLEARANCE
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.shapes import Holes, Part, Pose, Turned, stepped

END_FLOAT = 0.1  # mm between what turns inside and each cover

# The proportions are rules of our own. Those without a unit are in the screws' diameters.
_SCREW_COUNT = 6
_SCREW_SIZE = 0.2  # of the ring's inner radius
_USUAL_WALL = 2.6
_FULL_WALL = 2.5  # a thinner wall gets smaller screws
_LEAST_WALL = 1.5
_CLEARANCE_HOLE = 1.1
_KEYWAY_RELIEF = 0.3  # mm beyond the keyway's corners

_SCREW_SHEAR = 370.0  # MPa: the yield of class 8.8, over √3
_REPEATED_SHARE = 0.5  # of that, in repeated duty
_CORE = 0.62  # a screw's stress area over its nominal one, at the least
_CENTRING = "The screws do not centre the ring: at assembly, true it to the bushes within the runout, and dowel it."
_FAR_COLOUR = "#7d8b97"


def wall_for(inside: float) -> float:
    """The usual wall of a ring of this bore's radius, with room for its screws."""
    return _USUAL_WALL * screw_for(_SCREW_SIZE * inside)


@dataclass(frozen=True)
class Casing:
    """`journal`, `inside` and `rim` are radii, and `faces` the heights of the ring's two ends."""

    journal: float
    inside: float
    rim: float
    faces: tuple[float, float]
    hub: Hub | None = None

    def refuse_conflicts(self, key: str) -> None:
        """`key` is the one that sets the rim."""
        size = self.screws.diameter
        if self.rim - self.inside < _LEAST_WALL * size:
            least = 2 * self.inside + 2 * _LEAST_WALL * size
            raise InputError(
                f"{key} = {2 * self.rim:g} leaves no wall for screws M{size:g}: it must be at least {least + 0.05:.1f}"
            )
        if self.hub is not None and self.hub.radius > self._within_screws:
            raise InputError(f"a bore of {self.hub.bore:g} needs a hub that runs into the screws: use a smaller one")

    @property
    def bush_wall(self) -> float:
        """An eighth of the journal's radius, in half millimetres."""
        return max(1.0, round(0.25 * self.journal) / 2)

    @property
    def flange(self) -> float:
        """The radius out to which the bushes take thrust."""
        return min(self.journal + 2.5 * self.bush_wall, self._within_screws)

    @property
    def thickness(self) -> float:
        """The thickness of a cover, which is also the length of a journal."""
        return float(ceil(max(0.6 * self.journal, 1.5 * self.screws.diameter, 3 * self.bush_wall)))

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
        low, high = self.faces
        return replace(self.screws, heights=(low - 1, high + 1), callout=f"Ø{self.screws.diameter:g} H11")

    @property
    def supports(self) -> tuple[Face, ...]:
        """The ring rests on the screws and on the covers."""
        holes = (Round(self.screws.diameter / 2, self.faces, centre) for centre in self.screws.centres)
        return *holes, *end_faces(self.faces, self.rim)

    def screw_check(self, torque: float, p: Parameters) -> Check:
        """τ = T/(n·R·A), for n screws of stress area A on a circle of radius R."""
        screws = self.screws
        area = _CORE * pi * screws.diameter**2 / 4
        return strength_check(
            "screws: shear stress",
            kind=Kind.SHEAR_STRESS,
            part="screw",
            value=torque / (screws.count * screws.circle * area),
            limit=_SCREW_SHEAR if p.load.duty == "static" else _REPEATED_SHARE * _SCREW_SHEAR,
            required=p.load.safety,
            note="class 8.8, without help from friction",
            working=f"τ = T/(n·R·A) = {torque:.5g}/({screws.count}·{screws.circle:g}·{area:.4g})",
        )

    def parts(self, p: Parameters) -> tuple[Part, ...]:
        far = self._far_cover() if self.hub is None else self._carrier(p, self.hub)
        return self._near_cover(), far, self._bushes(), self._screws()

    @property
    def _within_screws(self) -> float:
        """The radius that stays clear of the screws' heads."""
        return self.screws.circle - self.screws.diameter

    @property
    def _bush_seat(self) -> float:
        return self.journal + self.bush_wall

    def _near_cover(self) -> Part:
        """The cover on which the screws' heads stand."""
        face, _ = self.faces
        back = face - self.thickness
        recess = face - self.bush_wall
        outline = stepped((self.rim, back, face), (self.flange, face, recess), (self._bush_seat, recess, back))
        diameter = round(_CLEARANCE_HOLE * self.screws.diameter, 1)
        holes = replace(self.screws, diameter=diameter, heights=(back - 1, face + 1))
        return Part("cover", Turned(outline, (holes,)), *PLAIN_STEEL, "#93a1ad", "cover", notes=(_CENTRING,))

    def _far_cover(self) -> Part:
        _, face = self.faces
        back = face + self.thickness
        recess = face + self.bush_wall
        outline = stepped((self.rim, face, back), (self._bush_seat, back, recess), (self.flange, recess, face))
        shape = Turned(outline, (self._threads(face + 3 * self.thickness),))
        return Part("far_cover", shape, *PLAIN_STEEL, _FAR_COLOUR, "cover with the screws' threads")

    def _carrier(self, p: Parameters, hub: Hub) -> Part:
        """A far cover with a hub. The keyway is broached through, so it must start clear of the journal's end."""
        _, face = self.faces
        recess = face + self.bush_wall
        journal_end = face + self.thickness
        floor = journal_end + 1
        back = floor + self.thickness
        end = floor + max(hub.key_length, self.thickness + 1)

        outside = stepped((self.rim, face, back), (hub.radius, back, end), (hub.bore / 2, end, floor))
        relief = hub.key.corner_radius + _KEYWAY_RELIEF
        if relief > self._bush_seat:
            seat = stepped((relief, floor, journal_end), (self._bush_seat, journal_end, recess))
        else:
            seat = stepped((self._bush_seat, floor, recess))
        outline = *outside, *seat, *stepped((self.flange, recess, face))
        shape = Turned(outline, (self._threads(back + 1), hub.keyway((floor, end))))
        density = p.material(hub.material).density
        return Part("carrier", shape, hub.material, density, _FAR_COLOUR, f"carrier; {hub.description}")

    def _threads(self, end: float) -> Holes:
        _, face = self.faces
        return replace(self.screws, heights=(face - 1, end), callout=f"M{self.screws.diameter:g}")

    def _bushes(self) -> Part:
        low, high = self.faces
        wall = self.bush_wall
        length = self.thickness
        bore = self.journal + RUNNING_CLEARANCE
        shape = Turned(stepped((self.flange, 0, wall), (self._bush_seat, wall, length), (bore, length, 0)))
        poses = Pose((0, 0, high)), Pose((0, 0, low), flipped=True)
        description = f"flanged bush, {2 * self.journal:g} × {2 * self._bush_seat:g} × {length:g}"
        return Part("bush", shape, *BRONZE, "#c9a227", description, poses, bought=True)

    def _screws(self) -> Part:
        """They reach at least a diameter into their threads, and if they can, end within the far cover."""
        low, high = self.faces
        clamped = high - low + self.thickness
        threaded = self.thickness if self.hub is None else 2 * self.thickness
        length = screw_length(room=clamped + threaded, least=clamped + self.screws.diameter)
        return screws_part(self.screws, low - self.thickness, length, flipped=True)
