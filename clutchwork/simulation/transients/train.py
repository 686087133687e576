"""The equations of motion of motor, coupling, shaft and load."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from clutchwork.simulation.transients.links import Link, Response

_SLIP = 0.05  # of its speed, over which a motor's working torque falls to zero; as in an induction motor
_CREEP = 1e-3  # rad/s, below which a load's torque fades, since it only opposes motion


@dataclass(frozen=True)
class Motor:
    """It gives the `working` torque at its `speed`. Below that it gives more, up to its `most`."""

    most: float
    working: float = 0.0
    speed: float = inf

    def torque(self, speed: float) -> float:
        if self.speed == inf:
            return self.most
        on_its_line = self.working * (1 + (1 - speed / self.speed) / _SLIP)
        return min(max(on_its_line, 0), self.most)


class State(NamedTuple):
    """The first of the integrated values; the link's own follow. `twist` is the shaft's, and `turn` the coupling's.

    `supplied` is the motor's work, and `lost` is that of friction, of damping and of the load.
    """

    turn: float
    twist: float
    motor_speed: float
    driven_speed: float
    load_speed: float
    supplied: float = 0.0
    lost: float = 0.0


COUNT = len(State._fields)


@dataclass(frozen=True, kw_only=True)
class Train:
    """Each inertia is all that turns at one speed. A load that is jammed has an infinite one."""

    motor: Motor
    motor_inertia: float
    link: Link
    driven_inertia: float
    shaft_stiffness: float
    shaft_damper: float
    load_inertia: float = inf
    load_torque: float = 0.0

    def rates(self, values: Sequence[float]) -> list[float]:
        """J₁·ω̇₁ = T_motor − T_coupling;  J₂·ω̇₂ = T_coupling − T_shaft;  J₃·ω̇₃ = T_shaft − T_load."""
        _, _, motor_speed, driven_speed, load_speed, *_ = values
        coupling, shaft = self.torques(values)
        motor = self.motor.torque(motor_speed)
        load = self.load_torque * min(max(load_speed / _CREEP, -1), 1)
        twist_rate = driven_speed - load_speed
        return [
            motor_speed - driven_speed - coupling.overrun,
            twist_rate,
            (motor - coupling.driving) / self.motor_inertia,
            (coupling.driven - shaft) / self.driven_inertia,
            (shaft - load) / self.load_inertia,
            motor * motor_speed,
            coupling.loss + self.shaft_damper * twist_rate**2 + load * load_speed,
            *coupling.rates,
        ]

    def torques(self, values: Sequence[float]) -> tuple[Response, float]:
        """The coupling's, and the shaft's."""
        turn, twist, motor_speed, driven_speed, load_speed, *_ = values
        coupling = self.link.response(turn, motor_speed - driven_speed, driven_speed, values[COUNT:])
        return coupling, self.shaft_stiffness * twist + self.shaft_damper * (driven_speed - load_speed)

    def energy(self, values: Sequence[float]) -> float:
        """Kinetic and elastic."""
        state = State(*values[:COUNT])
        twice = self.motor_inertia * state.motor_speed**2 + self.driven_inertia * state.driven_speed**2
        if self.load_inertia < inf:
            twice += self.load_inertia * state.load_speed**2
        twice += self.shaft_stiffness * state.twist**2
        return twice / 2 + self.link.energy(state.turn, values[COUNT:])

    def jammed(self, torque: float, speed: float) -> list[float]:
        """The values at the instant at which the load stops, out of steady running."""
        turn, own = self.link.carrying(torque, speed)
        return [*State(turn, torque / self.shaft_stiffness, speed, speed, load_speed=0.0), *own]

    def at_rest(self, free_turn: float) -> list[float]:
        """The values before the motor starts, with this turn to make before the coupling bears."""
        _, own = self.link.carrying(0.0, 0.0)
        return [*State(-free_turn, 0.0, 0.0, 0.0, 0.0), *own]
