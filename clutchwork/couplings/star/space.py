"""What `size` may change in this family."""

from math import pi, sin

from clutchwork.couplings.spaces import Knob, Space, steps
from clutchwork.couplings.star.parameters import Star

_SQUEEZES = (0.04, 0.05, 0.06, 0.08, 0.1, 0.15, 0.2, 0.3)  # any less is lost in the tolerances


def space(p: Star) -> Space:
    span = "star.span"
    knobs = (
        Knob("star.outer_diameter", [round(size) for size in steps(40, 400, 40)]),
        Knob("star.lobes", (5, 6, 8, 10, 12)),
        Knob(span, steps(0.55, 0.75, 8), lambda v: v["star.outer_diameter"] * sin(pi / v["star.lobes"]), 0.1),
        Knob("star.rise", (0.42, 0.46, 0.5, 0.55, 0.6), span, 0.1),
        Knob("star.thickness", (0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 2, 2.5, 3)),
        Knob("star.preload", _SQUEEZES),
        Knob("recess.depth", _SQUEEZES),
        Knob("star.width", (0.8,), span, 0.1),
    )
    return Space(knobs, ("recess.radius", "recess.edge_radius", "outer.diameter"), ("inner", "outer"), "star.width")
