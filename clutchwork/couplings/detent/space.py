"""What `size` may change in this family."""

from clutchwork.couplings.detent.parameters import Detent
from clutchwork.couplings.spaces import Knob, Space, Start, spring_keys, steps
from clutchwork.mechanics.stock import BALLS

_BALL = "balls.diameter"

STARTS = (
    Start(name="detent", functions=("limiter",), example="detent", trips=True),
    Start(
        name="detent, once a turn",
        functions=("limiter",),
        example="detent",
        values={"mode": "once-a-turn"},
        trips=True,
    ),
)


def space(p: Detent) -> Space:
    return Space(
        knobs=(
            Knob(_BALL, BALLS),
            Knob("balls.pitch_diameter", steps(4, 20, count=70), of=_BALL),
            Knob("groove.contact_angle", (25, 30, 35, 40, 45, 50)),
            Knob("groove.lip_radius", (0.25, 0.35, 0.5, 0.65, 0.8, 1), of=_BALL, step=0.1),
            Knob("spring.preload", steps(0.3, 2, count=7), of=_BALL, step=0.1),
        ),
        released=(
            "balls.count",
            "groove.radius",
            "groove.depth",
            "driven.thickness",
            "pressure_ring.thickness",
            *spring_keys("spring"),
        ),
        hubs=("driving",),
        tuned="spring.preload",
        generations=25,
    )
