"""What `size` may change in this family."""

from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.spaces import Knob, Space, spring_keys, steps
from clutchwork.mechanics.stock import BALLS


def space(p: Eccentric) -> Space:
    ball = "balls.diameter"
    knobs = (
        Knob(ball, BALLS),
        Knob("track.mean_radius", steps(1.8, 12, 80), ball),
        Knob("track.eccentricity", steps(0.04, 0.3, 14), ball, 0.1),
        Knob("spring.preload", steps(1, 12, 9), "track.eccentricity", 0.1),
    )
    released = "balls.count", "groove.radius", "groove.lip_radius", "discs.wall", *spring_keys("spring")
    return Space(knobs, released, ("driving", "driven"), "spring.preload")
