"""The whole strip at its trip torque, by the curved beam; and one tip on its recess's flank."""

from math import atan, cos, isclose, radians, sin, tan

import numpy as np

from clutchwork.couplings.star.layout import lay_out
from clutchwork.couplings.star.statics import Cycle, UnitLoad
from diagrams.sketch import (
    DOWN,
    INK,
    LEFT,
    ORANGE,
    RIGHT,
    STEEL,
    UP,
    VISIBLE_FRICTION,
    Force,
    Sketch,
    assert_moments_balance,
    example,
    moment_of,
    panels,
    save,
    towards,
)

_VISIBLE_SLOPE = radians(15)  # the example's is a few degrees
_FREE_STRIP = 0.005  # the tips are drawn without their squeeze, so their arms are longer by up to this share
_CONTACTS = {
    "N with f·N": (UnitLoad.NORMAL, UnitLoad.FRICTION),
    "leading\nflank": (UnitLoad.LEADING, UnitLoad.GRIP),
}
_SIDES = {UnitLoad.LEADING: DOWN + 0.5 * RIGHT}


def draw() -> None:
    figure, (whole, tip) = panels("The strip, as it trips", "One tip, with θ and f enlarged")
    _strip(whole)
    _tip(tip)
    save(figure, "star-forces")


def _strip(sketch: Sketch) -> None:
    """The seats' moment about the axis is the torque, and balances that of the tips."""
    p = example("star")
    layout = lay_out(p)
    strip = layout.strip
    cycle = Cycle.of(strip, layout.recess, p.material(p.star.material), outer_compliance=0, spin=0)
    state = cycle.state(p.friction)
    trip = int(state.torque.argmax())
    middle_line = strip.at(np.linspace(-strip.half_length, strip.half_length, 101)).point

    forces = []
    on_tips = []
    for lobe in range(strip.lobes):
        turned = UP * towards(lobe * strip.pitch)
        sketch.line(turned * middle_line, width=2, colour=INK)
        for label, (normal, friction) in _CONTACTS.items():
            point = turned * cycle.points[trip, normal]
            vector = turned * sum(state.loads[trip, load] * cycle.directions[trip, load] for load in (normal, friction))
            forces.append(Force(label if lobe == 0 else "", point, vector, side=_SIDES.get(normal)))
            if normal is UnitLoad.NORMAL:
                on_tips.append(forces[-1])
    assert_moments_balance(forces)
    assert isclose(-moment_of(on_tips), state.torque[trip], rel_tol=_FREE_STRIP)

    radius = strip.outer_diameter / 2
    sketch.free_body(forces, longest=0.36 * radius)
    turning = 0.16 * radius * np.exp(1j * np.linspace(-2.6, 1, 30))
    sketch.line(turning)
    sketch.arrow(turning[-2], turning[-1])
    sketch.text("inner half", 0.17 * radius * DOWN, DOWN, size=9)
    sketch.frame(0.06j * radius, 3.5 * radius)


def _tip(sketch: Sketch) -> None:
    """The tip moves to the left, up a wall of the slope θ. Its lobe holds it with F and F·tan(θ + atan f).

    Lengths are in the tip's radii.
    """
    theta = _VISIBLE_SLOPE
    f = VISIBLE_FRICTION
    along_wall = towards(theta)
    to_wall = along_wall * UP
    wall_ends = to_wall + 4 * along_wall * np.array([-1, 1])
    sketch.part(np.r_[wall_ends, wall_ends[::-1] + 4 * UP], ORANGE)
    arc = np.exp(1j * np.linspace(0.35, np.pi - 0.35, 61))
    sketch.part(np.r_[arc, 0.9 * arc[::-1]], STEEL)

    radial = 1.0
    normal = radial / (cos(theta) - f * sin(theta))
    tangential = radial * tan(theta + atan(f))
    inside = 0.9 * to_wall
    forces = [
        Force("N", to_wall, -normal * to_wall),
        Force("f·N", to_wall, f * normal * along_wall, pulls=True, side=UP),
        Force("F", inside, radial * UP),
        Force("F·tan(θ + atan f)", inside, tangential * LEFT, pulls=True, side=LEFT + 0.3 * UP),
    ]
    sketch.free_body(forces, longest=1.4)
    sketch.angle("θ", to_wall + 0.9 * along_wall, RIGHT, along_wall, 1.1)
    sketch.text("outer half", 1.1 + 2.3j, size=9)
    sketch.way("the tip moves", 0.2 - 1.1j, 0.6 * LEFT)
    sketch.way("outwards", 1.6 - 0.9j, 0.6 * UP)
    sketch.frame(-0.4 + 0.7j, 5.2)
