"""What `size` may change in this family."""

from clutchwork.couplings.common.springs import COIL_KEYS
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.spaces import Knob, Space, Start, spring_keys, steps
from clutchwork.mechanics.stock import BALLS

_BALL = "balls.diameter"

# Over the ball's diameter.
_PITCH_DIAMETERS = steps(3, 14, count=110)
_PRELOADS = steps(0.4, 3, count=8)
_MOUTH_RADII = 0.1, 0.15, 0.2, 0.3
_GROOVE_RADII = 0.51, 0.515, 0.52, 0.53, 0.55

_CONTACT_ANGLES = 35, 40, 45, 50, 55, 60, 65
_FREEWHEEL_HELIX_ANGLES = 20, 25, 30, 35, 40, 45, 50, 55
_GENERATIONS_OF_A_FREEWHEEL = 25

_LIMITER_HELIX_ANGLES = 25, 30, 35, 40, 45  # flatter ones need a weaker spring, but friction then decides the torque

_FOLLOW_THE_BALL = (
    "groove.lip_radius",
    "groove.gap",
    "inner.length",
    "outer.diameter",
    "outer.mouth_radius",
    "groove.radius",
    "spring.preload",
    *spring_keys("spring"),
)

STARTS = (
    Start(name="helical freewheel", functions=("freewheel",), example="helical"),
    Start(
        name="helical freewheel with a cone",
        functions=("freewheel",),
        example="cone-freewheel",
        values={"cone.angle": 8},
        caveat="it engages only at speed",
        needs_speed=True,
    ),
    Start(
        name="helical safety freewheel",
        functions=("freewheel",),
        example="safety-freewheel",
        values={"mode": "safety-freewheel"},
        trips=True,
        speciality=True,
    ),
    Start(
        name="helical limiter",
        functions=("limiter",),
        example="limiter",
        values={"mode": "limiter"},
        caveat="it trips in one direction only, and locks in the other",
        trips=True,
    ),
    Start(
        name="helical two-way limiter",
        functions=("limiter",),
        example="nut-runner",
        values={"mode": "two-way-limiter"},
        trips=True,
    ),
)


def space(p: Helical) -> Space:
    knobs = _ball_knobs(p)
    released = list(_FOLLOW_THE_BALL)
    tuned = None
    preferred = {}
    if not p.seated:
        knobs += _limiter_knobs(p)
        tuned = "spring.preload"
        preferred["spring.kind"] = p.spring.kind or "disc"  # far shorter than a coil
    elif p.overload is not None:
        knobs += _overload_knobs()
        released += [f"overload.{key}" for key in COIL_KEYS]
        tuned = "overload.preload"
    else:
        knobs += [Knob(f"{half}.helix_angle", _FREEWHEEL_HELIX_ANGLES) for half in ("inner", "outer")]
    return Space(
        knobs=tuple(knobs),
        released=tuple(released),
        hubs=("inner", "outer"),
        tuned=tuned,
        preferred=preferred,
        generations=_GENERATIONS_OF_A_FREEWHEEL if p.seated else Space.generations,
    )


def _ball_knobs(p: Helical) -> list[Knob]:
    knobs = [
        Knob(_BALL, BALLS),
        Knob("balls.pitch_diameter", _PITCH_DIAMETERS, of=_BALL),
        Knob("balls.count", range(3, 13)),
    ]
    if p.groove.kind.takes_radius:
        knobs.append(Knob("groove.radius", _GROOVE_RADII, of=_BALL, step=0.001))
    if not p.groove.kind.upright and not p.groove.kind.takes_points:
        knobs.append(Knob("groove.contact_angle", _CONTACT_ANGLES))
    return knobs


def _limiter_knobs(p: Helical) -> list[Knob]:
    knobs = [
        Knob("spring.preload", _PRELOADS, of=_BALL, step=0.1),
        Knob("outer.mouth_radius", _MOUTH_RADII, of=_BALL, step=0.1),
        Knob("outer.helix_angle", _LIMITER_HELIX_ANGLES),
    ]
    if p.spring.kind == "coil":
        knobs.append(Knob("spring.turns", (2.5, 3, 4, 5, 6, 8)))
    if not p.two_way:
        knobs.append(Knob("inner.helix_angle", (1,), of="outer.helix_angle"))
    return knobs


def _overload_knobs() -> list[Knob]:
    return [
        Knob("overload.preload", _PRELOADS, of=_BALL, step=0.1),
        Knob("overload.count", (4, 6, 8, 10)),
        Knob("overload.bolt", (3, 4, 5, 6, 8, 10, 12, 16)),
    ]
