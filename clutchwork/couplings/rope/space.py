"""What `size` may change in this family."""

from clutchwork.couplings.rope.parameters import Rope
from clutchwork.couplings.spaces import Knob, Space, steps


def space(p: Rope) -> Space:
    rope, circle = "ropes.diameter", "pins.outer_circle"
    measured = p.ropes.reverse_torque is not None  # the compression curve holds for its own rope only
    knobs = [
        Knob(rope, (p.ropes.diameter,) if measured else (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24)),
        Knob(circle, steps(10, 50, 70), rope),
        Knob("ropes.count", (3, 4, 5, 6, 8)),
        Knob("pins.diameter", steps(1.2, 3.5, 8), rope),
        Knob("pins.inner_circle", (1,) if p.ropes.layout == "chordal" else (0.5, 0.55, 0.6, 0.65, 0.7, 0.75), circle),
    ]
    released = (
        "pins.angle",
        "driving.thickness",
        "driven.thickness",
        *(() if measured else ("ropes.wire", "ropes.compression")),
    )
    return Space(tuple(knobs), released, ("driving", "driven"))
