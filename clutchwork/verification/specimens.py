"""A steel ball or roller of radius 4, pressed on a steel block."""

from dataclasses import dataclass, replace
from math import cos, radians, sin

from clutchwork.core.loads import Body, Contact, Flat, Hertz, LineContact, LoadCase, PointContact
from clutchwork.geometry.shapes import Block
from clutchwork.mechanics import hertz
from clutchwork.mechanics.materials import built_in
from clutchwork.mechanics.profiles import Land, ProfileName, make_profile

RADIUS = 4.0
STEEL = built_in()["100Cr6"]
_LAND = Land(0.24, 0, (0, 0))
_LIP = 0.32
_EVERYWHERE = (0, float("inf"))


@dataclass(frozen=True)
class Specimen:
    """The load line is turned by `angle` from z towards x. `curvatures` are the block's, across and along y."""

    name: str
    block: Block
    force: float
    angle: float
    curvatures: tuple[float, float]
    beyond_hertz: bool = False
    roller_length: float | None = None

    @property
    def contact(self) -> Contact:
        solution = hertz.ball_on_surface(self.force, RADIUS, self.curvatures, STEEL, STEEL)
        if self.roller_length is not None:
            solution = line_contact(self.force / self.roller_length, self.roller_length)
        elif self.beyond_hertz:
            solution = hertz.invalid(solution, self.name)
        across, direction = (cos(self.angle), 0.0, -sin(self.angle)), (sin(self.angle), 0.0, cos(self.angle))
        major_axis = across if self.curvatures[0] <= self.curvatures[1] else (0.0, 1.0, 0.0)
        place = (0.0, 0.0, 0.0), RADIUS, direction, major_axis
        if self.roller_length is not None:
            return LineContact("block", self.name, self.force, *place, STEEL, solution, length=self.roller_length)
        return PointContact("block", self.name, self.force, *place, STEEL, solution, edge_contact=self.beyond_hertz)

    @property
    def body(self) -> Body:
        half = self.block.half_width
        sides = [Flat(normal, half, _EVERYWHERE) for normal in ((1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0))]
        bearings = (Flat((0, 0, 1), self.block.bottom, _EVERYWHERE), *sides)
        return Body(
            "block", STEEL, bearings, (LoadCase("pressed", (self.contact,)),), half / 3, half / 5, winds_up=True
        )


def line_contact(load: float, length: float) -> Hertz:
    return hertz.line(load, length, 1 / RADIUS, STEEL, STEEL)


def _grooved(name: ProfileName, radius: float, angle: float) -> Block:
    return Block(12, _LAND.depth, 16, make_profile(name, RADIUS, angle, radius, _LIP, _LAND))


def _seated(radius: float) -> Block:
    return Block(12, 1, 16, seat=(radius, RADIUS))


def groove(force: float) -> Specimen:
    return Specimen("groove", _grooved("arc", 4.4, 0), force, 0, (-1 / 4.4, 0))


_FLAT = Block(12, RADIUS, 16)
_SQUARE = _grooved("rectangular", RADIUS, 0)
assert _SQUARE.groove is not None

# The loads keep the patches small: Hertz's own error grows with their size over the radius.
WITHIN_HERTZ = (
    Specimen("flat", _FLAT, 20, 0, (0, 0)),
    groove(20),
    Specimen("seat", _seated(4.4), 0.5, 0, (-1 / 4.4, -1 / 4.4)),
)
# These played no part in setting the stated uncertainty.
UNSEEN = (
    Specimen("wide groove", _grooved("arc", 5.2, 0), 35, 0, (-1 / 5.2, 0)),
    Specimen("vee's flank", _grooved("vee", RADIUS, radians(40)), 12, radians(40), (0, 0)),
)
LINE = Specimen("line", _FLAT, 20, 0, (0, 0), roller_length=0.6)
BEYOND_HERTZ = tuple(
    replace(specimen, beyond_hertz=True)
    for specimen in (
        Specimen("patch cut off by the lip", _grooved("arc", 4.1, radians(72)), 370, radians(72), (-1 / 4.1, 0)),
        Specimen("on the lip's radius", _SQUARE, 100, _SQUARE.groove.contact_angle, (1 / _LIP, 0)),
        Specimen("close seat", _seated(4.1), 370, 0, (-1 / 4.1, -1 / 4.1)),
    )
)
