"""What `size` may change in this family."""

from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.spaces import Knob, Space, Start, steps

STARTS = (Start(name="roller", functions=("freewheel",), example="roller"),)


def space(p: Roller) -> Space:
    return Space(
        knobs=(
            Knob("rollers.diameter", (3, 4, 5, 6, 7, 8, 10, 12, 15, 18, 20, 25, 30)),
            Knob("race.bore", steps(4.5, 14, 70), of="rollers.diameter"),
            Knob("rollers.count", range(3, 13)),
            Knob("rollers.length", (1, 1.25, 1.5, 2, 2.5, 3), of="rollers.diameter"),
            Knob("ramp.wedge_angle", (round(p.ramp.wedge_angle, 2),)),  # kept, even if ramp.distance gave it
        ),
        released=("rollers.crown", "race.diameter", "ramp.distance", "ramp.radius"),
        hubs=("inner", "carrier"),
    )
