"""What `size` may change in this family."""

from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.spaces import Knob, Space, spring_keys, steps
from clutchwork.mechanics.stock import BALLS


def space(p: Elliptic) -> Space:
    ball, major = "balls.diameter", "track.semi_major"
    knobs = (
        Knob(ball, BALLS),
        Knob(major, steps(1.6, 9, 70), ball),
        Knob("track.semi_minor", steps(0.7, 0.96, 14), major, 0.1),
        Knob("track.mean_radius", (1,), lambda v: v[major] + 1.08 * v[ball], 0.1),
        Knob("spring.preload", steps(0.5, 4, 8), lambda v: v[major] - v["track.semi_minor"], 0.1),
    )
    released = "groove.radius", "groove.lip_radius", "driven.floor", *spring_keys("spring")
    return Space(knobs, released, ("driving",), "spring.preload")
