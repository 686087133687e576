"""What `size` may change in this family."""

from collections.abc import Mapping

from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.spaces import Knob, Space, Start, spring_keys, steps
from clutchwork.mechanics.profiles import Arc
from clutchwork.mechanics.stock import BALLS

_BALL = "balls.diameter"
_ROOM_FOR_A_BALL = 1.08  # of its diameter, at the groove's narrowest: a little more than the least that is accepted

STARTS = (Start(name="elliptic", functions=("limiter",), example="elliptic", trips=True),)


def space(p: Elliptic) -> Space:
    """A design that does not name them gets conforming tracks: a wedge, and walls that are arcs."""
    names_its_walls = "profile" in p.groove.model_fields_set
    knobs = [
        Knob(_BALL, BALLS),
        Knob("track.semi_major", steps(1.6, 9, count=50), of=_BALL),
        Knob("track.semi_minor", steps(0.7, 0.96, count=14), of="track.semi_major", step=0.1),
        Knob("track.mean_radius", (1,), of=_tight_mean_radius, step=0.1),
        Knob("cam.cone_angle", (30, 35, 40, 45, 50)),
        Knob("spring.preload", steps(0.35, 3, count=8), of=_radial_travel, step=0.1),
    ]
    if p.groove.kind.takes_radius or not names_its_walls:
        knobs.append(Knob("groove.radius", (0.52,), of=_BALL, step=0.01))
        knobs.append(Knob("groove.contact_angle", (45, 50, 55, 60, 65, 70)))
    preferred = {"spring.kind": "disc"}
    if p.cam.form is None:
        preferred["cam.form"] = "wedge"
    if not names_its_walls:
        preferred["groove.profile"] = Arc.name
    return Space(
        knobs=tuple(knobs),
        preferred=preferred,
        released=("groove.radius", "groove.lip_radius", "driven.floor", "cam.track_radius", *spring_keys("spring")),
        hubs=("driving",),
        tuned="spring.preload",
        highest_trip=1.4,
        generations=12,
    )


def _tight_mean_radius(chosen: Mapping[str, float]) -> float:
    return chosen["track.semi_major"] + _ROOM_FOR_A_BALL * chosen["balls.diameter"]


def _radial_travel(chosen: Mapping[str, float]) -> float:
    return chosen["track.semi_major"] - chosen["track.semi_minor"]
