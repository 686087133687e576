"""Builds the drive train of a design: its inertias, and the link that its coupling is."""

from dataclasses import dataclass
from functools import cached_property
from math import degrees, inf, pi, radians, sqrt

import numpy as np

from clutchwork.couplings.common.motion import Cam, Follower
from clutchwork.couplings.service import Drive
from clutchwork.geometry.volumes import inertia_of
from clutchwork.inputs.model import Model
from clutchwork.simulation.transients.integration import FOR_BLOWS, FOR_CREEPING, FOR_SWINGS, Span
from clutchwork.simulation.transients.links import Elastic, HeavyCam, LightCam, Link, Response
from clutchwork.simulation.transients.ramps import Ramp
from clutchwork.simulation.transients.springs import HERTZ, Joint, PowerSpring
from clutchwork.simulation.transients.train import Motor, Train

# Rules of our own.
_CONTACT_DAMPING = 0.1  # of the critical; a blow then rebounds with about 0.7 of its speed, as hard steel does
_LEAST_STICKING = 1e-3  # of the turn up to the trip
_LOCKED_WIND_UP = radians(0.1)  # under its load, of a coupling that friction keeps from tripping
_STEADY_SHARE = 0.98  # of the trip torque: the most that it carries before a jam

_SWINGS = 3  # of the slowest mode, that are followed
_SLIP_CYCLES = 3  # that are followed at least, and else one turn's
_STEPS_A_SWING = 100
_MOST_FORCED_STEPS = 10_000  # a motor may coast for very many swings
_STEPS_A_SLIP_CYCLE = 200
_CREEPING = 1.0  # s, to the end of the first slip cycle


@dataclass(frozen=True)
class Assembly:
    """The `model` gives the coupling's curve, and may be under an impact. Inertias are those of the parts' blanks."""

    model: Model
    drive: Drive

    @cached_property
    def train(self) -> Train:
        """The shaft's damper is for the mode that rings: the driven half alone, if the coupling lets go of it."""
        swinging = self._swinging_inertia if self.cam is None else self._with_driven_half
        return Train(
            motor=self._motor,
            motor_inertia=self._with_motor,
            link=self._link,
            driven_inertia=self._with_driven_half,
            shaft_stiffness=self._shaft_stiffness,
            shaft_damper=2 * self.drive.damping * sqrt(self._shaft_stiffness * swinging),
            load_inertia=self._load_inertia,
            load_torque=self.drive.load_torque or 0.0,
        )

    @property
    def start(self) -> list[float]:
        if self.drive.event == "engage":
            return self.train.at_rest(self._free_turn)
        steady = self._motor.torque(self._spin)
        return self.train.jammed(steady if self.cam is None else min(steady, _STEADY_SHARE * self.torque), self._spin)

    @property
    def span(self) -> Span:
        """A few swings after the coupling bears. If it trips, a few slip cycles instead.

        A freewheel lets the motor rebound, so it is followed until that has come back, and has struck again.
        """
        acceleration = self._motor.most / self._with_motor
        crossing = max(sqrt(2 * self._free_turn / acceleration), self._free_turn / self._motor.speed)
        striking = self._spin if self.drive.event == "jam" else min(acceleration * crossing, self._motor.speed)
        if self.cam is not None:
            striking = min(striking, self.torque * self._time_a_radian / self._with_motor)
        until_it_bears = crossing if self.drive.event == "engage" else 0
        if self._overruns:
            until_it_bears += 2 * striking / acceleration + crossing
        swing = 2 * pi * self._time_a_radian
        winding = (self._turn + self._motor.most / self._shaft_stiffness) / self._motor.speed
        settled = until_it_bears + _SWINGS * swing + winding
        speed = self._spin if self.drive.event == "jam" else min(acceleration * settled, self._motor.speed)
        step = max(swing / _STEPS_A_SWING, settled / _MOST_FORCED_STEPS)
        if self.cam is None:
            return Span(
                duration=settled, longest_step=step, turn=self._turn, torque=self.torque, speed=speed, method=FOR_BLOWS
            )

        ramp = self.ramp
        slip = ramp.trip_turn + max(_SLIP_CYCLES * ramp.period, 2 * pi)
        ringing = _SWINGS * 2 * pi * sqrt(self._with_driven_half / self._shaft_stiffness)
        over_the_cam = ramp.period / speed / _STEPS_A_SLIP_CYCLE
        creeps = (ramp.trip_turn + ramp.period) / speed > _CREEPING
        may_stall = self._motor.most < self.torque

        def is_over(time: float, coupling: Response) -> bool:
            if coupling.cam_turn < ramp.trip_turn:
                return may_stall and time > settled
            return coupling.cam_turn > slip and time > ringing

        return Span(
            duration=max(settled, ringing) + 2 * slip / speed,
            longest_step=over_the_cam if creeps else min(step, over_the_cam),
            method=FOR_CREEPING if creeps else FOR_SWINGS,
            turn=self._sticking,
            torque=self.torque,
            speed=speed,
            is_over=is_over,
        )

    @property
    def cam(self) -> Cam | None:
        return self.model.analysis.motion.cam

    @cached_property
    def ramp(self) -> Ramp:
        assert self.cam is not None, "only a coupling that trips has one"
        return Ramp(self.cam, seat=self._sticking)

    @property
    def torque(self) -> float:
        """The trip torque, or that up to which the curve is known."""
        return float(self.model.analysis.torque.curve.torque.max())

    @cached_property
    def inertias(self) -> tuple[float, float, float]:
        """Of the driving half, of what is carried between the halves, and of the driven half."""
        motion = self.model.analysis.motion
        carried_names = motion.follower.carried if motion.follower else ()
        driving = carried = driven = 0.0
        for part in self.model.edited(self.model.analysis.parts):
            if part.name in carried_names:
                carried += inertia_of(part)
            elif part.name in motion.driving:
                driving += inertia_of(part)
            else:
                driven += inertia_of(part)
        return driving, carried, driven

    @property
    def _link(self) -> Link:
        motion = self.model.analysis.motion
        if self.cam is None:
            return Elastic(self._joint(self._elastic_spring()))
        if motion.follower is None:
            return LightCam(self.ramp, self._sticking)
        return self._heavy_cam(motion.follower)

    def _joint(self, spring: PowerSpring) -> Joint:
        """A curve that has a branch backwards is taken as straight up to its peak there."""
        if self._overruns:
            return Joint(spring, self._free_turn)
        curve = self.model.analysis.torque.curve
        lowest = int(curve.torque.argmin())
        turn, torque = -radians(curve.angle[lowest]), -float(curve.torque[lowest])
        backwards = PowerSpring.through(turn, torque, 1, spring.damping, spring.mass) if turn > 0 else spring
        return Joint(spring, self.model.analysis.backlash, backwards)

    def _elastic_spring(self) -> PowerSpring:
        """T = k·γⁿ has the curve's own torque and energy at its end, where E = T·γ/(n + 1)."""
        curve = self.model.analysis.torque.curve
        forwards = curve.angle >= 0
        energy = float(np.trapezoid(curve.torque[forwards], np.radians(curve.angle[forwards])))
        exponent = max(self.torque * self._turn / energy - 1, 1) if energy else HERTZ
        return PowerSpring.through(self._turn, self.torque, exponent, self.drive.damping, self._swinging_inertia)

    def _heavy_cam(self, follower: Follower) -> HeavyCam:
        """The contacts' wind-up is shared evenly. The follower's half is its approach δ, by virtual work: F·δ = T·γ."""
        _, carried, _ = self.inertias
        ramp = self.ramp
        half = follower.wind_up / 2
        force = ramp.spring.force(ramp.at(ramp.trip_turn).lift)
        contact = PowerSpring.through(self.torque * half / force, force, HERTZ, _CONTACT_DAMPING, follower.mass)
        return HeavyCam(
            ramp=ramp,
            sticking=self._sticking,
            joint=self._joint(PowerSpring.through(half, self.torque, HERTZ, _CONTACT_DAMPING, carried)),
            inertia=carried,
            contact=contact,
            mass=follower.mass,
            seated=contact.deflection(max(ramp.spring.force(0), 0)),
        )

    @property
    def _motor(self) -> Motor:
        load = self.model.parameters.load
        most = self.drive.motor_torque or load.design_torque / 1000
        working = most if load.torque is None else min(load.design_torque / 1000, most)
        return Motor(most, working, self._spin or inf)

    @property
    def _turn(self) -> float:
        """Up to that torque."""
        curve = self.model.analysis.torque.curve
        return radians(curve.angle[curve.torque.argmax()]) or _LOCKED_WIND_UP

    @property
    def _sticking(self) -> float:
        follower = self.model.analysis.motion.follower
        return max(_LEAST_STICKING * self._turn, follower.wind_up / 4 if follower else 0)

    @property
    def _overruns(self) -> bool:
        return self.model.analysis.motion.overrun is not None

    @property
    def _time_a_radian(self) -> float:
        """√(J/k) of the slowest mode, with shaft and coupling in series."""
        return sqrt(self._swinging_inertia * (1 / self._shaft_stiffness + self._turn / self.torque))

    @property
    def _free_turn(self) -> float:
        """At worst. A cam without a follower is preloaded."""
        analysis = self.model.analysis
        if self.cam is not None and analysis.motion.follower is None:
            return 0.0
        return max(analysis.motion.free_turn, analysis.backlash)

    @property
    def _spin(self) -> float:
        return self.model.parameters.load.spin

    @property
    def _shaft_stiffness(self) -> float:
        return degrees(self.drive.shaft_stiffness)

    @property
    def _with_motor(self) -> float:
        driving, _, _ = self.inertias
        return self.drive.motor_inertia + driving

    @property
    def _with_driven_half(self) -> float:
        _, _, driven = self.inertias
        return (self.drive.driven_inertia or 0) + driven

    @property
    def _load_inertia(self) -> float:
        return inf if self.drive.event == "jam" else self.drive.load_inertia or inf

    @property
    def _swinging_inertia(self) -> float:
        """J_r = J₁·J₂/(J₁ + J₂), of the motor against all behind the coupling."""
        return 1 / (1 / self._with_motor + 1 / (self._with_driven_half + self._load_inertia))
