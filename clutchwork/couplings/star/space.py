"""What `size` may change in this family."""

from collections.abc import Mapping
from math import pi, sin

from clutchwork.couplings.spaces import Knob, Space, Start, steps
from clutchwork.couplings.star.parameters import Star

_SQUEEZES = (0.04, 0.05, 0.06, 0.08, 0.1, 0.15, 0.2, 0.3)  # any less is lost in the tolerances

STARTS = (Start(name="star", functions=("limiter", "elastic"), example="star", trips=True),)


def space(p: Star) -> Space:
    return Space(
        knobs=(
            Knob("star.outer_diameter", [round(size) for size in steps(40, 400, 40)]),
            Knob("star.lobes", (5, 6, 8, 10, 12)),
            Knob("star.span", steps(0.55, 0.75, 8), of=_chord_between_tips, step=0.1),
            Knob("star.rise", (0.42, 0.46, 0.5, 0.55, 0.6), of="star.span", step=0.1),
            Knob("star.thickness", (0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 2, 2.5, 3)),
            Knob("star.preload", _SQUEEZES),
            Knob("recess.depth", _SQUEEZES),
            Knob("star.width", (0.8,), of="star.span", step=0.1),
        ),
        released=("recess.radius", "recess.edge_radius", "outer.diameter"),
        hubs=("inner", "outer"),
        tuned="star.width",
    )


def _chord_between_tips(values: Mapping[str, float]) -> float:
    return values["star.outer_diameter"] * sin(pi / values["star.lobes"])
