"""What `size` may change in this family."""

from clutchwork.couplings.common.springs import COIL_KEYS
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.spaces import Knob, Space, steps
from clutchwork.mechanics.stock import BALLS


def space(p: Helical) -> Space:
    ball, tuned = "balls.diameter", None
    knobs = [
        Knob(ball, BALLS),
        Knob("balls.pitch_diameter", steps(3, 14, 110), ball),
        Knob("balls.count", range(3, 13)),
    ]
    if p.groove.kind.takes_radius:
        knobs.append(Knob("groove.radius", [p.groove.radius / p.balls.diameter], ball, 0.001))
    released = ["groove.lip_radius", "groove.gap", "inner.length", "outer.diameter", "outer.mouth_radius"]
    released += ["groove.radius", "spring.preload", *(f"spring.{key}" for key in COIL_KEYS)]
    if not p.seated:
        tuned = "spring.preload"
        knobs += [Knob(tuned, steps(0.4, 3, 8), ball, 0.1), Knob("spring.turns", (2.5, 3, 4, 5, 6, 8))]
        knobs.append(Knob("outer.mouth_radius", (0.1, 0.15, 0.2, 0.3), ball, 0.1))
        # Flatter grooves need a weaker spring, but below these friction decides the trip torque.
        knobs.append(Knob("outer.helix_angle", (25, 30, 35, 40, 45)))
        knobs += [Knob("inner.helix_angle", (1,), "outer.helix_angle")] * (p.mode == "limiter")
    elif p.overload is not None:
        tuned = "overload.preload"
        knobs += [Knob(tuned, steps(0.4, 3, 8), ball, 0.1), Knob("overload.count", (4, 6, 8, 10))]
        knobs.append(Knob("overload.bolt", (3, 4, 5, 6, 8, 10, 12, 16)))
        released += [f"overload.{key}" for key in COIL_KEYS]
    return Space(tuple(knobs), tuple(released), ("inner", "outer"), tuned)
