"""The equilibrium of a ball between its seat, its hole in the hub, and the pressure ring.

The contact in the seat lies φ from the axis, and the friction is f = tan ρ there and in the hole. The ring turns with
the balls. Under an axial force F, a ball that climbs takes from its hole the tangential force

    H = F/(cot(φ + ρ) − f)

That is the textbook's T = F·(D/2)/(tan(α − ρ) − f_s·D/d_s) with α = 90° − φ, and with the balls sliding at d_s = D.
"""

from dataclasses import dataclass
from math import atan, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.detent.seats import Climb


@dataclass(frozen=True)
class Forces:
    """Of all the balls together: on the `seats`, in the `holes`, and on the `ring`."""

    seats: Floats
    holes: Floats
    ring: Floats


def release_margin(angle: float, friction: float) -> float:
    """cot(φ + ρ) − f. It locks where that is no longer positive."""
    return 1 / tan(angle + atan(friction)) - friction


def forces(angle: Floats, spring_force: Floats, friction: float, flung: float = 0.0, rising: bool = True) -> Forces:
    """A ball that sinks has a negative `angle`. The centrifugal force `flung` only adds friction in the holes."""
    slope = np.tan(angle + atan(friction))
    way = 1 if rising else -1
    holes = (spring_force + way * friction * flung) * slope / (1 - way * friction * np.abs(slope))
    axial = spring_force + way * friction * (flung + np.abs(holes))
    return Forces(seats=axial / (np.cos(angle) - friction * np.sin(angle)), holes=holes, ring=spring_force)


def turn_of(climb: Climb, pitch_radius: float) -> Floats:
    """A ball's offset is a chord of the pitch circle: x = 2R·sin(γ/2)."""
    return 2 * np.arcsin(climb.offset / (2 * pitch_radius))


def torque(climb: Climb, pitch_radius: float, holes: Floats) -> Floats:
    """T = H·dx/dγ."""
    return holes * pitch_radius * np.cos(turn_of(climb, pitch_radius) / 2)
