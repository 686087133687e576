"""What `size` may change in this family."""

from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.spaces import Knob, Space, Start, steps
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

_CONDITIONS = {
    "ring-groove": ", and only at speed",
    "centre-hole": ", and only at speed",
    "sloping": ", and needs an upright shaft",
    "gravity": ", and needs a level shaft",
    "leaf-spring": "",
}

STARTS = (
    *(
        Start(
            name=f"radial, {mode}",
            functions=("freewheel",),
            example="radial",
            values={"mode": mode},
            caveat=f"it may slip a whole turn before it engages{condition}",
            needs_speed=True,
        )
        for mode, condition in _CONDITIONS.items()
    ),
)


def space(p: Radial) -> Space:
    knobs = [
        Knob("balls.diameter", BALLS),
        Knob("track.seat_radius", steps(1.6, 10, 90), of="balls.diameter", step=0.5),
    ]
    if p.mode == "ring-groove":
        knobs.append(Knob("balls.count", range(2, 9)))
    return Space(knobs=tuple(knobs), released=_RELEASED, hubs=("driving", "driven"))
