"""The pressure disc on its row of balls: T/n = F·tan φ·e·cos(γ/2) + f·R·F/cos φ."""

from dataclasses import replace
from math import cos, isclose, pi, sin, tan

import numpy as np

from clutchwork.couplings.eccentric.grooves import cycle_of, profile_of
from clutchwork.couplings.eccentric.statics import Cycle
from clutchwork.mechanics.profiles import Profile
from diagrams.sketch import (
    BLUE,
    DOWN,
    GREEN,
    LEFT,
    RIGHT,
    UP,
    Force,
    Sketch,
    assert_moments_balance,
    block_under,
    circle,
    example,
    panels,
    save,
    section_of,
    towards,
)

_SPRING = 1.0  # F
_ENLARGED = 7  # the eccentricity in the view along the axis, over the true one
_ARM = 0.3  # a/R; the example's is too short to see


def draw() -> None:
    p = example("eccentric", {"groove.profile": "vee"})
    profile = profile_of(p)
    cycle = cycle_of(p, profile)
    quarter_turn = int(np.abs(cycle.turn - pi / 2).argmin())
    figure, (face, section) = panels("Seen along the axis, with e enlarged", "Section along the line of the offset")
    _face(face, cycle, quarter_turn, p.friction)
    _section(section, cycle, quarter_turn, profile)
    save(figure, "eccentric-forces")


def _face(sketch: Sketch, cycle: Cycle, position: int, friction: float) -> None:
    """The disc has turned anticlockwise by γ. Its balls push its groove's centre back towards the other's."""
    radius = cycle.mean_radius
    gamma = float(cycle.turn[position])
    phi = float(cycle.touch.angle[position])
    own_centre = cycle.eccentricity * DOWN * towards(gamma / 2)
    side_force = _SPRING * tan(phi)
    friction_torque = friction * radius * _SPRING / cos(phi)
    torque = float(cycle.torque(np.array(_SPRING), friction)[position]) / cycle.rows
    from_balls = Force("F·tan φ\nballs", own_centre, side_force * LEFT)
    from_bore = Force("F·tan φ\nbore", 0, side_force * RIGHT, pulls=True)
    assert_moments_balance([from_balls, from_bore], torque - friction_torque)

    own_centre *= _ENLARGED
    other_centre = -own_centre.conjugate()
    middle = (own_centre + other_centre) / 2
    sketch.line(circle(other_centre, radius), width=5, colour=BLUE)
    sketch.line(circle(own_centre, radius), width=5, colour=GREEN)
    sketch.line([middle + 1.5 * radius * LEFT, middle + 1.5 * radius * RIGHT], "-.")
    sketch.free_body([replace(from_balls, point=own_centre, side=DOWN), from_bore], longest=0.3 * radius)
    for side in LEFT, RIGHT:
        sketch.ball(middle + radius * side, 0.08 * radius)
    for centre in 0, own_centre, other_centre:
        sketch.dot(centre)
    sketch.line([other_centre, 0, own_centre])
    sketch.angle("γ", 0, other_centre, own_centre, 0.13 * radius)
    sketch.text("e", other_centre / 2, LEFT + UP, size=11)
    sketch.text("axis", 0, UP, size=9)
    sketch.length("s", other_centre + 0.1 * radius * DOWN, own_centre + 0.1 * radius * DOWN, DOWN)
    sketch.torque("T/n", 1.05 * radius, 0.55, 1.15)
    sketch.torque("f·R·F/cos φ\nfriction", 1.05 * radius, pi - 0.55, pi - 1.15)
    sketch.text("its own groove", own_centre + radius * (0.35 - 1.15j), size=9)
    sketch.text("the facing groove", other_centre + radius * (-0.35 - 1.15j), size=9)
    sketch.frame(-0.2j * radius, 3.3 * radius)


def _section(sketch: Sketch, cycle: Cycle, position: int, profile: Profile) -> None:
    """The two balls on the line carry the shares (1 ± a·tan φ/R)/2 of F. Their centres lie at ±R."""
    radius = cycle.mean_radius
    r = profile.ball_radius
    phi = float(cycle.touch.angle[position])
    half_offset = float(cycle.touch.across[position])
    rise = -float(cycle.touch.down[position])
    assert isclose(half_offset, cycle.eccentricity * sin(cycle.turn[position] / 2))

    groove = section_of(profile) - complex(half_offset, rise)
    lower = block_under(np.r_[groove - radius, groove + radius], -1.45 * radius, 1.45 * radius, -0.45 * radius)
    sketch.part(lower, BLUE)
    upper = block_under(np.r_[groove - radius, groove + radius], -1.45 * radius, 1.45 * radius, -0.65 * radius)
    sketch.part(-upper, GREEN)
    for centre in -radius, radius:
        sketch.ball(centre, r)

    arm = _ARM * radius
    larger_share = (1 + arm * tan(phi) / radius) / 2
    normal = UP * towards(phi)
    all_normals = _SPRING / cos(phi) * normal
    forces = [
        Force("F", 0.65 * radius * UP, _SPRING * DOWN),
        Force("N₁", radius + r * normal, larger_share * all_normals, pulls=True, side=RIGHT + UP),
        Force("N₂", -radius + r * normal, (1 - larger_share) * all_normals, pulls=True, side=UP),
        Force("F·tan φ\nbore", arm * UP, _SPRING * tan(phi) * RIGHT, side=UP),
    ]
    assert_moments_balance(forces)
    sketch.free_body(forces, longest=0.5 * radius)
    sketch.line([1.55 * radius * LEFT, 1.55 * radius * RIGHT], "-.")
    sketch.length("a", 0.08 * radius, 0.08 * radius + arm * UP, RIGHT + UP)
    sketch.angle("φ", radius, UP, normal, 0.33 * radius)
    sketch.line([radius, radius * (1 - 0.7j)], "--")
    sketch.line([0.6j * radius, -0.7j * radius], "-.")
    sketch.length("R", -0.62j * radius, radius * (1 - 0.62j), DOWN)
    sketch.text("pressure disc", radius * (-0.9 + 0.75j), size=9)
    sketch.text("middle disc", radius * (-0.9 - 0.57j), size=9)
    sketch.frame(0.15j * radius, 3.2 * radius)
