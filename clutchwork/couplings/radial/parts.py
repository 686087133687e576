"""The shapes of a radial freewheel's parts."""

from dataclasses import replace
from math import pi

from clutchwork.core.material import TONNES_PER_MM3
from clutchwork.couplings.common.casing import Casing
from clutchwork.couplings.common.motion import GRAVITY
from clutchwork.couplings.common.parts import PLAIN_STEEL, ball_part
from clutchwork.couplings.radial.layout import KEYWAY_RELIEF, Layout, Side
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.geometry.features import Slots
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Turned, ring, stepped
from clutchwork.mechanics.materials import STEEL

_RELIEF_BEYOND_KEYWAY = 0.35  # mm, from its corners

_LEAF_FORCE = 5  # in the ball's weights; a rule of our own


def parts(p: Radial, layout: Layout) -> tuple[Part, ...]:
    count = p.balls.count
    seated = tuple(Pose(shift=(p.track.seat_radius, 0, 0), turn=2 * pi * k / count) for k in range(count))
    found = [
        _half(p, layout, layout.driving, colour="#4f81bd"),
        _half(p, layout, layout.driven, colour="#e08a3c"),
        ball_part(p, p.balls.diameter, p.balls.material, seated),
        _spacer(layout.casing),
        *layout.casing.parts(p),
        *layout.driving.end.parts,
        *layout.driven.end.parts,
    ]
    if p.mode == "leaf-spring":
        found.append(_leaf_spring(p.balls.diameter / 2))
    return tuple(found)


def _half(p: Radial, layout: Layout, side: Side, colour: str) -> Part:
    return side.end.half(p, _half_shape(layout, side), colour, f"{side.name} half")


def _half_shape(layout: Layout, side: Side) -> Turned:
    """A grooved disc, and behind it a hub with a blind bore. A keyway runs out in a relief at that bore's floor."""
    face = side.branches.land
    bore_start = side.floor + KEYWAY_RELIEF
    if side.table.end == "keyed":
        relief = round(side.table.key.corner_radius + _RELIEF_BEYOND_KEYWAY, 1)
        inside = *stepped((relief, bore_start, side.floor)), (0.0, side.floor)
    else:
        inside = ((0.0, bore_start),)
    corners = *inside, (0.0, face), *stepped((layout.rim_radius, face, side.back)), (layout.casing.journal, side.back)
    shape = side.end.shape([(radius, side.way * distance) for radius, distance in corners])
    return replace(shape, face_grooves=(side.branches,))


def _spacer(casing: Casing) -> Part:
    material, density = PLAIN_STEEL
    return Part(
        name="spacer",
        shape=ring((casing.inside, casing.rim), casing.faces, casing.holes),
        material=material,
        density=density,
        colour="#a9b4be",
        description="ring between the covers",
    )


def _leaf_spring(ball_radius: float) -> Part:
    """It is drawn as a split ring about the axis, in proportion to the ball."""
    split = Slots(width=0.8 * ball_radius, radii=(0, ball_radius), heights=(-ball_radius, ball_radius), turn=pi)
    radii = 0.55 * ball_radius, 0.6 * ball_radius
    heights = -0.7 * ball_radius, 0.3 * ball_radius
    weight = 4 / 3 * pi * ball_radius**3 * STEEL["density"] * TONNES_PER_MM3 * GRAVITY
    return Part(
        name="leaf_spring",
        shape=ring(radii, heights, split),
        material="spring steel",
        density=STEEL["density"],
        colour="#b5484d",
        description="curved leaf spring, fixed in the inner end of the driving groove; it keeps the ball off the axis",
        bought=True,
        data=(
            ("Strip", f"{0.05 * ball_radius:.2g} × {ball_radius:g}, bent into an open ring"),
            ("Force", f"at least {_LEAF_FORCE * weight:.2g} N when pressed by {0.1 * ball_radius:.2g}"),
            ("Fixing", "bonded in the groove's inner end, with its opening away from the ball"),
        ),
    )
