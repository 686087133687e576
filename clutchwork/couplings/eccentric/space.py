"""What `size` may change in this family."""

from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.spaces import Knob, Space, spring_keys, steps
from clutchwork.mechanics.stock import BALLS


def space(p: Eccentric) -> Space:
    return Space(
        knobs=(
            Knob("balls.diameter", BALLS),
            Knob("track.mean_radius", steps(1.8, 12, count=80), of="balls.diameter"),
            Knob("track.eccentricity", steps(0.04, 0.3, count=14), of="balls.diameter", step=0.1),
            Knob("spring.preload", steps(1, 12, count=9), of="track.eccentricity", step=0.1),
        ),
        released=("balls.count", "groove.radius", "groove.lip_radius", "discs.wall", *spring_keys("spring")),
        hubs=("driving", "driven"),
        tuned="spring.preload",
    )
