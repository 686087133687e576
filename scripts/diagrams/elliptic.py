"""The inner ball while the groove narrows, with upright walls and slots, and friction at cone and wall alone."""

from math import atan, isclose, pi, radians, tan

import numpy as np

from clutchwork.couplings.elliptic.kinematics import Angles, Cycle, Row
from clutchwork.couplings.elliptic.statics import Frictions, ball_forces
from diagrams.sketch import (
    BLUE,
    DOWN,
    GREEN,
    LEFT,
    ORANGE,
    RIGHT,
    UP,
    VISIBLE_FRICTION,
    Force,
    example,
    panels,
    save,
    towards,
)


def draw() -> None:
    p = example("elliptic")
    r = p.balls.diameter / 2
    f = VISIBLE_FRICTION
    beta = radians(p.cam.cone_angle)
    cycle = Cycle.of(
        semi_major=p.track.semi_major,
        semi_minor=p.track.semi_minor,
        mean_radius=p.track.mean_radius,
        ball_radius=r,
        angles=Angles(cone=beta, wall=pi / 2, slot=0),
    )
    steepest = int(cycle.inner.slope.argmax())
    psi = float(cycle.inner.slope[steepest])
    spring = 1.0
    solved = ball_forces(cycle, np.full_like(cycle.turn, spring), Frictions(sliding=f, slot=0, floor=0))[Row.INNER]
    cone = float(solved.cone[steepest])
    wall = float(solved.wall[steepest])
    slot = float(solved.tangential[steepest])
    spreading = spring / 2 * tan(beta + atan(f))
    assert isclose(slot, spreading * tan(psi + atan(f)))
    figure, (section, face) = panels("Section along the slot; the axis is upright", "Seen along the axis")
    scale = 1.7 * r / spreading

    to_cone = UP * towards(-beta)
    up_the_cone = to_cone * UP
    contact = r * to_cone
    tip = contact - 1.1 * r * up_the_cone
    shoulder = contact + 1.3 * r * up_the_cone
    half_cone = np.array([tip, shoulder, shoulder + 0.9 * r * UP])
    cones_axis = tip.real + 0.3 * r
    section.part(np.r_[half_cone[::-1], 2 * cones_axis - half_cone.conj()], GREEN)
    section.part(r * np.array([-3.5 + 0.3j, -1 + 0.3j, -1 - 1j, 4 - 1j, 4 - 2.7j, -3.5 - 2.7j]), ORANGE)
    section.ball(0, r)
    forces = [
        Force("$N_c$", contact, -cone * to_cone),
        Force("f·$N_c$", contact, f * cone * up_the_cone, pulls=True, side=UP + 0.3 * RIGHT),
        Force("P", r * LEFT, spreading * RIGHT),
        Force("F/2", r * DOWN, spring / 2 * UP),
    ]
    section.free_body(forces, longest=scale * cone)
    section.angle("β", 2 * cones_axis - tip.conjugate(), RIGHT, towards(beta), 0.8 * r)
    section.text("cone", r * (2.9 + 2j), size=9)
    section.text("wall", r * (-1.5 - 0.6j), size=9)
    section.text("floor", r * (1.6 - 1.3j), size=9)
    section.way("outwards", r * (1.6 - 2.3j), 0.7 * r * RIGHT)
    section.frame(0.25 * r, 7.5 * r)

    along_wall = towards(psi)
    to_wall = along_wall * DOWN
    contact = r * to_wall
    wall_ends = contact + 4.5 * r * along_wall * np.array([-1, 1])
    face.part(np.r_[wall_ends, wall_ends[::-1] + 4 * r * DOWN], ORANGE)
    face.part(r * np.array([-1 - 0.6j, -1 + 2.6j, -3.2 + 2.6j, -3.2 - 0.6j]), BLUE)
    face.ball(0, r)
    forces = [
        Force("P", r * UP, spreading * DOWN),
        Force("P·tan(ψ + ρ)", r * LEFT, slot * RIGHT, side=UP + 0.3 * LEFT),
        Force("$N_w$", contact, -wall * to_wall, side=RIGHT),
        Force("f·$N_w$", contact, -f * wall * along_wall, pulls=True, side=LEFT + DOWN),
    ]
    face.free_body(forces, longest=scale * wall)
    face.angle("ψ", contact, RIGHT, along_wall, 2.4 * r)
    face.way("the slot\ndrives", r * (-3 + 1.9j), 0.7 * r * RIGHT)
    face.way("outwards", r * (2.6 + 1.3j), 0.7 * r * UP)
    face.text("inner wall", r * (2.4 - 2.2j), size=9)
    face.frame(0, 7.5 * r)
    save(figure, "elliptic-forces")
