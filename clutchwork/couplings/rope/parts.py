"""The dimensions and shapes of a rope coupling's parts.

The ropes lie at z = 0. The driven flange, below them, has the inner pins, and the driving one the outer pins.
"""

from dataclasses import dataclass
from math import ceil, pi, radians

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.rope.parameters import Flange, Rope
from clutchwork.couplings.rope.statics import Linkage
from clutchwork.geometry.shapes import Holes, Link, Part, Pose, Turned, stepped

_ROPE_DENSITY = 4200.0  # kg/m³ over its whole circle


@dataclass(frozen=True)
class Side:
    """One flange. It lies on the side `way` of the ropes; its `disc` and its `key` have heights from −z to +z."""

    name: str
    table: Flange
    way: int
    rim: float
    holes: Holes
    disc: tuple[float, float]
    key: tuple[float, float]


@dataclass(frozen=True)
class Layout:
    """`face` is the distance of each flange from the ropes' plane, and `head` the pins' radius and height there."""

    linkage: Linkage
    link: Link
    face: float
    head: tuple[float, float]
    sides: tuple[Side, Side]

    @property
    def depth(self) -> float:
        """How far the pins, which are all alike, reach into the flanges."""
        return min(side.table.thickness for side in self.sides)


def lay_out(p: Rope) -> Layout:
    d, pin, count = p.ropes.diameter, p.pins.diameter / 2, p.ropes.count
    linkage = Linkage(count, p.pins.outer_circle, p.pins.inner_circle, radians(p.pins.angle))
    link = Link(float(linkage.length()), d, (pin + RUNNING_CLEARANCE, pin + max(0.7 * d, 2)), 0.65 * d)
    _refuse_crowding(p, linkage, link)
    head = pin + 0.4 * d, max(0.3 * d, 1.5)
    face, sides = float(ceil(link.half_height + head[1] + 0.7)), []
    for name, table, way, circle, turn in (
        ("driving", p.driving, 1, linkage.outer, linkage.angle),
        ("driven", p.driven, -1, linkage.inner, 0),
    ):
        if table.radius > circle / 2 - pin - 1:
            raise InputError(
                f"{name}.bore = {table.bore:g} needs a hub {2 * table.radius:g} mm across, which runs into the pins on "
                f"a circle of {circle:g}: use a smaller bore, or a larger circle"
            )
        back, end = face + table.thickness, face + max(table.key_length, table.thickness + 2)
        disc, key = ((face, far) if way > 0 else (-far, -face) for far in (back, end))
        holes = Holes(2 * pin, circle / 2, (disc[0] - 1, disc[1] + 1), count, turn, f"Ø{2 * pin:g} H7")
        sides.append(Side(name, table, way, float(ceil(circle / 2 + 2.2 * pin)), holes, disc, key))
    return Layout(linkage, link, face, head, (sides[0], sides[1]))


def _refuse_crowding(p: Rope, linkage: Linkage, link: Link) -> None:
    ends, eye = np.array([linkage.inner / 2, linkage.outer / 2 * np.exp(1j * linkage.angle)]), link.eye[1]
    sizes = f"pins.angle = {p.pins.angle:g} on circles of {linkage.outer:g} and {linkage.inner:g}"
    if link.length < 2 * eye + link.diameter:
        raise InputError(
            f"{sizes} leaves {link.length:.3g} mm between two eyes of {2 * eye:.3g}: use a larger angle, or "
            "smaller pins"
        )
    along = np.linspace(ends[0], ends[1], 60)
    radii = np.r_[eye, np.full(58, link.diameter / 2), eye]
    if (np.abs(along[:, None] - along * np.exp(2j * pi / linkage.count)) - radii - radii[:, None]).min() < 1:
        raise InputError(
            f"ropes.count = {linkage.count} with {sizes} makes the ropes touch: use fewer, or a smaller angle"
        )


def pin_shape(at: Layout) -> Turned:
    """As the driven flange's: its end is in the flange, and its head above the eye."""
    pin, half = at.sides[0].holes.diameter / 2, at.link.half_height + 0.1
    end = -at.face - at.depth
    return Turned(((0, end), *stepped((pin, end, half), (at.head[0], half, half + at.head[1])), (0, half + at.head[1])))


def parts(p: Rope, at: Layout) -> tuple[Part, ...]:
    def made_of(name: str) -> tuple[str, float]:
        return name, p.material(name).density

    ropes, linkage, turns = p.ropes, at.linkage, [2 * pi * k / p.ropes.count for k in range(p.ropes.count)]
    heading = float(np.angle(linkage.outer * np.exp(1j * linkage.angle) - linkage.inner))
    start = linkage.inner / 2 * np.exp(-1j * heading)
    pins = tuple(Pose((x, y, 0), 0, side.way > 0) for side in at.sides for x, y in side.holes.centres)
    return (
        *(
            Part(side.name, _flange(side), *made_of(side.table.material), colour,
                 f"{side.name} flange; {side.table.description}")
            for side, colour in zip(at.sides, ("#4f81bd", "#e08a3c"), strict=True)
        ),
        Part("pin", pin_shape(at), *made_of(p.pins.material), "#5fa55a", "pin with a head, pressed in", pins,
             callouts=((p.pins.diameter / 2, "Ø<> s6"),)),
        Part("rope", at.link, "wire rope", _ROPE_DENSITY, "#b5484d",
             f"wire rope {ropes.diameter:g}, {ropes.wires} wires of {ropes.wire:g} and {ropes.wire_strength:g} "
             "MPa, with "
             f"swaged eyes of bore {2 * at.link.eye[0]:g}, {at.link.length:.2f} apart; match the lengths of a set",
             tuple(Pose((float(start.real), float(start.imag), 0), heading + turn) for turn in turns), bought=True),
    )  # fmt: skip


def _flange(side: Side) -> Turned:
    (face, back), end = side.disc[:: side.way], side.key[:: side.way][1]
    outline = stepped((side.rim, face, back), (side.table.radius, back, end), (side.table.bore / 2, end, face))
    return Turned(outline, (side.holes, side.table.keyway(side.key)))
