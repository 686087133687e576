"""The balls on their seats' flanks, taken together: H = F/(cot(φ + ρ) − f)."""

import numpy as np

from clutchwork.couplings.detent import statics
from clutchwork.couplings.detent.seats import climb_of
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
    block_under,
    example,
    panels,
    save,
    section_of,
    towards,
)


def draw() -> None:
    p = example("detent", {"friction": VISIBLE_FRICTION})
    climb = climb_of(p)
    r = p.balls.radius
    f = p.friction
    position = climb.on_lip - 1  # the last on the flank
    phi = float(climb.angle[position])
    spring = 1.0
    solved = statics.forces(np.array(phi), np.array(spring), f)
    seat = float(solved.seats)
    hole = float(solved.holes)

    figure, (sketch,) = panels("Section along the pitch circle; the axis is upright")
    centre = complex(climb.offset[position], climb.lift[position])
    sketch.part(block_under(section_of(climb.profile) - centre, -3.6 * r, 3.6 * r, -2.9 * r), ORANGE)
    flange = r * np.array([1 - 0.3j, 3.6 - 0.3j, 3.6 + 0.6j, 1 + 0.6j])
    sketch.part(-flange.conj(), BLUE)
    sketch.part(flange + 0.04 * r, BLUE)
    sketch.part(r * np.array([-3.6 + 1j, 3.6 + 1j, 3.6 + 2.4j, -3.6 + 2.4j]), GREEN)
    sketch.ball(0, r)

    to_seat = DOWN * towards(phi)
    down_the_flank = to_seat * DOWN
    forces = [
        Force("F", r * UP, spring * DOWN),
        Force("H", r * LEFT, hole * RIGHT),
        Force("f·H", r * LEFT, f * hole * DOWN, pulls=True, side=LEFT + DOWN),
        Force("N", r * to_seat, -seat * to_seat),
        Force("f·N", r * to_seat, f * seat * down_the_flank, pulls=True, side=DOWN),
    ]
    sketch.free_body(forces, longest=2.2 * r)
    sketch.angle("φ", 0, DOWN, to_seat, 0.45 * r)
    sketch.text("pressure ring", r * (-2.4 + 1.7j), size=9)
    sketch.way("driving", r * (1.5 + 0.15j), 0.7 * r * RIGHT)
    sketch.text("driven", r * (-2.7 - 2.3j), size=9)
    sketch.frame(-0.2j * r, 7.4 * r)
    save(figure, "detent-forces")
