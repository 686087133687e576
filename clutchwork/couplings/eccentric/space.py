"""What `size` may change in this family."""

from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.spaces import Knob, Space, Start, spring_keys, steps
from clutchwork.mechanics.profiles import Arc
from clutchwork.mechanics.stock import BALLS

STARTS = (Start(name="eccentric", functions=("limiter",), example="eccentric", trips=True),)


def space(p: Eccentric) -> Space:
    """A small eccentricity allows a close arc, whose radius follows from it, and a stroke that discs can give."""
    knobs = [
        Knob("balls.diameter", BALLS),
        Knob("track.mean_radius", steps(1.8, 12, count=50), of="balls.diameter"),
        Knob("track.eccentricity", steps(0.02, 0.3, count=15), of="balls.diameter", step=0.05),
        Knob("spring.preload", steps(1, 12, count=9), of="track.eccentricity", step=0.1),
    ]
    if not p.groove.kind.takes_points:
        knobs.append(Knob("groove.contact_angle", (35, 40, 45, 50, 55, 60)))
    preferred = {"spring.kind": "disc"}
    if "profile" not in p.groove.model_fields_set:
        preferred["groove.profile"] = Arc.name
    return Space(
        knobs=tuple(knobs),
        preferred=preferred,
        released=("balls.count", "groove.radius", "groove.lip_radius", "discs.wall", *spring_keys("spring")),
        hubs=("driving", "driven"),
        tuned="spring.preload",
        highest_trip=1.4,
    )
