"""A roller in its wedge. It has two contacts, so their forces lie on the line through both."""

from math import isclose, radians, tan

import numpy as np

from clutchwork.couplings.roller.ramps import FlatWedge, normal_force
from diagrams.sketch import (
    BLUE,
    DOWN,
    LEFT,
    ORANGE,
    RIGHT,
    UP,
    Force,
    assert_moments_balance,
    example,
    panels,
    save,
)

_VISIBLE_ANGLE = radians(24)  # the example's 7° would hide the wedge and the friction


def draw() -> None:
    p = example("roller")
    race = p.race.bore / 2
    r = p.rollers.diameter / 2
    wedge = FlatWedge(race_radius=race, roller_radius=r, angle=_VISIBLE_ANGLE)
    normal = normal_force(p, wedge.angle)
    friction = normal * tan(wedge.angle / 2)
    assert isclose(p.rollers.load_sharing * p.rollers.count * friction * race, p.load.peak_torque)

    # The wedge's first roller lies on the x axis. A quarter turn brings it to the top.
    centre = UP * wedge.centre
    on_ramp = UP * wedge.contact
    ramp_normal = UP * wedge.normal
    on_race = UP * race
    to_wide_end = UP * ramp_normal

    figure, (sketch,) = panels("Seen from the carrier, with α enlarged")
    bore = UP * np.exp(1j * np.linspace(-0.8, 0.8, 61))
    sketch.part(np.r_[race * bore, 2 * race * bore[::-1]], ORANGE)
    ramp_ends = on_ramp + r * to_wide_end * np.array([-1.9, 4])
    sketch.part(np.r_[ramp_ends, ramp_ends[::-1] - 5 * r * ramp_normal], BLUE)
    sketch.ball(centre, r)
    forces = [
        Force("N", on_race, normal * DOWN),
        Force("N·tan(α/2)", on_race, friction * RIGHT, pulls=True, side=RIGHT + UP),
        Force("N", on_ramp, normal * ramp_normal),
        Force("N·tan(α/2)", on_ramp, -friction * to_wide_end, pulls=True, side=RIGHT + DOWN),
    ]
    assert_moments_balance(forces)
    sketch.free_body(forces, longest=1.9 * r)
    sketch.line([on_race, on_ramp], ":", width=1)
    sketch.angle("α", centre, UP, ramp_normal, 0.55 * r)
    sketch.text("race", on_race + r * (-2.2 + 1j), size=9)
    sketch.way("the inner half drives", centre + r * (0.9 - 3.1j), 0.7 * r * LEFT)
    sketch.frame(centre, 8 * r)
    save(figure, "roller-forces")
