"""What `size` may change in this family."""

from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.spaces import Knob, Space, steps
from clutchwork.mechanics.stock import BALLS


def space(p: Radial) -> Space:
    knobs = [Knob("balls.diameter", BALLS), Knob("track.seat_radius", steps(1.6, 10, 90), "balls.diameter", 0.5)]
    knobs += [Knob("balls.count", range(2, 9))] * (p.mode == "ring-groove")
    released = (
        "track.ring_radius",
        "track.hole_radius",
        "groove.arc_radius",
        "groove.radius",
        "groove.lip_radius",
        "groove.gap",
    )
    return Space(tuple(knobs), (*released, "driving.thickness", "driven.thickness"), ("driving", "driven"))
