"""A ring between two covers that are screwed to it, and run on flanged bushes. One cover may carry a keyed hub."""

from dataclasses import dataclass, replace
from math import ceil, pi

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Face, Round
from clutchwork.couplings.common.hubs import (
    BRONZE,
    PLAIN_STEEL,
    RUNNING_CLEARANCE,
    Hub,
    end_faces,
    screw_for,
    screw_length,
    screws_part,
)
from clutchwork.couplings.parameters import Parameters, known
from clutchwork.geometry.shapes import Holes, Part, Pose, Turned, stepped

END_FLOAT = 0.1  # mm between what turns inside and each cover
_SCREW_SHEAR = 370.0  # MPa: the yield of class 8.8, over √3
_CORE = 0.62  # a screw's stress area over its nominal one, at the least
_CENTRING = "The screws do not centre the ring: at assembly, true it to the bushes within the runout, and dowel it."


def wall_for(inside: float) -> float:
    """The usual wall of a ring of this bore's radius, with room for its screws."""
    return 2.6 * screw_for(0.2 * inside)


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
        if self.rim - self.inside < 1.5 * self.screws.diameter:
            raise InputError(
                f"{key} = {2 * self.rim:g} leaves no wall for screws M{self.screws.diameter:g}: it must be at least "
                f"{2 * self.inside + 3 * self.screws.diameter + 0.05:.1f}"
            )
        if self.hub is not None and self.hub.radius > self.screws.circle - self.screws.diameter:
            raise InputError(f"a bore of {self.hub.bore:g} needs a hub that runs into the screws: use a smaller one")

    @property
    def bush_wall(self) -> float:
        return max(1.0, round(0.25 * self.journal) / 2)

    @property
    def flange(self) -> float:
        """The radius out to which the bushes take thrust."""
        return min(self.journal + 2.5 * self.bush_wall, self.screws.circle - self.screws.diameter)

    @property
    def thickness(self) -> float:
        """Of a cover, and the length of a journal."""
        return float(ceil(max(0.6 * self.journal, 1.5 * self.screws.diameter, 3 * self.bush_wall)))

    @property
    def screws(self) -> Holes:
        size = screw_for(min(0.2 * self.inside, max(self.rim - self.inside, 3) / 2.5))
        return Holes(size, round((self.inside + self.rim) / 2, 1), (-1e3, 1e3), 6, pi / 6)

    @property
    def holes(self) -> Holes:
        """For the ring."""
        return replace(
            self.screws, heights=(self.faces[0] - 1, self.faces[1] + 1), callout=f"Ø{self.screws.diameter:g} H11"
        )

    @property
    def bearings(self) -> tuple[Face, ...]:
        """The ring's."""
        return *(Round(self.screws.diameter / 2, self.faces, at) for at in self.screws.centres), *end_faces(
            self.faces, self.rim
        )

    def screw_check(self, torque: float, p: Parameters) -> Check:
        screws = self.screws
        area = _CORE * pi * screws.diameter**2 / 4
        limit = _SCREW_SHEAR * (1 if p.load.duty == "static" else 0.5)
        working = f"τ = T/(n·R·A) = {torque:.5g}/({screws.count}·{screws.circle:g}·{area:.4g})"
        stress, note = torque / (screws.count * screws.circle * area), "class 8.8, without help from friction"
        return strength_check(
            "screws: shear stress",
            kind=Kind.SHEAR_STRESS,
            part="screw",
            value=stress,
            limit=limit,
            required=p.load.safety,
            note=note,
            working=working,
        )

    def parts(self, p: Parameters) -> tuple[Part, ...]:
        (low, high), length, wall = self.faces, self.thickness, self.bush_wall
        seat, size = self.journal + wall, self.screws.diameter
        bush = Turned(
            stepped((self.flange, 0, wall), (seat, wall, length), (self.journal + RUNNING_CLEARANCE, length, 0))
        )
        start, clamped = low - length, high - low + length
        cover = stepped((self.rim, start, low), (self.flange, low, low - wall), (seat, low - wall, start))
        inside = stepped((seat, high + length, high + wall), (self.flange, high + wall, high))
        threads = replace(self.screws, heights=(high - 1, high + 3 * length), callout=f"M{size:g}")
        far = Part(
            "far_cover",
            Turned((*stepped((self.rim, high, high + length)), *inside), (threads,)),
            *PLAIN_STEEL,
            "#7d8b97",
            "cover with the screws' threads",
        )
        if (hub := self.hub) is not None:
            # The keyway is broached through, so it must start clear of the journal's end.
            web, clear = high + length + 1, max(seat, hub.key.corner_radius + 0.3)
            end = web + max(known(hub.key_length), length + 1)
            outside = stepped(
                (self.rim, high, web + length), (hub.radius, web + length, end), (known(hub.bore) / 2, end, web)
            )
            relief = stepped((clear, web, high + length)) if clear > seat else ((seat, web),)
            shape = Turned(
                (*outside, *relief, *inside[clear <= seat :]),
                (replace(threads, heights=(high - 1, web + length + 1)), hub.keyway((web, end))),
            )
            far = Part(
                "carrier",
                shape,
                hub.material,
                p.material(hub.material).density,
                "#7d8b97",
                f"carrier; {hub.description}",
            )
        holes = replace(self.screws, diameter=round(1.1 * size, 1), heights=(start - 1, low + 1))
        poses, text = (
            (Pose((0, 0, high)), Pose((0, 0, low), 0, True)),
            f"{2 * self.journal:g} × {2 * seat:g} × {length:g}",
        )
        return (
            Part("cover", Turned(cover, (holes,)), *PLAIN_STEEL, "#93a1ad", "cover", notes=(_CENTRING,)),
            far,
            Part("bush", bush, *BRONZE, "#c9a227", f"flanged bush, {text}", poses, bought=True),
            screws_part(
                self.screws, start, screw_length(clamped + length * (2 if self.hub else 1), clamped + size), True
            ),
        )
