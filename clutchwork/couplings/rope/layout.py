"""The dimensions of a rope coupling, and the refusal of those that conflict.

The ropes lie at z = 0. The driven flange, below them, has the inner pins, and the driving one the outer pins.
"""

from dataclasses import dataclass
from math import ceil, pi, radians

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.rope.parameters import Flange, Rope
from clutchwork.couplings.rope.statics import Linkage
from clutchwork.geometry.features import OVERRUN, Holes
from clutchwork.geometry.shapes import Link

# The proportions are rules of our own. Those without a unit are in the rope's diameters.
_EYE_WALL = 0.7
_LEAST_EYE_WALL = 2  # mm
_EYE_HALF_HEIGHT = 0.65
FERRULE_LENGTH = 4.5  # once it is pressed; a usual figure, which we have not confirmed
_HEAD_OVERHANG = 0.4
_HEAD_HEIGHT = 0.3
_LEAST_HEAD_HEIGHT = 1.5  # mm
_HEAD_CLEARANCE = 0.7  # mm from a pin's head to the other flange, with the eye's float, at the least
EYE_FLOAT = 0.2  # mm between an eye and its pin's head
_RIM_BEYOND_PINS = 2.2  # from their circle, in the pins' radii
_LEAST_HUB_STEP = 1  # mm from a flange's back to what holds its hub
_LEAST_GAP = 1  # mm between a hub and a pin, or between two ropes

_POINTS_ALONG_A_ROPE = 60  # at which its distance from the next is measured


@dataclass(frozen=True, kw_only=True)
class Side:
    """One flange, above the ropes or below them. Its `face` is the height that is nearer to them."""

    name: str
    table: Flange
    above: bool
    rim: float
    holes: Holes
    face: float
    back: float
    end: End


@dataclass(frozen=True, kw_only=True)
class Layout:
    """`overhang` is the distance of each flange from the ropes' plane, and so the lever that bends a pin."""

    linkage: Linkage
    link: Link
    overhang: float
    pin_radius: float
    head_radius: float
    head_height: float
    driving: Side
    driven: Side

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.driving, self.driven

    @property
    def seat_depth(self) -> float:
        """How far the pins, which are all alike, reach into the flanges."""
        return min(side.table.thickness for side in self.sides)

    @property
    def pin_end(self) -> float:
        """The height of a pin's end in the driven flange."""
        return -self.overhang - self.seat_depth

    @property
    def neck(self) -> float:
        """The height of the underside of a driven pin's head."""
        return self.link.half_height + EYE_FLOAT

    @property
    def length_between_eyes(self) -> float:
        _, eye_radius = self.link.eye
        return self.link.length - 2 * eye_radius


def ascending(first: float, second: float) -> tuple[float, float]:
    return min(first, second), max(first, second)


def lay_out(p: Rope) -> Layout:
    rope = p.ropes.diameter
    pin_radius = p.pins.diameter / 2
    linkage = Linkage(
        count=p.ropes.count,
        outer_circle=p.pins.outer_circle,
        inner_circle=p.pins.inner_circle,
        angle=radians(p.pins.angle),
    )
    link = Link(
        length=float(linkage.length()),
        diameter=rope,
        eye=(pin_radius + RUNNING_CLEARANCE, pin_radius + max(_EYE_WALL * rope, _LEAST_EYE_WALL)),
        half_height=_EYE_HALF_HEIGHT * rope,
    )
    _refuse_crowding(p, linkage, link)
    head_height = max(_HEAD_HEIGHT * rope, _LEAST_HEAD_HEIGHT)
    overhang = float(ceil(link.half_height + head_height + _HEAD_CLEARANCE))
    return Layout(
        linkage=linkage,
        link=link,
        overhang=overhang,
        pin_radius=pin_radius,
        head_radius=pin_radius + _HEAD_OVERHANG * rope,
        head_height=head_height,
        driving=_side(p, "driving", p.driving, face=overhang, circle=linkage.outer_circle, first_pin=linkage.angle),
        driven=_side(p, "driven", p.driven, face=-overhang, circle=linkage.inner_circle, first_pin=0),
    )


def _side(p: Rope, name: str, table: Flange, *, face: float, circle: float, first_pin: float) -> Side:
    """`circle` is the diameter on which the pins stand, and `first_pin` an angle from the x axis."""
    pin_radius = p.pins.diameter / 2
    if table.radius > circle / 2 - pin_radius - _LEAST_GAP:
        raise InputError(
            f"{name}.bore = {table.bore:g} needs a hub {2 * table.radius:g} mm across, which runs into the pins on "
            f"a circle of {circle:g}: use a smaller bore, or a larger circle"
        )
    above = face > 0
    outwards = 1 if above else -1
    back = face + outwards * table.thickness
    low, high = ascending(face, back)
    holes = Holes(
        diameter=p.pins.diameter,
        circle=circle / 2,
        heights=(low - OVERRUN, high + OVERRUN),
        count=p.ropes.count,
        turn=first_pin,
        callout=f"Ø{p.pins.diameter:g} S7",
        fitted=True,
    )
    return Side(
        name=name,
        table=table,
        above=above,
        rim=float(ceil(circle / 2 + _RIM_BEYOND_PINS * pin_radius)),
        holes=holes,
        face=face,
        back=back,
        end=end_of(name, table, floor=face, free=back + outwards * _LEAST_HUB_STEP),
    )


def _refuse_crowding(p: Rope, linkage: Linkage, link: Link) -> None:
    _, eye_radius = link.eye
    sizes = f"pins.angle = {p.pins.angle:g} on circles of {linkage.outer_circle:g} and {linkage.inner_circle:g}"
    if link.length < 2 * eye_radius + link.diameter:
        raise InputError(
            f"{sizes} leaves {link.length:.3g} mm between two eyes of {2 * eye_radius:.3g}: use a larger angle, or "
            "smaller pins"
        )
    if _gap_between_ropes(linkage, link) < _LEAST_GAP:
        raise InputError(
            f"ropes.count = {linkage.count} with {sizes} makes the ropes touch: use fewer, or a smaller angle"
        )


def _gap_between_ropes(linkage: Linkage, link: Link) -> float:
    """Each rope is taken as a row of circles in the complex plane, with an eye at either end."""
    _, eye_radius = link.eye
    inner_pin = linkage.inner_circle / 2
    outer_pin = linkage.outer_circle / 2 * np.exp(1j * linkage.angle)
    centres = np.linspace(inner_pin, outer_pin, _POINTS_ALONG_A_ROPE)
    radii = np.r_[eye_radius, np.full(_POINTS_ALONG_A_ROPE - 2, link.diameter / 2), eye_radius]
    next_rope = centres * np.exp(2j * pi / linkage.count)
    gaps = np.abs(centres[:, None] - next_rope) - radii - radii[:, None]
    return float(gaps.min())
