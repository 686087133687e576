"""What `size` may change in this family."""

from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.spaces import Knob, Space, steps
from clutchwork.mechanics.stock import BALLS

_RELEASED = (
    "track.ring_radius",
    "track.hole_radius",
    "groove.arc_radius",
    "groove.radius",
    "groove.lip_radius",
    "groove.gap",
    "driving.thickness",
    "driven.thickness",
)


def space(p: Radial) -> Space:
    knobs = [
        Knob("balls.diameter", BALLS),
        Knob("track.seat_radius", steps(1.6, 10, 90), of="balls.diameter", step=0.5),
    ]
    if p.mode == "ring-groove":
        knobs.append(Knob("balls.count", range(2, 9)))
    return Space(knobs=tuple(knobs), released=_RELEASED, hubs=("driving", "driven"))
