"""A steel ball of radius 4, pressed on a steel block."""

from dataclasses import dataclass, replace
from math import cos, inf, radians, sin

from clutchwork.core.loads import Body, Flat, LoadCase, PointContact
from clutchwork.geometry.shapes import Block
from clutchwork.mechanics import hertz
from clutchwork.mechanics.materials import built_in
from clutchwork.mechanics.profiles import Land, ProfileName, make_profile

RADIUS = 4.0
STEEL = built_in()["100Cr6"]
ANY_RADIUS = (0, inf)
_LAND = Land(0.24, 0, (0, 0))
_LIP = 0.32


def sides_of(block: Block, heights: tuple[float, float] = (-inf, inf)) -> tuple[Flat, ...]:
    normals = (1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)
    return tuple(Flat(normal, block.half_width, ANY_RADIUS, heights) for normal in normals)


@dataclass(frozen=True)
class Specimen:
    """The load line is turned by `angle` from z towards x. `curvatures` are the block's, across and along y."""

    name: str
    block: Block
    force: float
    angle: float = 0
    curvatures: tuple[float, float] = (0, 0)
    beyond_hertz: bool = False

    @property
    def contact(self) -> PointContact:
        solution = hertz.ball_on_surface(self.force, RADIUS, self.curvatures, STEEL, STEEL)
        across, along = self.curvatures
        return PointContact(
            part="block",
            name=self.name,
            force=self.force,
            centre=(0.0, 0.0, 0.0),
            radius=RADIUS,
            direction=(sin(self.angle), 0.0, cos(self.angle)),
            major_axis=(cos(self.angle), 0.0, -sin(self.angle)) if across <= along else (0.0, 1.0, 0.0),
            counterpart_material=STEEL,
            hertz=hertz.invalid(solution, self.name) if self.beyond_hertz else solution,
            edge_contact=self.beyond_hertz,
        )

    @property
    def body(self) -> Body:
        return Body(
            name="block",
            material=STEEL,
            supports=(Flat((0, 0, 1), self.block.bottom, ANY_RADIUS), *sides_of(self.block)),
            cases=(LoadCase("pressed", (self.contact,)),),
            element_size=self.block.half_width / 3,
            corner_distance=self.block.half_width / 5,
            winds_up=True,
        )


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
    groove(0.5),
    Specimen("seat", _seated(4.4), 0.5, 0, (-1 / 4.4, -1 / 4.4)),
)
# These played no part in setting the stated uncertainty.
UNSEEN = (
    Specimen("wide groove", _grooved("arc", 5.2, 0), 35, 0, (-1 / 5.2, 0)),
    Specimen("vee's flank", _grooved("vee", RADIUS, radians(40)), 12, radians(40), (0, 0)),
)
BEYOND_HERTZ = tuple(
    replace(specimen, beyond_hertz=True)
    for specimen in (
        Specimen("patch cut off by the lip", _grooved("arc", 4.1, radians(72)), 370, radians(72), (-1 / 4.1, 0)),
        Specimen("on the lip's radius", _SQUARE, 100, _SQUARE.groove.contact_angle, (1 / _LIP, 0)),
        Specimen("close seat", _seated(4.1), 370, 0, (-1 / 4.1, -1 / 4.1)),
    )
)
