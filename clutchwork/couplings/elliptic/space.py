"""What `size` may change in this family."""

from collections.abc import Mapping

from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.spaces import Knob, Space, spring_keys, steps
from clutchwork.mechanics.stock import BALLS

_ROOM_FOR_A_BALL = 1.08  # of its diameter, at the groove's narrowest: a little more than the least that is accepted


def space(p: Elliptic) -> Space:
    return Space(
        knobs=(
            Knob("balls.diameter", BALLS),
            Knob("track.semi_major", steps(1.6, 9, count=70), of="balls.diameter"),
            Knob("track.semi_minor", steps(0.7, 0.96, count=14), of="track.semi_major", step=0.1),
            Knob("track.mean_radius", (1,), of=_tight_mean_radius, step=0.1),
            Knob("spring.preload", steps(0.5, 4, count=8), of=_radial_travel, step=0.1),
        ),
        released=("groove.radius", "groove.lip_radius", "driven.floor", *spring_keys("spring")),
        hubs=("driving",),
        tuned="spring.preload",
    )


def _tight_mean_radius(chosen: Mapping[str, float]) -> float:
    return chosen["track.semi_major"] + _ROOM_FOR_A_BALL * chosen["balls.diameter"]


def _radial_travel(chosen: Mapping[str, float]) -> float:
    return chosen["track.semi_major"] - chosen["track.semi_minor"]
