"""The driving flange under its ropes' pull: T = z·F·D_o·D_i·sin ξ/4L."""

from math import pi

from clutchwork.couplings.rope.layout import lay_out
from diagrams.sketch import (
    BLUE,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Force,
    assert_moments_balance,
    circle,
    example,
    panels,
    save,
    towards,
)


def draw() -> None:
    p = example("rope")
    layout = lay_out(p)
    linkage = layout.linkage
    torque = p.load.peak_torque
    pull = linkage.carrying(torque, p.ropes.axial_stiffness)
    outer_radius = linkage.outer_circle / 2
    inner_radius = linkage.inner_circle / 2
    inner_pin = inner_radius * RIGHT
    outer_pin = outer_radius * towards(linkage.angle + pull.turn)
    along_rope = (inner_pin - outer_pin) / abs(inner_pin - outer_pin)

    figure, (sketch,) = panels("The driving flange, seen along the axis")
    sketch.part(circle(0, layout.driving.rim), BLUE)
    sketch.line(circle(0, outer_radius), "-.", width=0.5)
    sketch.line(circle(0, inner_radius), "-.", width=0.5)
    forces = []
    for rope in range(linkage.count):
        turned = towards(2 * pi * rope / linkage.count)
        sketch.line([turned * inner_pin, turned * outer_pin], width=1.2)
        sketch.dot(turned * inner_pin)
        sketch.ball(turned * outer_pin, layout.pin_radius)
        force = pull.mean_force * turned * along_rope
        forces.append(Force("F", turned * outer_pin, force, pulls=True, side=turned * (RIGHT + 0.3 * UP)))
    assert_moments_balance(forces, torque)
    sketch.free_body(forces, longest=0.42 * outer_radius)
    sketch.torque("T", 1.1 * layout.driving.rim, 0.3, 0.9)

    sketch.line([inner_pin, 0, outer_pin], "--", width=0.6)
    sketch.angle("ξ", 0, inner_pin, outer_pin, 0.3 * inner_radius)
    sketch.text("$D_i$/2", 0.55 * inner_pin, DOWN, size=11)
    sketch.text("$D_o$/2", 0.36 * outer_pin, LEFT + UP, size=11)
    aside = 0.14 * outer_radius * RIGHT
    sketch.length("L", -inner_pin + aside, -outer_pin + aside, RIGHT + UP)
    sketch.frame(0, 2.7 * layout.driving.rim)
    save(figure, "rope-forces")
