"""The ways in which a coupling joins its halves. Each may have states of its own, beside the halves' turn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import scipy

from clutchwork.simulation.transients.ramps import Ramp
from clutchwork.simulation.transients.springs import APART, Joint, PowerSpring, Pressing

_SETTLING_STEPS = 8


class Response(NamedTuple):
    """The torques on the `driving` and the `driven` half, the power that is lost, and the `rates` of its own states.

    The `cam_turn` counts the slip cycles, and `force` and `lift` are the follower's. The halves' speeds differ by the
    `overrun` without a change of their turn.
    """

    driving: float
    driven: float
    loss: float
    rates: Sequence[float] = ()
    cam_turn: float = 0.0
    force: float = 0.0
    lift: float = 0.0
    overrun: float = 0.0


class Link(Protocol):
    """`turn` and `rate` are the driving half's against the driven one, which spins at `speed`."""

    def response(self, turn: float, rate: float, speed: float, own: Sequence[float]) -> Response: ...

    def energy(self, turn: float, own: Sequence[float]) -> float: ...

    def carrying(self, torque: float, speed: float) -> tuple[float, list[float]]:
        """Its turn and its own states, under a steady torque."""

    def renewed(self, own: Sequence[float]) -> tuple[float, list[float]] | None:
        """Once the next seat has caught it: the turn that it has slipped, and its states from that seat."""

    def scales(self, speed: float) -> list[float]:
        """The size of a change that matters, for each of its own states."""


@dataclass(frozen=True)
class Elastic:
    """A coupling that does not trip."""

    joint: Joint

    def response(self, turn: float, rate: float, speed: float, own: Sequence[float]) -> Response:
        torque, loss = self.joint.pressing(turn, rate)
        return Response(torque, torque, loss, overrun=self.joint.overrun(turn, rate))

    def energy(self, turn: float, own: Sequence[float]) -> float:
        return self.joint.energy(turn)

    def carrying(self, torque: float, speed: float) -> tuple[float, list[float]]:
        return self.joint.spring.deflection(torque), []

    def renewed(self, own: Sequence[float]) -> None:
        return None

    def scales(self, speed: float) -> list[float]:
        return []


@dataclass(frozen=True)
class LightCam:
    """A cam whose follower has no mass. Its one state is its grip z: friction's share, which is ±1 as it slides."""

    ramp: Ramp
    sticking: float

    def response(self, turn: float, rate: float, speed: float, own: Sequence[float]) -> Response:
        (grip,) = own
        lift, slope, mean, friction = self.ramp.at(turn)
        force = self.ramp.spring.force(lift)
        torque = force * (mean + grip * friction)
        loss = (torque - force * slope) * rate
        return Response(torque, torque, loss, (_grip_rate(grip, rate, self.sticking),), turn, force, lift)

    def energy(self, turn: float, own: Sequence[float]) -> float:
        return self.ramp.spring.energy(self.ramp.at(turn).lift)

    def carrying(self, torque: float, speed: float) -> tuple[float, list[float]]:
        return _climbed(self.ramp, torque), [1.0 if torque else 0.0]

    def renewed(self, own: Sequence[float]) -> None:
        return None

    def scales(self, speed: float) -> list[float]:
        return [1.0]


@dataclass(frozen=True)
class HeavyCam:
    """The driving half turns what it carries through a `joint`. That rides on a cam against the driven half.

    The cam lifts a follower of this `mass` through a `contact`, which it may leave. The states are the cam's turn, the
    speed of what is carried, the follower's lift and speed, and the grip. The contact is `seated` at rest.
    """

    ramp: Ramp
    sticking: float
    joint: Joint
    inertia: float
    contact: PowerSpring
    mass: float
    seated: float

    def response(self, turn: float, rate: float, speed: float, own: Sequence[float]) -> Response:
        cam_turn, carried_speed, lift, lift_rate, grip = own
        cam_rate = carried_speed - speed
        driving, joint_loss = self.joint.pressing(turn - cam_turn, rate - cam_rate)
        ramp_lift, slope, mean, friction = self.ramp.at(cam_turn)
        force, contact_loss = self.contact.pressing(self.seated + ramp_lift - lift, slope * cam_rate - lift_rate)
        on_ramp = force * (mean + grip * friction)
        backwards, stop_loss = self._on_the_stop(cam_turn, cam_rate)
        driven = on_ramp - backwards
        rates = (
            cam_rate,
            (driving - driven) / self.inertia,
            lift_rate,
            (force - self.ramp.spring.force(lift)) / self.mass,
            _grip_rate(grip, cam_rate, self.sticking),
        )
        loss = joint_loss + contact_loss + stop_loss + (on_ramp - force * slope) * cam_rate
        overrun = self.joint.overrun(turn - cam_turn, rate - cam_rate)
        return Response(driving, driven, loss, rates, cam_turn, force, lift, overrun)

    def energy(self, turn: float, own: Sequence[float]) -> float:
        cam_turn, carried_speed, lift, lift_rate, _ = own
        kinetic = (self.inertia * carried_speed**2 + self.mass * lift_rate**2) / 2
        in_contact = self.contact.energy(self.seated + self.ramp.at(cam_turn).lift - lift)
        in_stop = 0 if self.ramp.symmetric else self.joint.spring.energy(-cam_turn)
        return kinetic + self.joint.energy(turn - cam_turn) + in_contact + in_stop + self.ramp.spring.energy(lift)

    def carrying(self, torque: float, speed: float) -> tuple[float, list[float]]:
        cam_turn = _climbed(self.ramp, torque)
        ramp_lift = self.ramp.at(cam_turn).lift
        lift = ramp_lift
        for _ in range(_SETTLING_STEPS):
            lift = ramp_lift + self.seated - self.contact.deflection(max(self.ramp.spring.force(lift), 0))
        return cam_turn + self.joint.spring.deflection(torque), [cam_turn, speed, lift, 0.0, 1.0 if torque else 0.0]

    def renewed(self, own: Sequence[float]) -> tuple[float, list[float]] | None:
        cam_turn, *others = own
        if self.ramp.symmetric or cam_turn <= self.ramp.end:
            return None
        return self.ramp.period, [cam_turn - self.ramp.period, *others]

    def scales(self, speed: float) -> list[float]:
        lever = self.ramp.spring.stroke / self.ramp.trip_turn
        return [self.sticking, speed, lever * self.sticking, lever * speed, 1.0]

    def _on_the_stop(self, cam_turn: float, cam_rate: float) -> Pressing:
        return APART if self.ramp.symmetric else self.joint.spring.pressing(-cam_turn, -cam_rate)


def _grip_rate(grip: float, rate: float, sticking: float) -> float:
    """Bouc and Wen's friction: the grip builds up over about the turn `sticking`, and lets go elastically."""
    saturation = grip * grip if grip * rate > 0 else 0
    return rate / sticking * (1 - saturation)


def _climbed(ramp: Ramp, torque: float) -> float:
    """The first turn at which it takes this torque to slide on, or else that of the trip."""

    def excess(turn: float) -> float:
        lift, _, mean, friction = ramp.at(turn)
        return ramp.spring.force(lift) * (mean + friction) - torque

    before = 0.0
    for turn in ramp.climb:
        if excess(turn) >= 0:
            return float(scipy.optimize.brentq(excess, before, turn, xtol=1e-14)) if turn else 0.0
        before = turn
    return before
