"""The dimensions and shapes of a radial freewheel's parts. A casing holds the halves' faces together."""

from dataclasses import dataclass
from math import ceil, pi

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import Casing, wall_for
from clutchwork.couplings.common.parts import PLAIN_STEEL, ball_part
from clutchwork.couplings.radial.grooves import Grooves
from clutchwork.couplings.radial.parameters import Half, Radial
from clutchwork.geometry.shapes import Branches, Keyway, Part, Pose, Slots, Turned, ring, stepped
from clutchwork.mechanics.materials import STEEL


@dataclass(frozen=True)
class Side:
    """One half, on the side `way` of the balls. `back`, `floor` (of its bore) and `end` are distances from them."""

    name: str
    table: Half
    way: int
    branches: Branches
    back: float
    floor: float
    end: float

    def heights(self, first: float, second: float) -> tuple[float, float]:
        return (first, second) if self.way > 0 else (-second, -first)

    @property
    def key(self) -> tuple[float, float]:
        return self.heights(self.end - self.table.key_length, self.end)


@dataclass(frozen=True)
class Layout:
    rim: float
    casing: Casing
    sides: tuple[Side, Side]


def lay_out(p: Radial, grooves: Grooves) -> Layout:
    profile, journal = grooves.profile, max(p.driving.radius, p.driven.radius)
    rim = float(ceil(p.track.seat_radius + profile.reach + max(0.8 * profile.ball_radius, 2)))
    backs = [round(profile.depth + table.thickness, 1) for table in (p.driving, p.driven)]
    casing = Casing(journal, rim + 1, rim + 1 + 0.75 * wall_for(rim), (-backs[0], backs[1]))
    if casing.flange > rim:
        raise InputError(
            f"driving.bore = {p.driving.bore:g} and driven.bore = {p.driven.bore:g} need hubs of "
            f"{2 * journal:g}, which "
            f"leave no shoulder on discs of {2 * rim:g}: use smaller bores, or a larger track.seat_radius"
        )
    driving, driven = (
        Side(name, table, way, branches, back, back + 1, back + 3 + max(table.key_length, casing.thickness))
        for name, table, way, branches, back in (
            ("driving", p.driving, -1, grooves.driving, backs[0]),
            ("driven", p.driven, 1, grooves.driven, backs[1]),
        )
    )
    return Layout(rim, casing, (driving, driven))


def parts(p: Radial, at: Layout) -> tuple[Part, ...]:
    count, r, casing = p.balls.count, p.balls.diameter / 2, at.casing
    balls = tuple(Pose((p.track.seat_radius, 0, 0), 2 * pi * k / count) for k in range(count))
    found = [
        *(
            Part(side.name, _half(at, side), side.table.material, p.material(side.table.material).density, colour,
                 f"{side.name} half; blind {side.table.description}")
            for side, colour in zip(at.sides, ("#4f81bd", "#e08a3c"), strict=True)
        ),
        ball_part(p, 2 * r, p.balls.material, balls),
        Part("spacer", ring((casing.inside, casing.rim), casing.faces, casing.holes), *PLAIN_STEEL, "#a9b4be",
             "ring between the covers", notes=("Grind its length to give the halves 0.05 of end float.",)),
        *casing.parts(p),
    ]  # fmt: skip
    if p.mode == "leaf-spring":
        leaf = ring((0.55 * r, 0.6 * r), (-0.7 * r, 0.3 * r), Slots(0.8 * r, (0, r), (-r, r), 1, pi))
        text = "curved leaf spring, fixed in the inner end of the driving groove; it keeps the ball off the axis"
        found.append(Part("leaf_spring", leaf, "spring steel", STEEL["density"], "#b5484d", text, bought=True))
    return tuple(found)


def _half(at: Layout, side: Side) -> Turned:
    """The bore is blind, with a relief in which the slotting tool runs out."""
    key, face, way = side.table.key, side.branches.land, side.way
    steps = (
        (at.rim, face, side.back),
        (at.casing.journal, side.back, side.end),
        (key.shaft / 2, side.end, side.floor + 2),
    )
    outline = (
        (0.0, face),
        *stepped(*steps, (round(key.corner_radius + 0.35, 1), side.floor + 2, side.floor)),
        (0.0, side.floor),
    )
    keyway: Keyway = side.table.keyway(side.heights(side.floor + 2, side.end))
    return Turned(tuple((radius, way * height) for radius, height in outline), (keyway,), face_grooves=(side.branches,))
