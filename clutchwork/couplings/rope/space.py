"""What `size` may change in this family."""

from clutchwork.couplings.rope.parameters import Rope
from clutchwork.couplings.spaces import Knob, Space, Start, steps

_ROPE_DIAMETERS = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24)
_INNER_CIRCLES = (0.5, 0.55, 0.6, 0.65, 0.7, 0.75)  # over the outer

STARTS = (
    Start(name="rope", functions=("elastic",), example="rope", caveat="backwards its ropes buckle, and it is soft"),
)


def space(p: Rope) -> Space:
    # The compression curve holds for its own rope only.
    keeps_its_rope = p.is_pushed
    knobs = (
        Knob("ropes.diameter", (p.ropes.diameter,) if keeps_its_rope else _ROPE_DIAMETERS),
        Knob("pins.outer_circle", steps(10, 50, count=70), of="ropes.diameter"),
        Knob("ropes.count", (3, 4, 5, 6, 8)),
        Knob("pins.diameter", steps(1.2, 3.5, count=8), of="ropes.diameter"),
        Knob("pins.inner_circle", (1,) if p.ropes.layout == "chordal" else _INNER_CIRCLES, of="pins.outer_circle"),
    )
    released = ["pins.angle", "driving.thickness", "driven.thickness"]
    if not keeps_its_rope:
        released += ["ropes.wire", "ropes.compression"]
    return Space(knobs=knobs, released=tuple(released), hubs=("driving", "driven"))
